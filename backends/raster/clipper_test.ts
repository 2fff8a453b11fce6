import assert from "node:assert/strict";
import { Clipper, clipPlane, outcode, VIEW_VOLUME } from "./clipper.ts";

function loaded(...vertices: number[][]) {
  const clipper = new Clipper(5);
  clipper.begin();
  for (const vertex of vertices) clipper.add(Float64Array.from(vertex), 0, false);
  return clipper;
}

Deno.test("a corner that is cut off becomes a boundary edge, and the winding is kept", () => {
  const clipper = loaded([0, 0, 0, 1, 10], [2, 0, 0, 1, 20], [0, 1, 0, 1, 40]);
  assert.equal(clipper.clipPolygon(VIEW_VOLUME), 4);
  assert.deepEqual(
    [...clipper.vertices.subarray(0, 20)],
    [[0, 0, 0, 1, 10], [1, 0, 0, 1, 15], [1, 0.5, 0, 1, 30], [0, 1, 0, 1, 40]].flat(),
  );
  assert.deepEqual(clipper.edges.slice(0, 4), [false, true, false, false]);
});

Deno.test("a mask chooses the planes", () => {
  assert.equal(loaded([0, 0, 0, 1, 0], [2, 0, 0, 1, 0], [0, 1, 0, 1, 0]).clipPolygon(VIEW_VOLUME, ~2), 3);
});

Deno.test("a line is cut at both ends", () => {
  const clipper = loaded([-3, 0, 0, 1, 0], [5, 0, 0, 1, 8]);
  assert.equal(clipper.clipLine(VIEW_VOLUME), 2);
  assert.deepEqual([...clipper.vertices.subarray(0, 10)], [-1, 0, 0, 1, 2, 1, 0, 0, 1, 4]);
});

Deno.test("what is outside or not finite leaves nothing", () => {
  for (const x of [9, NaN, Infinity]) {
    assert.equal(loaded([x, 0, 0, 1, 0], [2, 0, 0, 1, 0], [3, 1, 0, 1, 0]).clipPolygon(VIEW_VOLUME), 0);
    assert.equal(loaded([x, 0, 0, 1, 0], [2, 0, 0, 1, 0]).clipLine(VIEW_VOLUME), 0);
  }
});

Deno.test("an outcode has a bit for each plane that a vertex is outside", () => {
  assert.equal(outcode(VIEW_VOLUME, Float64Array.of(2, 0, -2, 1), 0), 0b010010);
  assert.equal(outcode([clipPlane(1, 0, 0, 0, 1)], Float64Array.of(2, -1, 0, 0, 1), 0), 1);
});
