import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { renderDocument, type RenderedDocument, type RenderInput } from "../render/document.ts";

export type Render = (document: RenderInput) => Promise<RenderedDocument>;

function digest(...parts: string[]): string {
  return createHash("sha256").update(parts.join("\0")).digest("hex");
}

/** Changes with the renderer's own code and with Shiki's version. */
function rendererDigest(): string {
  const folder = new URL("../render/", import.meta.url);
  const sources = readdirSync(folder)
    .filter((name) => /\.[jt]s$/.test(name))
    .map((name) => readFileSync(new URL(name, folder), "utf8"));
  const shiki = createRequire(import.meta.url)("shiki/package.json") as { version: string };
  return digest(shiki.version, ...sources);
}

/** An entry is its JSON behind a seal over that JSON and the key, so a damaged one is a miss. */
function read(entry: URL, key: string): RenderedDocument | undefined {
  try {
    const [seal, json = ""] = readFileSync(entry, "utf8").split("\n");
    return seal === digest(key, json) ? JSON.parse(json) : undefined;
  } catch {
    return undefined;
  }
}

function write(entry: URL, key: string, rendered: RenderedDocument): void {
  const json = JSON.stringify(rendered);
  const draft = new URL(`${randomUUID()}.tmp`, entry);
  try {
    mkdirSync(new URL(".", entry), { recursive: true });
    writeFileSync(draft, `${digest(key, json)}\n${json}`);
    renameSync(draft, entry);
  } catch {
    // A cache that cannot be written only costs time.
  }
}

/** Keeps each document's last rendering in `folder`, keyed on its whole verdict, hovers included. */
export function createCachedRender(folder: URL): Render {
  const renderer = rendererDigest();
  return async ({ file, blocks, problems }) => {
    const entry = new URL(digest(file).slice(0, 32), folder);
    const key = digest(renderer, JSON.stringify([file, blocks, problems]));
    const cached = read(entry, key);
    if (cached) return cached;
    const rendered = await renderDocument({ file, blocks, problems });
    write(entry, key, rendered);
    return rendered;
  };
}
