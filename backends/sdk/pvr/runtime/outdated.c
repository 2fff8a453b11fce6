/* Objects from the first version of the kit call these names, with data that is laid out otherwise now. */
#include "runner.h"

static void refuse(void) { sdk_fail("it was compiled with another version of the PVR kit: compile it again"); }

void sh4_ftrv(void) __attribute__((alias("refuse")));
void pvr_poly_compile(void) __attribute__((alias("refuse")));
