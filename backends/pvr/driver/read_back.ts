import type { Picture } from "../../backend.ts";
import type { PixelRectangle } from "../../gl/driver.ts";
import type { Box } from "../../gl/state/state.ts";

/** A box of a finished frame, bottom row first. A frame without alpha reads as opaque. */
export function readColors(picture: Picture, { x, y, width, height }: Box): PixelRectangle {
  const values = new Float64Array(4 * width * height);
  for (let row = Math.max(y, 0); row < Math.min(y + height, picture.height); row++) {
    for (let column = Math.max(x, 0); column < Math.min(x + width, picture.width); column++) {
      const from = 3 * ((picture.height - 1 - row) * picture.width + column);
      const to = 4 * ((row - y) * width + column - x);
      for (let channel = 0; channel < 3; channel++) {
        values[to + channel] = picture.pixels[from + channel] / 255;
      }
      values[to + 3] = 1;
    }
  }
  return { kind: "rgba", width, height, values };
}
