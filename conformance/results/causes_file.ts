/** Checks the `causes` of a `results.json` that is read back. */
import * as v from "valibot";
import { PORTS } from "../../backends/backend.ts";
import { type Cause, type Explaining, HARMS, STORED_SCENE, SYMPTOMS } from "./causes.ts";
import { STORED_PICTURE } from "./results.ts";

const text = v.string();
const texts = v.array(text);
const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const maybe = v.optional;
const picture = v.pipe(text, v.regex(STORED_PICTURE, "expected a path such as pictures/HEX.png"));

const check = v.object({
  what: text,
  expected: text,
  actual: text,
  tolerance: maybe(text),
  pixel: maybe(v.object({ x: v.number(), y: v.number() })),
  offset: maybe(v.number()),
  pictures: maybe(v.object({ expected: picture, actual: picture, verdicts: maybe(picture) })),
});

const difference = v.object({
  text,
  key: text,
  draw: count,
  summary: text,
  offset: maybe(v.number()),
  call: maybe(v.number()),
  facts: v.array(v.object({ name: text, expected: text, actual: text })),
  totalFacts: maybe(count),
});

/** What a cause has from the exhibit of its first case. */
const shown = {
  scene: maybe(v.pipe(text, v.regex(STORED_SCENE, "expected a path such as causes/NAME.json"))),
  calls: maybe(v.object({ size: v.tuple([count, count]), first: count, calls: texts, total: count })),
  c: maybe(text),
  check: maybe(check),
  difference: maybe(difference),
  source: maybe(v.object({ place: maybe(text), functions: texts })),
};

/** The schema of `causes`. */
export const CAUSES: v.GenericSchema<unknown, Cause[]> = v.array(v.object({
  title: text,
  cases: v.pipe(texts, v.nonEmpty()),
  key: text,
  port: v.picklist(PORTS),
  harm: v.picklist(HARMS),
  tried: v.boolean(),
  clause: maybe(text),
  ...shown,
  culprits: maybe(v.array(count)),
  workaround: maybe(text),
  lacks: maybe(text),
  moreFollow: maybe(texts),
}));

const suspect = v.object({
  feature: text,
  weight: v.pipe(v.number(), v.minValue(0), v.maxValue(1)),
  topic: maybe(text),
  isContext: maybe(v.boolean()),
  title: maybe(text),
  countedAs: maybe(text),
  workaround: maybe(text),
  moreFollow: maybe(v.boolean()),
});

const evidence = v.object({
  id: text,
  tried: v.boolean(),
  symptom: v.picklist(SYMPTOMS),
  suspects: v.pipe(v.array(suspect), v.nonEmpty()),
  size: count,
  needs: texts,
  subject: maybe(text),
  isBadCall: maybe(v.boolean()),
  isIgnored: maybe(v.boolean()),
  exhibit: maybe(v.object({
    ...shown,
    failing: text,
    suspects: v.array(v.object({ feature: text, calls: v.array(count), imitation: maybe(text) })),
  })),
});

/** The schema of `explaining`. */
export const EXPLAINING: v.GenericSchema<unknown, Explaining> = v.object({
  budget: count,
  plays: count,
  untried: count,
  evidence: maybe(v.array(evidence)),
  passing: maybe(
    v.array(v.object({ port: v.picklist(PORTS), features: texts, cases: v.array(v.array(count)) })),
  ),
});
