/**
 * The GX library: libogc's calls, written as FIFO bytes. Calls that reach the GPU take the `Gx` that
 * `GX_Init` returned; pointers are addresses in the console's RAM, which `Gx.store` fills.
 */
export { Gx, type GxColor, GxMisuse } from "./context.ts";
export * from "./copy.ts";
export * from "./draw.ts";
export * from "./init.ts";
export * from "./lighting.ts";
export * from "./pixel.ts";
export * from "./raster.ts";
export * from "./tev.ts";
export * from "./texture.ts";
export * from "./transform.ts";
export * from "./vertex.ts";
