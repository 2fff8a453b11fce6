/* What the runtime needs to know about the PowerPC. */
#define _GNU_SOURCE
#include <gctypes.h>
#include <sys/mman.h>
#include "runner.h"

enum { STACK_POINTER = 1, NEXT_INSTRUCTION = 32, LINK_REGISTER = 36 };

const uint8_t kit_faulting_byte = 0;
unsigned kit_program_counter(const ucontext_t *interrupted) { return interrupted->uc_mcontext.uc_regs->gregs[NEXT_INSTRUCTION]; }

/* glibc's maths uses newer forms of mffs, such as mffscrni, counting on an older processor to ignore their extra
   bits. qemu 7.2 refuses them, so the bits are taken out. */
int kit_mend_instruction(unsigned address) {
  enum { MFFS = 0xfc00048e, OPCODE = 0xfc0007fe, EXTRA_BITS = 0x001ff800, PAGE = 4096 };
  u32 *instruction = (u32 *)address;
  if ((*instruction & OPCODE) != MFFS || !(*instruction & EXTRA_BITS)) return 0;
  if (mprotect((void *)(address & -PAGE), PAGE, PROT_READ | PROT_WRITE | PROT_EXEC)) return 0;
  *instruction &= ~EXTRA_BITS;
  __builtin___clear_cache(instruction, instruction + 1);
  return 1;
}

/* Each frame starts with its caller's frame and a return address. A leaf keeps its own in the link register. */
void kit_walk_stack(const ucontext_t *interrupted, int (*visit)(uint32_t)) {
  const u32 *frame = __builtin_frame_address(0);
  if (interrupted) {
    const unsigned long *registers = interrupted->uc_mcontext.uc_regs->gregs;
    frame = (u32 *)registers[STACK_POINTER];
    visit(registers[LINK_REGISTER] - 4);
  }
  while ((frame = (u32 *)frame[0]) && visit(frame[1] - 4)) continue;
}

void kit_run_on_stack(void (*function)(void), void *top) {
  u32 *frame = (u32 *)top - 8;
  frame[0] = 0;
  __asm__ volatile("mr 1, %0; mtctr %1; bctrl" : : "r"(frame), "r"(function) : "memory");
  __builtin_unreachable();
}
