import { readFileSync, statSync } from "node:fs";
import { relative } from "node:path";
import { LIMITS } from "../../checker/limits.ts";
import type { Problem } from "../results.ts";
import { toPosix } from "./discover.ts";
import { decode, type Encoding } from "./encoding.ts";

/** A document's text as it was saved, line ends and all, or why it cannot be had. */
export interface Source {
  path: string;
  file: string;
  text: string;
  encoding?: Encoding;
  problem?: Problem;
}

export const LINE_END = /\r\n|\r|\n/;

export function readSource(path: string, cwd: string): Source {
  const file = toPosix(relative(cwd, path));
  const refuse = (kind: Problem["kind"], message: string, line = 1): Source => ({
    path,
    file,
    text: "",
    problem: { file, line, column: 1, kind, message },
  });
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return refuse("invalid-document", "This is not a regular file.");
    if (stats.size > LIMITS.documentBytes) {
      const megabytes = (bytes: number): number => Math.ceil((bytes / 2 ** 20) * 10) / 10;
      return refuse(
        "limit",
        `This document is ${megabytes(stats.size)} MB, and the limit is ${megabytes(LIMITS.documentBytes)} MB. Split it.`,
      );
    }
    const decoded = decode(readFileSync(path));
    return "text" in decoded
      ? { path, file, ...decoded }
      : refuse("invalid-document", decoded.message, decoded.line);
  } catch (error) {
    return refuse(
      "invalid-document",
      `This document cannot be read (${(error as NodeJS.ErrnoException).code ?? String(error)}).`,
    );
  }
}
