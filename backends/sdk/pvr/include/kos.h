/* Stands in for KallistiOS: the part of its interface that OpenGL drivers use. */
#pragma once
#include <assert.h>
#include <inttypes.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <dc/matrix.h>
#include <dc/pvr.h>
#include <kos_programs.h>
__BEGIN_DECLS

/* The mode has the size of the scene being played, and cannot be changed. */
typedef struct { uint16_t width, height; } vid_mode_t;
extern vid_mode_t *vid_mode;
#define vid_set_mode(mode, pixels) ((void)0)
#define vid_border_color(r, g, b) ((void)0)
#define vid_check_cable() CT_VGA
#define flashrom_get_region() FLASHROM_REGION_US

/* The clock is made up, so that every run is the same. */
uint64_t sdk_microseconds(void);
#define timer_ns_gettime64() (sdk_microseconds() * 1000)
#define timer_us_gettime64() sdk_microseconds()
#define timer_ms_gettime64() (sdk_microseconds() / 1000)

/* The register that carries a function's float argument. */
#define KOS_FPARG(index) KOS_FPARG_##index
#define KOS_FPARG_0 "fr5"
#define KOS_FPARG_1 "fr4"
#define KOS_FPARG_2 "fr7"
#define KOS_FPARG_3 "fr6"
#define KOS_FPARG_4 "fr9"
#define KOS_FPARG_5 "fr8"
#define KOS_FPARG_6 "fr11"
#define KOS_FPARG_7 "fr10"

#define dbglog(level, ...) printf(__VA_ARGS__)
#define assert_msg(condition, message) assert((condition) && (message))
#define dcache_flush_range(start, bytes) ((void)0)
#define dcache_inval_range(start, bytes) ((void)0)
#define dcache_pref_block(address) ((void)0)

#define memcpy2 memcpy
#define memcpy4 memcpy
void *memset2(void *to, uint16_t value, size_t bytes);
void *memset4(void *to, uint32_t value, size_t bytes);

__END_DECLS
