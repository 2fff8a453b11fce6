import assert from "node:assert/strict";
import { encode } from "fast-png";
import { writeAtomically } from "../files.ts";
import { flat, paint, scratch } from "../dev/testing/fixtures.ts";
import { comparePictures, verdictsOf } from "./compare.ts";
import { diffPaths } from "./folder_diff.ts";
import { encodePng } from "./png_encoder.ts";
import { readPicture } from "./read.ts";

const EXACT = { levels: 0, percent: 0 };

Deno.test("a comparison gives each pixel's verdict and the worst pixel", () => {
  const actual = paint(
    3,
    2,
    (x, y) => [[9, 9, 9], [9, 11, 9], [6, 9, 9], [9, 9, 9], [9, 9, 14], [9, 9, 9]][y * 3 + x],
  );
  const expected = paint(3, 2, () => [9, 9, 9]);
  assert.deepEqual(comparePictures(expected, actual, 2), { wrong: 2, largest: 5, pixel: { x: 1, y: 1 } });
  assert.deepEqual(verdictsOf(expected, actual, 2), Uint8Array.of(1, 1, 2, 1, 2, 1));
});

Deno.test("a difference in any one byte is found, whatever the size and alignment", () => {
  for (let width = 1; width <= 13; width++) {
    for (let at = 0; at < 3 * width; at++) {
      const pixels = new Uint8Array(3 * width + 3).subarray(at % 4).subarray(0, 3 * width).fill(
        1,
        at,
        at + 1,
      );
      const { wrong, pixel } = comparePictures(paint(width, 1, () => [0, 0, 0]), {
        width,
        height: 1,
        pixels,
      });
      assert.deepEqual([wrong, pixel.x], [1, Math.floor(at / 3)]);
    }
  }
});

Deno.test("folders are paired by name, across formats and spellings of an accent", async () => {
  using folder = scratch();
  const files = {
    "a/caf\u00e9.png": encodePng(paint(1, 1, () => [1, 2, 3])),
    "b/cafe\u0301.PPM": "P3 1 1 255 1 2 3",
    "a/deep/changed.png": encodePng(flat(0, 0, 0)),
    "b/deep/changed.png": encodePng(paint(8, 4, (x, y) => [0, x === 5 && y === 2 ? 9 : 0, 0])),
    "a/gone.png": encodePng(flat(1, 1, 1)),
    "b/new.png": encodePng(flat(2, 2, 2)),
    "b/._new.png": "litter",
    "a/size.png": encodePng(paint(2, 3, () => [0, 0, 0])),
    "b/size.png": encodePng(paint(3, 2, () => [0, 0, 0])),
  };
  for (const [name, contents] of Object.entries(files)) writeAtomically(`${folder.path}/${name}`, contents);
  const { entries } = await diffPaths(`${folder.path}/a`, `${folder.path}/b`, EXACT, `${folder.path}/out`);
  assert.deepEqual(entries.map(({ status }) => status), ["same", "changed", "missing", "new", "changed"]);
  assert.match(entries[1].detail!, /1 of 32 pixels.*\(5, 2\) expected \(0, 0, 0\), got \(0, 9, 0\)/);
  assert.match(entries[4].detail!, /expected 2x3, got 3x2/);
  assert.deepEqual(readPicture(`${folder.path}/out/${entries[3].pictures!.actual}`), flat(2, 2, 2));
  assert.deepEqual(
    readPicture(`${folder.path}/out/${entries[1].pictures!.verdicts}`),
    paint(8, 4, (x, y) => x === 5 && y === 2 ? [255, 0, 0] : [64, 64, 64]),
  );

  const statusWithin = async (levels: number, percent: number) =>
    (await diffPaths(`${folder.path}/a/deep`, `${folder.path}/b/deep`, { levels, percent })).entries[0]
      .status;
  assert.deepEqual([await statusWithin(8, 0), await statusWithin(9, 0)], ["changed", "same"]);
  assert.deepEqual([await statusWithin(0, 3), await statusWithin(0, 3.125)], ["changed", "same"]);
});

Deno.test("nothing to compare is an error, not a match", async () => {
  using folder = scratch();
  await assert.rejects(diffPaths(folder.path, folder.path, EXACT), /holds a PNG or PPM/);
  await assert.rejects(diffPaths(folder.path, import.meta.filename!, EXACT), /two pictures or two folders/);
  await assert.rejects(diffPaths(`${folder.path}/absent`, folder.path, EXACT), /absent: no such file/);
});

Deno.test("a cut picture costs only its own entry, and a difference in alpha alone gets a note", async () => {
  using folder = scratch();
  const rgba = (alpha: number) =>
    encode({ width: 2, height: 1, data: Uint8Array.of(1, 2, 3, 255, 1, 2, 3, alpha) });
  const rgb = encodePng(paint(2, 1, () => [1, 2, 3]));
  const pairs = { alpha: [rgb, rgba(9)], cut: [rgb, rgb.subarray(0, 40)], opaque: [rgb, rgba(255)] };
  for (const [name, [a, b]] of Object.entries(pairs)) {
    writeAtomically(`${folder.path}/a/${name}.png`, a);
    writeAtomically(`${folder.path}/b/${name}.png`, b);
  }
  const { entries } = await diffPaths(`${folder.path}/a`, `${folder.path}/b`, EXACT);
  assert.deepEqual(entries.map(({ status }) => status), ["same", "unreadable", "same"]);
  assert.match(entries[0].detail!, /alpha of 1 pixel differs/);
  assert.match(entries[1].detail!, /b\/cut\.png/);
  assert.equal(entries[2].detail, undefined);
  await assert.rejects(diffPaths(`${folder.path}/a/cut.png`, `${folder.path}/b/cut.png`, EXACT), /cut\.png/);
});
