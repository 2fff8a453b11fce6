/** The 336 entry points of OpenGL 1.1, in the notation of prototype.ts. */
import { attributeFamily, getterFamily, setterFamily } from "./families.ts";
import { GL } from "./gl_enums.ts";

const COORDINATE = ["s", "i", "f", "d"] as const;
const COLOR = ["b", "s", "i", "f", "d", "ub", "us", "ui"] as const;
const PROPERTY = ["i", "f"] as const;

/** The calls that may stand between glBegin and glEnd. */
export const VERTEX_CALLS = {
  ...attributeFamily("glVertex2", COORDINATE, ["x", "y"]),
  ...attributeFamily("glVertex3", COORDINATE, ["x", "y", "z"]),
  ...attributeFamily("glVertex4", COORDINATE, ["x", "y", "z", "w"]),
  ...attributeFamily("glTexCoord1", COORDINATE, ["s"]),
  ...attributeFamily("glTexCoord2", COORDINATE, ["s", "t"]),
  ...attributeFamily("glTexCoord3", COORDINATE, ["s", "t", "r"]),
  ...attributeFamily("glTexCoord4", COORDINATE, ["s", "t", "r", "q"]),
  ...attributeFamily("glNormal3", ["b", ...COORDINATE], ["nx", "ny", "nz"]),
  ...attributeFamily("glColor3", COLOR, ["red", "green", "blue"]),
  ...attributeFamily("glColor4", COLOR, ["red", "green", "blue", "alpha"]),
  ...attributeFamily("glIndex", ["ub", ...COORDINATE], ["c"]),
  ...attributeFamily("glEvalCoord1", ["f", "d"], ["u"]),
  ...attributeFamily("glEvalCoord2", ["f", "d"], ["u", "v"]),
  ...setterFamily("glMaterial", PROPERTY, "enum face, enum pname"),
  glEdgeFlag: "boolean flag",
  glEdgeFlagv: "boolean[1] flag",
  glEvalPoint1: "int i",
  glEvalPoint2: "int i, int j",
  glArrayElement: "int i",
  glCallList: "list list",
  glCallLists: "sizei n, enum type, void[] lists",
  glEnd: "",
} as const;

/** The calls that act at once, even while a display list is being compiled. */
export const UNLISTED_CALLS = {
  glNewList: "list list, enum mode",
  glEndList: "",
  glGenLists: "sizei range -> list",
  glDeleteLists: "list list, sizei range",
  glIsList: "list list -> boolean",

  glEnableClientState: "enum array",
  glDisableClientState: "enum array",
  glVertexPointer: "int size, enum type, sizei stride, void[offset] pointer",
  glNormalPointer: "enum type, sizei stride, void[offset] pointer",
  glColorPointer: "int size, enum type, sizei stride, void[offset] pointer",
  glIndexPointer: "enum type, sizei stride, void[offset] pointer",
  glTexCoordPointer: "int size, enum type, sizei stride, void[offset] pointer",
  glEdgeFlagPointer: "sizei stride, void[offset] pointer",
  glInterleavedArrays: "enum format, sizei stride, void[offset] pointer",
  glPushClientAttrib: "bitfield mask",
  glPopClientAttrib: "",

  glGenTextures: "sizei n, texture* textures",
  glDeleteTextures: "sizei n, texture[n] textures",
  glIsTexture: "texture texture -> boolean",
  glAreTexturesResident: "sizei n, texture[n] textures, boolean* residences -> boolean",

  glPixelStorei: "enum pname, int param",
  glPixelStoref: "enum pname, float param",
  glReadPixels: "int x, int y, sizei width, sizei height, enum format, enum type, void* pixels",

  glRenderMode: "enum mode -> int",
  glFeedbackBuffer: "sizei size, enum type, float* buffer",
  glSelectBuffer: "sizei size, uint* buffer",
  glFlush: "",
  glFinish: "",

  glGetError: "-> enum",
  glGetString: "enum name -> string",
  glIsEnabled: "enum cap -> boolean",
  glGetBooleanv: "enum pname, boolean* params",
  glGetIntegerv: "enum pname, int* params",
  glGetFloatv: "enum pname, float* params",
  glGetDoublev: "enum pname, double* params",
  glGetPointerv: "enum pname, variable* params",
  glGetClipPlane: "enum plane, double* equation",
  glGetPolygonStipple: "ubyte* mask",
  glGetTexImage: "enum target, int level, enum format, enum type, void* pixels",
  ...getterFamily("glGetLight", PROPERTY, "enum light, enum pname"),
  ...getterFamily("glGetMaterial", PROPERTY, "enum face, enum pname"),
  ...getterFamily("glGetTexEnv", PROPERTY, "enum target, enum pname"),
  ...getterFamily("glGetTexGen", ["d", ...PROPERTY], "enum coord, enum pname"),
  ...getterFamily("glGetTexParameter", PROPERTY, "enum target, enum pname"),
  ...getterFamily("glGetTexLevelParameter", PROPERTY, "enum target, int level, enum pname"),
  ...getterFamily("glGetMap", ["d", ...PROPERTY], "enum target, enum query"),
  ...getterFamily("glGetPixelMap", ["f", "ui", "us"], "enum map"),
} as const;

/** Every entry point of OpenGL 1.1. */
export const GL_CALLS = {
  ...VERTEX_CALLS,
  ...UNLISTED_CALLS,

  glBegin: "enum mode",
  glDrawArrays: "enum mode, int first, sizei count",
  glDrawElements: "enum mode, sizei count, enum type, void[offset] indices",
  glRects: "short x1, short y1, short x2, short y2",
  glRecti: "int x1, int y1, int x2, int y2",
  glRectf: "float x1, float y1, float x2, float y2",
  glRectd: "double x1, double y1, double x2, double y2",
  glRectsv: "short[2] v1, short[2] v2",
  glRectiv: "int[2] v1, int[2] v2",
  glRectfv: "float[2] v1, float[2] v2",
  glRectdv: "double[2] v1, double[2] v2",

  glEnable: "enum cap",
  glDisable: "enum cap",
  glHint: "enum target, enum mode",
  glPushAttrib: "bitfield mask",
  glPopAttrib: "",
  glListBase: "list base",

  glMatrixMode: "enum mode",
  glLoadIdentity: "",
  glLoadMatrixf: "float[16] m",
  glLoadMatrixd: "double[16] m",
  glMultMatrixf: "float[16] m",
  glMultMatrixd: "double[16] m",
  glPushMatrix: "",
  glPopMatrix: "",
  glRotatef: "float angle, float x, float y, float z",
  glRotated: "double angle, double x, double y, double z",
  glScalef: "float x, float y, float z",
  glScaled: "double x, double y, double z",
  glTranslatef: "float x, float y, float z",
  glTranslated: "double x, double y, double z",
  glFrustum: "double left, double right, double bottom, double top, double near, double far",
  glOrtho: "double left, double right, double bottom, double top, double near, double far",
  glViewport: "int x, int y, sizei width, sizei height",
  glDepthRange: "double near, double far",
  glClipPlane: "enum plane, double[4] equation",

  ...setterFamily("glLight", PROPERTY, "enum light, enum pname"),
  ...setterFamily("glLightModel", PROPERTY, "enum pname"),
  glColorMaterial: "enum face, enum mode",
  glShadeModel: "enum mode",

  glPointSize: "float size",
  glLineWidth: "float width",
  glLineStipple: "int factor, ushort pattern",
  glCullFace: "enum mode",
  glFrontFace: "enum mode",
  glPolygonMode: "enum face, enum mode",
  glPolygonOffset: "float factor, float units",
  glPolygonStipple: "ubyte[] mask",

  ...attributeFamily("glRasterPos2", COORDINATE, ["x", "y"]),
  ...attributeFamily("glRasterPos3", COORDINATE, ["x", "y", "z"]),
  ...attributeFamily("glRasterPos4", COORDINATE, ["x", "y", "z", "w"]),
  glPixelTransferi: "enum pname, int param",
  glPixelTransferf: "enum pname, float param",
  glPixelMapfv: "enum map, sizei mapsize, float[mapsize] values",
  glPixelMapuiv: "enum map, sizei mapsize, uint[mapsize] values",
  glPixelMapusv: "enum map, sizei mapsize, ushort[mapsize] values",
  glPixelZoom: "float xfactor, float yfactor",
  glDrawPixels: "sizei width, sizei height, enum format, enum type, void[] pixels",
  glCopyPixels: "int x, int y, sizei width, sizei height, enum type",
  glBitmap: "sizei width, sizei height, float xorig, float yorig, float xmove, float ymove, ubyte[] bitmap",

  glBindTexture: "enum target, texture texture",
  glPrioritizeTextures: "sizei n, texture[n] textures, float[n] priorities",
  glTexImage1D:
    "enum target, int level, int internalformat, sizei width, int border, enum format, enum type, void[] pixels",
  glTexImage2D:
    "enum target, int level, int internalformat, sizei width, sizei height, int border, enum format, enum type, void[] pixels",
  glTexSubImage1D: "enum target, int level, int xoffset, sizei width, enum format, enum type, void[] pixels",
  glTexSubImage2D:
    "enum target, int level, int xoffset, int yoffset, sizei width, sizei height, enum format, enum type, void[] pixels",
  glCopyTexImage1D: "enum target, int level, enum internalformat, int x, int y, sizei width, int border",
  glCopyTexImage2D:
    "enum target, int level, enum internalformat, int x, int y, sizei width, sizei height, int border",
  glCopyTexSubImage1D: "enum target, int level, int xoffset, int x, int y, sizei width",
  glCopyTexSubImage2D:
    "enum target, int level, int xoffset, int yoffset, int x, int y, sizei width, sizei height",
  ...setterFamily("glTexParameter", PROPERTY, "enum target, enum pname"),
  ...setterFamily("glTexEnv", PROPERTY, "enum target, enum pname"),
  ...setterFamily("glTexGen", ["d", ...PROPERTY], "enum coord, enum pname"),
  ...setterFamily("glFog", PROPERTY, "enum pname"),

  glScissor: "int x, int y, sizei width, sizei height",
  glAlphaFunc: "enum func, float ref",
  glStencilFunc: "enum func, int ref, uint mask",
  glStencilOp: "enum fail, enum zfail, enum zpass",
  glDepthFunc: "enum func",
  glBlendFunc: "enum sfactor, enum dfactor",
  glLogicOp: "enum opcode",

  glDrawBuffer: "enum mode",
  glReadBuffer: "enum mode",
  glColorMask: "boolean red, boolean green, boolean blue, boolean alpha",
  glIndexMask: "uint mask",
  glDepthMask: "boolean flag",
  glStencilMask: "uint mask",
  glClear: "bitfield mask",
  glClearColor: "float red, float green, float blue, float alpha",
  glClearIndex: "float c",
  glClearDepth: "double depth",
  glClearStencil: "int s",
  glClearAccum: "float red, float green, float blue, float alpha",
  glAccum: "enum op, float value",

  glMap1f: "enum target, float u1, float u2, int stride, int order, float[] points",
  glMap1d: "enum target, double u1, double u2, int stride, int order, double[] points",
  glMap2f:
    "enum target, float u1, float u2, int ustride, int uorder, float v1, float v2, int vstride, int vorder, float[] points",
  glMap2d:
    "enum target, double u1, double u2, int ustride, int uorder, double v1, double v2, int vstride, int vorder, double[] points",
  glMapGrid1f: "int un, float u1, float u2",
  glMapGrid1d: "int un, double u1, double u2",
  glMapGrid2f: "int un, float u1, float u2, int vn, float v1, float v2",
  glMapGrid2d: "int un, double u1, double u2, int vn, double v1, double v2",
  glEvalMesh1: "enum mode, int i1, int i2",
  glEvalMesh2: "enum mode, int i1, int i2, int j1, int j2",

  glInitNames: "",
  glLoadName: "uint name",
  glPushName: "uint name",
  glPopName: "",
  glPassThrough: "float token",
} as const;

/** The entry points that OpenGL 1.0 does not have. */
export const ADDED_IN_1_1: readonly (keyof typeof GL_CALLS)[] = [
  "glAreTexturesResident",
  "glArrayElement",
  "glBindTexture",
  "glColorPointer",
  "glCopyTexImage1D",
  "glCopyTexImage2D",
  "glCopyTexSubImage1D",
  "glCopyTexSubImage2D",
  "glDeleteTextures",
  "glDisableClientState",
  "glDrawArrays",
  "glDrawElements",
  "glEdgeFlagPointer",
  "glEnableClientState",
  "glGenTextures",
  "glGetPointerv",
  "glIndexPointer",
  "glIndexub",
  "glIndexubv",
  "glInterleavedArrays",
  "glIsTexture",
  "glNormalPointer",
  "glPolygonOffset",
  "glPopClientAttrib",
  "glPrioritizeTextures",
  "glPushClientAttrib",
  "glTexCoordPointer",
  "glTexSubImage1D",
  "glTexSubImage2D",
  "glVertexPointer",
];

/** How many values the property `pname` of a light, material, texture, point or fog has. */
export function propertyLength(pname: number): number {
  switch (pname) {
    case GL.AMBIENT:
    case GL.DIFFUSE:
    case GL.SPECULAR:
    case GL.EMISSION:
    case GL.AMBIENT_AND_DIFFUSE:
    case GL.POSITION:
    case GL.LIGHT_MODEL_AMBIENT:
    case GL.FOG_COLOR:
    case GL.TEXTURE_ENV_COLOR:
    case GL.TEXTURE_BORDER_COLOR:
    case GL.OBJECT_PLANE:
    case GL.EYE_PLANE:
      return 4;
    case GL.SPOT_DIRECTION:
    case GL.COLOR_INDEXES:
    case GL.POINT_DISTANCE_ATTENUATION:
      return 3;
    default:
      return 1;
  }
}
