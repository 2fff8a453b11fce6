/** Where GX gets each texture unit's coordinates from. */
import { GX } from "../../../api/gx_enums.ts";
import { replacesCoordinates } from "../../../gl/geometry/points.ts";
import { isAffine, type Matrix } from "../../../gl/matrix.ts";
import type { GLState } from "../../../gl/state/state.ts";
import { MATRIX_NAMES } from "../../../gl/state/units.ts";
import * as lib from "../../library/mod.ts";
import type { Unit } from "../texture/units.ts";
import type { Space } from "./transform.ts";

/**
 * In window coordinates, perspective needs a q for each unit, and a vertex's own coordinates have only s and t. So
 * three units travel as the normal and its two tangents. The fourth has to go without a q.
 */
const WINDOW_SOURCES = [GX.TG_NRM, GX.TG_BINRM, GX.TG_TANGENT, GX.TG_TEX0];

/** Puts every vertex at (0, 0). GX then adds up to 1 across and down a point. */
const TO_ORIGIN: Matrix = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1];

export function sendTexCoordGens(
  gx: lib.Gx,
  state: GLState,
  { space, units, sprites }: { space: Space; units: readonly Unit[]; sprites: boolean },
): void {
  lib.GX_SetNumTexGens(gx, units.length);
  units.forEach(({ number }, slot) => {
    if (space === "window") {
      return lib.GX_SetTexCoordGen(gx, GX.TEXCOORD0 + slot, GX.TG_MTX3x4, WINDOW_SOURCES[slot], GX.IDENTITY);
    }
    const isSprite = sprites && replacesCoordinates(state, number);
    if (sprites) lib.GX_EnableTexOffsets(gx, GX.TEXCOORD0 + slot, GX.FALSE, Number(isSprite));
    sendMatrix(gx, slot, isSprite ? TO_ORIGIN : state.matrices[MATRIX_NAMES[number]]);
  });
}

function sendMatrix(gx: lib.Gx, slot: number, m: Matrix): void {
  // GX feeds (s, t, 1, 1) in where OpenGL has (s, t, 0, 1), and its third row gives q.
  const rows = [0, 1, 3].flatMap((row) => [m[row], m[row + 4], 0, m[row + 12]]);
  const matrix = GX.TEXMTX0 + 3 * slot;
  lib.GX_LoadTexMtxImm(gx, rows, matrix, GX.MTX3x4);
  lib.GX_SetTexCoordGen(
    gx,
    GX.TEXCOORD0 + slot,
    isAffine(m) ? GX.TG_MTX2x4 : GX.TG_MTX3x4,
    GX.TG_TEX0 + slot,
    matrix,
  );
}
