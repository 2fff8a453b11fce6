/**
 * What every report says, in the order in which it says it. The terminal, the Markdown summary, JUnit and the
 * page all read this, so they cannot disagree. The page runs it in the browser. Nothing here is escaped.
 */
import type { Cause, Harm } from "../results/causes.ts";
import { type CaseResult, type Drift, DRIFTS, type RunResults } from "../results/results.ts";
import { failuresOf, having, isBaselineLoose } from "../results/summary.ts";
import { counted } from "../results/words.ts";
import { likelyCauses } from "./likely_causes.ts";

/** A run, sorted for reading. */
export interface Outline {
  /** The causes that are bugs, the most important first. */
  bugs: Cause[];
  missing: MissingFeature[];
  /** The cause of each failure, by the case's id. */
  causeOf: Map<string, Cause>;
  resultOf: Map<string, CaseResult>;
  /** How the run differs from its baseline or from the fork before, the worst first. */
  changes: Listed[];
  /** Results that fail nothing but are worth a look. */
  warnings: Listed[];
  /** The skips that no missing feature accounts for, by reason, the most first. */
  skips: Listed[];
}

/** Results that stand under one heading. */
export interface Listed {
  title: string;
  /** A word for what they are, by which the page colours and finds them. */
  kind: Drift["kind"] | "fixed" | "flaky" | "advisory" | "known" | "skip";
  results: CaseResult[];
}

/** Something that the backend does not have at all. */
export interface MissingFeature {
  title: string;
  /** What the probe saw, where a probe found it. */
  evidence?: string;
  /** Where it was found by cases that failed. */
  cause?: Cause;
  /** The cases that fail or are skipped for lack of it. */
  results: CaseResult[];
}

/** What each harm is called. */
export const HARM_NAMES: Record<Harm, string> = {
  "stream": "broken stream",
  "crash": "crash or hang",
  "picture": "wrong picture",
  "value": "wrong value",
  "error-check": "error check",
  "not-implemented": "not implemented",
};

/** Sorts a run for its reports. */
export function outlineOf(run: RunResults): Outline {
  const resultOf = new Map(run.results.map((result) => [result.id, result]));
  const causes = causesOf(run, resultOf);
  const missing = missingFeatures(run, causes, resultOf);
  const accounted = new Set(missing.flatMap(({ results }) => results));
  const skips = having(run.results, "skip").filter((result) => !accounted.has(result));
  return {
    bugs: causes.filter(({ harm }) => harm !== "not-implemented"),
    missing,
    causeOf: new Map(causes.flatMap((cause) => cause.cases.map((id) => [id, cause]))),
    resultOf,
    changes: changesOf(run),
    warnings: warningsOf(run),
    skips: [...Map.groupBy(skips, ({ reason }) => reason ?? "no reason given")]
      .map(([title, results]): Listed => ({ title, kind: "skip", results }))
      .sort((a, b) => b.results.length - a.results.length),
  };
}

/** The run's own causes, and after them likely ones for any failure that they leave out. */
function causesOf(run: RunResults, resultOf: Map<string, CaseResult>): Cause[] {
  const found = (run.causes ?? [])
    .map((cause) => ({ ...cause, cases: cause.cases.filter((id) => resultOf.has(id)) }))
    .filter(({ cases }) => cases.length > 0);
  const explained = new Set(found.flatMap(({ cases }) => cases));
  return [...found, ...likelyCauses(run, failuresOf(run.results).filter(({ id }) => !explained.has(id)))];
}

function missingFeatures(
  run: RunResults,
  causes: Cause[],
  resultOf: Map<string, CaseResult>,
): MissingFeature[] {
  const skips = having(run.results, "skip");
  const probed = run.backends.flatMap(({ port, notImplemented = {} }) =>
    Object.entries(notImplemented).map(([feature, evidence]) => ({
      title: run.backends.length > 1 ? `${feature} (${port})` : feature,
      evidence,
      results: skips.filter(({ id, lacks }) => id.startsWith(`${port}/`) && lacks?.includes(feature)),
    }))
  );
  const failing = causes.filter(({ harm }) => harm === "not-implemented").map((cause) => ({
    title: cause.title,
    cause,
    results: cause.cases.map((id) => resultOf.get(id)!),
  }));
  // A feature that no selected case needs is no news in a run of a few cases.
  const needed = probed.filter(({ results }) => results.length > 0);
  return [...failing, ...needed.sort((a, b) => b.results.length - a.results.length)];
}

function changesOf({ results, baseline }: RunResults): Listed[] {
  const record = baseline?.before ? "before the change" : "the baseline";
  const titles: Record<Drift["kind"], string> = {
    worse: `Worse than ${record}`,
    changed: `Failing differently, and no worse${baseline?.strict ? ", which fails under --strict" : ""}`,
    new: "New cases that fail, which the baseline does not have yet",
    outdated: "Baseline lines that need writing again",
  };
  const drifted = DRIFTS.map((kind): Listed => ({
    title: titles[kind],
    kind,
    results: results.filter(({ drift }) => drift?.kind === kind),
  }));
  const fixed: Listed = {
    title: baseline?.before ? "Fixed by the change" : "Unexpected passes",
    kind: "fixed",
    results: having(results, "unexpected-pass"),
  };
  return [...drifted, fixed].filter(({ results }) => results.length > 0);
}

function warningsOf({ results }: RunResults): Listed[] {
  const warned = having(results, "warn").filter(({ drift }) => !drift);
  const lists: Listed[] = [
    {
      title: "Flaky: failed, then passed when run again",
      kind: "flaky",
      results: warned.filter(({ flaky }) => flaky),
    },
    {
      title: "Advisory, which never fails a run",
      kind: "advisory",
      results: warned.filter(({ flaky }) => !flaky),
    },
  ];
  return lists.filter(({ results }) => results.length > 0);
}

/** What there is to say about a result in a list, in one line. */
export function remarkOn({ drift, reason, status }: CaseResult): string {
  if (status === "unexpected-pass") return "";
  return (drift?.kind === "new" ? reason : undefined) ?? drift?.text ?? reason ?? "";
}

/** Such as "12 cases skipped". */
export function costOf({ cause, results }: MissingFeature): string {
  return `${counted(results.length, "case")} ${cause ? "failed" : "skipped"}`;
}

/** A sentence for when the search for causes did not reach every failure. */
export function budgetNote({ explaining }: RunResults): string | undefined {
  if (!explaining?.untried) return undefined;
  const { budget, plays, untried } = explaining;
  const left = `${counted(untried, "failure")} grouped by likeness only`;
  if (budget === 0) return `The search for causes was off, which leaves ${left}.`;
  if (plays === 0) return `No scene was played to find causes, which leaves ${left}.`;
  if (plays < budget) return `The search for causes could not try them all, and left ${left}.`;
  return `The search for causes used up its budget of ${counted(budget, "play")}, and left ${left}. ` +
    "Raise --budget, or run fewer cases.";
}

/** Such as "Ran 20 of 40 cases (shard 1/2) on gx in 1.5 s". */
export function scopeOf(
  { results, selection: { cases, shard }, backends, milliseconds }: RunResults,
): string {
  const part = results.length < cases ? `${results.length} of ` : "";
  const sharded = shard ? ` (shard ${shard.index}/${shard.count})` : "";
  const names = [...new Set(backends.map(({ name }) => name))].join(", ");
  const seconds = (milliseconds / 1000).toFixed(1);
  return `Ran ${part}${
    counted(Math.max(cases, results.length), "case")
  }${sharded} on ${names} in ${seconds} s`;
}

/** A sentence for a run that fails under `--strict`, though no case may have failed. */
export function strictNote(run: RunResults): string | undefined {
  if (!run.baseline?.strict || !isBaselineLoose(run)) return undefined;
  return run.baseline.before
    ? "The change alters how some cases fail, which fails under --strict."
    : "The baseline could be tighter, which fails under --strict.";
}
