import type { AstroIntegration } from "astro";
import { withBase } from "../base.ts";
import { hastIntegration } from "../hast-integration.ts";

/** Lets authors write `/tinky/guards/` whatever path the site is served under. */
export function baseLinks(): AstroIntegration {
  return hastIntegration("base-links", ({ base }) => ({
    filter: ["a", "img"],
    visit(node, context) {
      const attribute = node.tagName === "a" ? "href" : "src";
      const url = node.properties[attribute];
      if (typeof url === "string") context.setProperty(node, attribute, withBase(url, base));
    },
  }));
}
