import { createHash } from "node:crypto";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { writeAtomically } from "../../node/atomic-write.ts";
import { readIfThere } from "../../node/cache/dependencies.ts";

export function hash(...contents: (string | Buffer)[]): string {
  const hasher = createHash("sha256");
  for (const content of contents) hasher.update(`${content.length}:`).update(content);
  return hasher.digest("hex").slice(0, 12);
}

export function hashFiles(root: string, patterns: string[]): string {
  const paths = globSync(patterns, { cwd: root }).sort();
  return hash(...paths.flatMap((path) => [path, readFileSync(join(root, path))]));
}

/** Keeps the latest text of each name, under a first line that says what it was made from. */
export async function cached(
  folder: string,
  name: string,
  key: string,
  make: () => string | Promise<string>,
): Promise<string> {
  const path = join(folder, name);
  const saved = readIfThere(path)?.toString();
  if (saved?.startsWith(`${key}\n`)) return saved.slice(key.length + 1);
  const text = await make();
  mkdirSync(folder, { recursive: true });
  writeAtomically(path, Buffer.from(`${key}\n${text}`));
  return text;
}
