/* What the runtime, the generated dispatch and a kit's C ask of each other. */
#pragma once
#include <stddef.h>
#include <stdint.h>
#include <ucontext.h>
#include "sdk_wire.h"

#define WORDS(bytes) (((bytes) + 3) / 4)

/* pipes.c */
void sdk_open_pipes(void);
/* Queues a record for the kit's Capture. */
void sdk_send(uint32_t kind, const void *payload, size_t bytes);
/* Sends the address and then the bytes there. Where there is no memory, it sends the address alone. */
void sdk_send_memory(uint32_t kind, const void *address, size_t bytes);
/* Sends a record and waits for the Capture's reply. Meanwhile the Capture may read and write memory. */
void sdk_ask(uint32_t kind, const void *payload, size_t bytes, void *reply);
void sdk_flush(void);
/* Waits for a message, and returns its length in bytes. */
size_t sdk_receive(uint32_t *buffer);
/* Set while a message or a record is half-way through a pipe. */
extern volatile int sdk_talking;
/* The number that the suite gave the running call. */
extern uint32_t sdk_call;

/* memory.c */
/* Zeroed memory at an address, or anywhere for 0. The reset between scenes leaves it alone. */
void *sdk_map(uintptr_t address, size_t bytes);
/* Zeroes the stack below the caller, so that a driver's uninitialised variables do not depend on earlier scenes. */
void sdk_clear_stack(size_t bytes);

/* faults.c */
void sdk_catch_faults(int seconds);
/* Gives the driver its whole time limit again. */
void sdk_restart_timer(void);
/* Ends the scene as a crash, or as a hang, with a reason. */
_Noreturn void sdk_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));
_Noreturn void sdk_hang(const char *reason);
/* Adds a note to the scene. */
void sdk_warn(const char *format, ...) __attribute__((format(printf, 1, 2)));
int sdk_can_read(const void *address, size_t bytes);

/* clock.c: a made-up clock, so that every run is the same. */
enum { FRAMES_A_SECOND = 60 };
uint64_t sdk_microseconds(void);
void sdk_sleep(uint64_t microseconds);
/* The kit calls it when a frame goes to the screen. */
void sdk_show_frame(void);
extern uint32_t sdk_frames_shown;
/* Whether the suite will look at the frame being drawn. */
extern uint32_t sdk_frame_matters;

/* trace.c */
void sdk_set_breakpoints(const uint32_t *addresses, size_t count);
int sdk_take_breakpoint(unsigned address);

/* snapshot.c */
void snapshot_take(void);
void snapshot_restore(void);

/* runner.c defines these for scenes, and programs/runtime/start.c for a whole program. */
void host_frame_shown(void);
void host_recover(void); /* after a crash or a hang has been reported; the process ends if it returns */

/* programs/runtime/start.c: what only a whole program has. The stick's axes grow to the right and up. */
extern struct controller { uint32_t buttons; int32_t x, y; } sdk_controller;
extern int sdk_screen_width, sdk_screen_height;
extern void (*sdk_on_next_frame)(void);
/* The buttons that are held in a library's own bits, given pairs of a BUTTON_ bit and the library's. */
uint32_t sdk_buttons_as(const uint32_t pairs[][2], size_t count);
void kit_create_context(void); /* for SDL, from the kit's programs/sdl_video.c */

/* Each kit defines these. */
void kit_setup(void);                  /* once, before the snapshot that every scene starts from */
void kit_begin(int width, int height); /* before the driver is initialised */
void kit_create_stencil(int bits);     /* after it, where the frame needs a stencil buffer */
void kit_returned(void);               /* after each call into the driver */
void kit_end(void);                    /* after the scene: clears whatever the kit mapped */
unsigned kit_program_counter(const ucontext_t *interrupted);
/* Visits an address in each calling function until `visit` returns 0. `interrupted` is null outside a signal. */
void kit_walk_stack(const ucontext_t *interrupted, int (*visit)(uint32_t address));
_Noreturn void kit_run_on_stack(void (*function)(void), void *top);
int kit_mend_instruction(unsigned address); /* rewrites one that the emulator refused, if it can */
extern const uint8_t kit_faulting_byte;     /* an instruction that starts with it raises a signal */

/* Generated: calls the driver's function with this index. */
uint32_t sdk_dispatch(uint32_t function, const uint32_t *arguments);
