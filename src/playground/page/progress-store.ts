import {
  NOT_BEGUN,
  parseProgress,
  restored,
  serialise,
  type Progress,
  type ProgressEntries,
} from "./progress-format.ts";
import { WriteHistory, type StoredChange } from "./write-history.ts";

const STORAGE_KEY = "tinky:exercises";

/** Why changes last only as long as the page. */
export type StorageFailure = "blocked" | "newer";

export const STORAGE_FAILURE_TEXTS: Record<StorageFailure, string> = {
  blocked:
    "This browser is not storing anything, so your work lasts only until you leave the page.",
  newer: "Your progress was saved by a newer version of this site. Reload the page to save more.",
};

type Change = (entry: Progress) => Progress;

export interface ProgressStore {
  all(): ProgressEntries;
  get(id: string): Progress;
  /** `change` gets the entry as it is stored now, which another tab may have changed. */
  update(id: string, change: Change): void;
  failure(): StorageFailure | undefined;
  /** Takes each `storage` event, to learn whether this tab overwrote that change unseen. */
  noteForeignWrite(event: Pick<StorageEvent, "key" | "oldValue" | "newValue">): void;
  /** Saves such changes again. */
  restoreOverwritten(): void;
}

type Backing = Pick<Storage, "getItem" | "setItem">;

interface Saved {
  text: string | null;
  entries: ProgressEntries;
}

function entriesIn(text: string | null): ProgressEntries | "newer" {
  const parsed = parseProgress(text ?? "");
  return parsed === "damaged" ? new Map() : parsed === "newer" ? parsed : parsed.entries;
}

/** `open` is a function because merely reading `localStorage` throws where it is blocked. */
export function createProgressStore(open: () => Backing): ProgressStore {
  /** Changes and not entries, so that saving them late does not undo another tab's work. */
  let unsaved: [id: string, change: Change][] = [];
  const history = new WriteHistory();

  function read(): Saved | StorageFailure {
    try {
      const text = open().getItem(STORAGE_KEY);
      const entries = entriesIn(text);
      return entries === "newer" ? entries : { text, entries };
    } catch {
      return "blocked";
    }
  }

  /** False if storage is full. */
  function replace(saved: Saved, text: string): boolean {
    if (text === saved.text) return true;
    try {
      open().setItem(STORAGE_KEY, text);
    } catch {
      return false;
    }
    history.addOwn({ before: saved.text, after: text });
    return true;
  }

  function withUnsaved(saved: Saved | StorageFailure): ProgressEntries {
    const entries: ProgressEntries = new Map(typeof saved === "string" ? [] : saved.entries);
    for (const [id, change] of unsaved) entries.set(id, change(entries.get(id) ?? NOT_BEGUN));
    return entries;
  }

  function restore(change: StoredChange): void {
    const [saved, before, after] = [read(), entriesIn(change.before), entriesIn(change.after)];
    if (typeof saved === "string") return;
    if (after === "newer") return void replace(saved, change.after);
    if (before === "newer") return;
    const gains = [...after].flatMap(([id, theirs]) => {
      const entry = restored(
        saved.entries.get(id) ?? NOT_BEGUN,
        before.get(id) ?? NOT_BEGUN,
        theirs,
      );
      return entry ? [[id, entry] as const] : [];
    });
    if (gains.length > 0) replace(saved, serialise(new Map([...saved.entries, ...gains])));
  }

  const all = (): ProgressEntries => withUnsaved(read());

  return {
    all,
    get: (id) => all().get(id) ?? NOT_BEGUN,
    update(id, change) {
      unsaved.push([id, change]);
      const saved = read();
      if (typeof saved === "string") return;
      // A change that does not fit stays in `unsaved`, and `failure` says so.
      if (replace(saved, serialise(withUnsaved(saved)))) unsaved = [];
    },
    failure() {
      const saved = read();
      if (typeof saved === "string") return saved;
      return unsaved.length > 0 ? "blocked" : undefined;
    },
    noteForeignWrite({ key, oldValue, newValue }) {
      if (key !== STORAGE_KEY || newValue === null) return;
      const saved = read();
      if (typeof saved !== "string")
        history.addForeign({ before: oldValue, after: newValue }, saved.text);
    },
    restoreOverwritten: () => history.takeOverwritten().forEach(restore),
  };
}
