import { type TokenClass, tokenClasses } from "./token-classes.ts";

const keywords =
  "abstract|asserts|class|const|declare|enum|export|extends|function|get|import|in|infer|" +
  "interface|is|keyof|let|module|namespace|new|out|readonly|set|this|type|typeof|unique|using|var";
const primitives =
  "any|bigint|boolean|never|null|number|object|string|symbol|undefined|unknown|void";
const notAKey = String.raw`(?!\??:)`;

const rules: [TokenClass, string][] = [
  [tokenClasses.comment, String.raw`^\([a-z ]+\)(?= \S)|\(\+\d+ overloads?\)`],
  [tokenClasses.string, String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\x60[^\x60]*\x60`],
  [tokenClasses.constant, String.raw`\b(?:\d[\w.]*|true|false)\b`],
  [tokenClasses.keyword, String.raw`\b(?<!\.)(?:${keywords})\b${notAKey}`],
  [tokenClasses.type, String.raw`\b(?:${primitives}|[A-Z][\w$]*)\b${notAKey}`],
  [tokenClasses.function, String.raw`\b[\w$]+(?=[(<])`],
];
const pattern = new RegExp(rules.map(([, source]) => `(${source})`).join("|"), "gm");

export interface SignatureToken {
  text: string;
  className?: TokenClass;
}

/**
 * Colours what the compiler prints for a hover. That text is not TypeScript ("(property) id: 1"),
 * so Shiki's grammar misreads it; and this is small enough to run in the browser, on demand.
 */
export function tokenizeSignature(signature: string): SignatureToken[] {
  const tokens: SignatureToken[] = [];
  let end = 0;
  for (const match of signature.matchAll(pattern)) {
    const [className] = rules[match.indexOf(match[0], 1) - 1]!;
    tokens.push({ text: signature.slice(end, match.index) }, { text: match[0], className });
    end = match.index + match[0].length;
  }
  return [...tokens, { text: signature.slice(end) }];
}
