/** How texture coordinates reach a fragment: by interpolation, through the texture matrix, and over q. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { glTable } from "../../../table.ts";
import { corners, type Point, primitive, primitiveAt, setProjection, WHOLE } from "../../support/canvas.ts";
import {
  fromRows,
  frustum,
  type Matrix,
  rotation,
  scaled,
  scaling,
  times,
  toWindow,
  transform,
  translation,
  type Vector,
} from "../../support/matrices.ts";
import { samples } from "../../support/sampling.ts";
import { interpolated } from "../../support/shapes.ts";
import { onSheet, type Sheet, written, writtenAfter, type WrittenRow } from "../../support/sheet.ts";
import { shows, speckled, STORED } from "../../support/texels.ts";
import { cornerCoordinates, type Lookup, sampler, useTexture } from "../../support/textures.ts";

const IMAGE = speckled(8, 8, 20), TEXEL_AT = sampler(IMAGE);

/** Expects a polygon whose vertices have these s, t, r and q after the texture matrix. */
function expectMapped(
  sheet: Sheet,
  what: string,
  points: readonly Point[],
  coordinates: readonly Vector[],
): void {
  const at = interpolated(points, coordinates);
  const color = (x: number, y: number): ReturnType<Lookup> => {
    const [s, t, , q = 1] = at(x, y);
    return TEXEL_AT(s / q, t / q);
  };
  sheet.shapes(what, [{ points, color }], STORED);
}

const TRIANGLE = [[1.3, 2.1], [31, 6.6], [8.4, 30.8]];

const affine = glTable("texture/coordinates", { clauses: ["gl/3.5.1/interpolation", "gl/3.8/image"] }, [
  { id: "skewed", points: TRIANGLE, coordinates: [[0.1, 0.2], [0.9, -0.1], [0.3, 0.8]] },
  { id: "mirrored", points: corners(WHOLE), coordinates: cornerCoordinates([1, 0, 0, 1]) },
  { id: "upside-down", points: corners(WHOLE), coordinates: cornerCoordinates([0, 1, 1, 0]) },
  { id: "transposed", points: corners(WHOLE), coordinates: [[0, 0], [0, 1], [1, 1], [1, 0]] },
], ({ points, coordinates }) =>
  onSheet((gl, sheet) => {
    useTexture(gl, IMAGE);
    primitive(gl, "GL_POLYGON", points, (i) => gl.glTexCoord2f(coordinates[i][0], coordinates[i][1]));
    expectMapped(sheet, "s and t are linear across the polygon", points, coordinates);
  }));

const VIEW = [-1, 1, -1, 1, 1, 9] as const;

const inDepth = glTable("texture/perspective", { clauses: ["gl/3.5.1/interpolation"] }, [
  { id: "floor", vertices: [[-1.1, -1.1, -1.2], [1.1, -1.1, -1.2], [1.1, 2, -2.6], [-1.1, 2, -2.6]] },
  { id: "wall", vertices: [[-1.1, -1.1, -1.2], [2, -1.1, -2.6], [2, 1.1, -2.6], [-1.1, 1.1, -1.2]] },
  { id: "triangle", vertices: [[-2.5, -2.2, -2.7], [1.2, -1, -1.3], [1.4, 1.9, -2]] },
], ({ vertices }) =>
  onSheet((gl, sheet) => {
    const coordinates = cornerCoordinates([0, 0, 0.5, 0.5]).slice(0, vertices.length);
    useTexture(gl, IMAGE);
    setProjection(gl, () => gl.glFrustum(...VIEW));
    primitiveAt(gl, vertices.length === 4 ? "GL_QUADS" : "GL_TRIANGLES", vertices, (i) =>
      gl.glTexCoord2f(...coordinates[i]));
    const points = vertices.map((vertex) =>
      toWindow(transform(frustum(...VIEW), vertex))
    );
    expectMapped(sheet, "s and t are linear in eye space, not in the window", points, coordinates);
  }));

/** Each vertex has its own r, which only a matrix can bring into play. */
const STRQ = [[0.1, 0.2, 0.5, 1], [0.7, 0, -0.25, 1], [0.2, 0.6, 0.1, 1]];

const MATRIX = { clauses: ["gl/2.10.2/texture-matrix"], needs: ["texture-matrix"] } as const;

function onTextureMatrix(gl: SceneBuilder, change: () => void): void {
  gl.glMatrixMode("GL_TEXTURE");
  change();
  gl.glMatrixMode("GL_MODELVIEW");
}

const matrices = glTable("texture/matrix", MATRIX, [
  { id: "translation", matrix: translation(0.25, -0.625, 0) },
  { id: "scale", matrix: scaling(1.5, -0.5, 1) },
  { id: "rotation", matrix: rotation(35, 0, 0, 1) },
  { id: "product", matrix: times(translation(0.4, 0.1, 0), rotation(-70, 0, 0, 1), scaling(0.5, 1.25, 1)) },
  {
    id: "from-r",
    usesR: true,
    matrix: fromRows([1, 0, 0.5, 0], [0, 0.5, -0.75, 0], [0, 0, 1, 0], [0, 0, 0, 1]),
  },
  {
    id: "projective",
    needs: ["projective-textures"],
    matrix: fromRows([1, 0, 0, 0.1], [0, 1, 0, 0], [0, 0, 1, 0], [0.9, -0.5, 0, 1.2]),
  },
], ({ matrix, usesR }) =>
  onSheet((gl, sheet) => {
    const given = STRQ.map(([s, t, r]) => [s, t, usesR ? r : 0]);
    useTexture(gl, IMAGE);
    onTextureMatrix(gl, () => gl.glLoadMatrixf(matrix));
    primitive(gl, "GL_TRIANGLES", TRIANGLE, (i) => {
      const [s, t, r] = given[i];
      if (usesR) gl.glTexCoord3f(s, t, r);
      else gl.glTexCoord2f(s, t);
    });
    expectMapped(
      sheet,
      "the coordinates go through the matrix",
      TRIANGLE,
      given.map((str) => transform(matrix, str)),
    );
  }));

function showsThrough(sheet: Sheet, what: string, matrix: Matrix): void {
  samples(sheet, what, (s, t) => {
    const [movedS, movedT] = transform(matrix, [s, t]);
    return TEXEL_AT(movedS, movedT);
  }, [0, 0, 1, 1]);
}

const SHIFT = translation(0.25, 0.625, 0);

const state = glTable("texture/matrix", MATRIX, [
  {
    id: "changed-between-draws",
    write(gl, sheet) {
      shows(sheet, "the matrix is the identity at first", IMAGE);
      onTextureMatrix(gl, () => gl.glTranslatef(0.25, 0.625, 0));
      showsThrough(sheet, "after glTranslate", SHIFT);
      onTextureMatrix(gl, () => gl.glRotatef(90, 0, 0, 1));
      showsThrough(sheet, "after glRotate as well", times(SHIFT, rotation(90, 0, 0, 1)));
      onTextureMatrix(gl, () => gl.glLoadIdentity());
      shows(sheet, "after glLoadIdentity", IMAGE);
    },
  },
  {
    id: "push-copies",
    write(gl, sheet) {
      onTextureMatrix(gl, () => {
        gl.glTranslatef(0.25, 0.625, 0);
        gl.glPushMatrix();
      });
      showsThrough(sheet, "the new top of the stack is a copy of the old one", SHIFT);
    },
  },
  {
    id: "pushed-and-popped",
    write(gl, sheet) {
      gl.glMatrixMode("GL_TEXTURE");
      gl.glPushMatrix();
      gl.glLoadMatrixf(SHIFT);
      showsThrough(sheet, "the pushed matrix is in force", SHIFT);
      // It goes back to the identity, because Mesa 22 ignores any other matrix that a pop uncovers.
      gl.glPopMatrix();
      shows(sheet, "the identity under it is back", IMAGE);
    },
  },
  {
    id: "outlasts-a-bind",
    write(gl, sheet) {
      onTextureMatrix(gl, () => gl.glLoadMatrixf(SHIFT));
      useTexture(gl, IMAGE, "GL_RGB", 2);
      showsThrough(sheet, "the matrix belongs to the context", SHIFT);
    },
  },
], writtenAfter((gl) => useTexture(gl, IMAGE)));

const projective = glTable(
  "texture/projective",
  { clauses: ["gl/3.8.6/application"], needs: ["projective-textures"] },
  Object.entries({ "same-q": [4, 4, 4], "varying-q": [1, 2.2, 1.5], "negative-q": [-1, -2, -1.4] })
    .map(([id, factors]): WrittenRow => ({
      id,
      level: factors[0] < 0 ? "advisory" : "required",
      write(gl, sheet) {
        const coordinates = STRQ.map((strq, i) => scaled(strq, factors[i]));
        useTexture(gl, IMAGE);
        primitive(gl, "GL_TRIANGLES", TRIANGLE, (i) => gl.glTexCoord4fv(coordinates[i]));
        expectMapped(sheet, "s and t are divided by q at each fragment", TRIANGLE, coordinates);
      },
    })),
  written,
);

export default [...affine, ...inDepth, ...matrices, ...state, ...projective];
