/* A made-up clock that starts at 0 and follows the frames, so that every run is the same. */
#include "runner.h"

enum { SECOND = 1000000, FREE_READINGS = 100, READING_MICROSECONDS = 1000, LONGEST_FRAME_SECONDS = 600 };

uint32_t sdk_frames_shown, sdk_frame_matters = 1;
static uint64_t now, frame_start;
static uint32_t readings;

void sdk_sleep(uint64_t microseconds) {
  now += microseconds;
  if (now - frame_start > (uint64_t)LONGEST_FRAME_SECONDS * SECOND) sdk_hang("waited ten minutes by its own clock");
}

/* A loop that waits for the time to pass has to end. A few readings must not move the picture. */
uint64_t sdk_microseconds(void) {
  if (++readings > FREE_READINGS) sdk_sleep(READING_MICROSECONDS);
  return now;
}

/* A frame is shown at the next vertical blank. */
void sdk_show_frame(void) {
  const uint64_t blank = now * FRAMES_A_SECOND / SECOND + 1;
  frame_start = now = (blank * SECOND + FRAMES_A_SECOND - 1) / FRAMES_A_SECOND;
  readings = 0;
  sdk_frames_shown++;
  host_frame_shown();
}
