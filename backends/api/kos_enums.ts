/** GLdc has this many shared palettes, whose targets have consecutive values. */
export const SHARED_PALETTE_COUNT = 64;

const FIRST_SHARED_PALETTE = 0xeefc;

const SHARED_PALETTES: Readonly<Record<`SHARED_TEXTURE_PALETTE_${number}_KOS`, number>> = Object.fromEntries(
  Array.from(
    { length: SHARED_PALETTE_COUNT },
    (_, n) => [`SHARED_TEXTURE_PALETTE_${n}_KOS`, FIRST_SHARED_PALETTE + n],
  ),
);

const NAMED = {
  // The article's direct buffer. Later GLdc gave these two values to shared palettes 5 and 6.
  DIRECT_BUFFER_KOS: 0xef01,
  DIRECT_BUFFER_ADDRESS: 0xef02,

  // Colour tables.
  SHARED_TEXTURE_BANK_KOS: 0xef3c,
  COLOR_TABLE_FORMAT_EXT: 0x80d8,
  COLOR_TABLE_WIDTH_EXT: 0x80d9,
  COLOR_TABLE_RED_SIZE_EXT: 0x80da,
  COLOR_TABLE_GREEN_SIZE_EXT: 0x80db,
  COLOR_TABLE_BLUE_SIZE_EXT: 0x80dc,
  COLOR_TABLE_ALPHA_SIZE_EXT: 0x80dd,
  COLOR_TABLE_LUMINANCE_SIZE_EXT: 0x80de,
  COLOR_TABLE_INTENSITY_SIZE_EXT: 0x80df,
  SHARED_TEXTURE_PALETTE_EXT: 0x81fb,

  // Pixel types for images that are twiddled already.
  UNSIGNED_SHORT_5_6_5_TWID_KOS: 0xeee0,
  UNSIGNED_SHORT_1_5_5_5_REV_TWID_KOS: 0xeee2,
  UNSIGNED_SHORT_4_4_4_4_REV_TWID_KOS: 0xeee3,

  // Internal formats that name the PVR's own, and the switch and the query that go with them.
  RGB565_KOS: 0xef40,
  ARGB4444_KOS: 0xef41,
  ARGB1555_KOS: 0xef42,
  RGB565_TWID_KOS: 0xef43,
  ARGB4444_TWID_KOS: 0xef44,
  ARGB1555_TWID_KOS: 0xef45,
  COLOR_INDEX8_TWID_KOS: 0xef46,
  COLOR_INDEX4_TWID_KOS: 0xef47,
  RGB_TWID_KOS: 0xef48,
  RGBA_TWID_KOS: 0xef49,
  TEXTURE_INTERNAL_FORMAT_KOS: 0xef50,
  TEXTURE_TWIDDLE_KOS: 0xef51,

  // Compressed formats: vector quantization, and a palette followed by indices.
  COMPRESSED_RGB_565_VQ_KOS: 0xeee4,
  COMPRESSED_ARGB_1555_VQ_KOS: 0xeee6,
  COMPRESSED_ARGB_4444_VQ_KOS: 0xeee7,
  COMPRESSED_RGB_565_VQ_TWID_KOS: 0xeee8,
  COMPRESSED_ARGB_1555_VQ_TWID_KOS: 0xeeea,
  COMPRESSED_ARGB_4444_VQ_TWID_KOS: 0xeeeb,
  COMPRESSED_RGB_565_VQ_MIPMAP_KOS: 0xeeec,
  COMPRESSED_ARGB_1555_VQ_MIPMAP_KOS: 0xeeed,
  COMPRESSED_ARGB_4444_VQ_MIPMAP_KOS: 0xeeee,
  COMPRESSED_RGB_565_VQ_MIPMAP_TWID_KOS: 0xeeef,
  COMPRESSED_ARGB_1555_VQ_MIPMAP_TWID_KOS: 0xeef0,
  COMPRESSED_ARGB_4444_VQ_MIPMAP_TWID_KOS: 0xeef1,
  NUM_COMPRESSED_TEXTURE_FORMATS: 0x86a2,
  COMPRESSED_TEXTURE_FORMATS: 0x86a3,
  PALETTE4_RGB8_OES: 0x8b90,
  PALETTE4_RGBA8_OES: 0x8b91,
  PALETTE4_R5_G6_B5_OES: 0x8b92,
  PALETTE4_RGBA4_OES: 0x8b93,
  PALETTE4_RGB5_A1_OES: 0x8b94,
  PALETTE8_RGB8_OES: 0x8b95,
  PALETTE8_RGBA8_OES: 0x8b96,
  PALETTE8_R5_G6_B5_OES: 0x8b97,
  PALETTE8_RGBA4_OES: 0x8b98,
  PALETTE8_RGB5_A1_OES: 0x8b99,

  // Texture memory, in bytes.
  FREE_TEXTURE_MEMORY_KOS: 0xef3d,
  USED_TEXTURE_MEMORY_KOS: 0xef3e,
  FREE_CONTIGUOUS_TEXTURE_MEMORY_KOS: 0xef3f,
  TEXTURE_FREE_MEMORY_ATI: 0x87fc,

  // Turned off by a program that keeps its vertices beyond the near plane.
  NEARZ_CLIPPING_KOS: 0xeefa,
} as const;

/** The extension enumerants of GLdc, without their `GL_` prefix. */
export const KOS: typeof NAMED & typeof SHARED_PALETTES = { ...NAMED, ...SHARED_PALETTES };
