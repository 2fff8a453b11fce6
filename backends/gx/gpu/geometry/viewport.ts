/** From clip space to the EFB: the viewport, the scissor box, and the planes that follow from them. */
import { type ClipPlane, clipPlane } from "../../../raster/clipper.ts";
import type { Bounds } from "../../../raster/triangle.ts";
import { SCISSOR_END, SCISSOR_OFFSET, SCISSOR_START } from "../../registers/bp.ts";
import { EFB_HEIGHT, EFB_WIDTH } from "../../registers/commands.ts";
import { CLIPPING } from "../../registers/xf.ts";
import { type GpuState, VIEWPORT } from "../state.ts";
import { CLIP, SCREEN } from "./vertex_format.ts";

/** Consoles draw on past the viewport, to twice its distance from the centre. */
const GUARD_BAND = 2;

/** With clipping off, only what has no place on the screen is cut: all that is behind the eye. */
const BEHIND_THE_EYE = clipPlane(0, 0, 0, 1);

/** Bit n is set for a vertex beyond side n of the view volume: right, left, top, bottom, far and near. */
export function outcode(data: Float64Array, at: number): number {
  const x = data[at + CLIP], y = data[at + CLIP + 1], z = data[at + CLIP + 2], w = data[at + CLIP + 3];
  // Written so that NaN lies outside.
  return (x <= w ? 0 : 1) | (x >= -w ? 0 : 2) | (y <= w ? 0 : 4) | (y >= -w ? 0 : 8) | (z <= 0 ? 0 : 16) |
    (z >= -w ? 0 : 32);
}

export class Viewport {
  /** The scissor box, within the EFB. */
  readonly bounds: Bounds;
  /** Where primitives are cut, in the order of `outcode`'s bits. */
  readonly planes: ClipPlane[];
  /** The sign of a clip-space triangle's area when it runs clockwise on the screen. */
  readonly clockwise: number;
  /** Scale, then centre, for x, y and depth. */
  readonly #terms: Float64Array;
  readonly #originX: number;
  readonly #originY: number;

  constructor({ registers, floatRegisters }: GpuState) {
    this.#terms = new Float64Array(floatRegisters.subarray(VIEWPORT, VIEWPORT + 6));
    const x = this.#originX = 2 * SCISSOR_OFFSET.get(registers, "x");
    const y = this.#originY = 2 * SCISSOR_OFFSET.get(registers, "y");
    const { left, right, lowY, highY } = this.bounds = {
      left: Math.max(SCISSOR_START.get(registers, "x") - x, 0),
      right: Math.min(SCISSOR_END.get(registers, "x") + 1 - x, EFB_WIDTH),
      lowY: Math.max(SCISSOR_START.get(registers, "y") - y, 0),
      highY: Math.min(SCISSOR_END.get(registers, "y") + 1 - y, EFB_HEIGHT),
    };
    const across = this.#reach(0, left + x, right + x), down = this.#reach(1, lowY + y, highY + y);
    const clipsDepth = !CLIPPING.get(registers, "disabled");
    this.planes = [
      clipPlane(-1, 0, 0, across),
      clipPlane(1, 0, 0, across),
      clipPlane(0, -1, 0, down),
      clipPlane(0, 1, 0, down),
      clipsDepth ? clipPlane(0, 0, -1, 0) : BEHIND_THE_EYE,
      clipsDepth ? clipPlane(0, 0, 1, 1) : BEHIND_THE_EYE,
    ];
    this.clockwise = Math.sign(this.#terms[0] * this.#terms[1]);
  }

  /** Fills in a vertex's screen position. */
  project(data: Float64Array, at: number): void {
    const terms = this.#terms, scale = 1 / data[at + CLIP + 3];
    data[at + SCREEN] = Math.fround(data[at + CLIP] * scale * terms[0] + terms[3]) - this.#originX;
    data[at + SCREEN + 1] = Math.fround(data[at + CLIP + 1] * scale * terms[1] + terms[4]) - this.#originY;
    data[at + SCREEN + 2] = Math.fround(data[at + CLIP + 2] * scale * terms[2] + terms[5]);
    data[at + SCREEN + 3] = scale;
  }

  /**
   * How far out to cut on one axis. Colours are linear on the screen, so they depend on where a triangle is
   * cut. Unless the scissor box would show the guard band, the cut is where Dolphin makes it: at the edge.
   */
  #reach(axis: number, start: number, end: number): number {
    const half = Math.abs(this.#terms[axis]), centre = this.#terms[3 + axis];
    return start > centre - half - 0.5 && end < centre + half + 0.5 ? 1 : GUARD_BAND;
  }
}
