const STORAGE_KEY = "tinky:exercises";
const FORMAT_VERSION = 1;

export interface Progress {
  solved: boolean;
  /** The reader's answer, when it differs from the starter. */
  draft?: string;
}

/** Why changes last only as long as the page. */
export type StorageTrouble = "blocked" | "newer";

export const troubleTexts: Record<StorageTrouble, string> = {
  blocked:
    "This browser is not storing anything, so your work lasts only until you leave the page.",
  newer: "Your progress was saved by a newer version of this site. Reload the page to save more.",
};

export interface ProgressStore {
  get(id: string): Progress;
  update(id: string, change: Partial<Progress>): void;
  trouble(): StorageTrouble | undefined;
}

type Entries = Map<string, Progress>;
type Backing = Pick<Storage, "getItem" | "setItem">;

/** `open` is a function because merely reading `localStorage` throws where it is blocked. */
export function createProgressStore(open: () => Backing): ProgressStore {
  const unsaved: Entries = new Map();

  // Read afresh each time, so that one tab does not undo another's work.
  function read(): Entries | StorageTrouble {
    try {
      return parse(open().getItem(STORAGE_KEY));
    } catch {
      return "blocked";
    }
  }

  function get(id: string): Progress {
    const saved = read();
    const entry = unsaved.get(id) ?? (saved instanceof Map ? saved.get(id) : undefined);
    return entry ?? { solved: false };
  }

  function update(id: string, change: Partial<Progress>): void {
    unsaved.set(id, { ...get(id), ...change });
    const saved = read();
    if (!(saved instanceof Map)) return;
    const exercises = Object.fromEntries([...saved, ...unsaved]);
    try {
      open().setItem(STORAGE_KEY, JSON.stringify({ version: FORMAT_VERSION, exercises }));
      unsaved.clear();
    } catch {
      // Storage is full: the change stays in `unsaved`, and `trouble` says so.
    }
  }

  function trouble(): StorageTrouble | undefined {
    const saved = read();
    if (!(saved instanceof Map)) return saved;
    return unsaved.size > 0 ? "blocked" : undefined;
  }

  return { get, update, trouble };
}

/** Keeps whatever can be read of damaged text. */
function parse(text: string | null): Entries | "newer" {
  const entries: Entries = new Map();
  let data: unknown;
  try {
    data = JSON.parse(text ?? "");
  } catch {
    return entries;
  }
  if (!isRecord(data)) return entries;
  if (typeof data.version === "number" && data.version > FORMAT_VERSION) return "newer";
  for (const [id, entry] of Object.entries(isRecord(data.exercises) ? data.exercises : {})) {
    if (!isRecord(entry)) continue;
    const draft = typeof entry.draft === "string" ? entry.draft : undefined;
    entries.set(id, { solved: entry.solved === true, draft });
  }
  return entries;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
