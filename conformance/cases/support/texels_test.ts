import assert from "node:assert/strict";
import { range } from "./names.ts";
import { complement, saturated, speckled } from "./texels.ts";

const texelsOf = (width, height, at) =>
  range(width * height).map((i) => at(i % width, Math.floor(i / width)));
const inThirds = (color) => color.map((channel) => Math.round(3 * channel)).join();

Deno.test("a block of a speckled image and of its complement has just two colours between them", () => {
  for (const seed of range(20)) {
    const image = speckled(16, 8, seed);
    for (const [left, bottom] of texelsOf(4, 2, (x, y) => [4 * x, 4 * y])) {
      const colors = [image, complement(image)].flatMap(({ at }) =>
        texelsOf(4, 4, (x, y) => at(left + x, bottom + y))
      );
      assert.equal(new Set(colors.map(inThirds)).size, 2);
    }
  }
});

Deno.test("no shift, flip or transposition leaves an image as it was", () => {
  const moves = [
    (x, y) => [7 - x, y],
    (x, y) => [x, 7 - y],
    (x, y) => [y, x],
    ...texelsOf(8, 8, (dx, dy) => (x, y) => [(x + dx) % 8, (y + dy) % 8]).slice(1),
  ];
  for (const { at } of range(8).flatMap((seed) => [speckled(8, 8, seed), saturated(8, 8, seed)])) {
    for (const move of moves) {
      assert.notDeepEqual(texelsOf(8, 8, (x, y) => at(...move(x, y))), texelsOf(8, 8, at));
    }
  }
});
