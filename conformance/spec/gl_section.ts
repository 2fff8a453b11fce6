/** A short way to write the clauses of the OpenGL specification. */
import type { Clause } from "./clause.ts";

/** One section's clauses, from their short names and their rules. A rule may come with a ruling. */
export function section(
  number: string,
  rules: Record<string, string | [rule: string, ruling: string]>,
): Clause[] {
  return Object.entries(rules).map(([name, text]) => ({
    id: `gl/${number}/${name}`,
    document: "gl",
    section: number,
    ...typeof text === "string" ? { rule: text } : { rule: text[0], ruling: text[1] },
  }));
}
