/* gluBuild2DMipmaps, with a box filter. */
#include <stdlib.h>
#include "runner.h"

enum { UNSIGNED_BYTE = 0x1401, UNPACK_ALIGNMENT = 0xcf5, LARGEST_SIDE = 1024 };
enum { ALPHA = 0x1906, RGB, RGBA, LUMINANCE, LUMINANCE_ALPHA, BGR = 0x80e0, BGRA };

void glTexImage2D(unsigned target, int level, int internal_format, int width, int height, int border, unsigned format, unsigned type, const void *);
void glGetIntegerv(unsigned name, int *value);
void glPixelStorei(unsigned name, int value);

struct image { uint8_t *bytes; int width, height, channels, row_bytes; };

static int channels_of(unsigned format) {
  return format == RGBA || format == BGRA ? 4 : format == RGB || format == BGR ? 3 : format == LUMINANCE_ALPHA ? 2 : 1;
}

static int nearest_power_of_two(int side) {
  int power = 1;
  while (power < LARGEST_SIDE && 2 * side >= 3 * power) power *= 2;
  return power;
}

/* The mean of the source's pixels that a pixel of an image of another size covers. */
static uint8_t mean(struct image from, struct image to, int x, int y, int channel) {
  const int left = x * from.width / to.width, right = ((x + 1) * from.width - 1) / to.width;
  const int top = y * from.height / to.height, bottom = ((y + 1) * from.height - 1) / to.height;
  const int count = (right - left + 1) * (bottom - top + 1);
  int sum = count / 2;
  for (int row = top; row <= bottom; row++) {
    for (int column = left; column <= right; column++) sum += from.bytes[row * from.row_bytes + column * from.channels + channel];
  }
  return sum / count;
}

static struct image resized(struct image from, int width, int height) {
  const struct image to = {malloc(width * height * from.channels), width, height, from.channels, width * from.channels};
  for (int i = 0; i < height * to.row_bytes; i++) {
    to.bytes[i] = mean(from, to, i % to.row_bytes / to.channels, i / to.row_bytes, i % to.channels);
  }
  return to;
}

int gluBuild2DMipmaps(unsigned target, int internal_format, int width, int height, unsigned format, unsigned type, void *pixels) {
  if (type != UNSIGNED_BYTE || width < 1 || height < 1) sdk_fail("the kit's gluBuild2DMipmaps takes only images of GL_UNSIGNED_BYTE");
  int alignment = 4;
  glGetIntegerv(UNPACK_ALIGNMENT, &alignment);
  const int channels = channels_of(format), row_bytes = (width * channels + alignment - 1) & -alignment;
  struct image image = {pixels, width, height, channels, row_bytes};
  image = resized(image, nearest_power_of_two(width), nearest_power_of_two(height));
  glPixelStorei(UNPACK_ALIGNMENT, 1);
  for (int level = 0;; level++) {
    glTexImage2D(target, level, internal_format, image.width, image.height, 0, format, type, image.bytes);
    if (image.width * image.height == 1) break;
    const struct image half = resized(image, (image.width + 1) / 2, (image.height + 1) / 2);
    free(image.bytes);
    image = half;
  }
  free(image.bytes);
  glPixelStorei(UNPACK_ALIGNMENT, alignment);
  return 0;
}
