import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { paint } from "../dev/testing/fixtures.ts";
import { fitCapture } from "./fit_capture.ts";
import { decodePicture } from "./read.ts";

const color = (x: number, y: number) => [x % 256, y % 256, (x * y) % 256];

Deno.test("a frame is found in a whole screen, and at any whole scale", () => {
  for (const [width, height] of [[32, 32], [320, 240]]) {
    const frame = paint(width, height, color);
    const magnified = (x: number, y: number) => color(x >> 1, y >> 1);
    const captures = [
      paint(640, 480, color),
      paint(640, 528, color),
      paint(2 * width, 2 * height, magnified),
    ];
    for (const capture of captures) assert.deepEqual(fitCapture(capture, [width, height]), frame);
    assert.equal(fitCapture(paint(100, 60, color), [width, height]), undefined);
  }
  assert.deepEqual(fitCapture(paint(1280, 960, (x, y) => color(x >> 1, y >> 1)), [8, 8]), paint(8, 8, color));
});

/** A bitmap of two rows, each padded to four bytes. `table` is its masks or its palette. */
function bmp(depth: number, rows: number[][], { table = [], compression = 0, height = 2 } = {}) {
  const head = Buffer.alloc(54 + 4 * table.length);
  head.write("BM");
  for (
    const [at, value] of [[10, head.length], [14, 40], [18, 2], [22, height], [28, depth], [30, compression]]
  ) {
    head.writeInt32LE(value, at);
  }
  table.forEach((word, index) => head.writeUInt32LE(word, 54 + 4 * index));
  return Buffer.concat([
    head,
    ...rows.map((row) => Buffer.from([...row, 0, 0, 0].slice(0, row.length + 3 & ~3))),
  ]);
}

Deno.test("a BMP is read at each depth, either way up", () => {
  const wanted = Uint8Array.of(255, 0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0);
  const table = [0xff0000, 0x00ff00, 0x0000ff, 0];
  const files = [
    bmp(24, [[255, 0, 0, 0, 0, 0], [0, 0, 255, 0, 255, 0]]),
    bmp(32, [[0, 0, 255, 9, 0, 255, 0, 9], [255, 0, 0, 9, 0, 0, 0, 9]], { height: -2 }),
    bmp(16, [[0x1f, 0, 0, 0], [0, 0x7c, 0xe0, 3]]),
    bmp(16, [[0x1f, 0, 0, 0], [0, 0xf8, 0xe0, 7]], { compression: 3, table: [0xf800, 0x7e0, 0x1f] }),
    bmp(8, [[2, 3], [0, 1]], { table }),
    bmp(4, [[0x23], [0x01]], { table }),
  ];
  for (const file of files) assert.deepEqual(decodePicture(file), { width: 2, height: 2, pixels: wanted });
  assert.throws(() => decodePicture(files[0].subarray(0, 60)), /cut short/);
  assert.throws(() => decodePicture(bmp(8, [], { compression: 1 })), /compressed/);
});
