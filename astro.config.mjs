import starlight from "@astrojs/starlight";
import { defineConfig } from "astro/config";

export default defineConfig({
  integrations: [starlight({ title: "Tinky's TypeScript Handbook", expressiveCode: false })],
});
