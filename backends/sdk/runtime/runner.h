/* What the runner, the generated dispatch and a kit's C ask of each other. */
#pragma once
#include <stddef.h>
#include <stdint.h>
#include <ucontext.h>
#include "sdk_wire.h"

/* Queues a record for the kit's Capture. */
void sdk_send(uint32_t kind, const void *payload, size_t bytes);
/* Sends a record and waits for the Capture's reply. Meanwhile the Capture may read and write memory. */
void sdk_ask(uint32_t kind, const void *payload, size_t bytes, void *reply);
/* Ends the case as a crash, with a reason. */
_Noreturn void sdk_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Zeroed memory at an address, or anywhere for 0. The reset between scenes leaves it alone. */
void *sdk_map(uintptr_t address, size_t bytes);

/* Each kit defines these. */
void kit_setup(void);                  /* once, before the snapshot that every scene starts from */
void kit_begin(int width, int height); /* before the driver is initialised */
void kit_returned(void);               /* after each call into the driver */
void kit_end(void);                    /* after the scene: clears whatever the kit mapped */
unsigned kit_program_counter(const ucontext_t *interrupted);
int kit_mend_instruction(unsigned address); /* rewrites one that the emulator refused, if it can */

/* Generated: calls the driver's function with this index. */
uint32_t sdk_dispatch(uint32_t function, const uint32_t *arguments);

/* snapshot.c */
void snapshot_take(void);
void snapshot_restore(void);
