/** The extension calls of GLdc, and the KallistiOS calls that reach the PVR without it. */
export const KOS_CALLS = {
  glDirectBufferReserve_INTERNAL_KOS: "int count, variable buffer, enum mode",
  glColorTableEXT: "enum target, enum internalformat, sizei width, enum format, enum type, void[] table",
  glColorSubTableEXT: "enum target, sizei start, sizei count, enum format, enum type, void[] data",
  glGetColorTableEXT: "enum target, enum format, enum type, void* table",
  glGetColorTableParameterivEXT: "enum target, enum pname, int* params",
  glGetColorTableParameterfvEXT: "enum target, enum pname, float* params",
  glCompressedTexImage2DARB:
    "enum target, int level, enum internalformat, sizei width, sizei height, int border, sizei imageSize, void[] data",
  glCompressedTexSubImage2DARB:
    "enum target, int level, int xoffset, int yoffset, sizei width, sizei height, enum format, sizei imageSize, void[] data",
  glDefragmentTextureMemory_KOS: "",

  // Parameters for the tile accelerator, bytes for an offset into VRAM, and a register by its offset.
  pvr_prim: "void[] data, sizei bytes",
  pvr_txr_load: "void[] data, uint address, sizei bytes",
  PVR_SET: "uint register, uint value",
} as const;
