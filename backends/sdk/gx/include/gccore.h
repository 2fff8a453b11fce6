/* Stands in for libogc: the part of its interface that OpenGL drivers use. */
#pragma once
#include <stdio.h>
#include <ogc/gx.h>
#include <ogc_programs.h>
__BEGIN_DECLS

/* There is one view of memory here. */
#define MEM_PHYSICAL_TO_K0(address) ((void *)(address))
#define MEM_K0_TO_PHYSICAL MEM_PHYSICAL_TO_K0
#define MEM_K0_TO_K1 MEM_PHYSICAL_TO_K0
#define MEM_K1_TO_K0 MEM_PHYSICAL_TO_K0
#define MEM_VIRTUAL_TO_PHYSICAL(address) ((u32)(address))

/* The GPU model sees memory as it is. A flush only tells the kit what a real GPU would have seen. */
void DCFlushRange(const void *start, u32 bytes);
#define DCFlushRangeNoSync DCFlushRange
#define DCStoreRange DCFlushRange
#define DCStoreRangeNoSync DCFlushRange
#define DCInvalidateRange(start, bytes) ((void)(start), (void)(bytes))
#define ppcsync() ((void)0)
#define SYS_Report printf

__END_DECLS
