import { randomUUID } from "node:crypto";
import { chmodSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Readers see the old file or the new one, whenever the writer is stopped. */
export function writeAtomically(
  path: string,
  bytes: Buffer,
  { mode, flush = false }: { mode?: number; flush?: boolean } = {},
): void {
  const temporary = join(dirname(path), `.tinky-${randomUUID()}.tmp`);
  try {
    writeFileSync(temporary, bytes, { flush });
    if (mode !== undefined) chmodSync(temporary, mode);
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}
