/** glPixelTransfer and glPixelMap on colours and colour indices, for each command that they apply to. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { Port } from "../../../../backends/backend.ts";
import type { Capability } from "../../../../backends/capabilities/capabilities.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { glTable, type Row } from "../../../table.ts";
import { blendByAlpha, type Draw, type Point } from "../../support/canvas.ts";
import { AMBER, clamp, eachChannel, GREEN, type Rgba } from "../../support/colors.ts";
import { BLENDED, over } from "../../support/fragments.ts";
import { componentsOf, encodeComponent, type Image, noise, recolored } from "../../support/images.ts";
import { range, slug } from "../../support/names.ts";
import { onSheet, type Sheet, writtenAfter, type WrittenRow } from "../../support/sheet.ts";
import { newTexture, showsImage, TEXTURED_AND_BLENDED, useTexture } from "../../support/textures.ts";
import { glyphBytes } from "./memory.ts";
import {
  AT,
  boxOf,
  drawImage,
  drawValues,
  eachPixel,
  GLYPH,
  glyphIn,
  IMAGE,
  opaque,
  paintImage,
  PIXEL_TYPES,
  rasterAt,
  readMargin,
  readsBack,
  showing,
} from "./support.ts";

const CHANNELS = ["RED", "GREEN", "BLUE", "ALPHA"] as const;

/** A setting of pixel transfer. */
interface Transfer extends Row {
  set: Draw;
  apply(color: Rgba): Rgba;
}

function setFactors(gl: SceneBuilder, scale: readonly number[], bias: readonly number[]): void {
  CHANNELS.forEach((name, c) => {
    gl.glPixelTransferf(`GL_${name}_SCALE`, scale[c]);
    gl.glPixelTransferf(`GL_${name}_BIAS`, bias[c]);
  });
}

function resetTransfer(gl: SceneBuilder): void {
  setFactors(gl, [1, 1, 1, 1], [0, 0, 0, 0]);
  gl.glPixelTransferi("GL_MAP_COLOR", 0);
}

/** No scale exceeds 1, so that none magnifies the frame's own rounding. */
const SCALE = [0.5, -1, 0.75, 0.25], BIAS = [0.7, 0.9, -0.3, 0.4];
const scaled = (color: Rgba): Rgba => eachChannel((c) => clamp(color[c] * SCALE[c] + BIAS[c]));

/** Sizes that are no power of two, which only a table of indices needs. */
const MAPS = [[0.8, 0, 1, 0.4, 0.2, 0.6], [1, 0.2, 0.6, 0, 0.8, 0.4], [0.4, 1, 0, 0.8, 0.6, 0.2], [
  0.2,
  1,
  0.6,
]];
const mapped = (color: Rgba): Rgba =>
  eachChannel((c) => MAPS[c][Math.round(color[c] * (MAPS[c].length - 1))]);

const COLOR_MAPS = ["R_TO_R", "G_TO_G", "B_TO_B", "A_TO_A"] as const;

function loadMaps(gl: SceneBuilder): void {
  COLOR_MAPS.forEach((name, c) => gl.glPixelMapfv(`GL_PIXEL_MAP_${name}`, MAPS[c].length, MAPS[c]));
}

function useMaps(gl: SceneBuilder): void {
  loadMaps(gl);
  gl.glPixelTransferi("GL_MAP_COLOR", 1);
}

const factors = ["gl/3.6.4/scale-and-bias"], maps = ["gl/3.6.4/color-maps"];

const TRANSFERS: Transfer[] = [
  ...CHANNELS.flatMap((name, channel): Transfer[] => [{
    id: slug(name, "scale"),
    clauses: factors,
    set: (gl) => gl.glPixelTransferf(`GL_${name}_SCALE`, 0.4),
    apply: (color) => eachChannel((c) => color[c] * (c === channel ? 0.4 : 1)),
  }, {
    id: slug(name, "bias"),
    clauses: factors,
    set: (gl) => gl.glPixelTransferf(`GL_${name}_BIAS`, -0.4),
    apply: (color) => eachChannel((c) => clamp(color[c] - (c === channel ? 0.4 : 0))),
  }]),
  { id: "scale-then-bias", clauses: factors, set: (gl) => setFactors(gl, SCALE, BIAS), apply: scaled },
  { id: "maps", clauses: maps, set: useMaps, apply: mapped },
  { id: "maps-not-enabled", clauses: maps, set: loadMaps, apply: (color) => color },
  {
    id: "bias-then-maps",
    clauses: maps,
    set(gl) {
      useMaps(gl);
      setFactors(gl, [1, 1, 1, 1], [0.4, -0.4, 0.2, -0.6]);
    },
    apply: (color) => mapped(eachChannel((c) => clamp(color[c] + [0.4, -0.4, 0.2, -0.6][c]))),
  },
];

/** Multiples of 1/5, which stay clear of the maps' rounding steps even after a 5-bit frame. */
function coarse(image: Image): Image {
  return recolored(image, (color) => eachChannel((c) => Math.round(5 * color[c]) / 5));
}

const SOURCE = coarse(IMAGE), IN_FRAME = opaque(SOURCE), TEXELS = coarse(noise(8, 8));
const COPIED_FROM = [24, 26];
const PLACES: Point[] = [AT, [13, 20]];
const WHAT = ["the transfer applies", "and does not once it is reset"];

/** A command that pixel transfer applies to. */
interface Path {
  needs: Capability[];
  prepare?: Draw;
  check(sheet: Sheet, apply: Transfer["apply"], turn: number, port: Port): void;
}

function showsBlended(sheet: Sheet, image: Image, apply: Transfer["apply"], turn: number): void {
  const wanted = showing([recolored(image, (color) => over(apply(color))), PLACES[turn]]);
  sheet.region(WHAT[turn], boxOf(image, PLACES[turn]), wanted, BLENDED);
}

function readsTransferred(sheet: Sheet, what: string, apply: Transfer["apply"], port: Port): void {
  const type = "GL_UNSIGNED_SHORT";
  const wanted = componentsOf(recolored(IN_FRAME, apply), "GL_RGBA", type);
  readsBack(sheet, what, [boxOf(IN_FRAME), "GL_RGBA", type], wanted, readMargin(port, type));
}

const PATHS: Record<string, Path> = {
  draw: {
    needs: ["draw-pixels"],
    check(sheet, apply, turn) {
      drawImage(sheet.gl, SOURCE, PLACES[turn]);
      showsBlended(sheet, SOURCE, apply, turn);
    },
  },
  copy: {
    needs: ["draw-pixels"],
    prepare: (gl) => paintImage(gl, IN_FRAME, COPIED_FROM),
    check(sheet, apply, turn) {
      rasterAt(sheet.gl, PLACES[turn]);
      sheet.gl.glCopyPixels(...boxOf(IN_FRAME, COPIED_FROM), "GL_COLOR");
      showsBlended(sheet, IN_FRAME, apply, turn);
    },
  },
  read: {
    needs: ["read-pixels"],
    prepare: (gl) => paintImage(gl, IN_FRAME),
    check: (sheet, apply, turn, port) => readsTransferred(sheet, WHAT[turn], apply, port),
  },
  texture: {
    needs: [],
    check(sheet, apply, turn) {
      useTexture(sheet.gl, TEXELS, "GL_RGBA", turn + 1);
      showsImage(sheet, WHAT[turn], recolored(TEXELS, (color) => over(apply(color))), TEXTURED_AND_BLENDED);
    },
  },
};

const colors = Object.entries(PATHS).flatMap(([name, { needs, prepare, check }]) =>
  glTable(
    `pixels/transfer-${name}`,
    { clauses: [], needs: ["pixel-transfer", ...needs] },
    TRANSFERS,
    ({ set, apply }, port) =>
      onSheet((gl, sheet) => {
        prepare?.(gl);
        blendByAlpha(gl);
        set(gl);
        check(sheet, apply, 0, port);
        resetTransfer(gl);
        check(sheet, (color) => color, 1, port);
      }),
  )
);

/** Reads the frame with red looked up in the table that `load` makes in place of the earlier one. */
function redMap(id: string, load: Draw, table: readonly number[]): WrittenRow {
  return {
    id,
    write(gl, sheet, port) {
      useMaps(gl);
      load(gl);
      const apply = (color: Rgba): Rgba =>
        eachChannel((c) => c === 0 ? table[Math.round(color[0] * (table.length - 1))] : mapped(color)[c]);
      readsTransferred(sheet, "red comes from the new table", apply, port);
    },
  };
}

const RED_MAP = "GL_PIXEL_MAP_R_TO_R", ENTRIES = MAPS[1];
/** The size that every OpenGL has to take. Neighbours are close, since a 5-bit frame may pick either. */
const LONGEST = range(32).map((i) => 1 - i / 62);

const tables = glTable("pixels/maps", {
  clauses: ["gl/3.6.2/maps"],
  needs: ["pixel-transfer", "read-pixels"],
}, [
  redMap(
    "unsigned-shorts",
    (gl) => gl.glPixelMapusv(RED_MAP, 6, ENTRIES.map((entry) => encodeComponent("GL_UNSIGNED_SHORT", entry))),
    ENTRIES,
  ),
  redMap(
    "unsigned-ints",
    (gl) => gl.glPixelMapuiv(RED_MAP, 6, ENTRIES.map((entry) => encodeComponent("GL_UNSIGNED_INT", entry))),
    ENTRIES,
  ),
  redMap("one-entry", (gl) => gl.glPixelMapfv(RED_MAP, 1, [0.6]), [0.6]),
  redMap("32-entries", (gl) => gl.glPixelMapfv(RED_MAP, 32, LONGEST), LONGEST),
  redMap("entries-are-clamped", (gl) => gl.glPixelMapfv(RED_MAP, 2, [1.5, -0.5]), [1, 0]),
  {
    id: "initial",
    write(gl, sheet, port) {
      gl.glPixelTransferi("GL_MAP_COLOR", 1);
      readsTransferred(sheet, "each table starts as a single 0", () => [0, 0, 0, 0], port);
    },
  },
], writtenAfter((gl) => PATHS.read.prepare?.(gl)));

/** Tables of 8, 4, 16 and 2 entries, so that each masks an index differently. */
const PALETTE = [8, 4, 16, 2].map((size, c) => range(size).map((i) => (i * 7 + 5 * c + 3) % 16 / 15));
const fromPalette = (index: number): Rgba => eachChannel((c) => PALETTE[c][index & PALETTE[c].length - 1]);

function loadPalette(gl: SceneBuilder): void {
  (["R", "G", "B", "A"] as const).forEach((name, c) =>
    gl.glPixelMapfv(`GL_PIXEL_MAP_I_TO_${name}`, PALETTE[c].length, PALETTE[c])
  );
}

const INDICES = eachPixel(IMAGE, (x, y) => 7 * x + 33 * y + 2);

function showsIndices(sheet: Sheet, what: string, change = (index: number) => index): void {
  const image = {
    ...IMAGE,
    at: (x: number, y: number) => over(fromPalette(change(INDICES[y * IMAGE.width + x]))),
  };
  sheet.region(what, boxOf(image), showing([image, AT]), BLENDED);
}

const indices = glTable(
  "pixels/indices",
  { clauses: ["gl/3.6.4/indices"], needs: ["pixel-transfer", "draw-pixels"] },
  [
    ...PIXEL_TYPES.map((type): WrittenRow => ({
      id: slug(type),
      write(gl, sheet) {
        drawValues(gl, "GL_COLOR_INDEX", type, INDICES);
        showsIndices(sheet, "each index is masked and looked up");
      },
    })),
    {
      id: "shift-then-offset",
      write(gl, sheet) {
        gl.glPixelTransferi("GL_INDEX_SHIFT", 2);
        gl.glPixelTransferi("GL_INDEX_OFFSET", 1);
        drawValues(gl, "GL_COLOR_INDEX", "GL_UNSIGNED_BYTE", INDICES);
        showsIndices(sheet, "the index changes before it is looked up", (index) => index * 4 + 1);
      },
    },
    {
      id: "bits",
      write(gl, sheet) {
        (["R", "G", "B", "A"] as const).forEach((name, c) =>
          gl.glPixelMapfv(`GL_PIXEL_MAP_I_TO_${name}`, 2, [GREEN[c], AMBER[c]])
        );
        rasterAt(gl, AT);
        gl.glDrawPixels(
          GLYPH.width,
          GLYPH.height,
          "GL_COLOR_INDEX",
          "GL_BITMAP",
          gl.data({ u8: glyphBytes() }),
        );
        sheet.picture("each bit is the index 0 or 1", showing([glyphIn(AMBER, GREEN), AT]));
      },
    },
  ],
  writtenAfter((gl) => {
    loadPalette(gl);
    blendByAlpha(gl);
  }),
);

const ARITHMETIC: [id: string, settings: [EnumName, number][], change: (index: number) => number][] = [
  ["shift-left", [["GL_INDEX_SHIFT", 1]], (index) => index * 2],
  ["shift-right", [["GL_INDEX_SHIFT", -2]], (index) => Math.floor(index / 4)],
  ["offset", [["GL_INDEX_OFFSET", 3]], (index) => index + 3],
  ["negative-offset", [["GL_INDEX_OFFSET", -5]], (index) => index - 5],
  ["shift-then-offset", [["GL_INDEX_SHIFT", 2], ["GL_INDEX_OFFSET", 1]], (index) => index * 4 + 1],
  ["no-color-bias", [["GL_RED_BIAS", 0.5]], (index) => index],
  ["no-color-maps", [["GL_MAP_COLOR", 1]], (index) => index],
];

function showsIndexedTexture(sheet: Sheet, turn: number, change = (index: number) => index): void {
  const indexAt = (x: number, y: number): number => x + 11 * y + 5;
  const texels = eachPixel(TEXELS, indexAt);
  newTexture(sheet.gl, turn + 1);
  sheet.gl.glTexImage2D("GL_TEXTURE_2D", 0, "GL_RGB", 8, 8, 0, "GL_COLOR_INDEX", "GL_UNSIGNED_BYTE", texels);
  showsImage(sheet, WHAT[turn], { ...TEXELS, at: (x, y) => fromPalette(change(indexAt(x, y))) });
}

const indexedTexture = glTable(
  "pixels/indexed-texture",
  { clauses: ["gl/3.6.4/indices"], needs: ["pixel-transfer"] },
  ARITHMETIC.map(([id, settings, change]): WrittenRow => ({
    id,
    write(gl, sheet) {
      for (const [name, value] of settings) gl.glPixelTransferf(name, value);
      showsIndexedTexture(sheet, 0, change);
      for (const [name] of settings) gl.glPixelTransferi(name, 0);
      showsIndexedTexture(sheet, 1);
    },
  })),
  writtenAfter(loadPalette),
);

export default [...colors, ...tables, ...indices, ...indexedTexture];
