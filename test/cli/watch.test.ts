import assert from "node:assert/strict";
import { renameSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fence, MAIN, project, start, writeFiles } from "../support/command.ts";

test(
  "--watch follows saves, replaced files, new folders and imported files",
  { timeout: 180_000 },
  async (t) => {
    const page = (claim) =>
      fence(`import { size } from "../lib/size";\nconst own = size; // => ${claim}`);
    const folder = project({ "docs/a.md": page(1), "lib/size.ts": "export const size = 1;" });
    const { child, output } = start(folder, process.execPath, [MAIN, "check", "docs", "--watch"]);
    t.after(() => child.kill());
    async function sees(pattern) {
      while (!pattern.test(output.stdout) || !output.stderr.includes("Watching")) {
        assert.equal(child.exitCode, null, output.stderr);
        await sleep(20, undefined, { signal: t.signal });
      }
      output.stdout = output.stderr = "";
    }

    await sees(/1 claim, 0 problems/);
    writeFiles(folder, { "docs/a.md": page(2) });
    await sees(/docs\/a\.md:3:\d+ wrong-type[^]*1 problem/);
    writeFiles(folder, { "lib/size.ts": "export const size = 2;" });
    await sees(/1 claim, 0 problems/);
    writeFiles(folder, { "swap.tmp": page(3) });
    renameSync(join(folder, "swap.tmp"), join(folder, "docs/a.md"));
    await sees(/claimed: 3/);
    writeFiles(folder, { "docs/new/b.md": fence("type B = 1; // => 4") });
    await sees(/docs\/new\/b\.md:2[^]*2 files/);
  },
);
