/** Copies from the frame buffer to a texture. Each case draws the copy over the frame that it came from. */
import { offsetBy, type SceneBuilder } from "../../../../../backends/scene/builder.ts";
import { table } from "../../../../table.ts";
import { dot } from "../../../support/matrices.ts";
import { keysOf, range, slug } from "../../../support/names.ts";
import { bpWrite, sendCommands } from "../support/commands.ts";
import { inkedBoxes } from "../support/coverage.ts";
import { Dice, narrowed } from "../support/data.ts";
import type { Name, Tail } from "../support/enums.ts";
import { fill, INK, type Numbers, pixelsAre, rawScene, shown, type Size, WHITE } from "../support/scene.ts";
import {
  copyToTexture,
  drawTextured,
  drawWithAlphaBelow,
  loadTexels,
  loadTexture,
  plainPixels,
  rgba8Tiles,
  showTexture,
  type Texels,
} from "../support/texture.ts";

const COPIES = { clauses: ["opengx/2/copies"] };
const SIZE: Size = [12, 10];

function noise(seed: string): Texels {
  const dice = new Dice(seed), colors = range(SIZE[1]).map(() => range(SIZE[0]).map(() => dice.color()));
  return (x, y) => colors[y]?.[x] ?? [0, 0, 0, 0];
}

function paint(gx: SceneBuilder, texels: Texels): void {
  loadTexels(gx, SIZE, texels);
  showTexture(gx);
  drawTextured(gx, [0, 0, ...SIZE]);
}

/** Luma and the two chromas, as measured on consoles. */
function yuv(color: Numbers): number[] {
  return [[66, 129, 25], [-38, -74, 112], [112, -94, -18]].map((weights, n) =>
    Math.round(dot(weights, color) / 256) + (n ? 128 : 16)
  );
}

function greyOf(grey: number, alpha = grey, bits = 8): Numbers {
  return [grey, grey, grey, alpha].map((byte) => narrowed(byte, bits));
}

/** The texture format that reads each copy, and what it then gives for a pixel. */
type Formats = Readonly<Partial<Record<Name, readonly [Tail<"TF">, (pixel: Numbers) => Numbers]>>>;

const COLOR_FORMATS: Formats = {
  TF_I4: ["I4", (pixel) => greyOf(yuv(pixel)[0], undefined, 4)],
  TF_I8: ["I8", (pixel) => greyOf(yuv(pixel)[0])],
  TF_IA4: ["IA4", (pixel) => greyOf(yuv(pixel)[0], pixel[3], 4)],
  TF_IA8: ["IA8", (pixel) => greyOf(yuv(pixel)[0], pixel[3])],
  TF_RGB565: ["RGB565", (pixel) => [...[5, 6, 5].map((bits, n) => narrowed(pixel[n], bits)), 255]],
  TF_RGB5A3: [
    "RGB5A3",
    (pixel) => (pixel[3] < 224 ? [4, 4, 4, 3] : [5, 5, 5, 1]).map((bits, n) => narrowed(pixel[n], bits)),
  ],
  TF_RGBA8: ["RGBA8", (pixel) => pixel],
  CTF_YUVA8: ["RGBA8", (pixel) => [...yuv(pixel), pixel[3]]],
  CTF_R4: ["I4", ([red]) => greyOf(red, red, 4)],
  CTF_RA4: ["IA4", ([red, , , alpha]) => greyOf(red, alpha, 4)],
  CTF_RA8: ["IA8", ([red, , , alpha]) => greyOf(red, alpha)],
  CTF_A8: ["I8", ([, , , alpha]) => greyOf(alpha)],
  CTF_R8: ["I8", ([red]) => greyOf(red)],
  CTF_G8: ["I8", ([, green]) => greyOf(green)],
  CTF_B8: ["I8", ([, , blue]) => greyOf(blue)],
  CTF_RG8: ["IA8", ([red, green]) => greyOf(red, green)],
  CTF_GB8: ["IA8", ([, green, blue]) => greyOf(green, blue)],
};

const DEPTH_FORMATS: Formats = {
  CTF_Z4: ["I4", ([high]) => greyOf(high, high, 4)],
  TF_Z8: ["I8", ([high]) => greyOf(high)],
  CTF_Z8M: ["I8", ([, middle]) => greyOf(middle)],
  CTF_Z8L: ["I8", ([, , low]) => greyOf(low)],
  TF_Z16: ["IA8", ([high, middle]) => greyOf(high, middle)],
  CTF_Z16L: ["IA8", ([, middle, low]) => greyOf(middle, low)],
  TF_Z24X8: ["RGBA8", (bytes) => [...bytes, 255]],
};

function rowsOf(formats: Formats, isDepth: boolean) {
  return keysOf(formats).map((name) => {
    const [view, texelOf] = formats[name]!;
    return { id: slug(name.split("_")[1]), name, view, texelOf, isDepth };
  });
}

/** The copy register's bits that clamp an edge. */
const TOP = 1, BOTTOM = 2;

/** The two rows above and below a copy of rows 2 to 7 count only where its edge is not clamped. */
const FILTERS = [
  {
    id: "both-edges-clamped",
    taps: [3, 9, 10, 12, 8, 15, 7],
    clamp: TOP | BOTTOM,
    rows: [2, 7],
  },
  { id: "top-clamped", taps: [8, 8, 10, 12, 10, 8, 8], clamp: TOP, rows: [2, 8] },
  { id: "bottom-clamped", taps: [30, 2, 0, 32, 0, 0, 0], clamp: BOTTOM, rows: [1, 7] },
  { id: "only-the-row-below", taps: [0, 0, 21, 22, 21, 0, 9], clamp: 0, rows: [1, 8] },
  { id: "sum-wraps-at-512", taps: [0, 0, 63, 63, 63, 0, 0], clamp: 0, rows: [1, 8] },
];

export default [
  ...table(
    "gx/raw/copy/format",
    COPIES,
    [...rowsOf(COLOR_FORMATS, false), ...rowsOf(DEPTH_FORMATS, true)],
    ({ id, name, view, texelOf, isDepth }) => {
      const texels = noise(id), keepsAlpha = name.includes("A");
      const pixelAt = (x: number, y: number): Numbers =>
        isDepth
          ? texels(x, y).slice(0, 3)
          : keepsAlpha
          ? texels(x, y).map((byte) => narrowed(byte, 6))
          : texels(x, y).with(3, 255);
      return {
        scene: rawScene([SIZE[0], 2 * SIZE[1]], (gx) => {
          if (keepsAlpha) gx.GX_SetPixelFmt("GX_PF_RGBA6_Z24", "GX_ZC_LINEAR");
          gx.GX_SetDither(false);
          gx.GX_SetZCompLoc(false);
          if (isDepth) gx.GX_SetZTexture("GX_ZT_REPLACE", "GX_TF_Z24X8", 0);
          gx.GX_SetColorUpdate(!isDepth);
          paint(gx, texels);
          loadTexture(gx, copyToTexture(gx, [0, 0, ...SIZE], name), SIZE, { format: view });
          plainPixels(gx);
          drawWithAlphaBelow(gx, SIZE);
        }),
        expect: [
          pixelsAre(
            `a copy as GX_${name} reads back as GX_TF_${view}`,
            (x, y) => shown(texelOf(pixelAt(x, y % SIZE[1])), y >= SIZE[1]),
          ),
        ],
      };
    },
  ),
  ...table(
    "gx/raw/copy/source",
    COPIES,
    [{ id: "rectangle", halve: false }, { id: "halved", halve: true }],
    ({ id, halve }) => {
      const texels = noise(id), size: Size = halve ? [4, 3] : [8, 6];
      const mean = (x: number, y: number): Numbers =>
        range(3).map((n) =>
          Math.floor(
            range(4).reduce((sum, i) => sum + texels(4 + 2 * x + i % 2, 2 + 2 * y + (i >> 1))[n], 0) / 4,
          )
        );
      return {
        scene: rawScene(SIZE, (gx) => {
          paint(gx, texels);
          loadTexture(gx, copyToTexture(gx, [4, 2, 8, 6], "TF_RGBA8", { halve }), size);
          drawTextured(gx, [0, 0, ...size]);
        }),
        expect: [pixelsAre(
          `each texel is ${
            halve ? "the mean of four pixels" : "one pixel"
          } of the rectangle, and the frame stays as it was`,
          (x, y) => x >= size[0] || y >= size[1] ? texels(x, y) : halve ? mean(x, y) : texels(4 + x, 2 + y),
        )],
      };
    },
  ),
  ...table("gx/raw/copy", COPIES, [{ id: "into-part-of-a-texture" }], ({ id }) => ({
    scene: rawScene(SIZE, (gx) => {
      const image = gx.data({ u8: rgba8Tiles([12, 12], () => WHITE) });
      paint(gx, noise(id));
      gx.GX_SetTexCopySrc(0, 0, 4, 8);
      gx.GX_SetTexCopyDst(12, 8, "GX_TF_RGBA8", false);
      gx.GX_CopyTex(offsetBy(image, 64), false);
      loadTexture(gx, image, SIZE);
      drawTextured(gx, [0, 0, ...SIZE]);
    }),
    expect: [
      pixelsAre(
        "rows of tiles lie the destination's width apart",
        (x, y) => x >> 2 === 1 && y < 8 ? noise(id)(x - 4, y) : WHITE,
      ),
    ],
  })),
  ...table("gx/raw/copy/filter", COPIES, FILTERS, ({ id, taps, clamp, rows }) => {
    const texels = noise(id), weights = [taps[0] + taps[1], taps[2] + taps[3] + taps[4], taps[5] + taps[6]];
    const filtered = (x: number, y: number, n: number): number => {
      const column = [y - 1, y, y + 1].map((row) => texels(x, Math.max(rows[0], Math.min(row, rows[1])))[n]);
      return Math.min(Math.floor(dot(weights, column) / 64) % 512, 255);
    };
    return {
      scene: rawScene([12, 12], (gx) => {
        gx.GX_SetCopyFilter(false, null, true, taps);

        paint(gx, texels);
        const image = copyToTexture(gx, [0, 2, 12, 6], "TF_RGBA8");
        // libogc clamps only a copy to the display, so the same copy is started again by hand.
        if (clamp) sendCommands(gx, bpWrite(0x52, 0x010060 | clamp));
        loadTexture(gx, image, [12, 6]);
        drawWithAlphaBelow(gx, [12, 6]);
      }),
      expect: [pixelsAre(
        "each row is weighed with the two beside it, in 64ths, and alpha is not",
        (x, y) => y < 6 ? range(3).map((n) => filtered(x, y + 2, n)) : WHITE,
      )],
    };
  }),
  ...table("gx/raw/copy/gamma", COPIES, [{ id: "1.7", code: 1 }, { id: "2.2", code: 2 }], ({ id, code }) => {
    const texels = noise(id);
    return {
      scene: rawScene(SIZE, (gx) => {
        paint(gx, texels);
        const image = copyToTexture(gx, [0, 0, ...SIZE], "TF_RGBA8");
        // libogc sets gamma only for the display, so the same copy is started again by hand.
        sendCommands(gx, bpWrite(0x52, 0x010063 | (code << 7)));
        loadTexture(gx, image, SIZE);
        drawTextured(gx, [0, 0, ...SIZE]);
      }),
      expect: [
        pixelsAre(
          "colours are raised to the inverse of the gamma",
          (x, y) => texels(x, y).map((byte) => Math.round(255 * (byte / 255) ** (1 / Number(id)))),
        ),
      ],
    };
  }),
  ...table("gx/raw/copy/source", COPIES, [{ id: "far-corner" }], () => ({
    scene: rawScene([4, 4], (gx) => {
      gx.GX_SetViewport(636, 524, 4, 4, 0, 1);
      gx.GX_SetScissor(636, 524, 4, 4);
      fill(gx, [1, 2, 3, 2], INK);
      loadTexture(gx, copyToTexture(gx, [636, 524, 4, 4], "TF_RGBA8"), [4, 4]);
      gx.GX_SetViewport(0, 0, 4, 4, 0, 1);
      gx.GX_SetScissor(0, 0, 4, 4);
      showTexture(gx);
      drawTextured(gx, [0, 0, 4, 4]);
    }),
    expect: [inkedBoxes("the frame buffer is 640x528, whatever the picture's size", [1, 2, 3, 2])],
  })),
  ...table("gx/raw/copy/source", COPIES, [{ id: "past-the-picture" }], () => ({
    scene: rawScene([4, 4], (gx) => {
      fill(gx, [0, 0, 4, 4], INK);
      loadTexture(gx, copyToTexture(gx, [2, 2, 4, 4], "TF_RGBA8"), [4, 4]);
      showTexture(gx);
      drawTextured(gx, [0, 0, 4, 4]);
    }),
    expect: [inkedBoxes("what was never drawn is black", [0, 0, 2, 2])],
  })),
];
