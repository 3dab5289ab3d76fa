/**
 * A tab reads its own copy of `localStorage`, which hears of other tabs late, so a save can overwrite
 * a change that it never saw. That change's `storage` event still arrives, and can be told by its old
 * value: a text that this tab replaced too.
 */

/** The whole stored text, before and after one or more writes by other tabs. */
export interface StoredChange {
  before: string | null;
  after: string;
}

/** An event lags by a few keystrokes at most, and each text is the whole of the progress. */
const MOST_TEXTS = 32;

/** Works out which of the other tabs' writes this tab has overwritten. */
export class WriteHistory {
  #replaced: (string | null)[] = [];
  #lastWritten: string | undefined;
  #overwritten: StoredChange[] = [];

  addOwn({ before, after }: StoredChange): void {
    this.#replaced = [...this.#replaced, before].slice(-MOST_TEXTS);
    this.#lastWritten = after;
  }

  /** Takes the other tabs' writes in turn, with the text that is stored now. */
  addForeign({ before, after }: StoredChange, stored: string | null): void {
    const followsOwnWrites = before === this.#lastWritten && stored !== this.#lastWritten;
    const latest = this.#overwritten.at(-1);
    if (followsOwnWrites) this.#replaced = [];
    else if (latest?.after === before) latest.after = after;
    else if (this.#replaced.includes(before)) this.#overwritten.push({ before, after });
  }

  /** Writes that follow on from each other come as one, so that typing is not restored key by key. */
  takeOverwritten(): StoredChange[] {
    const changes = this.#overwritten.splice(0);
    this.#replaced.push(...changes.map(({ after }) => after));
    return changes;
  }
}
