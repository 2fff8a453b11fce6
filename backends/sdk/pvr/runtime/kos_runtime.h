/* What the PVR kit's own files ask of each other. */
#pragma once
#include <stddef.h>

void kos_send_to_ta(const void *data, size_t bytes);
/* Sends the registers, and the pages of VRAM that have been touched. */
void kos_send_memory(void);
/* Frees all texture memory. The pool starts this far into VRAM. */
void kos_start_texture_pool(size_t offset);
