/** How vertices reach the driver: immediate mode, separate and interleaved arrays, and draws of any length. */
import { offsetBy, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import { type Box, frameStep, samePicture, sampleOffset } from "../../../expect/mod.ts";
import { table } from "../../../table.ts";
import { canvas, corners, type Point, primitive, SIDE, toClip } from "../../support/canvas.ts";
import { AMBER, GREEN, nthColor, PINK, type Rgba } from "../../support/colors.ts";
import { noise } from "../../support/images.ts";
import { range } from "../../support/names.ts";
import { interpolated } from "../../support/shapes.ts";
import { onSheet } from "../../support/sheet.ts";
import { useTexture } from "../../support/textures.ts";
import { drawLitTriangle, FOUR_LIGHTS, NORMALS, setUpLighting, TRIANGLE } from "./lit_scene.ts";

/** Squares of two pixels, which fill the canvas from the bottom left. */
function square(index: number): Box {
  return [2 * (index % 16), 2 * Math.floor(index / 16), 2, 2];
}

const long = table("gx/render/immediate", { clauses: ["opengx/4/immediate-mode"] }, [
  { id: "64-vertices", quads: 16 },
  { id: "68-vertices", quads: 17 },
  { id: "1000-vertices", quads: 250 },
  { id: "1024-vertices-clipped", quads: 256, clipped: true, needs: ["clip-planes"] },
], (row) =>
  onSheet((gl, sheet) => {
    if ("clipped" in row) gl.glEnable("GL_CLIP_PLANE0");
    const squares = range(row.quads).map((i) => ({
      points: corners(square(i)),
      color: nthColor(i + (i >> 4)),
    }));
    primitive(
      gl,
      "GL_QUADS",
      squares.flatMap(({ points }) => points),
      (i) => gl.glColor4f(...squares[i >> 2].color),
    );
    sheet.shapes("every quad is drawn", squares);
  }));

const clientState = table("gx/render/immediate", { clauses: ["opengx/4/immediate-mode"] }, [
  { id: "leaves-arrays-off", colorArray: false },
  { id: "leaves-pointers-alone", colorArray: true },
], ({ colorArray }) =>
  onSheet((gl, sheet) => {
    const [first, second] = [sheet.cell(), sheet.cell()];
    const positions = gl.data({ f32: corners(second).flatMap(toClip) });
    gl.glEnableClientState("GL_VERTEX_ARRAY");
    gl.glVertexPointer(3, "GL_FLOAT", 0, positions);
    if (colorArray) {
      gl.glEnableClientState("GL_COLOR_ARRAY");
      gl.glColorPointer(4, "GL_FLOAT", 0, gl.data({ f32: range(4).flatMap(() => AMBER) }));
    }
    primitive(gl, "GL_QUADS", corners(first), () => gl.glColor4f(...PINK));
    if (!colorArray) gl.glVertexPointer(3, "GL_FLOAT", 0, positions);
    gl.glColor4f(...GREEN);
    gl.glDrawArrays("GL_QUADS", 0, 4);
    sheet.region("glEnd draws its own vertices", first, PINK);
    sheet.region("the arrays are as they were before glBegin", second, colorArray ? AMBER : GREEN);
  }));

const COLORS: Rgba[] = [PINK, GREEN, AMBER];

/** Texture coordinates, colour, normal and position, as GL_T2F_C4F_N3F_V3F has them. */
const VERTICES = TRIANGLE.map((point, i) => [[0.3, 0.6], COLORS[i], NORMALS[i], toClip(point)]);

/** Every attribute shows in the picture. */
function setUpAllAttributes(gl: SceneBuilder): void {
  useTexture(gl, noise(8, 8, 5));
  setUpLighting(gl, { lights: FOUR_LIGHTS, tracked: "GL_AMBIENT_AND_DIFFUSE" });
}

/** `padding` is the floats between elements, for each attribute in turn. */
function setPointers(gl: SceneBuilder, padding: readonly number[]): void {
  const [texCoord, color, normal, vertex] = padding.map((floats, attribute) => {
    const values = VERTICES.flatMap((parts) => [...parts[attribute], ...range(floats).map(() => 9)]);
    return [floats && 4 * values.length / VERTICES.length, gl.data({ f32: values })] as const;
  });
  gl.glTexCoordPointer(2, "GL_FLOAT", ...texCoord);
  gl.glColorPointer(4, "GL_FLOAT", ...color);
  gl.glNormalPointer("GL_FLOAT", ...normal);
  gl.glVertexPointer(3, "GL_FLOAT", ...vertex);
  for (const array of ["TEXTURE_COORD", "COLOR", "NORMAL", "VERTEX"] as const) {
    gl.glEnableClientState(`GL_${array}_ARRAY`);
  }
}

const arrays = table(
  "gx/render/arrays",
  { clauses: ["opengx/4/array-pointers"], needs: ["color-material"] },
  [
    { id: "separate", padding: [0, 0, 0, 0] },
    { id: "indexed", padding: [0, 0, 0, 0], indexed: true },
    { id: "four-strides", padding: [1, 3, 2, 5], clauses: ["opengx/4/array-stride"] },
    { id: "interleaved", gap: 0, clauses: ["opengx/4/interleaved-arrays"] },
    {
      id: "interleaved-with-stride",
      gap: 3,
      clauses: ["opengx/4/interleaved-arrays", "opengx/4/array-stride"],
    },
  ],
  (row) => ({
    scene: canvas((gl) => {
      setUpAllAttributes(gl);
      if ("padding" in row) setPointers(gl, row.padding!);
      else {
        const values = VERTICES.flatMap((parts) => [...range(row.gap!).map(() => 9), ...parts.flat()]);
        const start = offsetBy(gl.data({ f32: values }), 4 * row.gap!);
        gl.glInterleavedArrays("GL_T2F_C4F_N3F_V3F", row.gap! && 4 * (12 + row.gap!), start);
      }
      if ("indexed" in row) {
        gl.glDrawElements("GL_TRIANGLES", 3, "GL_UNSIGNED_SHORT", gl.data({ u16: [0, 1, 2] }));
      } else gl.glDrawArrays("GL_TRIANGLES", 0, 3);
    }),
    expect: [samePicture(
      "the arrays draw what immediate mode draws",
      canvas((gl) => {
        setUpAllAttributes(gl);
        drawLitTriangle(gl, { colors: COLORS });
      }),
      { tolerance: [frameStep] },
    )],
  }),
);

/** A GX draw command counts its vertices in 16 bits. */
const COMMAND_LIMIT = 65535;

/** The primitives before the last have no area, and cost little. */
function drawAtTheEnd(
  gl: SceneBuilder,
  mode: "GL_TRIANGLES" | "GL_TRIANGLE_STRIP",
  points: readonly Point[],
): void {
  const indices = new Uint8Array(COMMAND_LIMIT + points.length);
  indices.set(range(points.length), COMMAND_LIMIT);
  gl.glEnableClientState("GL_VERTEX_ARRAY");
  gl.glVertexPointer(3, "GL_FLOAT", 0, gl.data({ f32: points.flatMap(toClip) }));
  gl.glEnableClientState("GL_COLOR_ARRAY");
  gl.glColorPointer(4, "GL_FLOAT", 0, gl.data({ f32: COLORS.flat() }));
  gl.glDrawElements(mode, indices.length, "GL_UNSIGNED_BYTE", gl.data(indices));
}

const huge = table("gx/render/arrays", { clauses: ["opengx/4/fifo-vertices"] }, [
  { id: "triangles-past-65535-vertices", mode: "GL_TRIANGLES" },
  { id: "strip-past-65535-vertices", mode: "GL_TRIANGLE_STRIP" },
], ({ mode }) =>
  onSheet((gl, sheet) => {
    drawAtTheEnd(gl, mode, TRIANGLE);
    const shape = { points: TRIANGLE, color: interpolated(TRIANGLE, COLORS) };
    sheet.shapes("the last triangle is drawn", [shape], [frameStep, sampleOffset(1 / SIDE)]);
  }));

export default [...long, ...clientState, ...arrays, ...huge];
