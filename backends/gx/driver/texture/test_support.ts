/** For the encoders' tests: what the GPU model makes of an encoded image. */
import { GX } from "../../../api/gx_enums.ts";
import { decodeImage } from "../../gpu/texture/formats.ts";
import { type RgbaImage, type StorageFormat, tile } from "./tiling.ts";

export function roundTrip(format: StorageFormat, image: RgbaImage): Uint8Array {
  const texels = decodeImage(
    tile(format, image),
    GX[`TF_${format}`],
    image.width,
    image.height,
    new Int32Array(),
  );
  return new Uint8Array(texels.buffer, texels.byteOffset, image.rgba.length);
}

export function squaredError(a: Uint8Array, b: Uint8Array): number {
  return a.reduce((sum, byte, at) => sum + (byte - b[at]) ** 2, 0);
}
