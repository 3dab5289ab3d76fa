import type { AstroConfig, AstroIntegration } from "astro";
import { AstroError } from "astro/errors";
import { builtFiles, builtPages } from "../built-pages.ts";
import { findBrokenLinks } from "./find-broken.ts";
import { describeBrokenLinks } from "./report.ts";
import { scanLinks, type PageLinks } from "./scan.ts";

/** Fails the build on a link to a page, file or anchor that the built site does not have. */
export function checkLinks(): AstroIntegration {
  let config: AstroConfig;
  return {
    name: "check-links",
    hooks: {
      "astro:config:done": (done) => {
        config = done.config;
      },
      "astro:build:done": ({ dir, logger }) => {
        const base = config.base.replace(/\/$/, "");
        const pages = new Map<string, PageLinks>();
        for (const { path, html } of builtPages(dir)) pages.set(path, scanLinks(html));

        const broken = findBrokenLinks({ base, pages, files: new Set(builtFiles(dir)) });
        if (broken.length > 0) {
          const lines = describeBrokenLinks(broken, config.root, base);
          throw new AstroError(`Some internal links lead nowhere:\n${lines.join("\n")}`);
        }
        logger.info(`Every internal link on ${pages.size} pages leads somewhere.`);
      },
    },
  };
}
