/** GLdc's own pixel formats and types, turned into OpenGL's before the front end sees an upload. */
import { GL } from "../../../api/gl_enums.ts";
import { KOS } from "../../../api/kos_enums.ts";
import { checkRoom, checkSize, checkValue } from "../../../gl/errors.ts";
import { isPowerOfTwo } from "../../../gl/state/texture.ts";
import { twiddling } from "../../format/texture_layout.ts";
import { LIMITS } from "../capabilities.ts";
import { nibbleAt } from "./compressed.ts";

/** The last three arguments of glTexImage2D and glTexSubImage2D. */
export type Pixels = [format: number, type: number, data: Uint8Array | null];

const TWIDDLED_TYPES: Readonly<Record<number, number | undefined>> = {
  [KOS.UNSIGNED_SHORT_5_6_5_TWID_KOS]: GL.UNSIGNED_SHORT_5_6_5,
  [KOS.UNSIGNED_SHORT_1_5_5_5_REV_TWID_KOS]: GL.UNSIGNED_SHORT_1_5_5_5_REV,
  [KOS.UNSIGNED_SHORT_4_4_4_4_REV_TWID_KOS]: GL.UNSIGNED_SHORT_4_4_4_4_REV,
};

/** GLdc takes these internal formats as formats too, for indices that are packed or twiddled already. */
const INDEX_FORMATS: readonly number[] = [
  GL.COLOR_INDEX4_EXT,
  GL.COLOR_INDEX8_EXT,
  KOS.COLOR_INDEX8_TWID_KOS,
];

export function isOwnUpload([format, type]: Pixels): boolean {
  return type in TWIDDLED_TYPES || INDEX_FORMATS.includes(format);
}

/** The same pixels in rows without padding. The unpack state has no bearing on such an upload. */
export function inPlainRows(width: number, height: number, [format, type, data]: Pixels): Pixels {
  checkSize(width, height);
  checkValue(
    Math.max(width, height) <= LIMITS.maxTextureSize,
    `${width}x${height} is larger than any texture`,
  );
  const plainType = TWIDDLED_TYPES[type], count = width * height;
  if (plainType) return [format, plainType, data && untwiddled(data, width, height, 2)];
  if (!data || format === GL.COLOR_INDEX8_EXT) return [GL.COLOR_INDEX, type, data];
  if (format === KOS.COLOR_INDEX8_TWID_KOS) return [GL.COLOR_INDEX, type, untwiddled(data, width, height, 1)];
  checkRoom("the image", data, Math.ceil(count / 2));
  return [GL.COLOR_INDEX, type, new Uint8Array(count).map((_, n) => nibbleAt(data, n))];
}

function untwiddled(data: Uint8Array, width: number, height: number, texelBytes: number): Uint8Array {
  checkValue(
    isPowerOfTwo(width) && isPowerOfTwo(height),
    "the sides of a twiddled image have to be powers of two",
  );
  const plain = new Uint8Array(width * height * texelBytes), { columns, rows } = twiddling(width, height);
  checkRoom("the image", data, plain.length);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      for (let byte = 0; byte < texelBytes; byte++) {
        plain[to++] = data[(columns[x] + rows[y]) * texelBytes + byte];
      }
    }
  }
  return plain;
}
