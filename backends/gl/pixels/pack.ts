/** Writes an image to client memory. Bytes between and around its rows stay as they are. */
import { bytesOf, GL_TYPE_ARRAYS } from "../../api/element_types.ts";
import { GL } from "../../api/gl_enums.ts";
import { checkRoom } from "../errors.ts";
import { clamp, fromUnit } from "../numbers.ts";
import type { PixelStore } from "../state/client.ts";
import { bitMask, type ClientImage, type Layout, layoutOf, LUMINANCE, swapBytes } from "./layout.ts";
import { checkPixelCount } from "./rectangle.ts";

/** An index keeps only the bits that a signed type can hold as a positive number. */
const SIGNED_INDEX_MASKS: Readonly<Record<number, number | undefined>> = {
  [GL.BYTE]: 0x7f,
  [GL.SHORT]: 0x7fff,
  [GL.INT]: 0x7fffffff,
};

/** The image has passed `checkImage`. `read` gives a rectangle's values, once it is known that they fit. */
export function packPixels(
  store: PixelStore,
  image: ClientImage,
  pointer: Uint8Array | null,
  read: () => Float64Array,
): void {
  const { width, height } = image;
  const layout = layoutOf(store, image);
  const { elementType, elementsPerPixel, start, startBit, rowStride, extent } = layout;
  if (extent === 0) return;
  const memory = checkRoom("the output", pointer, extent);
  checkPixelCount(width, height);
  const values = read();
  if (elementType === GL.BITMAP) {
    return values.forEach((value, i) => {
      const bit = startBit + i % width;
      const at = start + Math.floor(i / width) * rowStride + (bit >> 3);
      memory[at] = value & 1 ? memory[at] | bitMask(store, bit) : memory[at] & ~bitMask(store, bit);
    });
  }
  const row = new GL_TYPE_ARRAYS[elementType]!(width * elementsPerPixel);
  const bytes = bytesOf(row);
  for (let y = 0; y < height; y++) {
    for (let i = 0; i < row.length; i++) {
      row[i] = element(layout, values, y * width + Math.floor(i / elementsPerPixel), i % elementsPerPixel);
    }
    if (store.swapBytes) swapBytes(bytes, row.BYTES_PER_ELEMENT);
    memory.set(bytes, start + y * rowStride);
  }
}

function element(
  { kind, channels, elementType, fields }: Layout,
  values: Float64Array,
  pixel: number,
  component: number,
): number {
  if (kind === "depth") return fromUnit(elementType, values[pixel]);
  if (kind !== "rgba") {
    const mask = SIGNED_INDEX_MASKS[elementType];
    return mask ? values[pixel] & mask : values[pixel];
  }
  const at = 4 * pixel;
  if (fields) {
    return fields.reduce(
      (word, [shift, bits], i) => word | Math.round(values[at + channels[i]] * ((1 << bits) - 1)) << shift,
      0,
    );
  }
  const channel = channels[component];
  return fromUnit(
    elementType,
    channel === LUMINANCE ? clamp(values[at] + values[at + 1] + values[at + 2]) : values[at + channel],
  );
}
