/** glBitmap, and the raster position that it and glDrawPixels start from. */
import { glTable } from "../../../table.ts";
import { type Draw, type Point, setProjection, usePixelCoordinates } from "../../support/canvas.ts";
import { AMBER, GREEN, RED } from "../../support/colors.ts";
import { noise, packed } from "../../support/images.ts";
import { slug } from "../../support/names.ts";
import { onSheet, Sheet, written, writtenAfter, type WrittenRow } from "../../support/sheet.ts";
import { drawGlyph } from "./memory.ts";
import { AT, drawImage, GLYPH, glyphIn, OPAQUE, opaque, type Placed, rasterAt, showing } from "./support.ts";

const INKED = glyphIn(AMBER);
const inked = writtenAfter((gl) => gl.glColor4f(...AMBER));

/** `draw` leaves glyphs with their corners at these places. */
function glyphsAt(id: string, what: string, corners: Point[], draw: Draw): WrittenRow {
  return {
    id,
    write(gl, sheet) {
      draw(gl);
      sheet.picture(what, showing(...corners.map((corner): Placed => [INKED, corner])));
    },
  };
}

const bitmaps = glTable("pixels/bitmap", { clauses: ["gl/3.7/bitmaps"], needs: ["draw-pixels"] }, [
  ...[
    { id: "at-the-position", position: AT, origin: [0, 0], corner: AT },
    { id: "position-rounds-down", position: [3.75, 2.75], origin: [0, 0], corner: AT },
    { id: "origin", position: [12, 9], origin: [5, 2], corner: [7, 7] },
    { id: "negative-origin", position: [12, 9], origin: [-3, -6], corner: [15, 15] },
    { id: "fractional-origin", position: [12.5, 9.25], origin: [0.25, 0.5], corner: [12, 8] },
    { id: "past-the-left-and-bottom", position: AT, origin: [6.5, 3.5], corner: [-4, -2] },
    { id: "past-the-right-and-top", position: [27, 30], origin: [0, 0], corner: [27, 30] },
  ].map(({ id, position, origin, corner }) =>
    glyphsAt(id, "the corner is the position less the origin, rounded down", [corner], (gl) => {
      rasterAt(gl, position);
      drawGlyph(gl, origin);
    })
  ),
  {
    ...glyphsAt("no-zoom-or-transfer", "the bitmap keeps its size and its colour", [AT], (gl) => {
      gl.glPixelZoom(2, 3);
      gl.glPixelTransferf("GL_RED_SCALE", 0);
      gl.glPixelTransferi("GL_INDEX_OFFSET", 1);
      rasterAt(gl, AT);
      drawGlyph(gl);
    }),
    needs: ["pixel-transfer"],
  },
  {
    id: "clear-bits-draw-nothing",
    write(gl, sheet) {
      const behind = opaque(noise(GLYPH.width, GLYPH.height));
      drawImage(gl, behind);
      drawGlyph(gl);
      const both = { ...behind, at: (x: number, y: number) => glyphIn(AMBER, behind.at(x, y)).at(x, y) };
      sheet.picture("the image shows between the set bits", showing([both, AT]));
    },
  },
], inked);

const advance = glTable("pixels/advance", { clauses: ["gl/3.7/advance"], needs: ["draw-pixels"] }, [
  glyphsAt("whole-pixels", "each glyph moves the next", [[1, 20], [11, 15], [21, 10]], (gl) => {
    rasterAt(gl, [1, 20]);
    for (let i = 0; i < 3; i++) drawGlyph(gl, [0, 0], [10, -5]);
  }),
  glyphsAt("fractions-add-up", "the position keeps its fraction", [[1, 2], [10, 6], [20, 11]], (gl) => {
    rasterAt(gl, [1, 2]);
    for (let i = 0; i < 3; i++) drawGlyph(gl, [0, 0], [9.75, 4.625]);
  }),
  glyphsAt("origin-does-not-move", "only the increments move the position", [[7, 8], [20, 10]], (gl) => {
    rasterAt(gl, [10, 10]);
    drawGlyph(gl, [3, 2], [10, 0]);
    drawGlyph(gl);
  }),
  glyphsAt("out-of-the-window-and-back", "the position stays valid", [[8, 9]], (gl) => {
    rasterAt(gl, AT);
    gl.glBitmap(0, 0, 0, 0, -100, 50, null);
    drawGlyph(gl, [0, 0], [105, -43]);
    drawGlyph(gl);
  }),
  glyphsAt("invalid-position", "nothing is drawn until the position is set again", [[20, 20]], (gl) => {
    rasterAt(gl, AT);
    rasterAt(gl, [-1, 2]);
    drawGlyph(gl, [0, 0], [10, 0]);
    drawGlyph(gl);
    rasterAt(gl, [20, 20]);
    drawGlyph(gl);
  }),
], inked);

const clauses = ["gl/2.12/raster-position"];

const FORMS = [2, 3, 4].flatMap((size) =>
  ["s", "i", "f", "d"].map((type) => ({ id: slug(size + type), name: `glRasterPos${size}${type}`, size }))
);

const forms = glTable(
  "pixels/raster-forms",
  { clauses, needs: ["queries"] },
  FORMS,
  ({ name, size }) =>
    onSheet((gl, sheet) => {
      usePixelCoordinates(gl);
      const check = ([x, y, z = 0, w = 1]: number[]): void =>
        sheet.state("GL_CURRENT_RASTER_POSITION", [x / w, y / w, 0.5 - z / w / 16, w]);
      const first = [6, 10, -4, 2].slice(0, size), second = [20, 12, 2, 4].slice(0, size);
      gl.call(name, ...first);
      check(first);
      gl.call(`${name}v`, second);
      check(second);
    }),
);

/** Where the position lands shows without a query, and whatever becomes of z and w. */
const placedForms = glTable(
  "pixels/raster-placed",
  { clauses, needs: ["draw-pixels"] },
  FORMS,
  ({ name, size }) =>
    onSheet((gl, sheet) => {
      const w = size === 4 ? 2 : 1;
      const argumentsFor = ([x, y]: Point): number[] => [w * x, w * y, 0, w].slice(0, size);
      const drawHere = (): void =>
        gl.glDrawPixels(
          OPAQUE.width,
          OPAQUE.height,
          "GL_RGBA",
          "GL_UNSIGNED_BYTE",
          gl.data(packed(OPAQUE, "GL_RGBA")),
        );
      const first = [6, 20], second = [20, 12];
      usePixelCoordinates(gl);
      gl.call(name, ...argumentsFor(first));
      drawHere();
      gl.call(`${name}v`, argumentsFor(second));
      drawHere();
      sheet.picture("each image starts at its raster position", showing([OPAQUE, first], [OPAQUE, second]));
    }),
);

const OUTSIDE = {
  left: [-1.1, 0, 0],
  right: [1.1, 0, 0],
  bottom: [0, -1.1, 0],
  top: [0, 1.1, 0],
  near: [0, 0, -1.1],
  far: [0, 0, 1.1],
};

function isValid(sheet: Sheet, valid: boolean, what: string): void {
  sheet.writes(
    what,
    Number(valid),
    (into) => sheet.gl.glGetBooleanv("GL_CURRENT_RASTER_POSITION_VALID", into),
  );
}

const position = glTable("pixels/raster-position", { clauses, needs: ["queries"] }, [
  {
    id: "transformed",
    needs: ["depth-range"],
    write(gl, sheet) {
      setProjection(gl, () => gl.glFrustum(-1, 1, -1, 1, 1, 3));
      gl.glTranslatef(0.5, 0, -1);
      gl.glViewport(2, 4, 16, 8);
      gl.glDepthRange(0.25, 0.75);
      gl.glRasterPos3f(0.5, -0.5, -1);
      gl.glLoadIdentity();
      gl.glViewport(0, 0, 32, 32);
      sheet.state(
        "GL_CURRENT_RASTER_POSITION",
        [14, 7, 0.625, 2],
        "it is in window coordinates, with the clip w",
      );
    },
  },
  {
    id: "distance",
    write(gl, sheet) {
      setProjection(gl, () => gl.glOrtho(-1, 1, -1, 1, 1, 9));
      gl.glTranslatef(0, 0, -2);
      gl.glRasterPos3f(0, 0, -3);
      sheet.state("GL_CURRENT_RASTER_DISTANCE", 5, "the distance is measured in eye space");
    },
  },
  ...Object.entries(OUTSIDE).map(([side, [x, y, z]]): WrittenRow => ({
    id: `clipped-${side}`,
    write(gl, sheet) {
      gl.glRasterPos3f(x, y, z);
      isValid(sheet, false, "a position outside is invalid");
      gl.glRasterPos3f(0.8 * x, 0.8 * y, 0.8 * z);
      isValid(sheet, true, "the next one inside is valid");
    },
  })),
  {
    id: "clip-plane",
    needs: ["clip-planes"],
    write(gl, sheet) {
      gl.glClipPlane("GL_CLIP_PLANE2", [1, 0, 0, -0.25]);
      gl.glEnable("GL_CLIP_PLANE2");
      gl.glRasterPos2f(0.2, 0);
      isValid(sheet, false, "a position behind the plane is invalid");
      gl.glRasterPos2f(0.3, 0);
      isValid(sheet, true, "one before it is valid");
    },
  },
  {
    id: "lit",
    write(gl, sheet) {
      gl.glEnable("GL_LIGHTING");
      gl.glEnable("GL_LIGHT0");
      gl.glMaterialfv("GL_FRONT", "GL_DIFFUSE", [1, 0.5, 0.25, 0.75]);
      gl.glNormal3f(0.8, 0, 0.6);
      gl.glRasterPos2f(0, 0);
      sheet.state("GL_CURRENT_RASTER_COLOR", [0.64, 0.34, 0.19, 0.75], "the colour is lit");
      gl.glDisable("GL_LIGHTING");
      gl.glColor4f(...GREEN);
      gl.glRasterPos2f(0, 0);
      sheet.state("GL_CURRENT_RASTER_COLOR", GREEN, "and is the current colour without lighting");
    },
  },
  {
    id: "texture-matrix",
    needs: ["texture-matrix"],
    write(gl, sheet) {
      gl.glMatrixMode("GL_TEXTURE");
      gl.glScalef(2, 3, 4);
      gl.glTexCoord4f(0.1, 0.2, 0.3, 0.5);
      gl.glRasterPos2f(0, 0);
      gl.glTexCoord2f(0, 0);
      sheet.state(
        "GL_CURRENT_RASTER_TEXTURE_COORDS",
        [0.2, 0.6, 1.2, 0.5],
        "the coordinates are transformed",
      );
    },
  },
  {
    id: "texgen",
    needs: ["texgen"],
    write(gl, sheet) {
      gl.glEnable("GL_TEXTURE_2D");
      gl.glTexGeni("GL_T", "GL_TEXTURE_GEN_MODE", "GL_OBJECT_LINEAR");
      gl.glTexGenfv("GL_T", "GL_OBJECT_PLANE", [2, 0, 0, 0.25]);
      gl.glEnable("GL_TEXTURE_GEN_T");
      gl.glTexCoord2f(0.125, 0);
      gl.glRasterPos2f(0.25, 0);
      sheet.state("GL_CURRENT_RASTER_TEXTURE_COORDS", [0.125, 0.75, 0, 1], "t is generated");
    },
  },
  {
    id: "color-is-kept",
    needs: ["draw-pixels"],
    write(gl, sheet) {
      gl.glColor4f(...RED);
      rasterAt(gl, AT);
      gl.glColor4f(...GREEN);
      drawGlyph(gl);
      rasterAt(gl, [13, 20]);
      drawGlyph(gl);
      sheet.picture(
        "a bitmap has the colour that was current at glRasterPos",
        showing([glyphIn(RED), AT], [glyphIn(GREEN), [13, 20]]),
      );
    },
  },
], written);

export default [...bitmaps, ...advance, ...forms, ...placedForms, ...position];
