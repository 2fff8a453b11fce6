/** What a fork is known to get wrong, and what it is known to have. */
import type { Port } from "../../backends/backend.ts";
import { globPattern, isGlob } from "../results/filter.ts";
import { FAILING, isFailing, outcomeOf, type RunResults, type Status } from "../results/results.ts";

/** `flaky` accepts a pass and a failure alike. */
export const EXPECTED_STATUSES = [...FAILING, "flaky"] as const;

/** One line that expects cases to fail. */
export interface BaselineEntry {
  /** A case's id or a glob. */
  pattern: string;
  /** Without it, any way of failing is expected. */
  status?: (typeof EXPECTED_STATUSES)[number];
  reason: string;
  /** The comment lines above it, which move with it. */
  comments?: string[];
}

/** What a port's backend had when the baseline was written. A later loss is a regression. */
export interface Inventory {
  /** Capabilities. */
  has: Set<string>;
  /** Functions and kinds of evidence. They cannot be listed in advance, so the missing ones are. */
  lacks: Set<string>;
}

/** A baseline file or an earlier run, read. */
export class Baseline {
  readonly #exact = new Map<string, BaselineEntry>();
  readonly #globs: [RegExp, BaselineEntry][] = [];

  /** `passed` is known only from an earlier run. */
  constructor(
    readonly path: string,
    readonly entries: readonly BaselineEntry[],
    readonly inventories: ReadonlyMap<Port, Inventory> = new Map(),
    readonly passed?: ReadonlySet<string>,
  ) {
    for (const entry of entries) {
      if (coversMany(entry)) this.#globs.push([globPattern(entry.pattern), entry]);
      else this.#exact.set(entry.pattern, entry);
    }
    this.#globs.sort(([, a], [, b]) => b.pattern.length - a.pattern.length);
  }

  /** The line that speaks for a case: its own, or else the longest glob that matches. */
  entryFor(id: string): BaselineEntry | undefined {
    return this.#exact.get(id) ?? this.#globs.find(([pattern]) => pattern.test(id))?.[1];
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
export function baselineOfRun(path: string, { results }: RunResults): Baseline {
  const entries = results.flatMap((result): BaselineEntry[] => {
    const status = result.flaky ? "flaky" : outcomeOf(result);
    if (status !== "flaky" && !isFailing(status)) return [];
    return [{ pattern: result.id, status, reason: result.baselineReason ?? `it failed in ${path}` }];
  });
  const passed = results.filter((result) => outcomeOf(result) === "pass").map(({ id }) => id);
  return new Baseline(path, entries, new Map(), new Set(passed));
}
