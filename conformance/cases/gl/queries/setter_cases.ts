/** What a query gives after a call that converts, clamps or transforms its arguments. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { Capability } from "../../../../backends/capabilities/capabilities.ts";
import type { CaseBody } from "../../../case.ts";
import { glTable, type Row } from "../../../table.ts";
import {
  frustum,
  rotation,
  scaling,
  times,
  transform,
  transformPlane,
  translation,
} from "../../support/matrices.ts";
import { slug } from "../../support/names.ts";
import { type Call, callText, expectQuery, LARGEST_INT } from "../../support/settings.ts";
import { numbersOf, onBareSheet, type StateValue } from "../../support/sheet.ts";

/** A call, a query, and what that gives. A name alone is read with glGetFloatv. */
type Step = readonly [call: Call, query: Call | EnumName, value: StateValue];

interface StepRow extends Row {
  before?: readonly Call[];
  steps: readonly Step[];
}

function queriedAfterEachStep({ before = [], steps }: StepRow): CaseBody {
  return onBareSheet((gl, sheet) => {
    for (const call of before) gl.call(...call);
    for (const [call, query, value] of steps) {
      gl.call(...call);
      expectQuery(
        sheet,
        `follows ${callText(call)}`,
        typeof query === "string" ? ["glGetFloatv", query] : query,
        value,
      );
    }
  });
}

const COLOR = [1, 0.25, 0.5, 0.75];

/** A family of setters with a property of each kind that it has. */
interface Setter {
  lead: Call;
  needs?: Capability[];
  color?: EnumName;
  vector?: EnumName;
  scalar: readonly [EnumName, number | EnumName];
}

const SETTERS: Setter[] = [
  {
    lead: ["glLight", "GL_LIGHT1"],
    color: "GL_DIFFUSE",
    vector: "GL_POSITION",
    scalar: ["GL_LINEAR_ATTENUATION", 3],
  },
  { lead: ["glMaterial", "GL_FRONT"], color: "GL_AMBIENT", scalar: ["GL_SHININESS", 37] },
  {
    lead: ["glLightModel"],
    needs: ["two-sided-lighting"],
    color: "GL_LIGHT_MODEL_AMBIENT",
    scalar: ["GL_LIGHT_MODEL_TWO_SIDE", 1],
  },
  { lead: ["glFog"], needs: ["fog"], color: "GL_FOG_COLOR", scalar: ["GL_FOG_MODE", "GL_EXP2"] },
  {
    lead: ["glTexEnv", "GL_TEXTURE_ENV"],
    color: "GL_TEXTURE_ENV_COLOR",
    scalar: ["GL_TEXTURE_ENV_MODE", "GL_DECAL"],
  },
  {
    lead: ["glTexParameter", "GL_TEXTURE_2D"],
    needs: ["texture-borders"],
    color: "GL_TEXTURE_BORDER_COLOR",
    scalar: ["GL_TEXTURE_WRAP_T", "GL_CLAMP"],
  },
  {
    lead: ["glTexGen", "GL_T"],
    needs: ["texgen"],
    vector: "GL_OBJECT_PLANE",
    scalar: ["GL_TEXTURE_GEN_MODE", "GL_SPHERE_MAP"],
  },
];

/** An integer colour is scaled to its type's range, and any other integer is taken as it is. */
function formRow({ lead: [stem, ...lead], needs, color, vector, scalar }: Setter, suffix: string): StepRow {
  const step = (pname: EnumName, passed: number | number[], value: StateValue): Step => [
    [stem + suffix, ...lead, pname, passed],
    lead.length ? [`glGet${stem.slice(2)}fv`, ...lead, pname] : pname,
    value,
  ];
  const isVector = suffix.endsWith("v"), numbers = numbersOf(scalar[1]);
  const steps = [step(scalar[0], isVector ? numbers : numbers[0], scalar[1])];
  if (isVector && vector) steps.push(step(vector, [3, -5, 7, 1], [3, -5, 7, 1]));
  if (isVector && color) {
    steps.push(
      step(color, suffix === "iv" ? COLOR.map((value) => Math.floor(value * LARGEST_INT)) : COLOR, COLOR),
    );
  }
  return { id: slug(stem + suffix), needs, steps };
}

const forms = glTable("queries/setters", { clauses: ["gl/6/queries"], needs: ["queries"] }, [
  ...SETTERS.flatMap((setter) =>
    ["f", "fv", "i", "iv", ...setter.lead[0] === "glTexGen" ? ["d", "dv"] : []].map((suffix) =>
      formRow(setter, suffix)
    )
  ),
  {
    id: "index",
    needs: ["index-mode", "gl-1.1"],
    steps: ["ub", "s", "i", "f", "d"].flatMap((type, i): Step[] => [
      [[`glIndex${type}`, 200 + i], "GL_CURRENT_INDEX", 200 + i],
      [[`glIndex${type}v`, [20 + i]], "GL_CURRENT_INDEX", 20 + i],
    ]),
  },
  {
    id: "pixel-storef",
    needs: ["pixel-store"],
    steps: [
      [["glPixelStoref", "GL_UNPACK_ROW_LENGTH", 6.75], "GL_UNPACK_ROW_LENGTH", 7],
      [["glPixelStoref", "GL_PACK_SWAP_BYTES", 2], "GL_PACK_SWAP_BYTES", true],
    ],
  },
  {
    id: "pixel-map-integers",
    needs: ["pixel-transfer"],
    steps: [
      [["glPixelMapusv", "GL_PIXEL_MAP_R_TO_R", 2, [0xffff, 0x3333]], [
        "glGetPixelMapfv",
        "GL_PIXEL_MAP_R_TO_R",
      ], [1, 0.2]],
      [["glPixelMapuiv", "GL_PIXEL_MAP_I_TO_G", 2, [0x66666666, 0]], [
        "glGetPixelMapusv",
        "GL_PIXEL_MAP_I_TO_G",
      ], [0x6666, 0]],
      [["glPixelMapusv", "GL_PIXEL_MAP_I_TO_I", 2, [300, 9]], ["glGetPixelMapfv", "GL_PIXEL_MAP_I_TO_I"], [
        300,
        9,
      ]],
      [["glPixelMapuiv", "GL_PIXEL_MAP_S_TO_S", 2, [7, 90]], ["glGetPixelMapusv", "GL_PIXEL_MAP_S_TO_S"], [
        7,
        90,
      ]],
      [["glPixelMapfv", "GL_PIXEL_MAP_A_TO_A", 2, [0, 1]], ["glGetPixelMapuiv", "GL_PIXEL_MAP_A_TO_A"], [
        0,
        0xffffffff,
      ]],
    ],
  },
  {
    id: "texture-level",
    steps: ([["GL_TEXTURE_WIDTH", 16], ["GL_TEXTURE_HEIGHT", 8]] as const).map(([pname, value]): Step => [
      ["glTexImage2D", "GL_TEXTURE_2D", 0, "GL_RGB", 16, 8, 0, "GL_RGB", "GL_UNSIGNED_BYTE", null],
      ["glGetTexLevelParameterfv", "GL_TEXTURE_2D", 0, pname],
      value,
    ]),
  },
  {
    id: "both-faces",
    needs: ["two-sided-lighting"],
    steps: ["GL_FRONT", "GL_BACK"].flatMap((face) =>
      ["GL_AMBIENT", "GL_DIFFUSE"].map((pname): Step => [
        ["glMaterialfv", "GL_FRONT_AND_BACK", "GL_AMBIENT_AND_DIFFUSE", COLOR],
        ["glGetMaterialfv", face, pname],
        COLOR,
      ])
    ),
  },
  {
    id: "tracked-material",
    clauses: ["gl/2.13.3/color-material"],
    needs: ["color-material"],
    before: [["glEnable", "GL_COLOR_MATERIAL"]],
    steps: [[["glColor4f", 0.2, 0.8, 0.6, 0.4], ["glGetMaterialfv", "GL_FRONT", "GL_DIFFUSE"], [
      0.2,
      0.8,
      0.6,
      0.4,
    ]]],
  },
], queriedAfterEachStep);

const WILD = [1.5, -0.25, 0.4, 2], TAMED = [1, 0, 0.4, 1];

const clamping = glTable("queries/clamped", { clauses: ["gl/6/queries"], needs: ["queries"] }, [
  { id: "clear-color", steps: [[["glClearColor", ...WILD], "GL_COLOR_CLEAR_VALUE", TAMED]] },
  {
    id: "clear-depth",
    steps: [[["glClearDepth", -3], "GL_DEPTH_CLEAR_VALUE", 0], [
      ["glClearDepth", 3],
      "GL_DEPTH_CLEAR_VALUE",
      1,
    ]],
  },
  {
    id: "clear-accum",
    needs: ["accumulation"],
    steps: [[["glClearAccum", 1.5, -0.25, -4, 0], "GL_ACCUM_CLEAR_VALUE", [1, -0.25, -1, 0]]],
  },
  { id: "depth-range", needs: ["depth-range"], steps: [[["glDepthRange", 2, -1], "GL_DEPTH_RANGE", [1, 0]]] },
  {
    id: "alpha-reference",
    needs: ["alpha-test"],
    steps: [[["glAlphaFunc", "GL_GREATER", 7], "GL_ALPHA_TEST_REF", 1]],
  },
  { id: "fog-color", needs: ["fog"], steps: [[["glFogfv", "GL_FOG_COLOR", WILD], "GL_FOG_COLOR", TAMED]] },
  {
    id: "environment-color",
    needs: ["texture-env-blend"],
    steps: [[["glTexEnvfv", "GL_TEXTURE_ENV", "GL_TEXTURE_ENV_COLOR", WILD], [
      "glGetTexEnvfv",
      "GL_TEXTURE_ENV",
      "GL_TEXTURE_ENV_COLOR",
    ], TAMED]],
  },
  {
    id: "stipple-repeat",
    needs: ["line-stipple"],
    steps: [[["glLineStipple", 300, 1], "GL_LINE_STIPPLE_REPEAT", 256], [
      ["glLineStipple", 0, 1],
      "GL_LINE_STIPPLE_REPEAT",
      1,
    ]],
  },
  {
    id: "pixel-map",
    level: "advisory",
    needs: ["pixel-transfer"],
    steps: [[
      ["glPixelMapfv", "GL_PIXEL_MAP_B_TO_B", 4, WILD],
      ["glGetPixelMapfv", "GL_PIXEL_MAP_B_TO_B"],
      TAMED,
    ]],
  },
  {
    id: "not-lighting-colors",
    steps: [
      [["glLightfv", "GL_LIGHT0", "GL_DIFFUSE", WILD], ["glGetLightfv", "GL_LIGHT0", "GL_DIFFUSE"], WILD],
      [["glMaterialfv", "GL_FRONT", "GL_AMBIENT", WILD], ["glGetMaterialfv", "GL_FRONT", "GL_AMBIENT"], WILD],
      [["glLightModelfv", "GL_LIGHT_MODEL_AMBIENT", WILD], "GL_LIGHT_MODEL_AMBIENT", WILD],
    ],
  },
], queriedAfterEachStep);

const MOVED = times(translation(1, -2, 3), rotation(40, 1, 2, 0), scaling(2, 1, 0.5));
const MOVE: Call[] = [["glLoadMatrixf", MOVED]];
const GIVEN = [0.5, -1, 2, 1];

const eyeSpace = glTable("queries/eye-space", { clauses: ["gl/6/queries"], needs: ["queries"] }, [
  {
    id: "light",
    clauses: ["gl/2.13.2/eye-space"],
    before: MOVE,
    steps: [
      [
        ["glLightfv", "GL_LIGHT0", "GL_POSITION", GIVEN],
        ["glGetLightfv", "GL_LIGHT0", "GL_POSITION"],
        transform(MOVED, GIVEN),
      ],
      [["glLightfv", "GL_LIGHT0", "GL_SPOT_DIRECTION", [0.5, -1, 2]], [
        "glGetLightfv",
        "GL_LIGHT0",
        "GL_SPOT_DIRECTION",
      ], transform(MOVED, [0.5, -1, 2, 0]).slice(0, 3)],
    ],
  },
  {
    id: "clip-plane",
    needs: ["clip-planes"],
    before: MOVE,
    steps: [[
      ["glClipPlane", "GL_CLIP_PLANE2", GIVEN],
      ["glGetClipPlane", "GL_CLIP_PLANE2"],
      transformPlane(MOVED, GIVEN),
    ]],
  },
  {
    id: "texgen-planes",
    needs: ["texgen"],
    before: MOVE,
    steps: [
      [
        ["glTexGenfv", "GL_S", "GL_EYE_PLANE", GIVEN],
        ["glGetTexGenfv", "GL_S", "GL_EYE_PLANE"],
        transformPlane(MOVED, GIVEN),
      ],
      [["glTexGenfv", "GL_S", "GL_OBJECT_PLANE", GIVEN], ["glGetTexGenfv", "GL_S", "GL_OBJECT_PLANE"], GIVEN],
    ],
  },
], queriedAfterEachStep);

const matrices = glTable(
  "queries/matrix",
  { clauses: ["gl/2.10.2/stacks"], needs: ["queries"] },
  (["MODELVIEW", "PROJECTION", "TEXTURE"] as const).map((name): StepRow => {
    const matrix = `GL_${name}_MATRIX` as const, depth = `GL_${name}_STACK_DEPTH` as const;
    const lens = frustum(-1, 2, -3, 1, 2, 9);
    return {
      id: slug(name),
      needs: name === "TEXTURE" ? ["texture-matrix"] : [],
      steps: [
        [["glMatrixMode", `GL_${name}`], matrix, scaling(1, 1, 1)],
        [["glFrustum", -1, 2, -3, 1, 2, 9], matrix, lens],
        [["glPushMatrix"], depth, 2],
        [["glMultMatrixf", MOVED], matrix, times(lens, MOVED)],
        [["glPopMatrix"], matrix, lens],
        [["glLoadIdentity"], depth, 1],
      ],
    };
  }),
  queriedAfterEachStep,
);

export default [...forms, ...clamping, ...eyeSpace, ...matrices];
