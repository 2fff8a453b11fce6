/** The entry points past OpenGL 1.1, without their ARB or EXT suffix, in the notation of prototype.ts. */
import { attributeFamily, setterFamily, unitFamily } from "./families.ts";

const COORDINATE = ["s", "i", "f", "d"] as const;
const COLOR = ["b", "s", "i", "f", "d", "ub", "us", "ui"] as const;

/** The calls that may stand between glBegin and glEnd. */
export const EXTENSION_VERTEX_CALLS = {
  ...unitFamily("glMultiTexCoord1", COORDINATE, ["s"]),
  ...unitFamily("glMultiTexCoord2", COORDINATE, ["s", "t"]),
  ...unitFamily("glMultiTexCoord3", COORDINATE, ["s", "t", "r"]),
  ...unitFamily("glMultiTexCoord4", COORDINATE, ["s", "t", "r", "q"]),
  ...attributeFamily("glSecondaryColor3", COLOR, ["red", "green", "blue"]),
} as const;

/** The calls that act at once, even while a display list is being compiled. */
export const EXTENSION_UNLISTED_CALLS = {
  glClientActiveTexture: "enum texture",
  glSecondaryColorPointer: "int size, enum type, sizei stride, void[offset] pointer",
  glGetStringi: "enum name, uint index -> string",

  glGenBuffers: "sizei n, buffer* buffers",
  glDeleteBuffers: "sizei n, buffer[n] buffers",
  glIsBuffer: "buffer buffer -> boolean",
  glBindBuffer: "enum target, buffer buffer",
  glBufferData: "enum target, intptr size, void[] data, enum usage",
  glBufferSubData: "enum target, intptr offset, intptr size, void[] data",
  glGetBufferSubData: "enum target, intptr offset, intptr size, void* data",
  glMapBuffer: "enum target, enum access -> variable",
  glUnmapBuffer: "enum target -> boolean",
  glGetBufferParameteriv: "enum target, enum pname, int* params",
  glGetBufferPointerv: "enum target, enum pname, variable* params",

  glGenFramebuffers: "sizei n, framebuffer* framebuffers",
  glDeleteFramebuffers: "sizei n, framebuffer[n] framebuffers",
  glIsFramebuffer: "framebuffer framebuffer -> boolean",
  glBindFramebuffer: "enum target, framebuffer framebuffer",
  glCheckFramebufferStatus: "enum target -> enum",
  glFramebufferTexture1D: "enum target, enum attachment, enum textarget, texture texture, int level",
  glFramebufferTexture2D: "enum target, enum attachment, enum textarget, texture texture, int level",
  glFramebufferTexture3D:
    "enum target, enum attachment, enum textarget, texture texture, int level, int zoffset",
  glGetFramebufferAttachmentParameteriv: "enum target, enum attachment, enum pname, int* params",
  glGenerateMipmap: "enum target",

  glGenRenderbuffers: "sizei n, renderbuffer* renderbuffers",
  glDeleteRenderbuffers: "sizei n, renderbuffer[n] renderbuffers",
  glIsRenderbuffer: "renderbuffer renderbuffer -> boolean",
  glBindRenderbuffer: "enum target, renderbuffer renderbuffer",
  glRenderbufferStorage: "enum target, enum internalformat, sizei width, sizei height",
  glFramebufferRenderbuffer:
    "enum target, enum attachment, enum renderbuffertarget, renderbuffer renderbuffer",
  glGetRenderbufferParameteriv: "enum target, enum pname, int* params",
} as const;

/** Every entry point past OpenGL 1.1 that is not one port's own. */
export const EXTENSION_CALLS = {
  ...EXTENSION_VERTEX_CALLS,
  ...EXTENSION_UNLISTED_CALLS,

  glActiveTexture: "enum texture",
  glDrawRangeElements: "enum mode, uint start, uint end, sizei count, enum type, void[offset] indices",
  ...setterFamily("glPointParameter", ["i", "f"], "enum pname"),

  glBlendEquation: "enum mode",
  glBlendEquationSeparate: "enum modeRGB, enum modeAlpha",
  glBlendFuncSeparate: "enum srcRGB, enum dstRGB, enum srcAlpha, enum dstAlpha",
  glBlendColor: "float red, float green, float blue, float alpha",

  glLoadTransposeMatrixf: "float[16] m",
  glLoadTransposeMatrixd: "double[16] m",
  glMultTransposeMatrixf: "float[16] m",
  glMultTransposeMatrixd: "double[16] m",
  glClearDepthf: "float depth",
  glDepthRangef: "float near, float far",

  glTexImage3D:
    "enum target, int level, int internalformat, sizei width, sizei height, sizei depth, int border, enum format, enum type, void[] pixels",
  glCompressedTexImage2D:
    "enum target, int level, enum internalformat, sizei width, sizei height, int border, sizei imageSize, void[] data",
  glCompressedTexSubImage2D:
    "enum target, int level, int xoffset, int yoffset, sizei width, sizei height, enum format, sizei imageSize, void[] data",
} as const;
