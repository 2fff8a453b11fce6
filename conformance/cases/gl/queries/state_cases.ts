/** Every variable of the state tables: its initial value, its round trip, and its value in each type. */
import type { EnumName } from "../../../../backends/api/api.ts";
import { record } from "../../../../backends/scene/builder.ts";
import type { CaseBody } from "../../../case.ts";
import { returnedSatisfies } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { slug } from "../../support/names.ts";
import { apply, callText, enable, expectPhase, expectQuery, type Setting } from "../../support/settings.ts";
import { onBareSheet, valuesOnly } from "../../support/sheet.ts";
import { FAMILIES, withFamily } from "../../support/state_families.ts";

const roundTrips = glTable(
  "queries/state",
  { clauses: ["gl/6/queries", "gl/6/initial"], needs: ["queries"] },
  FAMILIES,
  withFamily((sheet, { settings }) => {
    expectPhase(sheet, "has its initial value", settings, "initial");
    for (const setting of settings) {
      const call = setting.call("changed");
      expectPhase(sheet, "is not changed by the calls for other state", [setting], "initial");
      sheet.gl.call(...call);
      expectPhase(sheet, `follows ${callText(call)}`, [setting], "changed");
    }
    expectPhase(sheet, "keeps its value through the later calls", settings, "changed");
    apply(sheet.gl, settings, "initial");
    expectPhase(sheet, "can be set back", settings, "initial");
  }),
);

const conversions = glTable(
  "queries/types",
  { clauses: ["gl/6/conversions"], needs: ["queries"] },
  FAMILIES.filter(({ settings }) => settings[0].variables[0].getters.length > 1),
  withFamily((sheet, { settings }) => {
    for (const setting of settings) {
      apply(sheet.gl, [setting], "changed");
      for (const { getters, args, changed } of setting.variables) {
        for (const getter of getters.slice(1)) {
          expectQuery(sheet, "converts the value", [getter, ...args], changed);
        }
      }
    }
  }),
);

/** Each setting on its own, with the capabilities of its family. */
const SETTINGS = FAMILIES.flatMap(({ needs, settings }) =>
  settings.map((setting) => ({ id: slug(...setting.variables[0].args as string[]), needs, setting }))
);

/** One switch a case, so that a library is held to each one that it knows. */
const switches = glTable(
  "queries/is-enabled",
  { clauses: ["gl/6/queries"], needs: ["queries"] },
  [
    ...SETTINGS.filter(({ setting }) => setting.variables[0].getters[0] === "glIsEnabled"),
    ...[1, 2, 4, 5, 6].map((index) => ({
      id: `light${index}`,
      needs: index < 4 ? [] : ["eight-lights" as const],
      setting: enable(`GL_LIGHT${index}` as EnumName),
    })),
  ],
  ({ setting }) =>
    onBareSheet((gl, sheet) => {
      expectPhase(sheet, "has its initial value", [setting], "initial");
      for (const phase of ["changed", "initial"] as const) {
        gl.call(...setting.call(phase));
        expectPhase(sheet, `follows ${callText(setting.call(phase))}`, [setting], phase);
      }
    }),
);

/** State that toolkits read so as to put it back, by the first variable of its setting. */
const READ_BY_PROGRAMS = new RegExp(
  `^(${
    [
      "\\w+-array-size|texture-coord-array-size|normal-array-type",
      "matrix-mode|modelview-matrix|viewport|depth-range|current-raster-position|texture-binding-2d",
      "texture-2d-texture-min-filter",
      "scissor-box|blend-src|depth-func|depth-writemask|stencil-(func|fail|writemask|clear-value)",
      "(un)?pack-.*|depth-(scale|bias)|index-(shift|offset)",
    ].join("|")
  })$`,
);

function followsTheCall({ setting }: { setting: Setting }): CaseBody {
  return onBareSheet((gl, sheet) => {
    gl.call(...setting.call("changed"));
    expectPhase(sheet, `follows ${callText(setting.call("changed"))}`, [setting], "changed");
  });
}

/** A library that answers only some queries fails a whole family, and is held to what it does answer here. */
const alone = glTable(
  "queries/alone",
  { clauses: ["gl/6/queries"], needs: ["queries"] },
  SETTINGS.filter(({ id }) => READ_BY_PROGRAMS.test(id)),
  followsTheCall,
);

/**
 * The state of pixel rectangles that a library may keep before it draws with it. These rows need neither depth
 * ranges nor pixel transfer, so they hold such a library to what it does keep.
 */
const kept = glTable(
  "queries/kept",
  { clauses: ["gl/6/queries"], needs: ["queries", "draw-pixels"] },
  SETTINGS.filter(({ id }) => /^(depth-(range|scale|bias)|index-(shift|offset))$/.test(id))
    .map(({ id, setting }) => ({ id, setting })),
  followsTheCall,
);

const booleans = glTable(
  "queries/as-boolean",
  { clauses: ["gl/6/conversions"], needs: ["queries"] },
  SETTINGS.filter(({ id }) => id === "texture-2d" || id === "vertex-array"),
  ({ setting }) =>
    onBareSheet((gl, sheet) => {
      const [variable] = setting.variables;
      for (const phase of ["changed", "initial"] as const) {
        gl.call(...setting.call(phase));
        expectQuery(sheet, "reads the switch", ["glGetBooleanv", ...variable.args], variable[phase]);
      }
    }),
);

const byOtherForms = glTable("queries/alone", { clauses: ["gl/6/queries"], needs: ["queries"] }, [{
  id: "pixel-storef",
  write(gl, sheet) {
    gl.glPixelStoref("GL_UNPACK_ALIGNMENT", 2);
    expectQuery(sheet, "follows glPixelStoref", ["glGetIntegerv", "GL_UNPACK_ALIGNMENT"], 2);
  },
}, {
  id: "polygon-offset",
  needs: ["polygon-offset"],
  write(gl, sheet) {
    gl.glPolygonOffset(-1.25, 4);
    sheet.state("GL_POLYGON_OFFSET_FACTOR", -1.25);
    sheet.state("GL_POLYGON_OFFSET_UNITS", 4);
  },
}, {
  // GLdc cannot bind a name that it did not hand out, and which one it hands out is its own choice.
  id: "binding-of-a-generated-texture",
  write(gl, sheet) {
    gl.glGenTextures(1, [1]);
    gl.glBindTexture("GL_TEXTURE_2D", 1);
    gl.glGetIntegerv("GL_TEXTURE_BINDING_2D", record("bound"));
    sheet.expect(
      returnedSatisfies("the binding reads back", "bound", "a name other than 0", (name) => Number(name) > 0),
    );
    gl.glBindTexture("GL_TEXTURE_2D", 0);
    expectQuery(sheet, "is 0 for the default texture", ["glGetIntegerv", "GL_TEXTURE_BINDING_2D"], 0);
  },
}], valuesOnly);

export default [...booleans, ...byOtherForms, ...switches, ...alone, ...kept, ...roundTrips, ...conversions];
