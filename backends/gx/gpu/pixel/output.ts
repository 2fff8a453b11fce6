/** The end of the pipeline: blending or a logic operation, constant alpha, dither, and the masked write. */
import { logicOp } from "../../../common/logic_op.ts";
import { BLEND_MODE, CONSTANT_ALPHA } from "../../registers/bp.ts";
import * as packed from "../color.ts";
import { type Efb, RGBA6, writeMask } from "../efb.ts";
import { fragments, type Step } from "./fragments.ts";

const { channelOf, mix, OPAQUE, weight, withAlpha } = packed;

const { pixel, color } = fragments;

/** Joins a fragment's colour with the one in the EFB. */
type Merge = (source: number, destination: number) => number;

/** Values of a factor field. The odd value after each is its inverse: one minus it. */
const ZERO = 0, OTHER_COLOR = 2, SOURCE_ALPHA = 4, INVERSE = 1;

/** Times a byte, each gives that byte in every channel, or in all but alpha. */
const EACH_CHANNEL = 0x01010101, EACH_COLOR = 0x00010101;

/** Added before the low two bits are dropped: even rows, then odd. */
const DITHER = [0, 2, 3, 1];

/** A factor for all four channels. `other` is the colour that the factor does not multiply. */
function factor(code: number, other: number, source: number, destination: number): number {
  const kind = code & ~INVERSE;
  const alpha = (kind === SOURCE_ALPHA ? source : destination) >>> 24;
  const plain = kind === ZERO ? 0 : kind === OTHER_COLOR ? other : Math.imul(alpha, EACH_CHANNEL);
  return code & INVERSE ? ~plain : plain;
}

/** An alpha of 1 can pass the alpha test, but counts for nothing in a blend. */
const blendingAlpha = (source: number): number => {
  const alpha = source >>> 24;
  return alpha === 1 ? 0 : alpha;
};

function blend(fragment: number, destination: number, sourceCode: number, destinationCode: number): number {
  const source = withAlpha(fragment, blendingAlpha(fragment));
  const sourceFactor = factor(sourceCode, destination, source, destination);
  const destinationFactor = factor(destinationCode, source, source, destination);
  let result = 0;
  for (let n = 0; n < 4; n++) {
    const fromSource = channelOf(source, n) * weight(channelOf(sourceFactor, n));
    const fromDestination = channelOf(destination, n) * weight(channelOf(destinationFactor, n));
    const sum = Math.min((fromSource + fromDestination) >> 8, 255);
    result |= sum << (8 * n);
  }
  return result;
}

/** Destination minus source. The factors play no part. */
function subtract(source: number, destination: number): number {
  let result = 0;
  for (let n = 0; n < 4; n++) {
    const difference = Math.max(channelOf(destination, n) - channelOf(source, n), 0);
    result |= difference << (8 * n);
  }
  return result;
}

/** Each of red, green and blue becomes v - (v >> 6) + the pixel's entry, which cannot pass 255. */
function dither(value: number, x: number, y: number): number {
  const topTwoBits = (value >> 6) & (0b11 * EACH_COLOR);
  const entry = DITHER[2 * (y & 1) + (x & 1)];
  return (value - topTwoBits + entry * EACH_COLOR) | 0;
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
  } else if (mode.logic) merge = (s, d) => logicOp(logicOperation, s, d);
  if (efb.keepsEveryBit() && mode.colourUpdate) {
    if (!merge) return (count) => overwrite(efb.colors, count);
    const isOver = sourceFactor === SOURCE_ALPHA && destinationFactor === (SOURCE_ALPHA | INVERSE);
    if (isOver && mode.blending && !mode.subtract) return (count) => layOver(efb.colors, count);
  }

  const constantAlpha = CONSTANT_ALPHA.read(registers);
  const dithers = mode.dither && efb.format === RGBA6;
  return (count) => {
    const { colors, width } = efb;
    for (let i = 0; i < count; i++) {
      const at = pixel[i];
      let value = merge ? merge(color[i], colors[at]) : color[i];
      if (constantAlpha.enabled) value = withAlpha(value, constantAlpha.value);
      if (dithers) value = dither(value, at % width, at / width);
      colors[at] = (efb.quantize(value) & mask) | (colors[at] & ~mask);
    }
  };
}

function overwrite(colors: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) colors[pixel[i]] = color[i] | OPAQUE;
}

/** The usual blend. Its two weights add up to 256, so the sum cannot overflow. */
function layOver(colors: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) {
    const share = weight(blendingAlpha(color[i]));
    colors[pixel[i]] = mix(colors[pixel[i]], color[i], share, 8) | OPAQUE;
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
