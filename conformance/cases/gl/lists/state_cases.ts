/** What a list stores of state, and what it takes from the moment when it is called. */
import { glTable } from "../../../table.ts";
import {
  type Effect,
  EFFECTS,
  fillFor,
  QUAD_Z,
  quadMesh,
  showsEffect,
  STAGES,
  withEffect,
} from "../../support/effects.ts";
import { FACING, underLamp, useLamp } from "../../support/lamp.ts";
import { submit } from "../../support/meshes.ts";
import { apply, expectPhase } from "../../support/settings.ts";
import { FAMILIES, isClientState, withFamily } from "../../support/state_families.ts";
import { compile, reserveLists } from "./compiling.ts";

const compiled = glTable(
  "lists/compiled",
  { clauses: ["gl/5.4/compile"], needs: ["queries"] },
  FAMILIES.filter((family) => !isClientState(family)),
  withFamily((sheet, { settings }) => {
    const { gl } = sheet;
    compile(gl, 1, () => apply(gl, settings, "changed"));
    expectPhase(sheet, "is not changed by GL_COMPILE", settings, "initial");
    gl.glCallList(1);
    expectPhase(sheet, "is changed by calling the list", settings, "changed");
    compile(gl, 2, () => apply(gl, settings, "initial"), "GL_COMPILE_AND_EXECUTE");
    expectPhase(sheet, "is changed by GL_COMPILE_AND_EXECUTE", settings, "initial");
    gl.glCallList(1);
    gl.glCallList(2);
    expectPhase(sheet, "is changed again by a list made with GL_COMPILE_AND_EXECUTE", settings, "initial");
  }),
);

const notCompiled = glTable(
  "lists/not-compiled",
  { clauses: ["gl/5.4/not-compiled"], needs: ["queries"] },
  FAMILIES.filter(isClientState),
  withFamily((sheet, { settings }) => {
    const { gl } = sheet;
    compile(gl, 1, () => {
      apply(gl, settings, "changed");
      expectPhase(sheet, "is changed, and can be read, while a list is open", settings, "changed");
    });
    apply(gl, settings, "initial");
    gl.glCallList(1);
    expectPhase(sheet, "is not changed by calling the list", settings, "initial");
  }),
);

const switches = glTable(
  "lists/sets-state",
  { clauses: ["gl/5.4/call"] },
  EFFECTS,
  withEffect((gl, sheet, effect) => {
    const inside = sheet.cell();
    reserveLists(gl, 2);
    compile(gl, 1, () => {
      effect.turn(gl, true);
      fillFor(gl, inside, effect);
    });
    compile(gl, 2, () => effect.turn(gl, false));
    showsEffect(sheet, "compiling changes nothing", effect, false);
    gl.glCallList(1);
    showsEffect(sheet, "a list's own draw has the list's state", effect, true, inside);
    showsEffect(sheet, "and the state outlasts the list", effect, true);
    gl.glCallList(2);
    showsEffect(sheet, "a list without a draw changes it too", effect, false);
  }),
);

const geometry = glTable(
  "lists/takes-state",
  { clauses: ["gl/5.4/call"] },
  EFFECTS,
  withEffect((gl, sheet, effect) => {
    reserveLists(gl, 2);
    [false, true].forEach((whenCompiled, i) => {
      const box = sheet.cell();
      effect.turn(gl, whenCompiled);
      compile(gl, i + 1, () => fillFor(gl, box, effect));
      effect.turn(gl, !whenCompiled);
      gl.glCallList(i + 1);
      showsEffect(
        sheet,
        "a list draws with the state of the call, not of the compilation",
        effect,
        !whenCompiled,
        box,
      );
    });
  }),
);

const [TEXTURING, LIGHTING] = STAGES;

/** The stages that read an attribute which a driver may drop while they are off. */
const READERS: Effect[] = [TEXTURING, {
  ...LIGHTING,
  setUp(gl) {
    useLamp(gl);
    gl.glDisable("GL_LIGHTING");
  },
  on: underLamp(FACING, QUAD_Z),
}];

const attributes = (["immediate", "arrays", "elements"] as const).flatMap((path) =>
  glTable(
    `lists/keeps-attributes/${path}`,
    { clauses: ["gl/5.4/call"] },
    READERS,
    withEffect((gl, sheet, effect) => {
      const box = sheet.cell();
      reserveLists(gl, 1);
      compile(gl, 1, () => submit(gl, path, "GL_QUADS", quadMesh(box)));
      gl.glNormal3f(1, 0, 0);
      gl.glTexCoord2f(0.75, 0.25);
      effect.turn(gl, true);
      gl.glCallList(1);
      showsEffect(
        sheet,
        "normals and coordinates are stored though nothing used them then",
        effect,
        true,
        box,
      );
    }),
  )
);

export default [...compiled, ...notCompiled, ...switches, ...geometry, ...attributes];
