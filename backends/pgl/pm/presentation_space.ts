/** A presentation space with the little of Gpi that mixing it with OpenGL calls for: pels, boxes and text. */
import { ADVANCE, glyphCells } from "./glyphs.ts";
import type { Surface } from "./surface.ts";

/** GpiQueryPel's answer for a pel or a space that does not exist. */
export const GPI_ALTERROR = -1;

/** Draws in one colour at a time, clipped to its surface. */
export class PresentationSpace {
  /** 0xRRGGBB. */
  color = 0;

  /** `target` is asked at each call, because a window's surface is replaced when it is sized. */
  readonly #target: { readonly surface: Surface };

  constructor(target: { readonly surface: Surface }) {
    this.#target = target;
  }

  /** The colour at a point. */
  queryPel(x: number, y: number): number {
    const { surface } = this.#target;
    const inside = x >= 0 && y >= 0 && x < surface.width && y < surface.height;
    return inside ? surface.pel(x, y) : GPI_ALTERROR;
  }

  /** Fills the box between two opposite corners, both included. */
  box(x0: number, y0: number, x1: number, y1: number): void {
    const { surface } = this.#target;
    const right = Math.min(Math.max(x0, x1), surface.width - 1);
    const top = Math.min(Math.max(y0, y1), surface.height - 1);
    for (let y = Math.max(Math.min(y0, y1), 0); y <= top; y++) {
      for (let x = Math.max(Math.min(x0, x1), 0); x <= right; x++) surface.setPel(x, y, this.color);
    }
  }

  /** Writes text with its baseline starting at a point. A character without a glyph takes no room. */
  text(x: number, y: number, text: string): void {
    for (const character of text) {
      const cells = glyphCells(character.charCodeAt(0));
      if (!cells) continue;
      for (const [dx, dy] of cells) this.box(x + dx, y + dy, x + dx, y + dy);
      x += ADVANCE;
    }
  }
}
