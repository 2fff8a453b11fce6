/**
 * The state tables of chapter 6, with each variable's initial value and another. Queries, attribute
 * stacks, display lists and errors are all checked against this one list.
 */
import type { EnumName } from "../../../backends/api/api.ts";
import type { Capability } from "../../../backends/capabilities/capabilities.ts";
import type { CaseBody } from "../../case.ts";
import { IDENTITY } from "./matrices.ts";
import { range, slug } from "./names.ts";
import {
  command,
  enable,
  enables,
  type Family,
  properties,
  type Setting,
  settle,
  simple,
} from "./settings.ts";
import { onBareSheet, type Sheet, SMALL_FRAME } from "./sheet.ts";

const NONE = [0, 0, 0, 0], BLACK = [0, 0, 0, 1], WHITE = [1, 1, 1, 1];

/** Colours in fifths, which a library that keeps bytes holds exactly. */
const TINT = [0.2, 0.8, 0.6, 0.4], SHADE = [0.6, 0, 0.4, 0.8], GLOW = [1, 0.4, 0.2, 0.6];

const FRAME_BOX = [0, 0, ...SMALL_FRAME];

function family(
  id: string,
  bit: EnumName | undefined,
  needs: Capability[],
  ...settings: (Setting | Setting[])[]
): Family {
  return { id, bit, needs, settings: settings.flat() };
}

/** State that one call takes, and one query gives, as a whole array. */
function block(
  call: readonly [string, ...string[]],
  getter: string,
  initial: number[],
  changed: number[],
): Setting {
  const variable = { getters: [getter], args: call.slice(1), initial, changed };
  return { variables: [variable], call: (phase) => [...call, variable[phase]] };
}

const CURRENT = [
  family(
    "current",
    "GL_CURRENT_BIT",
    [],
    command(["glColor4f"], { GL_CURRENT_COLOR: [WHITE, TINT] }),
    command(["glNormal3f"], { GL_CURRENT_NORMAL: [[0, 0, 1], [0.6, -0.8, 0]] }),
    command(["glTexCoord4f"], { GL_CURRENT_TEXTURE_COORDS: [BLACK, [0.25, -1.75, 3, 2]] }),
  ),
  family(
    "edge-flag",
    "GL_CURRENT_BIT",
    ["polygon-mode"],
    command(["glEdgeFlag"], { GL_EDGE_FLAG: [true, false] }),
  ),
  family("raster-position", "GL_CURRENT_BIT", ["draw-pixels"], {
    variables: [simple("GL_CURRENT_RASTER_POSITION", [BLACK, [3, 0.75, 0.25, 1]])],
    call: (phase) =>
      phase === "initial" ? ["glRasterPos3f", -1, -1, -1] : ["glRasterPos3f", 0.5, -0.25, -0.5],
  }),
];

const ARRAYS = [
  family(
    "arrays",
    "GL_CLIENT_VERTEX_ARRAY_BIT",
    [],
    enables("GL_VERTEX_ARRAY", "GL_NORMAL_ARRAY", "GL_COLOR_ARRAY", "GL_TEXTURE_COORD_ARRAY"),
    command(["glVertexPointer"], {
      GL_VERTEX_ARRAY_SIZE: [4, 2],
      GL_VERTEX_ARRAY_TYPE: ["GL_FLOAT", "GL_SHORT"],
      GL_VERTEX_ARRAY_STRIDE: [0, 12],
    }, null),
    command(["glNormalPointer"], {
      GL_NORMAL_ARRAY_TYPE: ["GL_FLOAT", "GL_BYTE"],
      GL_NORMAL_ARRAY_STRIDE: [0, 16],
    }, null),
    command(["glColorPointer"], {
      GL_COLOR_ARRAY_SIZE: [4, 3],
      GL_COLOR_ARRAY_TYPE: ["GL_FLOAT", "GL_UNSIGNED_BYTE"],
      GL_COLOR_ARRAY_STRIDE: [0, 20],
    }, null),
    command(["glTexCoordPointer"], {
      GL_TEXTURE_COORD_ARRAY_SIZE: [4, 1],
      GL_TEXTURE_COORD_ARRAY_TYPE: ["GL_FLOAT", "GL_INT"],
      GL_TEXTURE_COORD_ARRAY_STRIDE: [0, 24],
    }, null),
  ),
  family(
    "rare-arrays",
    "GL_CLIENT_VERTEX_ARRAY_BIT",
    ["polygon-mode"],
    enables("GL_INDEX_ARRAY", "GL_EDGE_FLAG_ARRAY"),
    command(["glIndexPointer"], {
      GL_INDEX_ARRAY_TYPE: ["GL_FLOAT", "GL_SHORT"],
      GL_INDEX_ARRAY_STRIDE: [0, 8],
    }, null),
    command(["glEdgeFlagPointer"], { GL_EDGE_FLAG_ARRAY_STRIDE: [0, 3] }, null),
  ),
];

const MATRICES = { initial: IDENTITY, changed: IDENTITY.map((entry, i) => i % 4 === 3 ? entry : i - 2.25) };

const TRANSFORMS = [
  family(
    "transform",
    "GL_TRANSFORM_BIT",
    [],
    enables("GL_NORMALIZE"),
    command(["glMatrixMode"], { GL_MATRIX_MODE: ["GL_MODELVIEW", "GL_PROJECTION"] }),
  ),
  family(
    "clip-planes",
    "GL_TRANSFORM_BIT",
    ["clip-planes"],
    ...range(6).map((i) => [
      ...enables(`GL_CLIP_PLANE${i}`),
      block(["glClipPlane", `GL_CLIP_PLANE${i}`], "glGetClipPlane", NONE, [0.25, -2, i, 7]),
    ]),
  ),
  family("modelview", undefined, [], {
    variables: [{ getters: ["glGetFloatv", "glGetDoublev"], args: ["GL_MODELVIEW_MATRIX"], ...MATRICES }],
    call: (phase) => ["glLoadMatrixf", MATRICES[phase]],
  }),
  family(
    "viewport",
    "GL_VIEWPORT_BIT",
    [],
    command(["glViewport"], { GL_VIEWPORT: [FRAME_BOX, [-1, 2, 30, 17]] }),
  ),
  family(
    "depth-range",
    "GL_VIEWPORT_BIT",
    ["depth-range"],
    command(["glDepthRange"], { GL_DEPTH_RANGE: [[0, 1], [0.75, 0.25]] }),
  ),
];

function light(index: number): Family {
  const name = `GL_LIGHT${index}`, bright = index === 0 ? WHITE : BLACK;
  return family(
    slug(name),
    "GL_LIGHTING_BIT",
    index < 4 ? [] : ["eight-lights"],
    enables(name),
    properties(["glLight", name], {
      GL_AMBIENT: [BLACK, TINT],
      GL_DIFFUSE: [bright, SHADE],
      GL_SPECULAR: [bright, GLOW],
      GL_POSITION: [[0, 0, 1, 0], [2.25, -3.25, 5, 1]],
      GL_SPOT_DIRECTION: [[0, 0, -1], [3, 1.25, -2]],
      GL_SPOT_EXPONENT: [0, 12.25],
      GL_SPOT_CUTOFF: [180, 35],
      GL_CONSTANT_ATTENUATION: [1, 2.25],
      GL_LINEAR_ATTENUATION: [0, 1.25],
      GL_QUADRATIC_ATTENUATION: [0, 3],
    }),
  );
}

function material(face: string, [a, b, c]: number[][], shininess: number): Setting[] {
  return properties(["glMaterial", face], {
    GL_AMBIENT: [[0.2, 0.2, 0.2, 1], a],
    GL_DIFFUSE: [[0.8, 0.8, 0.8, 1], b],
    GL_SPECULAR: [BLACK, c],
    GL_EMISSION: [BLACK, a.toReversed()],
    GL_SHININESS: [0, shininess],
    GL_COLOR_INDEXES: [[0, 1, 1], [3, 9, Math.floor(shininess)]],
  });
}

const COLORING = [
  family(
    "lighting",
    "GL_LIGHTING_BIT",
    [],
    enables("GL_LIGHTING"),
    command(["glShadeModel"], { GL_SHADE_MODEL: ["GL_SMOOTH", "GL_FLAT"] }),
    properties(["glLightModel"], { GL_LIGHT_MODEL_AMBIENT: [[0.2, 0.2, 0.2, 1], TINT] }),
  ),
  family(
    "light-model",
    "GL_LIGHTING_BIT",
    ["two-sided-lighting"],
    properties(["glLightModel"], {
      GL_LIGHT_MODEL_LOCAL_VIEWER: [false, true],
      GL_LIGHT_MODEL_TWO_SIDE: [false, true],
    }),
  ),
  family(
    "color-material",
    "GL_LIGHTING_BIT",
    ["color-material"],
    command(["glColorMaterial"], {
      GL_COLOR_MATERIAL_FACE: ["GL_FRONT_AND_BACK", "GL_FRONT"],
      GL_COLOR_MATERIAL_PARAMETER: ["GL_AMBIENT_AND_DIFFUSE", "GL_DIFFUSE"],
    }),
    enables("GL_COLOR_MATERIAL"),
  ),
  family(
    "materials",
    "GL_LIGHTING_BIT",
    ["two-sided-lighting"],
    material("GL_FRONT", [TINT, SHADE, GLOW], 20.25),
    material("GL_BACK", [GLOW, TINT, SHADE], 90),
  ),
  ...[0, 3, 7].map(light),
  family(
    "fog",
    "GL_FOG_BIT",
    ["fog"],
    enables("GL_FOG"),
    properties(["glFog"], {
      GL_FOG_COLOR: [NONE, TINT],
      GL_FOG_DENSITY: [1, 0.25],
      GL_FOG_START: [0, -2.75],
      GL_FOG_END: [1, 40],
      GL_FOG_MODE: ["GL_EXP", "GL_LINEAR"],
    }),
  ),
];

const RASTERIZATION = [
  family("point", "GL_POINT_BIT", [], command(["glPointSize"], { GL_POINT_SIZE: [1, 2.75] })),
  family("point-smooth", "GL_POINT_BIT", ["antialiasing"], enables("GL_POINT_SMOOTH")),
  family("line", "GL_LINE_BIT", [], command(["glLineWidth"], { GL_LINE_WIDTH: [1, 3.25] })),
  family(
    "line-patterns",
    "GL_LINE_BIT",
    ["antialiasing", "line-stipple"],
    enables("GL_LINE_SMOOTH", "GL_LINE_STIPPLE"),
    command(["glLineStipple"], { GL_LINE_STIPPLE_REPEAT: [1, 3], GL_LINE_STIPPLE_PATTERN: [0xffff, 0x9c31] }),
  ),
  family(
    "culling",
    "GL_POLYGON_BIT",
    [],
    enables("GL_CULL_FACE"),
    command(["glCullFace"], { GL_CULL_FACE_MODE: ["GL_BACK", "GL_FRONT"] }),
    command(["glFrontFace"], { GL_FRONT_FACE: ["GL_CCW", "GL_CW"] }),
  ),
  family("polygon-mode", "GL_POLYGON_BIT", ["polygon-mode"], {
    variables: [simple("GL_POLYGON_MODE", [["GL_FILL", "GL_FILL"], ["GL_FILL", "GL_LINE"]])],
    call: (phase) => ["glPolygonMode", "GL_BACK", phase === "initial" ? "GL_FILL" : "GL_LINE"],
  }),
  family(
    "polygon-offset",
    "GL_POLYGON_BIT",
    ["polygon-offset"],
    enables("GL_POLYGON_OFFSET_POINT", "GL_POLYGON_OFFSET_LINE", "GL_POLYGON_OFFSET_FILL"),
    command(["glPolygonOffset"], { GL_POLYGON_OFFSET_FACTOR: [0, -1.25], GL_POLYGON_OFFSET_UNITS: [0, 4] }),
  ),
  family(
    "polygon-patterns",
    "GL_POLYGON_BIT",
    ["antialiasing", "polygon-stipple"],
    enables("GL_POLYGON_SMOOTH", "GL_POLYGON_STIPPLE"),
  ),
  family(
    "polygon-stipple",
    "GL_POLYGON_STIPPLE_BIT",
    ["polygon-stipple"],
    block(
      ["glPolygonStipple"],
      "glGetPolygonStipple",
      range(128).map(() => 255),
      range(128).map((i) => i * 37 & 255),
    ),
  ),
];

function textureParameters(target: string): Setting[] {
  return properties(["glTexParameter", target], {
    GL_TEXTURE_MIN_FILTER: ["GL_NEAREST_MIPMAP_LINEAR", "GL_LINEAR"],
    GL_TEXTURE_MAG_FILTER: ["GL_LINEAR", "GL_NEAREST"],
    GL_TEXTURE_WRAP_S: ["GL_REPEAT", "GL_CLAMP"],
    GL_TEXTURE_WRAP_T: ["GL_REPEAT", "GL_CLAMP"],
  });
}

const TEXTURING = [
  family(
    "texture-2d",
    "GL_TEXTURE_BIT",
    [],
    enables("GL_TEXTURE_2D"),
    textureParameters("GL_TEXTURE_2D"),
    properties(["glTexEnv", "GL_TEXTURE_ENV"], {
      GL_TEXTURE_ENV_MODE: ["GL_MODULATE", "GL_DECAL"],
      GL_TEXTURE_ENV_COLOR: [NONE, SHADE],
    }),
  ),
  family(
    "texture-1d",
    "GL_TEXTURE_BIT",
    ["texture-1d"],
    enables("GL_TEXTURE_1D"),
    textureParameters("GL_TEXTURE_1D"),
  ),
  family(
    "texture-border",
    "GL_TEXTURE_BIT",
    ["texture-borders", "gl-1.1"],
    properties(["glTexParameter", "GL_TEXTURE_2D"], {
      GL_TEXTURE_BORDER_COLOR: [NONE, GLOW],
      GL_TEXTURE_PRIORITY: [1, 0.25],
    }),
  ),
  family(
    "binding-2d",
    "GL_TEXTURE_BIT",
    [],
    command(["glBindTexture", "GL_TEXTURE_2D"], { GL_TEXTURE_BINDING_2D: [0, 5] }),
  ),
  family(
    "binding-1d",
    "GL_TEXTURE_BIT",
    ["texture-1d"],
    command(["glBindTexture", "GL_TEXTURE_1D"], { GL_TEXTURE_BINDING_1D: [0, 6] }),
  ),
  family(
    "texgen",
    "GL_TEXTURE_BIT",
    ["texgen"],
    ...["S", "T", "R", "Q"].map((letter, i) => {
      const plane = range(4).map((k) => Number(k === i && i < 2));
      return [
        ...enables(`GL_TEXTURE_GEN_${letter}`),
        ...properties(["glTexGen", `GL_${letter}`], {
          GL_TEXTURE_GEN_MODE: ["GL_EYE_LINEAR", i === 1 ? "GL_SPHERE_MAP" : "GL_OBJECT_LINEAR"],
          GL_OBJECT_PLANE: [plane, [2.25, i, -3, 5]],
          GL_EYE_PLANE: [plane, [i, -1.25, 4, 6]],
        }),
      ];
    }),
  ),
];

const FRAGMENTS = [
  family(
    "scissor",
    "GL_SCISSOR_BIT",
    ["scissor"],
    enables("GL_SCISSOR_TEST"),
    command(["glScissor"], { GL_SCISSOR_BOX: [FRAME_BOX, [-32, 64, 96, 32]] }),
  ),
  family(
    "alpha-test",
    "GL_COLOR_BUFFER_BIT",
    ["alpha-test"],
    enables("GL_ALPHA_TEST"),
    command(["glAlphaFunc"], {
      GL_ALPHA_TEST_FUNC: ["GL_ALWAYS", "GL_GREATER"],
      GL_ALPHA_TEST_REF: [0, 0.4],
    }),
  ),
  family(
    "stencil",
    "GL_STENCIL_BUFFER_BIT",
    ["stencil"],
    enables("GL_STENCIL_TEST"),
    {
      ...command(["glStencilFunc"], {
        GL_STENCIL_FUNC: ["GL_ALWAYS", "GL_LESS"],
        GL_STENCIL_REF: [0, 5],
        GL_STENCIL_VALUE_MASK: [255, 0x3c],
      }),
      startsOpen: true,
    },
    { ...command(["glStencilMask"], { GL_STENCIL_WRITEMASK: [255, 0x59] }), startsOpen: true },
    command(["glStencilOp"], {
      GL_STENCIL_FAIL: ["GL_KEEP", "GL_INCR"],
      GL_STENCIL_PASS_DEPTH_FAIL: ["GL_KEEP", "GL_INVERT"],
      GL_STENCIL_PASS_DEPTH_PASS: ["GL_KEEP", "GL_REPLACE"],
    }),
    command(["glClearStencil"], { GL_STENCIL_CLEAR_VALUE: [0, 9] }),
  ),
  family(
    "depth",
    "GL_DEPTH_BUFFER_BIT",
    [],
    enables("GL_DEPTH_TEST"),
    command(["glDepthFunc"], { GL_DEPTH_FUNC: ["GL_LESS", "GL_GEQUAL"] }),
    command(["glDepthMask"], { GL_DEPTH_WRITEMASK: [true, false] }),
    command(["glClearDepth"], { GL_DEPTH_CLEAR_VALUE: [1, 0.25] }),
  ),
  family(
    "color-buffer",
    "GL_COLOR_BUFFER_BIT",
    [],
    enables("GL_BLEND"),
    enable("GL_DITHER", true),
    command(["glBlendFunc"], {
      GL_BLEND_SRC: ["GL_ONE", "GL_DST_COLOR"],
      GL_BLEND_DST: ["GL_ZERO", "GL_SRC_ALPHA"],
    }),
    command(["glClearColor"], { GL_COLOR_CLEAR_VALUE: [NONE, GLOW] }),
  ),
  family(
    "color-mask",
    "GL_COLOR_BUFFER_BIT",
    ["channel-mask"],
    command(["glColorMask"], { GL_COLOR_WRITEMASK: [WHITE, [0, 1, 0, 0]] }),
  ),
  family(
    "logic-op",
    "GL_COLOR_BUFFER_BIT",
    ["logic-op", "gl-1.1"],
    enables("GL_COLOR_LOGIC_OP", "GL_INDEX_LOGIC_OP"),
    command(["glLogicOp"], { GL_LOGIC_OP_MODE: ["GL_COPY", "GL_NAND"] }),
  ),
  family(
    "draw-buffer",
    "GL_COLOR_BUFFER_BIT",
    ["draw-buffer"],
    command(["glDrawBuffer"], { GL_DRAW_BUFFER: ["GL_BACK", "GL_FRONT"] }),
  ),
  family(
    "accumulation",
    "GL_ACCUM_BUFFER_BIT",
    ["accumulation"],
    command(["glClearAccum"], { GL_ACCUM_CLEAR_VALUE: [NONE, [0.2, -0.8, 0.6, 0.4]] }),
  ),
];

/** An RGBA context keeps these too, but only a library that has index mode is asked for them. */
const INDICES = [
  family(
    "current-index",
    "GL_CURRENT_BIT",
    ["index-mode"],
    command(["glIndexf"], { GL_CURRENT_INDEX: [1, 7.25] }),
  ),
  family("fog-index", "GL_FOG_BIT", ["index-mode"], properties(["glFog"], { GL_FOG_INDEX: [0, 12] })),
  family(
    "index-buffer",
    "GL_COLOR_BUFFER_BIT",
    ["index-mode"],
    command(["glClearIndex"], { GL_INDEX_CLEAR_VALUE: [0, 3] }),
    { ...command(["glIndexMask"], { GL_INDEX_WRITEMASK: [255, 0x36] }), startsOpen: true },
  ),
];

/** Settings that one call sets by name, and glGet reads by the same name. */
function named(
  setter: string,
  values: Record<string, [number | boolean | EnumName, number | boolean | EnumName]>,
): Setting[] {
  return Object.entries(values).map(([pname, pair]) => command([setter, pname], { [pname]: pair }));
}

const PIXEL_MAPS = [
  "I_TO_I",
  "S_TO_S",
  "I_TO_R",
  "I_TO_G",
  "I_TO_B",
  "I_TO_A",
  "R_TO_R",
  "G_TO_G",
  "B_TO_B",
  "A_TO_A",
];

function pixelMap(name: string, index: number): Setting {
  const map = `GL_PIXEL_MAP_${name}`;
  const entries = { initial: [0], changed: index < 2 ? [5, index] : [index / 16, 1, 0, 0.75] };
  return {
    variables: [
      simple(`${map}_SIZE` as EnumName, [1, entries.changed.length]),
      { getters: ["glGetPixelMapfv"], args: [map], ...entries },
    ],
    call: (phase) => ["glPixelMapfv", map, entries[phase].length, entries[phase]],
  };
}

const PIXELS = [
  family(
    "alignment",
    "GL_CLIENT_PIXEL_STORE_BIT",
    [],
    named("glPixelStorei", { GL_UNPACK_ALIGNMENT: [4, 1], GL_PACK_ALIGNMENT: [4, 8] }),
  ),
  family(
    "pixel-store",
    "GL_CLIENT_PIXEL_STORE_BIT",
    ["pixel-store"],
    ...["UNPACK", "PACK"].map((way, i) =>
      named("glPixelStorei", {
        [`GL_${way}_SWAP_BYTES`]: [false, true],
        [`GL_${way}_LSB_FIRST`]: [false, true],
        [`GL_${way}_ROW_LENGTH`]: [0, 11 + i],
        [`GL_${way}_SKIP_ROWS`]: [0, 2 + i],
        [`GL_${way}_SKIP_PIXELS`]: [0, 5 + i],
      })
    ),
  ),
  family(
    "pixel-transfer",
    "GL_PIXEL_MODE_BIT",
    ["pixel-transfer"],
    named("glPixelTransferi", {
      GL_MAP_COLOR: [false, true],
      GL_MAP_STENCIL: [false, true],
      GL_INDEX_SHIFT: [0, -2],
      GL_INDEX_OFFSET: [0, 7],
    }),
    ...["RED", "GREEN", "BLUE", "ALPHA", "DEPTH"].map((channel, i) =>
      named("glPixelTransferf", {
        [`GL_${channel}_SCALE`]: [1, i + 1.75],
        [`GL_${channel}_BIAS`]: [0, -0.25 - i],
      })
    ),
  ),
  family("pixel-maps", undefined, ["pixel-transfer"], PIXEL_MAPS.map(pixelMap)),
  family(
    "pixel-zoom",
    "GL_PIXEL_MODE_BIT",
    ["draw-pixels"],
    command(["glPixelZoom"], { GL_ZOOM_X: [1, 2.25], GL_ZOOM_Y: [1, -3] }),
  ),
  family(
    "read-buffer",
    "GL_PIXEL_MODE_BIT",
    ["draw-buffer"],
    command(["glReadBuffer"], { GL_READ_BUFFER: ["GL_BACK", "GL_FRONT"] }),
  ),
];

/** What an evaluator can make, with the value that its first map gives. */
export const MAP_TARGETS = {
  VERTEX_3: [0, 0, 0],
  VERTEX_4: BLACK,
  INDEX: [1],
  COLOR_4: WHITE,
  NORMAL: [0, 0, 1],
  TEXTURE_COORD_1: [0],
  TEXTURE_COORD_2: [0, 0],
  TEXTURE_COORD_3: [0, 0, 0],
  TEXTURE_COORD_4: BLACK,
};

const SPECIAL = [
  family(
    "evaluators",
    "GL_EVAL_BIT",
    ["evaluators"],
    enables(
      "GL_AUTO_NORMAL",
      ...Object.keys(MAP_TARGETS).flatMap((name) => [`GL_MAP1_${name}`, `GL_MAP2_${name}`]),
    ),
    command(["glMapGrid1f"], { GL_MAP1_GRID_SEGMENTS: [1, 6], GL_MAP1_GRID_DOMAIN: [[0, 1], [-0.75, 3]] }),
    {
      variables: [
        simple("GL_MAP2_GRID_SEGMENTS", [[1, 1], [3, 7]]),
        simple("GL_MAP2_GRID_DOMAIN", [[0, 1, 0, 1], [2, 4.25, -1, 5]]),
      ],
      call: (phase) => ["glMapGrid2f", ...phase === "initial" ? [1, 0, 1, 1, 0, 1] : [3, 2, 4.25, 7, -1, 5]],
    },
  ),
  family(
    "hints",
    "GL_HINT_BIT",
    [],
    named("glHint", {
      GL_PERSPECTIVE_CORRECTION_HINT: ["GL_DONT_CARE", "GL_NICEST"],
      GL_POINT_SMOOTH_HINT: ["GL_DONT_CARE", "GL_FASTEST"],
      GL_LINE_SMOOTH_HINT: ["GL_DONT_CARE", "GL_NICEST"],
      GL_POLYGON_SMOOTH_HINT: ["GL_DONT_CARE", "GL_FASTEST"],
      GL_FOG_HINT: ["GL_DONT_CARE", "GL_NICEST"],
    }),
  ),
  family("list-base", "GL_LIST_BIT", ["display-lists"], command(["glListBase"], { GL_LIST_BASE: [0, 40] })),
];

export const FAMILIES: readonly Family[] = [
  CURRENT,
  ARRAYS,
  TRANSFORMS,
  COLORING,
  RASTERIZATION,
  TEXTURING,
  FRAGMENTS,
  INDICES,
  PIXELS,
  SPECIAL,
].flat();

/** Whether the state lives in the client, where lists and glPushAttrib do not reach. */
export function isClientState({ bit }: Family): boolean {
  return bit?.startsWith("GL_CLIENT") ?? false;
}

/** Builds a row that is a family. It starts with every variable at its `initial` value. */
export function withFamily(write: (sheet: Sheet, family: Family) => void): (family: Family) => CaseBody {
  return (family) =>
    onBareSheet((gl, sheet) => {
      settle(gl, family.settings);
      write(sheet, family);
    });
}
