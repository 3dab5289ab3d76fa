import { provenBlocks, type JudgedDocument } from "./verdicts.ts";

export interface IndexedPage extends JudgedDocument {
  title: string;
  path: string;
}

export interface ErrorExample {
  page: IndexedPage;
  /** The line of the block's opening fence, which its anchor is made from. */
  line: number;
  heading?: string;
  message: string;
  codesIn7: number[];
  onlyIn?: string;
}

export interface ErrorEntry {
  code: number;
  /** The shortest first line among the examples' messages. */
  message: string;
  examples: ErrorExample[];
}

/** Every error code that the pages demonstrate, in order, with one example for each block. */
export function indexErrors(pages: IndexedPage[]): ErrorEntry[] {
  const found = pages.flatMap((page) =>
    provenBlocks(page).flatMap(({ errors, line, heading, options }) =>
      [...Map.groupBy(errors, ({ code }) => code)].map(([code, alike]) => ({
        code,
        page,
        line,
        heading,
        message: alike[0]!.message.split("\n")[0]!,
        codesIn7: [...new Set(alike.flatMap(({ codeIn7 }) => codeIn7 ?? []))],
        onlyIn: options.compiler,
      })),
    ),
  );
  return [...Map.groupBy(found, ({ code }) => code)]
    .sort(([a], [b]) => a - b)
    .map(([code, examples]) => ({
      code,
      message: examples.map(({ message }) => message).sort((a, b) => a.length - b.length)[0]!,
      examples,
    }));
}
