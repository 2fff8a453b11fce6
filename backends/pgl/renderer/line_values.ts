/** What aliased and smooth line segments share: how values run along them, and the stipple. */
import { GL } from "../../api/gl_enums.ts";
import type { GLState } from "../../gl/state/state.ts";

const basis = new Float64Array(6);

/**
 * A `TriangleSetup.basis` for a segment, valid until the next call. Values are the first vertex's at (x, y) and
 * the second's a further (dx, dy) on, and do not change across that direction.
 */
export function ramp(x: number, y: number, dx: number, dy: number): Float64Array {
  const scale = 1 / (dx * dx + dy * dy);
  basis[0] = x - 0.5;
  basis[1] = y - 0.5;
  basis[2] = dx * scale;
  basis[4] = dy * scale;
  return basis;
}

export class LineStipple {
  /** Pixels gone along the pattern before the current segment. */
  travelled = 0;
  readonly #pattern: number;
  readonly #repeat: number;

  constructor({ enabled, line }: GLState) {
    this.#pattern = enabled.has(GL.LINE_STIPPLE) ? line.stipplePattern : 0xffff;
    this.#repeat = line.stippleRepeat;
  }

  isOn(along: number): boolean {
    return (this.#pattern >> ((this.travelled + along) / this.#repeat & 15) & 1) === 1;
  }

  /** How much of the pixel-long stretch around `along` lies on a dash. */
  coverage(along: number): number {
    const from = Math.max(along - 0.5, 0);
    const onNext = (this.travelled + from) % 1;
    return (this.isOn(from) ? 1 - onNext : 0) + (this.isOn(from + 1) ? onNext : 0);
  }
}
