/** What the driver puts in VRAM, byte for byte. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { CaseBody } from "../../../case.ts";
import { table } from "../../../table.ts";
import { canvas, type Draw, WHOLE } from "../../support/canvas.ts";
import type { Rgba } from "../../support/colors.ts";
import { type Image, packed, patched, type PixelFormat, throughFormat } from "../../support/images.ts";
import { fillTextured, newTexture, setFilters, upload } from "../../support/textures.ts";
import { headerIs, textureBytesAre } from "../support/sent.ts";
import {
  type DirectFormat,
  FORMATS,
  inTwiddledOrder,
  MIP_STARTS,
  texelBytes,
  texelOf,
} from "../support/words.ts";

/** All eight bits of every channel vary, so that cutting them off and rounding them give different bytes. */
function fineNoise(width: number, height: number, seed = 0): Image {
  const at = (x: number, y: number): Rgba => {
    const word = Math.imul(x + 1031 * y + 65537 * seed + 1, 0x9e3779b1);
    const mixed = Math.imul(word ^ word >>> 15, 0x85ebca6b);
    return [(mixed >>> 24) / 255, (mixed >>> 16 & 255) / 255, (mixed >>> 8 & 255) / 255, (mixed & 255) / 255];
  };
  return { width, height, at };
}

function twiddledBytes({ width, height, at }: Image, format: DirectFormat): Uint8Array {
  return texelBytes(inTwiddledOrder(width, height, (x, y) => texelOf(format, at(x, y))), 16);
}

/** Draws the texture that `define` makes. `levels` are the images that VRAM should hold, the largest first. */
function stores(define: Draw, format: DirectFormat, ...levels: Image[]): CaseBody {
  const mipmapped = levels.length > 1,
    [width, height] = [levels[0].width, levels[0].height].map((side) => Math.log2(side / 8));
  return {
    scene: canvas((gl) => {
      newTexture(gl);
      if (mipmapped) setFilters(gl, "GL_NEAREST_MIPMAP_NEAREST", "GL_NEAREST");
      define(gl);
      fillTextured(gl, WHOLE);
    }),
    expect: [
      headerIs(`the header names a twiddled ${format} texture of its size`, {
        format: FORMATS[format],
        linear: 0,
        vq: 0,
        mipmapped: Number(mipmapped),
        width,
        height,
      }),
      ...levels.map((image, level) =>
        textureBytesAre(
          `level ${level} is in its place, in twiddled order`,
          twiddledBytes(image, format),
          mipmapped ? 2 * MIP_STARTS[image.width] : 0,
        )
      ),
    ],
  };
}

const FORMAT = { clauses: ["gldc/driver/texture-formats"], level: "documented" } as const;
const LAYOUT = { clauses: ["gldc/driver/texture-layout"], level: "documented" } as const;

/** What each base format keeps of a colour, as GL_MODULATE uses it. */
const KEPT = {
  rgb: ([r, g, b]: Rgba): Rgba => [r, g, b, 1],
  rgba: (color: Rgba): Rgba => color,
  alpha: ([, , , a]: Rgba): Rgba => [1, 1, 1, a],
  luminance: ([l]: Rgba): Rgba => [l, l, l, 1],
  luminanceAlpha: ([l, , , a]: Rgba): Rgba => [l, l, l, a],
  intensity: ([i]: Rgba): Rgba => [i, i, i, i],
};

interface Conversion {
  id: string;
  source: PixelFormat;
  internal: EnumName | number;
  keeps: keyof typeof KEPT;
  stored: DirectFormat;
}

const CONVERSIONS: Conversion[] = [
  { id: "rgb", source: "GL_RGB", internal: "GL_RGB", keeps: "rgb", stored: "RGB565" },
  { id: "rgb-from-rgba", source: "GL_RGBA", internal: "GL_RGB", keeps: "rgb", stored: "RGB565" },
  {
    id: "rgb-from-luminance",
    source: "GL_LUMINANCE",
    internal: "GL_RGB",
    keeps: "luminance",
    stored: "RGB565",
  },
  { id: "three-components", source: "GL_RGB", internal: 3, keeps: "rgb", stored: "RGB565" },
  { id: "rgb8", source: "GL_RGB", internal: "GL_RGB8", keeps: "rgb", stored: "RGB565" },
  { id: "rgba", source: "GL_RGBA", internal: "GL_RGBA", keeps: "rgba", stored: "ARGB4444" },
  { id: "rgba-from-rgb", source: "GL_RGB", internal: "GL_RGBA", keeps: "rgba", stored: "ARGB4444" },
  { id: "four-components", source: "GL_RGBA", internal: 4, keeps: "rgba", stored: "ARGB4444" },
  { id: "rgb5-a1", source: "GL_RGBA", internal: "GL_RGB5_A1", keeps: "rgba", stored: "ARGB4444" },
  { id: "alpha", source: "GL_ALPHA", internal: "GL_ALPHA", keeps: "alpha", stored: "ARGB4444" },
  {
    id: "luminance",
    source: "GL_LUMINANCE",
    internal: "GL_LUMINANCE",
    keeps: "luminance",
    stored: "ARGB1555",
  },
  {
    id: "luminance-alpha",
    source: "GL_LUMINANCE_ALPHA",
    internal: "GL_LUMINANCE_ALPHA",
    keeps: "luminanceAlpha",
    stored: "ARGB4444",
  },
  {
    id: "intensity",
    source: "GL_LUMINANCE",
    internal: "GL_INTENSITY",
    keeps: "intensity",
    stored: "ARGB4444",
  },
];

const formats = table("pvr/texture/format", FORMAT, CONVERSIONS, ({ source, internal, keeps, stored }) => {
  const image = fineNoise(16, 8), seen = throughFormat(image, source);
  return stores(
    (gl) =>
      gl.glTexImage2D(
        "GL_TEXTURE_2D",
        0,
        internal,
        16,
        8,
        0,
        source,
        "GL_UNSIGNED_BYTE",
        gl.data(packed(image, source)),
      ),
    stored,
    { ...image, at: (x, y) => KEPT[keeps](seen.at(x, y)) },
  );
});

const nibbles = table("pvr/texture/format", FORMAT, [{ id: "nibble-order" }], () => {
  const image: Image = { width: 8, height: 8, at: () => [0x10 / 255, 0x20 / 255, 0x30 / 255, 0x40 / 255] };
  return {
    scene: stores((gl) => upload(gl, image, "GL_RGBA"), "ARGB4444", image).scene,
    expect: [textureBytesAre("the bytes 10 20 30 40 become the word 0x4123", Uint8Array.of(0x23, 0x41))],
  };
});

const sizes = table(
  "pvr/texture/twiddle",
  LAYOUT,
  [[8, 8], [32, 32], [8, 16], [64, 8], [16, 64], [1024, 8]].map(([width, height]) => ({
    id: `${width}x${height}`,
    width,
    height,
  })),
  ({ width, height }) =>
    stores((gl) => upload(gl, fineNoise(width, height)), "RGB565", fineNoise(width, height)),
);

const chain = (side: number): Image[] =>
  Array.from({ length: Math.log2(side) + 1 }, (_, level) => fineNoise(side >> level, side >> level, level));

const chains = table(
  "pvr/texture/mipmaps",
  { ...LAYOUT, needs: ["mipmaps"] },
  [
    { id: "8x8", side: 8, order: [0, 1, 2, 3], format: "GL_RGB", stored: "RGB565" },
    { id: "32x32-with-alpha", side: 32, order: [0, 1, 2, 3, 4, 5], format: "GL_RGBA", stored: "ARGB4444" },
    { id: "uploaded-out-of-order", side: 16, order: [0, 4, 2, 3, 1], format: "GL_RGB", stored: "RGB565" },
  ],
  ({ side, order, format, stored }) =>
    stores(
      (gl) => order.forEach((level) => upload(gl, chain(side)[level], format, level)),
      stored,
      ...chain(side),
    ),
);

const unused = table(
  "pvr/texture/mipmaps",
  LAYOUT,
  [{ id: "unused-without-a-mipmap-filter" }],
  () =>
    stores(
      (gl) => chain(8).forEach((image, level) => upload(gl, image, "GL_RGB", level)),
      "RGB565",
      chain(8)[0],
    ),
);

const subImages = table("pvr/texture/sub-image", LAYOUT, [
  { id: "inside", at: [5, 3], size: [7, 2], drawnFirst: false },
  { id: "far-corner", at: [13, 5], size: [3, 3], drawnFirst: false },
  { id: "after-a-draw", at: [2, 1], size: [4, 6], drawnFirst: true },
], ({ at: [x, y], size: [width, height], drawnFirst }) => {
  const image = fineNoise(16, 8), patch = fineNoise(width, height, 7);
  return stores(
    (gl) => {
      upload(gl, image, "GL_RGBA");
      if (drawnFirst) fillTextured(gl, WHOLE);
      gl.glTexSubImage2D(
        "GL_TEXTURE_2D",
        0,
        x,
        y,
        width,
        height,
        "GL_RGBA",
        "GL_UNSIGNED_BYTE",
        gl.data(packed(patch, "GL_RGBA")),
      );
    },
    "ARGB4444",
    patched(image, patch, x, y),
  );
});

/** Each channel of a texel is the mean of four, to the nearest byte. */
function averaged({ width, height, at }: Image): Image {
  const mean = (x: number, y: number, c: number): number =>
    Math.round(
      [0, 1, 2, 3].reduce((sum, n) => sum + Math.round(255 * at(2 * x + (n & 1), 2 * y + (n >> 1))[c]), 0) /
        4,
    ) / 255;
  return {
    width: width / 2,
    height: height / 2,
    at: (x, y) => [mean(x, y, 0), mean(x, y, 1), mean(x, y, 2), mean(x, y, 3)],
  };
}

const generated = table("pvr/texture/mipmaps", {
  clauses: ["gldc/driver/generate-mipmap"],
  level: "documented",
  needs: ["generate-mipmap"],
}, [
  { id: "generated", format: "GL_RGB", stored: "RGB565", given: 1 },
  { id: "generated-over-a-drawn-chain", format: "GL_RGB", stored: "RGB565", given: 4 },
  { id: "generated-with-alpha", format: "GL_RGBA", stored: "ARGB4444", given: 1 },
], ({ format, stored, given }) => {
  const levels = [fineNoise(8, 8)];
  while (levels.length < 4) levels.push(averaged(levels.at(-1)!));
  return stores(
    (gl) => {
      chain(8).slice(0, given).forEach((image, level) => upload(gl, image, format, level));
      if (given > 1) fillTextured(gl, WHOLE);
      gl.glGenerateMipmapEXT("GL_TEXTURE_2D");
    },
    stored,
    ...levels,
  );
});

export default [...formats, ...nibbles, ...sizes, ...chains, ...unused, ...subImages, ...generated];
