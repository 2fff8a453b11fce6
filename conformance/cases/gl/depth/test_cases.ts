/** The depth test's functions and its switch. */
import { glTable } from "../../../table.ts";
import { blendByAlpha, corners, fillWith, primitiveAt, setProjection, toClip } from "../../support/canvas.ts";
import { AMBER, BLUE, GREEN, RED } from "../../support/colors.ts";
import { holds } from "../../support/depth_probe.ts";
import { BLENDED, COMPARISONS } from "../../support/fragments.ts";
import { keysOf, slug } from "../../support/names.ts";
import { onSheet, type Sheet, written } from "../../support/sheet.ts";

const OPTIONS = { clauses: ["gl/4.1.5/depth-test"] };

type Comparison = keyof typeof COMPARISONS;

/** The second draw's place against the first's. */
const PLACES = { "in front of": -1, "level with": 0, "behind": 1 };

/** Ports make depth in other ways under perspective, and the PVR takes blended draws along another path. */
const VIEWS = ["orthographic", "perspective", "blended"] as const;

const functions = glTable(
  "depth/function",
  OPTIONS,
  keysOf(COMPARISONS).flatMap((func) => VIEWS.map((view) => ({ id: slug(func, view), func, view }))),
  ({ func, view }) =>
    onSheet((gl, sheet) => {
      const places = Object.entries(PLACES).map(([words, step]) => ({ words, step, box: sheet.cell() }));
      const draw = (isSecond: boolean): void => {
        for (const { step, box } of places) {
          const distance = 4 + (isSecond ? step : 0);
          const vertices = corners(box).map(toClip).map(([x, y]) =>
            view === "perspective" ? [x * distance, y * distance, -distance] : [x, y, (distance - 3.5) / 2]
          );
          gl.glColor4f(...isSecond ? GREEN : RED);
          primitiveAt(gl, "GL_QUADS", vertices);
        }
      };
      if (view === "perspective") setProjection(gl, () => gl.glFrustum(-1, 1, -1, 1, 1, 9));
      if (view === "blended") blendByAlpha(gl);
      gl.glEnable("GL_DEPTH_TEST");
      draw(false);
      gl.glDepthFunc(func);
      draw(true);
      for (const { words, step, box } of places) {
        const passes = COMPARISONS[func](step, 0);
        const what = `under ${func}, green ${words} red ${passes ? "passes" : "fails"}`;
        sheet.region(what, box, passes ? GREEN : RED, BLENDED);
      }
    }),
);

/** Red at z = 0, then green at another z. */
function redThenGreen(sheet: Sheet, what: string, z: number, passes: boolean): void {
  const box = sheet.cell();
  fillWith(sheet.gl, RED, box);
  fillWith(sheet.gl, GREEN, box, z);
  sheet.region(what, box, passes ? GREEN : RED);
}

const state = glTable("depth/state", OPTIONS, [
  {
    id: "on-and-off",
    clauses: ["gl/4.1.5/disabled"],
    write(gl, sheet) {
      redThenGreen(sheet, "at first a later draw covers a nearer one", 0.5, true);
      gl.glEnable("GL_DEPTH_TEST");
      redThenGreen(sheet, "with the test on, it is hidden", 0.5, false);
      gl.glDisable("GL_DEPTH_TEST");
      redThenGreen(sheet, "with the test off again, it covers", 0.5, true);
      gl.glEnable("GL_DEPTH_TEST");
      redThenGreen(sheet, "with the test on again, it is hidden", 0.5, false);
    },
  },
  {
    id: "function-changed",
    write(gl, sheet) {
      gl.glEnable("GL_DEPTH_TEST");
      redThenGreen(sheet, "at first an equal depth fails", 0, false);
      for (const func of ["GL_LEQUAL", "GL_LESS", "GL_ALWAYS", "GL_NOTEQUAL"] satisfies Comparison[]) {
        gl.glDepthFunc(func);
        redThenGreen(sheet, `an equal depth, after a change to ${func}`, 0, COMPARISONS[func](0, 0));
      }
    },
  },
  {
    id: "function-set-while-off",
    clauses: ["gl/4.1.5/disabled"],
    write(gl, sheet) {
      gl.glDepthFunc("GL_NEVER");
      redThenGreen(sheet, "GL_NEVER does nothing while the test is off", 0.5, true);
      gl.glDepthFunc("GL_LEQUAL");
      gl.glEnable("GL_DEPTH_TEST");
      redThenGreen(sheet, "enabling the test picks up GL_LEQUAL", 0, true);
      redThenGreen(sheet, "and it hides what is behind", 0.5, false);
    },
  },
  {
    id: "off-writes-no-depth",
    clauses: ["gl/4.1.5/disabled"],
    write(gl, sheet) {
      const untouched = sheet.cell(), covered = sheet.cell();
      fillWith(gl, AMBER, untouched, -0.5);
      gl.glEnable("GL_DEPTH_TEST");
      fillWith(gl, RED, covered, 0.25);
      gl.glDisable("GL_DEPTH_TEST");
      fillWith(gl, BLUE, covered, 0.75);
      holds(sheet, "after a draw with the test off", untouched, AMBER, 1);
      holds(sheet, "after such a draw over a tested one", covered, BLUE, 0.25);
    },
  },
  {
    id: "only-a-pass-writes",
    write(gl, sheet) {
      const [failed, passed] = [sheet.cell(), sheet.cell()];
      gl.glEnable("GL_DEPTH_TEST");
      for (const box of [failed, passed]) fillWith(gl, RED, box);
      fillWith(gl, GREEN, failed, 0.5);
      fillWith(gl, GREEN, passed, -0.5);
      holds(sheet, "after a fragment that failed", failed, RED, 0);
      holds(sheet, "after a fragment that passed", passed, GREEN, -0.5);
    },
  },
  {
    id: "farther-pass-writes",
    write(gl, sheet) {
      gl.glEnable("GL_DEPTH_TEST");
      for (const func of ["GL_ALWAYS", "GL_GREATER", "GL_GEQUAL", "GL_NOTEQUAL"] as const) {
        const box = sheet.cell();
        fillWith(gl, RED, box, -0.5);
        gl.glDepthFunc(func);
        fillWith(gl, GREEN, box, 0.5);
        holds(sheet, `after a farther fragment passed ${func}`, box, GREEN, 0.5);
      }
    },
  },
], written);

export default [...functions, ...state];
