/** The extension calls of GLdc, and the KallistiOS calls that reach the PVR without it. */
export const KOS_CALLS = {
  glDirectBufferReserve_INTERNAL_KOS: "int count, variable buffer, enum mode",
  glColorTableEXT: "enum target, enum internalformat, sizei width, enum format, enum type, void[] table",
  glColorSubTableEXT: "enum target, sizei start, sizei count, enum format, enum type, void[] data",
  glGenerateMipmapEXT: "enum target",

  // Parameters for the tile accelerator, bytes for an offset into VRAM, and a register by its offset.
  pvr_prim: "void[] data, sizei bytes",
  pvr_txr_load: "void[] data, uint address, sizei bytes",
  PVR_SET: "uint register, uint value",
} as const;
