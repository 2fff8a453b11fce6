/* What translated SH4 assembly runs on. Every compilation starts with this file, so it includes nothing. */
#pragma once
#ifndef __ASSEMBLER__
#ifdef __cplusplus
extern "C" {
#endif

typedef union __attribute__((may_alias)) { float f; int i; unsigned u; } sh4_cell;

/* The two banks of float registers. The back one is the matrix unit's matrix, by columns. */
extern sh4_cell sh4_fr[16], sh4_xf[16];
/* Whether fmov moves pairs of registers, which fschg turns on and off. */
extern int sh4_moves_pairs;

void sh4_swap_banks(void);
void sh4_transform(sh4_cell vector[4]);
void sh4_dot(const sh4_cell a[4], sh4_cell b[4]);
void sh4_sine_and_cosine(unsigned angle, sh4_cell out[2]);
int sh4_truncate(float value);
/* Sends a store queue when the address is in one; anywhere else a prefetch has no effect. */
void sh4_pref(unsigned address);
void sh4_misaligned(unsigned bytes);

static __inline__ sh4_cell sh4_constant(int value) {
  sh4_cell cell;
  cell.i = value;
  return cell;
}

/* The SH4 raises an exception where a PC does not mind. */
static __inline__ void *sh4_memory(unsigned address, unsigned bytes) {
  if (address % bytes) sh4_misaligned(bytes);
  return (void *)address;
}

#ifdef __cplusplus
}
#endif
#endif
