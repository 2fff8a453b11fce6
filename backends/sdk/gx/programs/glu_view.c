/* GLU's matrices. They are weak, since a driver may have some of its own. */
#include <math.h>
#include <ogc/gu.h>

#define WEAK __attribute__((weak))

void glMultMatrixf(const float columns[16]);

WEAK void gluPerspective(double degrees, double aspect, double near, double far) {
  const double focal = 1 / tan(degrees * M_PI / 360), depth = near - far;
  glMultMatrixf((float[16]){[0] = focal / aspect, [5] = focal, [10] = (far + near) / depth, -1, [14] = 2 * far * near / depth});
}

WEAK void gluOrtho2D(double left, double right, double bottom, double top) {
  const double width = right - left, height = top - bottom;
  glMultMatrixf((float[16]){[0] = 2 / width, [5] = 2 / height, [10] = -1, 0, -(right + left) / width, -(top + bottom) / height, 0, 1});
}

WEAK void gluLookAt(double eye_x, double eye_y, double eye_z, double x, double y, double z, double up_x, double up_y, double up_z) {
  Mtx rows;
  float columns[16] = {[15] = 1};
  guLookAt(rows, &(guVector){eye_x, eye_y, eye_z}, &(guVector){up_x, up_y, up_z}, &(guVector){x, y, z});
  for (int i = 0; i < 12; i++) columns[4 * (i % 4) + i / 4] = rows[i / 4][i % 4];
  glMultMatrixf(columns);
}

WEAK void gluPickMatrix(double x, double y, double width, double height, int view[4]) {
  if (width <= 0 || height <= 0) return;
  const double across = (view[2] - 2 * (x - view[0])) / width, up = (view[3] - 2 * (y - view[1])) / height;
  glMultMatrixf((float[16]){[0] = view[2] / width, [5] = view[3] / height, [10] = 1, 0, across, up, 0, 1});
}

WEAK const char *gluErrorString(unsigned error) {
  static const char *const from_0x500[] = {"invalid enum", "invalid value", "invalid operation", "stack overflow", "stack underflow", "out of memory"};
  return !error ? "no error" : error - 0x500 < 6 ? from_0x500[error - 0x500] : NULL;
}
