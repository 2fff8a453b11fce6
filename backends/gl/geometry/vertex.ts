/** What the stages of the vertex pipeline share. */
import type { DriverContext } from "../driver.ts";

/** All that the pipeline reads. A driver may pass a state of its own making. */
export type GeometryContext = Pick<DriverContext, "state" | "visual">;

/**
 * Where each value lies in a processed vertex, which is a run of `STRIDE` numbers in a Float64Array.
 * Hot loops take these apart into constants of their own module, which the compiler can fold.
 */
export const Vertex = {
  /** Clip x, y, z and w. */
  CLIP: 0,
  /** Window x, y and z, then 1 / clip w. Only primitive assembly fills these in. */
  WINDOW: 4,
  /** Red, green, blue and alpha in the unit range. In colour-index mode the first is the index. */
  COLOR: 8,
  /** The same for a back face, under two-sided lighting. */
  BACK_COLOR: 12,
  /** s, t, r and q, after the texture matrix. */
  TEXTURE: 16,
  /** The distance that fog uses: eye z without its sign. */
  FOG: 20,
  /** Eye x, y, z and w. */
  EYE: 21,
  /** In eye coordinates, where lighting or a sphere map needs it. */
  NORMAL: 25,
  /** Not 0 if the edge that leaves the vertex is a boundary. Only primitive assembly fills it in. */
  EDGE_FLAG: 28,
  /** What follows came after OpenGL 1.1, and is only filled in for a draw that uses it. */
  LATER: 29,
  /** Red, green and blue to add after texturing, where `sumsColors` holds. */
  SECONDARY: 29,
  BACK_SECONDARY: 32,
  /** As `TEXTURE`, for units 1 to 3. */
  LATER_TEXTURES: 35,
  STRIDE: 47,
} as const;

/** Where a unit's coordinates lie. */
export function textureSlot(unit: number): number {
  return unit === 0 ? Vertex.TEXTURE : Vertex.LATER_TEXTURES + 4 * (unit - 1);
}
