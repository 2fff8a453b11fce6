import assert from "node:assert/strict";
import { scratch } from "../testing/fixtures.ts";
import { Journal } from "./journal.ts";

const isCaught = ({ status }) => status === "failed";
const standing = (journal) => ["a", "b", "c", "d"].map((name) => journal.earlier(name, isCaught)?.status);

Deno.test("a run goes on from a journal that a kill cut short, and a retry keeps only catches", () => {
  using folder = scratch();
  const path = `${folder.path}/journal`;
  const first = new Journal("source", path);
  first.add("a", { status: "failed", by: "case" });
  first.add("b", { status: "survived" });
  first.add("c", { status: "killed" });
  Deno.writeTextFileSync(path, '{"name":"d","sour', { append: true });

  const second = new Journal("source", path);
  assert.deepEqual(standing(second), ["failed", "survived", undefined, undefined]);
  second.add("d", { status: "failed", by: "case" });
  assert.deepEqual(standing(new Journal("source", path, true)), ["failed", undefined, undefined, "failed"]);
});

Deno.test("a file that is not a journal is refused", () => {
  using folder = scratch();
  Deno.writeTextFileSync(`${folder.path}/notes`, "my notes\n");
  assert.throws(() => new Journal("source", `${folder.path}/notes`), /notes: line 1 is not an entry/);
});
