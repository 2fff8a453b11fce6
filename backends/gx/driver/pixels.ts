/** Rectangles of pixels: read through a copy of the EFB, and drawn as one small quad each. */
import { GX } from "../../api/gx_enums.ts";
import type { DriverContext, PixelKind, PixelRectangle } from "../../gl/driver.ts";
import type { Box } from "../../gl/state/state.ts";
import { InputError } from "../../common/input_error.ts";
import * as lib from "../library/mod.ts";
import { MAX_DEPTH } from "../registers/commands.ts";
import { fogAtDistance } from "./state/fog.ts";
import type { StateSender } from "./state/sender.ts";
import { drawableTexture } from "./texture/store.ts";
import { rgba8Offset, tiledSize } from "./texture/tiling.ts";
import { WindowBatch } from "./vertices/window_batch.ts";

/** Waits for the GPU to finish all that it has been sent, then reads the console's RAM. */
export type RamReader = (address: number, length: number) => Uint8Array;

/** The frame has colours and depths only, so the front end asks for no other kind. */
export function readPixels(gx: lib.Gx, readRam: RamReader, kind: PixelKind, box: Box): PixelRectangle {
  const [frameWidth, frameHeight] = gx.size;
  const { width, height } = box;
  // A depth is copied as the red, green and blue of an RGBA8 texel.
  const tiles = copyFrame(gx, readRam, kind === "depth" ? GX.TF_Z24X8 : GX.TF_RGBA8);
  const values = new Float64Array(width * height * (kind === "depth" ? 1 : 4));
  for (let y = Math.max(box.y, 0); y < Math.min(box.y + height, frameHeight); y++) {
    for (let x = Math.max(box.x, 0); x < Math.min(box.x + width, frameWidth); x++) {
      const at = rgba8Offset(frameWidth, x, frameHeight - 1 - y);
      const red = tiles[at + 1], green = tiles[at + 32], blue = tiles[at + 33];
      const pixel = (y - box.y) * width + x - box.x;
      if (kind === "depth") values[pixel] = ((red << 16) | (green << 8) | blue) / MAX_DEPTH;
      else values.set([red / 255, green / 255, blue / 255, 1], 4 * pixel);
    }
  }
  return { kind, width, height, values };
}

function copyFrame(gx: lib.Gx, readRam: RamReader, format: number): Uint8Array {
  const [width, height] = gx.size;
  const length = tiledSize("RGBA8", width, height);
  const address = gx.heap.allocate(length);
  if (address === undefined) throw new InputError("the console's RAM has no room for a copy of the frame");
  lib.GX_SetTexCopySrc(gx, 0, 0, width, height);
  lib.GX_SetTexCopyDst(gx, width, height, format, GX.FALSE);
  lib.GX_CopyTex(gx, address, GX.FALSE);
  gx.heap.free(address);
  return readRam(address, length);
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
  const texture = drawableTexture(gl.enabledTexture());
  return new WindowBatch(sender, gl, { texture, fog: fogAtDistance(gl.state, gl.state.raster.distance) });
}
