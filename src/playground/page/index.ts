/** All that a page loads before an editor is opened. */

import { addEditButton } from "./edit-button.ts";
import { setUpPredictExercise } from "./predict-exercise.ts";
import { followOtherTabs, refreshProgress } from "./progress.ts";
import { addStepsButtons } from "./steps-buttons.ts";
import { setUpWriteExercise } from "./write-exercise.ts";

const editLabel = (): string => "Edit";

for (const figure of document.querySelectorAll<HTMLElement>(".tinky-block[data-source]")) {
  const exercise = figure.closest<HTMLElement>("[data-exercise]");
  const { role } = figure.dataset;
  addStepsButtons(figure);
  if (figure.closest("[data-playground]")) {
    addEditButton(figure, editLabel, (editors) => editors.playground(figure)).click();
  } else if (exercise && role === "starter") {
    setUpWriteExercise(exercise, figure);
  } else if (exercise && role === "predict") {
    setUpPredictExercise(exercise, figure);
  } else if (role !== "tests") {
    addEditButton(figure, editLabel, (editors) => editors.snippet(figure));
  }
}

refreshProgress();
followOtherTabs();
// Progress also changes while this page waits in the back-forward cache.
addEventListener("pageshow", refreshProgress);
