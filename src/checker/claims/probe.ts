import type { Insertion } from "../insertions.ts";
import type { Span } from "../model.ts";
import type { ProbeSite } from "./probe-site.ts";

/** The declaration that holds a claimed type. Its spans count from the start of its text. */
export interface Probe extends Insertion {
  type: Span;
  typeParameters: Span[];
}

/** The type is a function's result, since an alias of its own would lend it the probe's name. */
export function writeProbe(site: ProbeSite, id: number, type: string): Probe {
  let text = site.needsThis ? `\ninterface __tinky${id} { ` : `\ntype __tinky${id} = `;
  const append = (piece: string): Span => {
    text += piece;
    return { start: text.length - piece.length, end: text.length };
  };
  const typeParameters = site.typeParameters.map(({ name, constraint }, index) => {
    append(index === 0 ? "<" : ", ");
    return append(constraint ? `${name.text} extends ${constraint.getText()}` : name.text);
  });
  if (typeParameters.length > 0) append(">");
  const parameters = site.parameters.map(
    (one) =>
      `${one.name.getText()}: (${one.type!.getText()})${one.questionToken ? " | undefined" : ""}`,
  );
  append(`(${parameters.join(", ")})${site.needsThis ? ":" : " =>"} `);
  const typeSpan = append(`(${type}\n)`);
  append(site.needsThis ? " }" : ";");
  return { at: site.at, text, type: typeSpan, typeParameters };
}
