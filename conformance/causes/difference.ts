/** Compares two decoded streams, draw by draw and fact by fact. */
import type { DrawNote, Observation } from "../../backends/backend.ts";
import type { DescribedDraw, DrawFact } from "../../backends/stream.ts";
import { hardwareOf } from "../judge/subject.ts";
import type { StreamDifference } from "../results/results.ts";

/** Indices of two draws that do the same job. A draw that only one stream has stands alone. */
export type DrawPair = { expected?: number; actual?: number };

/** One fact in which two draws differ. One of them may not have it at all. */
export interface FactDifference {
  name: string;
  expected?: DrawFact;
  actual?: DrawFact;
}

/** The draws of the two streams. */
export type Sides = Record<keyof DrawPair, DescribedDraw[]>;

const MOST_FACTS = 12;
/** Aligning compares each draw with each. Beyond this many pairs, draws are paired in order. */
const MOST_COMPARISONS = 4096;
/** Leaving two draws unpaired costs more than pairing any two, so only surplus draws stand alone. */
const GAP_COST = 1;

/**
 * The first difference between the streams of two builds of one fork. With a pixel, the draw that wrote it
 * in either build is looked at first.
 */
export async function firstDifference(
  before: Observation,
  after: Observation,
  pixel?: { x: number; y: number },
): Promise<StreamDifference | undefined> {
  const [old, fresh] = [before.stream, after.stream];
  if (!old || !fresh) return undefined;
  const hardware = await hardwareOf(fresh.port);
  const sides = { expected: hardware.describe(old), actual: hardware.describe(fresh) };
  const pairs = alignDraws(sides.expected, sides.actual);
  const [wrote, writes] = [old, fresh].map((stream) =>
    pixel && hardware.lastDrawAt(stream, pixel.x, pixel.y)
  );
  const behindPixel = pairs.filter(({ expected, actual }) =>
    expected === (wrote ?? -1) || actual === (writes ?? -1)
  );
  for (const pair of [...behindPixel.reverse(), ...pairs]) {
    const facts = differingFacts(pair, sides);
    if (!facts.length) continue;
    const difference = differenceOf(pair, sides, facts, after.draws),
      [{ name, expected, actual }] = difference.facts;
    return { ...difference, text: `${name}: was ${expected}, now ${actual}` };
  }
  return undefined;
}

/** Pairs the draws in order, leaving out those of the longer stream that have the least like them. */
export function alignDraws(expected: DescribedDraw[], actual: DescribedDraw[]): DrawPair[] {
  const [rows, columns] = [expected.length, actual.length];
  if (rows === columns || rows * columns > MOST_COMPARISONS) {
    return Array.from({ length: Math.max(rows, columns) }, (_, i) => ({
      expected: i < rows ? i : undefined,
      actual: i < columns ? i : undefined,
    }));
  }
  // cost[i][j] is that of the best alignment of what follows expected[i] and actual[j].
  const cost = Array.from({ length: rows + 2 }, () => new Float64Array(columns + 2).fill(Infinity));
  const paired = (i: number, j: number): number =>
    i < rows && j < columns ? unlikeness(expected[i], actual[j]) + cost[i + 1][j + 1] : Infinity;
  for (let i = rows; i >= 0; i--) {
    for (let j = columns; j >= 0; j--) {
      const unpaired = GAP_COST + Math.min(cost[i + 1][j], cost[i][j + 1]);
      cost[i][j] = i === rows && j === columns ? 0 : Math.min(paired(i, j), unpaired);
    }
  }
  const pairs: DrawPair[] = [];
  for (let i = 0, j = 0; i < rows || j < columns;) {
    if (cost[i][j] === paired(i, j)) pairs.push({ expected: i++, actual: j++ });
    else pairs.push(cost[i + 1][j] <= cost[i][j + 1] ? { expected: i++ } : { actual: j++ });
  }
  return pairs;
}

/** The facts in which a pair differs, causes first. A draw that stands alone is one such fact. */
export function differingFacts({ expected, actual }: DrawPair, sides: Sides): FactDifference[] {
  if (expected !== undefined && actual !== undefined) {
    return compare(sides.expected[expected], sides.actual[actual]);
  }
  const name = expected === undefined ? "an extra draw" : "a missing draw";
  const counts = { expected: `${sides.expected.length} draws`, actual: String(sides.actual.length) };
  return [{ name, expected: { name, value: counts.expected }, actual: { name, value: counts.actual } }];
}

/** Some of a pair's differences as a report shows them. `notes` are those of the actual stream. */
export function differenceOf(
  pair: DrawPair,
  sides: Sides,
  differences: FactDifference[],
  notes: readonly DrawNote[] = [],
): StreamDifference {
  const draw = sides.actual.at(pair.actual ?? Infinity);
  const facts = differences.slice(0, MOST_FACTS).map(({ name, expected, actual }) => ({
    name,
    expected: expected?.value ?? "nothing",
    actual: actual?.value ?? "nothing",
  }));
  const text = `${facts[0].name}: expected ${facts[0].expected}, got ${facts[0].actual}`;
  const { kind } = differences[0].expected ?? differences[0].actual!;
  return {
    text,
    key: kind === "setting" ? text : seriesOf(differences[0]),
    draw: (pair.actual ?? pair.expected)!,
    summary: (draw ?? sides.expected[pair.expected!]).summary,
    offset: differences[0].actual?.offset ?? draw?.offset,
    call: draw && callAt(notes, draw.offset),
    facts,
    totalFacts: differences.length > MOST_FACTS ? differences.length : undefined,
  };
}

/** The name that a fact shares with its like, such as the colours of all the vertices. */
export function seriesOf({ name, expected, actual }: FactDifference): string {
  return (expected ?? actual)?.series ?? name;
}

/** Whether two values differ by no more than another way of rounding: two levels of colour, or a thousandth. */
export function isRounding({ expected, actual }: FactDifference): boolean {
  const [wanted, found] = [expected?.numbers, actual?.numbers];
  if (!wanted || wanted.length !== found?.length) return false;
  return wanted.every((value, i) =>
    Math.abs(value - found[i]) <= (expected?.kind === "color" ? 2 : 0.001 * Math.max(1, Math.abs(value)))
  );
}

/** The scene's call behind an offset. Notes are in the order of the calls, which on PVR is not that of the stream. */
export function callAt(notes: readonly DrawNote[], offset: number): number | undefined {
  return notes.toSorted((a, b) => a.offset - b.offset).findLast((note) => note.offset <= offset)?.call;
}

function compare(expected: DescribedDraw, actual: DescribedDraw): FactDifference[] {
  const [wanted, found] = [expected, actual].map(({ facts }) =>
    new Map(facts.map((fact) => [fact.name, fact]))
  );
  const facts = [...new Set([...wanted.keys(), ...found.keys()])]
    .map((name): FactDifference => ({ name, expected: wanted.get(name), actual: found.get(name) }))
    .filter((fact) => fact.expected?.value !== fact.actual?.value);
  // A fact that one side lacks follows from one that both have, such as a count or an enable.
  const oneSided = (fact: FactDifference): number => Number(!fact.expected || !fact.actual);
  facts.sort((a, b) => oneSided(a) - oneSided(b));
  if (facts.length || expected.summary === actual.summary) return facts;
  const name = "primitive";
  return [{ name, expected: { name, value: expected.summary }, actual: { name, value: actual.summary } }];
}

/** From 0 for equal draws to 1. */
function unlikeness(a: DescribedDraw, b: DescribedDraw): number {
  return compare(a, b).length / (a.facts.length + b.facts.length + 1);
}
