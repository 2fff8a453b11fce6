/** The look-ups that the views of a run share. */
import type { Cause } from "../../../results/causes.ts";
import type { CaseResult } from "../../../results/results.ts";
import type { Clause } from "../../../spec/clause.ts";
import type { RunPage } from "./data.ts";

/** A cause, with the name that the overview gives it. */
export interface NamedCause {
  cause: Cause;
  item: string;
  /** Counted from 1. What is not implemented has none. */
  rank?: number;
}

/** A run's page, indexed. */
export interface Report extends RunPage {
  resultOf: Map<string, CaseResult>;
  clauseOf: Map<string, Clause>;
  /** In the order of the overview. */
  causes: NamedCause[];
  /** By a case's id. */
  causeOf: Map<string, NamedCause>;
}

/** Indexes a run's page. */
export function reportOf(page: RunPage): Report {
  const causes: NamedCause[] = [
    ...page.bugs.map((cause, i) => ({ cause, item: `cause-${i + 1}`, rank: i + 1 })),
    ...page.missing.flatMap(({ cause }, i) => cause ? [{ cause, item: `missing-${i + 1}` }] : []),
  ];
  return {
    ...page,
    resultOf: new Map(page.run.results.map((result) => [result.id, result])),
    clauseOf: new Map(Object.entries(page.run.clauses)),
    causes,
    causeOf: new Map(causes.flatMap((named) => named.cause.cases.map((id) => [id, named]))),
  };
}

/** The first part of a case's id. */
export function portOf({ id }: CaseResult): string {
  return id.split("/")[0];
}

/** What a case is about: `lighting` for `gx/gl/lighting/...`, and `gx/render` for `gx/render/...`. */
export function topicOf({ id }: CaseResult): string {
  const [port, folder, next] = id.split("/");
  return folder === "gl" ? next : `${port}/${folder}`;
}
