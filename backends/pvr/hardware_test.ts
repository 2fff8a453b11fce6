import assert from "node:assert/strict";
import fc from "fast-check";
import type { PvrStream } from "../stream.ts";
import { flatBackground } from "./format/background.ts";
import { floatToWord } from "../common/bit_fields.ts";
import { Register } from "./format/registers.ts";
import { pvrHardware } from "./hardware.ts";

const OPAQUE = [0x80840002, 0x80000000, 0x20800000, 0];
const TRANSLUCENT = [0x82840002, 0x80000000, 0x94900000, 0];
const END = [0];

function vertex(x: number, y: number, color: number, last = false) {
  return [last ? 0xf0000000 : 0xe0000000, ...[x, y, 1].map(floatToWord), 0, 0, color];
}

function triangle(side: number, color: number, ended = true) {
  return [vertex(0, 0, color), vertex(side, 0, color), vertex(0, side, color, ended)];
}

function streamOf(blocks: number[][]): PvrStream {
  const words = new Uint32Array(8 * blocks.length);
  blocks.forEach((block, n) => words.set(block, 8 * n));
  return { port: "pvr", size: [8, 8], ta: new Uint8Array(words.buffer), ...flatBackground(0xff0000ff, 0) };
}

const TWO_LISTS = streamOf([
  TRANSLUCENT,
  ...triangle(4, 0x8000ff00),
  END,
  OPAQUE,
  ...triangle(8, 0xffff0000),
  END,
]);

function factsOf(stream: PvrStream, draw = 0) {
  return Object.fromEntries(pvrHardware.describe(stream)[draw].facts.map(({ name, value }) => [name, value]));
}

Deno.test("a pixel leads to the last draw that changed it", () => {
  const at = (x: number, y: number) => pvrHardware.lastDrawAt(TWO_LISTS, x, y);
  assert.deepEqual([at(0, 0), at(5, 0), at(7, 7), at(8, 0)], [0, 1, undefined, undefined]);
});

Deno.test("a draw has only the facts that bear on it", () => {
  assert.deepEqual(pvrHardware.describe(TWO_LISTS).map(({ offset, summary }) => [offset, summary]), [
    [0, "1 strip, 3 vertices, TRANSLUCENT list"],
    [160, "1 strip, 3 vertices, OPAQUE list"],
  ]);
  const [translucent, opaque] = [factsOf(TWO_LISTS), factsOf(TWO_LISTS, 1)];
  assert.equal(translucent["source blend factor"], "SOURCE_ALPHA");
  assert.equal(translucent["depth test"], undefined, "auto-sort ignores the header's test");
  assert.equal(opaque["depth test"], "GREATER");
  assert.equal(opaque["source blend factor"], undefined);
  assert.equal(opaque["texture format"], undefined);
  assert.equal(opaque["vertex 2, position"], "(8, 0)");
  assert.equal(opaque["background colour"], "RGB 0000FF");
});

Deno.test("a missing end flag reads as one", () => {
  const flags = (ended: boolean) =>
    factsOf(streamOf([OPAQUE, ...triangle(4, 1), ...triangle(4, 1, ended), END]))["end-of-strip flags"];
  assert.equal(flags(true), "on vertex 3 6 of 6");
  assert.equal(flags(false), "on vertex 3 of 6: the last strip is not ended");
});

Deno.test("texture facts follow the texels and not their address", () => {
  const textured = (address: number, texel: number) => {
    const stream = streamOf([[0x8084000a, 0, 0x208000c0, 0x08000000 | address / 8], ...triangle(4, 1), END]);
    stream.vram.push({ address: address + 126, bytes: Uint8Array.of(texel, 0) });
    return factsOf(stream);
  };
  assert.deepEqual(textured(0x1000, 1), textured(0x2000, 1));
  assert.notEqual(textured(0x1000, 1)["texels of level 0"], textured(0x1000, 2)["texels of level 0"]);
});

Deno.test("the listing has each parameter, with notes and findings in place", () => {
  const note = { call: 7, offset: 0, path: "arrays", missed: "the stride is not 32" };
  const text = pvrHardware.listing(streamOf([OPAQUE, ...triangle(4, 0xff102030, false), END]), [note]);
  assert.match(text, /register 0088 = 00000000 +ISP_BACKGND_D/);
  assert.match(
    text,
    /; call 7: arrays path; not the fast path of the article's GLdc \(2020\), because the stride is not 32\n000000 +POLYGON header/,
  );
  assert.match(text, /depth test GREATER, culling NONE/);
  assert.match(
    text,
    /000060 +VERTEX +x +0\.000 +y +4\.000 +z 1\.0+ +ARGB FF102030\n +!! stream: a strip has no end-of-strip flag/,
  );
  assert.match(text, /000080 +END_OF_LIST/);
});

Deno.test("the listing leaves out what the hardware ignores, and spells out the rest", () => {
  const headerOf = (words: number[]) => pvrHardware.listing(streamOf([words, ...triangle(4, 1), END]));
  assert.doesNotMatch(headerOf(OPAQUE), /texture|mipmap/);
  const direct = headerOf([0x8084000a, 0, 0x208004c0, 0x10040000]);
  assert.match(direct, /10040000 +texture format ARGB4444, twiddling on, at VRAM 200000/);
  assert.doesNotMatch(direct, /mipmap bias/);
  const paletted = headerOf([0x8084000a, 0, 0x208004c0, 0xb6040000]);
  assert.match(paletted, /mipmap bias 4.*\n.*mipmaps on, texture format PALETTE_8, palette bank 48, at/);
});

Deno.test("the listing decodes registers, and keeps tables short", () => {
  const table = Array.from({ length: 9 }, (_, n) => [Register.FOG_TABLE + 4 * n, n]);
  const registers = [[Register.ISP_FEED_CFG, 1], [Register.ISP_BACKGND_D, 0x3e800000], ...table, [0x300c, 7]];
  assert.deepEqual(pvrHardware.listing({ ...streamOf([]), registers }).match(/^register.*/gm), [
    "register 0098 = 00000001  ISP_FEED_CFG: translucent sorting pre-sort",
    "register 0088 = 3E800000  ISP_BACKGND_D: 0.25000000",
    "register 0200 = 00000000 00000001 00000002 00000003 00000004 00000005 00000006 00000007  FOG_TABLE[0]",
    "register 0220 = 00000008  FOG_TABLE[8]",
    "register 300C = 00000007  (not modelled)",
  ]);
});

Deno.test("any bytes give a picture, findings inside the stream, facts and a listing", () => {
  const noise = fc.integer().map((n) => n >>> 0);
  const word = fc.oneof(
    noise,
    fc.float().map(floatToWord),
    fc.integer({ min: -9, max: 20 }).map(floatToWord),
  );
  const start = (type: number) => noise.map((n) => (type << 29 | n & 0x1fffffff) >>> 0);
  // Small textures keep the run short.
  const header = fc.tuple(
    fc.oneof(start(4), start(5)),
    noise,
    noise.map((n) => (n & ~0x36) >>> 0),
    noise,
    word,
    word,
  );
  const body = (first: fc.Arbitrary<number>) => fc.tuple(first, word, word, word, word, word, word, word);
  const block = fc.oneof(header, { arbitrary: body(start(7)), weight: 8 }, body(noise), fc.constant(END));
  const registers = fc.array(fc.tuple(fc.constantFrom<number>(...Object.values(Register)), word));
  const blocks = fc.array(block, { maxLength: 24, size: "max" });
  fc.assert(
    fc.property(
      blocks,
      registers,
      fc.uint8Array({ size: "medium" }),
      fc.nat(3),
      (blocks, registers, bytes, cut) => {
        const whole = streamOf(blocks);
        const ta = whole.ta.subarray(cut === 3 ? 1 : 0, whole.ta.length - (cut === 2 ? 5 : 0));
        const stream = { ...whole, ta, registers, vram: [{ address: 0, bytes }] };
        const { picture, diagnostics } = pvrHardware.draw(stream);
        assert.equal(picture.pixels.length, 8 * 8 * 3);
        for (const { offset = 0 } of diagnostics) assert.ok(offset % 32 === 0 && offset < ta.length);
        const draws = pvrHardware.describe(stream);
        for (const { facts } of draws) {
          assert.equal(
            new Set(facts.map(({ name }) => name)).size,
            facts.length,
          );
        }
        assert.ok((pvrHardware.lastDrawAt(stream, 1, 1) ?? -1) < draws.length);
        const text = pvrHardware.listing(stream);
        for (const { message } of diagnostics) assert.ok(text.includes(message));
      },
    ),
    { seed: 5, numRuns: 300 },
  );
});

Deno.test("a flood of faults is cut short", () => {
  const { diagnostics } = pvrHardware.draw(streamOf(Array(500).fill(vertex(0, 0, 0))));
  assert.equal(diagnostics.length, 51);
  assert.match(diagnostics[50].message, /left out/);
});
