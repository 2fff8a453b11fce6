/** Each way of rasterizing, held against itself: the scissor box only cuts it, and nothing carries over into it. */
import type { Port } from "../../../../backends/backend.ts";
import type { Capability } from "../../../../backends/capabilities/capabilities.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Scene } from "../../../../backends/scene/scene.ts";
import { type Box, FRAME, samePicture } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { blendByAlpha, canvas, type Draw, fillWith, primitive, SIDE } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, withAlpha } from "../../support/colors.ts";
import { carryAlpha } from "../../support/textures.ts";

const BOX: Box = [9, 10, 13, 11];

function point(gl: SceneBuilder): void {
  gl.glPointSize(20);
  primitive(gl, "GL_POINTS", [[15.3, 15.6]]);
}

/** Two that cross all four edges of the box, and one without length. */
function lines(gl: SceneBuilder): void {
  gl.glLineWidth(3);
  primitive(gl, "GL_LINES", [[2.3, 12.6], [29.4, 18.2], [17.7, 28.1], [12.2, 3.4], [27, 4], [27, 4]]);
}

function triangle(gl: SceneBuilder): void {
  primitive(gl, "GL_TRIANGLES", [[2.3, 12.6], [28.4, 4.2], [17.7, 29.1]]);
}

function tallShapes(gl: SceneBuilder, x: number): void {
  primitive(gl, "GL_TRIANGLES", [[x - 4, 0], [x + 4, 0], [x, SIDE]]);
  gl.glLineWidth(8);
  primitive(gl, "GL_LINES", [[x, 0], [x, SIDE]]);
}

const SMOOTH: Capability[] = ["antialiasing"];

const KINDS = [
  { id: "wide-point", shape: point },
  { id: "wide-lines", shape: lines },
  { id: "smooth-point", needs: SMOOTH, shape: point, enable: "GL_POINT_SMOOTH" },
  { id: "smooth-lines", needs: SMOOTH, shape: lines, enable: "GL_LINE_SMOOTH" },
  { id: "smooth-triangle", needs: SMOOTH, shape: triangle, enable: "GL_POLYGON_SMOOTH" },
] as const;

/** Blended, so that a fragment that is drawn twice shows. */
function draw(gl: SceneBuilder, kind: { shape: Draw; enable?: string }, alpha = 0.6): void {
  blendByAlpha(gl);
  gl.glColor4f(...withAlpha(AMBER, alpha));
  if (kind.enable) gl.call("glEnable", kind.enable);
  kind.shape(gl);
  if (kind.enable) gl.call("glDisable", kind.enable);
}

function coverAllBut(gl: SceneBuilder, [x, y, width, height]: Box): void {
  const sides: Box[] = [[0, 0, x, SIDE], [0, 0, SIDE, y], [x + width, 0, SIDE, SIDE], [
    0,
    y + height,
    SIDE,
    SIDE,
  ]];
  for (const side of sides) fillWith(gl, BACKGROUND, side);
}

const cut = glTable(
  "rasterizers/scissored",
  { clauses: ["gl/4.1.2/scissor"], needs: ["scissor", "pixel-scissor"] },
  KINDS,
  (kind) => ({
    scene: canvas((gl) => {
      gl.glEnable("GL_SCISSOR_TEST");
      gl.glScissor(...BOX);
      draw(gl, kind);
    }),
    expect: [samePicture(
      "it is the uncut primitive with all but the box painted over",
      canvas((gl) => {
        draw(gl, kind);
        coverAllBut(gl, BOX);
      }),
      { tolerance: FRAME },
    )],
  }),
);

/** Both scenes have earlier primitives, since what a library keeps may outlive a context too. */
function afterShapesAt(x: number, kind: (typeof KINDS)[number], port: Port): Scene {
  return canvas((gl) => {
    carryAlpha(gl, port);
    draw(gl, { ...kind, shape: () => tallShapes(gl, x) }, 0);
    draw(gl, kind);
  });
}

const afterOthers = glTable(
  "rasterizers/after-others",
  { clauses: ["gl/3.5.1/coverage"] },
  KINDS,
  (kind, port) => ({
    scene: afterShapesAt(16, kind, port),
    expect: [
      samePicture(
        "it does not matter where earlier, invisible primitives lay",
        afterShapesAt(4, kind, port),
        {
          tolerance: FRAME,
        },
      ),
    ],
  }),
);

export default [...cut, ...afterOthers];
