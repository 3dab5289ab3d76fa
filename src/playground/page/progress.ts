import { answersIn, NOT_BEGUN } from "./progress-format.ts";
import {
  createProgressStore,
  STORAGE_FAILURE_TEXTS,
  type ProgressStore,
} from "./progress-store.ts";

/** A late tab gets the other's keystrokes all at once, and only the last is worth restoring. */
const LAST_EVENT_DELAY = 100;

const store = createProgressStore(() => localStorage);
const listeners = [showProgress];

/** The page's progress. Updating it also updates what the page shows. */
export const progress: ProgressStore = {
  ...store,
  update(id, change) {
    store.update(id, change);
    refreshProgress();
  },
};

export function onProgressChange(listener: () => void): void {
  listeners.push(listener);
}

export function refreshProgress(): void {
  for (const listener of listeners) listener();
}

export function followOtherTabs(): void {
  let timer: number | undefined;
  addEventListener("storage", (event) => {
    store.noteForeignWrite(event);
    refreshProgress();
    clearTimeout(timer);
    timer = window.setTimeout(() => {
      store.restoreOverwritten();
      refreshProgress();
    }, LAST_EVENT_DELAY);
  });
  addEventListener("pagehide", store.restoreOverwritten);
}

/** Marks each exercise and each entry of the list, and counts them for the list's meters. */
function showProgress(): void {
  const entries = store.all();
  for (const element of document.querySelectorAll<HTMLElement>("[data-exercise]")) {
    const entry = entries.get(element.dataset.exercise!) ?? NOT_BEGUN;
    const state = entry.solved ? "Solved" : answersIn(entry).length > 0 ? "Started" : "";
    element.dataset.progress = state.toLowerCase();
    element.querySelector(".tinky-progress")?.replaceChildren(state);
  }
  for (const group of document.querySelectorAll("[data-exercise-group]")) {
    const meter = group.querySelector("progress")!;
    meter.value = group.querySelectorAll('[data-progress="solved"]').length;
    group.querySelector("[data-tally]")!.textContent = `${meter.value} of ${meter.max} solved`;
  }
  const failure = store.failure();
  const warning = failure && STORAGE_FAILURE_TEXTS[failure];
  document.querySelector("[data-storage-warning]")?.replaceChildren(warning ?? "");
}
