/** Draws public/preview.png from the built home page. Run it after a change to that page's top. */

import { chromium } from "@playwright/test";
import { watchDownloads } from "../e2e/support/downloads.ts";
import { serve } from "../e2e/support/server.ts";
import { PREVIEW_SIZE } from "../src/site/preview-image.ts";

const STYLE = `
  .welcome { position: fixed !important; inset: 0; z-index: 99; margin: 0; padding: 0 3.5rem !important;
    border-block: 14px solid var(--door); background: var(--paper); }
  .welcome h1::before { content: "Tinky’s TypeScript Handbook"; display: block; margin-bottom: 1.2rem;
    color: var(--amber); font-size: 1.9rem; }
  .welcome .bench { --tinky-font-size: 18px; }
  .pitch > :not(h1), .tinky-actions { display: none !important; }`;

const server = await serve("dist");
const browser = await chromium.launch({ executablePath: process.env.TINKY_BROWSER });
const page = await browser.newPage({ viewport: PREVIEW_SIZE });
const downloadsEnded = watchDownloads(page);
await page.goto(server.origin);
await downloadsEnded();
await page.addStyleTag({ content: `${STYLE} .header { display: none; }` });
await page.screenshot({ path: "public/preview.png" });
await browser.close();
server.close();
