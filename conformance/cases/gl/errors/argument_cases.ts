/** Bad arguments: the error that each raises, and that it changes nothing. */
import { glTable } from "../../../table.ts";
import { slug } from "../../support/names.ts";
import { apply, type Call, callText, expectPhase, type Family } from "../../support/settings.ts";
import { onBareSheet } from "../../support/sheet.ts";
import { FAMILIES, withFamily } from "../../support/state_families.ts";
import { MISUSES, variations } from "./bad_calls.ts";

const raised = glTable(
  "errors/arguments",
  { clauses: ["gl/2.5/errors"], needs: ["errors"] },
  MISUSES.map((row) => ({ ...row, id: slug(row.good[0], ...row.variant ? [row.variant] : []) })),
  (row) =>
    onBareSheet((gl, sheet) => {
      for (const call of row.before ?? []) gl.call(...call);
      for (const { call, error } of [...variations(row), { call: row.good, error: "GL_NO_ERROR" as const }]) {
        gl.call(...call);
        sheet.error(error, callText(call));
      }
    }),
);

/** glFogf and glFogiv are both glFog. Every matrix command counts as glLoadMatrix. */
function stemOf(name: string): string {
  return name.replace(/^gl(Frustum|Ortho)/, "glLoadMatrix").replace(/[fi]v?$/, "");
}

/** The bad calls of the commands that set a family's state, where the family's capabilities are enough. */
function badCallsFor({ settings, needs = [] }: Family): Call[] {
  const stems = settings.filter(({ isEnable }) => !isEnable).map((setting) =>
    stemOf(setting.call("changed")[0])
  );
  return MISUSES
    .filter((row) => stems.includes(stemOf(row.good[0])) && !row.before && row.level !== "advisory")
    .filter((row) => (row.needs ?? []).every((need) => needs.includes(need)))
    .flatMap(variations).filter(({ error }) => error !== "GL_NO_ERROR").map(({ call }) => call);
}

const ignored = glTable(
  "errors/ignored",
  { clauses: ["gl/2.5/ignored"], needs: ["errors", "queries"] },
  FAMILIES.filter((family) => badCallsFor(family).length > 0),
  withFamily((sheet, family) => {
    const calls = badCallsFor(family), names = new Set(calls.map(([name]) => name));
    apply(sheet.gl, family.settings, "changed");
    for (const call of calls) sheet.gl.call(...call);
    expectPhase(sheet, `outlasts bad calls of ${[...names].join(", ")}`, family.settings, "changed");
  }),
);

export default [...raised, ...ignored];
