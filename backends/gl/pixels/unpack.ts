/** Reads an image from client memory. */
import { bytesOf, GL_TYPE_ARRAYS } from "../../api/element_types.ts";
import { GL } from "../../api/gl_enums.ts";
import type { PixelRectangle } from "../driver.ts";
import { checkRoom } from "../errors.ts";
import { normalization } from "../numbers.ts";
import type { PixelStore } from "../state/client.ts";
import { bitMask, type ClientImage, layoutOf, LUMINANCE, swapBytes } from "./layout.ts";
import { blankRectangle, checkPixelCount } from "./rectangle.ts";

/** One byte, 0 or 1, for each pixel of a bitmap. */
export function unpackBits(
  store: PixelStore,
  width: number,
  height: number,
  pointer: Uint8Array | null,
): Uint8Array {
  const { start, startBit, rowStride, extent } = layoutOf(store, {
    width,
    height,
    format: GL.COLOR_INDEX,
    type: GL.BITMAP,
  });
  const memory = checkRoom("the bitmap", pointer, extent);
  checkPixelCount(width, height);
  return new Uint8Array(width * height).map((_, i) => {
    const bit = startBit + i % width;
    return Number(
      (memory[start + Math.floor(i / width) * rowStride + (bit >> 3)] & bitMask(store, bit)) !== 0,
    );
  });
}

/** The image has passed `checkImage`. Colours become RGBA, with 0 for a missing colour and 1 for a missing alpha. */
export function unpackPixels(
  store: PixelStore,
  image: ClientImage,
  pointer: Uint8Array | null,
): PixelRectangle {
  const { width, height } = image;
  const { kind, channels, elementType, elementsPerPixel, fields, start, rowStride, rowBytes, extent } =
    layoutOf(store, image);
  if (extent === 0) return blankRectangle(kind, width, height);
  const memory = checkRoom("the image", pointer, extent);
  const pixels = blankRectangle(kind, width, height);
  const { values } = pixels;
  if (elementType === GL.BITMAP) {
    values.set(unpackBits(store, width, height, memory));
    return pixels;
  }

  const step = kind === "rgba" ? 4 : 1;
  for (let at = 3; kind === "rgba" && at < values.length; at += 4) values[at] = 1;
  const { scale, bias } = normalization(kind === "index" || kind === "stencil" ? GL.FLOAT : elementType);
  // Each row is copied first, since nothing says that its elements are aligned.
  const row = new GL_TYPE_ARRAYS[elementType]!(width * elementsPerPixel);
  const bytes = bytesOf(row);
  for (let y = 0; y < height; y++) {
    bytes.set(memory.subarray(start + y * rowStride, start + y * rowStride + rowBytes));
    if (store.swapBytes) swapBytes(bytes, row.BYTES_PER_ELEMENT);
    for (const [component, channel] of channels.entries()) {
      const [shift, bits] = fields?.[component] ?? [0, 0];
      const largest = (1 << bits) - 1;
      for (let x = 0, at = y * width * step; x < width; x++, at += step) {
        const value = fields
          ? (row[x] >> shift & largest) / largest
          : row[x * elementsPerPixel + component] * scale + bias;
        if (channel === LUMINANCE) values[at] = values[at + 1] = values[at + 2] = value;
        else values[at + channel] = value;
      }
    }
  }
  return pixels;
}
