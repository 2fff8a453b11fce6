/** Matrices and the viewport. OpenGL stores a matrix by columns, and GX by rows. */
import { GX } from "../../../api/gx_enums.ts";
import { IDENTITY, invert, isAffine, type Matrix, ortho, transpose } from "../../../gl/matrix.ts";
import type { GLState } from "../../../gl/state/state.ts";
import * as lib from "../../library/mod.ts";
import type { Frame } from "../frame.ts";

/** The coordinates that a draw's positions are in. GX only passes window coordinates through. */
export type Space = "object" | "window";

/**
 * GX tests coverage a twelfth of a pixel past the centre, so the picture is moved to meet it. The model takes
 * values at the centre, where the whole twelfth would misplace textures more than it helps edges.
 */
const SAMPLE_SHIFT = 3 / 64;

/** Matrices never change in place, so the result holds for as long as the same one is current. */
let lastNormalMatrix = { modelview: IDENTITY, rows: [1, 0, 0, 0, 1, 0, 0, 0, 1] };

/** The inverse transpose, as three rows of three. */
export function normalMatrix(modelview: Matrix): readonly number[] {
  if (lastNormalMatrix.modelview !== modelview) {
    const inverse = invert(modelview);
    lastNormalMatrix = { modelview, rows: [0, 1, 2, 4, 5, 6, 8, 9, 10].map((at) => inverse[at]) };
  }
  return lastNormalMatrix.rows;
}

export function sendModelview(gx: lib.Gx, { matrices }: GLState, space: Space, lit: boolean): void {
  lib.GX_LoadPosMtxImm(gx, space === "object" ? transpose(matrices.modelview) : IDENTITY, GX.PNMTX0);
  if (lit) lib.GX_LoadNrmMtxImm3x3(gx, normalMatrix(matrices.modelview), GX.PNMTX0);
}

export function sendProjection(gx: lib.Gx, { matrices }: GLState, space: Space, frame: Frame): void {
  const projection = space === "object" ? matrices.projection : ortho(0, frame.width, 0, frame.height, 0, -1);
  const rows = [...transpose(projection)];
  // OpenGL's clip z runs from -w to w, and GX's from -w to 0.
  for (const at of [10, 11]) rows[at] = (rows[at] - rows[at + 4]) / 2;
  lib.GX_LoadProjectionMtx(gx, rows, isAffine(projection) ? GX.ORTHOGRAPHIC : GX.PERSPECTIVE);
}

export function sendViewport(gx: lib.Gx, { viewport }: GLState, space: Space, frame: Frame): void {
  const whole = { x: 0, y: 0, width: frame.width, height: frame.height, near: 0, far: 1 };
  const { x, y, width, height, near, far } = space === "object" ? viewport : whole;
  const top = frame.height - y - height;
  lib.GX_SetViewport(gx, x + SAMPLE_SHIFT, top + SAMPLE_SHIFT, width, height, near, far);
}
