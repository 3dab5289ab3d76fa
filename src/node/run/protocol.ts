import type { RunEnd, RunEvent, RunProgram } from "../../checker/run/program.ts";

export interface RunRequest {
  program: RunProgram;
  packages?: string;
  /** Web APIs belong to a thread, so a run that uses one needs a thread of its own. */
  needsThread: boolean;
}

/** A second "started" means that the run began again, and its earlier events are void. */
export type SandboxMessage = RunEvent | { type: "started" };

/** The shared thread also says that its run reached for a web API, and that it has no work left. */
export type ThreadMessage = SandboxMessage | { type: "needs-thread" } | { type: "idle" };

/** Whether a run ended in a way that leaves its process unfit for another. */
export function isBreakdown({ cause }: RunEnd): boolean {
  return ["time", "memory", "failed"].includes(cause);
}

/** The web platform's globals that a snippet may use. None of them reaches the network or the disk. */
export const WEB_GLOBALS =
  `AbortController AbortSignal Blob ByteLengthQueuingStrategy CompressionStream
  CountQueuingStrategy Crypto CryptoKey CustomEvent DOMException DecompressionStream Event EventTarget
  File FormData Headers MessageChannel MessageEvent MessagePort ReadableStream Request Response
  SubtleCrypto TextDecoder TextDecoderStream TextEncoder TextEncoderStream TransformStream URL
  URLPattern URLSearchParams WritableStream atob btoa crypto performance structuredClone`.split(
    /\s+/,
  );
