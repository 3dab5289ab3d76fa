import starlight from "@astrojs/starlight";
import { defineConfig } from "astro/config";
import { sidebar } from "./src/site/sidebar.ts";

export default defineConfig({
  site: process.env.SITE_URL || "http://localhost:4321",
  base: process.env.BASE_PATH || "/",
  // Prefetching would spend the script budget and the reader's data on pages never opened.
  prefetch: false,
  integrations: [
    starlight({
      title: "Tinky's TypeScript Handbook",
      description: "A TypeScript handbook in which the compiler has checked every result.",
      expressiveCode: false,
      sidebar,
    }),
  ],
});
