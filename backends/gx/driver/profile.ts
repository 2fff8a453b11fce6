/** What the reference OpenGX can do, and the figures that glGet reports for it. */
import type { Capability } from "../../capabilities/capabilities.ts";
import type { Limits, Visual } from "../../gl/driver.ts";

/** The limits that remain are the paper's own, and those of a frame with no alpha, stencil or second buffer. */
export const CAPABILITIES: readonly Capability[] = [
  "gx-calls",
  "gl-1.1",
  "errors",
  "queries",
  "display-lists",
  "attribute-stacks",
  "evaluators",
  "selection",
  "feedback",

  "projective-modelview",
  "general-projection",
  "clip-planes",
  "far-clip",
  "viewport-clip",
  "depth-range",

  "color-material",
  "emission",
  "spotlights",
  "two-sided-lighting",
  "per-vertex-material",
  "unclamped-lighting",
  "unnormalized-normals",

  "flat-shading",
  "polygon-mode",
  "polygon-offset",

  "texgen",
  "texture-matrix",
  "projective-textures",
  "small-textures",
  "compressed-textures",
  "mipmaps",
  "oblong-mipmaps",
  "trilinear",
  "separate-filters",
  "texture-env-decal",
  "texture-env-blend",
  "copy-texture",
  "clamp-to-edge",
  "bgra-pixels",
  "bgra-colors",

  "pixel-store",
  "pixel-transfer",
  "draw-pixels",
  "read-pixels",
  "read-depth",

  "fog",
  "fog-changes",
  "texture-history",
  "fog-colors",
  "scissor",
  "pixel-scissor",
  "alpha-test",
  "alpha-test-functions",
  "alpha-test-blending",
  "depth-clear",
  "draw-order",
  "blend-saturate",
  "logic-op",
  "color-mask",

  "frames",
  "multitexture",
  "multitexture-environments",
  "four-texture-units",
  "texture-env-add",
  "texture-env-combine",
  "mirrored-repeat",
  "npot-textures",
  "npot-any-size",
  "packed-pixels",
  "all-packed-pixels",
  "buffer-objects",
  "framebuffer-objects",
  "point-sprites",

  // OpenGX has none of these, but they ask little or nothing of a driver.
  "point-parameters",
  "rescale-normal",
  "generate-mipmap",
  "automatic-mipmaps",
  "level-range",
  "s3tc-images",
  "range-elements",
  "transposed-matrices",
  "float-depth-calls",
  "indexed-strings",
];

/** The EFB as GX_Init leaves it. */
export const VISUAL: Visual = {
  rgba: true,
  doubleBuffer: true,
  colorBits: [8, 8, 8, 0],
  indexBits: 0,
  depthBits: 24,
  stencilBits: 0,
  accumBits: [0, 0, 0, 0],
};

export const LIMITS: Limits = {
  // Each takes two of GX's eight.
  maxLights: 4,
  maxTextureSize: 1024,
  subpixelBits: 4,
  // GX keeps these in one byte, as sixths of a pixel.
  maxPointSize: 42,
  maxLineWidth: 42,
  sizeGranularity: 1,
};
