import type { AstroConfig, AstroIntegration } from "astro";
import type { HastPluginDefinition, HastPluginList } from "satteri";

/** An integration that changes elements of every Markdown and MDX page as it is compiled. */
export function hastIntegration(
  name: string,
  visitorFor: (config: AstroConfig) => NonNullable<HastPluginDefinition["element"]>,
): AstroIntegration {
  return {
    name,
    hooks: {
      "astro:config:setup": ({ config }) => {
        const options = config.markdown.processor.options as { hastPlugins: HastPluginList };
        options.hastPlugins = [...options.hastPlugins, { name, element: visitorFor(config) }];
      },
    },
  };
}
