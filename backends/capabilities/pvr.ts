/** Capabilities that only the PVR port has. */
export const PVR_CAPABILITIES = {
  "direct-buffer": "writing vertices straight into the driver's list (GL_EXT_dreamcast_direct_buffer)",
  "paletted-textures": "colour-index textures with glColorTableEXT",
  "packed-pixels": "images of 16-bit pixels, such as GL_UNSIGNED_SHORT_5_6_5",
  "generate-mipmap": "glGenerateMipmapEXT",
  "opaque-draw-order": "keeping an opaque draw over a blended or alpha-tested one that came before it",
  "mixed-projections": "testing depth between draws whose projections differ",
  "limit-reports": "a diagnostic for each thing that the PVR cannot do, with the reference's nearest picture",
  "ta-calls": "raw TA parameters, VRAM and registers in a scene",
} as const;
