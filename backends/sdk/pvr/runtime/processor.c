/* What the runtime needs to know about the x86. */
#define _GNU_SOURCE
#include <unwind.h>
#include "runner.h"

const uint8_t kit_faulting_byte = 0xf4; /* hlt */

unsigned kit_program_counter(const ucontext_t *interrupted) { return interrupted->uc_mcontext.gregs[REG_EIP]; }
int kit_mend_instruction(unsigned address) { return 0; }

static _Unwind_Reason_Code visit_frame(struct _Unwind_Context *frame, void *visit) {
  int was_interrupted;
  const uint32_t address = _Unwind_GetIPInfo(frame, &was_interrupted);
  /* A return address lies past its call, and may belong to the next line. */
  return ((int (*)(uint32_t))visit)(address - !was_interrupted) ? _URC_NO_REASON : _URC_END_OF_STACK;
}

void kit_walk_stack(const ucontext_t *interrupted, int (*visit)(uint32_t)) { _Unwind_Backtrace(visit_frame, visit); }

/* A return address of 0 ends the unwinder's walk. */
void kit_run_on_stack(void (*function)(void), void *top) {
  __asm__ volatile("mov %0, %%esp; push $0; jmp *%1" : : "r"((char *)top - 32), "r"(function) : "memory");
  __builtin_unreachable();
}
