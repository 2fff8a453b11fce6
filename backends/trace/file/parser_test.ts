import assert from "node:assert/strict";
import fc from "fast-check";
import { InputError } from "../../common/input_error.ts";
import { encodeTrace } from "../test_support.ts";
import { TraceParser } from "./parser.ts";

function parse(bytes: Uint8Array, pieceBytes: number) {
  const [parser, calls] = [new TraceParser(), []];
  for (let at = 0; at < bytes.length; at += pieceBytes) {
    parser.feed(new Uint8Array(bytes.subarray(at, at + pieceBytes)), (call) => calls.push(call) > 0);
  }
  return { parser, calls };
}

const text = (value: string) => [value.length, ...new TextEncoder().encode(value)];

// deno-fmt-ignore
const BY_HAND = Uint8Array.from([
  5,                                                      // version 5 has no properties
  0, 7, 0, ...text("f"), 2, ...text("a"), ...text("b"),   // thread 7 enters f
  1, 0, 9, 0, 1, ...text("GL_X"), 4, 0x80, 1, 4, 0x80, 1, // a new enum, 128
  1, 1, 10, 0, 1, ...text("BIT"), 2, 3,                   // a new mask, 3
  4, 1, 0, 1, ...text("lib"), 4, 9, 0, 0,                 // a backtrace, and the end
  0, 8, 0,                                                // thread 8 enters f before that returns
  1, 0, 12, 0, ...text("S"), 2, ...text("x"), ...text("y"), 2, 5, 0, 0, 0xc0, 0x3f, // a structure
  1, 1, 14, 7, ...text("five"), 13, 5, 4, 1, 0, 0,        // two forms, and the known backtrace
  1, 1, 2, 9, 0, 3, 2, 0,                                 // it returns the known enum, -2
  1, 0, 2, 15, 2, 65, 66, 0,                              // the first returns a wide string
]);

Deno.test("every kind of value is read, wherever the pieces end", () => {
  for (let pieceBytes = 1; pieceBytes <= BY_HAND.length; pieceBytes++) {
    const { parser, calls } = parse(BY_HAND, pieceBytes);
    assert.deepEqual(calls, [
      { name: "f", args: [[1, 1.5], 5], result: -2, thread: 8, isFake: false },
      { name: "f", args: [128, 3], result: null, thread: 7, isFake: false },
    ]);
    assert.deepEqual([[...parser.enumNames], parser.endsInCall], [[[128, "GL_X"]], false]);
  }
  assert.ok(parse(BY_HAND.subarray(0, -1), 9).parser.endsInCall);
});

Deno.test("a blob may span many pieces, and an address keeps all its bits", () => {
  const call = {
    name: "memcpy",
    args: [2 ** 47 + 1, new Uint8Array(5000).fill(7)],
    result: null,
    thread: 0,
    isFake: true,
  };
  assert.deepEqual(parse(encodeTrace([call]), 64).calls, [call]);
});

Deno.test("damage gives an input error or some calls, and nothing else", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(BY_HAND.length - 1), fc.nat(255)), { minLength: 1 }), (changes) => {
      const bytes = BY_HAND.slice();
      for (const [at, byte] of changes) bytes[at] = byte;
      try {
        parse(bytes, 16);
      } catch (error) {
        assert.ok(error instanceof InputError, error);
      }
    }),
    { numRuns: 2000 },
  );
  assert.throws(() => parse(Uint8Array.of(7, 0), 2), /version 7 of the format/);
  assert.throws(
    () => parse(Uint8Array.of(...BY_HAND, 9), 500),
    /damaged near call 1: there is no event of the kind 9/,
  );
});
