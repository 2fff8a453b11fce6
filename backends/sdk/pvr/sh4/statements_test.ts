import assert from "node:assert/strict";
import { translateAssembly } from "./statements.ts";

Deno.test("what is not SH4 code is left as it is", () => {
  const source = [
    `extern int scanf(const char *, ...) __asm__ ("" "__isoc99_scanf");`,
    `const char *text = "asm(\\"fsrra %0\\")"; char quote = '"';`,
    `void barrier(void) { __asm__ __volatile__("" ::: "memory"); }`,
    `# 7 "asm(1).c"`,
  ].join("\n");
  assert.equal(translateAssembly(source), source);
});

Deno.test("an instruction or operand that has no translation is refused by name", () => {
  const refusal = (statement: string) =>
    /error\("(.*)"\)\)\)/.exec(translateAssembly(`{ ${statement}; }`))?.[1];
  assert.match(refusal(`asm("ldtlb")`)!, /instruction ldtlb$/);
  assert.match(refusal(`if (a) asm("sleep")`)!, /instruction sleep$/);
  assert.match(refusal(`asm("fadd dr0, dr2")`)!, /operand dr0 of fadd$/);
  assert.match(refusal(`asm("bt elsewhere")`)!, /branch to elsewhere$/);
  assert.match(refusal(`asm("mov.l %0, r1" :: "m>"(x))`)!, /operand/);
});

Deno.test("lines and line markers stay where they were", () => {
  const lines = translateAssembly(`{ asm("fsrra %0"\n# 9 "x.h" 3\n : "+f"(x)\n);\nnext();`).split("\n");
  assert.deepEqual(lines.slice(1), [`# 9 "x.h" 3`, "", ";", "next();"]);
});
