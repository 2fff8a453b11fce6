/** Clauses against the cases that check them. */
import type { Port } from "../../backends/backend.ts";
import type { Capability } from "../../backends/capabilities/capabilities.ts";
import { didYouMean } from "../../backends/common/suggest.ts";
import type { Case } from "../case.ts";
import type { Clause } from "../spec/clause.ts";
import { prepare } from "./needs.ts";

/** How many cases check a clause on each port. */
export interface ClauseCoverage {
  clause: Clause;
  cases: Record<Port, number>;
}

/** The table, and everything that is wrong with it. */
export interface Coverage {
  rows: ClauseCoverage[];
  problems: string[];
}

/** A case counts only where its port's reference backend runs it: one that is always skipped checks nothing. */
export function coverageOf(
  clauses: readonly Clause[],
  cases: readonly Case[],
  capabilities: Record<Port, readonly Capability[]>,
): Coverage {
  const rows = new Map<string, ClauseCoverage>();
  const problems: string[] = [];
  for (const clause of clauses) {
    if (rows.has(clause.id)) problems.push(`the clause ${clause.id} is registered twice`);
    rows.set(clause.id, { clause, cases: { gx: 0, pvr: 0, pgl: 0 } });
  }
  for (const testCase of cases) {
    const runs = !("lacks" in prepare(testCase, capabilities[testCase.port]));
    if (!testCase.clauses.length) problems.push(`${testCase.id} names no clause`);
    for (const id of testCase.clauses) {
      const row = rows.get(id);
      if (!row) problems.push(`${testCase.id} names the unknown clause ${id}${didYouMean(id, rows.keys())}`);
      else if (runs) row.cases[testCase.port]++;
    }
  }
  for (const row of rows.values()) {
    const { id, untestable } = row.clause;
    if (!isChecked(row) && !untestable) {
      problems.push(`${id} has no case that runs, and no reason why it cannot have one`);
    }
    if (isChecked(row) && untestable) problems.push(`${id} is marked untestable, and has cases`);
  }
  return { rows: [...rows.values()], problems };
}

/** Whether any case checks the clause. */
export function isChecked({ cases }: ClauseCoverage): boolean {
  return Object.values(cases).some((count) => count > 0);
}
