/** The pieces of a `results.json` that both a result and a cause have. */
import * as v from "valibot";
import { STORED_PICTURE } from "./results.ts";

export const text = v.string();
export const texts = v.array(text);
export const count = v.pipe(v.number(), v.integer(), v.minValue(0));
export const maybe = v.optional;
export const picture = v.pipe(text, v.regex(STORED_PICTURE, "expected a path such as pictures/HEX.png"));

export const check = v.object({
  what: text,
  expected: text,
  actual: text,
  tolerance: maybe(text),
  pixel: maybe(v.object({ x: v.number(), y: v.number() })),
  offset: maybe(v.number()),
  pictures: maybe(v.object({ expected: picture, actual: picture, verdicts: maybe(picture) })),
});

export const difference = v.object({
  text,
  key: text,
  draw: count,
  summary: text,
  offset: maybe(v.number()),
  call: maybe(v.number()),
  facts: v.array(v.object({ name: text, expected: text, actual: text })),
  totalFacts: maybe(count),
});

export const excerpt = v.object({ size: v.tuple([count, count]), first: count, calls: texts, total: count });
