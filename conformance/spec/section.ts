/** A short way to write the clauses of a document that numbers its sections. */
import type { Clause } from "./clause.ts";

/** What a clause says, apart from where it stands. */
export type Statement = Omit<Clause, "id" | "document" | "section">;

/** A statement, its rule alone, or its rule and its ruling. */
type Written = Statement | string | [rule: string, ruling: string];

/** Gives one section's clauses from their short names. Their ids are `DOCUMENT/SECTION/NAME`. */
type Section = (number: string, statements: Record<string, Written>) => Clause[];

/** For the OpenGL specification. */
export const glSection: Section = sectionOf("gl");

/** For the OpenGX paper. */
export const opengxSection: Section = sectionOf("opengx");

/** For any other document. */
export function sectionOf(document: Clause["document"]): Section {
  return (number, statements) =>
    Object.entries(statements).map(([name, written]) => (
      { id: `${document}/${number}/${name}`, document, section: number, ...statementOf(written) }
    ));
}

function statementOf(written: Written): Statement {
  if (typeof written === "string") return { rule: written };
  return Array.isArray(written) ? { rule: written[0], ruling: written[1] } : written;
}
