/** Marks the places of mutants in the source, so that one run of the suite shows which cases reach each. */
import type { Mutant } from "./mutants.ts";

/** Text to put in place of `removed` characters. Of two at one place, that of the greater order ends up first. */
interface Splice {
  at: number;
  order: number;
  text: string;
  removed?: number;
}

/**
 * Operators whose mutants bind as tightly as they do. Their probes work out both results, and mark only a
 * difference, which spares a mutant such as `<=` for `<` most of the suite.
 */
const KEEP_THEIR_OPERANDS = new Set(["<", "<=", ">", ">=", "+", "-", "*", "/", "%", "<<", ">>", ">>>"]);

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
  if (!KEEP_THEIR_OPERANDS.has(operator) || mutant.replacement === "") {
    return [{ at: start, order: end, text: `(${note}, ` }, close];
  }
  const value = `l ${operator} r`;
  const compare = `((l, r) => (Object.is(${value}, l ${mutant.replacement} r) || (${note}), ${value}))(`;
  return [
    // Inside any other probe of the same expression, which would take the two operands for one.
    { at: start, order: end - 0.5, text: compare },
    { at: mutant.start, order: -1, text: ",", removed: operator.length },
    close,
  ];
}
