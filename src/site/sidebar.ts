import type { StarlightUserConfig } from "@astrojs/starlight/types";
import { parts } from "./parts.ts";

/** Starlight opens the group that holds the current page. */
export const sidebar: StarlightUserConfig["sidebar"] = [
  ...parts.map(({ label, folder }) => ({
    label,
    collapsed: true,
    items: [
      { autogenerate: { directory: folder, attrs: { "data-numbered": true } } },
      ...(folder === "fetch" ? [{ label: "The talk as slides", link: "/fetch/slides/" }] : []),
    ],
  })),
  {
    label: "Practice",
    collapsed: true,
    items: [
      { label: "Exercises", link: "/exercises/" },
      { label: "Playground", link: "/playground/" },
    ],
  },
  {
    label: "Reference",
    collapsed: true,
    items: [
      { label: "Error index", link: "/errors/" },
      { label: "Glossary", link: "/glossary/" },
      { label: "Credits", link: "/credits/" },
    ],
  },
  {
    label: "Authors’ guide",
    collapsed: true,
    items: [{ autogenerate: { directory: "authoring" } }],
  },
];
