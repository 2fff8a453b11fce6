import assert from "node:assert/strict";
import type { Observation, Port } from "../../backends/backend.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import type { Expectation } from "../case.ts";
import * as expect from "./mod.ts";

/** Red above blue on the left, black on the right. */
const picture = { width: 2, height: 2, pixels: Uint8Array.of(255, 0, 0, 0, 0, 0, 0, 0, 250, 0, 0, 0) };
const black = { width: 2, height: 2, pixels: new Uint8Array(12) };
const scene: Scene = { format: 1, size: [2, 2], calls: [] };

function run(expectation: Expectation, seen: Partial<Observation> = {}, port: Port = "pgl", other = picture) {
  return expectation.check({ picture, ...seen }, { id: "test", port, others: [{ picture: other }] });
}

Deno.test("row 0 is at the bottom unless the origin is the picture's", () => {
  assert.equal(run(expect.pixelIs("", [0, 1], [1, 0, 0])), undefined);
  assert.equal(run(expect.pixelIs("", [0, 0], [1, 0, 0], { origin: "picture" })), undefined);
  assert.deepEqual(expect.colorAt(picture, 0, 1), [1, 0, 0]);
});

Deno.test("a failure names the worst pixel, its channels and the tolerance", () => {
  const mismatch = run(expect.regionIs("", [0, 0, 2, 1], [0, 0, 0.2]))!;
  assert.equal(mismatch.expected, "RGB (0, 0, 51) at window (0, 0), which is pixel (0, 1) from the top left");
  assert.equal(mismatch.actual, "RGB (0, 0, 250): blue is 199 too high; 2 of 2 compared pixels are wrong");
  assert.equal(mismatch.tolerance, "1 of 255: one step of an 8-bit frame");
  assert.deepEqual(mismatch.pixel, { x: 0, y: 1 });
  assert.deepEqual([...mismatch.pictures!.verdicts], [0, 0, 2, 2]);
});

Deno.test("the tolerance follows the port's bit depth, and terms add up", () => {
  const blue = expect.pixelIs("", [0, 0], [0, 0, 1]);
  assert.match(run(blue, {}, "gx")!.actual, /blue is 5 too low/);
  assert.equal(run(blue, {}, "pvr"), undefined);
  assert.deepEqual(expect.limitOf([expect.frameStep, expect.opaqueTexelStep], "gx").steps, [10, 6, 10]);
  assert.deepEqual(expect.limitOf([expect.alphaTexelStep, expect.roundings(2, "")], "pvr").steps, [
    19,
    19,
    19,
  ]);
  assert.deepEqual(expect.limitOf([expect.sampleOffset(0.1)], "gx").steps, [5, 5, 5]);
});

Deno.test("an expectation that compares nothing, or holds NaN, is an error of the case", () => {
  assert.throws(() => run(expect.pictureIs("", () => undefined)), /compares no pixel/);
  assert.throws(() => run(expect.pictureIs("", [NaN, 0, 0])), /NaN/);
});

Deno.test("two scenes match, differ, or are both blank", () => {
  assert.equal(run(expect.samePicture("", scene)), undefined);
  assert.match(run(expect.samePicture("", scene), {}, "pgl", black)!.actual, /red is 255 too high/);
  assert.match(run(expect.samePicture("", scene), { picture: black }, "pgl", black)!.actual, /all over/);
  assert.match(
    run(expect.samePicture("", scene), {}, "pgl", { ...black, width: 4, height: 1 })!.expected,
    /4x1/,
  );
  assert.equal(run(expect.differentPicture("", scene), {}, "pgl", black), undefined);
  assert.ok(run(expect.differentPicture("", scene)));
});

Deno.test("recorded values are compared element by element", () => {
  const returns = { one: [3], list: [1, 2.01, 9], error: 0x501 };
  assert.equal(run(expect.returned("", "one", 3), { returns }), undefined);
  assert.equal(
    run(expect.returned("", "list", [1, 2, undefined], { within: 0.1, reason: "" }), { returns }),
    undefined,
  );
  assert.match(run(expect.returned("", "list", [1, 2, 9]), { returns })!.actual, /element 1 is 2.01, not 2/);
  assert.match(run(expect.returned("", "list", [1]), { returns })!.actual, /3 elements, not 1/);
  assert.match(run(expect.returned("", "absent", 1), { returns })!.actual, /nothing was recorded/);
  assert.equal(run(expect.errorIs("GL_INVALID_ENUM"), { returns })!.actual, "GL_INVALID_VALUE");
  assert.equal(run(expect.errorIs("GL_INVALID_VALUE"), { returns }), undefined);
  assert.ok(run(expect.returnedSatisfies("", "error", "zero", (value) => value === 0), { returns }));
});

Deno.test("diagnostics are found by kind and pattern", () => {
  const diagnostics = [{ kind: "misuse" as const, message: "no flags", call: 4 }];
  assert.equal(run(expect.diagnosed("", "misuse", /flags/), { diagnostics }), undefined);
  assert.equal(
    run(expect.diagnosed("", "misuse", /count/), { diagnostics })!.actual,
    "misuse at call 4: no flags",
  );
  assert.ok(run(expect.notDiagnosed("", "misuse"), { diagnostics }));
  assert.equal(run(expect.notDiagnosed("", "stream"), { diagnostics }), undefined);
});

Deno.test("a fact of the stream is decoded and compared", () => {
  const stream = { port: "gx" as const, size: scene.size, fifo: Uint8Array.of(7), memory: [] };
  const first = (wanted: number) =>
    expect.streamFactIs("", "gx", wanted, ({ fifo }) => ({ value: fifo[0], offset: 0 }));
  assert.equal(run(first(7), { stream }), undefined);
  assert.deepEqual(run(first(8), { stream }), { expected: "8", actual: "7", offset: 0 });
  assert.equal(run(first(7))!.actual, "no stream");
});

Deno.test("a wrong value says how many of its elements are wrong", () => {
  const mismatch = expect.returned("", "a", [1, 2, 3, undefined]).check({ returns: { a: [1, 5, 6, 7] } }, {});
  assert.deepEqual(mismatch.extent, { wrong: 2 });
});

Deno.test("an unknown port has no tolerance", () => {
  assert.throws(() => expect.frameStep("n64"), /no tolerance is known for the port "n64"/);
});
