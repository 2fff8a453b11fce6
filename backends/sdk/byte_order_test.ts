import assert from "node:assert/strict";
import { GL } from "../api/gl_enums.ts";
import { swapBytes, untypedLayout } from "./byte_order.ts";

function swapped(call: string, args: Record<string, number>, length: number, start = 0) {
  const bytes = Uint8Array.from({ length }, (_, i) => i);
  swapBytes(bytes, untypedLayout(call, (name) => args[name]), start);
  return [...bytes];
}

Deno.test("what is swapped follows from the call's type", () => {
  assert.deepEqual(swapped("glDrawElements", { type: GL.UNSIGNED_BYTE }, 4), [0, 1, 2, 3]);
  assert.deepEqual(swapped("glTexImage2D", { type: GL.UNSIGNED_SHORT_5_6_5 }, 5), [1, 0, 3, 2, 4]);
  assert.deepEqual(swapped("glVertexPointer", { type: GL.DOUBLE, stride: 0 }, 8), [7, 6, 5, 4, 3, 2, 1, 0]);
});

Deno.test("an odd stride and offset are followed", () => {
  assert.deepEqual(swapped("glVertexPointer", { type: GL.SHORT, stride: 3 }, 7, 1), [0, 2, 1, 3, 5, 4, 6]);
});

Deno.test("the colour bytes of an interleaved array keep their order", () => {
  const bytes = swapped("glInterleavedArrays", { format: GL.C4UB_V2F, stride: 0 }, 16);
  assert.deepEqual(bytes, [0, 1, 2, 3, 7, 6, 5, 4, 11, 10, 9, 8, 12, 13, 14, 15]);
});
