/** The state past OpenGL 1.1, through queries, display lists and the attribute stacks. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { Capability } from "../../../../backends/capabilities/capabilities.ts";
import { record } from "../../../../backends/scene/builder.ts";
import type { Expectation } from "../../../case.ts";
import { returnedSatisfies } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { IDENTITY } from "../../support/matrices.ts";
import { range } from "../../support/names.ts";
import {
  apply,
  command,
  enables,
  expectPhase,
  type Family,
  properties,
  type Setting,
  simple,
} from "../../support/settings.ts";
import { type ValueRow, valuesOnly } from "../../support/sheet.ts";
import { isClientState, withFamily } from "../../support/state_families.ts";

function family(
  id: string,
  bit: EnumName | undefined,
  need: Capability,
  ...settings: (Setting | Setting[])[]
): Family {
  return { id, bit, needs: [need, "queries"], settings: settings.flat() };
}

const texture = (values: Parameters<typeof properties>[1]): Setting[] =>
  properties(["glTexParameter", "GL_TEXTURE_2D"], values);
const environment = (values: Parameters<typeof properties>[1]): Setting[] =>
  properties(["glTexEnv", "GL_TEXTURE_ENV"], values);

const COUNTING = range(16).map((n) => n + 1);
const CLIENT = "GL_CLIENT_VERTEX_ARRAY_BIT", TEXTURE = "GL_TEXTURE_BIT", COLOR = "GL_COLOR_BUFFER_BIT";

const FAMILIES: readonly Family[] = [
  family(
    "active-texture",
    TEXTURE,
    "multitexture",
    command(["glActiveTexture"], { GL_ACTIVE_TEXTURE: ["GL_TEXTURE0", "GL_TEXTURE1"] }),
  ),
  family(
    "client-active-texture",
    CLIENT,
    "multitexture",
    command(["glClientActiveTexture"], { GL_CLIENT_ACTIVE_TEXTURE: ["GL_TEXTURE0", "GL_TEXTURE1"] }),
  ),
  family("add", TEXTURE, "texture-env-add", environment({ GL_TEXTURE_ENV_MODE: ["GL_MODULATE", "GL_ADD"] })),
  family(
    "combine",
    TEXTURE,
    "texture-env-combine",
    environment({
      GL_TEXTURE_ENV_MODE: ["GL_MODULATE", "GL_COMBINE"],
      GL_COMBINE_RGB: ["GL_MODULATE", "GL_INTERPOLATE"],
      GL_COMBINE_ALPHA: ["GL_MODULATE", "GL_ADD_SIGNED"],
      GL_SRC0_RGB: ["GL_TEXTURE", "GL_CONSTANT"],
      GL_SRC1_RGB: ["GL_PREVIOUS", "GL_TEXTURE"],
      GL_SRC2_RGB: ["GL_CONSTANT", "GL_PRIMARY_COLOR"],
      GL_SRC0_ALPHA: ["GL_TEXTURE", "GL_PREVIOUS"],
      GL_SRC1_ALPHA: ["GL_PREVIOUS", "GL_CONSTANT"],
      GL_SRC2_ALPHA: ["GL_CONSTANT", "GL_TEXTURE"],
      GL_OPERAND0_RGB: ["GL_SRC_COLOR", "GL_SRC_ALPHA"],
      GL_OPERAND1_RGB: ["GL_SRC_COLOR", "GL_ONE_MINUS_SRC_COLOR"],
      GL_OPERAND2_RGB: ["GL_SRC_ALPHA", "GL_SRC_COLOR"],
      GL_OPERAND0_ALPHA: ["GL_SRC_ALPHA", "GL_ONE_MINUS_SRC_ALPHA"],
      GL_OPERAND1_ALPHA: ["GL_SRC_ALPHA", "GL_ONE_MINUS_SRC_ALPHA"],
      GL_OPERAND2_ALPHA: ["GL_SRC_ALPHA", "GL_ONE_MINUS_SRC_ALPHA"],
      GL_RGB_SCALE: [1, 4],
      GL_ALPHA_SCALE: [1, 2],
    }),
  ),
  family(
    "mirrored-repeat",
    TEXTURE,
    "mirrored-repeat",
    texture({ GL_TEXTURE_WRAP_S: ["GL_REPEAT", "GL_MIRRORED_REPEAT"] }),
  ),
  family(
    "clamp-to-border",
    TEXTURE,
    "clamp-to-border",
    texture({ GL_TEXTURE_WRAP_T: ["GL_REPEAT", "GL_CLAMP_TO_BORDER"] }),
  ),
  family(
    "level-range",
    TEXTURE,
    "level-range",
    texture({ GL_TEXTURE_BASE_LEVEL: [0, 2], GL_TEXTURE_MAX_LEVEL: [1000, 5] }),
  ),
  family(
    "lod-range",
    TEXTURE,
    "lod-range",
    texture({ GL_TEXTURE_MIN_LOD: [-1000, 1.25], GL_TEXTURE_MAX_LOD: [1000, 3.75] }),
  ),
  family(
    "lod-bias",
    TEXTURE,
    "lod-bias",
    texture({ GL_TEXTURE_LOD_BIAS: [0, -1.25] }),
    properties(["glTexEnv", "GL_TEXTURE_FILTER_CONTROL"], { GL_TEXTURE_LOD_BIAS: [0, 0.75] }),
  ),
  family("automatic-mipmaps", TEXTURE, "automatic-mipmaps", texture({ GL_GENERATE_MIPMAP: [false, true] })),
  family(
    "mipmap-hint",
    "GL_HINT_BIT",
    "automatic-mipmaps",
    command(["glHint", "GL_GENERATE_MIPMAP_HINT"], {
      GL_GENERATE_MIPMAP_HINT: ["GL_DONT_CARE", "GL_NICEST"],
    }),
  ),

  family(
    "buffer-bindings",
    CLIENT,
    "buffer-objects",
    command(["glBindBuffer", "GL_ARRAY_BUFFER"], { GL_ARRAY_BUFFER_BINDING: [0, 3] }),
    command(["glBindBuffer", "GL_ELEMENT_ARRAY_BUFFER"], { GL_ELEMENT_ARRAY_BUFFER_BINDING: [0, 4] }),
  ),

  family("point-sprite", "GL_POINT_BIT", "point-sprites", enables("GL_POINT_SPRITE")),
  family(
    "coord-replace",
    "GL_POINT_BIT",
    "point-sprites",
    properties(["glTexEnv", "GL_POINT_SPRITE"], { GL_COORD_REPLACE: [false, true] }),
  ),
  family(
    "sprite-origin",
    "GL_POINT_BIT",
    "point-sprites",
    properties(["glPointParameter"], { GL_POINT_SPRITE_COORD_ORIGIN: ["GL_UPPER_LEFT", "GL_LOWER_LEFT"] }),
  ),
  family(
    "point-parameters",
    "GL_POINT_BIT",
    "point-parameters",
    properties(["glPointParameter"], {
      GL_POINT_SIZE_MIN: [0, 2.25],
      GL_POINT_FADE_THRESHOLD_SIZE: [1, 3],
      GL_POINT_DISTANCE_ATTENUATION: [[1, 0, 0], [0.25, 2, 3]],
    }),
  ),

  family("color-sum", "GL_FOG_BIT", "secondary-color", enables("GL_COLOR_SUM")),
  family(
    "secondary-color-array",
    CLIENT,
    "secondary-color",
    enables("GL_SECONDARY_COLOR_ARRAY"),
    command(["glSecondaryColorPointer", 3], {
      GL_SECONDARY_COLOR_ARRAY_TYPE: ["GL_FLOAT", "GL_UNSIGNED_BYTE"],
      GL_SECONDARY_COLOR_ARRAY_STRIDE: [0, 12],
    }, null),
  ),
  family("secondary-color", "GL_CURRENT_BIT", "secondary-color", {
    variables: [simple("GL_CURRENT_SECONDARY_COLOR", [[0, 0, 0], [0.2, 0.8, 0.6]])],
    call: (phase) => ["glSecondaryColor3f", ...phase === "initial" ? [0, 0, 0] : [0.2, 0.8, 0.6]],
  }),
  family(
    "color-control",
    "GL_LIGHTING_BIT",
    "separate-specular",
    properties(["glLightModel"], {
      GL_LIGHT_MODEL_COLOR_CONTROL: ["GL_SINGLE_COLOR", "GL_SEPARATE_SPECULAR_COLOR"],
    }),
  ),
  family("rescale-normal", "GL_TRANSFORM_BIT", "rescale-normal", enables("GL_RESCALE_NORMAL")),

  family(
    "blend-equation",
    COLOR,
    "blend-subtract",
    command(["glBlendEquation"], { GL_BLEND_EQUATION: ["GL_FUNC_ADD", "GL_FUNC_REVERSE_SUBTRACT"] }),
  ),
  family(
    "blend-color",
    COLOR,
    "blend-color",
    command(["glBlendColor"], { GL_BLEND_COLOR: [[0, 0, 0, 0], [0.2, 0.8, 0.6, 0.4]] }),
  ),
  family(
    "blend-separate",
    COLOR,
    "blend-separate",
    command(["glBlendFuncSeparate"], {
      GL_BLEND_SRC_RGB: ["GL_ONE", "GL_SRC_ALPHA"],
      GL_BLEND_DST_RGB: ["GL_ZERO", "GL_SRC_COLOR"],
      GL_BLEND_SRC_ALPHA: ["GL_ONE", "GL_DST_ALPHA"],
      GL_BLEND_DST_ALPHA: ["GL_ZERO", "GL_ONE"],
    }),
  ),

  family("transposed-modelview", undefined, "transposed-matrices", {
    variables: [{
      ...simple("GL_TRANSPOSE_MODELVIEW_MATRIX", [IDENTITY, COUNTING]),
      getters: ["glGetFloatv"],
    }],
    call: (phase) => ["glLoadTransposeMatrixf", phase === "initial" ? IDENTITY : COUNTING],
  }),
  family(
    "float-depths",
    undefined,
    "float-depth-calls",
    command(["glClearDepthf"], { GL_DEPTH_CLEAR_VALUE: [1, 0.25] }),
    command(["glDepthRangef"], { GL_DEPTH_RANGE: [[0, 1], [0.75, 0.25]] }),
  ),
];

const STATE = { clauses: ["gl2/6.2/state"] };

const queried = glTable(
  "extension-state/queried",
  STATE,
  FAMILIES,
  withFamily((sheet, { settings }) => {
    for (const setting of settings) {
      expectPhase(sheet, "has its initial value", [setting], "initial");
      apply(sheet.gl, [setting], "changed");
    }
    expectPhase(sheet, "reads back", settings, "changed");
  }),
);

const restored = glTable(
  "extension-state/restored",
  STATE,
  FAMILIES.filter(({ bit }) => bit),
  withFamily((sheet, family) => {
    const { gl } = sheet,
      { bit, settings } = family,
      stack = isClientState(family) ? "ClientAttrib" : "Attrib";
    gl.call(`glPush${stack}`, bit!);
    apply(gl, settings, "changed");
    gl.call(`glPop${stack}`);
    expectPhase(sheet, `is restored by ${bit}`, settings, "initial");
  }),
);

const listed = glTable(
  "extension-state/listed",
  { clauses: ["gl2/5.4/lists"] },
  // The calls in single precision come from OpenGL ES, which has no lists.
  FAMILIES.filter(({ id }) => id !== "float-depths"),
  withFamily((sheet, family) => {
    const { gl } = sheet, { settings } = family;
    gl.glNewList(1, "GL_COMPILE");
    apply(gl, settings, "changed");
    gl.glEndList();
    if (isClientState(family)) {
      return expectPhase(sheet, "is changed at once, even in a list", settings, "changed");
    }
    expectPhase(sheet, "is not changed by GL_COMPILE", settings, "initial");
    gl.glCallList(1);
    expectPhase(sheet, "is changed by calling the list", settings, "changed");
  }),
);

const SECOND_UNIT: readonly Setting[] = [
  ...enables("GL_TEXTURE_2D", "GL_TEXTURE_GEN_S"),
  ...environment({ GL_TEXTURE_ENV_MODE: ["GL_MODULATE", "GL_REPLACE"] }),
  command(["glBindTexture", "GL_TEXTURE_2D"], { GL_TEXTURE_BINDING_2D: [0, 6] }),
];

/** The names from glGetStringi are those of the whole string. */
function sameExtensions(count: number): Expectation {
  return {
    what: "glGetStringi gives names from glGetString's list, each once",
    reads: ["returns"],
    check({ returns = {} }) {
      const all = String(returns.all).trim().split(" ");
      const given = range(Math.min(count, all.length)).map((index) => String(returns[`name ${index}`]));
      if (given.every((name) => all.includes(name)) && new Set(given).size === given.length) return undefined;
      return { expected: `different names out of ${all.join(", ")}`, actual: given.join(", ") };
    },
  };
}

const others = glTable("extension-state/other", { ...STATE, needs: ["queries"] }, [
  {
    id: "each-unit",
    clauses: ["gl2/3.8.15/units"],
    write(gl, sheet) {
      gl.glActiveTexture("GL_TEXTURE1");
      apply(gl, SECOND_UNIT, "changed");
      expectPhase(sheet, "is set on unit 1", SECOND_UNIT, "changed");
      gl.glActiveTexture("GL_TEXTURE0");
      expectPhase(sheet, "is untouched on unit 0", SECOND_UNIT, "initial");
    },
  },
  {
    id: "every-unit-restored",
    write(gl, sheet) {
      gl.glPushAttrib("GL_TEXTURE_BIT");
      gl.glActiveTexture("GL_TEXTURE1");
      apply(gl, SECOND_UNIT, "changed");
      gl.glPopAttrib();
      gl.glActiveTexture("GL_TEXTURE1");
      expectPhase(sheet, "is restored on a unit that was not active", SECOND_UNIT, "initial");
    },
  },
  {
    id: "unit-coordinates",
    clauses: ["gl2/2.7/unit-coordinates"],
    write(gl, sheet) {
      gl.glMultiTexCoord3f("GL_TEXTURE1", 2, 3, 4);
      gl.glActiveTexture("GL_TEXTURE1");
      gl.glTexCoord2f(5, 6);
      sheet.state("GL_CURRENT_TEXTURE_COORDS", [2, 3, 4, 1], "the query gives the active unit's coordinates");
      gl.glActiveTexture("GL_TEXTURE0");
      sheet.state(
        "GL_CURRENT_TEXTURE_COORDS",
        [5, 6, 0, 1],
        "glTexCoord set unit 0's although unit 1 was active",
      );
    },
  },
  ...([["multitexture", 2], ["four-texture-units", 4]] as const).map(([need, least]): ValueRow => ({
    id: `at-least-${least}-units`,
    needs: [need],
    write(gl, sheet) {
      gl.glGetIntegerv("GL_MAX_TEXTURE_UNITS", record("units"));
      sheet.expect(
        returnedSatisfies(
          "the units are counted",
          "units",
          `${least} or more`,
          (value) => Number(value) >= least,
        ),
      );
    },
  })),
  {
    id: "indexed-strings",
    clauses: ["gl2/6.1.11/indexed-strings"],
    write(gl, sheet) {
      gl.glGetString("GL_EXTENSIONS", record("all"));
      for (const index of range(2)) gl.glGetStringi("GL_EXTENSIONS", index, record(`name ${index}`));
      sheet.expect(sameExtensions(2));
    },
  },
  {
    // Programs ask for the count first, and a library may not split its list until then.
    id: "indexed-strings-after-the-count",
    clauses: ["gl2/6.1.11/indexed-strings"],
    write(gl, sheet) {
      gl.glGetString("GL_EXTENSIONS", record("all"));
      gl.glGetIntegerv("GL_NUM_EXTENSIONS", record("count"));
      for (const index of range(2)) gl.glGetStringi("GL_EXTENSIONS", index, record(`name ${index}`));
      sheet.expect(sameExtensions(2));
    },
  },
  ...([
    ["multitexture", "GL_ARB_multitexture"],
    ["buffer-objects", "GL_ARB_vertex_buffer_object"],
  ] as const).map(([need, name]): ValueRow => ({
    id: `announces-${need}`,
    clauses: ["gl2/6.1.11/indexed-strings"],
    level: "advisory",
    needs: [need],
    write(gl, sheet) {
      gl.glGetString("GL_EXTENSIONS", record("all"));
      sheet.expect(
        returnedSatisfies(
          "programs look for the name",
          "all",
          `a list with ${name}`,
          (all) => String(all).split(" ").includes(name),
        ),
      );
    },
  })),
], valuesOnly);

export default [...queried, ...restored, ...listed, ...others];
