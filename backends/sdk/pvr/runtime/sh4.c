/* The SH4's vector instructions, and the matrix calls that rest on them. */
#include <kos.h>
#include <limits.h>

float sh4_xmtrx[4][4];

static float row_times(int row, float x, float y, float z, float w) {
  return sh4_xmtrx[0][row] * x + sh4_xmtrx[1][row] * y + sh4_xmtrx[2][row] * z + sh4_xmtrx[3][row] * w;
}

void sh4_ftrv(sh4_cell v[4]) {
  float x = v[0].f, y = v[1].f, z = v[2].f, w = v[3].f;
  for (int row = 0; row < 4; row++) v[row].f = row_times(row, x, y, z, w);
}

void sh4_fipr(const sh4_cell a[4], sh4_cell b[4]) {
  b[3].f = fipr(a[0].f, a[1].f, a[2].f, a[3].f, b[0].f, b[1].f, b[2].f, b[3].f);
}

/* A full turn is 65536. */
void sh4_fsca(unsigned angle, sh4_cell out[2]) {
  out[0].f = sin((angle & 0xffff) * M_PI / 32768);
  out[1].f = cos((angle & 0xffff) * M_PI / 32768);
}

int sh4_ftrc(float value) { return value >= 0x1p31f ? INT_MAX : value > -0x1p31f ? (int)value : INT_MIN; }
sh4_cell sh4_constant(int value) { return (sh4_cell){.i = value}; }

void mat_load(const matrix_t *from) { memcpy(sh4_xmtrx, from, sizeof sh4_xmtrx); }
void mat_store(matrix_t *to) { memcpy(to, sh4_xmtrx, sizeof sh4_xmtrx); }

void mat_apply(const matrix_t *right) {
  matrix_t product;
  for (int i = 0; i < 16; i++) {
    const float *column = (*right)[i / 4];
    product[i / 4][i % 4] = row_times(i % 4, column[0], column[1], column[2], column[3]);
  }
  mat_load(&product);
}

void mat_identity(void) { mat_load(&(matrix_t){{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}); }
void mat_translate(float x, float y, float z) { mat_apply(&(matrix_t){{1}, {0, 1}, {0, 0, 1}, {x, y, z, 1}}); }
void mat_scale(float x, float y, float z) { mat_apply(&(matrix_t){{x}, {0, y}, {0, 0, z}, {0, 0, 0, 1}}); }

/* In radians about x, then y, then z, each the other way from OpenGL's. */
void mat_rotate(float x, float y, float z) {
  mat_apply(&(matrix_t){{1}, {0, cosf(x), -sinf(x)}, {0, sinf(x), cosf(x)}, {0, 0, 0, 1}});
  mat_apply(&(matrix_t){{cosf(y), 0, sinf(y)}, {0, 1}, {-sinf(y), 0, cosf(y)}, {0, 0, 0, 1}});
  mat_apply(&(matrix_t){{cosf(z), -sinf(z)}, {sinf(z), cosf(z)}, {0, 0, 1}, {0, 0, 0, 1}});
}
