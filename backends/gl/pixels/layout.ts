/** How an image lies in client memory: its format, its type, and the pixel store's rows and skips. */
import { GL_TYPE_ARRAYS } from "../../api/element_types.ts";
import { GL } from "../../api/gl_enums.ts";
import type { PixelKind } from "../driver.ts";
import { checkOperation, checkSize, invalidEnum, lookUpEnum } from "../errors.ts";
import type { PixelStore } from "../state/client.ts";

/** An image in client memory, as a call describes it. */
export interface ClientImage {
  width: number;
  height: number;
  format: number;
  type: number;
}

/** Beside red, green, blue and alpha, which are 0 to 3. */
export const LUMINANCE = 4;

interface Format {
  kind: PixelKind;
  /** What each of a pixel's components is, in memory order. */
  channels: readonly number[];
}

const FORMATS: Readonly<Record<number, Format>> = {
  [GL.COLOR_INDEX]: { kind: "index", channels: [0] },
  [GL.STENCIL_INDEX]: { kind: "stencil", channels: [0] },
  [GL.DEPTH_COMPONENT]: { kind: "depth", channels: [0] },
  [GL.RED]: { kind: "rgba", channels: [0] },
  [GL.GREEN]: { kind: "rgba", channels: [1] },
  [GL.BLUE]: { kind: "rgba", channels: [2] },
  [GL.ALPHA]: { kind: "rgba", channels: [3] },
  [GL.RGB]: { kind: "rgba", channels: [0, 1, 2] },
  [GL.RGBA]: { kind: "rgba", channels: [0, 1, 2, 3] },
  [GL.BGR]: { kind: "rgba", channels: [2, 1, 0] },
  [GL.BGRA]: { kind: "rgba", channels: [2, 1, 0, 3] },
  [GL.LUMINANCE]: { kind: "rgba", channels: [LUMINANCE] },
  [GL.LUMINANCE_ALPHA]: { kind: "rgba", channels: [LUMINANCE, 3] },
};

/** Where a component lies in a packed pixel. */
export type BitField = readonly [shift: number, bits: number];

/** For each packed type, its components in the format's order. The first is the highest, or in a _REV the lowest. */
const PACKED_TYPES: Readonly<Record<number, readonly BitField[] | undefined>> = {
  [GL.UNSIGNED_BYTE_3_3_2]: [[5, 3], [2, 3], [0, 2]],
  [GL.UNSIGNED_BYTE_2_3_3_REV]: [[0, 3], [3, 3], [6, 2]],
  [GL.UNSIGNED_SHORT_5_6_5]: [[11, 5], [5, 6], [0, 5]],
  [GL.UNSIGNED_SHORT_5_6_5_REV]: [[0, 5], [5, 6], [11, 5]],
  [GL.UNSIGNED_SHORT_4_4_4_4]: [[12, 4], [8, 4], [4, 4], [0, 4]],
  [GL.UNSIGNED_SHORT_5_5_5_1]: [[11, 5], [6, 5], [1, 5], [0, 1]],
  [GL.UNSIGNED_SHORT_4_4_4_4_REV]: [[0, 4], [4, 4], [8, 4], [12, 4]],
  [GL.UNSIGNED_SHORT_1_5_5_5_REV]: [[0, 5], [5, 5], [10, 5], [15, 1]],
  [GL.UNSIGNED_INT_8_8_8_8]: [[24, 8], [16, 8], [8, 8], [0, 8]],
  [GL.UNSIGNED_INT_8_8_8_8_REV]: [[0, 8], [8, 8], [16, 8], [24, 8]],
  [GL.UNSIGNED_INT_10_10_10_2]: [[22, 10], [12, 10], [2, 10], [0, 2]],
  [GL.UNSIGNED_INT_2_10_10_10_REV]: [[0, 10], [10, 10], [20, 10], [30, 2]],
};

/** The unsigned type that holds a packed pixel. */
function containerOf(fields: readonly BitField[]): number {
  const bits = fields.reduce((sum, [, bits]) => sum + bits, 0);
  return bits === 8 ? GL.UNSIGNED_BYTE : bits === 16 ? GL.UNSIGNED_SHORT : GL.UNSIGNED_INT;
}

export interface Layout extends Format {
  /** The type of one element in memory: an unsigned one for a packed pixel, GL_BITMAP for a bit. */
  elementType: number;
  elementsPerPixel: number;
  fields: readonly BitField[] | undefined;
  /** The byte at which the first row's first pixel lies, and for a bitmap how many bits further on. */
  start: number;
  startBit: number;
  /** From one row to the next, and how many of those bytes hold the image. */
  rowStride: number;
  rowBytes: number;
  /** How many bytes the pointer needs. */
  extent: number;
}

/** Raises the errors that all pixel commands have in common. */
export function checkImage({ width, height, format, type }: ClientImage): PixelKind {
  checkSize(width, height);
  const { kind, channels } = lookUpEnum("pixel format", format, FORMATS);
  const fields = PACKED_TYPES[type];
  const isValid = type === GL.BITMAP
    ? kind === "index" || kind === "stencil"
    : fields || (type !== GL.DOUBLE && GL_TYPE_ARRAYS[type]);
  if (!isValid) throw invalidEnum("type for this pixel format", type);
  const suits = !fields || (fields.length === channels.length && format !== GL.BGR);
  checkOperation(suits, "the packed type does not suit the format");
  return kind;
}

/** The image has passed `checkImage`. */
export function layoutOf(store: PixelStore, { width, height, format, type }: ClientImage): Layout {
  const fields = PACKED_TYPES[type];
  const elementType = fields ? containerOf(fields) : type;
  const elementsPerPixel = fields ? 1 : FORMATS[format].channels.length;
  const pixelBits = type === GL.BITMAP
    ? 1
    : 8 * elementsPerPixel * GL_TYPE_ARRAYS[elementType]!.BYTES_PER_ELEMENT;
  const rowStride = Math.ceil((store.rowLength || width) * pixelBits / (8 * store.alignment)) *
    store.alignment;
  const startBit = store.skipPixels * pixelBits % 8;
  const start = store.skipRows * rowStride + Math.floor(store.skipPixels * pixelBits / 8);
  const rowBytes = Math.ceil((startBit + width * pixelBits) / 8);
  const extent = width * height === 0 ? 0 : start + (height - 1) * rowStride + rowBytes;
  return {
    ...FORMATS[format],
    elementType,
    elementsPerPixel,
    fields,
    start,
    startBit,
    rowStride,
    rowBytes,
    extent,
  };
}

/** The mask of bit number `bit` of a bitmap's row, within its byte. */
export function bitMask(store: PixelStore, bit: number): number {
  return store.lsbFirst ? 1 << bit % 8 : 0x80 >> bit % 8;
}

/** Reverses the bytes of each element, in place. */
export function swapBytes(bytes: Uint8Array, elementBytes: number): void {
  for (let at = 0; at < bytes.length; at += elementBytes) bytes.subarray(at, at + elementBytes).reverse();
}
