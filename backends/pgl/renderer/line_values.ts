/** What aliased and smooth line segments share: how values run along them, and the stipple. */
import { GL } from "../../api/gl_enums.ts";
import type { GLState } from "../../gl/state/state.ts";
import type { PlaneFitter } from "./interpolation.ts";

/** Values change from one end of a segment to the other along one direction, and not across it. */
export class Ramp implements PlaneFitter {
  /** The fraction of the way along, as a plane. */
  readonly #fraction = new Float64Array(3);

  /** The fraction is 0 at (x, y), and 1 a further (dx, dy) on. */
  aim(x: number, y: number, dx: number, dy: number): void {
    const scale = 1 / (dx * dx + dy * dy);
    this.#fraction[0] = ((0.5 - x) * dx + (0.5 - y) * dy) * scale;
    this.#fraction[1] = dx * scale;
    this.#fraction[2] = dy * scale;
  }

  plane(start: number, end: number, _third: number, out: Float64Array, at: number): void {
    for (let i = 0; i < 3; i++) out[at + i] = (end - start) * this.#fraction[i];
    out[at] += start;
  }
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
