/**
 * Loads TypeScript 6 from stored bytecode. Node's own cache has only a file's top level, so each
 * process would compile the functions that a check calls again.
 */

import { readFileSync, statSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import type * as TypeScript from "typescript";
import { digest, readCacheFile, writeCacheFile } from "../cache/cache-file.ts";

const filename = createRequire(import.meta.url).resolve("typescript");
const require = createRequire(filename);
// There is none in Node 20, or where the user has turned Node's cache off.
const folder = Module.getCompileCacheDir?.();
const path = folder && join(folder, `tinky-${digest(filename)}`);
// V8 checks its own version and flags, but of the source only the length.
const { size, mtimeMs, ctimeMs } = statSync(filename);
const key = JSON.stringify([size, mtimeMs, ctimeMs]);

const script = new Script(Module.wrap(readFileSync(filename, "utf8")), {
  filename,
  cachedData: path ? readCacheFile(path, key) : undefined,
});
let isStored = script.cachedDataRejected === false;

const loaded = Object.assign(new Module(filename), { filename, loaded: true });
script.runInThisContext()(loaded.exports, require, loaded, filename, dirname(filename));
// This is where a later `import` of the package finds it.
require.cache[filename] = loaded;

export default loaded.exports as typeof TypeScript;

/** Node would store its part at exit, which a process that is killed never reaches. */
export function storeBytecode(): void {
  Module.flushCompileCache?.();
  if (path && !isStored) writeCacheFile(path, key, script.createCachedData());
  isStored = true;
}
