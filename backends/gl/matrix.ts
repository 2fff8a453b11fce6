/** 4x4 matrices as OpenGL stores them: 16 numbers, a column at a time. None is ever changed in place. */

export type Matrix = readonly number[];

export const IDENTITY: Matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** The product `a b`, which applies `b` first. */
export function multiply(a: Matrix, b: ArrayLike<number>): Matrix {
  const product: number[] = [];
  for (let column = 0; column < 16; column += 4) {
    for (let row = 0; row < 4; row++) {
      product.push(
        a[row] * b[column] + a[row + 4] * b[column + 1] + a[row + 8] * b[column + 2] +
          a[row + 12] * b[column + 3],
      );
    }
  }
  return product;
}

/** A matrix times a column vector. */
export function transformPoint(m: Matrix, [x, y, z, w]: readonly number[]): number[] {
  return [0, 1, 2, 3].map((row) => m[row] * x + m[row + 4] * y + m[row + 8] * z + m[row + 12] * w);
}

/** A plane's equation in the space that `m` maps into. */
export function transformPlane(m: Matrix, plane: readonly number[]): number[] {
  return transformPoint(transpose(invert(m)), plane);
}

export function transpose(m: Matrix): Matrix {
  return m.map((_, i) => m[(i % 4) * 4 + (i >> 2)]);
}

/** The inverse, by Gauss-Jordan elimination. OpenGL leaves a singular matrix's undefined; it gives the identity. */
export function invert(m: Matrix): Matrix {
  // Inverting the transpose gives the transposed inverse, so columns can be treated as rows throughout.
  const rows = [0, 4, 8, 12].map((at) => [...m.slice(at, at + 4), ...IDENTITY.slice(at, at + 4)]);
  for (let k = 0; k < 4; k++) {
    let best = k;
    for (let i = k + 1; i < 4; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    const pivot = rows[best];
    const scale = pivot[k];
    if (scale === 0) return IDENTITY;
    rows[best] = rows[k];
    rows[k] = pivot;
    for (let j = k; j < 8; j++) pivot[j] /= scale;
    for (const row of rows) {
      const factor = row[k];
      if (row === pivot) continue;
      for (let j = k; j < 8; j++) row[j] -= factor * pivot[j];
    }
  }
  return [...rows[0].slice(4), ...rows[1].slice(4), ...rows[2].slice(4), ...rows[3].slice(4)];
}

/** Whether the bottom row is 0, 0, 0, 1. */
export function isAffine(m: Matrix): boolean {
  return m[3] === 0 && m[7] === 0 && m[11] === 0 && m[15] === 1;
}

export function translation(x: number, y: number, z: number): Matrix {
  return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];
}

export function scaling(x: number, y: number, z: number): Matrix {
  return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1];
}

/** A turn of `degrees` about an axis of any length. A zero axis turns nothing. */
export function rotation(degrees: number, axisX: number, axisY: number, axisZ: number): Matrix {
  const length = Math.hypot(axisX, axisY, axisZ);
  if (length === 0) return IDENTITY;
  const x = axisX / length, y = axisY / length, z = axisZ / length;
  const sin = Math.sin(degrees * Math.PI / 180), cos = Math.cos(degrees * Math.PI / 180);
  const k = 1 - cos;
  // deno-fmt-ignore
  return [
    x * x * k + cos,     y * x * k + z * sin, z * x * k - y * sin, 0,
    x * y * k - z * sin, y * y * k + cos,     z * y * k + x * sin, 0,
    x * z * k + y * sin, y * z * k - x * sin, z * z * k + cos,     0,
    0,                   0,                   0,                   1,
  ];
}

export function frustum(
  left: number,
  right: number,
  bottom: number,
  top: number,
  near: number,
  far: number,
): Matrix {
  const width = right - left, height = top - bottom, depth = far - near;
  // deno-fmt-ignore
  return [
    2 * near / width,       0,                       0,                       0,
    0,                      2 * near / height,       0,                       0,
    (right + left) / width, (top + bottom) / height, -(far + near) / depth,   -1,
    0,                      0,                       -2 * far * near / depth, 0,
  ];
}

export function ortho(
  left: number,
  right: number,
  bottom: number,
  top: number,
  near: number,
  far: number,
): Matrix {
  const width = right - left, height = top - bottom, depth = far - near;
  // deno-fmt-ignore
  return [
    2 / width,               0,                        0,                     0,
    0,                       2 / height,               0,                     0,
    0,                       0,                        -2 / depth,            0,
    -(right + left) / width, -(top + bottom) / height, -(far + near) / depth, 1,
  ];
}
