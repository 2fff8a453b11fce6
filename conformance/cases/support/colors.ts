/** Colours for scenes, and the arithmetic on them. No two channels of a colour are alike. */
import type { Color } from "../../expect/mod.ts";

/** Red, green, blue and alpha, from 0 to 1. */
export type Rgba = readonly [number, number, number, number];

/** What a canvas is cleared to. It is not black, so that a black draw differs from no draw. */
export const BACKGROUND: Rgba = [0.2, 0.4, 0.6, 1];
export const WHITE: Rgba = [1, 1, 1, 1];
export const BLACK: Rgba = [0, 0, 0, 1];
export const RED: Rgba = [1, 0.2, 0, 1];
export const GREEN: Rgba = [0, 0.8, 0.2, 1];
export const BLUE: Rgba = [0.4, 0, 1, 1];
export const AMBER: Rgba = [0.8, 0.6, 0.2, 1];
export const PINK: Rgba = [1, 0.4, 0.8, 1];
export const MINT: Rgba = [0.6, 1, 0.8, 1];
export const BROWN: Rgba = [0.4, 0.2, 0, 1];
export const SKY: Rgba = [0, 0.8, 1, 1];

const PALETTE = [RED, GREEN, BLUE, AMBER, PINK, MINT, BROWN, SKY];

/** Eight colours in turn, which stay apart in a 4-bit texel. */
export function nthColor(index: number): Rgba {
  return PALETTE[index % PALETTE.length];
}

/** A colour from a rule for each channel. */
export function eachChannel(value: (channel: number) => number): Rgba {
  return [value(0), value(1), value(2), value(3)];
}

export function withAlpha(color: Color, alpha: number): Rgba {
  return [color[0], color[1], color[2], alpha];
}

export function product(a: Rgba, b: Rgba): Rgba {
  return [a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]];
}

/** `from` at 0, `to` at 1. */
export function mix(from: Rgba, to: Rgba, amount: number): Rgba {
  return [
    from[0] + (to[0] - from[0]) * amount,
    from[1] + (to[1] - from[1]) * amount,
    from[2] + (to[2] - from[2]) * amount,
    from[3] + (to[3] - from[3]) * amount,
  ];
}

export function clamp(value: number, low = 0, high = 1): number {
  return Math.min(Math.max(value, low), high);
}

export function clamped(color: Rgba): Rgba {
  return eachChannel((c) => clamp(color[c]));
}
