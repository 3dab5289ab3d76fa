export const FORMAT_VERSION = 1;

export interface Progress {
  solved: boolean;
  /** The reader's answer, when it differs from the starter. */
  draft?: string;
  /** The latest answer that solved the exercise. */
  passed?: string;
  /** Answers from another tab or an imported file, which would otherwise have been overwritten. */
  others?: string[];
}

export const NOT_BEGUN: Progress = { solved: false };

/** By each exercise's id. */
export type ProgressEntries = Map<string, Progress>;

export function serialise(entries: ProgressEntries): string {
  return JSON.stringify({ version: FORMAT_VERSION, exercises: Object.fromEntries(entries) });
}

/** Keeps whatever entries can be read, and counts the rest. */
export function parseProgress(
  text: string,
): { entries: ProgressEntries; unreadable: number } | "damaged" | "newer" {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return "damaged";
  }
  if (!isRecord(data)) return "damaged";
  if (typeof data.version === "number" && data.version > FORMAT_VERSION) return "newer";
  if (!isRecord(data.exercises)) return "damaged";
  const entries: ProgressEntries = new Map();
  for (const [id, entry] of Object.entries(data.exercises)) {
    if (!isRecord(entry)) continue;
    const { solved, draft, passed, others } = entry;
    entries.set(id, {
      solved: solved === true,
      draft: isText(draft) ? draft : undefined,
      ...(isText(passed) && { passed }),
      ...(Array.isArray(others) && { others: others.filter(isText) }),
    });
  }
  return { entries, unreadable: Object.keys(data.exercises).length - entries.size };
}

/** Every text that an entry holds, once each. */
export function answersIn({ draft, passed, others = [] }: Progress): string[] {
  return [...new Set([draft, ...others, passed])].filter(isText);
}

/** The entry with `texts` among its other answers, unless it holds them already. */
export function keeping(entry: Progress, texts: (string | undefined)[]): Progress {
  const others = [...new Set([...(entry.others ?? []), ...texts])]
    .filter(isText)
    .filter((text) => text !== entry.draft && text !== entry.passed);
  return { ...entry, others: others.length > 0 ? others : undefined };
}

/** The entry without `text` as its draft or among its other answers. */
export function dropping(entry: Progress, text: string): Progress {
  const draft = entry.draft === text ? undefined : entry.draft;
  return keeping({ ...entry, draft, others: entry.others?.filter((one) => one !== text) }, []);
}

/** An edit of `previous` into `draft`. A stored draft that the editor never showed is kept. */
export function edited(entry: Progress, previous: string, draft: string | undefined): Progress {
  const rest = dropping(entry, previous);
  return keeping({ ...rest, draft }, [rest.draft]);
}

/** Both entries in one, with no answer lost. Where they differ, `own` stays in front. */
export function merged(own: Progress, added: Progress): Progress {
  const entry = {
    ...own,
    solved: own.solved || added.solved,
    draft: own.draft ?? added.draft,
    passed: own.passed ?? added.passed,
  };
  return keeping(entry, answersIn(added));
}

/**
 * `own` with what another tab's change from `before` to `after` added, or undefined if it has all that.
 * Nothing is taken away, since what the other tab left out may be what it had not yet seen.
 */
export function restored(own: Progress, before: Progress, after: Progress): Progress | undefined {
  const added = answersIn(before).reduce(dropping, after);
  const entry = own.draft === before.draft ? merged(added, own) : merged(own, added);
  const hasGained = entry.solved !== own.solved || answersIn(entry).length > answersIn(own).length;
  return hasGained ? entry : undefined;
}

function isText(value: unknown): value is string {
  return typeof value === "string";
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
