/** A texture's memory: one level at first, a whole chain once more are loaded. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { TEXTURE_LOD } from "../../../../backends/gx/registers/bp.ts";
import type { Box } from "../../../expect/mod.ts";
import { type Row, table } from "../../../table.ts";
import { canvas } from "../../support/canvas.ts";
import { nthColor, withAlpha } from "../../support/colors.ts";
import { type Image, recolored, solid } from "../../support/images.ts";
import { range } from "../../support/names.ts";
import { onSheet, type Sheet } from "../../support/sheet.ts";
import { fillTextured, newTexture, setFilters, showsImage } from "../../support/textures.ts";
import { lastDrawHas, lastDrawHolds } from "../last_draw.ts";
import { byteNoise, storedAs, storedTexelsAre } from "./stored_texels.ts";
import {
  COMPRESSED,
  kept,
  LUMINANCE_ALPHA,
  type Request,
  RGB,
  RGBA,
  toleranceOf,
  uploadAs,
} from "./upload.ts";

interface ChainRow extends Row {
  request: Request;
  size: readonly [number, number];
  /** The levels in the order of loading, where that is not from the largest down. */
  order?: number[];
  /** Draws with level 0 alone before the rest is loaded. */
  drawnFirst?: boolean;
}

/** A compressed level has one colour, which any encoder keeps. */
function chainOf({ request, size: [width, height] }: Omit<ChainRow, "id">): Image[] {
  return range(Math.log2(Math.max(width, height)) + 1).map((level) => {
    const [w, h] = [Math.max(width >> level, 1), Math.max(height >> level, 1)];
    return request.stored === "CMPR" ? solid(w, h, nthColor(level)) : byteNoise(w, h, level);
  });
}

function useMipmaps(gl: SceneBuilder): void {
  setFilters(gl, "GL_NEAREST_MIPMAP_NEAREST", "GL_NEAREST");
}

function loadChain(gl: SceneBuilder, row: Omit<ChainRow, "id">): Image[] {
  const chain = chainOf(row);
  newTexture(gl);
  for (const level of row.order ?? range(chain.length)) {
    uploadAs(gl, row.request, chain[level], level);
    if (row.drawnFirst && level === 0) fillTextured(gl, [28, 28, 4, 4]);
  }
  useMipmaps(gl);
  return chain;
}

/** Draws each level at its own size, side by side. */
function showsLevels(sheet: Sheet, request: Request, levels: readonly Image[], bottom = 0): void {
  let left = 0;
  levels.forEach((image, level) => {
    const box: Box = [left, bottom, image.width, image.height];
    const opaque = recolored(kept(request, image), (texel) => withAlpha(texel, 1));
    showsImage(sheet, `level ${level} is intact`, opaque, toleranceOf(request), box);
    left += image.width;
  });
}

const CHAINS: ChainRow[] = [
  { id: "rgb565", request: RGB, size: [16, 16] },
  { id: "rgba8", request: RGBA, size: [16, 16] },
  { id: "ia8", request: LUMINANCE_ALPHA, size: [16, 16] },
  { id: "wide", request: RGB, size: [16, 4], needs: ["oblong-mipmaps", "small-textures"] },
  { id: "tall", request: RGBA, size: [8, 16], needs: ["oblong-mipmaps"] },
  { id: "after-a-draw", request: RGB, size: [16, 16], drawnFirst: true },
  { id: "smallest-first", request: RGBA, size: [8, 8], order: [3, 2, 1, 0] },
  { id: "out-of-order", request: RGB, size: [8, 8], order: [0, 2, 1, 3], drawnFirst: true },
];

const GROWTH = { clauses: ["opengx/4.3/mip-growth"], needs: ["mipmaps"] } as const;

const pixels = table<ChainRow>("gx/texture/mip/pixels", GROWTH, [
  ...CHAINS,
  { id: "cmpr", request: COMPRESSED, size: [16, 16], drawnFirst: true, needs: ["compressed-textures"] },
], (row) => onSheet((gl, sheet) => showsLevels(sheet, row.request, loadChain(gl, row))));

const bytes = table("gx/texture/mip/bytes", { ...GROWTH, level: "documented" }, CHAINS, (row) => {
  const { stored } = row.request;
  const chain = chainOf(row).map((image) => kept(row.request, image));
  return {
    scene: canvas((gl) => {
      loadChain(gl, row);
      fillTextured(gl, [0, 0, 4, 4]);
    }),
    expect: [storedAs(stored, chain[0]), ...stored === "CMPR" ? [] : [storedTexelsAre(stored, chain)]],
  };
});

const SQUARE = { request: RGBA, size: [8, 8] } as const;

const changes = table<Row & { write(gl: SceneBuilder, sheet: Sheet): void }>(
  "gx/texture/mip/changes",
  GROWTH,
  [
    {
      id: "growth-spares-the-next-texture",
      write(gl, sheet) {
        const chain = chainOf(SQUARE), neighbour = byteNoise(8, 8, 9);
        for (const [name, image] of [[1, chain[0]], [2, neighbour]] as const) {
          newTexture(gl, name);
          uploadAs(gl, RGBA, image, 0, name);
          fillTextured(gl, [24, 24, 8, 8]);
        }
        gl.glBindTexture("GL_TEXTURE_2D", 1);
        chain.forEach((image, level) => level && uploadAs(gl, RGBA, image, level));
        useMipmaps(gl);
        showsLevels(sheet, RGBA, chain);
        gl.glBindTexture("GL_TEXTURE_2D", 2);
        showsLevels(sheet, RGBA, [neighbour], 8);
      },
    },
    ...[0, 1, 3].map((level) => ({
      id: `level-${level}-replaced`,
      write(gl: SceneBuilder, sheet: Sheet): void {
        const chain = loadChain(gl, SQUARE);
        showsLevels(sheet, RGBA, chain);
        const replacement = byteNoise(8 >> level, 8 >> level, 9);
        uploadAs(gl, RGBA, replacement, level);
        showsLevels(sheet, RGBA, chain.with(level, replacement), 8);
      },
    })),
  ],
  ({ write }) => onSheet(write),
);

const ranges = table("gx/texture/mip/range", { clauses: ["opengx/4.3/level-range"], level: "documented" }, [
  { id: "one-level", levels: 1, clauses: ["opengx/4.3/single-level"] },
  { id: "two-levels", levels: 2, needs: ["mipmaps"] },
  { id: "all-levels", levels: 4, needs: ["mipmaps"] },
], ({ levels }) =>
  onSheet((gl, sheet) => {
    newTexture(gl);
    // Each level has one colour, so that the filter within a level makes no difference.
    for (const level of range(levels)) {
      uploadAs(gl, RGBA, solid(8 >> level, 8 >> level, nthColor(level)), level);
    }
    useMipmaps(gl);
    fillTextured(gl, [0, 0, 1, 1]);
    const last = nthColor(levels - 1);
    sheet.region("the smallest level that there is stands in for smaller ones", [0, 0, 1, 1], last);
    sheet.expect(lastDrawHas(
      "GX is given the range of levels that were loaded",
      `levels 0 to ${levels - 1}`,
      ({ textures: [texture] }) => texture && `levels ${texture.minLod} to ${texture.maxLod}`,
      TEXTURE_LOD[0].index,
    ));
    // A port may report an incomplete chain, and need not.
    sheet.expectations[0].allows = "unsupported";
  }));

/** Where an allocator puts things is its own business, so this can only be advice. */
const footprint = table(
  "gx/texture/mip/memory",
  { clauses: ["opengx/4.3/single-level"], level: "advisory" },
  [
    { id: "one-level-takes-no-more" },
  ],
  () => {
    const levelBytes = 32 * 32 * 2;
    return {
      scene: canvas((gl) => {
        for (const name of [1, 2, 3]) {
          newTexture(gl, name);
          uploadAs(gl, RGB, solid(32, 32, nthColor(name)), 0, name);
          fillTextured(gl, [0, 0, 4, 4]);
        }
      }),
      expect: [
        lastDrawHolds("textures of one level lie closer together than chains could", (draw, earlier) => {
          const [a, b, c] = [...earlier.slice(-2), draw].map(({ textures }) => textures[0]?.address);
          const gap = Math.min(Math.abs(b - a), Math.abs(c - b));
          if (gap < levelBytes * 4 / 3) return undefined;
          return { expected: `about ${levelBytes} bytes from one to the next`, actual: `${gap} bytes` };
        }),
      ],
    };
  },
);

export default [...pixels, ...bytes, ...changes, ...ranges, ...footprint];
