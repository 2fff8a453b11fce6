/** What OpenGL does to each vertex on its own: transformation, lighting and texture coordinates. */
import { GL } from "../../api/gl_enums.ts";
import { type Draw, readAttribute } from "../draw.ts";
import { IDENTITY, invert, type Matrix } from "../matrix.ts";
import { clamp } from "../numbers.ts";
import { lightVertices } from "./lighting.ts";
import { generateTexCoords, usesSphereMap } from "./texgen.ts";
import { type GeometryContext, Vertex } from "./vertex.ts";

const { CLIP, COLOR, TEXTURE, FOG, EYE, NORMAL, STRIDE } = Vertex;

/** Shared by every context: a draw is over before the next one starts. */
let scratch = new Float64Array(64 * STRIDE);

/** Matrices never change in place, so an inverse holds for as long as the same matrix is current. */
let inverted = { modelview: IDENTITY, inverse: IDENTITY };

/**
 * Processes the draw's `vertexCount` vertices into the layout of `Vertex`, with texture coordinates only if
 * `textured`. It reads the state afresh and leaves the dirty bits alone. The result is valid until the next call.
 */
export function processVertices(gl: GeometryContext, draw: Draw, textured: boolean): Float64Array {
  const { state } = gl;
  const { current, enabled, matrices } = state;
  const end = draw.vertexCount * STRIDE;
  if (scratch.length < end) scratch = new Float64Array(end);
  const vertices = scratch;
  const lit = enabled.has(GL.LIGHTING);

  // Object coordinates wait in the place of clip coordinates until texgen has seen them.
  readAttribute(draw, "vertex", current, vertices, CLIP, STRIDE);
  transform(vertices, end, matrices.modelview, CLIP, EYE);
  if (lit || (textured && usesSphereMap(state))) {
    readAttribute(draw, "normal", current, vertices, NORMAL, STRIDE);
    transformNormals(vertices, end, inverseOf(matrices.modelview), enabled.has(GL.NORMALIZE));
  }
  if (textured) {
    readAttribute(draw, "texCoord", current, vertices, TEXTURE, STRIDE);
    generateTexCoords(state, vertices, end, CLIP);
    if (matrices.texture !== IDENTITY) transform(vertices, end, matrices.texture, TEXTURE, TEXTURE);
  }
  transform(vertices, end, matrices.projection, EYE, CLIP);
  finishPositions(vertices, end);

  readAttribute(draw, gl.visual.rgba ? "color" : "index", current, vertices, COLOR, STRIDE);
  if (lit) lightVertices(gl, draw, vertices);
  else if (gl.visual.rgba) clampColors(vertices, end);
  return vertices;
}

function inverseOf(modelview: Matrix): Matrix {
  if (inverted.modelview !== modelview) inverted = { modelview, inverse: invert(modelview) };
  return inverted.inverse;
}

const matrix = new Float64Array(16);

function transform(vertices: Float64Array, end: number, by: Matrix, from: number, to: number): void {
  const m = matrix;
  for (let i = 0; i < 16; i++) m[i] = by[i];
  for (let at = 0; at < end; at += STRIDE) {
    const source = at + from, target = at + to;
    const x = vertices[source], y = vertices[source + 1], z = vertices[source + 2], w = vertices[source + 3];
    vertices[target] = m[0] * x + m[4] * y + m[8] * z + m[12] * w;
    vertices[target + 1] = m[1] * x + m[5] * y + m[9] * z + m[13] * w;
    vertices[target + 2] = m[2] * x + m[6] * y + m[10] * z + m[14] * w;
    vertices[target + 3] = m[3] * x + m[7] * y + m[11] * z + m[15] * w;
  }
}

/** A normal is a row vector, and takes the inverse of the modelview matrix on its right. */
function transformNormals(vertices: Float64Array, end: number, inverse: Matrix, normalize: boolean): void {
  const m = matrix;
  for (let i = 0; i < 16; i++) m[i] = inverse[i];
  for (let at = NORMAL; at < end; at += STRIDE) {
    const x = m[0] * vertices[at] + m[1] * vertices[at + 1] + m[2] * vertices[at + 2];
    const y = m[4] * vertices[at] + m[5] * vertices[at + 1] + m[6] * vertices[at + 2];
    const z = m[8] * vertices[at] + m[9] * vertices[at + 1] + m[10] * vertices[at + 2];
    const scale = normalize ? 1 / (Math.sqrt(x * x + y * y + z * z) || 1) : 1;
    vertices[at] = x * scale;
    vertices[at + 1] = y * scale;
    vertices[at + 2] = z * scale;
  }
}

function finishPositions(vertices: Float64Array, end: number): void {
  for (let at = 0; at < end; at += STRIDE) {
    // Single precision keeps a vertex that the program put on a clip plane from falling a hair outside it.
    for (let i = at + CLIP; i < at + CLIP + 4; i++) vertices[i] = Math.fround(vertices[i]);
    vertices[at + FOG] = Math.abs(vertices[at + EYE + 2]);
  }
}

function clampColors(vertices: Float64Array, end: number): void {
  for (let at = COLOR; at < end; at += STRIDE) {
    for (let i = at; i < at + 4; i++) vertices[i] = clamp(vertices[i], 0, 1);
  }
}
