import { encode } from "fast-png";
import type { Picture } from "../../backends/backend.ts";

/** A picture as an 8-bit RGB PNG file. The same pixels always give the same bytes. */
export function encodePng({ width, height, pixels }: Picture): Uint8Array<ArrayBuffer> {
  return encode({ width, height, data: pixels, channels: 3, depth: 8 }, { zlib: { level: 6 } }).slice();
}
