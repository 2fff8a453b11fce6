/** The PVR kit: 32-bit x86, for the Dreamcast's pointer size and byte order, cut at KallistiOS. */
import type { Capability } from "../../capabilities/capabilities.ts";
import { CAPABILITIES } from "../../pvr/driver/capabilities.ts";
import type { Kit } from "../kit.ts";
import { PvrCapture } from "./capture.ts";
import { constantsHeader } from "./constants.ts";
import { fixedScreen } from "./fixed_screen.ts";

/** KallistiOS's other headers, each of which stands for the whole of kos.h here. */
const FORWARDED_HEADERS = [
  ...["arch", "args", "cache", "irq", "timer", "types"].map((name) => `arch/${name}.h`),
  ...[
    "flashrom",
    "fmath",
    "matrix3d",
    "sq",
    "vec3f",
    "vector",
    "video",
    "maple",
    "maple/controller",
    "fs_dcload",
  ].map((name) => `dc/${name}.h`),
  ...["cache", "cdefs", "dbglog", "fs", "init", "string", "thread", "timer"].map((name) => `kos/${name}.h`),
];

/** Raw calls go past a driver, GLdc itself has other uses for the direct buffer's enums, and C gives no diagnostics. */
const NOT_A_DRIVERS: readonly Capability[] = ["ta-calls", "direct-buffer", "limit-reports"];

/** The kit puts no picture into VRAM, so no driver could read one. */
const READ_BACK: readonly Capability[] = ["read-pixels", "copy-texture"];

/** What the PVR lacks. The reference makes up for it in software, which a driver need not pay for. */
const HARDWARE_LIMITS: readonly Capability[] = [
  "far-clip",
  "viewport-clip",
  "depth-range",
  "depth-clear",
  "mixed-projections",
  "small-textures",
  "oblong-mipmaps",
  "pixel-scissor",
  "blend-saturate",
  "opaque-draw-order",
  "texture-history",
  "fog-changes",
];

/** What a KallistiOS Makefile includes from $(KOS_BASE). Some recipes take it that the shell is bash. */
const MAKE_RULES = `SHELL = $(firstword $(wildcard /bin/bash) /bin/sh)
KOS_CC = $(KOS_BASE)/cc
KOS_CCPLUS = $(KOS_BASE)/c++
KOS_AR = $(KOS_BASE)/ar
KOS_RANLIB = $(KOS_BASE)/ranlib
export PATH := $(KOS_BASE):$(PATH)
KOS_MAKE = $(MAKE)
%.o: %.c
\t$(KOS_CC) -O2 -g $(KOS_CFLAGS) $(CFLAGS) -c $< -o $@
%.o: %.cpp
\t$(KOS_CCPLUS) -O2 -g $(KOS_CFLAGS) $(CXXFLAGS) -c $< -o $@
%.o: %.s
\t$(KOS_CC) -c $< -o $@
%.o: %.S
\t$(KOS_CC) $(KOS_CFLAGS) $(CFLAGS) -c $< -o $@
`;

/** KallistiOS's names for the tools, which a Makefile finds on the PATH. */
const WRAPPERS = { "kos-cc": "cc", "kos-c++": "c++", "kos-ar": "ar", "kos-ranlib": "ranlib" };

/** KallistiOS's CMake functions. They pack data into samples, so a library builds with empty ones. */
const DISC_FUNCTIONS = ["kos_add_romdisk", "kos_add_binary", "kos_bin2o"];

/** For GLdc, its forks, and any other OpenGL that sits on KallistiOS. */
export const pvrKit: Kit = {
  port: "pvr",
  triple: "i686-linux-gnu",
  emulator: "qemu-i386",
  elfMachine: 3,
  littleEndian: true,
  directory: new URL("./", import.meta.url),
  flags: [
    // The x87 would keep extra precision that the SH4 does not have.
    ...["-msse2", "-mfpmath=sse"],
    ...["-D_arch_dreamcast=1", "-D_arch_sub_pristine=1", "-D__DREAMCAST__=1"],
    ...["-include", "sh4.h"],
  ],
  droppedFlags: [
    "-m4*",
    "-ml",
    "-mfsca",
    "-mfsrra",
    "-matomic-model=*",
    "-mrelax",
    "-mdiv=*",
    "-mno-fs*",
    "-mpretend-cmove",
    "-mfused-madd",
    "-mieee",
    "-mno-ieee",
  ],
  translator: new URL("sh4/main.ts", import.meta.url),
  generatedFiles: () => ({
    ...Object.fromEntries(FORWARDED_HEADERS.map((name) => [`include/${name}`, "#include <kos.h>\n"])),
    "include/kos_constants.h": constantsHeader(),
    ...Object.fromEntries(
      Object.entries(WRAPPERS).map((
        [name, tool],
      ) => [name, `#!/bin/sh\nexec "$(dirname "$0")/${tool}" "$@"\n`]),
    ),
    "Makefile.rules": MAKE_RULES,
    "addons/Makefile.prefab": `${MAKE_RULES}linklib: $(OBJS)\n\t$(KOS_AR) rcs $(TARGET) $(OBJS)\nsubdirs:\n`,
    "cmake/kallistios.cmake": DISC_FUNCTIONS.map((name) => `function(${name})\nendfunction()\n`).join(""),
  }),
  cmake: ["set(PLATFORM_DREAMCAST TRUE)"],
  init: ["glKosInit"],
  swap: ["glKosSwapBuffers", "glutSwapBuffers"],
  showsFrame: "glKosSwapBuffers or pvr_scene_finish",
  capabilities: CAPABILITIES.filter((name) =>
    ![...NOT_A_DRIVERS, ...READ_BACK, ...HARDWARE_LIMITS].includes(name)
  ),
  correction: fixedScreen,
  capture: (size, driver) => new PvrCapture(size, driver),
};
