/** The perspective calculation, done where the vertices lie in the list. Most unlit draws need no more. */
import { GL } from "../../../api/gl_enums.ts";
import type { Draw } from "../../../gl/draw.ts";
import { IDENTITY, multiply } from "../../../gl/matrix.ts";
import { CLIP_PLANE_COUNT, type GLState } from "../../../gl/state/state.ts";
import { BLOCK_WORDS, Word } from "../../format/parameters.ts";
import { vertexZ } from "../frame/depth.ts";
import { isFilled } from "../polygon_state.ts";
import { isHardwareMode } from "../submission/paths.ts";
import { isUsable, type Target } from "./target.ts";

const CLIP_PLANES = Array.from({ length: CLIP_PLANE_COUNT }, (_, n) => GL.CLIP_PLANE0 + n);
const TEXGEN: readonly number[] = [GL.TEXTURE_GEN_S, GL.TEXTURE_GEN_T, GL.TEXTURE_GEN_Q];

/** The first thing that a draw asks for and that a 32-byte vertex and a matrix cannot give. */
export function pipelineWork(state: GLState, { mode, arrays }: Draw, target: Target): string | undefined {
  const { enabled } = state, isOn = (cap: number): boolean => enabled.has(cap);
  if (isOn(GL.LIGHTING)) return "lighting";
  if (!isHardwareMode(mode) || !isFilled(state, mode)) return "making strips of its primitives";
  if (arrays.vertex.size === 4) return "positions with a w";
  if (target.fog) return "vertex fog";
  if (target.secondaryColor) return "the secondary colour";
  if (target.hasTwoPasses) return "a second texture";
  if (target.cut) return "a scissor box that does not lie on tiles";
  if (CLIP_PLANES.some(isOn)) return "user clip planes";
  if (isOn(GL.POLYGON_OFFSET_FILL)) return "polygon offset";
  if (isOn(GL.CULL_FACE) && state.polygon.cullFace === GL.FRONT_AND_BACK) return "culling both faces";
  if (!target.uvScale) return undefined;
  if (TEXGEN.some(isOn)) return "texture coordinate generation";
  if (state.matrices.texture !== IDENTITY) return "the texture matrix";
  const hasQ = arrays.texCoord ? arrays.texCoord.size === 4 : state.current.texCoord[3] !== 1;
  return hasQ ? "texture coordinates with a q" : undefined;
}

const matrix = new Float64Array(16);

/** One clip coordinate of the vertex at `at`, rounded as the software pipeline rounds it. */
function clip(floats: Float32Array, at: number, row: number): number {
  const m = matrix;
  return Math.fround(
    m[row] * floats[at + Word.X] + m[row + 4] * floats[at + Word.Y] + m[row + 8] * floats[at + Word.Z] +
      m[row + 12],
  );
}

/** Takes the vertices from word `first` on to the screen. If any needs clipping, it changes none and returns false. */
export function transformInPlace({ matrices, viewport }: GLState, target: Target, first: number): boolean {
  matrix.set(multiply(matrices.projection, matrices.modelview));
  if (!allInside(target, first)) return false;
  const { list: { floats, length }, depthScale } = target;
  const halfWidth = viewport.width / 2, halfHeight = viewport.height / 2;
  const centreX = viewport.x + halfWidth, centreY = viewport.y + halfHeight;
  for (let at = first; at < length; at += BLOCK_WORDS) {
    const x = clip(floats, at, 0),
      y = clip(floats, at, 1),
      z = clip(floats, at, 2),
      inverseW = 1 / clip(floats, at, 3);
    floats[at + Word.X] = centreX + x * inverseW * halfWidth;
    floats[at + Word.Y] = target.height - (centreY + y * inverseW * halfHeight);
    floats[at + Word.Z] = vertexZ(depthScale, 0.5 + z * inverseW * 0.5, inverseW);
  }
  const [uScale, vScale] = target.uvScale ?? [1, 1];
  for (let at = first; at < length && uScale * vScale !== 1; at += BLOCK_WORDS) {
    floats[at + Word.U] *= uScale;
    floats[at + Word.V] *= vScale;
  }
  return true;
}

function allInside({ list: { floats, length }, guardBand, uvScale }: Target, first: number): boolean {
  for (let at = first; at < length; at += BLOCK_WORDS) {
    const w = clip(floats, at, 3), sides = guardBand * w;
    const inside = Math.abs(clip(floats, at, 0)) <= sides && Math.abs(clip(floats, at, 1)) <= sides &&
      Math.abs(clip(floats, at, 2)) <= w && isUsable(w) && isUsable(1 / w);
    if (!inside || uvScale && !(isUsable(floats[at + Word.U]) && isUsable(floats[at + Word.V]))) return false;
  }
  return true;
}
