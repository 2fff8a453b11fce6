import assert from "node:assert/strict";
import { glyphCells, glyphContours } from "./glyphs.ts";

const CODES = Array.from({ length: 256 }, (_, code) => code).filter((code) => glyphCells(code));

Deno.test("the 40 glyphs all differ", () => {
  assert.equal(new Set(CODES.map((code) => String(glyphCells(code)))).size, 40);
});

Deno.test("each glyph's contours enclose exactly its ink, holes counting against it", () => {
  for (const code of CODES) {
    const cells = glyphCells(code)!;
    const twiceTheArea = glyphContours(cells)
      .flatMap((loop) => loop.map(([x, y], i) => loop.at(i - 1)![0] * y - x * loop.at(i - 1)![1]))
      .reduce((sum, part) => sum + part, 0);
    assert.equal(twiceTheArea, 2 * cells.length, String.fromCharCode(code));
  }
});
