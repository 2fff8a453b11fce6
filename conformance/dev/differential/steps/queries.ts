/** Steps that read state back. */
import { propertyLength } from "../../../../backends/api/gl_calls.ts";
import { GL } from "../../../../backends/api/gl_enums.ts";
import type { Argument } from "../../../../backends/scene/scene.ts";
import { enums } from "../random.ts";
import { EXACT, type Leeway, REAL, type Script, type Step } from "../script.ts";

const CAPS =
  `ALPHA_TEST AUTO_NORMAL BLEND CLIP_PLANE0 CLIP_PLANE5 COLOR_LOGIC_OP COLOR_MATERIAL CULL_FACE DEPTH_TEST
  DITHER FOG INDEX_LOGIC_OP LIGHT0 LIGHT1 LIGHT7 LIGHTING LINE_SMOOTH LINE_STIPPLE MAP1_VERTEX_3 MAP2_COLOR_4
  NORMALIZE POINT_SMOOTH POLYGON_OFFSET_FILL POLYGON_OFFSET_LINE POLYGON_OFFSET_POINT POLYGON_SMOOTH
  POLYGON_STIPPLE SCISSOR_TEST STENCIL_TEST TEXTURE_1D TEXTURE_2D TEXTURE_GEN_Q TEXTURE_GEN_R TEXTURE_GEN_S
  TEXTURE_GEN_T VERTEX_ARRAY NORMAL_ARRAY COLOR_ARRAY INDEX_ARRAY TEXTURE_COORD_ARRAY EDGE_FLAG_ARRAY`;

/** All that glGet knows, but for an implementation's limits and its window's buffers. */
const WHOLE_VARIABLES = enums(`${CAPS} ALPHA_TEST_FUNC ATTRIB_STACK_DEPTH BLEND_DST BLEND_SRC
  CLIENT_ATTRIB_STACK_DEPTH COLOR_ARRAY_SIZE COLOR_ARRAY_STRIDE COLOR_ARRAY_TYPE COLOR_MATERIAL_FACE
  COLOR_MATERIAL_PARAMETER COLOR_WRITEMASK CULL_FACE_MODE CURRENT_RASTER_POSITION_VALID DEPTH_FUNC DEPTH_WRITEMASK
  EDGE_FLAG EDGE_FLAG_ARRAY_STRIDE FEEDBACK_BUFFER_SIZE FEEDBACK_BUFFER_TYPE FOG_HINT FOG_MODE FRONT_FACE
  INDEX_ARRAY_STRIDE INDEX_ARRAY_TYPE INDEX_CLEAR_VALUE INDEX_OFFSET INDEX_SHIFT LIGHT_MODEL_LOCAL_VIEWER
  LIGHT_MODEL_TWO_SIDE LINE_SMOOTH_HINT LINE_STIPPLE_PATTERN LINE_STIPPLE_REPEAT LIST_BASE LIST_INDEX LIST_MODE
  LOGIC_OP_MODE MAP1_GRID_SEGMENTS MAP2_GRID_SEGMENTS MAP_COLOR MAP_STENCIL MATRIX_MODE MODELVIEW_STACK_DEPTH
  NAME_STACK_DEPTH NORMAL_ARRAY_STRIDE NORMAL_ARRAY_TYPE PACK_ALIGNMENT PACK_LSB_FIRST PACK_ROW_LENGTH
  PACK_SKIP_PIXELS PACK_SKIP_ROWS PACK_SWAP_BYTES PERSPECTIVE_CORRECTION_HINT PIXEL_MAP_A_TO_A_SIZE
  PIXEL_MAP_I_TO_I_SIZE PIXEL_MAP_I_TO_R_SIZE PIXEL_MAP_S_TO_S_SIZE POINT_SMOOTH_HINT POLYGON_MODE
  POLYGON_SMOOTH_HINT PROJECTION_STACK_DEPTH RENDER_MODE SCISSOR_BOX SELECTION_BUFFER_SIZE SHADE_MODEL
  STENCIL_CLEAR_VALUE STENCIL_FAIL STENCIL_FUNC STENCIL_PASS_DEPTH_FAIL STENCIL_PASS_DEPTH_PASS STENCIL_REF
  TEXTURE_BINDING_1D TEXTURE_BINDING_2D TEXTURE_COORD_ARRAY_SIZE TEXTURE_COORD_ARRAY_STRIDE
  TEXTURE_COORD_ARRAY_TYPE TEXTURE_STACK_DEPTH UNPACK_ALIGNMENT UNPACK_LSB_FIRST UNPACK_ROW_LENGTH
  UNPACK_SKIP_PIXELS UNPACK_SKIP_ROWS UNPACK_SWAP_BYTES VERTEX_ARRAY_SIZE VERTEX_ARRAY_STRIDE VERTEX_ARRAY_TYPE
  VIEWPORT RGBA_MODE INDEX_MODE RED_BITS ALPHA_BITS DEPTH_BITS STENCIL_BITS ACCUM_RED_BITS`);

const REAL_VARIABLES = enums(`ALPHA_BIAS ALPHA_SCALE BLUE_BIAS BLUE_SCALE CURRENT_INDEX CURRENT_TEXTURE_COORDS
  DEPTH_BIAS DEPTH_SCALE FOG_DENSITY FOG_END FOG_INDEX FOG_START GREEN_BIAS GREEN_SCALE LINE_WIDTH MAP1_GRID_DOMAIN
  MAP2_GRID_DOMAIN MODELVIEW_MATRIX POINT_SIZE POLYGON_OFFSET_FACTOR POLYGON_OFFSET_UNITS PROJECTION_MATRIX
  RED_BIAS RED_SCALE TEXTURE_MATRIX ZOOM_X ZOOM_Y`);

/** As integers, these span the whole range. */
const UNIT_VARIABLES = enums(`ACCUM_CLEAR_VALUE ALPHA_TEST_REF COLOR_CLEAR_VALUE CURRENT_COLOR CURRENT_NORMAL
  DEPTH_CLEAR_VALUE DEPTH_RANGE FOG_COLOR LIGHT_MODEL_AMBIENT`);

const UNIT_AS_INTEGER: Leeway = { absolute: 2 ** 31 / 1000 };

/** Room for the longest answer. What a query does not write stays 0. */
const ROOM = 16;

function variable(s: Script): void {
  s.query(
    `glGet${s.pick(["Boolean", "Integer", "Float", "Double"])}v`,
    [s.pick(WHOLE_VARIABLES)],
    EXACT,
    ROOM,
  );
  s.query(`glGet${s.pick(["Float", "Double"])}v`, [s.pick(REAL_VARIABLES)], REAL, ROOM);
  s.query("glGetIntegerv", [s.pick(UNIT_VARIABLES)], UNIT_AS_INTEGER, ROOM);
  s.ask("glIsEnabled", s.pickEnum(CAPS));
}

function property(s: Script, stem: string, suffixes: string, subject: Argument[], pnames: string): void {
  const [{ suffix }, pname] = [s.pickType(suffixes), s.pickEnum(pnames)];
  const isUnit = /AMBIENT|DIFFUSE|SPECULAR|EMISSION|_COLOR$|PRIORITY/.test(pname);
  // Mesa cuts a fraction off where the specification rounds it.
  const leeway = suffix !== "i"
    ? REAL
    : isUnit
    ? UNIT_AS_INTEGER
    : { absolute: /TEXTURE/.test(pname) ? 0 : 1 };
  s.query(
    `${stem}${suffix}v`,
    [...subject, pname],
    leeway,
    propertyLength(GL[pname.slice(3) as keyof typeof GL]),
  );
}

function properties(s: Script): void {
  const target = s.pickEnum("TEXTURE_1D TEXTURE_2D");
  const light =
    `AMBIENT DIFFUSE SPECULAR POSITION SPOT_DIRECTION SPOT_EXPONENT SPOT_CUTOFF CONSTANT_ATTENUATION
    LINEAR_ATTENUATION QUADRATIC_ATTENUATION`;
  const parameters = `TEXTURE_MIN_FILTER TEXTURE_MAG_FILTER TEXTURE_WRAP_S TEXTURE_WRAP_T TEXTURE_BORDER_COLOR
    TEXTURE_PRIORITY TEXTURE_RESIDENT`;
  const material = "AMBIENT DIFFUSE SPECULAR EMISSION SHININESS COLOR_INDEXES";
  property(s, "glGetLight", "i f", [s.pickEnum("LIGHT0 LIGHT1 LIGHT7")], light);
  property(s, "glGetMaterial", "i f", [s.pickEnum("FRONT BACK")], material);
  property(s, "glGetTexEnv", "i f", ["GL_TEXTURE_ENV"], "TEXTURE_ENV_MODE TEXTURE_ENV_COLOR");
  property(s, "glGetTexGen", "i f d", [s.pickEnum("S T R Q")], "TEXTURE_GEN_MODE OBJECT_PLANE EYE_PLANE");
  property(s, "glGetTexParameter", "i f", [target], parameters);
  property(
    s,
    "glGetTexLevelParameter",
    "i f",
    [target, s.integer(0, 2)],
    "TEXTURE_WIDTH TEXTURE_HEIGHT TEXTURE_BORDER",
  );
  s.query("glGetClipPlane", [s.pickEnum("CLIP_PLANE0 CLIP_PLANE5")], REAL, 4);
}

function rasterState(s: Script): void {
  s.call("glRasterPos3f", ...s.reals(3, -0.5, 0.5));
  for (const name of enums("CURRENT_RASTER_POSITION CURRENT_RASTER_COLOR")) {
    s.query("glGetFloatv", [name], REAL, 4);
  }
}

function others(s: Script): void {
  s.query("glGetPolygonStipple", [], EXACT, 1024);
  s.call(
    "glGetPointerv",
    s.pickEnum("VERTEX_ARRAY_POINTER COLOR_ARRAY_POINTER"),
    s.probe("glGetPointerv", EXACT),
  );
  s.call("glGetString", "GL_VERSION");
}

export const QUERIES: readonly Step[] = [variable, properties, properties, rasterState, others];

/** Reads every variable once. */
export function allVariables(s: Script): void {
  for (const name of WHOLE_VARIABLES) s.query("glGetIntegerv", [name], EXACT, 4);
  for (const name of [...REAL_VARIABLES, ...UNIT_VARIABLES]) s.query("glGetFloatv", [name], REAL, ROOM);
}
