/** What OpenGL does to each vertex on its own: transformation, lighting and texture coordinates. */
import { GL } from "../../api/gl_enums.ts";
import { type Draw, readAttribute } from "../draw.ts";
import { IDENTITY, invert, type Matrix } from "../matrix.ts";
import { clamp } from "../numbers.ts";
import { type GLState, sumsColors } from "../state/state.ts";
import { COORDINATE_NAMES, MATRIX_NAMES } from "../state/units.ts";
import { lightVertices } from "./lighting.ts";
import { generateTexCoords, usesSphereMap } from "./texgen.ts";
import { type GeometryContext, textureSlot, Vertex } from "./vertex.ts";

const { CLIP, COLOR, FOG, EYE, NORMAL, SECONDARY, STRIDE } = Vertex;

export const NO_UNITS: readonly number[] = [];

/** Shared by every context: a draw is over before the next one starts. */
let scratch = new Float64Array(64 * STRIDE);

/** Matrices never change in place, so an inverse holds for as long as the same matrix is current. */
let inverted = { modelview: IDENTITY, inverse: IDENTITY };

/**
 * Processes the draw's `vertexCount` vertices into the layout of `Vertex`, with unit 0's coordinates only
 * if `textured`, and those of `laterUnits`.
 * It reads the state afresh and leaves the dirty bits alone. The result is valid until the next call.
 */
export function processVertices(
  gl: GeometryContext,
  draw: Draw,
  textured: boolean,
  laterUnits: readonly number[] = NO_UNITS,
): Float64Array {
  const { state } = gl;
  const { current, enabled, matrices } = state;
  const end = draw.vertexCount * STRIDE;
  if (scratch.length < end) scratch = new Float64Array(end);
  const vertices = scratch;
  const lit = enabled.has(GL.LIGHTING);

  // Object coordinates wait in the place of clip coordinates until texgen has seen them.
  readAttribute(draw, "vertex", current, vertices, CLIP, STRIDE);
  transform(vertices, end, matrices.modelview, CLIP, EYE);
  if (lit || (textured && usesSphereMap(state, 0)) || laterUnits.some((unit) => usesSphereMap(state, unit))) {
    readAttribute(draw, "normal", current, vertices, NORMAL, STRIDE);
    transformNormals(vertices, end, inverseOf(matrices.modelview), enabled);
  }
  if (textured) processTexCoords(state, draw, 0, vertices);
  for (const unit of laterUnits) processTexCoords(state, draw, unit, vertices);
  transform(vertices, end, matrices.projection, EYE, CLIP);
  finishPositions(vertices, end);

  readAttribute(draw, gl.visual.rgba ? "color" : "index", current, vertices, COLOR, STRIDE);
  if (lit) lightVertices(gl, draw, vertices);
  else if (gl.visual.rgba) clampColors(vertices, end, COLOR, 4);
  if (!lit && sumsColors(state)) {
    readAttribute(draw, "secondaryColor", current, vertices, SECONDARY, STRIDE);
    clampColors(vertices, end, SECONDARY, 3);
  }
  return vertices;
}

function processTexCoords(state: GLState, draw: Draw, unit: number, vertices: Float64Array): void {
  const end = draw.vertexCount * STRIDE, slot = textureSlot(unit);
  readAttribute(draw, COORDINATE_NAMES[unit], state.current, vertices, slot, STRIDE);
  generateTexCoords(state, unit, vertices, end, CLIP);
  const matrix = state.matrices[MATRIX_NAMES[unit]];
  if (matrix !== IDENTITY) transform(vertices, end, matrix, slot, slot);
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
function transformNormals(
  vertices: Float64Array,
  end: number,
  inverse: Matrix,
  enabled: ReadonlySet<number>,
): void {
  const normalize = enabled.has(GL.NORMALIZE);
  // Rescaling undoes a modelview matrix's uniform scale, which it finds in the inverse's third row.
  const rescale = enabled.has(GL.RESCALE_NORMAL)
    ? 1 / (Math.hypot(inverse[2], inverse[6], inverse[10]) || 1)
    : 1;
  const m = matrix;
  for (let i = 0; i < 16; i++) m[i] = inverse[i];
  for (let at = NORMAL; at < end; at += STRIDE) {
    const x = m[0] * vertices[at] + m[1] * vertices[at + 1] + m[2] * vertices[at + 2];
    const y = m[4] * vertices[at] + m[5] * vertices[at + 1] + m[6] * vertices[at + 2];
    const z = m[8] * vertices[at] + m[9] * vertices[at + 1] + m[10] * vertices[at + 2];
    const scale = normalize ? 1 / (Math.sqrt(x * x + y * y + z * z) || 1) : rescale;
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

function clampColors(vertices: Float64Array, end: number, slot: number, size: number): void {
  for (let at = slot; at < end; at += STRIDE) {
    for (let i = at; i < at + size; i++) vertices[i] = clamp(vertices[i], 0, 1);
  }
}
