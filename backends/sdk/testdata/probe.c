/* Not a driver: OpenGL's names on functions that show what the runner does. It builds with either kit. */
#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int global = 7;
static __thread int per_thread;
static const char *vertices;
static int vertex_stride;
static const unsigned char *colors;
static unsigned *hits;
static double numbers[4];
static unsigned reserved[8];

void start(void) {}

/* Everything that could leak from one scene to the next, changed as it is read. */
void glGetIntegerv(unsigned name, int *out) {
  int *block = malloc(1 << 20);
  out[0] = global++, out[1] = per_thread++, out[2] = block[1000]++, out[3] = (int)block, out[4] = rand();
  volatile int *small = malloc(16);
  free((void *)small);
  out[5] = small[1];
}

void glVertexPointer(int size, unsigned type, int stride, const void *pointer) { vertices = pointer, vertex_stride = stride; }
void glColorPointer(int size, unsigned type, int stride, const void *pointer) { colors = pointer; }

/* The second vertex's x, and the first colour's red and alpha. */
void glGetFloatv(unsigned name, float *out) {
  memcpy(out, vertices + vertex_stride, sizeof *out);
  out[1] = colors[0], out[2] = colors[3];
}

void glMapGrid1d(int count, double from, double to) { numbers[0] = count, numbers[1] = from, numbers[2] = to; }
void glRotated(double a, double x, double y, double z) { numbers[0] = sin(a), numbers[1] = tan(x), numbers[2] = atan2(y, z); }
void glIndexs(short index) { numbers[3] = index; }
void glGetDoublev(unsigned name, double *out) { memcpy(out, numbers, sizeof numbers); }
const char *glGetString(unsigned name) { return "a probe"; }

void glGenTextures(int count, unsigned *names) { while (count--) names[count] = 100 + count; }
unsigned char glIsTexture(unsigned name) { return name == 101; }

void glSelectBuffer(int size, unsigned *buffer) { hits = buffer; }
int glRenderMode(unsigned mode) { return hits[0] = 0x01020304, -1; }

void glDirectBufferReserve_INTERNAL_KOS(int count, void **buffer, unsigned mode) { *buffer = reserved; }
unsigned glGetError(void) { return ((unsigned char *)reserved)[5]; }

/* One buffer object, under the extension's names. A draw keeps the number that its first vertex starts with. */
static char stored[64];
void glBindBufferARB(unsigned target, unsigned name) {}
void glBufferDataARB(unsigned target, int size, const void *data, unsigned usage) { memcpy(stored, data, size); }
void glGetBufferSubDataARB(unsigned target, int offset, int size, void *out) { memcpy(out, stored + offset, size); }
void *glMapBufferARB(unsigned target, unsigned access) { return stored; }
unsigned char glUnmapBufferARB(unsigned target) { return 1; }
void glEnableClientState(unsigned array) {}
void glGetPointerv(unsigned name, const void **out) { *out = vertices; }
void glDrawArrays(unsigned mode, int first, int count) { numbers[0] = *(float *)(stored + (size_t)vertices); }

/* Reads far past a null pointer, as a driver does with an array that was never set. */
unsigned char glIsEnabled(unsigned offset) { return *(volatile char *)offset; }

void glPassThrough(float token) { printf("token %g\n", token); }
void glFlush(void) { *(volatile int *)8 = 1; }
void glFinish(void) { for (;;) continue; }
void glEndList(void) { assert(global < 0); }
void glLoadName(unsigned bytes) { memset((void *)(size_t)global, 0, bytes), global++; }
void glPushName(unsigned bytes) { for (volatile char *at = (char *)&global;; at++) *at = 0x55; }
void glPopName(void) { exit(3); }
