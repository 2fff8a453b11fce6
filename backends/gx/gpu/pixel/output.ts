/** The end of the pipeline: blending or a logic operation, constant alpha, dither, and the masked write. */
import { BLEND_MODE, CONSTANT_ALPHA } from "../../registers/bp.ts";
import { mix, OPAQUE, weight } from "../color.ts";
import { type Efb, RGBA6, writeMask } from "../efb.ts";
import { fragments, type Step } from "./fragments.ts";

const { pixel, color } = fragments;

/** Joins a fragment's colour with the one in the EFB. */
type Merge = (source: number, destination: number) => number;

const SOURCE_ALPHA = 4, INVERSE_SOURCE_ALPHA = 5;

/** Added before the low two bits are dropped: even rows, then odd. */
const DITHER = [0, 2, 3, 1];

/** A factor's number has the inverse in bit 0, and above it: zero, the other colour, or one of the alphas. */
function factor(code: number, other: number, source: number, destination: number): number {
  if (code < 4) return (code < 2 ? 0 : other) ^ -(code & 1);
  const alpha = (code < 6 ? source : destination) >>> 24;
  return Math.imul(alpha, 0x01010101) ^ -(code & 1);
}

function blendChannel(
  source: number,
  sourceFactor: number,
  destination: number,
  destinationFactor: number,
): number {
  const sum = (source & 255) * weight(sourceFactor & 255) +
    (destination & 255) * weight(destinationFactor & 255);
  return sum > 0xffff ? 255 : sum >> 8;
}

function blend(source: number, destination: number, sourceCode: number, destinationCode: number): number {
  // An alpha of 1 can pass the alpha test, but counts for nothing in a blend.
  if (source >>> 24 === 1) source &= ~OPAQUE;
  const s = factor(sourceCode, destination, source, destination);
  const d = factor(destinationCode, source, source, destination);
  return blendChannel(source, s, destination, d) |
    blendChannel(source >> 8, s >> 8, destination >> 8, d >> 8) << 8 |
    blendChannel(source >> 16, s >> 16, destination >> 16, d >> 16) << 16 |
    blendChannel(source >> 24, s >> 24, destination >> 24, d >> 24) << 24;
}

function subtract(source: number, destination: number): number {
  let result = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    result |= Math.max((destination >> shift & 255) - (source >> shift & 255), 0) << shift;
  }
  return result;
}

/** The operation's number is its truth table. */
function logic(operation: number, s: number, d: number): number {
  const row = (bit: number): number => -(operation >> bit & 1);
  return s & d & row(0) | s & ~d & row(1) | ~s & d & row(2) | ~s & ~d & row(3);
}

function dither(value: number, x: number, y: number): number {
  return value - (value >> 6 & 0x030303) + DITHER[2 * (y & 1) + (x & 1)] * 0x010101 | 0;
}

/** Whether what is written depends on the TEV's alpha. */
export function outputReadsAlpha(registers: Uint32Array, efb: Efb): boolean {
  return efb.format === RGBA6 || BLEND_MODE.get(registers, "blending") === 1;
}

export function outputStep(registers: Uint32Array, efb: Efb): Step {
  const mode = BLEND_MODE.read(registers), mask = writeMask(registers);
  const { sourceFactor, destinationFactor, logicOperation } = mode;
  let merge: Merge | undefined;
  if (mode.blending) {
    merge = mode.subtract ? subtract : (s, d) => blend(s, d, sourceFactor, destinationFactor);
  } else if (mode.logic) merge = (s, d) => logic(logicOperation, s, d);
  if (efb.keepsEveryBit() && mode.colourUpdate) {
    if (!merge) return (count) => overwrite(efb.colors, count);
    const isOver = sourceFactor === SOURCE_ALPHA && destinationFactor === INVERSE_SOURCE_ALPHA;
    if (isOver && mode.blending && !mode.subtract) return (count) => layOver(efb.colors, count);
  }

  const constantAlpha = CONSTANT_ALPHA.read(registers), dithers = mode.dither && efb.format === RGBA6;
  return (count) => {
    const { colors, width } = efb;
    for (let i = 0; i < count; i++) {
      const at = pixel[i];
      let value = merge ? merge(color[i], colors[at]) : color[i];
      if (constantAlpha.enabled) value = value & ~OPAQUE | constantAlpha.value << 24;
      if (dithers) value = dither(value, at % width, at / width);
      colors[at] = efb.quantize(value) & mask | colors[at] & ~mask;
    }
  };
}

function overwrite(colors: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) colors[pixel[i]] = color[i] | OPAQUE;
}

/** The usual blend. Its two weights add up to 256, so the sum cannot overflow. */
function layOver(colors: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) {
    const alpha = color[i] >>> 24;
    colors[pixel[i]] = mix(colors[pixel[i]], color[i], alpha === 1 ? 0 : weight(alpha), 8) | OPAQUE;
  }
}

/** Widens the box to the 2x2 block of each fragment that is written. */
export function boundingBoxStep(efb: Efb, box: Int32Array): Step {
  return (count) => {
    for (let i = 0; i < count; i++) {
      const x = pixel[i] % efb.width, y = pixel[i] / efb.width;
      box[0] = Math.min(box[0], x & ~1);
      box[1] = Math.max(box[1], x | 1);
      box[2] = Math.min(box[2], y & ~1);
      box[3] = Math.max(box[3], y | 1);
    }
  };
}
