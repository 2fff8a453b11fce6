/**
 * Calls with one thing wrong, by command. No enumerant here became valid in a later OpenGL, so a library
 * with extensions has to refuse them too.
 */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { Capability } from "../../../../backends/capabilities/capabilities.ts";
import type { Argument } from "../../../../backends/scene/scene.ts";
import type { Level } from "../../../case.ts";
import type { GlError } from "../../../expect/mod.ts";
import { range } from "../../support/names.ts";
import type { Call } from "../../support/settings.ts";
import { numbersOf } from "../../support/sheet.ts";

/** A replacement for one argument of the good call, by its position. */
type Change = readonly [position: number, ...values: Argument[]];

export interface Misuses {
  /** A call that raises no error. */
  good: Call;
  needs?: readonly Capability[];
  level?: Level;
  /** Sets it apart from the command's other rows. */
  variant?: string;
  before?: readonly Call[];
  /** `GL_NO_ERROR` holds the values at the very edge of what is allowed. */
  raises: Partial<Record<GlError, readonly Change[]>>;
}

/** Each variation of the good call, with its error. */
export function variations({ good: [name, ...args], raises }: Misuses): { call: Call; error: GlError }[] {
  return Object.entries(raises).flatMap(([error, changes]) =>
    changes.flatMap(([position, ...values]) =>
      values.map((value) => ({
        call: [name, ...args.with(position, value)] as const,
        error: error as GlError,
      }))
    )
  );
}

/** The numbers on either side of a run of enumerants. */
function beside(first: EnumName, last: EnumName = first): number[] {
  const [low, high] = numbersOf([first, last]);
  return [low - 1, high + 1];
}

/** An enumerant that only glShadeModel takes. */
const STRAY = "GL_FLAT";
const FOUR = [1, 0, 0.5, 1];

/** Enough client memory for any call here. */
export const MEMORY = range(256).map(() => 0);

/** A command whose named arguments are enumerants, and which has no other way to fail. */
function enums(good: Call, needs: Capability[], ...changes: Change[]): Misuses {
  return { good, needs, raises: { GL_INVALID_ENUM: changes } };
}

function row(
  good: Call,
  needs: Capability[],
  badEnums: Change[],
  badValues: Change[],
  more: Partial<Misuses> = {},
): Misuses {
  return {
    good,
    needs,
    ...more,
    raises: { GL_INVALID_ENUM: badEnums, GL_INVALID_VALUE: badValues, ...more.raises },
  };
}

/** A property whose value has a range. */
function ranged(good: Call, needs: Capability[], bad: number[], edge: number[]): Misuses {
  const last = good.length - 2;
  return row(good, needs, [], [[last, ...bad]], {
    variant: String(good[last]),
    raises: { GL_NO_ERROR: [[last, ...edge]] },
  });
}

const COMPARISONS = beside("GL_NEVER", "GL_ALWAYS");
const FACES: Change = [0, "GL_LEFT", STRAY];

const GEOMETRY = [
  enums(["glEnable", "GL_BLEND"], [], [0, STRAY, "GL_DEPTH_FUNC"]),
  enums(["glDisable", "GL_BLEND"], [], [0, STRAY, "GL_DEPTH_FUNC"]),
  enums(["glEnableClientState", "GL_COLOR_ARRAY"], [], [
    0,
    "GL_BLEND",
    ...beside("GL_VERTEX_ARRAY", "GL_EDGE_FLAG_ARRAY"),
  ]),
  enums(["glDisableClientState", "GL_COLOR_ARRAY"], [], [0, "GL_DITHER"]),
  row(
    ["glVertexPointer", 3, "GL_FLOAT", 0, null],
    [],
    [[1, "GL_UNSIGNED_BYTE", "GL_UNSIGNED_SHORT", STRAY]],
    [[0, 1, 5], [2, -1]],
  ),
  row(["glNormalPointer", "GL_FLOAT", 0, null], [], [[0, "GL_UNSIGNED_BYTE", STRAY]], [[1, -1]]),
  row(["glColorPointer", 4, "GL_FLOAT", 0, null], [], [[1, "GL_2_BYTES", STRAY]], [[0, 2, 5], [2, -1]]),
  row(["glTexCoordPointer", 2, "GL_FLOAT", 0, null], [], [[1, "GL_UNSIGNED_BYTE", STRAY]], [[0, 0, 5], [
    2,
    -1,
  ]]),
  row(["glIndexPointer", "GL_FLOAT", 0, null], [], [[0, "GL_BYTE", STRAY]], [[1, -1]]),
  row(["glEdgeFlagPointer", 0, null], [], [], [[0, -1]]),
  row(["glInterleavedArrays", "GL_V3F", 0, MEMORY], [], [[0, ...beside("GL_V2F", "GL_T4F_C4F_N3F_V4F")]], [[
    1,
    -1,
  ]]),
  row(["glDrawArrays", "GL_TRIANGLES", 0, 0], [], [[0, STRAY]], [[2, -1]]),
  row(["glDrawElements", "GL_TRIANGLES", 0, "GL_UNSIGNED_BYTE", MEMORY], [], [[0, STRAY], [
    2,
    "GL_BYTE",
    "GL_SHORT",
    "GL_FLOAT",
  ]], [[1, -1]]),
  enums(["glMatrixMode", "GL_MODELVIEW"], [], [0, ...beside("GL_MODELVIEW", "GL_TEXTURE")]),
  row(["glFrustum", -1, 2, -3, 4, 0.25, 0.5], [], [], [[4, 0, -1, 0.5], [5, 0, -1], [0, 2], [2, 4]]),
  row(["glOrtho", -1, 2, -3, 4, 5, 6], [], [], [[0, 2], [2, 4], [4, 6]], {
    raises: { GL_NO_ERROR: [[4, 0, -1, 7]] },
  }),
  row(["glViewport", 0, 0, 2, 2], [], [], [[2, -1], [3, -1]], {
    raises: { GL_NO_ERROR: [[0, -1], [2, 0], [3, 0]] },
  }),
  enums(["glClipPlane", "GL_CLIP_PLANE0", FOUR], ["clip-planes"], [
    0,
    beside("GL_CLIP_PLANE0")[0],
    "GL_LIGHT0",
  ]),
  enums(
    ["glTexGeni", "GL_S", "GL_TEXTURE_GEN_MODE", "GL_SPHERE_MAP"],
    ["texgen"],
    [0, "GL_R", "GL_Q", ...beside("GL_S", "GL_Q")],
    [1, STRAY],
    [2, STRAY],
  ),
  enums(["glTexGenfv", "GL_S", "GL_EYE_PLANE", FOUR], ["texgen"], [0, STRAY], [1, STRAY]),
];

const LIGHTING = [
  enums(["glShadeModel", "GL_SMOOTH"], [], [0, ...beside("GL_FLAT", "GL_SMOOTH")]),
  enums(["glLightfv", "GL_LIGHT0", "GL_DIFFUSE", FOUR], [], [0, beside("GL_LIGHT0")[0], STRAY], [
    1,
    "GL_EMISSION",
    "GL_AMBIENT_AND_DIFFUSE",
  ]),
  ranged(["glLightf", "GL_LIGHT0", "GL_SPOT_EXPONENT", 1], ["spotlights"], [-0.5, 128.5], [0, 128]),
  ranged(["glLightf", "GL_LIGHT0", "GL_SPOT_CUTOFF", 1], ["spotlights"], [-0.5, 90.5, 179, 181], [
    0,
    90,
    180,
  ]),
  ...["CONSTANT", "LINEAR", "QUADRATIC"].map((term) =>
    ranged(["glLightf", "GL_LIGHT0", `GL_${term}_ATTENUATION`, 1], [], [-0.5], [0])
  ),
  enums(["glLightModelfv", "GL_LIGHT_MODEL_AMBIENT", FOUR], [], [0, "GL_AMBIENT"]),
  enums(["glLightModeli", "GL_LIGHT_MODEL_TWO_SIDE", 0], ["two-sided-lighting"], [0, STRAY]),
  enums(["glMaterialfv", "GL_FRONT", "GL_DIFFUSE", FOUR], [], FACES, [1, "GL_POSITION"]),
  ranged(["glMaterialf", "GL_FRONT", "GL_SHININESS", 1], ["specular"], [-0.5, 128.5], [0, 128]),
  enums(["glColorMaterial", "GL_BACK", "GL_AMBIENT"], ["color-material"], FACES, [
    1,
    "GL_SHININESS",
    "GL_POSITION",
  ]),
];

/** The scalar form of a call cannot set a vector. Section 2.13.2 names the error for lighting, and Mesa has none. */
const SCALARS = [
  enums(["glLightf", "GL_LIGHT0", "GL_SPOT_EXPONENT", 1], [], [1, "GL_DIFFUSE", "GL_SPOT_DIRECTION"]),
  enums(["glMaterialf", "GL_FRONT", "GL_SHININESS", 1], [], [1, "GL_DIFFUSE"]),
  enums(["glLightModelf", "GL_LIGHT_MODEL_TWO_SIDE", 0], ["two-sided-lighting"], [
    0,
    "GL_LIGHT_MODEL_AMBIENT",
  ]),
  enums(["glFogf", "GL_FOG_START", 0], ["fog"], [0, "GL_FOG_COLOR"]),
].map((scalar): Misuses => ({ ...scalar, variant: "vector", level: "advisory" }));

const RASTERIZATION = [
  row(["glPointSize", 0.5], [], [], [[0, 0, -1]]),
  row(["glLineWidth", 0.5], [], [], [[0, 0, -1]]),
  enums(["glCullFace", "GL_BACK"], [], FACES),
  enums(["glFrontFace", "GL_CCW"], [], [0, ...beside("GL_CW", "GL_CCW")]),
  enums(["glPolygonMode", "GL_BACK", "GL_FILL"], ["polygon-mode"], FACES, [
    1,
    ...beside("GL_POINT", "GL_FILL"),
  ]),
  enums(["glFogi", "GL_FOG_MODE", "GL_EXP"], ["fog"], [0, STRAY], [
    1,
    "GL_NEAREST",
    ...beside("GL_EXP", "GL_EXP2"),
  ]),
  ranged(["glFogf", "GL_FOG_DENSITY", 1], ["fog"], [-0.5], [0]),
];

const FRAGMENTS = [
  row(["glScissor", 0, 0, 32, 32], ["scissor"], [], [[2, -1], [3, -1]], {
    raises: { GL_NO_ERROR: [[1, -32], [2, 0]] },
  }),
  enums(["glAlphaFunc", "GL_GEQUAL", 0.2], ["alpha-test"], [0, ...COMPARISONS]),
  enums(["glStencilFunc", "GL_EQUAL", 1, 1], ["stencil"], [0, ...COMPARISONS]),
  enums(["glStencilOp", "GL_ZERO", "GL_DECR", "GL_KEEP"], ["stencil"], [0, "GL_ONE"], [1, STRAY], [
    2,
    ...beside("GL_KEEP", "GL_DECR"),
  ]),
  enums(["glDepthFunc", "GL_LESS"], [], [0, ...COMPARISONS]),
  enums(["glBlendFunc", "GL_SRC_ALPHA", "GL_ONE"], [], [
    0,
    2,
    ...beside("GL_SRC_COLOR", "GL_SRC_ALPHA_SATURATE"),
  ], [1, 2, STRAY]),
  enums(["glLogicOp", "GL_COPY"], ["logic-op"], [0, ...beside("GL_CLEAR", "GL_SET")]),
  row(["glDrawBuffer", "GL_BACK"], ["draw-buffer"], [[0, STRAY]], [], {
    raises: { GL_INVALID_OPERATION: [[0, "GL_RIGHT", "GL_AUX0"]] },
  }),
  row(["glReadBuffer", "GL_BACK"], ["draw-buffer"], [[0, STRAY]], [], {
    raises: { GL_INVALID_OPERATION: [[0, "GL_FRONT_RIGHT", "GL_AUX0"]] },
  }),
  row(["glClear", 0], [], [], [[0, "GL_FOG_BIT", "GL_COLOR_BUFFER_BIT|GL_CURRENT_BIT"]]),
  enums(["glAccum", "GL_LOAD", 1], ["accumulation"], [0, ...beside("GL_ACCUM", "GL_ADD")]),
];

const BYTES = ["GL_RGBA", "GL_UNSIGNED_BYTE"] as const;
const IMAGE_2D: Call = ["glTexImage2D", "GL_TEXTURE_2D", 0, "GL_RGBA", 8, 8, 0, ...BYTES, MEMORY];
const IMAGE_1D: Call = ["glTexImage1D", "GL_TEXTURE_1D", 0, "GL_RGBA", 8, 0, ...BYTES, MEMORY];

const TEXTURES = [
  row(IMAGE_2D, [], [[0, "GL_TEXTURE_1D", STRAY], [6, STRAY], [7, STRAY]], [
    [1, -1, 40],
    [2, 0, 5],
    [3, -8, 1 << 20],
    [4, -8],
    [5, -1, 2],
  ]),
  row(IMAGE_1D, ["texture-1d"], [[0, "GL_TEXTURE_2D"], [5, STRAY], [6, STRAY]], [[1, -1], [2, 5], [3, -8], [
    4,
    2,
  ]]),
  row(
    ["glTexSubImage2D", "GL_TEXTURE_2D", 0, 4, 2, 4, 6, ...BYTES, MEMORY],
    [],
    [[0, STRAY], [6, STRAY], [7, STRAY]],
    [[1, -1], [2, -1, 5], [3, -1, 3], [4, -1, 5], [5, -1, 7]],
    { before: [IMAGE_2D] },
  ),
  row(["glTexSubImage1D", "GL_TEXTURE_1D", 0, 3, 5, ...BYTES, MEMORY], ["texture-1d"], [[0, STRAY]], [[
    2,
    -1,
    4,
  ], [3, -1, 6]], { before: [IMAGE_1D] }),
  row(["glCopyTexImage2D", "GL_TEXTURE_2D", 0, "GL_RGB", 0, 0, 2, 2, 0], ["copy-texture"], [[
    0,
    STRAY,
    "GL_PROXY_TEXTURE_2D",
  ]], [[1, -1], [5, -2], [6, -2], [7, 2]]),
  row(["glCopyTexImage1D", "GL_TEXTURE_1D", 0, "GL_RGB", 0, 0, 2, 0], ["copy-texture", "texture-1d"], [[
    0,
    "GL_TEXTURE_2D",
  ]], [[1, -1], [5, -2], [6, 2]]),
  row(["glCopyTexSubImage2D", "GL_TEXTURE_2D", 0, 6, 7, 0, 0, 2, 1], ["copy-texture"], [[0, STRAY]], [
    [2, -1, 7],
    [3, 8],
    [6, -1, 3],
    [7, 2],
  ], { before: [IMAGE_2D] }),
  row(["glCopyTexSubImage1D", "GL_TEXTURE_1D", 0, 6, 0, 0, 2], ["copy-texture", "texture-1d"], [[0, STRAY]], [
    [2, -1, 7],
    [5, -1, 3],
  ], { before: [IMAGE_1D] }),
  ...[["MIN_FILTER", "GL_NEAREST", "GL_REPEAT"], ["MAG_FILTER", "GL_LINEAR", "GL_LINEAR_MIPMAP_LINEAR"], [
    "WRAP_S",
    "GL_REPEAT",
    "GL_LINEAR",
  ], ["WRAP_T", "GL_REPEAT", "GL_LINEAR"]]
    .map(([name, good, bad]) => ({
      ...enums(
        ["glTexParameteri", "GL_TEXTURE_2D", `GL_TEXTURE_${name}`, good],
        [],
        [0, "GL_PROXY_TEXTURE_2D"],
        [1, STRAY],
        [2, bad, STRAY],
      ),
      variant: name,
    })),
  enums(["glTexEnvi", "GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", "GL_MODULATE"], [], [0, "GL_TEXTURE_2D"], [
    1,
    STRAY,
  ], [2, "GL_LINEAR"]),
  enums(["glBindTexture", "GL_TEXTURE_2D", 0], [], [0, "GL_PROXY_TEXTURE_2D", STRAY]),
  {
    good: ["glBindTexture", "GL_TEXTURE_1D", 9],
    variant: "other-target",
    needs: ["texture-1d"],
    before: [["glBindTexture", "GL_TEXTURE_1D", 9]],
    raises: { GL_INVALID_OPERATION: [[0, "GL_TEXTURE_2D"]] },
  },
  row(["glGenTextures", 0, null], [], [], [[0, -1]]),
  row(["glDeleteTextures", 1, [0]], [], [], [[0, -1]], { raises: { GL_NO_ERROR: [[1, [77]]] } }),
  row(["glPrioritizeTextures", 1, [0], [1]], [], [], [[0, -1]]),
  row(["glAreTexturesResident", 1, [9], null], [], [], [[0, -1], [1, [0], [77]]], {
    before: [["glBindTexture", "GL_TEXTURE_2D", 9]],
  }),
] satisfies Misuses[];

/** The reference pages name this error. By the specification's own inequalities it would be GL_INVALID_VALUE. */
const NO_SUCH_LEVEL = TEXTURES.filter(({ good }) => good[0].includes("TexSubImage")).map((
  subImage,
): Misuses => ({
  ...subImage,
  variant: "no-such-level",
  level: "advisory",
  raises: { GL_INVALID_OPERATION: [[1, 1]] },
}));

const PIXELS = [
  ...["UNPACK", "PACK"].flatMap((way) => [
    ranged(["glPixelStorei", `GL_${way}_ALIGNMENT`, 4], [], [0, 3, 16], [1, 2, 8]),
    ...["ROW_LENGTH", "SKIP_ROWS", "SKIP_PIXELS"].map((name) =>
      ranged(["glPixelStorei", `GL_${way}_${name}`, 1], ["pixel-store"], [-1], [0])
    ),
  ]),
  enums(["glPixelStorei", "GL_UNPACK_ALIGNMENT", 4], [], [0, STRAY]),
  enums(["glPixelTransferf", "GL_RED_SCALE", 1], ["pixel-transfer"], [0, "GL_ZOOM_X", STRAY]),
  row(["glPixelMapfv", "GL_PIXEL_MAP_I_TO_R", 4, MEMORY], ["pixel-transfer"], [[0, STRAY]], [[1, 0, -1, 3]]),
  row(["glDrawPixels", 1, 1, ...BYTES, MEMORY], ["draw-pixels"], [[2, STRAY], [3, STRAY, "GL_BITMAP"]], [[
    0,
    -1,
  ], [1, -1]]),
  row(
    ["glReadPixels", 0, 0, 1, 1, ...BYTES, MEMORY],
    ["read-pixels"],
    [[4, STRAY], [5, STRAY, "GL_BITMAP"]],
    [[2, -1], [3, -1]],
  ),
  row(["glCopyPixels", 0, 0, 1, 1, "GL_COLOR"], ["draw-pixels"], [[4, ...beside("GL_COLOR", "GL_STENCIL")]], [
    [2, -1],
    [3, -1],
  ]),
  row(["glBitmap", 1, 1, 0, 0, 0, 0, MEMORY], ["draw-pixels"], [], [[0, -1], [1, -1]]),
];

const SPECIAL = [
  row(["glMap1f", "GL_MAP1_VERTEX_3", 0, 1, 3, 2, MEMORY], ["evaluators"], [[0, STRAY, "GL_MAP2_VERTEX_3"]], [
    [1, 1],
    [3, 2],
    [
      4,
      0,
      1 << 20,
    ],
  ]),
  row(["glMap2f", "GL_MAP2_COLOR_4", 0, 1, 4, 2, 2, 3, 8, 2, MEMORY], ["evaluators"], [[0, STRAY]], [
    [1, 1],
    [3, 3],
    [4, 0, 1 << 20],
    [5, 3],
    [7, 3],
    [8, 0, 1 << 20],
  ]),
  row(["glMapGrid1f", 1, 0, 1], ["evaluators"], [], [[0, 0, -1]]),
  row(["glMapGrid2f", 1, 0, 1, 1, 0, 1], ["evaluators"], [], [[0, 0], [3, 0]]),
  enums(["glEvalMesh1", "GL_LINE", 0, 1], ["evaluators"], [0, "GL_FILL", "GL_LINES"]),
  enums(["glEvalMesh2", "GL_FILL", 0, 1, 0, 1], ["evaluators"], [0, ...beside("GL_POINT", "GL_FILL")]),
  enums(["glRenderMode", "GL_RENDER"], ["selection"], [0, ...beside("GL_RENDER", "GL_SELECT")]),
  row(["glSelectBuffer", 4, MEMORY], ["selection"], [], [[0, -1]]),
  row(["glFeedbackBuffer", 4, "GL_2D", MEMORY], ["feedback"], [[
    1,
    ...beside("GL_2D", "GL_4D_COLOR_TEXTURE"),
  ]], [[0, -1]]),
  row(["glCallList", 5], ["display-lists"], [], [[0, 0]]),
  row(["glGenLists", 0], ["display-lists"], [], [[0, -1]]),
  row(["glDeleteLists", 5, 1], ["display-lists"], [], [[1, -1]]),
  row(["glCallLists", 1, "GL_BYTE", MEMORY], ["display-lists"], [[1, ...beside("GL_BYTE", "GL_4_BYTES")]], [[
    0,
    -1,
  ]]),
  enums(["glHint", "GL_FOG_HINT", "GL_FASTEST"], [], [0, STRAY], [1, ...beside("GL_DONT_CARE", "GL_NICEST")]),
];

const QUERIES = [
  enums(["glIsEnabled", "GL_BLEND"], [], [0, STRAY, "GL_DEPTH_FUNC"]),
  ...["Boolean", "Integer", "Float", "Double"].map((type) =>
    enums([`glGet${type}v`, "GL_BLEND", null], [], [0, STRAY, "GL_DIFFUSE"])
  ),
  enums(["glGetString", "GL_VENDOR"], [], [0, ...beside("GL_VENDOR", "GL_EXTENSIONS")]),
  enums(["glGetPointerv", "GL_VERTEX_ARRAY_POINTER", null], [], [0, "GL_VERTEX_ARRAY"]),
  enums(["glGetClipPlane", "GL_CLIP_PLANE0", null], ["clip-planes"], [0, "GL_LIGHT0"]),
  enums(["glGetLightfv", "GL_LIGHT0", "GL_DIFFUSE", null], [], [0, STRAY], [1, "GL_EMISSION"]),
  enums(["glGetMaterialfv", "GL_FRONT", "GL_DIFFUSE", null], [], [0, "GL_FRONT_AND_BACK"], [
    1,
    "GL_AMBIENT_AND_DIFFUSE",
    "GL_POSITION",
  ]),
  enums(["glGetTexEnviv", "GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", null], [], [0, "GL_TEXTURE_2D"], [
    1,
    STRAY,
  ]),
  enums(["glGetTexGeniv", "GL_S", "GL_TEXTURE_GEN_MODE", null], ["texgen"], [0, STRAY], [1, STRAY]),
  enums(["glGetTexParameteriv", "GL_TEXTURE_2D", "GL_TEXTURE_WRAP_S", null], [], [0, "GL_PROXY_TEXTURE_2D"], [
    1,
    STRAY,
  ]),
  row(
    ["glGetTexLevelParameteriv", "GL_TEXTURE_2D", 0, "GL_TEXTURE_WIDTH", null],
    [],
    [[0, STRAY], [2, "GL_TEXTURE_WRAP_S"]],
    [[1, -1, 40]],
    { before: [IMAGE_2D] },
  ),
  row(
    ["glGetTexImage", "GL_TEXTURE_2D", 0, ...BYTES, MEMORY],
    [],
    [[0, "GL_PROXY_TEXTURE_2D"], [2, STRAY], [3, STRAY]],
    [[1, -1]],
    { before: [IMAGE_2D] },
  ),
  enums(["glGetMapiv", "GL_MAP1_NORMAL", "GL_ORDER", null], ["evaluators"], [0, STRAY], [
    1,
    ...beside("GL_COEFF", "GL_DOMAIN"),
  ]),
  enums(["glGetPixelMapfv", "GL_PIXEL_MAP_I_TO_I", null], ["pixel-transfer"], [
    0,
    ...beside("GL_PIXEL_MAP_I_TO_I", "GL_PIXEL_MAP_A_TO_A"),
  ]),
].map((query): Misuses => ({ ...query, needs: ["queries", ...query.needs ?? []] }));

export const MISUSES: readonly Misuses[] = [
  GEOMETRY,
  LIGHTING,
  SCALARS,
  RASTERIZATION,
  FRAGMENTS,
  TEXTURES,
  NO_SUCH_LEVEL,
  PIXELS,
  SPECIAL,
  QUERIES,
].flat();
