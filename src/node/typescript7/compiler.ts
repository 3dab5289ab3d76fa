import type { Node, TypeParameterDeclaration } from "typescript-7/ast";
import type * as Native from "typescript-7/sync";
import {
  nodeAt,
  type Compilation,
  type Compiler,
  type FileSystem,
} from "../../checker/compiler.ts";
import type { CompileError, Span } from "../../checker/model.ts";
import { convertOptions, createOverlay, type Overlay } from "../../checker/typescript6/overlay.ts";
import { isSnippetPath } from "../../checker/paths.ts";
import { outwardImports } from "./imports.ts";
import { loadNative, type NativeModules } from "./modules.ts";
import { createReader7 } from "./reader.ts";

/** TypeScript 7 behind the checker's interface. `onSpawn` is told of the native process, which a stall would orphan. */
export async function createCompiler7(
  folder: string,
  disk: FileSystem,
  onSpawn: (pid: number) => void,
): Promise<Compiler> {
  const native = await loadNative(folder);
  const { serverFS } = native.fs;
  let overlay: Overlay;
  const isLibrary = (path: string): boolean =>
    /\/@typescript\/typescript-[^/]+\/lib\/|^bundled:/.test(path);
  // All else is read through the overlay, so that the cache learns of it.
  const api = new native.sync.API({
    cwd: disk.currentFolder,
    useCaseSensitiveFileNames: true,
    fs: {
      readFile: (path) => (isLibrary(path) ? serverFS.useOS : overlay.readFile(path)),
      fileExists: (path) => (isLibrary(path) ? serverFS.useOS : overlay.fileExists(path)),
      directoryExists: (path) => overlay.directoryExists(path),
      realpath: (path) => overlay.realpath(path),
      getAccessibleEntries: serverFS.useOS,
      stat: serverFS.fakeStat,
      writeFile: serverFS.noop,
      removeFile: serverFS.noop,
    },
  });
  const pid = (api as unknown as { client?: { channel?: { child?: { pid?: number } } } }).client
    ?.channel?.child?.pid;
  if (pid) onSpawn(pid);
  // While a program is alive, the next one finds the libraries already parsed.
  let closed: (() => void) | undefined;

  return {
    name: "7",
    open(units, raw) {
      const options = convertOptions(raw, disk.currentFolder);
      const own = (overlay = createOverlay(disk, units, options));
      const nativeOptions = options as Parameters<typeof api.createProgram>[1];
      const moduleResolver = api.createModuleResolver(nativeOptions, {
        moduleResolutions: { fallback: "resolve", entries: outwardImports(units, own, options) },
      });
      const program = api.createProgram(own.rootNames, nativeOptions, { moduleResolver });
      return compilationOf(native, program, !!options.exactOptionalPropertyTypes, () => {
        closed?.();
        closed = () => {
          program.dispose();
          moduleResolver.dispose();
        };
      });
    },
  };
}

function compilationOf(
  native: NativeModules,
  program: Native.Program,
  exactOptional: boolean,
  close: () => void,
): Compilation<Native.Type> {
  const { checker } = program.getProject();
  const { SymbolFlags, DiagnosticCategory, flattenDiagnosticMessage } = native.sync;
  const node = (path: string, span: Span): Node =>
    nodeAt<Node>(
      program.getSourceFile(path)!,
      span,
      ({ kind }) => kind === native.ast.SyntaxKind.ExpressionStatement,
    );
  const toErrors = (diagnostics: readonly Native.Diagnostic[], isSyntax: boolean): CompileError[] =>
    diagnostics
      .filter(({ category }) => category === DiagnosticCategory.Error)
      .map((one) => ({
        start: one.pos,
        end: one.end,
        code: one.code,
        message: flattenDiagnosticMessage(one, "\n"),
        isSyntax,
      }));
  const { lib, noLib, declaration, composite } = program.getCompilerOptions();
  // Asking for global errors makes 7 check every file, and only a missing library causes any.
  const mayLackGlobals = noLib || (lib && !lib.some((name) => /^lib\.es\w+\.d\.ts$/.test(name)));
  const programErrors = toErrors(
    [...program.getProgramDiagnostics(), ...(mayLackGlobals ? program.getGlobalDiagnostics() : [])],
    false,
  );
  const known = new Set<string>(program.getSourceFileNames().filter(isSnippetPath));
  return {
    types: createReader7(native, checker, exactOptional),
    errors(path) {
      if (!known.has(path)) return [];
      return [
        ...toErrors(program.getSyntacticDiagnostics(path), true),
        ...toErrors(program.getSemanticDiagnostics(path), false),
        ...(declaration || composite
          ? toErrors(program.getDeclarationDiagnostics(path), false)
          : []),
      ];
    },
    programErrors: () => programErrors,
    typeAt(path, span) {
      const found = node(path, span);
      const isParameter = found.kind === native.ast.SyntaxKind.TypeParameter;
      return checker.getTypeAtLocation(
        isParameter ? (found as TypeParameterDeclaration).name : found,
      );
    },
    resolves: (path, span, name, meaning) =>
      !!checker.resolveName(
        name,
        meaning === "type" ? SymbolFlags.Type : SymbolFlags.Namespace,
        node(path, span),
      ),
    close,
  };
}
