import assert from "node:assert/strict";
import { bufferStoresOf } from "./buffer_layouts.ts";
import { sceneOf } from "./testdata/support.ts";

const counting = (length) => Uint8Array.from({ length }, (_, i) => i);

/** What a big-endian driver is given of the bytes 0, 1, 2..., in a buffer that these calls go on to use. */
function ordered(length, calls, target = "GL_ARRAY_BUFFER") {
  const scene = sceneOf([["glBindBuffer", target, 1], [
    "glBufferData",
    target,
    length,
    null,
    "GL_STATIC_DRAW",
  ], ...calls]);
  const bytes = counting(length);
  bufferStoresOf(scene).get(1).swapWritten(bytes, 0, 1);
  return [...bytes];
}

const enable = (...arrays) => arrays.map((array) => ["glEnableClientState", `GL_${array}_ARRAY`]);
const DRAW = ["glDrawArrays", "GL_POINTS", 0, 1];

Deno.test("interleaved arrays each get their own order", () => {
  const calls = [["glVertexPointer", 2, "GL_SHORT", 8, 0], ["glColorPointer", 4, "GL_UNSIGNED_BYTE", 8, 4]];
  assert.deepEqual(
    ordered(16, [...calls, ...enable("VERTEX", "COLOR"), DRAW]),
    [1, 0, 3, 2, 4, 5, 6, 7, 9, 8, 11, 10, 12, 13, 14, 15],
  );
});

Deno.test("an array ends where the next one starts", () => {
  const calls = [["glVertexPointer", 2, "GL_FLOAT", 0, 0], ["glTexCoordPointer", 2, "GL_SHORT", 0, 8]];
  assert.deepEqual(
    ordered(12, [...calls, ...enable("VERTEX", "TEXTURE_COORD"), DRAW]),
    [3, 2, 1, 0, 7, 6, 5, 4, 9, 8, 11, 10],
  );
});

Deno.test("indices are ordered as far as the draw reads them, and a disabled array counts for nothing", () => {
  const draw = ["glDrawElements", "GL_POINTS", 2, "GL_UNSIGNED_SHORT", 2];
  assert.deepEqual(ordered(8, [draw], "GL_ELEMENT_ARRAY_BUFFER"), [0, 1, 3, 2, 5, 4, 6, 7]);
  assert.deepEqual(ordered(4, [["glVertexPointer", 2, "GL_SHORT", 0, 0], DRAW]), [0, 1, 2, 3]);
});

Deno.test("bytes that are written again take the order of the draws still to come", () => {
  const scene = sceneOf([
    ["glBindBuffer", "GL_ARRAY_BUFFER", 1],
    ["glBufferData", "GL_ARRAY_BUFFER", 4, null, "GL_STATIC_DRAW"],
    ...enable("VERTEX"),
    ["glVertexPointer", 2, "GL_FLOAT", 0, 0],
    DRAW,
    ["glBufferSubData", "GL_ARRAY_BUFFER", 0, 4, [0, 0, 0, 0]],
    ["glVertexPointer", 2, "GL_SHORT", 0, 0],
    DRAW,
  ]);
  const store = bufferStoresOf(scene).get(5), first = counting(4), second = counting(4);
  store.swapWritten(first, 0, 1);
  store.swapWritten(second, 0, 5);
  assert.deepEqual([...first, ...second], [3, 2, 1, 0, 1, 0, 3, 2]);
});
