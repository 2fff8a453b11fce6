/** Loads OSMesa, Mesa's off-screen library. Nothing is loaded until a scene is played. */
import { InputError } from "../../common/input_error.ts";

/** Mesa's two software rasterizers. llvmpipe is the faster on large scenes, softpipe on tiny ones. */
export type Rasterizer = "llvmpipe" | "softpipe";

/** Names a library to load in place of the system's. */
const PATH_VARIABLE = "TRIPTYCH_OSMESA";

const SYSTEM_NAMES: Partial<Record<typeof Deno.build.os, string>> = {
  darwin: "libOSMesa.8.dylib",
  windows: "osmesa.dll",
};

const SYMBOLS = {
  OSMesaCreateContextExt: { parameters: ["u32", "i32", "i32", "i32", "pointer"], result: "pointer" },
  OSMesaMakeCurrent: { parameters: ["pointer", "buffer", "u32", "i32", "i32"], result: "u8" },
  OSMesaDestroyContext: { parameters: ["pointer"], result: "void" },
  OSMesaGetProcAddress: { parameters: ["buffer"], result: "pointer" },
} as const;

/** OSMesa's own functions. OpenGL's come from OSMesaGetProcAddress. */
export type OsMesa = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];

let loaded: OsMesa | undefined;

/**
 * The library, or an InputError that says what to install. Mesa reads its choice of rasterizer from the
 * environment once in a process, so `rasterizer` counts only the first time.
 */
export function loadOsMesa(rasterizer?: Rasterizer): OsMesa {
  if (loaded) return loaded;
  try {
    if (rasterizer) Deno.env.set("GALLIUM_DRIVER", rasterizer);
    const path = Deno.env.get(PATH_VARIABLE) ?? SYSTEM_NAMES[Deno.build.os] ?? "libOSMesa.so.8";
    return loaded = Deno.dlopen(path, SYMBOLS).symbols;
  } catch (error) {
    if (error instanceof Deno.errors.NotCapable) {
      throw new InputError("Mesa is a native library: run Deno with --allow-ffi and --allow-env");
    }
    const cause = (error as Error).message.split("\n")[0];
    throw new InputError(
      `this needs Mesa: install OSMesa (on Debian, apt install libosmesa6) or set ${PATH_VARIABLE} to it (${cause})`,
    );
  }
}
