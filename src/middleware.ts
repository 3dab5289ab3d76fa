import { defineMiddleware } from "astro:middleware";

/**
 * Starlight writes `data-theme="dark"` and lets a script correct it. Without the attribute, a
 * reader who runs no scripts gets their system's theme.
 */
export const onRequest = defineMiddleware(async (_context, next) => {
  const response = await next();
  if (!response.headers.get("content-type")?.startsWith("text/html")) return response;
  const html = (await response.text()).replace(/(<html [^>]*?) data-theme="dark"/, "$1");
  return new Response(html, response);
});
