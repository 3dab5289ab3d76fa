/** A file beside the manifest. Its name holds a hash of its text, so it can be cached for good. */
export interface Asset {
  file: string;
  /** Uncompressed, which is what a download's progress is counted in. */
  bytes: number;
}

/** Files that only some snippets need. */
export interface Extra {
  /** JSON: the text of each file by its path. */
  typings: Asset;
}

/** What `live/manifest.json` holds. */
export interface Manifest {
  editor: Asset;
  typescript: Asset;
  worker: Asset;
  /** JSON: the text of each library file by its path. */
  libraries: Asset;
  sandbox: Asset;
}
