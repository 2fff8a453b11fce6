/** The unlit cases of section 4.1, for each way in which a colour can reach a vertex. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { CaseBody } from "../../../case.ts";
import { frameStep, roundings, sampleOffset } from "../../../expect/mod.ts";
import { type Row, table } from "../../../table.ts";
import { blendByAlpha, primitive, SIDE, toClip } from "../../support/canvas.ts";
import { eachChannel, product, type Rgba, WHITE } from "../../support/colors.ts";
import { over } from "../../support/fragments.ts";
import { noise } from "../../support/images.ts";
import { interpolated } from "../../support/shapes.ts";
import { onSheet } from "../../support/sheet.ts";
import { sampler, useTexture } from "../../support/textures.ts";
import { TRIANGLE } from "./lit_scene.ts";

interface UnlitRow extends Row {
  source: "current" | "current-with-arrays" | "immediate" | "array";
  blend?: boolean;
}

/** Multiples of 1/255, so that a byte holds them. */
const COLORS: Rgba[] = [[0.8, 0.2, 0.4, 0.6], [0.2, 1, 0.6, 0.2], [0.4, 0.6, 1, 1]];
const COORDINATES = TRIANGLE.map(([x, y]) => [x / SIDE, y / SIDE]);
const IMAGE = noise(8, 8);

function drawTriangle(gl: SceneBuilder, source: UnlitRow["source"]): void {
  gl.glColor4f(...source === "array" ? WHITE : COLORS[0]);
  if (source === "current" || source === "immediate") {
    return primitive(gl, "GL_TRIANGLES", TRIANGLE, (corner) => {
      if (source === "immediate") gl.glColor4f(...COLORS[corner]);
      gl.glTexCoord2f(COORDINATES[corner][0], COORDINATES[corner][1]);
    });
  }
  gl.glEnableClientState("GL_VERTEX_ARRAY");
  gl.glVertexPointer(3, "GL_FLOAT", 0, gl.data({ f32: TRIANGLE.flatMap(toClip) }));
  gl.glEnableClientState("GL_TEXTURE_COORD_ARRAY");
  gl.glTexCoordPointer(2, "GL_FLOAT", 0, gl.data({ f32: COORDINATES.flat() }));
  if (source === "array") {
    gl.glEnableClientState("GL_COLOR_ARRAY");
    gl.glColorPointer(4, "GL_FLOAT", 0, gl.data({ f32: COLORS.flat() }));
  }
  gl.glDrawArrays("GL_TRIANGLES", 0, 3);
}

function unlitTriangle({ source, blend }: UnlitRow, textured: boolean): CaseBody {
  return onSheet((gl, sheet) => {
    // The texture is there either way: only the enable may decide.
    useTexture(gl, IMAGE, "GL_RGBA");
    if (!textured) gl.glDisable("GL_TEXTURE_2D");
    if (blend) blendByAlpha(gl);
    drawTriangle(gl, source);

    const varies = source === "immediate" || source === "array";
    const shade = varies ? interpolated(TRIANGLE, COLORS) : () => COLORS[0];
    const color = (x: number, y: number): Rgba | undefined => {
      const texel = textured ? sampler(IMAGE)(x / SIDE, y / SIDE) : WHITE;
      const fragment = texel && product(eachChannel((c) => shade(x, y)[c]), texel);
      return blend ? fragment && over(fragment) : fragment;
    };
    sheet.shapes(
      textured ? "each pixel is the vertex colour times the texel" : "each pixel has the vertex colour",
      [{ points: TRIANGLE, color }],
      [
        frameStep,
        ...varies ? [sampleOffset(1 / SIDE)] : [],
        ...textured ? [roundings(1, "the TEV")] : [],
        ...blend ? [roundings(2, "blending")] : [],
      ],
    );
  });
}

const ROWS: UnlitRow[] = [
  { id: "current-color", source: "current", clauses: ["opengx/4/constant-color"] },
  { id: "current-color-with-arrays", source: "current-with-arrays", clauses: ["opengx/4/constant-color"] },
  { id: "vertex-colors", source: "immediate" },
  { id: "color-array", source: "array" },
  {
    id: "alpha-of-current-color",
    source: "current-with-arrays",
    blend: true,
    clauses: ["opengx/4/constant-color"],
  },
  { id: "alpha-of-vertex-colors", source: "immediate", blend: true },
];

export default [
  ...table(
    "gx/render/unlit-untextured",
    { clauses: ["opengx/4.1.1/vertex-color"] },
    ROWS,
    (row) => unlitTriangle(row, false),
  ),
  ...table(
    "gx/render/unlit-textured",
    { clauses: ["opengx/4.1.2/product"] },
    ROWS,
    (row) => unlitTriangle(row, true),
  ),
];
