import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { crc32, deflateSync } from "node:zlib";
import fc from "fast-check";
import { encode } from "fast-png";
import { InputError } from "../../backends/common/input_error.ts";
import { paint } from "../dev/testing/fixtures.ts";
import { encodePng } from "./png_encoder.ts";
import { decodePicture } from "./read.ts";

/** Which pass holds each pixel of an 8 by 8 tile, as the PNG specification draws it. */
const PASS_OF = [
  "16462646",
  "77777777",
  "56565656",
  "77777777",
  "36463646",
  "77777777",
  "56565656",
  "77777777",
];
const CHANNELS: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
const range = (length: number) => Array.from({ length }, (_, i) => i);
const word = (value: number) => [24, 16, 8, 0].map((shift) => value >>> shift & 255);
const latin = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));

function chunk(type: string, body: Iterable<number>) {
  const named = Uint8Array.from([...latin(type), ...body]);
  return [...word(named.length - 4), ...named, ...word(crc32(named))];
}

function png(
  size: number[],
  depth: number,
  type: number,
  interlace: number,
  rows: Iterable<number>,
  more: number[] = [],
) {
  return Uint8Array.from([
    ...latin("\x89PNG\r\n\x1a\n"),
    ...chunk("IHDR", [...size.flatMap(word), depth, type, 0, 0, interlace]),
    ...more,
    ...chunk("IDAT", deflateSync(Uint8Array.from(rows))),
    ...chunk("IEND", []),
  ]);
}

function packed(samples: number[], depth: number) {
  const bits = samples.map((sample) => sample.toString(2).padStart(depth, "0")).join("");
  return bits.match(/.{1,8}/g)!.map((byte) => parseInt(byte.padEnd(8, "0"), 2));
}

/** Row `y` uses filter `y % 5`. */
function filtered(rows: number[][], step: number) {
  return rows.flatMap((row, y) => [
    y % 5,
    ...row.map((byte, i) => {
      const [a, b, c] = [row[i - step] ?? 0, rows[y - 1]?.[i] ?? 0, rows[y - 1]?.[i - step] ?? 0];
      const [nearest] = [a, b, c].sort((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q));
      return byte - [0, a, b, (a + b) >> 1, nearest][y % 5] & 255;
    }),
  ]);
}

for (
  const [type, depths] of [[0, [1, 2, 4, 8, 16]], [2, [8, 16]], [3, [1, 2, 4, 8]], [4, [8, 16]], [6, [
    8,
    16,
  ]]] as const
) {
  Deno.test(`PNG colour type ${type} is read at every depth, interlaced or not, with transparency`, () => {
    for (const depth of depths) {
      for (const [width, height, interlace] of [[13, 11, 0], [13, 11, 1], [1, 1, 1], [3, 2, 1]]) {
        const sample = (x: number, y: number, c: number) =>
          (x * x * 7919 + y * 104729 + c * 15013 + (x >> 1)) % 2 ** depth;
        const passes = [...interlace ? "1234567" : "0"].map((pass) =>
          range(height).map((y) =>
            range(width).filter((x) => !interlace || PASS_OF[y % 8][x % 8] === pass)
              .flatMap((x) => range(CHANNELS[type]).map((c) => sample(x, y, c)))
          ).filter((row) => row.length).map((row) => packed(row, depth))
        );
        const entry = (index: number) => [index, 255 - index, index * 3 & 255];
        const palette = type === 3 ? chunk("PLTE", range(2 ** depth).flatMap(entry)) : [];
        const transparency = type < 4 ? chunk("tRNS", new Uint8Array([2, 0, 6, 1][type])) : [];
        const rows = passes.flatMap((pass) => filtered(pass, Math.ceil(depth * CHANNELS[type] / 8)));
        const expected = paint(
          width,
          height,
          (x, y) =>
            type === 3
              ? entry(sample(x, y, 0))
              : range(3).map((c) => Math.round(sample(x, y, type & 2 ? c : 0) * 255 / (2 ** depth - 1))),
        );
        const file = png([width, height], depth, type, interlace, rows, [...palette, ...transparency]);
        assert.deepEqual(
          decodePicture(file),
          expected,
          `${depth} bits, ${width}x${height}, interlace ${interlace}`,
        );
      }
    }
  });
}

const SAMPLE = paint(5, 3, (x, y) => [10 + x * 50, 13 + y * 100, 35 + x * y]);

Deno.test("what fast-png writes is read back", () => {
  assert.deepEqual(decodePicture(encodePng(SAMPLE)), SAMPLE);
  const data = Uint16Array.from(SAMPLE.pixels, (byte) => byte * 257);
  const deep = encode({ width: 5, height: 3, channels: 3, depth: 16, data }, { interlace: "Adam7" });
  assert.deepEqual(decodePicture(deep), SAMPLE);
});

Deno.test("PPM is read in every spelling", () => {
  const binary = (header: string, samples: Iterable<number>) =>
    Uint8Array.from([...latin(header), ...samples]);
  for (
    const file of [
      binary("P6\n5 3\n255\n", SAMPLE.pixels),
      binary("P6 # by a console\r\n5\t3\r\n# more\r\n255\r\n", SAMPLE.pixels),
      binary("P6 5 3 255\r", SAMPLE.pixels),
      binary("P6 5 3 65535 ", [...SAMPLE.pixels].flatMap((byte) => [byte, byte])),
      latin(`P3\r\n5 3\r\n255\r\n${SAMPLE.pixels.join(" \r\n")}`),
    ]
  ) assert.deepEqual(decodePicture(file), SAMPLE);
  assert.deepEqual([...decodePicture(latin("P2 2 1 31 31 10")).pixels], [255, 255, 255, 82, 82, 82]);
  assert.deepEqual([...decodePicture(latin("P5 1 1 255\n\x07")).pixels], [7, 7, 7]);
});

Deno.test("a bad picture is refused with its cause", () => {
  const good = encodePng(SAMPLE);
  const refusals: [Uint8Array, RegExp][] = [
    [new Uint8Array(), /empty/],
    [latin("GIF89a"), /neither a PNG, a BMP nor a PPM/],
    [good.subarray(0, good.length - 20), /cut short/],
    [good.with(45, good[45] ^ 1), /checksum/],
    [png([60000, 60000], 8, 2, 0, [0]), /60000x60000, and the limit is 8192/],
    [png([0, 4], 8, 2, 0, [0]), /no pixels/],
    [png([1, 1], 8, 0, 0, Buffer.alloc(100_000)), /more pixels than its header/],
    [png([2, 2], 8, 0, 0, [0, 1, 2]), /fewer pixels than its header/],
    [png([1, 1], 4, 2, 0, [0, 0, 0]), /no colour type 2 with 4 bits/],
    [png([1, 1], 8, 0, 0, [5, 0]), /no row filter 5/],
    [png([1, 1], 8, 3, 0, [0, 1], chunk("PLTE", [1, 2, 3])), /no entry 1/],
    [latin("P6 99999 99999 255\n"), /limit is 8192/],
    [latin("P6 2 1 255\nabcde"), /cut short/],
    [latin("P3 1 1 15 1 2 16"), /holds 16/],
    [latin("P3 1 1 0 0 0 0"), /largest value is 0/],
    [latin("P3 one 1 255"), /no number at byte 3/],
  ];
  for (const [file, message] of refusals) {
    assert.throws(() => decodePicture(file), { name: "InputError", message });
  }
});

Deno.test("a damaged file gives a whole picture or an InputError", () => {
  const files = fc.constantFrom<Uint8Array>(
    encodePng(SAMPLE),
    latin(`P3 5 3 255 ${SAMPLE.pixels.join(" ")}`),
  );
  const property = fc.property(files, fc.nat(), fc.nat(255), fc.nat(3), (file, at, byte, cut) => {
    try {
      const { width, height, pixels } = decodePicture(
        file.with(at % file.length, byte).subarray(0, file.length - cut),
      );
      return pixels.length === width * height * 3;
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
