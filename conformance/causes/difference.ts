/** Finds where a fork's decoded stream first departs from the reference backend's. */
import type { DescribedDraw } from "../../backends/stream.ts";
import type { StreamDifference } from "../results/results.ts";

/** Indices of two draws that do the same job. A draw that only one stream has stands alone. */
export type DrawPair = { expected?: number; actual?: number };

/** One fact in which two draws differ. */
export type FactDifference = StreamDifference["facts"][number] & { offset?: number };

/** The value of a fact that only the other draw has. */
export const ABSENT = "nothing";

const NUMBER = /\b([\dA-F]{8}|[\dA-F]{6})\b|-?\b\d+(?:\.\d+)?/g;
const MOST_FACTS = 12;
/** Aligning compares each draw with each. Beyond this many pairs, draws are paired in order. */
const MOST_COMPARISONS = 4096;
/** Leaving two draws unpaired costs more than pairing any two, so only surplus draws stand alone. */
const GAP_COST = 1;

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

/** How one pair differs, if it does in a fact that `matters`. */
export function differenceIn(
  pair: DrawPair,
  expectedDraws: DescribedDraw[],
  actualDraws: DescribedDraw[],
  matters: (fact: FactDifference) => boolean = () => true,
): StreamDifference | undefined {
  const facts = differingFacts(pair, expectedDraws, actualDraws).filter(matters);
  if (!facts.length) return undefined;
  const actual = actualDraws.at(pair.actual ?? Infinity);
  return {
    text: factText(facts[0]),
    key: factKey(facts[0]),
    draw: (pair.actual ?? pair.expected)!,
    summary: (actual ?? expectedDraws[pair.expected!]).summary,
    offset: facts[0].offset ?? actual?.offset,
    facts: facts.slice(0, MOST_FACTS).map(({ name, expected, actual }) => ({ name, expected, actual })),
  };
}

/** The facts in which a pair differs, causes first. A draw that stands alone is one such fact. */
export function differingFacts(
  { expected, actual }: DrawPair,
  expectedDraws: DescribedDraw[],
  actualDraws: DescribedDraw[],
): FactDifference[] {
  if (expected !== undefined && actual !== undefined) {
    return compare(expectedDraws[expected], actualDraws[actual]);
  }
  const name = expected === undefined ? "an extra draw" : "a missing draw";
  return [{ name, expected: `${expectedDraws.length} draws`, actual: String(actualDraws.length) }];
}

/** Equal for differences that look like one bug: a wrong number changes from scene to scene and vertex to vertex. */
export function factKey(fact: FactDifference): string {
  const isNumeric = numbersIn(`${fact.expected} ${fact.actual}`).length > 0;
  return isNumeric ? fact.name.replace(/\b\d+\b/g, "N") : factText(fact);
}

/** Whether the two values differ by no more than another way of rounding: a level of colour, or a hundredth. */
export function isRounding({ name, expected, actual }: FactDifference): boolean {
  if (expected.replace(NUMBER, "N") !== actual.replace(NUMBER, "N")) return false;
  const [wanted, found] = [numbersIn(expected), numbersIn(actual)];
  const isColor = /colour|ambient/.test(name) && !/count|lights/.test(name);
  return wanted.every((value, i) => Math.abs(value - found[i]) <= (isColor ? 2 : 0.01));
}

/** A colour or a checksum in hex counts as its bytes. */
function numbersIn(text: string): number[] {
  return [...text.matchAll(NUMBER)].flatMap(([number, word]) =>
    word ? word.match(/../g)!.map((byte) => parseInt(byte, 16)) : [Number(number)]
  );
}

function factText({ name, expected, actual }: FactDifference): string {
  return `${name}: expected ${expected}, got ${actual}`;
}

function compare(expected: DescribedDraw, actual: DescribedDraw): FactDifference[] {
  const wanted = new Map(expected.facts.map((fact) => [fact.name, fact.value]));
  const found = new Map(actual.facts.map((fact) => [fact.name, fact]));
  const facts = [...new Set([...wanted.keys(), ...found.keys()])].map((name): FactDifference => ({
    name,
    expected: wanted.get(name) ?? ABSENT,
    actual: found.get(name)?.value ?? ABSENT,
    offset: found.get(name)?.offset,
  })).filter((fact) => fact.expected !== fact.actual);
  // A fact that one side lacks follows from one that both have, such as a count or an enable.
  const oneSided = ({ name }: FactDifference): number => Number(!wanted.has(name) || !found.has(name));
  facts.sort((a, b) => oneSided(a) - oneSided(b));
  if (expected.summary !== actual.summary) {
    facts.push({ name: "primitive", expected: expected.summary, actual: actual.summary });
  }
  return facts;
}

/** From 0 for equal draws to 1. */
function unlikeness(a: DescribedDraw, b: DescribedDraw): number {
  return compare(a, b).length / (a.facts.length + b.facts.length + 1);
}
