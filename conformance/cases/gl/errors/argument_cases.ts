/** Bad arguments: the error that each raises, and that it changes nothing. */
import type { Capability } from "../../../../backends/capabilities/capabilities.ts";
import { buildScene } from "../../../../backends/scene/builder.ts";
import { glTable } from "../../../table.ts";
import { type Effect, EFFECTS, showsEffect, withEffect } from "../../support/effects.ts";
import { slug } from "../../support/names.ts";
import { apply, type Call, callText, expectPhase, type Family } from "../../support/settings.ts";
import { onBareSheet, SMALL_FRAME } from "../../support/sheet.ts";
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

/** The bad calls of these commands, where these capabilities are enough. */
function badCallsOf(commands: readonly string[], needs: readonly Capability[] = []): Call[] {
  const stems = commands.map(stemOf);
  return MISUSES
    .filter((row) => stems.includes(stemOf(row.good[0])) && !row.before && row.level !== "advisory")
    .filter((row) => (row.needs ?? []).every((need) => needs.includes(need)))
    .flatMap(variations).filter(({ error }) => error !== "GL_NO_ERROR").map(({ call }) => call);
}

function badCallsFor({ settings, needs }: Family): Call[] {
  return badCallsOf(
    settings.filter(({ isEnable }) => !isEnable).map(({ call }) => call("changed")[0]),
    needs,
  );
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

/** The bad calls of the commands that turn an effect on. Those of glEnable name no switch that they could spoil. */
function badCallsAgainst({ turn, needs }: Effect): Call[] {
  const { calls } = buildScene(SMALL_FRAME, (gl) => turn(gl, true));
  return badCallsOf(calls.map(([name]) => name).filter((name) => name !== "glEnable"), needs);
}

/** The same rule in a picture, for a library that lacks the queries. */
const drawn = glTable(
  "errors/ignored-drawn",
  { clauses: ["gl/2.5/ignored"], needs: ["errors"] },
  EFFECTS.filter((effect) => badCallsAgainst(effect).length > 0),
  withEffect((gl, sheet, effect) => {
    const calls = badCallsAgainst(effect), names = new Set(calls.map(([name]) => name));
    effect.turn(gl, true);
    for (const call of calls) gl.call(...call);
    showsEffect(sheet, `the state outlasts bad calls of ${[...names].join(", ")}`, effect, true);
  }),
);

export default [...raised, ...ignored, ...drawn];
