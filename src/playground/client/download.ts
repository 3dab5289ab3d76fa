import type { Asset } from "../manifest.ts";

/** How long a download may bring no bytes before it counts as failed. */
const SILENCE_LIMIT = 30_000;

export class DownloadError extends Error {}

export interface Downloader {
  /** Fetches each asset once. A failed one is fetched again the next time it is asked for. */
  get(asset: Asset): Promise<Blob>;
}

/** `onProgress` gets a fraction from 0 to 1 for all that is being fetched. */
export function createDownloader(folder: URL, onProgress: (done: number) => void): Downloader {
  const blobs = new Map<string, Promise<Blob>>();
  let active = 0;
  let expected = 0;
  let received = 0;

  async function download({ file, bytes }: Asset): Promise<Blob> {
    if (active++ === 0) expected = received = 0;
    expected += bytes;
    try {
      const blob = await fetchCounting(new URL(file, folder), (count) => {
        received += count;
        onProgress(Math.min(received / expected, 1));
      });
      // A captive portal, or a host that answers every address with its home page, says 200 too.
      if (blob.size !== bytes) throw new Error(`Expected ${bytes} bytes, got ${blob.size}.`);
      return blob;
    } catch (cause) {
      blobs.delete(file);
      throw new DownloadError(`Could not download ${file}.`, { cause });
    } finally {
      active--;
    }
  }

  return {
    get(asset) {
      const blob = blobs.get(asset.file) ?? download(asset);
      blobs.set(asset.file, blob);
      return blob;
    },
  };
}

async function fetchCounting(url: URL, onBytes: (count: number) => void): Promise<Blob> {
  const abort = new AbortController();
  let timer = setTimeout(() => abort.abort(), SILENCE_LIMIT);
  try {
    const response = await fetch(url, { signal: abort.signal });
    if (!response.ok || !response.body) throw new Error(`The server said ${response.status}.`);
    const reader = response.body.getReader();
    const chunks: BlobPart[] = [];
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      clearTimeout(timer);
      timer = setTimeout(() => abort.abort(), SILENCE_LIMIT);
      chunks.push(chunk.value);
      onBytes(chunk.value.length);
    }
    return new Blob(chunks);
  } finally {
    clearTimeout(timer);
  }
}
