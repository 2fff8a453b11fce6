/* The fog table, with the curves that KallistiOS gives it. They are not all OpenGL's, and drivers inherit that. */
#include <kos.h>

enum { ENTRIES = 128, EXPONENTIAL_FAR = 260 };

/* Scales the tables that are made after the colour is set. */
static float opacity;

void pvr_fog_table_color(float a, float r, float g, float b) {
  PVR_SET(PVR_FOG_TABLE_COLOR, PVR_PACK_COLOR(a, r, g, b));
  opacity = a;
}

void pvr_fog_far_depth(float depth) {
  int exponent;
  int mantissa = frexpf(fabsf(depth), &exponent) * 256;
  PVR_SET(PVR_FOG_DENSITY, mantissa << 8 | (uint8_t)(exponent - 1));
}

static uint32_t level(float amount) { return opacity * 255 * fminf(fmaxf(amount, 0), 1); }

void pvr_fog_table_custom(float amounts[ENTRIES + 1]) {
  for (int i = 0; i < ENTRIES; i++) PVR_SET(PVR_FOG_TABLE_BASE + 4 * i, level(amounts[i]) << 8 | level(amounts[i + 1]));
}

/* The depth at which an entry starts, as a part of the far depth. */
static float depth_of(int entry) { return ldexpf(16.0f / (16 + entry % 16), -(entry / 16)); }

static void exponential(float density, int power) {
  float amounts[ENTRIES + 1];
  for (int i = 0; i <= ENTRIES; i++) amounts[i] = 1 - expf(-powf(fabsf(density) * EXPONENTIAL_FAR * depth_of(i), power));
  pvr_fog_far_depth(EXPONENTIAL_FAR);
  pvr_fog_table_custom(amounts);
}

void pvr_fog_table_exp(float density) { exponential(density, 1); }
void pvr_fog_table_exp2(float density) { exponential(density, 2); }

/* The start does not move the ramp: it clears that share of the entries, and the rest step through it faster. */
void pvr_fog_table_linear(float start, float end) {
  if (!(fabsf(start) < fabsf(end))) return;
  int fogged = ENTRIES - (int)(fabsf(start / end) * ENTRIES);
  float amounts[ENTRIES + 1] = {1};
  for (int i = 0; i < fogged; i++) amounts[i + 1] = depth_of(i * (ENTRIES / fogged) + 1);
  pvr_fog_far_depth(end);
  pvr_fog_table_custom(amounts);
}
