/** The GX kit: 32-bit big-endian PowerPC, as the consoles are, cut at libogc's GX calls. */
import { CAPABILITIES } from "../../gx/driver/profile.ts";
import type { Kit } from "../kit.ts";
import { GxCapture } from "./capture.ts";
import { gxHeader } from "./header.ts";

/** libogc's other headers, each of which stands for the whole of gccore.h here. */
const FORWARDED_HEADERS = [
  ...["ogcsys.h", "fat.h", "wiiuse/wpad.h"],
  ...["cache", "lwp_watchdog", "machine/processor", "pad", "system", "video"].map((name) => `ogc/${name}.h`),
];

/** For OpenGX, its forks, and any other OpenGL that sits on libogc. */
export const gxKit: Kit = {
  port: "gx",
  triple: "powerpc-linux-gnu",
  emulator: "qemu-ppc",
  elfMachine: 20,
  littleEndian: false,
  directory: new URL("./", import.meta.url),
  // Without the last, a static link may put code among the data, which is slow under qemu.
  flags: ["-DGEKKO", "-DHW_RVL", "-D__wii__", "-Wl,--secure-plt"],
  droppedFlags: ["-mrvl", "-mogc", "-meabi", "-msdata*"],
  generatedFiles: () => ({
    ...Object.fromEntries(FORWARDED_HEADERS.map((name) => [`include/${name}`, "#include <gccore.h>\n"])),
    "include/gx_generated.h": gxHeader(),
  }),
  cmake: [],
  init: ["ogx_initialize", "InitializeGLdata"],
  swap: ["ogx_prepare_swap_buffers"],
  showsFrame: "SDL_GL_SwapWindow or GX_CopyDisp",
  // Raw calls go past a driver.
  capabilities: CAPABILITIES.filter((name) => name !== "gx-calls"),
  // OpenGX leaves the video mode to the program, and learns the frame's size from the first viewport.
  prologue: ([width, height]) => [["glViewport", 0, 0, width, height]],
  capture: (size, driver, traced) => new GxCapture(size, driver, traced),
};
