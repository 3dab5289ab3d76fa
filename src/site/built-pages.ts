import { globSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";

/** Every file of a built site, as a root-relative path without the base. */
export function builtFiles(dir: URL): string[] {
  const folder = fileURLToPath(dir);
  return globSync("**/*", { cwd: folder, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).slice(folder.length))
    .map((file) => `/${file.replaceAll(sep, "/")}`)
    .sort();
}

/** The pages of a built site, read one at a time to keep memory flat. */
export function* builtPages(dir: URL): Generator<{ path: string; html: string }> {
  for (const file of builtFiles(dir).filter((name) => name.endsWith(".html"))) {
    const html = readFileSync(join(fileURLToPath(dir), file), "utf8");
    yield { path: file.replace(/\/index\.html$/, "/"), html };
  }
}
