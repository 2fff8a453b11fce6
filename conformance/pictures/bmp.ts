/** Decodes Windows bitmaps, as emulators and console programs save them: uncompressed, at any depth. */
import type { Picture } from "../../backends/backend.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { checkPictureSize } from "./limits.ts";

const FILE_HEADER_BYTES = 14;
/** The header of OS/2 1.x has 16-bit sides and three-byte palette entries. */
const CORE_HEADER_BYTES = 12;
const INFO_HEADER_BYTES = 40;
const Compression = { none: 0, bitFields: 3, alphaBitFields: 6 } as const;
const DEPTHS = [1, 2, 4, 8, 16, 24, 32];

interface Header {
  width: number;
  /** Negative where the top row is first. */
  height: number;
  depth: number;
  /** Of red, green and blue, for a depth over 8. */
  masks: number[];
  paletteAt: number;
  paletteEntryBytes: number;
}

/** Whether a file starts as a bitmap does. */
export function isBmp(bytes: Uint8Array): boolean {
  return bytes[0] === 0x42 && bytes[1] === 0x4d;
}

/** A file that is cut short or compressed is an `InputError`. */
export function decodeBmp(bytes: Uint8Array): Picture {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  try {
    return decodeRows(view, readHeader(view));
  } catch (error) {
    throw error instanceof RangeError ? new InputError("the BMP file is cut short") : error;
  }
}

function readHeader(view: DataView): Header {
  const size = view.getUint32(FILE_HEADER_BYTES, true);
  const isCore = size === CORE_HEADER_BYTES;
  const width = isCore ? view.getUint16(18, true) : view.getInt32(18, true);
  const height = isCore ? view.getUint16(20, true) : view.getInt32(22, true);
  const depth = view.getUint16(isCore ? 24 : 28, true);
  const compression = isCore ? Compression.none : view.getUint32(30, true);
  checkPictureSize(width, Math.abs(height));
  if (!DEPTHS.includes(depth)) throw new InputError(`a BMP file cannot have ${depth} bits a pixel`);
  if (!(Object.values(Compression) as number[]).includes(compression)) {
    throw new InputError("this BMP file is compressed; save it without compression, or as PNG");
  }
  const masksAt = FILE_HEADER_BYTES + INFO_HEADER_BYTES;
  const usualMasks = depth === 16 ? [0x7c00, 0x03e0, 0x001f] : [0xff0000, 0x00ff00, 0x0000ff];
  const masks = compression ? [0, 4, 8].map((at) => view.getUint32(masksAt + at, true)) : usualMasks;
  return {
    width,
    height,
    depth,
    masks,
    paletteAt: FILE_HEADER_BYTES + size,
    paletteEntryBytes: isCore ? 3 : 4,
  };
}

function decodeRows(view: DataView, header: Header): Picture {
  const { width, depth } = header;
  const height = Math.abs(header.height);
  const rowBytes = Math.ceil(width * depth / 32) * 4;
  const first = view.getUint32(10, true);
  const pixels = new Uint8Array(width * height * 3);
  for (let y = 0; y < height; y++) {
    const row = first + (header.height < 0 ? y : height - 1 - y) * rowBytes;
    for (let x = 0; x < width; x++) pixels.set(colorAt(view, header, row, x), 3 * (y * width + x));
  }
  return { width, height, pixels };
}

function colorAt(view: DataView, header: Header, row: number, x: number): number[] {
  const { depth, masks, paletteAt, paletteEntryBytes } = header;
  const at = row + (x * depth >> 3);
  if (depth <= 8) {
    const index = (view.getUint8(at) >> (8 - depth - x * depth % 8)) & (2 ** depth - 1);
    return [2, 1, 0].map((channel) => view.getUint8(paletteAt + index * paletteEntryBytes + channel));
  }
  let word = 0;
  for (let byte = 0; byte < depth / 8; byte++) word |= view.getUint8(at + byte) << (8 * byte);
  return masks.map((mask) => mask && Math.round(255 * ((word & mask) >>> 0) / mask));
}
