/** The extension enumerants of GLdc, without their `GL_` prefix. */
export const KOS = {
  DIRECT_BUFFER_KOS: 0xef01,
  DIRECT_BUFFER_ADDRESS: 0xef02,
  SHARED_TEXTURE_PALETTE_EXT: 0x81fb,
} as const;
