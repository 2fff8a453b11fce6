/** Rectangles of depths and of stencil indices: drawn, read and copied. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { inBox, type Margin } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { type Draw, fillWith, type Point, WHOLE } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, clamp, GREEN, nthColor, type Rgba } from "../../support/colors.ts";
import { type DataType, encodeComponent, type Image, TYPES } from "../../support/images.ts";
import { range, slug } from "../../support/names.ts";
import { onSheet, type Sheet, written, writtenAfter, type WrittenRow } from "../../support/sheet.ts";
import { ALL_BITS, writeStencil } from "../../support/stencil_probe.ts";
import { glyphBytes } from "./memory.ts";
import {
  AT,
  boxOf,
  drawValues,
  eachPixel,
  GLYPH,
  IMAGE,
  MIDWAY,
  PIXEL_TYPES,
  rasterAt,
  readsBack,
  showing,
} from "./support.ts";

const BOX = boxOf(IMAGE);
const ELSEWHERE = [13, 20];

/** An image of `IMAGE`'s size, with a colour for each of these values. */
function colored(values: readonly number[], color: (value: number) => Rgba): Image {
  return { ...IMAGE, at: (x, y) => color(values[y * IMAGE.width + x]) };
}

/** Sixteen window depths in no order, none nearer to 0.5 than 0.03. */
function nthDepth(index: number): number {
  return (index * 7 % 16 + 0.5) / 16;
}

/** One for each pixel of `IMAGE`. */
const DEPTHS = range(15).map(nthDepth);

/** Writes `DEPTHS` with one quad a pixel, in the background's colour. */
function paintDepths(gl: SceneBuilder): void {
  eachPixel(
    IMAGE,
    (x, y) => fillWith(gl, BACKGROUND, [AT[0] + x, AT[1] + y, 1, 1], 2 * DEPTHS[y * IMAGE.width + x] - 1),
  );
}

/** Fills the frame at the window depth 0.5, and expects amber where a depth is nearer. */
function hidesNearerHalf(sheet: Sheet, depths: readonly number[], at: Point = AT): void {
  sheet.gl.glDepthFunc("GL_LESS");
  fillWith(sheet.gl, GREEN, WHOLE);
  const wanted = showing([colored(depths, (depth) => depth < 0.5 ? AMBER : GREEN), at]);
  sheet.region("pixels have the raster colour, and their own depths", boxOf(IMAGE, at), wanted);
}

/** Every port keeps at least 16 bits. */
function depthMargin(type: DataType): Margin {
  const within = type === "GL_FLOAT" ? 2 ** -16 : Math.max(1, 2 ** (8 * TYPES[type].bytes - 16));
  return { within, reason: "one step of a 16-bit depth, or of the type" };
}

function readsDepths(
  sheet: Sheet,
  what: string,
  depths: readonly number[],
  type: DataType = "GL_FLOAT",
  box = BOX,
): void {
  const wanted = depths.map((depth) => encodeComponent(type, depth));
  readsBack(sheet, what, [box, "GL_DEPTH_COMPONENT", type], wanted, depthMargin(type));
}

function setDepthTransfer(gl: SceneBuilder, scale: number, bias: number): void {
  gl.glPixelTransferf("GL_DEPTH_SCALE", scale);
  gl.glPixelTransferf("GL_DEPTH_BIAS", bias);
}

const TRANSFERRED = DEPTHS.map((depth) => clamp(1.3 - 2 * depth));

const depthTested: Draw = (gl) => {
  gl.glEnable("GL_DEPTH_TEST");
  gl.glColor4f(...AMBER);
};

const drawnDepths = glTable(
  "pixels/draw-depth",
  { clauses: ["gl/3.6.3/fragments"], needs: ["draw-pixels"] },
  [
    ...PIXEL_TYPES.map((type): WrittenRow => ({
      id: slug(type),
      write(gl, sheet) {
        drawValues(gl, "GL_DEPTH_COMPONENT", type, DEPTHS.map((depth) => encodeComponent(type, depth)));
        hidesNearerHalf(sheet, DEPTHS);
      },
    })),
    {
      id: "tested",
      write(gl, sheet) {
        fillWith(gl, GREEN, WHOLE);
        gl.glColor4f(...AMBER);
        drawValues(gl, "GL_DEPTH_COMPONENT", "GL_FLOAT", DEPTHS);
        hidesNearerHalf(sheet, DEPTHS);
      },
    },
    {
      id: "masked",
      write(gl, sheet) {
        gl.glDepthMask(false);
        drawValues(gl, "GL_DEPTH_COMPONENT", "GL_FLOAT", DEPTHS);
        hidesNearerHalf(sheet, DEPTHS.map(() => 1));
      },
    },
    {
      id: "scale-and-bias",
      clauses: ["gl/3.6.4/scale-and-bias"],
      needs: ["pixel-transfer"],
      write(gl, sheet) {
        gl.glDepthFunc("GL_ALWAYS");
        setDepthTransfer(gl, -2, 1.3);
        drawValues(gl, "GL_DEPTH_COMPONENT", "GL_FLOAT", DEPTHS);
        setDepthTransfer(gl, 1, 0);
        drawValues(gl, "GL_DEPTH_COMPONENT", "GL_FLOAT", DEPTHS, ELSEWHERE);
        hidesNearerHalf(sheet, TRANSFERRED);
        hidesNearerHalf(sheet, DEPTHS, ELSEWHERE);
      },
    },
    {
      id: "copied",
      clauses: ["gl/4.3.3/copying"],
      write(gl, sheet) {
        paintDepths(gl);
        gl.glColor4f(...AMBER);
        rasterAt(gl, ELSEWHERE);
        gl.glCopyPixels(...BOX, "GL_DEPTH");
        hidesNearerHalf(sheet, DEPTHS, ELSEWHERE);
      },
    },
  ],
  writtenAfter(depthTested),
);

const READ_DEPTH = { clauses: ["gl/4.3.2/conversion"], needs: ["read-pixels", "read-depth"] } as const;

/** The sixteen depths lie halfway up the canvas, so it does not matter which way up the box is placed. */
const depthTypes = glTable(
  "pixels/read-depth",
  READ_DEPTH,
  PIXEL_TYPES.map((type) => ({ id: slug(type), type })),
  ({ type }) =>
    onSheet((gl, sheet) => {
      const [left, bottom] = MIDWAY, depths = range(16).map(nthDepth);
      depthTested(gl);
      depths.forEach((depth, i) =>
        fillWith(gl, BACKGROUND, [left + i % 4, bottom + (i >> 2), 1, 1], 2 * depth - 1)
      );
      readsDepths(sheet, "each depth is scaled to the type", depths, type, [left, bottom, 4, 4]);
    }),
);

const readDepths = glTable(
  "pixels/read-depth",
  READ_DEPTH,
  [
    {
      id: "bottom-left",
      write: (_, sheet) => readsDepths(sheet, "the box counts from the bottom left", DEPTHS),
    },
    {
      id: "scale-and-bias",
      clauses: ["gl/3.6.4/scale-and-bias"],
      needs: ["pixel-transfer"],
      write(gl, sheet) {
        setDepthTransfer(gl, -1, 0.75);
        readsDepths(
          sheet,
          "depths are scaled, biased and clamped",
          DEPTHS.map((depth) => clamp(0.75 - depth)),
        );
        setDepthTransfer(gl, 1, 0);
        readsDepths(sheet, "and no longer once that is reset", DEPTHS);
      },
    },
  ],
  writtenAfter((gl) => {
    depthTested(gl);
    paintDepths(gl);
  }),
);

/** Three bits each, so that they fit a buffer of four bits even when they are doubled. */
const INDICES = eachPixel(IMAGE, (x, y) => (3 * x + 5 * y + x * y) % 8);
const CLEARED = 1;

function drawIndices(gl: SceneBuilder, at: Point = AT): void {
  drawValues(gl, "GL_STENCIL_INDEX", "GL_UNSIGNED_BYTE", INDICES, at);
}

/** Writes `INDICES` with one quad a pixel, for a case about reading them. */
function paintIndices(gl: SceneBuilder): void {
  eachPixel(IMAGE, (x, y) => writeStencil(gl, [AT[0] + x, AT[1] + y, 1, 1], INDICES[y * IMAGE.width + x]));
  gl.glDisable("GL_STENCIL_TEST");
}

/** Shows indices of up to 7 by the stencil test, each in its own colour, for a case about drawing them. */
function holdsIndices(sheet: Sheet, what: string, wanted: readonly number[], box = BOX): void {
  const { gl } = sheet, [left, bottom, width] = box;
  gl.glEnable("GL_STENCIL_TEST");
  for (const index of range(8)) {
    gl.glStencilFunc("GL_EQUAL", index, ALL_BITS);
    fillWith(gl, nthColor(index), box);
  }
  sheet.region(what, box, (x, y) => nthColor(wanted[(y - bottom) * width + x - left]));
}

function readsIndices(
  sheet: Sheet,
  what: string,
  wanted: readonly number[],
  box = BOX,
  type: DataType = "GL_UNSIGNED_BYTE",
): void {
  readsBack(sheet, what, [box, "GL_STENCIL_INDEX", type], wanted);
}

const STENCIL_MAP = [13, 7, 10, 4];

/** Settings of pixel transfer, and what they make of an index. */
const INDEX_TRANSFERS: Record<
  string,
  [shift: number, offset: number, map: boolean, (index: number) => number]
> = {
  "shift-left": [1, 0, false, (index) => index * 2],
  "shift-right-then-offset": [-2, 9, false, (index) => Math.floor(index / 4) + 9],
  "map": [0, 0, true, (index) => STENCIL_MAP[index % 4]],
  "offset-then-map": [0, 1, true, (index) => STENCIL_MAP[(index + 1) % 4]],
};

/** Runs `command` with these settings, and then resets them. */
function withIndexTransfer(
  gl: SceneBuilder,
  shift: number,
  offset: number,
  map: boolean,
  command: () => void,
): void {
  const set = (...values: number[]): void =>
    (["GL_INDEX_SHIFT", "GL_INDEX_OFFSET", "GL_MAP_STENCIL"] as const)
      .forEach((name, i) => gl.glPixelTransferi(name, values[i]));
  gl.glPixelMapusv("GL_PIXEL_MAP_S_TO_S", STENCIL_MAP.length, STENCIL_MAP);
  set(shift, offset, Number(map));
  command();
  set(0, 0, 0);
}

const stencil = glTable(
  "pixels/stencil",
  { clauses: ["gl/4.3.1/stencil"], needs: ["draw-pixels", "read-pixels", "stencil"] },
  [
    {
      id: "reaches-the-test",
      write(gl, sheet) {
        drawIndices(gl);
        gl.glEnable("GL_STENCIL_TEST");
        gl.glStencilFunc("GL_LESS", 3, 0xff);
        fillWith(gl, AMBER, WHOLE);
        const passing = colored(INDICES, (index) => index > 3 ? AMBER : BACKGROUND);
        sheet.picture("the indices decide a later test, and draw no colour", showing([passing, AT]));
      },
    },
    ...PIXEL_TYPES.flatMap((type): WrittenRow[] => [{
      id: `draw-${slug(type)}`,
      write(gl, sheet) {
        // Wider types have bits to lose.
        const change = (index: number): number => TYPES[type].bytes > 1 ? index + 0x300 : index;
        drawValues(gl, "GL_STENCIL_INDEX", type, INDICES.map(change));
        holdsIndices(sheet, "an index is not scaled, and keeps its low bits", INDICES);
      },
    }, {
      id: `read-${slug(type)}`,
      clauses: ["gl/4.3.2/conversion"],
      write(gl, sheet) {
        paintIndices(gl);
        readsIndices(sheet, "an index is not scaled", INDICES, BOX, type);
      },
    }]),
    {
      id: "drawn-then-read",
      write(gl, sheet) {
        drawIndices(gl);
        readsIndices(sheet, "what glDrawPixels wrote is read", INDICES);
      },
    },
    {
      id: "read-after-a-polygon",
      clauses: ["gl/4.3.2/reading"],
      write(gl, sheet) {
        writeStencil(gl, WHOLE, 6);
        readsIndices(sheet, "what a polygon wrote is read", [6, 6, 6, 6], [4, 15, 2, 2]);
      },
    },
    {
      id: "draw-bits",
      needs: ["stencil-bitmaps"],
      write(gl, sheet) {
        rasterAt(gl, AT);
        gl.glDrawPixels(
          GLYPH.width,
          GLYPH.height,
          "GL_STENCIL_INDEX",
          "GL_BITMAP",
          gl.data({ u8: glyphBytes() }),
        );
        const wanted = eachPixel(GLYPH, (x, y) => Number(GLYPH.isSet(x, y)));
        readsIndices(sheet, "each bit is the index 0 or 1", wanted, [
          AT[0],
          AT[1],
          GLYPH.width,
          GLYPH.height,
        ]);
      },
    },
    {
      id: "write-mask",
      write(gl, sheet) {
        gl.glStencilMask(0x6);
        drawIndices(gl);
        gl.glStencilMask(0xff);
        drawIndices(gl, ELSEWHERE);
        holdsIndices(sheet, "masked bits stay", INDICES.map((index) => index & 0x6 | CLEARED & ~0x6));
        holdsIndices(sheet, "and change once the mask is lifted", INDICES, boxOf(IMAGE, ELSEWHERE));
      },
    },
    {
      id: "scissor",
      needs: ["pixel-scissor"],
      write(gl, sheet) {
        gl.glEnable("GL_SCISSOR_TEST");
        gl.glScissor(AT[0] + 1, AT[1] + 1, 3, 1);
        drawIndices(gl);
        gl.glDisable("GL_SCISSOR_TEST");
        const wanted = eachPixel(
          IMAGE,
          (x, y) => inBox([1, 1, 3, 1], x, y) ? INDICES[y * IMAGE.width + x] : CLEARED,
        );
        holdsIndices(sheet, "only the scissor box is written", wanted);
      },
    },
    {
      id: "no-tests",
      write(gl, sheet) {
        gl.glEnable("GL_STENCIL_TEST");
        gl.glStencilFunc("GL_NEVER", 0, 0xff);
        gl.glEnable("GL_DEPTH_TEST");
        gl.glDepthFunc("GL_NEVER");
        drawIndices(gl);
        gl.glDisable("GL_DEPTH_TEST");
        holdsIndices(sheet, "the stencil and depth tests do not apply", INDICES);
      },
    },
    {
      id: "zoomed",
      clauses: ["gl/3.6.3/zoom"],
      write(gl, sheet) {
        gl.glPixelZoom(2, 1);
        drawIndices(gl);
        holdsIndices(sheet, "each index covers two pixels", INDICES.flatMap((index) => [index, index]), [
          AT[0],
          AT[1],
          10,
          3,
        ]);
      },
    },
    {
      id: "copied",
      clauses: ["gl/4.3.3/copying"],
      write(gl, sheet) {
        const to = [AT[0] + 2, AT[1] + 1];
        drawIndices(gl);
        rasterAt(gl, to);
        gl.glCopyPixels(...BOX, "GL_STENCIL");
        readsIndices(sheet, "the copy is the source as it was", INDICES, boxOf(IMAGE, to));
        sheet.picture("no colour changes", BACKGROUND);
      },
    },
    ...Object.entries(INDEX_TRANSFERS).flatMap(([name, [shift, offset, map, change]]): WrittenRow[] => [{
      id: `draw-${name}`,
      clauses: ["gl/3.6.4/indices"],
      needs: ["pixel-transfer"],
      write(gl, sheet) {
        withIndexTransfer(gl, shift, offset, map, () => drawIndices(gl));
        readsIndices(sheet, "the transfer applies to drawing", INDICES.map(change));
      },
    }, {
      id: `read-${name}`,
      clauses: ["gl/3.6.4/indices"],
      needs: ["pixel-transfer"],
      write(gl, sheet) {
        drawIndices(gl);
        withIndexTransfer(
          gl,
          shift,
          offset,
          map,
          () => readsIndices(sheet, "the transfer applies to reading", INDICES.map(change)),
        );
      },
    }]),
  ],
  writtenAfter((gl) => {
    gl.glClearStencil(CLEARED);
    gl.glClear("GL_STENCIL_BUFFER_BIT");
  }),
);

/** OpenGL sets no least number of stencil bits, and PGL's configs have eight. */
const eightBits = glTable(
  "pixels/stencil",
  {
    clauses: ["gl/4.3.1/stencil", "gl/4.3.2/conversion"],
    needs: ["draw-pixels", "read-pixels", "stencil"],
    ports: ["pgl"],
  },
  [{
    id: "eight-bits",
    write(gl, sheet) {
      const wide = INDICES.map((index, i) => (37 * i + 32 * index) % 256);
      drawValues(gl, "GL_STENCIL_INDEX", "GL_BYTE", wide.map((index) => index < 128 ? index : index - 256));
      readsIndices(sheet, "a negative byte keeps its low eight bits", wide);
      readsIndices(
        sheet,
        "an index that is read as a signed byte stays positive",
        wide.map((index) => index % 128),
        BOX,
        "GL_BYTE",
      );
    },
  }],
  written,
);

export default [...eightBits, ...drawnDepths, ...depthTypes, ...readDepths, ...stencil];
