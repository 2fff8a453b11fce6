/** Point sprites, and a point's size by its distance. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Box } from "../../../expect/mod.ts";
import { glTable, type Row } from "../../../table.ts";
import { type Point, primitive, primitiveAt, setProjection, toClip } from "../../support/canvas.ts";
import { AMBER, BLUE, GREEN, PINK, product, RED, type Rgba } from "../../support/colors.ts";
import { type Image, recolored } from "../../support/images.ts";
import { pointShape } from "../../support/shapes.ts";
import { onSheet, type Sheet, writtenAfter } from "../../support/sheet.ts";
import { shows, STORED } from "../../support/texels.ts";
import { useTexture } from "../../support/textures.ts";
import { CASCADED, useUnit } from "../multitexture/units.ts";

/** By t, then by s. */
const QUARTERS = [[RED, GREEN], [BLUE, AMBER]];
const IMAGE: Image = { width: 8, height: 8, at: (x, y) => QUARTERS[y >> 2][x >> 2] };

/** The colours of a point's quarters: the bottom row and the top row, each from the left. */
type Look = readonly (readonly Rgba[])[];

const FROM_TOP: Look = QUARTERS.toReversed();
const uniform = (color: Rgba): Look => [[color, color], [color, color]];
const tinted = (look: Look, tint: Rgba): Look => look.map((row) => row.map((color) => product(color, tint)));

/**
 * Looks at one pixel of each quarter, `reach` pixels from the centre. Unless a case is about the size, those
 * are so near that they hold on OpenGX too, whose points have a sixth of their size.
 */
function looksLike(
  sheet: Sheet,
  what: string,
  [x, y]: Point,
  look: Look,
  reach = 2,
  tolerance = STORED,
): void {
  look.forEach((row, j) =>
    row.forEach((color, i) => {
      const box: Box = [i ? x + reach - 1 : x - reach, j ? y + reach - 1 : y - reach, 1, 1];
      sheet.region(`${what}: its ${j ? "top" : "bottom"} ${i ? "right" : "left"}`, box, color, tolerance);
    })
  );
}

/** The vertex's own coordinates lie in the green quarter. */
function drawPoints(gl: SceneBuilder, ...points: Point[]): void {
  primitive(gl, "GL_POINTS", points, () => gl.glTexCoord2f(0.75, 0.25));
}

function replaceCoordinates(gl: SceneBuilder, on: boolean): void {
  gl.glTexEnvi("GL_POINT_SPRITE", "GL_COORD_REPLACE", on ? "GL_TRUE" : "GL_FALSE");
}

const [FIRST, SECOND, THIRD]: Point[] = [[8, 8], [24, 8], [8, 24]];

const sprites = glTable(
  "point-extensions/sprites",
  { clauses: ["gl2/3.3/sprites"], needs: ["point-sprites"] },
  [
    {
      id: "textured",
      write(gl, sheet) {
        drawPoints(gl, FIRST, SECOND);
        for (const at of [FIRST, SECOND]) {
          looksLike(sheet, "a sprite shows the whole image, with t = 0 at the top", at, FROM_TOP);
        }
      },
    },
    {
      id: "without-coordinates",
      write(gl, sheet) {
        primitive(gl, "GL_POINTS", [FIRST]);
        looksLike(sheet, "a sprite needs no coordinates of its own", FIRST, FROM_TOP);
      },
    },
    {
      id: "from-arrays",
      write(gl, sheet) {
        gl.glEnableClientState("GL_VERTEX_ARRAY");
        gl.glVertexPointer(3, "GL_FLOAT", 0, gl.data({ f32: [FIRST, SECOND].flatMap(toClip) }));
        gl.glDrawArrays("GL_POINTS", 0, 2);
        for (const at of [FIRST, SECOND]) {
          looksLike(sheet, "a sprite from an array of positions", at, FROM_TOP);
        }
      },
    },
    {
      id: "coloured",
      write(gl, sheet) {
        gl.glColor4f(...PINK);
        drawPoints(gl, FIRST);
        looksLike(sheet, "the point's colour is multiplied in", FIRST, tinted(FROM_TOP, PINK));
      },
    },
    {
      id: "large",
      write(gl, sheet) {
        gl.glPointSize(28);
        drawPoints(gl, [16, 16]);
        looksLike(sheet, "the image grows with the point", [16, 16], FROM_TOP, 13);
      },
    },
    {
      id: "replacement-off-and-on",
      write(gl, sheet) {
        [FIRST, SECOND, THIRD].forEach((at, i) => {
          replaceCoordinates(gl, i !== 1);
          drawPoints(gl, at);
          looksLike(
            sheet,
            `with GL_COORD_REPLACE ${i === 1 ? "off" : "on"}`,
            at,
            i === 1 ? uniform(GREEN) : FROM_TOP,
          );
        });
      },
    },
    {
      id: "disabled-again",
      write(gl, sheet) {
        drawPoints(gl, FIRST);
        gl.glDisable("GL_POINT_SPRITE");
        drawPoints(gl, SECOND);
        looksLike(sheet, "without GL_POINT_SPRITE a point has one texel", SECOND, uniform(GREEN));
      },
    },
    {
      id: "polygons-unchanged",
      write(_, sheet) {
        shows(sheet, "a quad keeps its own coordinates", IMAGE);
      },
    },
    {
      id: "texture-matrix-ignored",
      needs: ["texture-matrix"],
      write(gl, sheet) {
        gl.glMatrixMode("GL_TEXTURE");
        gl.glTranslatef(0.5, 0, 0);
        drawPoints(gl, FIRST);
        looksLike(sheet, "a sprite's coordinates come after the texture matrix", FIRST, FROM_TOP);
      },
    },
    {
      id: "lower-left-origin",
      write(gl, sheet) {
        gl.glPointParameteri("GL_POINT_SPRITE_COORD_ORIGIN", "GL_LOWER_LEFT");
        drawPoints(gl, FIRST);
        looksLike(sheet, "t = 0 is at the bottom", FIRST, QUARTERS);
      },
    },
    {
      id: "each-unit",
      needs: ["multitexture-environments"],
      write(gl, sheet) {
        const pale = recolored(IMAGE, (color) => color === AMBER ? PINK : [1, 1, 1, 1]);
        useUnit(gl, 1, pale);
        primitive(gl, "GL_POINTS", [FIRST], () => gl.glMultiTexCoord2f("GL_TEXTURE1", 0.75, 0.75));
        looksLike(
          sheet,
          "a unit without GL_COORD_REPLACE keeps the vertex's coordinates",
          FIRST,
          tinted(FROM_TOP, PINK),
          2,
          CASCADED,
        );
      },
    },
  ],
  writtenAfter((gl) => {
    useTexture(gl, IMAGE);
    gl.glPointSize(24);
    gl.glEnable("GL_POINT_SPRITE");
    replaceCoordinates(gl, true);
  }),
);

interface SizeRow extends Row {
  size: number;
  attenuation: number[];
  min?: number;
  max?: number;
  /** Each point's distance along the line of sight, and the size that the formula gives it. */
  points: [distance: number, size: number][];
}

const SIZES: SizeRow[] = [
  { id: "constant", size: 12, attenuation: [4, 0, 0], points: [[50, 6], [200, 6]] },
  { id: "linear", size: 60, attenuation: [0, 1, 0], points: [[25, 12], [225, 4]] },
  { id: "quadratic", size: 24, attenuation: [0, 0, 0.01], points: [[20, 12], [60, 4]] },
  { id: "all-three", size: 36, attenuation: [1, 0.1, 0.01], points: [[23.723, 12], [84.582, 4]] },
  { id: "grows", size: 3, attenuation: [1 / 16, 0, 0], points: [[50, 12]] },
  { id: "minimum", size: 24, attenuation: [0, 0, 0.01], min: 8, points: [[20, 12], [120, 8]] },
  { id: "maximum", size: 24, attenuation: [0, 0, 0.01], max: 8, points: [[20, 8], [60, 4]] },
  { id: "maximum-alone", size: 12, attenuation: [1, 0, 0], max: 6, points: [[50, 6]] },
];

const sizes = glTable(
  "point-extensions/size",
  { clauses: ["gl2/3.3/attenuation"], needs: ["point-parameters"] },
  SIZES,
  (row) =>
    onSheet((gl, sheet) => {
      const { size, attenuation, min, max, points } = row, places = [FIRST, SECOND];
      setProjection(gl, () => gl.glOrtho(-1, 1, -1, 1, 1, 300));
      gl.glColor4f(...AMBER);
      gl.glPointSize(size);
      gl.glPointParameterfv("GL_POINT_DISTANCE_ATTENUATION", attenuation);
      if (min) gl.glPointParameterf("GL_POINT_SIZE_MIN", min);
      if (max) gl.glPointParameterf("GL_POINT_SIZE_MAX", max);
      primitiveAt(
        gl,
        "GL_POINTS",
        points.map(([distance], i) => [...toClip(places[i]).slice(0, 2), -distance]),
      );
      sheet.shapes(
        "each point has the size for its distance",
        points.map(([, side], i) => pointShape(places[i], side, AMBER)),
      );
    }),
);

export default [...sprites, ...sizes];
