/* Matrices and vectors. A matrix is its rows, and an Mtx leaves out the last one, 0 0 0 1. */
#pragma once
#include <gctypes.h>
#include <math.h>
#include <sys/cdefs.h>
__BEGIN_DECLS

typedef struct { f32 x, y, z; } guVector;
typedef f32 Mtx[3][4], Mtx33[3][3], Mtx44[4][4], (*MtxP)[4], (*Mtx44P)[4];

#define DegToRad(degrees) ((degrees) * (f32)(M_PI / 180))
#define RadToDeg(radians) ((radians) * (f32)(180 / M_PI))

void guMtxIdentity(Mtx out);
void guMtxCopy(const Mtx in, Mtx out);
void guMtxConcat(const Mtx left, const Mtx right, Mtx out);
u32 guMtxInverse(const Mtx in, Mtx out);
u32 guMtxInvXpose(const Mtx in, Mtx out);
void guMtxTranspose(const Mtx in, Mtx out);
void guMtxScale(Mtx out, f32 x, f32 y, f32 z);
void guMtxTrans(Mtx out, f32 x, f32 y, f32 z);
void guMtxRotAxisRad(Mtx out, guVector *axis, f32 radians);
#define guMtxRotAxisDeg(out, axis, degrees) guMtxRotAxisRad(out, axis, DegToRad(degrees))
void guMtxRotRad(Mtx out, char axis, f32 radians);
#define guMtxRotDeg(out, axis, degrees) guMtxRotRad(out, axis, DegToRad(degrees))
#define guMtxRowCol(matrix, row, column) ((matrix)[row][column])
void guLookAt(Mtx out, const guVector *eye, const guVector *up, const guVector *target);
/* XApply multiplies by X on the left, and ApplyX on the right. */
void guMtxScaleApply(const Mtx in, Mtx out, f32 x, f32 y, f32 z);
void guMtxApplyScale(const Mtx in, Mtx out, f32 x, f32 y, f32 z);
void guMtxTransApply(const Mtx in, Mtx out, f32 x, f32 y, f32 z);
void guMtxApplyTrans(const Mtx in, Mtx out, f32 x, f32 y, f32 z);

void guMtx44Identity(Mtx44 out);
void guMtx44Copy(const Mtx44 in, Mtx44 out);
void guMtx44Concat(const Mtx44 left, const Mtx44 right, Mtx44 out);
u32 guMtx44Inverse(const Mtx44 in, Mtx44 out);
void guOrtho(Mtx44 out, f32 top, f32 bottom, f32 left, f32 right, f32 near, f32 far);
void guFrustum(Mtx44 out, f32 top, f32 bottom, f32 left, f32 right, f32 near, f32 far);
void guPerspective(Mtx44 out, f32 degrees, f32 aspect, f32 near, f32 far);

void guVecAdd(const guVector *a, const guVector *b, guVector *out);
void guVecSub(const guVector *a, const guVector *b, guVector *out);
void guVecScale(const guVector *in, guVector *out, f32 scale);
void guVecCross(const guVector *a, const guVector *b, guVector *out);
f32 guVecDotProduct(const guVector *a, const guVector *b);
void guVecNormalize(guVector *vector);
void guVecMultiply(const Mtx matrix, const guVector *in, guVector *out);
void guVecMultiplySR(const Mtx matrix, const guVector *in, guVector *out);

__END_DECLS
