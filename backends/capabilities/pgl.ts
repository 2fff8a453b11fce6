/** Capabilities that only the PGL port has. */
export const PGL_CAPABILITIES = {
  "pgl-calls": "PGL and Presentation Manager calls in a scene",
  "custom-configs": "replacing the table of visual configs from a scene",
  "display-choice": "direct contexts, and turning them off from a scene",
  "fonts": "pglUsePMBitmapFont and pglUsePMOutlineFont",
} as const;
