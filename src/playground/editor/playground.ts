import type { Language } from "../../checker/model.ts";
import { create } from "../../render/client/dom.ts";
import type { BrowserChecker } from "../client/checker.ts";
import { button, notice } from "../page/controls.ts";
import { whole } from "./excerpt.ts";
import type { LiveBlock } from "./index.ts";
import { fromFragment, languages, toFragment, type SharedCode } from "./share-link.ts";
import { resetButton } from "./toolbar.ts";
import { createWorkbench } from "./workbench.ts";

/** Browsers refuse to change the address many times a second. */
const ADDRESS_DELAY = 400;
const NOT_RUN = "This code came from a link. Its types are checked, but it has not been run.";
const DAMAGED = "This link is damaged, perhaps cut short, so its code could not be read.";

export function openPlayground(figure: HTMLElement, checker: BrowserChecker): LiveBlock {
  const sample: SharedCode = {
    code: figure.dataset.source!,
    language: figure.dataset.language as Language,
  };
  let isTrusted = true;
  let timer: number | undefined;

  const damaged = notice(DAMAGED);
  const consent = notice(NOT_RUN, button("Run it", "tinky-button", trust));
  const picker = create("select", "", ...languages.map((name) => new Option(`.${name}`, name)));
  picker.ariaLabel = "File type";
  picker.onchange = () => load({ code: bench.pane.text(), language: picker.value as Language });
  const share = button("Copy link", "tinky-live-share", copyLink);
  share.ariaLive = "polite";

  const bench = createWorkbench({
    checker,
    figure,
    excerpt: whole(sample.code),
    label: "The playground’s code.",
    controls: () => [picker, share, resetButton(() => load(sample))],
    mayRun: () => isTrusted,
    onChange() {
      figure.dataset.source = bench.pane.text();
      damaged.remove();
      clearTimeout(timer);
      timer = window.setTimeout(writeAddress, ADDRESS_DELAY);
    },
    onOutcome(outcome) {
      if (outcome?.stage !== "held") consent.remove();
      else if (!consent.isConnected) figure.querySelector(".tinky-header")!.after(consent);
    },
  });

  function load({ code, language }: SharedCode): void {
    figure.dataset.language = picker.value = language;
    bench.pane.setLanguage(language);
    bench.pane.setText(code);
  }

  function trust(): void {
    isTrusted = true;
    bench.pane.focus();
    bench.check();
  }

  function readAddress(): void {
    const shared = fromFragment(location.hash);
    if (shared === "damaged") figure.querySelector(".tinky-header")!.after(damaged);
    else if (shared) {
      // Editing it does not lift this: a reader can type without having read it all.
      isTrusted = false;
      load(shared);
    }
  }

  function writeAddress(): void {
    const { code, language } = bench.task();
    const isSample = code === sample.code && language === sample.language;
    const fragment = isSample ? "" : toFragment({ code, language });
    history.replaceState(history.state, "", location.pathname + location.search + fragment);
  }

  async function copyLink(): Promise<void> {
    writeAddress();
    try {
      await navigator.clipboard.writeText(location.href);
      share.textContent = "Copied";
    } catch {
      share.textContent = "Use the address bar";
    }
    setTimeout(() => (share.textContent = "Copy link"), 2000);
  }

  addEventListener("hashchange", readAddress);
  return {
    show() {
      bench.show();
      bench.pane.show();
      readAddress();
    },
    hide: bench.hide,
  };
}
