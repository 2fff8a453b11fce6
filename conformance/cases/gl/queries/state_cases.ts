/** Every variable of the state tables: its initial value, its round trip, and its value in each type. */
import { glTable } from "../../../table.ts";
import { apply, callText, expectPhase, expectQuery } from "../../support/settings.ts";
import { FAMILIES, withFamily } from "../../support/state_families.ts";

const roundTrips = glTable(
  "queries/state",
  { clauses: ["gl/6.1/queries", "gl/6.2/initial"], needs: ["queries"] },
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
  { clauses: ["gl/6.1/conversions"], needs: ["queries"] },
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

export default [...roundTrips, ...conversions];
