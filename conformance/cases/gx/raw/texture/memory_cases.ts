/** Palettes in texture memory, and textures whose RAM or description changes between draws. */
import { offsetBy, type SceneBuilder } from "../../../../../backends/scene/builder.ts";
import type { DataPointer } from "../../../../../backends/scene/scene.ts";
import { diagnosed, notDiagnosed } from "../../../../expect/mod.ts";
import { table } from "../../../../table.ts";
import { range } from "../../../support/names.ts";
import { bigEndian, Dice } from "../support/data.ts";
import type { Tail } from "../support/enums.ts";
import { decoded, loadPalette, type Palette, paletteColor, type TextureFormat } from "../support/formats.ts";
import { fill, INK, pixelsAre, plot, rawScene, showVertexColor, type Size, WHITE } from "../support/scene.ts";
import { drawTextured, loadTexture, rgba8Tiles, showTexture } from "../support/texture.ts";

const FORMATS = { clauses: ["opengx/3.2/texture-formats"] };

/** Both ends of a small palette, and both sides of the first 16 entries. */
const INDICES = [0, 15, 16, 255];

function anyPalette(seed: string, entries: number, format: Tail<"TL"> = "RGB565"): Palette {
  return { format, bytes: new Dice(seed).bytes(2 * entries) };
}

/** Draws a row of four entries of a palette. */
function showEntries(gx: SceneBuilder, row: number, name: number, indices = INDICES): void {
  const image = gx.data({ u8: [...bigEndian("U16", indices), ...Array(24).fill(0)] }, `indices ${indices}`);
  gx.GX_InitTexObjCI("texture", image, 4, 1, "GX_TF_CI14", "GX_CLAMP", "GX_CLAMP", false, name);
  gx.GX_InitTexObjFilterMode("texture", "GX_NEAR", "GX_NEAR");
  gx.GX_LoadTexObj("texture", "GX_TEXMAP5");
  showTexture(gx, 0, 5);
  drawTextured(gx, [0, row, 4, 1]);
}

/** Writes a box of one colour into a texture's RAM, by way of the top of the frame. */
function overwrite(gx: SceneBuilder, image: DataPointer): void {
  gx.GX_SetTexCopySrc(0, 0, 4, 4);
  gx.GX_SetTexCopyDst(4, 4, "GX_TF_RGBA8", false);
  gx.GX_CopyTex(image, false);
  gx.GX_PixModeSync();
}

/** Neighbouring bytes differ, so that a flush which is out by one shows. */
function flushedTexel(x: number): number[] {
  return [10 + 30 * x, 250 - 20 * x, 90 + 7 * x, 255];
}

export default [
  ...table("gx/raw/texture/palette", FORMATS, [{ id: "twenty-names" }], () => {
    // The last four names hold 1024 entries each.
    const palettes = range(20).map((name) =>
      anyPalette(String(name), name < 16 ? 256 : 1024, name % 2 ? "RGB565" : "RGB5A3")
    );
    const indicesOf = (name: number): number[] => name < 16 ? INDICES : [0, 256, 700, 1023];
    return {
      scene: rawScene([4, 20], (gx) => {
        palettes.forEach((palette, name) => loadPalette(gx, palette, name));
        for (const name of range(20)) showEntries(gx, name, name, indicesOf(name));
      }),
      expect: [
        pixelsAre(
          "each name keeps its own colours and format",
          (x, y) => paletteColor(palettes[y], indicesOf(y)[x]),
        ),
      ],
    };
  }),
  ...table("gx/raw/texture/palette", FORMATS, [
    { id: "replaced-between-draws", entries: 256 },
    { id: "replaced-in-part", entries: 16 },
  ], ({ entries }) => {
    const [first, second] = [anyPalette("first", 256), anyPalette("second", entries)];
    return {
      scene: rawScene([4, 2], (gx) => {
        loadPalette(gx, first, "GX_TLUT3");
        showEntries(gx, 0, 3);
        loadPalette(gx, second, "GX_TLUT3");
        drawTextured(gx, [0, 1, 4, 1]);
      }),
      expect: [pixelsAre(
        "a load replaces as many entries as it has, with no need to load the texture again",
        (x, y) => paletteColor(y && INDICES[x] < entries ? second : first, INDICES[x]),
      )],
    };
  }),
  ...table("gx/raw/texture/ram", FORMATS, [{ id: "one-image-described-anew" }], ({ id }) => {
    const bytes = new Dice(id).bytes(256);
    const views: [TextureFormat, Size, number][] = [
      ["I8", [8, 8], 0],
      ["IA4", [8, 8], 0],
      ["IA4", [16, 8], 0],
      ["IA4", [16, 16], 0],
      ["I8", [8, 8], 32],
    ];
    return {
      scene: rawScene([8, views.length], (gx) => {
        const image = gx.data({ u8: bytes });
        showTexture(gx);
        views.forEach(([format, size, start], row) => {
          loadTexture(gx, offsetBy(image, start), size, { format });
          plot(gx, row, range(8).map((x) => ({ tex: [[(x + 0.5) / size[0], 1 - 0.5 / size[1]]] })));
        });
      }),
      expect: [pixelsAre("the last row is read by the format, size and address of each draw", (x, y) => {
        const [format, [width, height], start] = views[y];
        return decoded(format, width, bytes.slice(start))(x, height - 1);
      })],
    };
  }),
  ...table("gx/raw/texture/ram", { clauses: ["opengx/2/copies"] }, [
    { id: "first-tile-changed", tile: 1, invalidates: true },
    { id: "last-tile-changed", tile: 2, invalidates: true },
    { id: "changed-with-no-invalidate", tile: 2, invalidates: false },
    { id: "the-tile-before-changed", tile: 0, invalidates: false },
    { id: "the-tile-after-changed", tile: 3, invalidates: false },
  ], ({ tile, invalidates }) => {
    const isWithin = tile === 1 || tile === 2;
    return {
      // The texture is the middle two of four white tiles. It is drawn before the change, and under that after it.
      scene: rawScene([8, 6], (gx) => {
        const tiles = gx.data({ u8: rgba8Tiles([16, 4], () => WHITE) });
        showVertexColor(gx);
        fill(gx, [0, 0, 8, 4], INK);
        loadTexture(gx, offsetBy(tiles, 64), [8, 4]);
        showTexture(gx);
        drawTextured(gx, [0, 4, 8, 1]);
        overwrite(gx, offsetBy(tiles, 64 * tile));
        if (invalidates) gx.GX_InvalidateTexAll();
        drawTextured(gx, [0, 5, 8, 1]);
      }),
      expect: isWithin && !invalidates
        ? [diagnosed("a console could draw the old texels, which is noted", "note", /no cache invalidate/)]
        : [
          pixelsAre(
            "each draw shows what RAM held",
            (x, y) => y < 4 || (y === 5 && 1 + (x >> 2) === tile) ? INK : WHITE,
          ),
          notDiagnosed("no cached texel is out of date", "note"),
        ],
    };
  }),
  ...table(
    "gx/raw/texture/ram",
    { clauses: ["opengx/2/library"] },
    [{ id: "flushed-from-the-program" }],
    () => ({
      // A scene cannot write to its blocks, so the GPU changes the texture and the flush puts the program's bytes back.
      scene: rawScene([8, 5], (gx) => {
        const tiles = gx.data({ u8: rgba8Tiles([8, 4], flushedTexel) });
        fill(gx, [0, 0, 8, 4], INK);
        for (const start of [0, 64]) overwrite(gx, offsetBy(tiles, start));
        gx.DCFlushRange(tiles, 64);
        gx.GX_InvalidateTexAll();
        loadTexture(gx, tiles, [8, 4]);
        showTexture(gx);
        drawTextured(gx, [0, 4, 8, 1]);
      }),
      expect: [
        pixelsAre(
          "DCFlushRange brings its range to the GPU, and no more",
          (x, y) => y === 4 && x < 4 ? flushedTexel(x) : INK,
        ),
      ],
    }),
  ),
];
