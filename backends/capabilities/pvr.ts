/** Capabilities that only the PVR port has. */
export const PVR_CAPABILITIES = {
  "direct-buffer": "writing vertices straight into the driver's list (GL_EXT_dreamcast_direct_buffer)",
  "paletted-textures": "colour-index textures with glColorTableEXT",
  "palette-queries": "reading a colour table back with glGetColorTableEXT and glGetColorTableParameter",
  "palette-banks": "several shared palettes, one of which a texture chooses (GL_KOS_multiple_shared_palette)",
  "compressed-palettes": "a palette and its indices in one upload (GL_OES_compressed_paletted_texture)",
  "vq-textures": "textures compressed by vector quantization, such as GL_COMPRESSED_RGB_565_VQ_TWID_KOS",
  "twiddled-textures": "GLdc's twiddled pixel types and internal formats, and GL_TEXTURE_TWIDDLE_KOS",
  "strided-textures":
    "clamped textures of any height, as wide as a multiple of 32 (GL_KOS_texture_non_power_of_two)",
  "texture-memory": "asking for free texture memory, and compacting it (GL_KOS_texture_memory_management)",
  "near-clip-switch": "GL_NEARZ_CLIPPING_KOS",
  "opaque-draw-order": "keeping an opaque draw over a blended or alpha-tested one that came before it",
  "mixed-projections": "testing depth between draws whose projections differ",
  "limit-reports": "a diagnostic for each thing that the PVR cannot do, with the reference's nearest picture",
  "ta-calls": "raw TA parameters, VRAM and registers in a scene",
} as const;
