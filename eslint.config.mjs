import { builtinModules } from "node:module";
import js from "@eslint/js";
import astro from "eslint-plugin-astro";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const portable = "The checker also runs in a browser worker: no Node, Astro or DOM.";
const hostGlobals = Object.keys({ ...globals.node, ...globals.browser }).filter(
  (name) => !(name in globals.builtin),
);

export default defineConfig(
  globalIgnores([
    "**/dist/",
    "lib/",
    "test/adopt/project/",
    ".bench/",
    "**/.astro/",
    "test-results/",
    "playwright-report/",
  ]),
  js.configs.recommended,
  tseslint.configs.recommended,
  astro.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    files: ["{e2e,bench,scripts}/**/*.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "Literal[value='networkidle']",
          message: "This wait can hang on a slow processor. Use watchDownloads.",
        },
      ],
    },
  },
  {
    files: ["src/checker/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          paths: builtinModules.map((name) => ({ name, message: portable })),
          patterns: [
            { regex: "^(node:|astro|@astrojs/|satteri|esbuild)", message: portable },
            {
              regex:
                "\\.\\./(markdown|documents|report|node|cli|render|integration|components|playground)/",
              message: portable,
            },
          ],
        },
      ],
      "no-restricted-globals": [
        "error",
        ...hostGlobals.map((name) => ({ name, message: portable })),
      ],
    },
  },
);
