/** A run of chapters that share a folder under `src/content/docs`. */
export interface Part {
  folder: string;
  label: string;
  /** What one of its pages is called. */
  unit: string;
  description: string;
}

export const parts: Part[] = [
  {
    folder: "tinky",
    label: "The Tinky book",
    unit: "Chapter",
    description: "A tinkering hobbit finds the language hidden inside TypeScript’s types.",
  },
  {
    folder: "fetch",
    label: "The fetch talk",
    unit: "Chapter",
    description: "From a fetch call that merely compiles to types that count.",
  },
  {
    folder: "api-client",
    label: "A typed API client",
    unit: "Chapter",
    description: "One client, grown a step at a time until it really runs.",
  },
  {
    folder: "sheets",
    label: "Cheat sheets",
    unit: "Sheet",
    description: "Everyday tasks, each with the shortest snippet that proves the answer.",
  },
  {
    folder: "myths",
    label: "Myths",
    unit: "Page",
    description: "Things many people believe about TypeScript, put to the compiler.",
  },
];

/** The part that a content entry, such as `tinky/guards`, belongs to. */
export function partOf(entryId: string): Part | undefined {
  return parts.find((part) => entryId.startsWith(`${part.folder}/`));
}
