/** The scissor box in the hardware's terms. */
import { GL } from "../../api/gl_enums.ts";
import { clamp } from "../../gl/numbers.ts";
import type { GLState } from "../../gl/state/state.ts";
import { LAST_TILE, TILE_PIXELS } from "../format/parameters.ts";
import type { Area } from "./frame/coverage.ts";

export type Size = readonly [width: number, height: number];

/** The part of the frame that the scissor test leaves, or nothing where it leaves all. */
export function scissorArea({ enabled, scissor }: GLState, [width, height]: Size): Area | undefined {
  if (!enabled.has(GL.SCISSOR_TEST)) return undefined;
  const left = clamp(scissor.x, 0, width), right = clamp(scissor.x + scissor.width, 0, width);
  const top = height - clamp(scissor.y + scissor.height, 0, height),
    bottom = height - clamp(scissor.y, 0, height);
  return right - left === width && bottom - top === height ? undefined : { left, top, right, bottom };
}

export function isEmpty({ left, top, right, bottom }: Area): boolean {
  return left === right || top === bottom;
}

/** The user clip that keeps exactly this area, where there is one. */
export function tilesOf({ left, top, right, bottom }: Area, [width, height]: Size): number[] | undefined {
  const edges = [left, top, right === width ? 0 : right, bottom === height ? 0 : bottom];
  if (edges.some((edge) => edge % TILE_PIXELS !== 0)) return undefined;
  const tiles = [left, top, right - 1, bottom - 1].map((pixel) => Math.floor(pixel / TILE_PIXELS));
  return tiles.every((tile) => tile <= LAST_TILE) ? tiles : undefined;
}
