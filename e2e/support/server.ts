import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import sirv from "sirv";

/** Serves a built site as a static host would: under `base` only, with its own 404 page. */
export async function serve(folder: string, { port = 0, base = "" } = {}) {
  // Without ETags sirv says no-store, and Chromium then reports streamed downloads as aborted.
  const sendFile = sirv(folder, { dev: true, etag: true });
  const server = createServer((request, response) => {
    const notFound = () => {
      response.writeHead(404, { "content-type": "text/html" });
      response.end(readFileSync(join(folder, "404.html")));
    };
    if (!request.url?.startsWith(`${base}/`)) return notFound();
    request.url = request.url.slice(base.length);
    sendFile(request, response, notFound);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
