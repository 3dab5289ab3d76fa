import type { CheckOptions } from "../node/results.ts";

export interface TinkyOptions extends Pick<
  CheckOptions,
  "compiler" | "project" | "compilerOptions" | "cache" | "workers" | "compileTimeout"
> {
  /** The files, folders and globs to judge, from the site's root. Default: Astro's `srcDir`. */
  paths?: string[];
}

/** `TINKY_NO_CACHE=1` turns the caches off without a change to the site's configuration. */
export function withEnvironment(options: TinkyOptions): TinkyOptions {
  const noCache = process.env.TINKY_NO_CACHE;
  return noCache && noCache !== "0" ? { ...options, cache: false } : options;
}
