/** Marks the places of mutants in the source, so that one run of the suite shows which cases reach each. */
import type { Mutant } from "./mutants.ts";

/** Each file's text, with every mutant's expression preceded by a note of its index in `mutants`. */
export function withProbes(mutants: readonly Mutant[], read: (file: string) => string): Map<string, string> {
  const byFile = Map.groupBy(mutants.entries(), ([, mutant]) => mutant.file);
  return new Map([...byFile].map(([file, entries]) => {
    const insertions = entries.flatMap(([index, { expression: { start, end } }]) => [
      { at: start, order: end, text: `(globalThis.reachedProbes[${index}] = 1, ` },
      { at: end, order: Infinity, text: ")" },
    ]);
    // From the back, so that offsets stay true. Of two that start together, the wider ends up outside.
    insertions.sort((a, b) => b.at - a.at || (a.order === b.order ? 0 : a.order - b.order));
    const insert = (text: string, { at, text: added }: typeof insertions[number]): string =>
      text.slice(0, at) + added + text.slice(at);
    return [file, insertions.reduce(insert, read(file))];
  }));
}
