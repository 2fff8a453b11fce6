/** Netpbm's colour and grey formats, binary (P6, P5) and plain (P3, P2): what a console can write unaided. */
import type { Picture } from "../../backends/backend.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { checkPictureSize } from "./limits.ts";

const [LINE_FEED, RETURN, SPACE, HASH, ZERO, NINE] = [..."\n\r #09"].map((c) => c.charCodeAt(0));

/** Whether a file starts as a PPM or a PGM does. */
export function isPpm(bytes: Uint8Array): boolean {
  return /^P[2356][\s#]/.test(String.fromCharCode(...bytes.subarray(0, 3)));
}

/** Decodes a PPM or PGM file as 8-bit RGB. */
export function decodePpm(bytes: Uint8Array): Picture {
  const kind = bytes[1] - ZERO;
  const channels = kind % 3 === 0 ? 3 : 1;
  const text = new NumberReader(bytes, 2);
  const [width, height, maximum] = [text.next(), text.next(), text.next()];
  checkPictureSize(width, height);
  if (maximum < 1 || maximum > 65535) {
    throw new InputError(`the PPM's largest value is ${maximum}, and it must be from 1 to 65535`);
  }
  const count = width * height * channels;
  if (count > bytes.length) throw new InputError("the PPM is cut short");
  const next = kind < 5 ? () => text.next() : binarySamples(bytes.subarray(text.at), count, maximum);
  const pixels = new Uint8Array(width * height * 3);
  const copies = 3 / channels;
  for (let to = 0; to < pixels.length;) {
    const sample = next();
    if (sample > maximum) throw new InputError(`the PPM holds ${sample}, above its largest value ${maximum}`);
    for (let i = 0; i < copies; i++) pixels[to++] = sample * 255 / maximum + 0.5;
  }
  return { width, height, pixels };
}

/** `rest` starts with the one white-space byte that ends the header. */
function binarySamples(rest: Uint8Array, count: number, maximum: number): () => number {
  const length = maximum > 255 ? 2 * count : count;
  if (rest.length <= length) throw new InputError("the PPM is cut short");
  // A header printed in text mode on OS/2 or Windows ends with two bytes, which the length gives away.
  let at = rest[0] === RETURN && rest[1] === LINE_FEED && rest.length >= length + 2 ? 2 : 1;
  return maximum > 255 ? () => rest[at++] << 8 | rest[at++] : () => rest[at++];
}

/** Reads decimal numbers between white space and comments. */
class NumberReader {
  constructor(readonly bytes: Uint8Array, public at: number) {}

  next(): number {
    const { bytes } = this;
    for (let inComment = false; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      inComment = byte === HASH || inComment && byte !== LINE_FEED && byte !== RETURN;
      if (!inComment && byte > SPACE) break;
    }
    if (this.at === bytes.length) throw new InputError("the PPM is cut short");
    const start = this.at;
    let value = 0;
    while (bytes[this.at] >= ZERO && bytes[this.at] <= NINE) value = value * 10 + bytes[this.at++] - ZERO;
    if (this.at === start) throw new InputError(`the PPM has no number at byte ${start}`);
    return value;
  }
}
