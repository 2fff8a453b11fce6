/** OpenGL's conversions between integers and the unit range. */
import { GL } from "../api/gl_enums.ts";

/** An integer `c` stands for `c * scale + bias`. */
export interface Normalization {
  scale: number;
  bias: number;
}

const unsigned = (bits: number): Normalization => ({ scale: 1 / (2 ** bits - 1), bias: 0 });
/** Version 1.1 maps a signed integer to (2c + 1) / (2^bits - 1), so that both ends are reached and 0 is not. */
const signed = (bits: number): Normalization => ({ scale: 2 / (2 ** bits - 1), bias: 1 / (2 ** bits - 1) });

const UNSCALED: Normalization = { scale: 1, bias: 0 };

const NORMALIZATIONS: Readonly<Record<number, Normalization | undefined>> = {
  [GL.UNSIGNED_BYTE]: unsigned(8),
  [GL.BYTE]: signed(8),
  [GL.UNSIGNED_SHORT]: unsigned(16),
  [GL.SHORT]: signed(16),
  [GL.UNSIGNED_INT]: unsigned(32),
  [GL.INT]: signed(32),
};

/** How a colour or normal component of this type is scaled. */
export function normalization(type: number): Normalization {
  return NORMALIZATIONS[type] ?? UNSCALED;
}

export function toUnit(type: number, value: number): number {
  const { scale, bias } = normalization(type);
  return value * scale + bias;
}

/** The inverse of `toUnit`, rounded for an integer type. */
export function fromUnit(type: number, value: number): number {
  const found = NORMALIZATIONS[type];
  return found ? Math.round((value - found.bias) / found.scale) : value;
}

/** NaN gives `low`. */
export function clamp(value: number, low: number = 0, high: number = 1): number {
  return value > low ? (value < high ? value : high) : low;
}

/** The nearest of 0 to 255 for a value from 0 to 1. NaN gives 0. */
export function toByte(value: number): number {
  return clamp(value) * 255 + 0.5 | 0;
}

/** The whole numbers from `first` to `last`, for enums with consecutive values. */
export function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}
