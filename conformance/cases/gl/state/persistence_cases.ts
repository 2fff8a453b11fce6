/** State keeps its effect through commands that a driver carries out with state of its own. */
import type { Expectation } from "../../../case.ts";
import { type Box, colorAt } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { primitive, toClip } from "../../support/canvas.ts";
import {
  type Effect,
  EFFECTS,
  fillFor,
  prepareEffects,
  QUAD_Z,
  quadMesh,
  showsEffect,
  STAGES,
  withEffect,
} from "../../support/effects.ts";
import { submit } from "../../support/meshes.ts";
import { onSheet, type Sheet } from "../../support/sheet.ts";
import { carryAlpha } from "../../support/textures.ts";

const OPTIONS = { clauses: ["gl/2.1/persistence"] };

/** A draw comes before the interruption, so that the driver believes the hardware to be up to date. */
function outlasts(name: string, interrupt: (sheet: Sheet) => void): Parameters<typeof withEffect>[0] {
  return (gl, sheet, effect) => {
    for (const on of [true, false]) {
      effect.turn(gl, on);
      showsEffect(sheet, `before ${name}`, effect, on);
      interrupt(sheet);
      showsEffect(sheet, `after ${name}`, effect, on);
    }
  };
}

/** A console clears by drawing a quad, with every stage set its own way. */
const cleared = [true, false].flatMap((kept) =>
  glTable(
    `state/${kept ? "kept-through" : "changed-before"}-clear`,
    OPTIONS,
    EFFECTS,
    withEffect((gl, sheet, effect) => {
      effect.turn(gl, true);
      fillFor(gl, sheet.cell(), effect);
      if (!kept) effect.turn(gl, false);
      gl.glClear("GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT");
      showsEffect(sheet, "after glClear", effect, kept);
      effect.turn(gl, !kept);
      showsEffect(sheet, "a later change is picked up", effect, !kept);
    }),
  )
);

const interrupted = [
  ...glTable(
    "state/after-finish",
    { clauses: ["gl/5.5/flush", ...OPTIONS.clauses] },
    STAGES,
    withEffect(outlasts("glFlush and glFinish", ({ gl }) => {
      gl.glFlush();
      gl.glFinish();
    })),
  ),
  ...glTable(
    "state/after-lines",
    OPTIONS,
    STAGES,
    withEffect(outlasts("a point and a line", (sheet) => {
      const [x, y] = sheet.cell();
      primitive(sheet.gl, "GL_POINTS", [[x + 3.5, y + 5.5, QUAD_Z]]);
      primitive(sheet.gl, "GL_LINES", [[x + 2, y + 2.5, QUAD_Z], [x + 6, y + 2.5, QUAD_Z]]);
    })),
  ),
  ...glTable(
    "state/after-pixels",
    { ...OPTIONS, needs: ["draw-pixels"] },
    EFFECTS,
    withEffect(outlasts("glDrawPixels and glBitmap", (sheet) => {
      const [x, y] = sheet.cell();
      sheet.gl.glRasterPos3f(...toClip([x + 2, y + 2, QUAD_Z]));
      sheet.gl.glDrawPixels(1, 1, "GL_RGBA", "GL_UNSIGNED_BYTE", [255, 0, 0, 255]);
      sheet.gl.glBitmap(1, 1, 0, 0, 0, 0, [128]);
    })),
  ),
  ...glTable(
    "state/after-read",
    { ...OPTIONS, needs: ["read-pixels"] },
    STAGES,
    withEffect(outlasts(
      "glReadPixels",
      ({ gl }) => gl.glReadPixels(0, 0, 1, 1, "GL_RGBA", "GL_UNSIGNED_BYTE", [0, 0, 0, 0]),
    )),
  ),
];

/** The arrays hold one normal and one pair of coordinates, which these effects need to be others or absent. */
const FOR_ARRAYS = EFFECTS.filter(({ id, isCurrentValue }) =>
  !isCurrentValue && !["wrap", "texgen-plane"].includes(id)
);

const paths = glTable(
  "state/between-array-draws",
  OPTIONS,
  FOR_ARRAYS,
  withEffect((gl, sheet, effect) => {
    for (const path of ["arrays", "elements"] as const) {
      for (const on of [false, true, false]) {
        const box = sheet.cell();
        effect.turn(gl, on);
        submit(gl, path, "GL_TRIANGLE_FAN", quadMesh(box));
        showsEffect(sheet, `a draw from ${path} picks up the change`, effect, on, box);
      }
    }
  }),
);

function sameColor(what: string, a: Box, b: Box): Expectation {
  return {
    what,
    reads: ["picture"],
    check({ picture }) {
      const [expected, actual] = [a, b].map(([x, y]) =>
        `RGB (${colorAt(picture, x + 4, y + 4).map((channel) => Math.round(channel * 255)).join(", ")})`
      );
      return expected === actual
        ? undefined
        : { expected, actual, pixel: { x: b[0] + 4, y: picture.height - 5 - b[1] } };
    },
  };
}

/** Turns `second` on over `first`, then `first` off. Gives the cell that was drawn with both. */
function handOver(sheet: Sheet, first: Effect, second: Effect): Box {
  const { gl } = sheet, both = sheet.cell();
  second.turn(gl, true);
  fillFor(gl, both, first, second);
  first.turn(gl, false);
  showsEffect(sheet, `turning ${first.id} off leaves the other`, second, true);
  return both;
}

/** The PVR's punch-through list has a blend mode and a depth function of its own. */
const BEYOND_THE_PVR = /^pvr.*(blending-and-alpha-test|alpha-test-and-depth-test)$/;

const pairs = glTable(
  "state/pairs",
  OPTIONS,
  STAGES.flatMap((a, i) =>
    STAGES.slice(i + 1).map((b) => ({
      id: `${a.id}-and-${b.id}`,
      needs: [...a.needs ?? [], ...b.needs ?? []],
      a,
      b,
    }))
  ),
  ({ a, b }, port) =>
    onSheet((gl, sheet) => {
      if ((a.readsAlpha || b.readsAlpha) && a.id !== "texturing") carryAlpha(gl, port);
      prepareEffects(gl, a, b);
      a.turn(gl, true);
      showsEffect(sheet, "alone", a, true);
      const cells = [handOver(sheet, a, b), handOver(sheet, b, a)] as const;
      sheet.expect(sameColor("with both on, the order of turning them on does not matter", ...cells));
      a.turn(gl, false);
      showsEffect(sheet, "with both off again", a, false);
    }),
).filter(({ id }) => !BEYOND_THE_PVR.test(id));

export default [...cleared, ...interrupted, ...paths, ...pairs];
