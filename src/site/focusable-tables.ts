import type { AstroIntegration } from "astro";
import { hastIntegration } from "./hast-integration.ts";

/** A wide table scrolls on a narrow screen, and a keyboard can scroll only what it can reach. */
export function focusableTables(): AstroIntegration {
  return hastIntegration("focusable-tables", () => ({
    filter: ["table"],
    visit(node, context) {
      context.setProperty(node, "tabIndex", "0");
    },
  }));
}
