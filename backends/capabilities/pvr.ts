/** Capabilities that only the PVR port has. */
export const PVR_CAPABILITIES = {
  "direct-buffer": "writing vertices straight into the driver's list (GL_EXT_dreamcast_direct_buffer)",
  "paletted-textures": "colour-index textures with glColorTableEXT",
  "generate-mipmap": "glGenerateMipmapEXT",
} as const;
