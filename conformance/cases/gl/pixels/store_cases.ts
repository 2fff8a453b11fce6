/** glPixelStore, for each command that reads an image from memory or writes one to it. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { DataPointer } from "../../../../backends/scene/scene.ts";
import type { CaseBody } from "../../../case.ts";
import { glTable, type Row } from "../../../table.ts";
import type { Point } from "../../support/canvas.ts";
import { AMBER, BACKGROUND } from "../../support/colors.ts";
import { blockOf, type DataType, type Image, noise, solid, TYPES } from "../../support/images.ts";
import { CELL, onSheet, type Sheet } from "../../support/sheet.ts";
import { fillTextured, newTexture, showsImage, TEXTURED, useTexture } from "../../support/textures.ts";
import { type Direction, FILLER, glyphBytes, laidOut, setStore, type Store, undone } from "./memory.ts";
import {
  AT,
  boxOf,
  eachPixel,
  type Glyph,
  glyphIn,
  leavesInMemory,
  MIDWAY,
  paintImage,
  pure,
  rasterAt,
  showing,
  WIDE_GLYPH,
} from "./support.ts";

interface StoreRow extends Row {
  store: Store;
  /** Unsigned bytes unless given. */
  type?: "GL_UNSIGNED_SHORT" | "GL_UNSIGNED_INT";
  /** The properties are set for the other direction, and so do not apply. */
  crossed?: boolean;
  /** The first image has rows of a length that each alignment pads differently. */
  ragged?: boolean;
}

const EVERYTHING: Store = { ALIGNMENT: 8, ROW_LENGTH: 27, SKIP_PIXELS: 11, SKIP_ROWS: 2 };

/** For images and bitmaps alike. A row of 19 RGB bytes has another length at each alignment. */
const LAYOUTS: StoreRow[] = [
  { id: "initial-alignment", store: {}, ragged: true },
  { id: "alignment-1", store: { ALIGNMENT: 1 }, ragged: true },
  ...[1, 2, 4, 8].map((ALIGNMENT) => ({
    id: `row-length-aligned-to-${ALIGNMENT}`,
    store: { ALIGNMENT, ROW_LENGTH: 19 },
  })),
  { id: "skip-rows", store: { SKIP_ROWS: 2 } },
  { id: "skip-pixels", store: { ROW_LENGTH: 16, SKIP_PIXELS: 3 } },
  { id: "all-at-once", store: EVERYTHING },
  { id: "other-direction", store: { ...EVERYTHING, LSB_FIRST: 1 }, crossed: true },
];

const IMAGE_LAYOUTS: StoreRow[] = [
  ...LAYOUTS,
  { id: "shorts-aligned-to-8", store: { ALIGNMENT: 8, ROW_LENGTH: 11 }, type: "GL_UNSIGNED_SHORT" },
  { id: "ints-aligned-to-2", store: { ALIGNMENT: 2, ROW_LENGTH: 11 }, type: "GL_UNSIGNED_INT" },
  { id: "ints-skipped", store: EVERYTHING, type: "GL_UNSIGNED_INT" },
  { id: "swap-leaves-bytes", store: { SWAP_BYTES: 1 } },
];

const SWAPS: StoreRow[] = [
  { id: "swapped-shorts", store: { SWAP_BYTES: 1 }, type: "GL_UNSIGNED_SHORT" },
  { id: "swapped-ints", store: { SWAP_BYTES: 1 }, type: "GL_UNSIGNED_INT" },
];

const BIT_LAYOUTS: StoreRow[] = [
  ...LAYOUTS,
  { id: "lsb-first", store: { LSB_FIRST: 1 } },
  { id: "lsb-first-skipped", store: { ...EVERYTHING, LSB_FIRST: 1 } },
];

/** Sets a row's properties for the first transfer, and puts them back for the second. */
function twice(
  gl: SceneBuilder,
  direction: Direction,
  { store, crossed, ragged = false }: StoreRow,
  transfer: (layout: Store, turn: number, ragged: boolean) => void,
): void {
  const opposite = direction === "PACK" ? "UNPACK" : "PACK";
  setStore(gl, crossed ? opposite : direction, store);
  transfer(crossed ? {} : store, 0, ragged);
  setStore(gl, direction, undone(store));
  transfer({}, 1, false);
}

/** Four RGB bytes need no padding at the initial alignment, and do at an alignment of 8. */
const NARROW = pure(noise(4, 4, 7));
const imageFor = (ragged: boolean): Image => ragged ? pure(noise(5, 4, 7)) : NARROW;

const PLACES: Point[] = [AT, [13, 20]];
const WHAT = ["the pixels are where the pixel store says", "and where they began once it is put back"];

/** An RGB image whose components are in their elements' top bytes, so that a wrong byte order loses them. */
function inMemory(gl: SceneBuilder, image: Image, type: DataType, layout: Store): DataPointer {
  const topByte = 256 ** (TYPES[type].bytes - 1);
  const elementsAt = (x: number, y: number): number[] =>
    image.at(x, y).slice(0, 3).map((value) => Math.round(255 * value) * topByte + Math.floor(topByte / 2));
  return gl.data(blockOf(type, laidOut(image, elementsAt, type, layout)));
}

type Unpacker = (sheet: Sheet, type: DataType, layout: Store, turn: number, image: Image) => void;

const drawPixels: Unpacker = (sheet, type, layout, turn, image) => {
  const { gl } = sheet, at = PLACES[turn];
  rasterAt(gl, at);
  gl.glDrawPixels(image.width, image.height, "GL_RGB", type, inMemory(gl, image, type, layout));
  sheet.region(WHAT[turn], boxOf(image, at), showing([image, at]));
};

const texImage: Unpacker = (sheet, type, layout, turn) => {
  const { gl } = sheet, image = noise(8, 8, turn);
  newTexture(gl, turn + 1);
  gl.glTexImage2D("GL_TEXTURE_2D", 0, "GL_RGB", 8, 8, 0, "GL_RGB", type, inMemory(gl, image, type, layout));
  showsImage(sheet, WHAT[turn], image);
};

const PLAIN = solid(8, 8, AMBER);

const texSubImage: Unpacker = (sheet, type, layout, turn, image) => {
  const { gl } = sheet;
  gl.glBindTexture("GL_TEXTURE_2D", turn + 1);
  gl.glTexSubImage2D("GL_TEXTURE_2D", 0, ...boxOf(image), "GL_RGB", type, inMemory(gl, image, type, layout));
  const [left, bottom] = sheet.cell(), at = [left + AT[0], bottom + AT[1]];
  fillTextured(gl, [left, bottom, CELL, CELL]);
  sheet.region(WHAT[turn], boxOf(image, at), showing([image, at]), TEXTURED);
};

const unpacking = { clauses: ["gl/3.6.3/unpacking"] };

const unpacked = [
  { name: "draw", needs: ["pixel-store", "draw-pixels"] as const, unpack: drawPixels },
  { name: "texture", needs: ["pixel-store"] as const, unpack: texImage },
  { name: "sub-image", needs: ["pixel-store"] as const, unpack: texSubImage },
].flatMap(({ name, needs, unpack }) =>
  glTable(
    `pixels/unpack-${name}`,
    { ...unpacking, needs },
    // The rows of an 8x8 texture are never padded.
    [...IMAGE_LAYOUTS, ...SWAPS].filter(({ id }) => unpack !== texImage || id !== "initial-alignment"),
    (row) =>
      onSheet((gl, sheet) => {
        if (unpack === texSubImage) {
          for (const texture of [1, 2]) useTexture(gl, PLAIN, "GL_RGB", texture);
        }
        twice(
          gl,
          "UNPACK",
          row,
          (layout, turn, ragged) =>
            unpack(sheet, row.type ?? "GL_UNSIGNED_BYTE", layout, turn, imageFor(ragged)),
        );
      }),
  )
);

/** Its rows are four whole bytes, so the initial alignment adds nothing to them. */
const FULL_ROWS: Glyph = {
  ...WIDE_GLYPH,
  width: 32,
  isSet: (x, y) => WIDE_GLYPH.isSet(x % WIDE_GLYPH.width, y),
};

const bitmaps = glTable(
  "pixels/unpack-bitmap",
  { ...unpacking, needs: ["pixel-store", "draw-pixels"] },
  BIT_LAYOUTS,
  (row) =>
    onSheet((gl, sheet) => {
      gl.glColor4f(...AMBER);
      twice(gl, "UNPACK", row, (layout, turn, ragged) => {
        const glyph = turn === 0 && (ragged || layout.ROW_LENGTH) ? WIDE_GLYPH : FULL_ROWS;
        const at = glyph === FULL_ROWS ? [0, PLACES[turn][1]] : PLACES[turn];
        rasterAt(gl, at);
        gl.glBitmap(glyph.width, glyph.height, 0, 0, 0, 0, glyphBytes(layout, FILLER, glyph));
        sheet.region(WHAT[turn], [0, 16 * turn, 32, 16], showing([glyphIn(AMBER, BACKGROUND, glyph), at]));
      });
    }),
);

const packing = { clauses: ["gl/4.3.2/packing"], needs: ["pixel-store", "read-pixels"] } as const;

/** Reads an image as `type` into memory that is seen as unsigned elements, in which 1 looks like `one`. */
function packsPure(row: StoreRow, type: DataType, one: number): CaseBody {
  const seenAs = row.type ?? "GL_UNSIGNED_BYTE";
  return onSheet((gl, sheet) => {
    paintImage(gl, imageFor(true), MIDWAY);
    twice(gl, "PACK", row, (layout, turn, ragged) => {
      const image = imageFor(ragged);
      const wanted = laidOut(image, (x, y) => image.at(x, y).slice(0, 3).map((c) => c * one), seenAs, layout);
      const memory = { type: seenAs, before: wanted.map(() => FILLER), wanted } as const;
      leavesInMemory(
        sheet,
        WHAT[turn],
        memory,
        (into) => gl.glReadPixels(...boxOf(image, MIDWAY), "GL_RGB", type, into),
      );
    });
  });
}

const FLOAT_ONE = 0x3f800000;

const packed = glTable(
  "pixels/pack",
  packing,
  [...IMAGE_LAYOUTS, { ...SWAPS[1], id: "swapped-floats" }],
  (row) => {
    if (row.type === "GL_UNSIGNED_INT") return packsPure(row, "GL_FLOAT", FLOAT_ONE);
    return row.type ? packsPure(row, row.type, 0xffff) : packsPure(row, "GL_UNSIGNED_BYTE", 0xff);
  },
);

const packedBits = glTable(
  "pixels/pack-bits",
  { ...packing, needs: [...packing.needs, "stencil-bitmaps", "draw-pixels"] },
  BIT_LAYOUTS,
  (row) =>
    onSheet((gl, sheet) => {
      const indices = eachPixel(WIDE_GLYPH, (x, y) => Number(WIDE_GLYPH.isSet(x, y)));
      rasterAt(gl, AT);
      gl.glPixelStorei("GL_UNPACK_ALIGNMENT", 1);
      gl.glDrawPixels(WIDE_GLYPH.width, WIDE_GLYPH.height, "GL_STENCIL_INDEX", "GL_UNSIGNED_BYTE", indices);
      twice(gl, "PACK", row, (layout, turn) => {
        // OpenGL does not say what becomes of the other bits of a byte that is written, so they start as 0.
        const wanted = glyphBytes(layout, 0, WIDE_GLYPH);
        const memory = { type: "GL_UNSIGNED_BYTE", before: wanted.map(() => 0), wanted } as const;
        leavesInMemory(
          sheet,
          WHAT[turn],
          memory,
          (into) =>
            gl.glReadPixels(
              AT[0],
              AT[1],
              WIDE_GLYPH.width,
              WIDE_GLYPH.height,
              "GL_STENCIL_INDEX",
              "GL_BITMAP",
              into,
            ),
        );
      });
    }),
);

export default [...unpacked, ...bitmaps, ...packed, ...packedBits];
