import { create } from "../../render/client/dom.ts";
import type { BrowserChecker } from "../client/checker.ts";
import { notice } from "../page/controls.ts";
import { troubleTexts, type Progress, type ProgressStore } from "../page/progress-store.ts";
import { whole } from "./excerpt.ts";
import type { LiveBlock } from "./index.ts";
import { resetButton } from "./toolbar.ts";
import { createWorkbench } from "./workbench.ts";

const SOLVED = "Solved! Every test passes. The solution below explains one way to get there.";

export function openExercise(
  section: HTMLElement,
  checker: BrowserChecker,
  progress: ProgressStore,
): LiveBlock {
  const id = section.dataset.exercise!;
  const figure = section.querySelector<HTMLElement>('[data-role="starter"]')!;
  const testsFigure = section.querySelector<HTMLElement>('[data-role="tests"]')!;
  const starter = figure.dataset.source!;
  const praise = notice(SOLVED);
  praise.classList.add("tinky-live-solved");
  const warning = create("p", "tinky-notice");

  function save(change: Partial<Progress>): void {
    progress.update(id, change);
    const trouble = progress.trouble();
    if (!trouble) return warning.remove();
    warning.textContent = troubleTexts[trouble];
    testsFigure.append(warning);
  }

  const publish = (): void => void (figure.dataset.source = bench.pane.text());
  const bench = createWorkbench({
    checker,
    figure,
    testsFigure,
    excerpt: whole(progress.get(id).draft ?? starter),
    label: "Your answer.",
    controls: () => [resetButton(() => bench.pane.setText(starter))],
    onChange() {
      publish();
      const text = bench.pane.text();
      save({ draft: text === starter ? undefined : text });
    },
    onOutcome(outcome) {
      if (outcome?.stage !== "final" || outcome.verdict.problems.length > 0) return praise.remove();
      if (!praise.isConnected) testsFigure.append(praise);
      save({ solved: true });
    },
  });

  return {
    show() {
      publish();
      bench.show();
    },
    hide() {
      figure.dataset.source = starter;
      bench.hide();
    },
  };
}
