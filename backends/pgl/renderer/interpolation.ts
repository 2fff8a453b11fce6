/** A primitive's values as planes over the window, and the stages that evaluate them at fragments. */
import { Vertex } from "../../gl/geometry/vertex.ts";
import { fragments } from "./fragments.ts";
import { DEPTH_MAX } from "./framebuffer.ts";

const { WINDOW, COLOR, FOG, SECONDARY } = Vertex;
const { xs, ys, colors, secondaryColors, ss, ts, scales, fogDistances } = fragments;

/** The `TriangleSetup.basis` of what has the same values all over: points, bitmaps and pixel rectangles. */
export const CONSTANT: Float64Array = new Float64Array(6);

/** Three numbers each: the value at pixel (0, 0) and its steps in x and y. All but depth are divided by w. */
const planes = new Float64Array(39);
const DEPTH = 0, ONE = 3, RGBA = 6, S = 18, T = 21, Q = 24, DISTANCE = 27, SECONDARY_RGB = 30;

/** In steps of the depth buffer. */
export const depthPlane: Float64Array = planes.subarray(DEPTH, DEPTH + 3);

/** The current primitive. Most of its planes are only fitted once one of its fragments needs them. */
const primitive = {
  vertices: new Float64Array(0) as Float64Array,
  a: 0,
  b: 0,
  c: 0,
  fitted: false,
  uniform: false,
  /** The slot of the texture coordinates that `S`, `T` and `Q` are fitted to, or 0 for none. */
  textureSlot: 0,
};
const basis = new Float64Array(6);
/** 1 / w at the three corners. */
const weights = new Float64Array(3);

/** Which values the fragments of a draw need, beside colour, depth and texture coordinates. */
export interface Needs {
  readonly fogged: boolean;
  readonly sumsColors: boolean;
}

/** Makes the primitive with the vertices at `a`, `b` and `c` the current one, and fits its depth. */
export function setPrimitive(itsBasis: Float64Array, v: Float64Array, a: number, b: number, c: number): void {
  primitive.vertices = v;
  primitive.a = a, primitive.b = b, primitive.c = c;
  primitive.fitted = false;
  primitive.textureSlot = 0;
  for (let i = 0; i < 6; i++) basis[i] = itsBasis[i];
  weights[0] = weights[1] = weights[2] = DEPTH_MAX;
  fit(WINDOW + 2, DEPTH);
}

/** Call before any of the stages below. */
export function fitPlanes(needs: Needs): void {
  if (primitive.fitted) return;
  primitive.fitted = true;
  const { vertices: v, a, b, c } = primitive;
  // A primitive of one colour gets exactly that colour, and gets it faster.
  let uniform = true;
  for (let i = COLOR; i < COLOR + 4 && uniform; i++) uniform = v[a + i] === v[b + i] && v[a + i] === v[c + i];
  primitive.uniform = uniform;

  weights[0] = weights[1] = weights[2] = 1;
  fit(WINDOW + 3, ONE);
  weights[0] = v[a + WINDOW + 3], weights[1] = v[b + WINDOW + 3], weights[2] = v[c + WINDOW + 3];
  for (let i = 0; i < 4 && !uniform; i++) fit(COLOR + i, RGBA + 3 * i);
  if (needs.fogged) fit(FOG, DISTANCE);
  for (let i = 0; i < 3 && needs.sumsColors; i++) fit(SECONDARY + i, SECONDARY_RGB + 3 * i);
}

/** Makes the stages for texture coordinates work on those that the vertices have at `slot`. */
export function fitTexture(slot: number): void {
  if (primitive.textureSlot === slot) return;
  primitive.textureSlot = slot;
  fit(slot, S);
  fit(slot + 1, T);
  fit(slot + 3, Q);
}

/** Fits a plane through one of the vertices' values, times `weights`. */
function fit(value: number, plane: number): void {
  const { vertices: v, a, b, c } = primitive;
  const first = v[a + value] * weights[0];
  const toSecond = v[b + value] * weights[1] - first, toThird = v[c + value] * weights[2] - first;
  const perX = toSecond * basis[2] + toThird * basis[3], perY = toSecond * basis[4] + toThird * basis[5];
  planes[plane] = first - basis[0] * perX - basis[1] * perY;
  planes[plane + 1] = perX;
  planes[plane + 2] = perY;
}

function valueAt(plane: number, x: number, y: number): number {
  return planes[plane] + x * planes[plane + 1] + y * planes[plane + 2];
}

function toUnitRange(value: number): number {
  return value > 0 ? (value < 1 ? value : 1) : 0;
}

/** A sample may lie a little outside its primitive, so colours are clamped; indices are not. */
export function interpolateColors(from: number, to: number, rgba: boolean): void {
  if (primitive.uniform) return fillColors(from, to);
  if (!rgba) return interpolateScalars(from, to, RGBA, colors, 4, 0);
  for (let i = from; i < to; i++) {
    const x = xs[i], y = ys[i], w = 1 / valueAt(ONE, x, y), at = i << 2;
    colors[at] = toUnitRange(valueAt(RGBA, x, y) * w);
    colors[at | 1] = toUnitRange(valueAt(RGBA + 3, x, y) * w);
    colors[at | 2] = toUnitRange(valueAt(RGBA + 6, x, y) * w);
    colors[at | 3] = toUnitRange(valueAt(RGBA + 9, x, y) * w);
  }
}

function fillColors(from: number, to: number): void {
  const v = primitive.vertices, color = primitive.a + COLOR;
  const red = v[color], green = v[color + 1], blue = v[color + 2], alpha = v[color + 3];
  for (let at = from << 2; at < to << 2; at += 4) {
    colors[at] = red;
    colors[at | 1] = green;
    colors[at | 2] = blue;
    colors[at | 3] = alpha;
  }
}

export function interpolateTexCoords(from: number, to: number): void {
  const s = planes[S], sPerX = planes[S + 1], sPerY = planes[S + 2];
  const t = planes[T], tPerX = planes[T + 1], tPerY = planes[T + 2];
  const q = planes[Q], qPerX = planes[Q + 1], qPerY = planes[Q + 2];
  for (let i = from; i < to; i++) {
    const x = xs[i], y = ys[i], scale = 1 / (q + x * qPerX + y * qPerY);
    ss[i] = (s + x * sPerX + y * sPerY) * scale;
    ts[i] = (t + x * tPerX + y * tPerY) * scale;
  }
}

/**
 * As hardware does, takes one scale factor for each block of 2x2 pixels, from the differences at its top
 * left pixel. Blocks count from the window's top row, `top`. `width` and `height` are the texture's.
 */
export function measureTextureScales(
  from: number,
  to: number,
  width: number,
  height: number,
  top: number,
): void {
  let blockX = -1, blockY = -1, scale = 0;
  for (let i = from; i < to; i++) {
    const x = xs[i] & ~1, y = top - (top - ys[i] & ~1);
    if (x !== blockX || y !== blockY) {
      blockX = x, blockY = y;
      const s = valueAt(S, x, y), t = valueAt(T, x, y), q = valueAt(Q, x, y);
      const here = 1 / q, right = 1 / (q + planes[Q + 1]), below = 1 / (q - planes[Q + 2]);
      const ux = ((s + planes[S + 1]) * right - s * here) * width;
      const vx = ((t + planes[T + 1]) * right - t * here) * height;
      const uy = ((s - planes[S + 2]) * below - s * here) * width;
      const vy = ((t - planes[T + 2]) * below - t * here) * height;
      scale = Math.max(ux * ux + vx * vx, uy * uy + vy * vy);
    }
    scales[i] = scale;
  }
}

export function interpolateFogDistances(from: number, to: number): void {
  interpolateScalars(from, to, DISTANCE, fogDistances, 1, 0);
}

export function interpolateSecondaryColors(from: number, to: number): void {
  for (let i = 0; i < 3; i++) interpolateScalars(from, to, SECONDARY_RGB + 3 * i, secondaryColors, 4, i);
}

function interpolateScalars(
  from: number,
  to: number,
  plane: number,
  out: Float64Array,
  step: number,
  offset: number,
): void {
  for (let i = from; i < to; i++) {
    out[i * step + offset] = valueAt(plane, xs[i], ys[i]) / valueAt(ONE, xs[i], ys[i]);
  }
}
