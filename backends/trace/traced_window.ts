/** A trace gives a window's size once, when a context first draws there. The rest must be told from viewports. */
import type { Box } from "../gl/state/state.ts";
import type { Frames } from "./drawn_textures.ts";

/** In pixels. */
export type Size = [width: number, height: number];

export class TracedWindow {
  /** The frames of the drawn textures that this frame has shown in the window so far. */
  sources: Frames = [];
  #first: Size = [0, 0];
  #room: Size = [0, 0];
  #isFilled = false;

  /** A size that holds every viewport so far. */
  get room(): Size {
    return this.#room;
  }

  /**
   * A larger viewport means that the window has grown, or that the program wants another aspect ratio. It is
   * the latter if one side has stayed, or if this frame also draws at exactly the first size.
   */
  get size(): Size {
    const hasKeptSize = this.#isFilled || this.#room.some((side, axis) => side === this.#first[axis]);
    return hasKeptSize ? this.#first : this.#room;
  }

  /** Takes the size that the tracer recorded. */
  open(size: Size): void {
    this.#first = this.#room = size;
  }

  /** Takes a viewport that the program set for the window. */
  noteViewport({ x, y, width, height }: Box): void {
    if (x >= 0 && y >= 0) {
      this.#room = [Math.max(this.#room[0], x + width), Math.max(this.#room[1], y + height)];
    }
  }

  /** Takes the viewport of a draw. */
  noteDraw({ x, y, width, height }: Box): void {
    this.#isFilled ||= x === 0 && y === 0 && width === this.#first[0] && height === this.#first[1];
  }

  startFrame(): void {
    this.sources = [];
    this.#isFilled = false;
  }
}
