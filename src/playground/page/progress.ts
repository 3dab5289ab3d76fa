import { createProgressStore, troubleTexts, type ProgressStore } from "./progress-store.ts";

const store = createProgressStore(() => localStorage);

/** The page's progress. Updating it also updates what the page shows. */
export const progress: ProgressStore = {
  ...store,
  update(id, change) {
    store.update(id, change);
    showProgress();
  },
};

/** Marks each exercise and each entry of the list, and counts them for the list's meters. */
export function showProgress(): void {
  for (const entry of document.querySelectorAll<HTMLElement>("[data-exercise]")) {
    const { solved, draft } = store.get(entry.dataset.exercise!);
    const state = solved ? "Solved" : draft === undefined ? "" : "Started";
    entry.dataset.progress = state.toLowerCase();
    entry.querySelector(".tinky-progress")?.replaceChildren(state);
  }
  for (const group of document.querySelectorAll("[data-exercise-group]")) {
    const meter = group.querySelector("progress")!;
    meter.value = group.querySelectorAll('[data-progress="solved"]').length;
    group.querySelector("[data-tally]")!.textContent = `${meter.value} of ${meter.max} solved`;
  }
  const trouble = store.trouble();
  const warning = trouble && troubleTexts[trouble];
  document.querySelector("[data-storage-warning]")?.replaceChildren(warning ?? "");
}
