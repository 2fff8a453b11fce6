/** Checks the `causes` of a `results.json` that is read back. */
import * as v from "valibot";
import { PORTS } from "../../backends/backend.ts";
import { type Cause, type Explaining, HARMS, STORED_SCENE } from "./causes.ts";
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
});

/** The schema of `causes`. */
export const CAUSES: v.GenericSchema<unknown, Cause[]> = v.array(v.object({
  title: text,
  cases: v.pipe(texts, v.nonEmpty()),
  scene: maybe(v.pipe(text, v.regex(STORED_SCENE, "expected a path such as causes/NAME.json"))),
  key: text,
  port: v.picklist(PORTS),
  harm: v.picklist(HARMS),
  tried: v.boolean(),
  clause: maybe(text),
  calls: maybe(v.object({ size: v.tuple([count, count]), first: count, calls: texts, total: count })),
  culprits: maybe(v.array(count)),
  c: maybe(text),
  check: maybe(check),
  workaround: maybe(text),
  difference: maybe(difference),
  source: maybe(v.object({ place: maybe(text), functions: texts })),
  moreFollow: maybe(texts),
}));

/** The schema of `explaining`. */
export const EXPLAINING: v.GenericSchema<unknown, Explaining> = v.object({
  budget: count,
  plays: count,
  untried: count,
});
