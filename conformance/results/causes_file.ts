/** Checks the `causes` of a `results.json` that is read back. */
import * as v from "valibot";
import { PORTS } from "../../backends/backend.ts";
import { type Cause, type Explaining, HARMS, STORED_SCENE, SYMPTOMS } from "./causes.ts";
import { check, count, difference, excerpt, maybe, text, texts } from "./schema_parts.ts";

/** What a cause has from the exhibit of its first case. */
const shown = {
  scene: maybe(v.pipe(text, v.regex(STORED_SCENE, "expected a path such as causes/NAME.json"))),
  calls: maybe(excerpt),
  c: maybe(text),
  check: maybe(check),
  said: maybe(texts),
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
  alibis: maybe(count),
  isProven: maybe(v.boolean()),
  title: maybe(text),
  failing: maybe(text),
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
