/* SH4 idioms, each printing a result that is easy to work out by hand. */
#include <stdio.h>
#include <string.h>

int twice(int value) __asm__("doubled");
int twice(int value) { return 2 * value; }

static inline void never_called(void) { __asm__ volatile("ldtlb"); }

static void copy_bytes(char *to, const char *from, unsigned count) {
  int scratch;
  __asm__ volatile(".align 2\n"
                   "0: dt %[count]\n\t"
                   "mov.b @%[from]+, %[scratch]\n\t"
                   "bf.s 0b\n\t"
                   " mov.b %[scratch], @(%[gap], %[from]) ! runs before the branch\n"
                   : [from] "+&r"((unsigned)from), [scratch] "=&r"(scratch), [count] "+&r"(count)
                   : [gap] "z"(to - from - 1)
                   : "t", "memory");
}

static void copy_pairs(void *to, const void *from) {
  double scratch;
  __asm__ volatile("fschg; fmov @%0+, %2; fmov %2, @%1; add #8, %1; fmov @%0, %2; fmov %2, @%1; fschg"
                   : "+r"(from), "+r"(to), "=&d"(scratch) : : "memory");
}

static float dot(void) {
  register float a __asm__("fr0") = 1, b __asm__("fr1") = 2, c __asm__("fr2") = 3, d __asm__("fr3") = 4;
  __asm__("fipr fv0, fv0" : "=f"(d) : "f"(a), "f"(b), "f"(c), "0"(d));
  return d;
}

/* Its names are those that dot() pinned, and here they are in no register. */
static float multiply_add(float a, float b, float c) {
  __asm__("fmac fr0, %[a], %[c]" : [c] "+f"(c) : [a] "f"(a), "w"(b));
  return c;
}

/* The pair size and the banks outlast a statement. An operand in memory may be used, or only be a hint. */
struct opaque;
static float through_the_back_bank(const struct opaque *pair) {
  float second;
  __asm__ volatile("fschg");
  __asm__ volatile(R"(
      fmov @%[pair]+, xd2  /* both floats */
  )" : [pair] "+r"(pair) : "m"(*(const float *)pair));
  __asm__ volatile("fschg");
  __asm__ volatile("frchg; fmov.s fr3, %0; frchg" : "=m"(second));
  return second;
}

/* From functions.S. */
float sum_of(const float *values, int count);
int shifted(int value, int places);

void glFinish(void) {
  static const float values[4] __attribute__((aligned(8))) = {1.5, 2.25, 4, 8};
  for (int i = 0; i < 20; i++) sum_of(values, 1);
  printf("%g %g %d %d", through_the_back_bank((const void *)values), sum_of(values, 3), shifted(3, 4), shifted(64, -5));
  through_the_back_bank((const void *)(values + 1));
}

void start(void) {}

void glFlush(void) {
  char text[24] = "", pairs[24] = "";
  float root = 16, least = 5;
  register float sine __asm__("fr2"), cosine __asm__("fr3");
  copy_bytes(text, "asm(\"nop\") and more", 10);
  copy_pairs(pairs, "0123456789abcdefXX");
  if (root) __asm__("nop");
  __asm__("fsrra %0" : "+f"(root));
  __asm__("fcmp/gt %1, %0; bf 1f; fmov %1, %0; 1:" : "+f"(least) : "f"(root) : "t");
  __asm__("lds %2, fpul; fsca fpul, dr2" : "=f"(sine), "=f"(cosine) : "r"(0x8000) : "fpul");
  printf("%s %s %g %g %g %g %g %d line %d", text, pairs, root, least, cosine, dot(), multiply_add(3, 5, 7), twice(4), __builtin_LINE());
}
