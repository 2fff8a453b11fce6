/** Polygons as outlines and as points, and polygon stipple. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { type Box, type Formula, inBox } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { corners, fill, fillWith, type Point, primitive, WHOLE } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, GREEN, nthColor, type Rgba } from "../../support/colors.ts";
import { noise } from "../../support/images.ts";
import { range, slug } from "../../support/names.ts";
import { lineShapes, pointShape, type Shape } from "../../support/shapes.ts";
import { onSheet, writtenAfter, type WrittenRow } from "../../support/sheet.ts";

const MODE = { clauses: ["gl/3.5.4/polygon-mode"], needs: ["polygon-mode"] } as const;
const MODES = ["GL_FILL", "GL_LINE", "GL_POINT"] as const;

type Mode = typeof MODES[number];

function shapesIn(mode: Mode, points: readonly Point[], color: Rgba = AMBER, size = 1): Shape[] {
  if (mode === "GL_FILL") return [{ points, color }];
  if (mode === "GL_POINT") return points.map((point) => pointShape(point, size, color));
  return points.flatMap((from, i) => lineShapes(from, points[(i + 1) % points.length], size, color));
}

/** A counter-clockwise quad through pixel centres, in one quarter of the canvas. */
function quadIn(quarter: number): Point[] {
  return corners([2.5 + 16 * (quarter % 2), 3.5 + 16 * (quarter >> 1), 11, 9]);
}

/** The plainest polygon for these modes: a library that cuts quads into triangles shows the cut. */
function triangleIn(quarter: number): Point[] {
  return quadIn(quarter).slice(0, 3);
}

const FRONT = triangleIn(0), BACK = triangleIn(3).reverse();

function drawBothFaces(gl: SceneBuilder): void {
  gl.glColor4f(...AMBER);
  for (const triangle of [FRONT, BACK]) primitive(gl, "GL_TRIANGLES", triangle);
}

const faces = glTable(
  "polygons/mode",
  MODE,
  MODES.flatMap((front) => MODES.map((back) => ({ id: slug("front", front, "back", back), front, back })))
    .slice(1),
  ({ front, back }) =>
    onSheet((gl, sheet) => {
      if (front === back) gl.glPolygonMode("GL_FRONT_AND_BACK", front);
      else {
        gl.glPolygonMode("GL_FRONT", front);
        gl.glPolygonMode("GL_BACK", back);
      }
      drawBothFaces(gl);
      sheet.shapes("each face has its own mode", [
        ...shapesIn(front, FRONT),
        ...shapesIn(back, BACK),
      ]);
    }),
);

const STRIP = [[3.5, 24.5], [3.5, 5.5], [14.5, 24.5], [14.5, 5.5], [28.5, 24.5], [28.5, 5.5]];

const modeState = glTable("polygons/mode", MODE, [
  {
    id: "changed-between-draws",
    write(gl, sheet) {
      const shapes = (["GL_LINE", "GL_FILL", "GL_POINT", "GL_FILL"] as const).flatMap((mode, quarter) => {
        gl.glPolygonMode("GL_FRONT_AND_BACK", mode);
        primitive(gl, "GL_TRIANGLES", triangleIn(quarter));
        return shapesIn(mode, triangleIn(quarter));
      });
      sheet.shapes("each triangle has the mode of its time", shapes);
    },
  },
  ...(["GL_LINE", "GL_POINT"] as const).flatMap((mode): WrittenRow[] => [
    ...(["GL_QUADS", "GL_POLYGON"] as const).map((kind): WrittenRow => ({
      id: slug(mode, kind),
      write(gl, sheet) {
        const quads = [quadIn(0), quadIn(3).reverse()];
        gl.glPolygonMode("GL_FRONT_AND_BACK", mode);
        for (const quad of quads) primitive(gl, kind, quad);
        sheet.shapes(
          "a polygon of four corners follows the mode, and no diagonal shows",
          quads.flatMap((quad) => shapesIn(mode, quad)),
        );
      },
    })),
    {
      id: slug(mode, "two-in-one-draw"),
      write(gl, sheet) {
        gl.glPolygonMode("GL_FRONT_AND_BACK", mode);
        primitive(gl, "GL_TRIANGLES", [...FRONT, ...BACK]);
        sheet.shapes("nothing joins one triangle to the next", [
          ...shapesIn(mode, FRONT),
          ...shapesIn(mode, BACK),
        ]);
      },
    },
    {
      id: slug(mode, "culled"),
      clauses: ["gl/3.5.1/culling"],
      write(gl, sheet) {
        gl.glPolygonMode("GL_FRONT_AND_BACK", mode);
        gl.glEnable("GL_CULL_FACE");
        drawBothFaces(gl);
        sheet.shapes("the back face is culled, and all of the front face stays", shapesIn(mode, FRONT));
      },
    },
    {
      id: slug(mode, "wide"),
      write(gl, sheet) {
        const points = corners([4.5, 5.5, 22, 20]).slice(0, 3);
        gl.glPolygonMode("GL_FRONT_AND_BACK", mode);
        gl.glLineWidth(3);
        gl.glPointSize(5);
        primitive(gl, "GL_TRIANGLES", points);
        sheet.shapes(
          "the line width and the point size apply",
          shapesIn(mode, points, AMBER, mode === "GL_LINE" ? 3 : 5),
        );
      },
    },
    {
      id: slug(mode, "flat-shaded"),
      needs: ["flat-shading"],
      clauses: ["gl/2.13.7/flat"],
      write(gl, sheet) {
        gl.glPolygonMode("GL_FRONT_AND_BACK", mode);
        gl.glShadeModel("GL_FLAT");
        primitive(gl, "GL_QUADS", quadIn(0), (i) => gl.glColor4f(...nthColor(i)));
        sheet.shapes(
          "all of it has the colour of the quad's last vertex",
          shapesIn(mode, quadIn(0), nthColor(3)),
        );
      },
    },
  ]),
  {
    id: "front-face-decides",
    write(gl, sheet) {
      gl.glPolygonMode("GL_FRONT", "GL_LINE");
      gl.glFrontFace("GL_CW");
      drawBothFaces(gl);
      sheet.shapes("the clockwise triangle is the outlined one", [
        ...shapesIn("GL_FILL", FRONT),
        ...shapesIn("GL_LINE", BACK),
      ]);
    },
  },
  {
    id: "quad-strip",
    write(gl, sheet) {
      gl.glPolygonMode("GL_FRONT_AND_BACK", "GL_LINE");
      primitive(gl, "GL_QUAD_STRIP", STRIP);
      const quads = [0, 2].map((first) => [0, 1, 3, 2].map((i) => STRIP[first + i]));
      sheet.shapes(
        "each quad is outlined without a diagonal",
        quads.flatMap((quad) => shapesIn("GL_LINE", quad)),
      );
    },
  },
  {
    id: "spares-lines",
    write(gl, sheet) {
      gl.glPolygonMode("GL_FRONT_AND_BACK", "GL_POINT");
      primitive(gl, "GL_LINE_LOOP", quadIn(0));
      sheet.shapes("a line loop is no polygon", shapesIn("GL_LINE", quadIn(0)));
    },
  },
], writtenAfter((gl) => gl.glColor4f(...AMBER)));

const STIPPLE = { clauses: ["gl/3.5.2/polygon-stipple"], needs: ["polygon-stipple"] } as const;

type Pattern = (x: number, y: number) => boolean;

function scattered(seed: number): Pattern {
  const image = noise(32, 32, seed);
  return (x, y) => image.at(x % 32, y % 32)[0] > 0.5;
}

const PATTERN = scattered(1);

function setStipple(gl: SceneBuilder, pattern: Pattern, lowBitFirst = false): void {
  const byteAt = (index: number): number =>
    range(8).reduce(
      (byte, i) => byte | Number(pattern(index % 4 * 8 + i, index >> 2)) << (lowBitFirst ? i : 7 - i),
      0,
    );
  gl.glPolygonStipple(gl.data({ u8: range(128).map(byteAt) }));
}

function stippled(pattern: Pattern, box?: Box): Formula {
  return (x, y) => pattern(x, y) && (!box || inBox(box, x, y)) ? AMBER : BACKGROUND;
}

const stipple = glTable(
  "polygons/stipple",
  STIPPLE,
  [
    {
      id: "repeats-from-the-bottom-left",
      size: [72, 44],
      write(gl, sheet) {
        setStipple(gl, PATTERN);
        fill(gl, WHOLE);
        sheet.picture(
          "the pattern repeats every 32 pixels, with a byte's top bit on the left",
          stippled(PATTERN),
        );
      },
    },
    {
      id: "fixed-to-the-window",
      write(gl, sheet) {
        setStipple(gl, PATTERN);
        gl.glViewport(5, 3, 18, 22);
        fill(gl, WHOLE);
        sheet.picture(
          "neither the polygon nor the viewport moves the pattern",
          stippled(PATTERN, [5, 3, 18, 22]),
        );
      },
    },
    {
      id: "low-bit-first",
      needs: ["pixel-store"],
      write(gl, sheet) {
        gl.glPixelStorei("GL_UNPACK_LSB_FIRST", true);
        setStipple(gl, PATTERN, true);
        fill(gl, WHOLE);
        sheet.picture("the pattern is unpacked by the pixel store modes", stippled(PATTERN));
      },
    },
    {
      id: "off-and-on",
      write(gl, sheet) {
        const draw = (what: string, pattern: Pattern): void => {
          const box = sheet.cell();
          fill(gl, box);
          sheet.region(what, box, stippled(pattern));
        };
        draw("the pattern is solid at first", () => true);
        for (const pattern of [PATTERN, scattered(2)]) {
          setStipple(gl, pattern);
          draw("a new pattern is picked up", pattern);
        }
        gl.glDisable("GL_POLYGON_STIPPLE");
        draw("with the stipple off, the quad is solid", () => true);
      },
    },
    {
      id: "gaps-write-no-depth",
      write(gl, sheet) {
        setStipple(gl, PATTERN);
        gl.glEnable("GL_DEPTH_TEST");
        fill(gl, WHOLE);
        gl.glDisable("GL_POLYGON_STIPPLE");
        fillWith(gl, GREEN, WHOLE, 0.5);
        sheet.picture("a later quad behind shows through the gaps", (x, y) => PATTERN(x, y) ? AMBER : GREEN);
      },
    },
    {
      id: "spares-lines-and-outlines",
      needs: ["polygon-mode"],
      write(gl, sheet) {
        setStipple(gl, (x, y) => x === 4 && y === 25);
        fill(gl, WHOLE);
        primitive(gl, "GL_LINE_LOOP", FRONT);
        primitive(gl, "GL_POINTS", quadIn(1));
        gl.glPolygonMode("GL_FRONT_AND_BACK", "GL_LINE");
        primitive(gl, "GL_TRIANGLES", BACK);
        sheet.shapes("a pattern of one bit masks only what is filled", [
          pointShape([4.5, 25.5], 1, AMBER),
          ...shapesIn("GL_LINE", FRONT),
          ...shapesIn("GL_POINT", quadIn(1)),
          ...shapesIn("GL_LINE", BACK),
        ]);
      },
    },
  ],
  writtenAfter((gl) => {
    gl.glColor4f(...AMBER);
    gl.glEnable("GL_POLYGON_STIPPLE");
  }),
);

export default [...faces, ...modeState, ...stipple];
