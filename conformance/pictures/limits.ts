import { InputError } from "../../backends/common/input_error.ts";

/** The longest side of a picture that is read. The consoles draw 640 by 528 at most. */
export const MAX_PICTURE_SIDE = 8192;

/** Refuses a size from a file's header, before anything is allocated for it. */
export function checkPictureSize(width: number, height: number): void {
  if (width < 1 || height < 1) throw new InputError(`the picture is ${width}x${height}, so it has no pixels`);
  if (width > MAX_PICTURE_SIDE || height > MAX_PICTURE_SIDE) {
    throw new InputError(`the picture is ${width}x${height}, and the limit is ${MAX_PICTURE_SIDE} a side`);
  }
}
