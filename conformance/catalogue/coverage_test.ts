import assert from "node:assert/strict";
import type { Clause } from "../spec/clause.ts";
import { caseWith } from "../dev/testing/fixtures.ts";
import { coverageOf } from "./coverage.ts";

const clause = (id: string, untestable?: string): Clause => ({
  id,
  document: "pgl",
  section: "1",
  rule: "",
  untestable,
});
const NOTHING = { gx: [], pvr: [], pgl: [] };

Deno.test("cases are counted by clause and port", () => {
  const cases = [caseWith([]), caseWith([]), caseWith([], { port: "gx" })];
  const { rows, problems } = coverageOf(
    [clause("pgl/1/rule"), clause("pgl/2/speed", "timing")],
    cases,
    NOTHING,
  );
  assert.deepEqual([rows[0].cases, problems], [{ gx: 1, pvr: 0, pgl: 2 }, []]);
});

Deno.test("gaps and contradictions are problems", () => {
  const problems = (clauses: Clause[], changes = {}) =>
    coverageOf(clauses, [caseWith([], changes)], NOTHING).problems.join();
  const rule = clause("pgl/1/rule");
  assert.match(problems([rule, clause("pgl/2/other")]), /^pgl\/2\/other has no case/);
  assert.match(problems([rule], { needs: ["fog"] }), /^pgl\/1\/rule has no case that runs/);
  assert.match(problems([clause("pgl/1/rules")]), /unknown clause pgl\/1\/rule; did you mean pgl\/1\/rules/);
  assert.match(problems([rule, rule]), /registered twice/);
  assert.match(problems([clause("pgl/1/rule", "timing")]), /marked untestable, and has cases/);
  assert.match(problems([], { clauses: [] }), /names no clause/);
});
