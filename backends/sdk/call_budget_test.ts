import assert from "node:assert/strict";
import { CallBudget } from "./call_budget.ts";

Deno.test("a call that sends without end is stopped, by time or by size, and the next one starts afresh", () => {
  const budget = new CallBudget(0.01);
  let records = 0;
  while (budget.spend(0)) records++;
  assert.ok(records > 2000);
  budget.restart();
  assert.ok(budget.spend(200 << 20));
  assert.ok(!budget.spend(200 << 20));
});
