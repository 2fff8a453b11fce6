import assert from "node:assert/strict";
import { callId, DECLARED_CALLS, decodeCall } from "./calls.ts";

const cullMode = DECLARED_CALLS.find(({ name }) => name === "GX_SetCullMode")!;

function record(id: number, word: number) {
  const view = new DataView(new ArrayBuffer(12));
  view.setUint32(4, id);
  view.setUint32(8, word);
  return view;
}

Deno.test("no two GX calls share an id", () => {
  assert.equal(new Set(DECLARED_CALLS.map(callId)).size, DECLARED_CALLS.length);
});

Deno.test("a record gives its call and arguments", () => {
  assert.deepEqual(decodeCall(record(callId(cullMode), 2)), { prototype: cullMode, args: [2] });
});

Deno.test("a call compiled with other parameters is refused", () => {
  const older = { ...cullMode, parameters: [{ ...cullMode.parameters[0], type: "float" as const }] };
  assert.throws(() => decodeCall(record(callId(older), 2)), /another version of the GX kit/);
});
