/** Rectangles of pixels: read through a copy of the EFB, and drawn as one small quad each. */
import { GX } from "../../api/gx_enums.ts";
import type { DriverContext, PixelKind, PixelRectangle } from "../../gl/driver.ts";
import type { Box } from "../../gl/state/state.ts";

import { MAX_DEPTH } from "../registers/commands.ts";
import type { Copier } from "./copier.ts";
import type { Frame } from "./frame.ts";
import { fogAtDistance } from "./state/fog.ts";
import { intersection } from "./state/fragments.ts";
import type { StateSender } from "./state/sender.ts";
import { unitsInUse } from "./texture/units.ts";
import { WindowBatch } from "./vertices/window_batch.ts";

/** The frame has colours and depths only, so the front end asks for no other kind. */
export function readPixels(copier: Copier, frame: Frame, kind: PixelKind, box: Box): PixelRectangle {
  const { width, height } = box;
  const values = new Float64Array(width * height * (kind === "depth" ? 1 : 4));
  const inside = intersection(box, { x: 0, y: 0, width: frame.width, height: frame.height });
  if (inside.width <= 0 || inside.height <= 0) return { kind, width, height, values };
  // A depth is copied as the red, green and blue of an RGBA8 texel.
  const rgba = copier.read(frame.height, inside, kind === "depth" ? GX.TF_Z24X8 : GX.TF_RGBA8);
  for (let row = 0, at = 0; row < inside.height; row++) {
    let pixel = (inside.y - box.y + row) * width + inside.x - box.x;
    for (let column = 0; column < inside.width; column++, pixel++, at += 4) {
      if (kind === "depth") {
        values[pixel] = ((rgba[at] << 16) | (rgba[at + 1] << 8) | rgba[at + 2]) / MAX_DEPTH;
      } else for (let n = 0; n < 4; n++) values[4 * pixel + n] = rgba[at + n] / 255;
    }
  }
  return { kind, width, height, values };
}

export function drawPixels(sender: StateSender, gl: DriverContext, pixels: PixelRectangle): void {
  const { raster: { position, color }, pixelMode: { zoomX, zoomY } } = gl.state;
  const { kind, width, height, values } = pixels;
  const batch = batchAtRasterPosition(sender, gl);
  for (let row = 0, pixel = 0; row < height; row++) {
    const [y, rows] = zoomed(position[1], zoomY, row);
    for (let column = 0; column < width; column++, pixel++) {
      const [x, columns] = zoomed(position[0], zoomX, column);
      const box = { x, y, width: columns, height: rows };
      if (kind === "depth") batch.rectangle(box, values[pixel], color);
      else batch.rectangle(box, position[2], values.subarray(4 * pixel, 4 * pixel + 4));
    }
  }
  batch.flush();
}

/** The first of the pixels whose centres a zoomed pixel covers along one axis, and how many there are. */
function zoomed(origin: number, zoom: number, index: number): [number, number] {
  const from = Math.ceil(origin + zoom * index - 0.5), to = Math.ceil(origin + zoom * (index + 1) - 0.5);
  return [Math.min(from, to), Math.abs(to - from)];
}

export function drawBitmap(sender: StateSender, gl: DriverContext, box: Box, bits: Uint8Array): void {
  const { position, color } = gl.state.raster;
  const batch = batchAtRasterPosition(sender, gl);
  bits.forEach((bit, pixel) => {
    const x = box.x + pixel % box.width, y = box.y + Math.floor(pixel / box.width);
    if (bit) batch.rectangle({ x, y, width: 1, height: 1 }, position[2], color);
  });
  batch.flush();
}

function batchAtRasterPosition(sender: StateSender, gl: DriverContext): WindowBatch {
  const units = unitsInUse(gl);
  return new WindowBatch(sender, gl, { units, fog: fogAtDistance(gl.state, gl.state.raster.distance) });
}
