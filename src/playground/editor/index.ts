/** What the first Edit loads. It is bundled apart from the site, by `assets/scripts.ts`. */

import { create } from "../../render/client/dom.ts";
import { createBrowserChecker, type BrowserChecker } from "../client/checker.ts";
import { createDownloader } from "../client/download.ts";
import type { Manifest } from "../manifest.ts";
import type { ProgressStore } from "../page/progress-store.ts";
import { showDownloadProgress } from "./download-meter.ts";
import { openExercise } from "./exercise.ts";
import { openPlayground } from "./playground.ts";
import { openSnippet } from "./snippet.ts";
import marksStyles from "./styles/marks.css?raw";
import paneStyles from "./styles/pane.css?raw";
import toolbarStyles from "./styles/toolbar.css?raw";

export interface LiveBlock {
  show(): void;
  hide(): void;
}

/** The editors of one page, which share a compiler. */
export interface Editors {
  checker: BrowserChecker;
  snippet(figure: HTMLElement): LiveBlock;
  exercise(section: HTMLElement, progress: ProgressStore): LiveBlock;
  playground(figure: HTMLElement): LiveBlock;
}

/** `folder` is where the manifest was found. */
export function createEditors(manifest: Manifest, folder: URL): Editors {
  document.head.append(create("style", "", paneStyles, marksStyles, toolbarStyles));
  const checker = createBrowserChecker(manifest, createDownloader(folder, showDownloadProgress));
  return {
    checker,
    snippet: (figure) => openSnippet(figure, checker, new URL("../playground/", folder)),
    exercise: (section, progress) => openExercise(section, checker, progress),
    playground: (figure) => openPlayground(figure, checker),
  };
}
