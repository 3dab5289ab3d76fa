export type { ClaimKind, ClaimVerdict, CompilerName, ProblemKind } from "./checker/model.ts";
export { check, createChecker, UsageError } from "./node/checker.ts";
export { fix, type Change, type FixResult } from "./node/fix/fix.ts";
export { formatReport } from "./node/report/text.ts";
export type {
  BlockResult,
  Checker,
  CheckOptions,
  CheckResult,
  DocumentResult,
  Problem,
  Report,
} from "./node/results.ts";
