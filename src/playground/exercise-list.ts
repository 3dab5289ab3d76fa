import { readFileSync } from "node:fs";
import type { DocumentResult } from "../node/results.ts";
import type { Chapter } from "../site/chapters.ts";

export interface ListedExercise {
  id: string;
  title: string;
  level: number;
  chapter: string;
  path: string;
}

export function exercisesOf(chapter: Chapter, documents: DocumentResult[]): ListedExercise[] {
  const document = documents.find(({ file }) => file === chapter.filePath);
  if (!document?.exercises.length) return [];
  const lines = readFileSync(document.path, "utf8").split("\n");
  return document.exercises.map(({ id, title, line, starter }) => {
    // The checker has no use for levels, so this reads it from the tag.
    const tag = lines.slice(line - 1, starter.line).join("\n");
    const level = Number(/\blevel=\{\s*(\d)\s*\}/.exec(tag)?.[1]);
    return { id, title, level, chapter: chapter.data.title, path: `/${chapter.id}/` };
  });
}
