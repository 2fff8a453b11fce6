/** The text of `docs/rulings.md`. The clauses hold the rulings, so that a failure can print its own. */
import { type Clause, DOCUMENTS } from "../spec/clause.ts";

const INTRODUCTION = `# Rulings

Where a document is wrong or silent, the suite has to decide. It does so in this order:

1. A specific statement counts above a general one, and both above an example.
2. A limit that a port documents on purpose counts above OpenGL.
3. OpenGL counts above an accident in a port's code.
4. Where no source answers, every defensible result passes, or the case is advisory.

The rulings come from reading the documents and the ports' sources, and none was tried on a console. This page is the output of \`triptych coverage --rulings\`; to change it, change the clause in \`conformance/spec/\`.`;

/** Each document's rulings, and its statements that no case can check. */
export function rulingsPage(clauses: readonly Clause[]): string {
  const chapters = Object.entries(DOCUMENTS).flatMap(([document, title]) => {
    const own = clauses.filter((clause) => clause.document === document);
    const rulings = entries(own, ({ ruling }) => ruling);
    const untestable = entries(own, ({ untestable }) => untestable);
    return [`## ${title}`, rulings, untestable && `### What no case can check\n\n${untestable}`];
  });
  return [INTRODUCTION, ...chapters].filter(Boolean).join("\n\n");
}

/** One item for each remark. It quotes the rule where it concerns one clause, and lists them where several. */
function entries(clauses: Clause[], remarkOf: (clause: Clause) => string | undefined): string {
  const groups = Map.groupBy(clauses.filter(remarkOf), remarkOf);
  return [...groups].map(([remark, group]) => {
    const sections = [...new Set(group.map(({ section }) => section))].join("; ");
    const ids = group.map(({ id }) => `\`${id}\``).join(", ");
    const rule = group.length === 1 ? `: ${group[0].rule}` : "";
    return `- **${sections}**, ${ids}${rule}\n  - ${remark}`;
  }).join("\n");
}
