import { decode } from "@jridgewell/sourcemap-codec";
import ts from "typescript";
import type { Claim } from "../claims/claim.ts";
import type { TypeFailure } from "../findings.ts";
import { insert } from "../insertions.ts";
import { parse, type SnippetFile } from "../notation/files.ts";
import { findOwnFile } from "../paths.ts";
import { importsIn, type Plan } from "../plan.ts";
import { instrument, whyNotRunnable, type Watched } from "./instrument.ts";
import type { Expectation, RunModule, RunProgram } from "./program.ts";

/** The options that change what code does. The rest must not keep it from running. */
const RUN_OPTIONS = [
  "target",
  "experimentalDecorators",
  "emitDecoratorMetadata",
  "useDefineForClassFields",
  "jsx",
  "jsxFactory",
  "jsxFragmentFactory",
  "jsxImportSource",
];

const ES_MODULE_MARK = /^Object\.defineProperty\(exports, "__esModule", .*/m;

/** `pending` are the claims that only a run can settle. */
export function buildProgram(plan: Plan, pending: Map<Claim, TypeFailure | undefined>): RunProgram {
  const program: RunProgram = {
    modules: [],
    entries: [],
    packages: [],
    expectations: {},
    asTypes: {},
    fixed: [],
    ambient: [
      ...plan.text.matchAll(/\bdeclare\s+(?:const|let|var|function|class|enum)\s+([\w$]+)/g),
    ].map((match) => match[1]!),
    ownStart: plan.ownStart,
  };
  const watched = plan.setupClaims
    .filter((claim) => claim.test === "throws" && !whyNotRunnable(claim))
    .map((claim) => [claim, -1] as Watched);
  plan.claims.forEach((claim, id) => {
    if (!pending.has(claim)) return;
    watched.push([claim, id] as Watched);
    program.expectations[id] = expectationOf(claim);
    const asType = pending.get(claim);
    if (asType) program.asTypes[id] = { ...asType, truths: asType.isLiteral ? asType.truths : [] };
    if (claim.hasInnerRemark) program.fixed.push(id);
  });

  const files = plan.files.filter(({ name, tree }) =>
    tree ? !tree.isDeclarationFile : name.endsWith(".json"),
  );
  const names = files.map(({ name }) => name);
  const options = transpileOptions(plan);
  program.modules = files.map((file) => {
    const module = transpile(
      file,
      watched.filter(([claim]) => claim.file === file),
      options,
    );
    const specifiers = module.code.includes("require(")
      ? importsIn(parse("run.js", module.code))
      : [];
    for (const specifier of new Set(specifiers)) {
      const own = findOwnFile(names, file.name, specifier);
      if (own) module.requires.push([specifier, names.indexOf(own)]);
      else if (!program.packages.includes(specifier)) program.packages.push(specifier);
    }
    return module;
  });
  program.entries = files.flatMap((file, index) =>
    index === files.length - 1 || [...pending.keys()].some((claim) => claim.file === file)
      ? [index]
      : [],
  );
  return program;
}

function expectationOf(claim: Claim): Expectation {
  if (claim.test === "throws") return { test: "throws", name: claim.name, words: claim.words };
  const data = "data" in claim ? claim.data : undefined;
  return claim.test === "output"
    ? { test: "output", text: claim.text, data }
    : { test: "value", data };
}

function transpileOptions({ options }: Plan): ts.CompilerOptions {
  const written = Object.fromEntries(
    RUN_OPTIONS.filter((name) => name in options).map((name) => [name, options[name]]),
  );
  const converted = ts.convertCompilerOptionsFromJson(written, "/").options;
  return {
    ...converted,
    // Decorators and `using` are rewritten, since the oldest Node we run on has neither.
    target: Math.min(Math.max(converted.target!, ts.ScriptTarget.ES2017), ts.ScriptTarget.ES2022),
    jsx: converted.jsx === ts.JsxEmit.Preserve ? ts.JsxEmit.ReactJSX : converted.jsx,
    module: ts.ModuleKind.CommonJS,
    moduleDetection: ts.ModuleDetectionKind.Force,
    sourceMap: true,
    removeComments: true,
  };
}

function transpile(
  file: SnippetFile,
  watched: Watched[],
  compilerOptions: ts.CompilerOptions,
): RunModule {
  if (!file.tree) {
    const json: unknown = ts.parseConfigFileTextToJson(file.name, file.text).config;
    return {
      code: `__tinky.exportJson(exports, ${JSON.stringify(json)});`,
      requires: [],
      positions: [],
    };
  }
  const edit = insert(file.text, instrument(file, watched));
  const { outputText, sourceMapText } = ts.transpileModule(edit.text, {
    compilerOptions,
    // An `.mts` name would keep its imports, and a `.js` one is not always emitted.
    fileName: file.name.endsWith("x") ? "run.tsx" : "run.ts",
  });
  const lineStarts = [
    0,
    ...[...edit.text.matchAll(/\n|\u2028|\u2029/g)].map(({ index }) => index + 1),
  ];
  const positions = decode((JSON.parse(sourceMapText!) as { mappings: string }).mappings).flatMap(
    (segments, line) =>
      segments.flatMap(([column, , sourceLine = 0, sourceColumn = 0]) => [
        line,
        column,
        file.start + edit.back(lineStarts[sourceLine]! + sourceColumn),
      ]),
  );
  // The loader marks the exports itself, so that a snippet is free to have a variable of that name.
  const code = outputText.replace(ES_MODULE_MARK, "").replace(/\/\/# sourceMappingURL=.*\s*$/, "");
  return { code, requires: [], positions };
}
