/* The SH4's vector instructions, and the matrix calls that rest on them. */
#include <kos.h>
#include <limits.h>
#include "runner.h"

sh4_cell sh4_fr[16], sh4_xf[16];
int sh4_moves_pairs;

void sh4_swap_banks(void) {
  sh4_cell front[16];
  memcpy(front, sh4_fr, sizeof front);
  memcpy(sh4_fr, sh4_xf, sizeof front);
  memcpy(sh4_xf, front, sizeof front);
}

void sh4_transform(sh4_cell v[4]) {
  const float x = v[0].f, y = v[1].f, z = v[2].f, w = v[3].f;
  for (int row = 0; row < 4; row++) {
    v[row].f = sh4_xf[row].f * x + sh4_xf[4 + row].f * y + sh4_xf[8 + row].f * z + sh4_xf[12 + row].f * w;
  }
}

void sh4_dot(const sh4_cell a[4], sh4_cell b[4]) {
  b[3].f = fipr(a[0].f, a[1].f, a[2].f, a[3].f, b[0].f, b[1].f, b[2].f, b[3].f);
}

/* A full turn is 65536. */
void sh4_sine_and_cosine(unsigned angle, sh4_cell out[2]) {
  out[0].f = sin((angle & 0xffff) * M_PI / 32768);
  out[1].f = cos((angle & 0xffff) * M_PI / 32768);
}

int sh4_truncate(float value) { return value >= 0x1p31f ? INT_MAX : value > -0x1p31f ? (int)value : INT_MIN; }

/* It is only a warning, since a variable that is aligned by chance on a console may not be here. */
void sh4_misaligned(unsigned bytes) {
  static unsigned reported;
  if (!(reported & bytes)) sdk_warn("%u bytes were moved at an address that is no multiple of %u, which crashes an SH4", bytes, bytes);
  reported |= bytes;
}

/* KallistiOS moves a matrix in pairs of floats. */
static void *matrix_memory(const matrix_t *matrix) { return sh4_memory((uintptr_t)matrix, 8); }

void mat_load(const matrix_t *from) { memcpy(sh4_xf, matrix_memory(from), sizeof sh4_xf); }
void mat_store(matrix_t *to) { memcpy(matrix_memory(to), sh4_xf, sizeof sh4_xf); }

void mat_multiply(matrix_t *to, const matrix_t *right) {
  memmove(matrix_memory(to), matrix_memory(right), sizeof *to);
  for (int column = 0; column < 4; column++) sh4_transform((sh4_cell *)(*to)[column]);
}

void mat_apply(const matrix_t *right) {
  matrix_t product;
  mat_multiply(&product, right);
  mat_load(&product);
}

void mat_identity(void) { mat_load(&(matrix_t){{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}); }
void mat_translate(float x, float y, float z) { mat_apply(&(matrix_t){{1}, {0, 1}, {0, 0, 1}, {x, y, z, 1}}); }
void mat_scale(float x, float y, float z) { mat_apply(&(matrix_t){{x}, {0, y}, {0, 0, z}, {0, 0, 0, 1}}); }

/* Each turns the other way from OpenGL's. */
void mat_rotate_x(float r) { mat_apply(&(matrix_t){{1}, {0, cosf(r), -sinf(r)}, {0, sinf(r), cosf(r)}, {0, 0, 0, 1}}); }
void mat_rotate_y(float r) { mat_apply(&(matrix_t){{cosf(r), 0, sinf(r)}, {0, 1}, {-sinf(r), 0, cosf(r)}, {0, 0, 0, 1}}); }
void mat_rotate_z(float r) { mat_apply(&(matrix_t){{cosf(r), -sinf(r)}, {sinf(r), cosf(r)}, {0, 0, 1}, {0, 0, 0, 1}}); }

void mat_rotate(float x, float y, float z) {
  mat_rotate_x(x);
  mat_rotate_y(y);
  mat_rotate_z(z);
}
