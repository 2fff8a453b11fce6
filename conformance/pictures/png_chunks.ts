/** The chunks of a PNG file that bear on its colours. Transparency, gamma and profiles are passed over. */
import { crc32 } from "node:zlib";
import { InputError } from "../../backends/common/input_error.ts";
import { checkPictureSize } from "./limits.ts";

/** The fields of IHDR. */
export interface PngHeader {
  width: number;
  height: number;
  /** Bits in a sample. */
  depth: number;
  /** Samples in a pixel. */
  channels: number;
  indexed: boolean;
  interlaced: boolean;
}

/** A PNG file, taken apart and not yet inflated. */
export interface PngChunks {
  header: PngHeader;
  palette: Uint8Array;
  deflated: Uint8Array;
}

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const INDEXED = 3;
const COLOR_TYPES: Record<number, { channels: number; depths: number[] } | undefined> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  [INDEXED]: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

/** Whether a file starts as a PNG does. */
export function isPng(bytes: Uint8Array): boolean {
  return SIGNATURE.every((byte, i) => bytes[i] === byte);
}

/** Checks the file's structure, size and checksums. */
export function readChunks(bytes: Uint8Array): PngChunks {
  let header: PngHeader | undefined;
  let palette: Uint8Array = new Uint8Array();
  const deflated = new Uint8Array(bytes.length);
  let length = 0;
  for (const { type, body } of chunks(bytes)) {
    if (type === "IHDR") header = readHeader(body);
    if (type === "PLTE") palette = body;
    if (type === "IDAT") {
      deflated.set(body, length);
      length += body.length;
    }
  }
  if (!header) throw new InputError("the PNG has no header chunk");
  return { header, palette, deflated: deflated.subarray(0, length) };
}

function* chunks(bytes: Uint8Array): Generator<{ type: string; body: Uint8Array }> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = SIGNATURE.length;;) {
    const end = at + 12 > bytes.length ? Infinity : at + 8 + view.getUint32(at);
    if (end + 4 > bytes.length) throw new InputError("the PNG is cut short");
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (type === "IEND") return;
    // The header is handed on before its checksum is tested, so that a huge size is refused as such.
    yield { type, body: bytes.subarray(at + 8, end) };
    const critical = /^[A-Z]/.test(type);
    if (critical && crc32(bytes.subarray(at + 4, end)) !== view.getUint32(end)) {
      throw new InputError(`the PNG is damaged: the chunk at byte ${at} fails its checksum`);
    }
    at = end + 4;
  }
}

function readHeader(body: Uint8Array): PngHeader {
  if (body.length !== 13) throw new InputError(`the PNG's header has ${body.length} bytes, not 13`);
  const view = new DataView(body.buffer, body.byteOffset, body.length);
  const [width, height] = [view.getUint32(0), view.getUint32(4)];
  checkPictureSize(width, height);
  const [depth, colorType, compression, filtering, interlacing] = body.subarray(8);
  const layout = COLOR_TYPES[colorType];
  if (!layout?.depths.includes(depth)) {
    throw new InputError(`PNG has no colour type ${colorType} with ${depth} bits`);
  }
  if (compression || filtering || interlacing > 1) {
    throw new InputError("the PNG names an unknown method of compression, filtering or interlacing");
  }
  const indexed = colorType === INDEXED;
  return { width, height, depth, channels: layout.channels, indexed, interlaced: interlacing === 1 };
}
