/** The matrices and the transformations of section 2.10, written out as the specification gives them. */
import type { Box } from "../../expect/mod.ts";
import { type Point, WHOLE } from "./canvas.ts";
import { range } from "./names.ts";

/** Sixteen numbers, column by column. */
export type Matrix = readonly number[];

export type Vector = readonly number[];

/** A matrix from its rows, as it is printed. */
export function fromRows(...rows: Vector[]): Matrix {
  return range(16).map((i) => rows[i % 4][i >> 2]);
}

export function scaling(x: number, y: number, z: number): Matrix {
  return fromRows([x, 0, 0, 0], [0, y, 0, 0], [0, 0, z, 0], [0, 0, 0, 1]);
}

export const IDENTITY: Matrix = scaling(1, 1, 1);

export function translation(x: number, y: number, z: number): Matrix {
  return fromRows([1, 0, 0, x], [0, 1, 0, y], [0, 0, 1, z], [0, 0, 0, 1]);
}

export function rotation(degrees: number, ...axis: Vector): Matrix {
  const u = unit(axis), cos = Math.cos(degrees * Math.PI / 180), sin = Math.sin(degrees * Math.PI / 180);
  const cross = [[0, -u[2], u[1]], [u[2], 0, -u[0]], [-u[1], u[0], 0]];
  const row = (
    i: number,
  ): Vector => [
    ...range(3).map((j) => u[i] * u[j] + cos * (Number(i === j) - u[i] * u[j]) + sin * cross[i][j]),
    0,
  ];
  return fromRows(row(0), row(1), row(2), [0, 0, 0, 1]);
}

export function frustum(l: number, r: number, b: number, t: number, n: number, f: number): Matrix {
  return fromRows(
    [2 * n / (r - l), 0, (r + l) / (r - l), 0],
    [0, 2 * n / (t - b), (t + b) / (t - b), 0],
    [0, 0, -(f + n) / (f - n), -2 * f * n / (f - n)],
    [0, 0, -1, 0],
  );
}

export function ortho(l: number, r: number, b: number, t: number, n: number, f: number): Matrix {
  return fromRows(
    [2 / (r - l), 0, 0, -(r + l) / (r - l)],
    [0, 2 / (t - b), 0, -(t + b) / (t - b)],
    [0, 0, -2 / (f - n), -(f + n) / (f - n)],
    [0, 0, 0, 1],
  );
}

/** The product, from left to right. */
export function times(...factors: Matrix[]): Matrix {
  return factors.reduce((a, b) => range(4).flatMap((column) => transform(a, b.slice(column * 4))), IDENTITY);
}

/** A matrix times a column. A missing z is 0 and a missing w is 1. */
export function transform(m: Matrix, [x, y, z = 0, w = 1]: Vector): number[] {
  return [0, 1, 2, 3].map((i) => m[i] * x + m[4 + i] * y + m[8 + i] * z + m[12 + i] * w);
}

/** A row times a matrix's inverse, which is how normals and planes reach eye coordinates. */
export function transformPlane(m: Matrix, plane: Vector): number[] {
  const undo = inverse(m);
  return range(4).map((column) => dot(plane, undo.slice(column * 4)));
}

/** A scene asks for its modelview's inverse at every vertex. */
const INVERSES = new WeakMap<Matrix, Matrix>();

export function inverse(m: Matrix): Matrix {
  if (!INVERSES.has(m)) INVERSES.set(m, gaussJordanInverse(m));
  return INVERSES.get(m)!;
}

function gaussJordanInverse(m: Matrix): Matrix {
  let rows = range(4).map((i) => [m, IDENTITY].flatMap((half) => range(4).map((j) => half[j * 4 + i])));
  for (let i = 0; i < 4; i++) {
    rows = [...rows.slice(0, i), ...rows.slice(i).sort((a, b) => Math.abs(b[i]) - Math.abs(a[i]))];
    const pivot = scaled(rows[i], 1 / rows[i][i]);
    rows = rows.map((row, j) => j === i ? pivot : sum(row, scaled(pivot, -row[i])));
  }
  return fromRows(...rows.map((row) => row.slice(4)));
}

/** Window x and y, normalized device z, and clip w. */
export function toWindow([x, y, z, w]: Vector, [left, bottom, width, height]: Box = WHOLE): Point {
  return [left + (x / w + 1) * width / 2, bottom + (y / w + 1) * height / 2, z / w, w];
}

/** Over the length of the first vector. */
export function dot(a: Vector, b: Vector): number {
  return a.reduce((total, value, i) => total + value * b[i], 0);
}

export function sum(a: Vector, b: Vector): number[] {
  return a.map((value, i) => value + b[i]);
}

export function scaled(vector: Vector, factor: number): number[] {
  return vector.map((value) => value * factor);
}

/** The first three components, at unit length. */
export function unit([x, y, z]: Vector): [number, number, number] {
  const length = Math.hypot(x, y, z);
  return [x / length, y / length, z / length];
}
