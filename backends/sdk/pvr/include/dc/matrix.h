/* The matrix unit and the fast arithmetic. Results are rounded correctly, where the SH4 approximates. */
#pragma once
#include <math.h>
#include <sys/cdefs.h>
__BEGIN_DECLS

typedef __attribute__((aligned(8))) float matrix_t[4][4];
typedef struct vectorstr { float x, y, z, w; } vector_t, point_t;
typedef struct vec3f { float x, y, z; } vec3f_t;

void mat_load(const matrix_t *from);
void mat_store(matrix_t *to);
void mat_apply(const matrix_t *right);
void mat_identity(void);
void mat_translate(float x, float y, float z);
void mat_scale(float x, float y, float z);
void mat_rotate(float x, float y, float z);
void mat_rotate_x(float radians);
void mat_rotate_y(float radians);
void mat_rotate_z(float radians);
void mat_multiply(matrix_t *to, const matrix_t *right);

/* Transforms (X, Y, Z, W) into v_, takes r_ as 1 / w, and then runs the assignments. */
#define KOS_TRANSFORM(X, Y, Z, W, ...) { \
    sh4_cell v_[4] = {{(float)(X)}, {(float)(Y)}, {(float)(Z)}, {(float)(W)}}; \
    sh4_transform(v_); \
    float r_ __attribute__((unused)) = 1 / v_[3].f; \
    __VA_ARGS__; \
  }
#define KOS_XYZ(X, Y, Z, scale) (X) = v_[0].f * scale, (Y) = v_[1].f * scale, (Z) = v_[2].f * scale
#define mat_trans_single(X, Y, Z) KOS_TRANSFORM(X, Y, Z, 1, KOS_XYZ(X, Y, Z, r_), (Z) = r_)
#define mat_trans_single4(X, Y, Z, W) KOS_TRANSFORM(X, Y, Z, W, KOS_XYZ(X, Y, Z, r_), (W) = r_)
#define mat_trans_nodiv(X, Y, Z, W) KOS_TRANSFORM(X, Y, Z, W, KOS_XYZ(X, Y, Z, 1), (W) = v_[3].f)
#define mat_trans_single3_nomod(X, Y, Z, A, B, C) KOS_TRANSFORM(X, Y, Z, 1, KOS_XYZ(A, B, C, r_), (C) = r_)
#define mat_trans_single3_nodiv_nomod(X, Y, Z, A, B, C) KOS_TRANSFORM(X, Y, Z, 1, KOS_XYZ(A, B, C, 1))
#define mat_trans_normal3_nomod(X, Y, Z, A, B, C) KOS_TRANSFORM(X, Y, Z, 0, KOS_XYZ(A, B, C, 1))
#define mat_trans_single3(X, Y, Z) KOS_TRANSFORM(X, Y, Z, 1, KOS_XYZ(X, Y, Z, r_))
#define mat_trans_single3_nodivw(X, Y, Z, W) KOS_TRANSFORM(X, Y, Z, 1, KOS_XYZ(X, Y, Z, 1), (W) = v_[3].f)
#define mat_trans_single3_nodiv_div(X, Y, Z, A, B, C) KOS_TRANSFORM(X, Y, Z, 1, KOS_XYZ(X, Y, Z, 1), KOS_XYZ(A, B, C, r_), (C) = r_)
#define mat_trans_single3_nodiv(X, Y, Z) mat_trans_single3_nodiv_nomod(X, Y, Z, X, Y, Z)
#define mat_trans_normal3(X, Y, Z) mat_trans_normal3_nomod(X, Y, Z, X, Y, Z)

#define F_PI 3.1415926f
#define fsin sinf
#define fcos cosf
#define ftan tanf
#define fsqrt sqrtf
#define frsqrt(value) (1 / sqrtf(value))
#define fsincosr(radians, sine, cosine) __builtin_sincosf(radians, sine, cosine)
#define fsincos(degrees, sine, cosine) fsincosr((degrees) * (F_PI / 180), sine, cosine)
#define fipr(x, y, z, w, a, b, c, d) ((x) * (a) + (y) * (b) + (z) * (c) + (w) * (d))

#define vec3f_dot(x, y, z, a, b, c, out) { (out) = (x) * (a) + (y) * (b) + (z) * (c); }
#define vec3f_length(x, y, z, out) { (out) = sqrtf((x) * (x) + (y) * (y) + (z) * (z)); }
#define vec3f_distance(x, y, z, a, b, c, out) vec3f_length((a) - (x), (b) - (y), (c) - (z), out)
#define vec3f_normalize(x, y, z) { float l_; vec3f_length(x, y, z, l_) (x) /= l_, (y) /= l_, (z) /= l_; }
#define vec3f_sub_normalize(x, y, z, a, b, c, i, j, k) \
  { (i) = (x) - (a), (j) = (y) - (b), (k) = (z) - (c); vec3f_normalize(i, j, k) }

__END_DECLS
