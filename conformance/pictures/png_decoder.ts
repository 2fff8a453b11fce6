/**
 * Reads PNG of every colour type and depth as 8-bit RGB. fast-png, which writes our pictures, cannot do
 * this job: version 8 misreads interlaced files under 8 bits, and inflates without a bound.
 */
import { inflateSync } from "node:zlib";
import type { Picture } from "../../backends/backend.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { type PngChunks, type PngHeader, readChunks } from "./png_chunks.ts";

/** The pixels that one pass of the file holds. */
interface Pass {
  left: number;
  top: number;
  stepX: number;
  stepY: number;
  columns: number;
  rows: number;
  rowBytes: number;
}

/** Left, top, and the steps across and down. */
const ADAM7 = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [
  0,
  1,
  1,
  2,
]];
const PROGRESSIVE = [[0, 0, 1, 1]];

/** Decodes a PNG file. Alpha is dropped: a frame's alpha is not part of its picture. */
export function decodePng(bytes: Uint8Array): Picture {
  const png = readChunks(bytes);
  const { width, height, depth, channels } = png.header;
  const passes = passesOf(png.header);
  const data = inflate(png.deflated, passes.reduce((sum, pass) => sum + pass.rows * (pass.rowBytes + 1), 0));
  const pixels = new Uint8Array(width * height * 3);
  let at = 0;
  for (const pass of passes) {
    let above: Uint8Array = new Uint8Array(pass.rowBytes);
    for (let y = 0; y < pass.rows; y++, at += pass.rowBytes + 1) {
      const row = data.subarray(at + 1, at + 1 + pass.rowBytes);
      unfilter(data[at], row, above, Math.ceil(depth * channels / 8));
      storeRow(png, pass, row, pixels.subarray(((pass.top + y * pass.stepY) * width + pass.left) * 3));
      above = row;
    }
  }
  return { width, height, pixels };
}

function passesOf({ width, height, depth, channels, interlaced }: PngHeader): Pass[] {
  return (interlaced ? ADAM7 : PROGRESSIVE).map(([left, top, stepX, stepY]) => {
    const columns = Math.ceil((width - left) / stepX);
    const rows = Math.ceil((height - top) / stepY);
    return { left, top, stepX, stepY, columns, rows, rowBytes: Math.ceil(columns * channels * depth / 8) };
  }).filter((pass) => pass.columns > 0 && pass.rows > 0);
}

function inflate(deflated: Uint8Array, length: number): Uint8Array {
  let data: Uint8Array;
  try {
    data = inflateSync(deflated, { maxOutputLength: length });
  } catch (error) {
    const cause = error instanceof RangeError ? "more pixels than its header says" : (error as Error).message;
    throw new InputError(`the PNG is damaged: ${cause}`);
  }
  if (data.length < length) throw new InputError("the PNG is damaged: fewer pixels than its header says");
  return new Uint8Array(data.buffer, data.byteOffset, length);
}

/** Undoes a row's filter in place. `step` is the distance to the same byte of the pixel to the left. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (filter === 0) return;
  if (filter > 4) throw new InputError(`the PNG is damaged: there is no row filter ${filter}`);
  for (let i = 0; i < row.length; i++) {
    const left = i < step ? 0 : row[i - step];
    if (filter === 1) row[i] += left;
    else if (filter === 2) row[i] += above[i];
    else if (filter === 3) row[i] += (left + above[i]) >> 1;
    else row[i] += paeth(left, above[i], i < step ? 0 : above[i - step]);
  }
}

function paeth(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  return toLeft <= toAbove && toLeft <= toCorner ? left : toAbove <= toCorner ? above : corner;
}

function storeRow({ header, palette }: PngChunks, pass: Pass, row: Uint8Array, target: Uint8Array): void {
  const { depth, channels, indexed } = header;
  const scale = 255 / (2 ** depth - 1);
  const nextColor = channels < 3 ? 0 : 1;
  for (let x = 0, to = 0; x < pass.columns; x++, to += 3 * pass.stepX) {
    if (indexed) {
      const index = sampleAt(row, x, depth);
      if (3 * index + 3 > palette.length) throw new InputError(`the PNG's palette has no entry ${index}`);
      for (let c = 0; c < 3; c++) target[to + c] = palette[3 * index + c];
    } else {
      for (let c = 0; c < 3; c++) {
        target[to + c] = sampleAt(row, x * channels + c * nextColor, depth) * scale + 0.5;
      }
    }
  }
}

function sampleAt(row: Uint8Array, index: number, depth: number): number {
  if (depth === 8) return row[index];
  if (depth === 16) return row[2 * index] << 8 | row[2 * index + 1];
  const bit = index * depth;
  return row[bit >> 3] >> (8 - depth - (bit & 7)) & (1 << depth) - 1;
}
