/** Marks the places of mutants in the source, so that one run of the suite shows which cases reach each. */
import type { Mutant } from "./mutants.ts";

/** Text to put in place of `removed` characters. Of two at one place, that of the greater order ends up first. */
interface Splice {
  at: number;
  order: number;
  text: string;
  removed?: number;
}

/** Each file's text, with a note of each mutant's index in `mutants` where that mutant could matter. */
export function withProbes(mutants: readonly Mutant[], read: (file: string) => string): Map<string, string> {
  const byFile = Map.groupBy(mutants.entries(), ([, mutant]) => mutant.file);
  return new Map([...byFile].map(([file, entries]) => {
    const original = read(file);
    const splices = entries.flatMap(([index, mutant]) => probe(index, mutant, original));
    // From the back, so that offsets stay true.
    splices.sort((a, b) => b.at - a.at || (a.order === b.order ? 0 : a.order - b.order));
    const apply = (text: string, { at, text: added, removed = 0 }: Splice): string =>
      text.slice(0, at) + added + text.slice(at + removed);
    return [file, splices.reduce(apply, original)];
  }));
}

function probe(index: number, mutant: Mutant, text: string): Splice[] {
  const { start, end } = mutant.expression, note = `globalThis.reachedProbes[${index}] = 1`;
  const close = { at: end, order: Infinity, text: ")" };
  const operator = text.slice(mutant.start, mutant.end);
  if (!/^[<>]=?$/.test(operator)) return [{ at: start, order: end, text: `(${note}, ` }, close];
  // A comparison's mutant matters only where both sides are equal, which most cases never bring about.
  const compare = `((l, r) => (l <= r && l >= r && (${note}), l ${operator} r))(`;
  return [
    { at: start, order: end, text: compare },
    { at: mutant.start, order: -1, text: ",", removed: operator.length },
    close,
  ];
}
