import assert from "node:assert/strict";
import fc from "fast-check";
import { GX } from "../../../api/gx_enums.ts";
import { GX_GetTexBufferSize } from "../../library/mod.ts";
import { roundTrip, squaredError } from "./test_support.ts";
import { rgba8Offset, tile, tiledSize } from "./tiling.ts";

fc.configureGlobal({ seed: 1 });

const side = fc.integer({ min: 1, max: 19 });
const images = fc.tuple(side, side).chain(([width, height]) =>
  fc.uint8Array({ minLength: 4 * width * height, maxLength: 4 * width * height }).map((rgba) => ({
    width,
    height,
    rgba,
  }))
);
const color = fc.tuple(fc.nat(255), fc.nat(255), fc.nat(255));

/** One block, whose texels lie at these places between two colours. */
function blockBetween(a: number[], b: number[], amounts: number[]) {
  const rgba = amounts.flatMap((
    amount,
  ) => [...a.map((value, c) => Math.round(value + (b[c] - value) * amount)), 255]);
  return { width: 4, height: 4, rgba: Uint8Array.from(rgba) };
}

function sixteen<T>(value: fc.Arbitrary<T>) {
  return fc.array(value, { minLength: 16, maxLength: 16 });
}

Deno.test("an image takes as many bytes as the GX library reckons", () => {
  fc.assert(
    fc.property(fc.constantFrom("RGB565", "RGBA8", "IA8", "CMPR"), side, side, (format, width, height) => {
      assert.equal(
        tiledSize(format, width, height),
        GX_GetTexBufferSize(width, height, GX[`TF_${format}`], 0, 0),
      );
    }),
  );
});

Deno.test("the GPU reads RGBA8 back unchanged", () => {
  fc.assert(fc.property(images, (image) => assert.deepEqual(roundTrip("RGBA8", image), image.rgba)));
});

Deno.test("the GPU reads IA8 back as red three times, and alpha", () => {
  fc.assert(fc.property(images, (image) => {
    const wanted = image.rgba.map((byte, at) => at % 4 === 3 ? byte : image.rgba[at - at % 4]);
    assert.deepEqual(roundTrip("IA8", image), wanted);
  }));
});

Deno.test("RGB565 keeps the top five, six and five bits, and is opaque", () => {
  const top = (bytes: Uint8Array) => bytes.map((byte, at) => byte & [0xf8, 0xfc, 0xf8, 0xff][at % 4]);
  fc.assert(fc.property(images, (image) => {
    const opaque = image.rgba.map((byte, at) => at % 4 === 3 ? 255 : byte);
    assert.deepEqual(top(roundTrip("RGB565", image)), top(opaque));
  }));
});

Deno.test("rgba8Offset finds each texel of a tiled image", () => {
  fc.assert(fc.property(images, fc.nat(), (image, pick) => {
    const texel = pick % (image.width * image.height);
    const tiles = tile("RGBA8", image);
    const at = rgba8Offset(image.width, texel % image.width, Math.floor(texel / image.width));
    assert.deepEqual([1, 32, 33, 0].map((byte) => tiles[at + byte]), [
      ...image.rgba.subarray(4 * texel, 4 * texel + 4),
    ]);
  }));
});

Deno.test("CMPR is opaque whatever the image", () => {
  fc.assert(
    fc.property(images, (image) => roundTrip("CMPR", image).every((byte, at) => at % 4 < 3 || byte === 255)),
    { numRuns: 40 },
  );
});

Deno.test("CMPR keeps a block of two RGB565 colours exactly", () => {
  fc.assert(fc.property(color, color, sixteen(fc.constantFrom(0, 1)), (a, b, amounts) => {
    const block = { width: 4, height: 4, rgba: roundTrip("RGB565", blockBetween(a, b, amounts)) };
    assert.deepEqual(roundTrip("CMPR", block), block.rgba);
  }));
});

Deno.test("CMPR fits the palette that GX decodes, at three and five eighths", () => {
  fc.assert(fc.property(color, color, sixteen(fc.constantFrom(0, 3 / 8, 5 / 8, 1)), (a, b, amounts) => {
    const block = blockBetween(a, b, [0, 1, ...amounts.slice(2)]);
    // Rounding the ends to RGB565 costs up to 4, 2 and 4 levels, and the blend's truncation one more.
    assert.ok(squaredError(block.rgba, roundTrip("CMPR", block)) <= 16 * (6 ** 2 + 4 ** 2 + 6 ** 2));
  }));
});
