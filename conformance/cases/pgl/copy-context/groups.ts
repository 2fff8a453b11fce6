/** For each attribute group of OpenGL 1.1, calls that change its state and the queries that show the change. */
import type { Argument, Call } from "../../../../backends/scene/scene.ts";

/** A piece of state. */
export interface Probe {
  /** The groups that it belongs to, without `GL_` and `_BIT`. */
  groups: readonly string[];
  /** Takes it off its initial value. */
  set: Call;
  /** The query, up to its output pointer. */
  get: Call;
  changed: readonly number[];
  initial: readonly number[];
}

type Values = number | readonly number[];

function probe(groups: string, set: Call, get: Call, changed: Values, initial: Values): Probe {
  return { groups: groups.split(" "), set, get, changed: [changed].flat(), initial: [initial].flat() };
}

function state(
  group: string,
  name: string,
  changed: Values,
  initial: Values,
  call: string,
  ...args: Argument[]
): Probe {
  const setArguments = args.length > 0 ? args : [changed].flat();
  return probe(group, [call, ...setArguments], ["glGetFloatv", `GL_${name}`], changed, initial);
}

/** An enable belongs to GL_ENABLE_BIT as well as to its own group. */
function enable(group: string, name: string): Probe {
  return state(`${group} ENABLE`, name, 1, 0, "glEnable", `GL_${name}`);
}

const RGBA = [0.25, 0.5, 0.75, 0.125];
const ZERO = [0, 0, 0, 0];
const ENUM = { FRONT: 0x404, BACK: 0x405, LESS: 0x201, GREATER: 0x204, FLAT: 0x1d00, SMOOTH: 0x1d01 };
const [DONT_CARE, NICEST, MODULATE, DECAL, MODELVIEW, TEXTURE] = [
  0x1100,
  0x1102,
  0x2100,
  0x2101,
  0x1700,
  0x1702,
];

/** Values are exact in single precision. */
export const PROBES: readonly Probe[] = [
  state("ACCUM_BUFFER", "ACCUM_CLEAR_VALUE", RGBA, ZERO, "glClearAccum"),
  state("COLOR_BUFFER", "COLOR_CLEAR_VALUE", RGBA, ZERO, "glClearColor"),
  state("COLOR_BUFFER", "COLOR_WRITEMASK", [1, 0, 1, 0], [1, 1, 1, 1], "glColorMask"),
  state("COLOR_BUFFER", "DRAW_BUFFER", ENUM.FRONT, ENUM.BACK, "glDrawBuffer"),
  enable("COLOR_BUFFER", "BLEND"),
  state("CURRENT", "CURRENT_COLOR", RGBA, [1, 1, 1, 1], "glColor4f"),
  state("CURRENT", "CURRENT_NORMAL", [1, 0.5, 0], [0, 0, 1], "glNormal3f"),
  state("DEPTH_BUFFER", "DEPTH_FUNC", ENUM.GREATER, ENUM.LESS, "glDepthFunc"),
  enable("DEPTH_BUFFER", "DEPTH_TEST"),
  state("EVAL", "MAP1_GRID_DOMAIN", [2, 5], [0, 1], "glMapGrid1f", 3, 2, 5),
  enable("EVAL", "AUTO_NORMAL"),
  state("FOG", "FOG_DENSITY", 0.5, 1, "glFogf", "GL_FOG_DENSITY", 0.5),
  enable("FOG", "FOG"),
  state("HINT", "FOG_HINT", NICEST, DONT_CARE, "glHint", "GL_FOG_HINT", NICEST),
  state("LIGHTING", "SHADE_MODEL", ENUM.FLAT, ENUM.SMOOTH, "glShadeModel"),
  probe(
    "LIGHTING",
    ["glLightfv", "GL_LIGHT2", "GL_DIFFUSE", RGBA],
    ["glGetLightfv", "GL_LIGHT2", "GL_DIFFUSE"],
    RGBA.slice(0, 3),
    [0, 0, 0],
  ),
  probe(
    "LIGHTING",
    ["glMaterialf", "GL_BACK", "GL_SHININESS", 9],
    ["glGetMaterialfv", "GL_BACK", "GL_SHININESS"],
    9,
    0,
  ),
  enable("LIGHTING", "LIGHT1"),
  state("LINE", "LINE_WIDTH", 3, 1, "glLineWidth"),
  enable("LINE", "LINE_STIPPLE"),
  state("LIST", "LIST_BASE", 40, 0, "glListBase"),
  state("PIXEL_MODE", "ZOOM_Y", 3, 1, "glPixelZoom", 2, 3),
  state("PIXEL_MODE", "GREEN_BIAS", 0.5, 0, "glPixelTransferf", "GL_GREEN_BIAS", 0.5),
  state("PIXEL_MODE", "READ_BUFFER", ENUM.FRONT, ENUM.BACK, "glReadBuffer"),
  state("POINT", "POINT_SIZE", 4, 1, "glPointSize"),
  enable("POINT", "POINT_SMOOTH"),
  state("POLYGON", "CULL_FACE_MODE", ENUM.FRONT, ENUM.BACK, "glCullFace"),
  enable("POLYGON", "POLYGON_STIPPLE"),
  probe("POLYGON_STIPPLE", ["glPolygonStipple", Array(128).fill(0x35)], ["glGetPolygonStipple"], 0x35, 0xff),
  state("SCISSOR", "SCISSOR_BOX", [1, 2, 3, 4], [0, 0, 8, 6], "glScissor"),
  enable("SCISSOR", "SCISSOR_TEST"),
  state("STENCIL_BUFFER", "STENCIL_REF", 5, 0, "glStencilFunc", "GL_EQUAL", 5, 0xff),
  enable("STENCIL_BUFFER", "STENCIL_TEST"),
  probe(
    "TEXTURE",
    ["glTexEnvi", "GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", DECAL],
    ["glGetTexEnviv", "GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE"],
    DECAL,
    MODULATE,
  ),
  enable("TEXTURE", "TEXTURE_GEN_T"),
  state("VIEWPORT", "VIEWPORT", [2, 1, 4, 3], [0, 0, 8, 6], "glViewport"),
  state("VIEWPORT", "DEPTH_RANGE", [0.25, 0.5], [0, 1], "glDepthRange"),
  probe(
    "TRANSFORM",
    ["glClipPlane", "GL_CLIP_PLANE3", RGBA],
    ["glGetClipPlane", "GL_CLIP_PLANE3"],
    RGBA,
    ZERO,
  ),
  enable("TRANSFORM", "NORMALIZE"),
  state("TRANSFORM", "MATRIX_MODE", TEXTURE, MODELVIEW, "glMatrixMode"),
];

/** State that is in no group, by a name for its case. */
export const UNGROUPED: Readonly<Record<string, Probe>> = {
  "pack-state": state("", "PACK_ROW_LENGTH", 9, 0, "glPixelStorei", "GL_PACK_ROW_LENGTH", 9),
  "unpack-state": state("", "UNPACK_ALIGNMENT", 2, 4, "glPixelStorei", "GL_UNPACK_ALIGNMENT", 2),
  "selection-buffer": state("", "SELECTION_BUFFER_SIZE", 4, 0, "glSelectBuffer", 4, ZERO),
  "feedback-buffer": state("", "FEEDBACK_BUFFER_SIZE", 4, 0, "glFeedbackBuffer", 4, "GL_3D", ZERO),
  "matrix": state("", "MODELVIEW_MATRIX", 2, 1, "glScalef", 2, 2, 2),
  "matrix-stack": probe("", ["glPushMatrix"], ["glGetFloatv", "GL_MODELVIEW_STACK_DEPTH"], 2, 1),
  "attribute-stack": state("", "ATTRIB_STACK_DEPTH", 1, 0, "glPushAttrib", "GL_FOG_BIT"),
  "pixel-map": state("", "PIXEL_MAP_R_TO_R_SIZE", 4, 1, "glPixelMapfv", "GL_PIXEL_MAP_R_TO_R", 4, RGBA),
  "vertex-arrays": state("", "NORMAL_ARRAY", 1, 0, "glEnableClientState", "GL_NORMAL_ARRAY"),
};
