import { readFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { digest } from "./cache-file.ts";

/** Changes with the name or the content of any file that the globs match. */
export function digestFiles(root: string, globs: string[]): string {
  const paths = globSync(globs, { cwd: root }).sort();
  return digest(...paths.flatMap((path) => [path, readFileSync(join(root, path))]));
}
