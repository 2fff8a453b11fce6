import assert from "node:assert/strict";
import fc from "fast-check";
import { buildScene } from "../scene/builder.ts";
import { pvr } from "./backend.ts";
import { pack } from "../common/bit_fields.ts";
import { TEXTURE, TSP } from "./format/parameters.ts";
import { twiddling } from "./format/texture_layout.ts";
import { decodeStream } from "./gpu/gpu.ts";
import { Memory } from "./gpu/memory.ts";
import { unpackHeader } from "./gpu/ta/header.ts";
import { TextureCache } from "./gpu/texture/cache.ts";
import { textureShape } from "./gpu/texture/shape.ts";

const SEEDED = { seed: 9, numRuns: 100 };
const side = fc.integer({ min: 0, max: 5 }).map((power) => 2 ** power);

function noise(length, seed) {
  return Uint8Array.from({ length }, () => (seed = Math.imul(seed, 1664525) + 1013904223) >>> 24);
}

/** The top bits of a byte, repeated to fill it again. */
function kept(byte, bits) {
  return parseInt(byte.toString(2).padStart(8, "0").slice(0, bits).repeat(2).slice(0, 8), 2);
}

/** For each format: its bytes to a texel, and the alpha, red, green and blue that they come back as. */
const FORMATS = {
  GL_RGB: [3, ([r, g, b]) => [255, kept(r, 5), kept(g, 6), kept(b, 5)]],
  GL_RGBA: [4, ([r, g, b, a]) => [a, r, g, b].map((byte) => kept(byte, 4))],
  GL_LUMINANCE: [1, ([l]) => [255, kept(l, 5), kept(l, 5), kept(l, 5)]],
  GL_LUMINANCE_ALPHA: [2, ([l, a]) => [a, l, l, l].map((byte) => kept(byte, 4))],
  GL_ALPHA: [1, ([a]) => [kept(a, 4), 255, 255, 255]],
};

/** The levels that the GPU decodes after the driver has stored a texture. */
function roundTrip(mipmapped, upload) {
  const { stream, diagnostics } = pvr.play(buildScene([1, 1], (gl) => {
    gl.glEnable("GL_TEXTURE_2D");
    gl.glPixelStorei("GL_UNPACK_ALIGNMENT", 1);
    gl.glTexParameteri(
      "GL_TEXTURE_2D",
      "GL_TEXTURE_MIN_FILTER",
      mipmapped ? "GL_LINEAR_MIPMAP_NEAREST" : "GL_LINEAR",
    );
    upload(gl);
    gl.glRectf(-1, -1, 1, 1);
  }));
  assert.deepEqual(diagnostics, []);
  const { draws, memory } = decodeStream(stream);
  return new TextureCache(memory).levels(draws[0]);
}

/** A stored level may be larger than its image, which then repeats. */
function assertLevel(level, width, height, wanted) {
  const channels = (texel) => [24, 16, 8, 0].map((shift) => texel >>> shift & 255);
  const places = [...level.texels.keys()];
  assert.deepEqual(
    places.map((n) => channels(level.texels[n]).join()),
    places.map((n) => wanted(Math.floor(n / level.width) % height * width + n % level.width % width).join()),
  );
}

Deno.test("twiddling gives each texel a place of its own, with none left over", () => {
  fc.assert(
    fc.property(side, side, (width, height) => {
      const { columns, rows } = twiddling(width, height);
      const places = [...rows].flatMap((row) => [...columns].map((column) => row + column));
      assert.deepEqual(places.toSorted((a, b) => a - b), [...places.keys()]);
    }),
    SEEDED,
  );
});

Deno.test("any image or chain comes back with the top bits of each channel", () => {
  const formats = fc.constantFrom(...Object.keys(FORMATS));
  fc.assert(
    fc.property(formats, side, side, fc.boolean(), fc.integer(), (format, width, height, mipmapped, seed) => {
      const [size, colorOf] = FORMATS[format];
      const images = Array.from(
        { length: mipmapped ? Math.log2(Math.max(width, height)) + 1 : 1 },
        (_, level) => {
          const [w, h] = [width, height].map((length) => Math.max(length >> level, 1));
          return { w, h, bytes: noise(w * h * size, seed + level) };
        },
      );
      const levels = roundTrip(mipmapped, (gl) => {
        images.forEach(({ w, h, bytes }, level) =>
          gl.glTexImage2D("GL_TEXTURE_2D", level, format, w, h, 0, format, "GL_UNSIGNED_BYTE", gl.data(bytes))
        );
      });
      images.forEach(({ w, h, bytes }, level) =>
        assertLevel(levels[level], w, h, (n) => colorOf(bytes.subarray(n * size)))
      );
    }),
    SEEDED,
  );
});

Deno.test("any paletted image comes back as its table's colours", () => {
  fc.assert(
    fc.property(fc.constantFrom(4, 8), side, side, fc.integer(), (bits, width, height, seed) => {
      const table = noise(4 << bits, seed),
        indices = noise(width * height, ~seed).map((byte) => byte >> 8 - bits);
      const [level] = roundTrip(false, (gl) => {
        gl.glColorTableEXT(
          "GL_TEXTURE_2D",
          "GL_RGBA8",
          1 << bits,
          "GL_RGBA",
          "GL_UNSIGNED_BYTE",
          gl.data(table),
        );
        const image = [width, height, 0, "GL_COLOR_INDEX", "GL_UNSIGNED_BYTE", gl.data(indices)];
        gl.glTexImage2D("GL_TEXTURE_2D", 0, `GL_COLOR_INDEX${bits}_EXT`, ...image);
      });
      assertLevel(
        level,
        width,
        height,
        (n) => [3, 0, 1, 2].map((channel) => table[4 * indices[n] + channel]),
      );
    }),
    SEEDED,
  );
});

Deno.test("any texture word decodes from the bytes that the validator says it takes, and from no others", () => {
  const size = fc.nat(2), ADDRESS = 0x1000;
  fc.assert(
    fc.property(
      fc.nat(2 ** 11 - 1),
      size,
      size,
      fc.nat(3),
      fc.integer(),
      (mode, width, height, stride, seed) => {
        const header = unpackHeader(
          0,
          0,
          pack(TSP, { width, height }),
          mode << 21 | pack(TEXTURE, { address: ADDRESS / 8 }),
        );
        const palette = Array.from({ length: 1024 }, (_, n) => [0x1000 + 4 * n, 61 * n]);
        const memoryOf = (...vram) => new Memory({ registers: [[0xe4, stride], ...palette], vram });
        const { bytes } = textureShape(header, memoryOf());
        const own = { address: ADDRESS, bytes: noise(bytes, seed) };
        const around = { address: 0, bytes: noise(2 * ADDRESS + bytes, ~seed) };
        const alone = new TextureCache(memoryOf(own)).levels(header);
        assert.deepEqual(new TextureCache(memoryOf(around, own)).levels(header), alone);
        assert.equal(alone[0].texels.length, 64 << width + (alone.length > 1 ? width : height));
      },
    ),
    SEEDED,
  );
});
