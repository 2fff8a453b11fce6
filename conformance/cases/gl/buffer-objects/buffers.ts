/** Makes buffer objects of quads, and checks which quad was drawn. */
import type { EnumName } from "../../../../backends/api/api.ts";
import { type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { DataPointer } from "../../../../backends/scene/scene.ts";
import { type Box } from "../../../expect/mod.ts";
import { corners, toClip } from "../../support/canvas.ts";
import { AMBER, BACKGROUND } from "../../support/colors.ts";
import { type Sheet, writtenAfter } from "../../support/sheet.ts";

export const ARRAY = "GL_ARRAY_BUFFER", ELEMENTS = "GL_ELEMENT_ARRAY_BUFFER";

/** The bytes of one quad's positions. */
export const QUAD_BYTES = 48;

export const positionsOf = (...boxes: Box[]): number[] =>
  boxes.flatMap((box) => corners(box).flatMap(toClip));
export const floats = (gl: SceneBuilder, values: readonly number[]): DataPointer => gl.data({ f32: values });
export function newBuffer(gl: SceneBuilder, target: EnumName, name: number): void {
  gl.glGenBuffers(1, [name]);
  gl.glBindBuffer(target, name);
}

/** Makes an array buffer of floats and leaves it bound. */
export function floatBuffer(
  gl: SceneBuilder,
  name: number,
  values: readonly number[],
  usage: EnumName = "GL_STATIC_DRAW",
): void {
  newBuffer(gl, ARRAY, name);
  gl.glBufferData(ARRAY, 4 * values.length, floats(gl, values), usage);
}

/** Makes buffer 1 of these quads' positions, and points the vertex array at it. */
export function quadBuffer(gl: SceneBuilder, ...boxes: Box[]): void {
  floatBuffer(gl, 1, positionsOf(...boxes));
  gl.glVertexPointer(3, "GL_FLOAT", 0, 0);
}

export function drawQuad(gl: SceneBuilder, first = 0): void {
  gl.glDrawArrays("GL_QUADS", first, 4);
}

/** Of two cells, only the second has been drawn. */
export function secondAlone(sheet: Sheet, what: string, [skipped, drawn]: Box[]): void {
  sheet.region(what, drawn, AMBER);
  sheet.region("and nothing else is drawn", skipped, BACKGROUND);
}

export const twoCells = (sheet: Sheet): [Box, Box] => [sheet.cell(), sheet.cell()];

export const withVertexArray = writtenAfter((gl) => {
  gl.glColor4f(...AMBER);
  gl.glEnableClientState("GL_VERTEX_ARRAY");
});

export const needs = ["buffer-objects"] as const;
