import type { Picture } from "../../backends/backend.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { readInput } from "../files.ts";
import { decodeBmp, isBmp } from "./bmp.ts";
import { isPng } from "./png_chunks.ts";
import { decodePng } from "./png_decoder.ts";
import { decodePpm, isPpm } from "./ppm.ts";

/** The names of files that are taken for pictures when a folder is searched. */
export const PICTURE_EXTENSION = /\.(png|bmp|ppm|pgm|pnm)$/i;

/** Decodes PNG, BMP or PPM, told apart by content. */
export function decodePicture(bytes: Uint8Array): Picture {
  if (isPng(bytes)) return decodePng(bytes);
  if (isBmp(bytes)) return decodeBmp(bytes);
  if (isPpm(bytes)) return decodePpm(bytes);
  throw new InputError(bytes.length ? "this is neither a PNG, a BMP nor a PPM picture" : "the file is empty");
}

/** Reads a picture file. Every way of failing is an `InputError` that names the file. */
export function readPicture(path: string): Picture {
  return readInput(path, decodePicture);
}
