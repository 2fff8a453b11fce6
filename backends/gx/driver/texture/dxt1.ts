/**
 * A DXT1 encoder for opaque CMPR blocks.
 *
 * It fits the palette that GX really decodes, whose inner colours lie at 3/8 and 5/8 and not at the thirds
 * of a PC. The end points start at the extremes of the block's principal axis, move by least squares, and
 * end with a walk over neighbouring RGB565 values. The three-colour mode, which can be transparent, is unused.
 */
import { CHANNEL_BITS, packRgb565, widen } from "./rgb565.ts";

/** Eighths of the first end point in each palette entry. */
const EIGHTHS = [8, 0, 5, 3] as const;
const POWER_ITERATIONS = 6;

/** Two end points as six RGB565 channels, each texel's palette entry, and the squared error of both. */
interface Fit {
  ends: number[];
  entries: number[];
  error: number;
}

/** Writes the eight bytes that stand for sixteen RGBA texels. Their alpha is ignored. */
export function encodeBlock(block: Uint8Array, out: Uint8Array, offset: number): void {
  const start = fitEntries(block, axisExtremes(block));
  const settled = improve(block, start, (fit) => leastSquares(block, fit));
  const { ends, entries } = improve(block, settled, neighbours);
  const first = packRgb565(ends[0], ends[1], ends[2]);
  const second = packRgb565(ends[3], ends[4], ends[5]);
  // Four colours need the larger end point first. Exchanging them exchanges entries 0 with 1 and 2 with 3.
  // Equal end points make every entry tie, so all texels have entry 0, which is opaque in either mode.
  const exchange = first < second ? 1 : 0;
  const [high, low] = exchange ? [second, first] : [first, second];
  out.set([high >> 8, high, low >> 8, low], offset);
  for (let row = 0; row < 4; row++) {
    let byte = 0;
    for (let x = 0; x < 4; x++) byte = (byte << 2) | (entries[4 * row + x] ^ exchange);
    out[offset + 4 + row] = byte;
  }
}

/** Moves to the best of the proposed end points for as long as that lowers the error. */
function improve(block: Uint8Array, start: Fit, propose: (fit: Fit) => number[][]): Fit {
  let best = start;
  for (const ends of propose(start)) {
    const fit = fitEntries(block, ends);
    if (fit.error < best.error) best = fit;
  }
  return best === start ? best : improve(block, best, propose);
}

/** Gives each texel the nearest colour of the palette. */
function fitEntries(block: Uint8Array, ends: number[]): Fit {
  const palette = paletteOf(ends);
  const entries: number[] = [];
  let error = 0;
  for (let i = 0; i < 64; i += 4) {
    let nearest = 0, least = Infinity;
    for (let entry = 0; entry < 4; entry++) {
      const red = block[i] - palette[entry];
      const green = block[i + 1] - palette[4 + entry];
      const blue = block[i + 2] - palette[8 + entry];
      const distance = red * red + green * green + blue * blue;
      if (distance >= least) continue;
      nearest = entry;
      least = distance;
    }
    entries.push(nearest);
    error += least;
  }
  return { ends, entries, error };
}

/** The four reds, then the greens, then the blues. */
function paletteOf(ends: number[]): number[] {
  const palette: number[] = [];
  for (let channel = 0; channel < 3; channel++) {
    const first = widen(ends[channel], CHANNEL_BITS[channel]);
    const second = widen(ends[3 + channel], CHANNEL_BITS[channel]);
    for (const eighths of EIGHTHS) palette.push((eighths * first + (8 - eighths) * second) >> 3);
  }
  return palette;
}

/** The two texels that lie furthest apart along the direction in which the block varies most. */
function axisExtremes(block: Uint8Array): number[] {
  const texels = Array.from({ length: 16 }, (_, i) => [block[4 * i], block[4 * i + 1], block[4 * i + 2]]);
  const mean = [0, 1, 2].map((channel) => sum(texels.map((texel) => texel[channel])) / 16);
  const offsets = texels.map((texel) => texel.map((value, channel) => value - mean[channel]));
  let axis = offsets.reduce((a, b) => dot(b, b) > dot(a, a) ? b : a);
  for (let i = 0; i < POWER_ITERATIONS; i++) {
    const along = offsets.map((offset) => dot(offset, axis));
    axis = axis.map((_, channel) => sum(offsets.map((offset, texel) => offset[channel] * along[texel])));
  }
  texels.sort((a, b) => dot(a, axis) - dot(b, axis));
  return quantize([...texels[0], ...texels[15]]);
}

/** The end points that suit the texels' present entries best. There are none when all share one entry. */
function leastSquares(block: Uint8Array, { entries }: Fit): number[][] {
  const a = entries.map((entry) => EIGHTHS[entry] / 8);
  const b = a.map((weight) => 1 - weight);
  const [aa, ab, bb] = [dot(a, a), dot(a, b), dot(b, b)];
  const determinant = aa * bb - ab * ab;
  if (determinant === 0) return [];
  const ends: number[] = [];
  for (let channel = 0; channel < 3; channel++) {
    const values = entries.map((_, texel) => block[4 * texel + channel]);
    const [av, bv] = [dot(a, values), dot(b, values)];
    ends[channel] = (av * bb - bv * ab) / determinant;
    ends[3 + channel] = (bv * aa - av * ab) / determinant;
  }
  return [quantize(ends)];
}

/** Every way to step one channel of one end point, or of both in opposite directions. */
function neighbours({ ends }: Fit): number[][] {
  const steps = [[1, 0], [-1, 0], [0, 1], [0, -1], [1, -1], [-1, 1]];
  return CHANNEL_BITS.flatMap((bits, channel) =>
    steps.map(([first, second]) =>
      ends.with(channel, clampToBits(ends[channel] + first, bits))
        .with(3 + channel, clampToBits(ends[3 + channel] + second, bits))
    )
  );
}

/** Rounds six 8-bit channels to RGB565. */
function quantize(channels: number[]): number[] {
  return channels.map((value, i) => {
    const bits = CHANNEL_BITS[i % 3];
    return clampToBits(Math.round(value * (2 ** bits - 1) / 255), bits);
  });
}

function clampToBits(value: number, bits: number): number {
  return Math.min(Math.max(value, 0), 2 ** bits - 1);
}

function dot(a: number[], b: number[]): number {
  return a.reduce((total, value, i) => total + value * b[i], 0);
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
