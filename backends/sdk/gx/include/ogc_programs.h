/* What a whole program asks of libogc: the video mode, time, the controller and the card. */
#pragma once
#include <gctypes.h>
#include <sys/cdefs.h>
__BEGIN_DECLS

/* There is one mode, of the frame's size. GX_CopyDisp ends a frame, and the display itself is not modelled. */
typedef struct _gx_rmodeobj {
  u32 viTVMode;
  u16 fbWidth, efbHeight, xfbHeight, viXOrigin, viYOrigin, viWidth, viHeight;
  u32 xfbMode;
  u8 field_rendering, aa, sample_pattern[12][2], vfilter[7];
} GXRModeObj;
enum { VI_INTERLACE, VI_NON_INTERLACE, VI_PROGRESSIVE, VI_DISPLAY_PIX_SZ = 2, COLOR_BLACK = 0x00800080 };
GXRModeObj *VIDEO_GetPreferredMode(GXRModeObj *copy);
void *SYS_AllocateFramebuffer(const GXRModeObj *mode);
void VIDEO_WaitVSync(void);
static inline void VIDEO_Init(void) {}
static inline void VIDEO_Configure(const GXRModeObj *mode) {}
static inline void VIDEO_SetNextFramebuffer(void *display) {}
static inline void VIDEO_ClearFrameBuffer(const GXRModeObj *mode, void *display, u32 color) {}
static inline void VIDEO_SetBlack(bool black) {}
static inline void VIDEO_Flush(void) {}
static inline bool SYS_MainLoop(void) { return true; }

/* The Wii's time base, in ticks a millisecond. */
#define TB_TIMER_CLOCK 60750
u64 gettime(void);
#define diff_ticks(start, end) ((u64)(end) - (u64)(start))
#define ticks_to_microsecs(ticks) ((u64)(ticks) * 1000 / TB_TIMER_CLOCK)
#define ticks_to_millisecs(ticks) ((u64)(ticks) / TB_TIMER_CLOCK)
#define ticks_to_secs(ticks) (ticks_to_millisecs(ticks) / 1000)

/* The program's folder of files is there from the start. */
static inline bool fatInitDefault(void) { return true; }

/* The scripted controller is the first GameCube pad, and also the first Wii remote. */
enum {
  PAD_BUTTON_LEFT = 1, PAD_BUTTON_RIGHT = 2, PAD_BUTTON_DOWN = 4, PAD_BUTTON_UP = 8, PAD_TRIGGER_Z = 0x10,
  PAD_TRIGGER_R = 0x20, PAD_TRIGGER_L = 0x40, PAD_BUTTON_A = 0x100, PAD_BUTTON_B = 0x200, PAD_BUTTON_X = 0x400,
  PAD_BUTTON_Y = 0x800, PAD_BUTTON_START = 0x1000, PAD_CHAN0 = 0
};
enum {
  WPAD_BUTTON_2 = 1, WPAD_BUTTON_1 = 2, WPAD_BUTTON_B = 4, WPAD_BUTTON_A = 8, WPAD_BUTTON_MINUS = 0x10,
  WPAD_BUTTON_HOME = 0x80, WPAD_BUTTON_LEFT = 0x100, WPAD_BUTTON_RIGHT = 0x200, WPAD_BUTTON_DOWN = 0x400,
  WPAD_BUTTON_UP = 0x800, WPAD_BUTTON_PLUS = 0x1000, WPAD_CHAN_0 = 0
};
static inline u32 PAD_Init(void) { return 1; }
u32 PAD_ScanPads(void);
u16 PAD_ButtonsHeld(int pad), PAD_ButtonsDown(int pad), PAD_ButtonsUp(int pad);
s8 PAD_StickX(int pad), PAD_StickY(int pad);
static inline s32 WPAD_Init(void) { return 0; }
s32 WPAD_ScanPads(void);
u32 WPAD_ButtonsHeld(int remote), WPAD_ButtonsDown(int remote), WPAD_ButtonsUp(int remote);

__END_DECLS
