const MEGABYTE = 1024 * 1024;

export const LIMITS = {
  documentBytes: 5 * MEGABYTE,
  snippetLines: 5000,
  compileSeconds: 30,
  runSeconds: 5,
  runMegabytes: 256,
  outputCharacters: MEGABYTE,
} as const;

export function crashMessage(detail: string): string {
  return `The compiler crashed on this snippet, so it is not checked: ${detail}`;
}
