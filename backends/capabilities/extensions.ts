/** What ports ship past OpenGL 1.1. A port that lacks one refuses its enums, as OpenGL 1.1 does. */
export const EXTENSION_CAPABILITIES = {
  "frames": "several frames in a scene, with swapBuffers",

  "multitexture": "a second texture unit that modulates an opaque draw",
  "multitexture-environments": "later texture units in any environment, and under blending, fog and tests",
  "four-texture-units": "texture units past the second",
  "texture-env-add": "the GL_ADD texture environment",
  "texture-env-combine": "the GL_COMBINE texture environment",
  "texture-env-crossbar": "another unit's texture as a source of GL_COMBINE",
  "texture-env-dot3": "the GL_DOT3_RGB and GL_DOT3_RGBA combiners",

  "mirrored-repeat": "GL_MIRRORED_REPEAT",
  "clamp-to-border": "GL_CLAMP_TO_BORDER",
  "generate-mipmap": "glGenerateMipmap",
  "automatic-mipmaps": "the GL_GENERATE_MIPMAP texture parameter",
  "level-range": "GL_TEXTURE_BASE_LEVEL and GL_TEXTURE_MAX_LEVEL",
  "lod-range": "GL_TEXTURE_MIN_LOD and GL_TEXTURE_MAX_LOD",
  "lod-bias": "GL_TEXTURE_LOD_BIAS",
  "npot-textures": "a clamped texture without mipmaps whose width is a multiple of 32 and no power of two",
  "npot-any-size": "a clamped texture without mipmaps, of any width and height",
  "npot-repeat": "repeating and mipmapping a texture whose sides are no powers of two",
  "packed-pixels": "images of 16-bit pixels, such as GL_UNSIGNED_SHORT_5_6_5",
  "all-packed-pixels": "the other packed pixel types, such as GL_UNSIGNED_INT_8_8_8_8",
  "s3tc-images": "glCompressedTexImage2D with the DXT1, DXT3 and DXT5 formats",

  "buffer-objects": "vertex and index buffer objects",
  "range-elements": "glDrawRangeElements",
  "framebuffer-objects": "framebuffer objects that draw into a texture",
  "renderbuffers": "renderbuffers, which give a framebuffer object depth and stencil",

  "point-sprites": "point sprites",
  "point-parameters": "glPointParameter: a point's size by its distance",
  "secondary-color": "the secondary colour and GL_COLOR_SUM",
  "separate-specular": "adding the specular colour after texturing",
  "rescale-normal": "GL_RESCALE_NORMAL",

  "blend-subtract": "glBlendEquation with GL_FUNC_SUBTRACT and GL_FUNC_REVERSE_SUBTRACT",
  "blend-minmax": "glBlendEquation with GL_MIN and GL_MAX",
  "blend-color": "glBlendColor, the constant blend factors, and either colour as a factor on either side",
  "blend-separate": "glBlendFuncSeparate and glBlendEquationSeparate",

  "transposed-matrices": "glLoadTransposeMatrix and glMultTransposeMatrix",
  "float-depth-calls": "glClearDepthf and glDepthRangef",
  "indexed-strings": "glGetStringi",
} as const;
