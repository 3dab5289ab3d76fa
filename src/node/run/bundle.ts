import { resolve } from "node:path";
import { build, type BuildFailure, type Plugin } from "esbuild";
import { ask, readIfThere, type Dependencies } from "../cache/dependencies.ts";

export interface Bundle {
  /** A script whose value maps each specifier to a function that loads it. */
  code: string;
  dependencies: Dependencies;
  /** The text of the bundled files that are the project's own. */
  localCode: string;
}

/** Bundles what a snippet imports, since the sandbox has no files. Rejects with a plain message. */
export async function bundlePackages(specifiers: string[], importRoots: string[]): Promise<Bundle> {
  const workingFolder = resolve(importRoots[0]!);
  const loaders = specifiers.map(
    (name) => `[${JSON.stringify(name)}]: () => require(${JSON.stringify(name)})`,
  );
  try {
    const { outputFiles, metafile } = await build({
      stdin: { contents: `module.exports = { ${loaders.join(", ")} };`, resolveDir: workingFolder },
      absWorkingDir: workingFolder,
      bundle: true,
      write: false,
      metafile: true,
      format: "cjs",
      platform: "browser",
      target: "es2022",
      logLevel: "silent",
      plugins: [resolveFromRoots(importRoots)],
    });
    const inputs = Object.keys(metafile.inputs)
      .filter((name) => name !== "<stdin>")
      .map((name) => resolve(workingFolder, name));
    return {
      code: `((module) => { let exports = module.exports;\n${outputFiles[0]!.text}\nreturn module.exports; })({ exports: {} })`,
      dependencies: new Map(inputs.map((path) => [`read ${path}`, ask("read", path)])),
      localCode: inputs
        .filter((path) => !path.includes("node_modules"))
        .map((path) => readIfThere(path))
        .join("\n"),
    };
  } catch (error) {
    const text = (error as BuildFailure).errors?.[0]?.text ?? String(error);
    throw new Error(
      `${text}; a snippet that runs can import installed packages and files, but not Node's own modules`,
      { cause: error },
    );
  }
}

function resolveFromRoots(importRoots: string[]): Plugin {
  return {
    name: "import-roots",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, async ({ path, importer, pluginData }) => {
        if (importer !== "<stdin>" || pluginData) return undefined;
        for (const resolveDir of importRoots) {
          // The snippet wrote `import`, so a package's ES build is the one it means.
          const found = await bundler.resolve(path, {
            resolveDir,
            kind: "import-statement",
            pluginData: true,
          });
          if (found.errors.length === 0) return { path: found.path, namespace: found.namespace };
        }
        return { errors: [{ text: `Could not resolve "${path}"` }] };
      });
    },
  };
}
