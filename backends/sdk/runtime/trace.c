/* Breakpoints that fire once, to learn which functions a scene enters. A process that has had them is not used again. */
#include <sys/mman.h>
#include "runner.h"

enum { PAGE_BYTES = 4096 };

static struct breakpoint { uint8_t *at, original; } *breakpoints;
static size_t breakpoint_count;

void sdk_set_breakpoints(const uint32_t *addresses, size_t count) {
  breakpoints = sdk_map(0, (count + 1) * sizeof *breakpoints);
  for (size_t i = 0; i < count; i++) {
    uint8_t *at = (uint8_t *)addresses[i];
    if (mprotect((void *)(addresses[i] & -PAGE_BYTES), PAGE_BYTES, PROT_READ | PROT_WRITE | PROT_EXEC)) continue;
    breakpoints[breakpoint_count++] = (struct breakpoint){at, *at};
    *at = kit_faulting_byte;
    __builtin___clear_cache(at, at + 1);
  }
}

int sdk_take_breakpoint(unsigned address) {
  for (struct breakpoint *each = breakpoints; each < breakpoints + breakpoint_count; each++) {
    if (each->at != (uint8_t *)address) continue;
    *each->at = each->original;
    __builtin___clear_cache(each->at, each->at + 1);
    *each = breakpoints[--breakpoint_count];
    sdk_send(RECORD_ENTERED, &address, sizeof address);
    return 1;
  }
  return 0;
}
