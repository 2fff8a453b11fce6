/* What translated SH4 assembly runs on. Every compilation starts with this file, so it includes nothing. */
#pragma once
#ifndef __ASSEMBLER__
#ifdef __cplusplus
extern "C" {
#endif

typedef union { float f; int i; unsigned u; long long pair; } sh4_cell;

/* The matrix unit's matrix, by columns. */
extern float sh4_xmtrx[4][4];

void sh4_ftrv(sh4_cell vector[4]);
void sh4_fipr(const sh4_cell a[4], sh4_cell b[4]);
void sh4_fsca(unsigned angle, sh4_cell sine_and_cosine[2]);
int sh4_ftrc(float value);
sh4_cell sh4_constant(int value);
/* Sends a store queue when the address is in one; anywhere else a prefetch has no effect. */
void sh4_pref(unsigned address);

#ifdef __cplusplus
}
#endif
#endif
