import assert from "node:assert/strict";
import { translateFile } from "./files.ts";

Deno.test("a function that takes a float, or calls another, is refused by name", () => {
  const refusal = (body) =>
    /error\("(.*)"\)\)\)/.exec(translateFile(`.globl _f\n_f:\n${body}\nrts\nnop`))?.[1];
  assert.match(refusal("fmov fr5, fr0"), /float argument in fr5$/);
  assert.match(refusal("jsr @r4"), /instruction jsr$/);
  assert.equal(refusal("fmov @r4, fr5\nfmov fr5, fr0"), undefined);
});
