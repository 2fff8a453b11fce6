/** Puts first the cases that are likeliest to catch a change, since a trial stops at the first that does. */
import type { CaseAddress } from "./child.ts";

/** Each word in common with the hint moves a case this many times nearer to the front. */
const WORD_WEIGHT = 5;

/** Words are compared by their starts, so that "lights" meets "lighting". */
const STEM_LETTERS = 5;

/**
 * Takes the tables in turn, because neighbours tend to catch the same faults, and favours the cases whose
 * ids share words with `hint`.
 */
export function likeliestFirst<T extends CaseAddress>(cases: readonly T[], hint: string): T[] {
  const wanted = stemsOf(hint);
  const scored = cases.map((one) => ({ one, words: stemsOf(one.id).intersection(wanted).size }));
  const tables = Map.groupBy(scored, ({ one: { id } }) => id.slice(0, id.lastIndexOf("/")));
  const ranked = [...tables.values()].flatMap((rows) =>
    rows.sort((a, b) => b.words - a.words)
      .map(({ one, words }, place) => ({ one, rank: (place + 1) / WORD_WEIGHT ** words }))
  );
  return ranked.sort((a, b) => a.rank - b.rank).map(({ one }) => one);
}

function stemsOf(text: string): Set<string> {
  const words = text.replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase().match(/[a-z][a-z\d]{2,}/g) ?? [];
  return new Set(words.map((word) => word.slice(0, STEM_LETTERS)));
}
