/** A primitive's values as planes over the window, and the stages that evaluate them at fragments. */
import { Vertex } from "../../gl/geometry/vertex.ts";
import { clamp } from "../../gl/numbers.ts";
import { fragments } from "./fragments.ts";
import { DEPTH_MAX } from "./framebuffer.ts";

const { WINDOW, COLOR, TEXTURE, FOG } = Vertex;
const { xs, ys, depths, colors, ss, ts, scales, fogDistances } = fragments;

/** Fits a plane through a value at three vertices, as `TriangleSetup` does. */
export interface PlaneFitter {
  plane(v0: number, v1: number, v2: number, out: Float64Array, at: number): void;
}

/** For what has the same values all over: points, bitmaps and pixel rectangles. */
export const CONSTANT: PlaneFitter = {
  plane(value, _v1, _v2, out, at): void {
    out[at] = value;
    out[at + 1] = out[at + 2] = 0;
  },
};

/** Three numbers each: the value at pixel (0, 0) and its steps in x and y. All but depth are divided by w. */
const planes = new Float64Array(30);
const DEPTH = 0, ONE = 3, RGBA = 6, S = 18, T = 21, Q = 24, DISTANCE = 27;

/** A primitive of one colour gets exactly that colour, and gets it faster. */
let uniform = false;
const uniformColor = new Float64Array(4);

/** Which values the fragments of a draw need, beside colour and depth. */
export interface Needs {
  readonly textured: boolean;
  readonly fogged: boolean;
}

/** Makes the primitive with the vertices at `a`, `b` and `c` the one that the stages below evaluate. */
export function fitPlanes(
  fit: PlaneFitter,
  v: Float64Array,
  a: number,
  b: number,
  c: number,
  needs: Needs,
): void {
  const z = WINDOW + 2;
  fit.plane(v[a + z] * DEPTH_MAX, v[b + z] * DEPTH_MAX, v[c + z] * DEPTH_MAX, planes, DEPTH);
  fit.plane(v[a + WINDOW + 3], v[b + WINDOW + 3], v[c + WINDOW + 3], planes, ONE);
  uniform = true;
  for (let i = 0; i < 4; i++) {
    const value = uniformColor[i] = v[a + COLOR + i];
    if (value !== v[b + COLOR + i] || value !== v[c + COLOR + i]) uniform = false;
  }
  for (let i = 0; i < 4 && !uniform; i++) fitOverW(fit, v, a, b, c, COLOR + i, RGBA + 3 * i);
  if (needs.textured) {
    fitOverW(fit, v, a, b, c, TEXTURE, S);
    fitOverW(fit, v, a, b, c, TEXTURE + 1, T);
    fitOverW(fit, v, a, b, c, TEXTURE + 3, Q);
  }
  if (needs.fogged) fitOverW(fit, v, a, b, c, FOG, DISTANCE);
}

function fitOverW(
  fit: PlaneFitter,
  v: Float64Array,
  a: number,
  b: number,
  c: number,
  value: number,
  to: number,
): void {
  const w = WINDOW + 3;
  fit.plane(v[a + value] * v[a + w], v[b + value] * v[b + w], v[c + value] * v[c + w], planes, to);
}

function valueAt(plane: number, x: number, y: number): number {
  return planes[plane] + x * planes[plane + 1] + y * planes[plane + 2];
}

export function interpolateDepths(from: number, to: number): void {
  const base = planes[DEPTH] + 0.5, perX = planes[DEPTH + 1], perY = planes[DEPTH + 2];
  for (let i = from; i < to; i++) depths[i] = clamp(base + xs[i] * perX + ys[i] * perY, 0, DEPTH_MAX);
}

/** A sample may lie a little outside its primitive, so colours are clamped; indices are not. */
export function interpolateColors(from: number, to: number, rgba: boolean): void {
  if (uniform) return fillColors(from, to);
  const low = rgba ? 0 : -Infinity, high = rgba ? 1 : Infinity;
  for (let i = from; i < to; i++) {
    const x = xs[i], y = ys[i], w = 1 / valueAt(ONE, x, y);
    colors[4 * i] = clamp(valueAt(RGBA, x, y) * w, low, high);
    colors[4 * i + 1] = clamp(valueAt(RGBA + 3, x, y) * w, low, high);
    colors[4 * i + 2] = clamp(valueAt(RGBA + 6, x, y) * w, low, high);
    colors[4 * i + 3] = clamp(valueAt(RGBA + 9, x, y) * w, low, high);
  }
}

function fillColors(from: number, to: number): void {
  const red = uniformColor[0], green = uniformColor[1], blue = uniformColor[2], alpha = uniformColor[3];
  for (let at = 4 * from; at < 4 * to; at += 4) {
    colors[at] = red;
    colors[at + 1] = green;
    colors[at + 2] = blue;
    colors[at + 3] = alpha;
  }
}

export function interpolateTexCoords(from: number, to: number): void {
  for (let i = from; i < to; i++) {
    const x = xs[i], y = ys[i], scale = 1 / valueAt(Q, x, y);
    ss[i] = valueAt(S, x, y) * scale;
    ts[i] = valueAt(T, x, y) * scale;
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
  for (let i = from; i < to; i++) {
    fogDistances[i] = valueAt(DISTANCE, xs[i], ys[i]) / valueAt(ONE, xs[i], ys[i]);
  }
}
