import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { answersIn, edited, parseProgress } from "../../src/playground/page/progress-format.ts";
import { createProgressStore } from "../../src/playground/page/progress-store.ts";

const key = "tinky:exercises";

/**
 * `localStorage` as Chromium shares it. A tab's write reaches the browser later (`send`), another
 * tab's copy later still (`receive`), and that tab's listener last (`dispatch`).
 */
function openTabs(count) {
  const browser = { text: null };
  const tabs = Array.from({ length: count }, (_, name) => {
    const [outbox, inbox, events] = [[], [], []];
    const texts = new Map();
    let copy = null;
    let unconfirmed = 0;
    let keys = 0;
    function setItem(_key, text) {
      if (text === copy) return;
      outbox.push((copy = text));
      unconfirmed++;
    }
    const store = createProgressStore(() => ({ getItem: () => copy, setItem }));
    return {
      inbox,
      texts,
      store,
      setItem,
      isIdle: () => outbox.length + inbox.length + events.length === 0,
      type(id) {
        const [previous, text] = [texts.get(id) ?? "", `tab ${name}, key ${++keys}`];
        texts.set(id, text);
        store.update(id, (entry) => edited(entry, previous, text));
      },
      send() {
        if (outbox.length === 0) return;
        const event = { key, oldValue: browser.text, newValue: outbox.shift(), from: name };
        browser.text = event.newValue;
        for (const tab of tabs) tab.inbox.push(event);
      },
      receive() {
        const event = inbox.shift();
        if (event?.from === name) unconfirmed--;
        else if (event && event.oldValue !== event.newValue) {
          if (unconfirmed === 0) copy = event.newValue;
          events.push(event);
        }
      },
      dispatch() {
        if (events.length > 0) store.noteForeignWrite(events.shift());
      },
      restore: store.restoreOverwritten,
    };
  });

  function settle(some = tabs) {
    for (const tab of some) tab.restore();
    for (let round = 0; !some.every((tab) => tab.isIdle()); round++) {
      assert.ok(round < 1000, "the tabs never stop writing");
      for (const tab of some) for (const step of ["send", "receive", "dispatch"]) tab[step]();
      if (some.every((tab) => tab.isIdle())) for (const tab of some) tab.restore();
    }
    return browser.text;
  }
  return { tabs, settle };
}

test("a late tab's save keeps the other's typing, and not each of its keystrokes", () => {
  const { tabs, settle } = openTabs(2);
  const [late, other] = tabs;
  late.type("a");
  other.type("b");
  settle();
  for (let count = 0; count < 100; count++) for (const id of ["a", "b"]) other.type(id);
  other.store.update("c", () => ({ solved: true }));
  settle([other]);
  late.type("a");
  late.type("a");
  assert.deepEqual(JSON.parse(settle([late])).exercises, {
    a: { solved: false, draft: "tab 0, key 3", others: ["tab 1, key 200"] },
    b: { solved: false, draft: "tab 1, key 201", others: ["tab 1, key 1"] },
    c: { solved: true },
  });
});

test("a change that another tab undid stays undone", () => {
  const { tabs, settle } = openTabs(2);
  const setDraft = (tab, draft) => {
    tab.store.update("a", () => ({ solved: false, draft }));
    return settle();
  };
  setDraft(tabs[1], "one");
  setDraft(tabs[0], "two");
  setDraft(tabs[1], "one");
  assert.equal(JSON.parse(setDraft(tabs[1], "three")).exercises.a.draft, "three");
});

test("a newer format that a late tab overwrote is put back", () => {
  const { tabs, settle } = openTabs(2);
  tabs[1].setItem(key, '{"version":2}');
  settle([tabs[1]]);
  tabs[0].type("a");
  assert.equal(settle(), '{"version":2}');
  assert.equal(tabs[0].store.failure(), "newer");
});

test("however the messages are delayed, each tab's last text is stored", async () => {
  const step = fc.tuple(
    fc.nat(2),
    fc.constantFrom("type", "send", "receive", "dispatch", "restore"),
    fc.constantFrom("a", "b"),
  );
  await fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 3 }),
      fc.array(step, { maxLength: 60, size: "max" }),
      (count, steps) => {
        const { tabs, settle } = openTabs(count);
        for (const [tab, action, id] of steps) tabs[tab % count][action](id);
        const stored = parseProgress(settle() ?? "");
        for (const [id, text] of tabs.flatMap(({ texts }) => [...texts]))
          assert.ok(answersIn(stored.entries.get(id)).includes(text), `${text} is lost`);
      },
    ),
    { seed: Number(process.env.SEED ?? 1220), numRuns: 1000 },
  );
});
