/** Capabilities that only the GX port has. */
export const GX_CAPABILITIES = {
  "gx-calls": "raw GX_* calls in a scene",
  "compressed-textures": "compressing a texture on request",
} as const;
