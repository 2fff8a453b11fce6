/** What a fork is known to get wrong, and what it is known to have. */
import type { Port } from "../../backends/backend.ts";
import { globPattern, isGlob, isOwnCase, isSelected } from "../results/filter.ts";
import {
  type CaseResult,
  FAILING,
  isFailing,
  outcomeOf,
  type RunResults,
  type Status,
} from "../results/results.ts";
import type { Failing, Signature } from "../results/signature.ts";
import { inventoriesOf, type Inventory } from "./inventory.ts";
import { firstReleaseRoster, Roster, type Standing } from "./roster.ts";

/** `flaky` accepts a pass and a failure alike. */
export const EXPECTED_STATUSES = [...FAILING, "flaky"] as const;

/** One line that expects cases to fail. */
export interface BaselineEntry {
  /** A case's id or a glob. */
  pattern: string;
  /** Without it, any way of failing is expected. */
  status?: (typeof EXPECTED_STATUSES)[number];
  /** How the case fails. Without it, the failure may change unseen. */
  signature?: Signature;
  reason: string;
  /** The comment lines above it, which move with it. */
  comments?: string[];
}

/** What a baseline knows beside its failures. */
export interface BaselineFacts {
  inventories?: ReadonlyMap<Port, Inventory>;
  /** A baseline of the first release has none, nor has one that was written by hand. */
  roster?: Roster;
  /** The run that it was made from, where it is a `results.json`. */
  run?: RunResults;
  /** Of the file, by which `merge` knows that shards had the same baseline. */
  digest?: string;
}

/** A baseline file or an earlier run, read. */
export class Baseline implements BaselineFacts {
  readonly inventories: ReadonlyMap<Port, Inventory>;
  readonly roster?: Roster;
  readonly run?: RunResults;
  readonly digest?: string;
  readonly #exact = new Map<string, BaselineEntry>();
  readonly #globs: [RegExp, BaselineEntry][] = [];

  constructor(readonly path: string, readonly entries: readonly BaselineEntry[], facts: BaselineFacts = {}) {
    this.inventories = facts.inventories ?? new Map();
    ({ roster: this.roster, run: this.run, digest: this.digest } = facts);
    for (const entry of entries) {
      if (coversMany(entry)) this.#globs.push([globPattern(entry.pattern), entry]);
      else this.#exact.set(entry.pattern, entry);
    }
    this.#globs.sort(([, a], [, b]) => b.pattern.length - a.pattern.length);
  }

  /** Whether it lacks what later releases record. Their results always say whether `documented` cases ran. */
  get isOfFirstRelease(): boolean {
    return this.run ? this.run.selection.documented === undefined : !this.roster;
  }

  /** The line that speaks for a case: its own, or else the longest glob that matches. */
  entryFor(id: string): BaselineEntry | undefined {
    return this.#exact.get(id) ?? this.#globs.find(([pattern]) => pattern.test(id))?.[1];
  }

  /** How a case is known to fail. A part that is left out may be anything. */
  failureOf(id: string): Partial<Failing> | undefined {
    const entry = this.entryFor(id);
    return entry &&
      { status: entry.status === "flaky" ? undefined : entry.status, signature: entry.signature };
  }

  /** Whether a case ran when the baseline was written, or only existed. Nothing for one that came later. */
  standingOf(id: string): Standing | undefined {
    const standing = (this.roster ?? firstReleaseRoster()).standingOf(id);
    // No release adds a fork's own case, or a whole port.
    const isOfOtherPort = this.inventories.size > 0 && !this.inventories.has(id.split("/")[0] as Port);
    if (standing || isOwnCase(id) || isOfOtherPort) return standing ?? "idle";
    if (!this.run) return undefined;
    const { selection, results } = this.run;
    if (results.length >= selection.cases && selection.cases && isSelected(id, selection)) return undefined;
    // The run says nothing of this case.
    return this.isOfFirstRelease ? firstReleaseRoster().standingOf(id) : "idle";
  }
}

/** Whether a line is a glob or a folder, and not one id. */
export function coversMany({ pattern }: BaselineEntry): boolean {
  return isGlob(pattern) || pattern.endsWith("/");
}

/** Whether a line expects this way of failing. */
export function expects({ status }: BaselineEntry, outcome: Status): boolean {
  return isFailing(outcome) && (status === undefined || status === "flaky" || status === outcome);
}

/** One run's failures are the next run's baseline. */
export function baselineOfRun(path: string, run: RunResults, digest?: string): Baseline {
  const roster = new Roster();
  const entries = run.results.flatMap((result): BaselineEntry[] => {
    const status = result.flaky ? "flaky" : outcomeOf(result);
    roster.set(result.id, standingIn(result));
    if (status !== "flaky" && !isFailing(status)) return [];
    const reason = result.baselineReason ?? `it failed in ${path}`;
    return [{ pattern: result.id, status, signature: result.signature, reason }];
  });
  return new Baseline(path, entries, { inventories: inventoriesOf(run), roster, run, digest });
}

/** A case that lacked one of its captures has not run as a whole. */
export function standingIn(result: CaseResult): Standing {
  const lacksCapture = result.skippedChecks?.some(({ lacks }) => lacks?.includes("picture"));
  return outcomeOf(result) === "skip" || lacksCapture ? "idle" : "ran";
}
