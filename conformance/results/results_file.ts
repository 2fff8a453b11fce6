/** Reads a `results.json` back. It may have been edited, or come from another machine. */
import { join } from "node:path";
import * as v from "valibot";
import { PORTS } from "../../backends/backend.ts";
import { DIAGNOSTICS, parseWith } from "../../backends/external/validate.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { decodeText } from "../../backends/common/text.ts";
import { isFolder, readInput } from "../files.ts";
import { DOCUMENTS } from "../spec/clause.ts";
import { CAUSES, EXPLAINING } from "./causes_file.ts";
import { DRIFTS, LEVELS, type RunResults, STATUSES } from "./results.ts";
import { check, count, difference, excerpt, maybe, picture, text, texts } from "./schema_parts.ts";

const status = v.picklist(STATUSES);
const hex = v.pipe(text, v.hexadecimal());
const signature = v.object({
  basis: hex,
  checks: v.array(
    v.object({
      check: v.pipe(text, v.regex(/^[\w-]+$/)),
      digest: hex,
      wrong: maybe(count),
      error: maybe(count),
    }),
  ),
});

const failure = v.object({
  checks: v.pipe(v.array(check), v.nonEmpty()),
  totalChecks: maybe(count),
  diagnostics: DIAGNOSTICS,
  picture: maybe(picture),
  draw: maybe(v.object({
    index: count,
    summary: text,
    offset: count,
    call: maybe(v.number()),
    facts: v.array(v.object({ name: text, value: text, offset: maybe(v.number()) })),
  })),
  difference: maybe(difference),
});

/** Only `id` and `status` are needed of a result, so that other tools can write a baseline this way. */
const result = v.object({
  id: text,
  status,
  clauses: maybe(texts, []),
  level: maybe(v.picklist(LEVELS), "required"),
  milliseconds: maybe(v.number(), 0),
  reason: maybe(text),
  lacks: maybe(texts),
  skippedChecks: maybe(v.array(v.object({ what: text, reason: text, lacks: maybe(texts) }))),
  flaky: maybe(v.boolean()),
  dependsOnOrder: maybe(v.boolean()),
  signature: maybe(signature),
  needs: maybe(texts),
  drift: maybe(v.object({ kind: v.picklist(DRIFTS), text, check: maybe(text) })),
  before: maybe(
    v.object({ status, reason: maybe(text), picture: maybe(picture), difference: maybe(difference) }),
  ),
  crashedIn: maybe(count),
  crashedAt: maybe(text),
  picture: maybe(picture),
  outcome: maybe(status),
  baselineReason: maybe(text),
  stderr: maybe(text),
  failure: maybe(failure),
  scene: maybe(excerpt),
});

const clause = v.object({
  id: text,
  document: v.picklist(Object.keys(DOCUMENTS) as (keyof typeof DOCUMENTS)[]),
  section: text,
  rule: text,
  ruling: maybe(text),
});

const backend = v.object({
  name: text,
  port: v.picklist(PORTS),
  capabilities: texts,
  notImplemented: maybe(v.record(text, text)),
  build: maybe(text),
});

const selection = v.object({
  filters: texts,
  skips: maybe(texts),
  documented: maybe(v.boolean()),
  cases: count,
  digest: text,
  shard: maybe(v.object({ index: count, count })),
});

const RUN: v.GenericSchema<unknown, RunResults> = v.object({
  format: v.literal(1),
  backends: maybe(v.array(backend), []),
  selection: maybe(selection, { filters: [], cases: 0, digest: "" }),
  rerun: maybe(text, "triptych run"),
  milliseconds: maybe(v.number(), 0),
  causes: maybe(CAUSES),
  explaining: maybe(EXPLAINING),
  problems: maybe(texts),
  baseline: maybe(
    v.object({
      path: text,
      before: maybe(v.boolean()),
      digest: maybe(text),
      strict: v.boolean(),
      stale: texts,
    }),
  ),
  results: v.array(result),
  clauses: maybe(v.record(text, clause), {}),
});

/** The results file that a path stands for: itself, or the one in that folder. */
export function resultsPath(path: string): string {
  return isFolder(path) ? join(path, "results.json") : path;
}

/** Reads a `results.json`, or the one in a folder. */
export function readResults(path: string): RunResults {
  return readInput(resultsPath(path), (bytes) => parseResults(decodeText(bytes)));
}

/** Checks the text of a `results.json`. */
export function parseResults(json: string): RunResults {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    throw new InputError(`not valid JSON: ${(error as Error).message}`);
  }
  return parseWith(RUN, value, (problem) => new InputError(`not a results file: ${problem}`));
}
