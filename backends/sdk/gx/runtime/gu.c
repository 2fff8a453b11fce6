/* Matrices and vectors. Every result may be stored over an argument. */
#include <ogc/gu.h>
#include <string.h>

static void product(int rows, const f32 left[][4], const f32 right[][4], f32 out[][4]) {
  Mtx44 result;
  for (int i = 0; i < 4 * rows; i++) {
    f32 sum = rows == 3 && i % 4 == 3 ? left[i / 4][3] : 0;
    for (int k = 0; k < rows; k++) sum += left[i / 4][k] * right[k][i % 4];
    result[i / 4][i % 4] = sum;
  }
  memcpy(out, result, rows * sizeof *out);
}

static double cofactor(const Mtx44 m, int row, int column) {
  int a = (column + 1) % 4, b = (column + 2) % 4, c = (column + 3) % 4;
  const f32 *x = m[(row + 1) % 4], *y = m[(row + 2) % 4], *z = m[(row + 3) % 4];
  double minor = x[a] * ((double)y[b] * z[c] - (double)y[c] * z[b]) + x[b] * ((double)y[c] * z[a] - (double)y[a] * z[c]) +
                 x[c] * ((double)y[a] * z[b] - (double)y[b] * z[a]);
  return (row + column) % 2 ? -minor : minor;
}

/* Leaves the result alone and returns 0 where there is no inverse. */
static u32 inverse(int rows, const f32 in[][4], f32 out[][4]) {
  Mtx44 m = {[3][3] = 1};
  double determinant = 0;
  memcpy(m, in, rows * sizeof *in);
  for (int i = 0; i < 4; i++) determinant += m[0][i] * cofactor(m, 0, i);
  for (int i = 0; determinant && i < 4 * rows; i++) out[i / 4][i % 4] = cofactor(m, i % 4, i / 4) / determinant;
  return determinant != 0;
}

#define SCALE(x, y, z) ((Mtx){{x}, {0, y}, {0, 0, z}})
#define TRANSLATION(x, y, z) ((Mtx){{1, 0, 0, x}, {0, 1, 0, y}, {0, 0, 1, z}})

void guMtxCopy(const Mtx in, Mtx out) { memmove(out, in, sizeof(Mtx)); }
void guMtxConcat(const Mtx left, const Mtx right, Mtx out) { product(3, left, right, out); }
u32 guMtxInverse(const Mtx in, Mtx out) { return inverse(3, in, out); }
void guMtxIdentity(Mtx out) { guMtxScale(out, 1, 1, 1); }
void guMtxScale(Mtx out, f32 x, f32 y, f32 z) { guMtxCopy(SCALE(x, y, z), out); }
void guMtxTrans(Mtx out, f32 x, f32 y, f32 z) { guMtxCopy(TRANSLATION(x, y, z), out); }
void guMtxScaleApply(const Mtx in, Mtx out, f32 x, f32 y, f32 z) { guMtxConcat(SCALE(x, y, z), in, out); }
void guMtxApplyScale(const Mtx in, Mtx out, f32 x, f32 y, f32 z) { guMtxConcat(in, SCALE(x, y, z), out); }
void guMtxTransApply(const Mtx in, Mtx out, f32 x, f32 y, f32 z) { guMtxConcat(TRANSLATION(x, y, z), in, out); }
void guMtxApplyTrans(const Mtx in, Mtx out, f32 x, f32 y, f32 z) { guMtxConcat(in, TRANSLATION(x, y, z), out); }

void guMtxTranspose(const Mtx m, Mtx out) {
  guMtxCopy((Mtx){{m[0][0], m[1][0], m[2][0]}, {m[0][1], m[1][1], m[2][1]}, {m[0][2], m[1][2], m[2][2]}}, out);
}

u32 guMtxInvXpose(const Mtx in, Mtx out) {
  if (!guMtxInverse(in, out)) return 0;
  guMtxTranspose(out, out);
  return 1;
}

void guMtxRotAxisRad(Mtx out, guVector *axis, f32 radians) {
  guVecNormalize(axis);
  f32 s = sinf(radians), c = cosf(radians), t = 1 - c, x = axis->x, y = axis->y, z = axis->z;
  guMtxCopy((Mtx){{t * x * x + c, t * x * y - s * z, t * x * z + s * y},
                  {t * x * y + s * z, t * y * y + c, t * y * z - s * x},
                  {t * x * z - s * y, t * y * z + s * x, t * z * z + c}}, out);
}

void guMtx44Copy(const Mtx44 in, Mtx44 out) { memmove(out, in, sizeof(Mtx44)); }
void guMtx44Concat(const Mtx44 left, const Mtx44 right, Mtx44 out) { product(4, left, right, out); }
u32 guMtx44Inverse(const Mtx44 in, Mtx44 out) { return inverse(4, in, out); }
void guMtx44Identity(Mtx44 out) { guMtx44Copy((Mtx44){{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}, out); }

/* GX's clip z runs from -w at the near plane to 0 at the far one. */
void guOrtho(Mtx44 out, f32 t, f32 b, f32 l, f32 r, f32 n, f32 f) {
  guMtx44Copy((Mtx44){{2 / (r - l), 0, 0, (r + l) / (l - r)}, {0, 2 / (t - b), 0, (t + b) / (b - t)},
                      {0, 0, 1 / (n - f), f / (n - f)}, {0, 0, 0, 1}}, out);
}

void guFrustum(Mtx44 out, f32 t, f32 b, f32 l, f32 r, f32 n, f32 f) {
  guMtx44Copy((Mtx44){{2 * n / (r - l), 0, (r + l) / (r - l)}, {0, 2 * n / (t - b), (t + b) / (t - b)},
                      {0, 0, n / (n - f), f * n / (n - f)}, {0, 0, -1}}, out);
}

void guPerspective(Mtx44 out, f32 degrees, f32 aspect, f32 near, f32 far) {
  f32 top = near * tanf(DegToRad(degrees / 2));
  guFrustum(out, top, -top, -top * aspect, top * aspect, near, far);
}

void guVecAdd(const guVector *a, const guVector *b, guVector *out) { *out = (guVector){a->x + b->x, a->y + b->y, a->z + b->z}; }
void guVecSub(const guVector *a, const guVector *b, guVector *out) { *out = (guVector){a->x - b->x, a->y - b->y, a->z - b->z}; }
void guVecScale(const guVector *in, guVector *out, f32 s) { *out = (guVector){in->x * s, in->y * s, in->z * s}; }
f32 guVecDotProduct(const guVector *a, const guVector *b) { return a->x * b->x + a->y * b->y + a->z * b->z; }
void guVecNormalize(guVector *v) { guVecScale(v, v, 1 / sqrtf(guVecDotProduct(v, v))); }

void guVecCross(const guVector *a, const guVector *b, guVector *out) {
  *out = (guVector){a->y * b->z - a->z * b->y, a->z * b->x - a->x * b->z, a->x * b->y - a->y * b->x};
}

static f32 row_times(const f32 row[4], const guVector *v) { return row[0] * v->x + row[1] * v->y + row[2] * v->z; }

void guVecMultiplySR(const Mtx m, const guVector *in, guVector *out) {
  *out = (guVector){row_times(m[0], in), row_times(m[1], in), row_times(m[2], in)};
}

void guVecMultiply(const Mtx m, const guVector *in, guVector *out) {
  guVecMultiplySR(m, in, out);
  guVecAdd(out, &(guVector){m[0][3], m[1][3], m[2][3]}, out);
}

void guMtxRotRad(Mtx out, char axis, f32 radians) {
  const char letter = axis | 0x20;
  guMtxRotAxisRad(out, &(guVector){letter == 'x', letter == 'y', letter == 'z'}, radians);
}

void guLookAt(Mtx out, const guVector *eye, const guVector *up, const guVector *target) {
  guVector rows[3], *right = rows, *above = rows + 1, *back = rows + 2;
  guVecSub(eye, target, back);
  guVecNormalize(back);
  guVecCross(up, back, right);
  guVecNormalize(right);
  guVecCross(back, right, above);
  for (int i = 0; i < 3; i++) memcpy(out[i], (f32[]){rows[i].x, rows[i].y, rows[i].z, -guVecDotProduct(rows + i, eye)}, sizeof *out);
}
