import { posix } from "node:path";
import ts from "typescript";
import type { ModuleResolutionSpec } from "typescript-7/sync";
import type { Unit } from "../../checker/compiler.ts";
import type { Overlay } from "../../checker/typescript6/overlay.ts";

/**
 * Where the imports that leave a snippet lead, since only we know its import roots. TypeScript 7
 * resolves all others itself, and so reports what it thinks of them.
 */
export function outwardImports(
  units: Unit[],
  overlay: Overlay,
  options: ts.CompilerOptions,
): ModuleResolutionSpec["entries"] {
  const implied = options.jsx ? [`${options.jsxImportSource ?? "react"}/jsx-runtime`] : [];
  const entries = new Map<string, ModuleResolutionSpec["entries"][number]>();
  for (const { root, files } of units) {
    for (const { name, text } of files) {
      const path = `${root}/${name}`;
      const mode = /\.c[jt]s$/.test(name) ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext;
      const mayImport = /\b(import|export|require|module)\b/.test(text);
      const written = mayImport
        ? ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => fileName)
        : [];
      for (const moduleName of [...implied, ...written]) {
        const resolvedFileName = overlay.resolve(moduleName, path, mode).resolvedModule
          ?.resolvedFileName;
        const containingDirectory = posix.dirname(path);
        const leaves = resolvedFileName
          ? !resolvedFileName.startsWith(`${root}/`)
          : moduleName.startsWith("..");
        if (leaves)
          entries.set(`${containingDirectory} ${moduleName}`, {
            moduleName,
            containingDirectory,
            result: { resolvedFileName },
          });
      }
    }
  }
  return [...entries.values()];
}
