import { Parser } from "htmlparser2";

/** The text from one heading to the next. The first section's heading is the page's title. */
export interface Section {
  id: string;
  heading: string;
  text: string;
}

const headings = new Set(["h1", "h2", "h3"]);
const unread = new Set([
  "script",
  "style",
  "template",
  "svg",
  "button",
  "nav",
  "footer",
  "summary",
]);
const inline = new Set(["a", "abbr", "b", "code", "del", "em", "i", "mark", "span", "strong"]);

/** Splits what `data-pagefind-body` marks, leaving out what `data-pagefind-ignore` marks. */
export function sectionsOf(html: string): Section[] {
  const sections: Section[] = [];
  // For each open element, where its text goes.
  const targets: ("outside" | "ignored" | "heading" | "text")[] = ["outside"];

  const write = (text: string): void => {
    const target = targets.at(-1);
    const section = sections.at(-1);
    if (section && (target === "heading" || target === "text")) section[target] += text;
  };

  new Parser({
    onopentag(tag, attributes) {
      let target = targets.at(-1)!;
      if ("data-pagefind-body" in attributes) target = "text";
      if (target !== "outside" && (unread.has(tag) || isIgnored(attributes))) target = "ignored";
      if (target === "text" && headings.has(tag) && attributes.id) {
        sections.push({ id: attributes.id, heading: "", text: "" });
        target = "heading";
      }
      targets.push(target);
      if (!inline.has(tag)) write(" ");
    },
    ontext: write,
    onclosetag(tag) {
      targets.pop();
      if (!inline.has(tag)) write(" ");
    },
  }).end(html);

  return sections.map(({ id, heading, text }) => ({
    id,
    heading: tidy(heading),
    text: tidy(text),
  }));
}

function isIgnored(attributes: Record<string, string>): boolean {
  // An excerpt of an exercise could give its solution away. The list of exercises has the titles.
  const isExercise = attributes.class?.split(" ").includes("tinky-exercise") ?? false;
  return isExercise || "data-pagefind-ignore" in attributes || "hidden" in attributes;
}

function tidy(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}
