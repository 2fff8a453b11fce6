/** The embedded frame buffer. */
import type { Picture } from "../../backend.ts";
import { BLEND_MODE } from "../registers/bp.ts";
import { EFB_HEIGHT, EFB_WIDTH, MAX_DEPTH } from "../registers/commands.ts";
import { channelOf, expand6, OPAQUE, rgba } from "./color.ts";

/** Pixel formats that keep less than eight bits of a channel. */
export const RGBA6 = 1, RGB565 = 2;

/** The bits of a packed colour that the update switches let through. */
export function writeMask(registers: Uint32Array): number {
  return (BLEND_MODE.get(registers, "colourUpdate") ? ~OPAQUE : 0) |
    (BLEND_MODE.get(registers, "alphaUpdate") ? OPAQUE : 0);
}

/** It starts black and at the far plane. Only the picture's corner is allocated until more is needed. */
export class Efb {
  width = 0;
  height = 0;
  /** Packed colours, as they read back in the current format. */
  colors = new Int32Array(0);
  depths = new Int32Array(0);
  format = 0;
  /** Least and greatest x, then y. Drawing widens it once the stream has set it. */
  boundingBox: Int32Array | undefined;

  /** Makes room for the pixels left of `right` and above `bottom`, as far as the EFB goes. */
  cover(right: number, bottom: number): void {
    const width = Math.min(Math.max(right, this.width), EFB_WIDTH);
    const height = Math.min(Math.max(bottom, this.height), EFB_HEIGHT);
    if (width === this.width && height === this.height) return;
    const colors = new Int32Array(width * height).fill(this.quantize(0));
    const depths = new Int32Array(width * height).fill(MAX_DEPTH);
    for (let y = 0, from = 0; y < this.height; y++, from += this.width) {
      colors.set(this.colors.subarray(from, from + this.width), y * width);
      depths.set(this.depths.subarray(from, from + this.width), y * width);
    }
    this.width = width;
    this.height = height;
    this.colors = colors;
    this.depths = depths;
  }

  colorAt(x: number, y: number): number | undefined {
    return x < this.width ? this.colors[y * this.width + x] : undefined;
  }

  clear(): void {
    this.colors.fill(this.quantize(0));
    this.depths.fill(MAX_DEPTH);
  }

  keepsEveryBit(): boolean {
    return this.format !== RGBA6 && this.format !== RGB565;
  }

  /** What a colour reads back as. Without alpha bits, alpha reads as 255. */
  quantize(color: number): number {
    // Each channel keeps its top bits, and repeats them in the low ones.
    if (this.format === RGBA6) return (color & 0xfcfcfcfc) | ((color >> 6) & 0x03030303);
    if (this.format === RGB565) {
      const redBlue = (color & 0xf800f8) | ((color >> 5) & 0x070007);
      const green = (color & 0x00fc00) | ((color >> 6) & 0x000300);
      return redBlue | green | OPAQUE;
    }
    return color | OPAQUE;
  }

  /** A pixel is 24 bits in any format, and a change of format reads the same bits anew. */
  setFormat(format: number): void {
    const hadAlpha = this.format === RGBA6;
    this.format = format;
    if (hadAlpha !== (format === RGBA6)) {
      this.colors = this.colors.map(hadAlpha ? sixBitsAsEight : eightBitsAsSix);
    }
  }

  /** The top left corner. What lies outside the EFB is black. */
  picture(width: number, height: number): Picture {
    const pixels = new Uint8Array(3 * width * height), { colors } = this;
    const columns = Math.min(width, this.width);
    for (let y = 0; y < Math.min(height, this.height); y++) {
      copyRow(colors, y * this.width, columns, pixels, 3 * y * width);
    }
    return { width, height, pixels };
  }
}

/** A function of its own, so that V8 optimises it after a few rows and not after many scenes. */
function copyRow(colors: Int32Array, from: number, columns: number, pixels: Uint8Array, to: number): void {
  for (let x = 0, at = to; x < columns; x++, at += 3) {
    const color = colors[from + x];
    pixels[at] = color;
    pixels[at + 1] = color >> 8;
    pixels[at + 2] = color >> 16;
  }
}

function sixBitsAsEight(color: number): number {
  let bits = 0;
  for (let n = 0; n < 4; n++) bits = (bits << 6) | (channelOf(color, n) >> 2);
  return rgba(bits >> 16, (bits >> 8) & 255, bits & 255, 255);
}

function eightBitsAsSix(color: number): number {
  const bits = (channelOf(color, 0) << 16) | (channelOf(color, 1) << 8) | channelOf(color, 2);
  return rgba(expand6(bits >> 18), expand6(bits >> 12), expand6(bits >> 6), expand6(bits));
}
