import assert from "node:assert/strict";
import fc from "fast-check";
import { doubleArea, type RasterRules, TriangleSetup } from "./triangle.ts";

type Corners = [number, number, number, number, number, number];
const CENTRED: RasterRules = { grid: 16, sample: 0.5, valueSample: 0.5, horizontalEdge: "low-y" };

function covered(rules: RasterRules, corners: Corners) {
  const setup = new TriangleSetup(rules);
  Object.assign(setup.bounds, { left: 1, right: 9, lowY: 0, highY: 8 });
  const count = setup.scan(...corners);
  const pixels = [];
  for (let n = 0; n < 3 * count; n += 3) {
    for (let x = setup.spans[n + 1]; x < setup.spans[n + 2]; x++) pixels.push(`${x},${setup.spans[n]}`);
  }
  return pixels;
}

/** The fill rule stated another way: nudge the sample right, and far less in y, then test it strictly. */
function coveredByNudging(rules: RasterRules, [x0, y0, x1, y1, x2, y2]: Corners) {
  const pixels = [];
  for (let y = 0; y < 8; y++) {
    for (let x = 1; x < 9; x++) {
      const sx = x + rules.sample + 2 ** -14;
      const sy = y + rules.sample + (rules.horizontalEdge === "low-y" ? 1 : -1) * 2 ** -26;
      const sides = [[x0, y0, x1, y1], [x1, y1, x2, y2], [x2, y2, x0, y0]]
        .map(([ax, ay, bx, by]) => Math.sign(doubleArea(ax, ay, bx, by, sx, sy)));
      if (Math.abs(sides[0] + sides[1] + sides[2]) === 3) pixels.push(`${x},${y}`);
    }
  }
  return pixels;
}

Deno.test("spans agree with the edge functions under every rule", () => {
  const half = fc.integer({ min: -4, max: 22 }).map((n) => n / 2);
  const corners = fc.tuple(half, half, half, half, half, half);
  const edge = fc.constantFrom("low-y" as const, "high-y" as const);
  fc.assert(
    fc.property(corners, edge, fc.constantFrom(0.5, 9 / 16), (corners, horizontalEdge, sample) => {
      const rules = { ...CENTRED, sample, horizontalEdge };
      assert.deepEqual(covered(rules, corners), coveredByNudging(rules, corners));
    }),
    { seed: 1, numRuns: 1500 },
  );
});

Deno.test("corners move to the grid", () => {
  assert.ok(covered(CENTRED, [2.52, 0, 2.52, 8, 8, 0]).includes("2,0"));
  assert.ok(!covered({ ...CENTRED, grid: 256 }, [2.52, 0, 2.52, 8, 8, 0]).includes("2,0"));
});

Deno.test("any coordinates stay within the bounds", () => {
  const any = fc.oneof(fc.double(), fc.integer({ min: -9, max: 9 }));
  fc.assert(
    fc.property(fc.tuple(any, any, any, any, any, any), (corners) => {
      for (const pixel of covered(CENTRED, corners)) assert.match(pixel, /^[1-8],[0-7]$/);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

Deno.test("a plane gives the value at a pixel's sample point", () => {
  const setup = new TriangleSetup(CENTRED);
  Object.assign(setup.bounds, { right: 9, highY: 9 });
  setup.scan(1, 1, 5, 1, 1, 9);
  const plane = new Float64Array(3);
  const value = (x: number, y: number) => 7 + 2 * x - 3 * y;
  setup.plane(value(1, 1), value(5, 1), value(1, 9), plane, 0);
  assert.deepEqual([...plane], [value(0.5, 0.5), 2, -3]);
});
