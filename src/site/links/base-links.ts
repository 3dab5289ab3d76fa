import type { AstroIntegration } from "astro";
import { defineHastPlugin, type HastPluginList } from "satteri";
import { withBase } from "../base.ts";

/** Lets authors write `/tinky/guards/` whatever path the site is served under. */
export function baseLinks(): AstroIntegration {
  return {
    name: "base-links",
    hooks: {
      "astro:config:setup": ({ config: { base, markdown } }) => {
        const options = markdown.processor.options as { hastPlugins: HastPluginList };
        const plugin = defineHastPlugin({
          name: "base-links",
          element: {
            filter: ["a", "img"],
            visit(node, context) {
              const attribute = node.tagName === "a" ? "href" : "src";
              const url = node.properties[attribute];
              if (typeof url === "string")
                context.setProperty(node, attribute, withBase(url, base));
            },
          },
        });
        if (base !== "/") options.hastPlugins = [...options.hastPlugins, plugin];
      },
    },
  };
}
