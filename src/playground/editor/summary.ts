import type { Verdict } from "../../checker/model.ts";

/** What the toolbar says. `brief` stands in for `text` where there is little room. */
export interface Summary {
  state: "loading" | "checking" | "running" | "waiting" | "holds" | "fails";
  text: string;
  brief: string;
  /** More for a screen reader, whose user does not see the notes appear. */
  detail?: string;
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/** `testsStart` is given for an exercise, whose claims are its tests. */
export function summarize({ claims: all, problems }: Verdict, testsStart?: number): Summary {
  const claims = all.filter(({ start }) => start >= (testsStart ?? 0));
  const held = claims.filter(({ status }) => status === "holds").length;
  const brief = `${held}/${claims.length}`;
  const [noun, verb] = testsStart === undefined ? ["claim", "hold"] : ["test", "pass"];
  const tally = `${held} of ${count(claims.length, noun)} ${verb}${claims.length > 1 ? "" : verb === "pass" ? "es" : "s"}`;

  if (problems.length === 0) {
    if (held < claims.length) return { state: "waiting", text: tally, brief };
    if (claims.length === 0) return { state: "holds", text: "No problems", brief: "" };
    return { state: "holds", text: tally, brief };
  }
  const { kind, message } = problems[0]!;
  // The rest of that message advises an author to claim the error, which an answer may not do.
  const detail = kind === "unclaimed-error" ? message.split("\n")[0] : message;
  if (claims.some(({ status }) => status === "fails"))
    return { state: "fails", text: tally, brief, detail };
  return {
    state: "fails",
    text: count(problems.length, "problem"),
    brief: `${problems.length}`,
    detail,
  };
}
