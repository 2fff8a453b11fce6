/** The PGL and Presentation Manager calls that a scene can make. docs/pgl.md describes those that need it. */

/** The 18 functions of the PGL specification, in its order. */
export const PGL_FUNCTIONS = {
  pglChooseConfig: "handle hab, int[] attriblist -> handle",
  pglQueryConfigs: "handle hab -> handle",
  pglCreateContext: "handle hab, handle config, handle shareList, boolean isDirect -> handle",
  pglMakeCurrent: "handle hab, handle hgc, handle hwnd -> boolean",
  pglDestroyContext: "handle hab, handle hgc -> boolean",
  pglCopyContext: "handle hab, handle source, handle destination, bitfield mask -> boolean",
  pglIsIndirect: "handle hab, handle hgc -> int",
  pglGetCurrentContext: "handle hab -> handle",
  pglGetCurrentWindow: "handle hab -> handle",
  pglWaitGL: "handle hab -> handle",
  pglWaitPM: "handle hab",
  pglSwapBuffers: "handle hab, handle hwnd",
  pglUsePMBitmapFont: "handle hab, handle font, int first, int count, list listbase -> boolean",
  pglUsePMOutlineFont: "handle hab, handle font, int first, int count, list listbase -> boolean",
  pglQueryCapability: "handle hab -> int",
  pglQueryVersion: "handle hab, int* major, int* minor",
  pglGrabFrontBitmap: "handle hab, handle* hps, handle* hbitmap -> boolean",
  pglReleaseFrontBitmap: "handle hab -> boolean",
} as const;

/** Presentation Manager, cut down to the arguments that matter to PGL. */
export const PM_FUNCTIONS = {
  WinInitialize: "bitfield options -> handle",
  WinTerminate: "handle hab -> boolean",
  WinCreateWindow: "handle hab, bitfield classStyle, int width, int height -> handle",
  WinDestroyWindow: "handle hwnd -> boolean",
  WinSetWindowPos: "handle hwnd, int width, int height -> boolean",
  /** Writes left, bottom, right and top. */
  WinQueryWindowRect: "handle hwnd, int* rectangle -> boolean",
  WinSubclassWindow: "handle hwnd -> boolean",
  WinGetPS: "handle hwnd -> handle",
  GpiSetColor: "handle hps, int color -> boolean",
  GpiBox: "handle hps, int x0, int y0, int x1, int y1 -> boolean",
  GpiCharStringAt: "handle hps, int x, int y, string text -> boolean",
  GpiQueryPel: "handle hps, int x, int y -> int",
  /** Writes the width and the height. */
  GpiQueryBitmapParameters: "handle hbitmap, int* size -> boolean",
  GpiCreateLogFont: "handle hps, string face -> handle",
} as const;

/** What a C program would do with pointers or in its window procedure, and the set-up of its machine. */
export const HOST_FUNCTIONS = {
  hostConfigAt: "handle configs, int index -> handle",
  hostConfigFields: "handle config, int* fields",
  hostMessageCount: "handle hwnd, enum message -> int",
  hostSetConfigs: "sizei count, int[] fields",
  hostSetDirect: "boolean available",
} as const;

/** All three tables. */
export const PGL_CALLS = { ...PGL_FUNCTIONS, ...PM_FUNCTIONS, ...HOST_FUNCTIONS } as const;
