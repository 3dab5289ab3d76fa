import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { createProgressStore } from "../../src/playground/page/progress-store.ts";

const set = (fields) => (entry) => ({ ...entry, ...fields });

function storageWith(text = null) {
  const storage = {
    text,
    getItem: () => storage.text,
    setItem: (_key, value) => void (storage.text = value),
  };
  return storage;
}

test("two tabs keep each other's work", () => {
  const storage = storageWith();
  const [first, second] = [0, 1].map(() => createProgressStore(() => storage));
  first.update("a", set({ draft: "one" }));
  second.update("b", set({ solved: true }));
  first.update("a", set({ solved: true }));
  assert.deepEqual(JSON.parse(storage.text), {
    version: 1,
    exercises: { a: { solved: true, draft: "one" }, b: { solved: true } },
  });
});

test("the readable entries of damaged storage are kept", () => {
  const exercises = { a: { solved: true, draft: 7 }, b: null, c: { solved: "yes", draft: "x" } };
  const store = createProgressStore(() => storageWith(JSON.stringify({ version: 1, exercises })));
  assert.deepEqual(store.get("a"), { solved: true, draft: undefined });
  assert.deepEqual(store.get("b"), { solved: false });
  assert.deepEqual(store.get("c"), { solved: false, draft: "x" });
});

test("any id and draft survive a reload, whatever was stored before", async () => {
  const ids = fc.oneof(fc.string(), fc.constantFrom("__proto__", "constructor"));
  await fc.assert(
    fc.property(fc.oneof(fc.string(), fc.json()), ids, fc.string(), (before, id, draft) => {
      const storage = storageWith(before);
      createProgressStore(() => storage).update(id, set({ draft }));
      assert.equal(createProgressStore(() => storage).get(id).draft, draft);
    }),
  );
});

test("a newer format that appears while the page is open is not overwritten", () => {
  const storage = storageWith();
  const store = createProgressStore(() => storage);
  store.update("a", set({ draft: "one" }));
  storage.text = '{"version":2}';
  store.update("a", set({ draft: "two" }));
  assert.equal(storage.text, '{"version":2}');
  assert.equal(store.get("a").draft, "two");
  assert.equal(store.failure(), "newer");
});

test("a change that did not fit is reported, and saved once there is room", () => {
  const storage = storageWith();
  const full = { getItem: storage.getItem, setItem: () => assert.fail("full") };
  let current = full;
  const store = createProgressStore(() => current);
  store.update("a", set({ solved: true }));
  assert.equal(store.failure(), "blocked");
  current = storage;
  store.update("b", set({ solved: true }));
  assert.equal(store.failure(), undefined);
  assert.deepEqual(Object.keys(JSON.parse(storage.text).exercises), ["a", "b"]);
});
