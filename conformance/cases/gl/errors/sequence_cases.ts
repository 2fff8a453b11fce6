/** Commands that come at the wrong time, stacks that run over, and the error flag itself. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { Port } from "../../../../backends/backend.ts";
import type { Capability } from "../../../../backends/capabilities/capabilities.ts";
import { record } from "../../../../backends/scene/builder.ts";
import type { Expectation } from "../../../case.ts";
import { GL_ERRORS, type GlError } from "../../../expect/mod.ts";
import { glTable, type Row } from "../../../table.ts";
import { corners, fillWith, primitive } from "../../support/canvas.ts";
import { AMBER, GREEN, RED } from "../../support/colors.ts";
import { IDENTITY } from "../../support/matrices.ts";
import { range, slug } from "../../support/names.ts";
import { type Call, callText, expectPhase } from "../../support/settings.ts";
import { onBareSheet, type Sheet, type ValueRow, valuesOnly, written } from "../../support/sheet.ts";
import { FAMILIES, isClientState, withFamily } from "../../support/state_families.ts";
import { MEMORY } from "./bad_calls.ts";

const ERRORS = { clauses: ["gl/2.5/errors"], needs: ["errors"] } as const;
const INSIDE_BEGIN = { ...ERRORS, clauses: ["gl/2.6.3/inside-begin"] };
const MAY_FOLLOW_BEGIN = /^gl(Color4|Normal3|TexCoord4|Indexf|EdgeFlag$|Material)/;

function refusedInsideBegin(sheet: Sheet, call: Call): void {
  sheet.gl.glBegin("GL_POINTS");
  sheet.gl.call(...call);
  sheet.gl.glEnd();
  sheet.error("GL_INVALID_OPERATION", `${callText(call)} after glBegin`);
}

/** For client state OpenGL leaves it open whether there is an error. */
const setters = glTable(
  "errors/inside-begin",
  { ...INSIDE_BEGIN, needs: ["errors", "queries"] },
  FAMILIES.filter((family) => !isClientState(family))
    .filter(({ settings }) =>
      settings.every((setting) => !MAY_FOLLOW_BEGIN.test(setting.call("changed")[0]))
    ),
  withFamily((sheet, { settings }) => {
    for (const setting of settings) refusedInsideBegin(sheet, setting.call("changed"));
    expectPhase(sheet, "is not changed by a refused call", settings, "initial");
  }),
);

const BYTES = ["GL_RGBA", "GL_UNSIGNED_BYTE", MEMORY] as const;

const OTHER_COMMANDS: (Row & { calls: Call[] })[] = [
  {
    id: "drawing",
    calls: [["glBegin", "GL_POINTS"], ["glRectf", 0, 0, 1, 1], ["glClear", "GL_COLOR_BUFFER_BIT"], [
      "glFlush",
    ], ["glFinish"]],
  },
  {
    id: "array-draws",
    calls: [["glDrawArrays", "GL_POINTS", 0, 1], ["glDrawElements", "GL_POINTS", 1, "GL_UNSIGNED_BYTE", [0]]],
  },
  {
    id: "matrices",
    calls: [
      ["glLoadIdentity"],
      ["glMultMatrixf", IDENTITY],
      ["glPushMatrix"],
      ["glRotatef", 9, 0, 0, 1],
      ["glScalef", 1, 2, 3],
      ["glTranslatef", 1, 2, 3],
      ["glOrtho", 0, 1, 0, 1, 0, 1],
      ["glFrustum", 0, 1, 0, 1, 1, 2],
    ],
  },
  {
    id: "textures",
    calls: [["glTexImage2D", "GL_TEXTURE_2D", 0, "GL_RGBA", 8, 8, 0, ...BYTES], ["glGenTextures", 1, null], [
      "glDeleteTextures",
      1,
      [3],
    ], ["glIsTexture", 3]],
  },
  {
    id: "pixels",
    needs: ["draw-pixels", "read-pixels"],
    calls: [["glDrawPixels", 1, 1, ...BYTES], ["glReadPixels", 0, 0, 1, 1, ...BYTES], [
      "glCopyPixels",
      0,
      0,
      1,
      1,
      "GL_COLOR",
    ], ["glBitmap", 1, 1, 0, 0, 0, 0, MEMORY]],
  },
  {
    id: "lists",
    calls: [["glNewList", 1, "GL_COMPILE"], ["glGenLists", 1], ["glDeleteLists", 1, 1], ["glIsList", 1]],
  },
  { id: "attribute-stack", calls: [["glPushAttrib", "GL_FOG_BIT"]] },
  {
    id: "meshes",
    needs: ["evaluators"],
    calls: [["glMap1f", "GL_MAP1_INDEX", 0, 1, 1, 1, [0]], ["glEvalMesh1", "GL_POINT", 0, 1], [
      "glEvalMesh2",
      "GL_POINT",
      0,
      1,
      0,
      1,
    ]],
  },
  {
    id: "render-modes",
    needs: ["selection", "feedback"],
    calls: [
      ["glRenderMode", "GL_RENDER"],
      ["glSelectBuffer", 4, MEMORY],
      ["glFeedbackBuffer", 4, "GL_2D", MEMORY],
      ["glInitNames"],
      ["glPassThrough", 1],
    ],
  },
  {
    id: "queries",
    needs: ["queries"],
    calls: [["glGetError"], ["glIsEnabled", "GL_BLEND"], ["glGetFloatv", "GL_POINT_SIZE", null], [
      "glGetString",
      "GL_VENDOR",
    ], ["glGetLightfv", "GL_LIGHT0", "GL_DIFFUSE", null]],
  },
];

const others = glTable(
  "errors/inside-begin",
  INSIDE_BEGIN,
  OTHER_COMMANDS,
  ({ calls }) => onBareSheet((_, sheet) => calls.forEach((call) => refusedInsideBegin(sheet, call))),
);

/** Calls, with the error to expect wherever one is named. */
function sequence(row: Row, ...steps: (Call | GlError)[]): ValueRow {
  return {
    ...row,
    write: (gl, sheet) =>
      steps.forEach((step, i) => {
        if (typeof step !== "string") return gl.call(...step);
        const before = steps[i - 1];
        sheet.error(
          step,
          Array.isArray(before) ? `after ${callText(before as Call)}` : "asked with no call before it",
        );
      }),
  };
}

const REFUSED = "GL_INVALID_OPERATION", FINE = "GL_NO_ERROR";
const SELECT: Call[] = [["glSelectBuffer", 8, MEMORY], ["glRenderMode", "GL_SELECT"]];

/** For cases about the flag itself: a bad enumerant and a bad value that the port's real library does refuse. */
function mistakes(port: Port): { badEnum: Call; badValue: Call } {
  return port === "gx"
    ? { badEnum: ["glGetString", 0], badValue: ["glDeleteLists", 1, -1] }
    : { badEnum: ["glEnableClientState", 0], badValue: ["glPixelStorei", "GL_UNPACK_ALIGNMENT", 3] };
}

/** A `sequence` that is made of a port's `mistakes`. */
function flagSequence(row: Row, steps: (bad: ReturnType<typeof mistakes>) => (Call | GlError)[]): ValueRow {
  return {
    ...row,
    clauses: ["gl/2.5/flag"],
    write: (gl, sheet, port) => sequence(row, ...steps(mistakes(port))).write(gl, sheet, port),
  };
}

const sequences = glTable("errors/sequence", ERRORS, [
  flagSequence({ id: "flag-is-cleared" }, ({ badEnum }) => [FINE, badEnum, "GL_INVALID_ENUM", FINE]),
  flagSequence(
    { id: "flag-outlasts-good-calls" },
    (
      { badValue },
    ) => [badValue, ["glLineWidth", 1], ["glDepthFunc", "GL_LESS"], ["glFlush"], "GL_INVALID_VALUE"],
  ),
  {
    id: "first-error-is-not-lost",
    clauses: ["gl/2.5/flag"],
    write(gl, sheet, port) {
      const labels = ["first", "second"], { badEnum, badValue } = mistakes(port);
      gl.call(...badValue);
      gl.call(...badEnum);
      for (const label of labels) gl.glGetError(record(label));
      sheet.expect({
        what: "a later error does not replace one that has not been read",
        reads: ["returns"],
        check({ returns }) {
          const errors = labels.map((label) => returns?.[label]);
          if (errors.includes(GL_ERRORS.GL_INVALID_VALUE)) return undefined;
          return {
            expected: `GL_INVALID_VALUE (${GL_ERRORS.GL_INVALID_VALUE}) from one of two calls`,
            actual: errors.join(" and "),
          };
        },
      });
    },
  },
  // A library with several flags may give them in any order.
  flagSequence(
    { id: "first-error-is-kept", level: "advisory" },
    ({ badEnum, badValue }) => [badValue, badEnum, "GL_INVALID_VALUE", FINE],
  ),
  sequence({ id: "end-without-begin" }, ["glEnd"], REFUSED, ["glBegin", "GL_POINTS"], ["glEnd"], FINE, [
    "glEnd",
  ], REFUSED),
  sequence({ id: "bad-begin-opens-nothing" }, ["glBegin", "GL_FLAT"], "GL_INVALID_ENUM", ["glEnd"], REFUSED),
  sequence(
    { id: "allowed-inside-begin", clauses: INSIDE_BEGIN.clauses },
    ["glBegin", "GL_POINTS"],
    ["glColor3f", 1, 0, 0],
    ["glNormal3f", 1, 0, 0],
    ["glTexCoord2f", 1, 0],
    ["glMaterialfv", "GL_FRONT", "GL_DIFFUSE", [1, 0, 0, 1]],
    ["glVertex3f", 0, 0, 0],
    ["glEnd"],
    FINE,
  ),
  sequence(
    { id: "new-list" },
    ["glNewList", 0, "GL_COMPILE"],
    "GL_INVALID_VALUE",
    ["glNewList", 1, "GL_RENDER"],
    "GL_INVALID_ENUM",
    ["glEndList"],
    REFUSED,
    ["glNewList", 1, "GL_COMPILE"],
    ["glNewList", 2, "GL_COMPILE"],
    REFUSED,
    ["glEndList"],
    FINE,
  ),
  sequence(
    { id: "raised-when-a-list-runs", clauses: ["gl/5.4/compile"] },
    ["glNewList", 1, "GL_COMPILE"],
    ["glLineWidth", 0],
    ["glEndList"],
    FINE,
    ["glCallList", 1],
    "GL_INVALID_VALUE",
    ["glNewList", 2, "GL_COMPILE_AND_EXECUTE"],
    ["glDepthFunc", 0],
    ["glEndList"],
    "GL_INVALID_ENUM",
  ),
  sequence(
    { id: "selection", needs: ["selection"] },
    ["glRenderMode", "GL_SELECT"],
    REFUSED,
    ["glRenderMode", "GL_RENDER"],
    ...SELECT,
    FINE,
    ["glSelectBuffer", 8, MEMORY],
    REFUSED,
    ["glLoadName", 1],
    REFUSED,
    ["glRenderMode", "GL_RENDER"],
  ),
  sequence(
    { id: "feedback", needs: ["feedback"] },
    ["glRenderMode", "GL_FEEDBACK"],
    REFUSED,
    ["glRenderMode", "GL_RENDER"],
    ["glFeedbackBuffer", 8, "GL_2D", MEMORY],
    ["glRenderMode", "GL_FEEDBACK"],
    FINE,
    ["glFeedbackBuffer", 8, "GL_2D", MEMORY],
    REFUSED,
    ["glRenderMode", "GL_RENDER"],
  ),
  sequence({ id: "indices-from-an-rgba-frame", needs: ["read-pixels"] }, [
    "glReadPixels",
    0,
    0,
    1,
    1,
    "GL_COLOR_INDEX",
    "GL_UNSIGNED_BYTE",
    MEMORY,
  ], REFUSED),
], valuesOnly);

interface Stack {
  name: string;
  needs?: Capability[];
  before?: Call[];
  push: Call;
  pop: Call;
  /** The depth of a stack that nothing was pushed on. */
  bottom: number;
}

const STACKS: Stack[] = [
  ...["MODELVIEW", "PROJECTION", "TEXTURE"].map((name): Stack => ({
    name,
    needs: name === "TEXTURE" ? ["texture-matrix"] : [],
    before: [["glMatrixMode", `GL_${name}`]],
    push: ["glPushMatrix"],
    pop: ["glPopMatrix"],
    bottom: 1,
  })),
  { name: "ATTRIB", push: ["glPushAttrib", "GL_FOG_BIT"], pop: ["glPopAttrib"], bottom: 0 },
  {
    name: "CLIENT_ATTRIB",
    push: ["glPushClientAttrib", "GL_CLIENT_PIXEL_STORE_BIT"],
    pop: ["glPopClientAttrib"],
    bottom: 0,
  },
  {
    name: "NAME",
    needs: ["selection"],
    before: SELECT,
    push: ["glPushName", 7],
    pop: ["glPopName"],
    bottom: 0,
  },
];

const PUSHES = 200;

/** The limit is the library's own, and one that is higher than the case goes is never met. */
function stopsAtItsLimit(bottom: number): Expectation {
  return {
    what: "the stack grows to the limit that the library reports, and the next push raises GL_STACK_OVERFLOW",
    reads: ["returns"],
    check({ returns = {} }) {
      const [limit, depth, error] = ["limit", "depth", "error"].map((label) => Number(returns[label]));
      const text = (depth: number, error: number): string =>
        `depth ${depth} and error 0x${error.toString(16)}`;
      const expected = bottom + PUSHES > limit
        ? text(limit, GL_ERRORS.GL_STACK_OVERFLOW)
        : text(bottom + PUSHES, 0);
      return expected === text(depth, error) ? undefined : { expected, actual: text(depth, error) };
    },
  };
}

const stacks = glTable(
  "errors/stack",
  { ...ERRORS, needs: ["errors", "queries"] },
  STACKS.map((stack) => ({ ...stack, id: slug(stack.name) })),
  ({ name, before = [], push, pop, bottom }) =>
    onBareSheet((gl, sheet) => {
      const depth = `GL_${name}_STACK_DEPTH` as EnumName;
      for (const call of [...before, pop]) gl.call(...call);
      sheet.error("GL_STACK_UNDERFLOW", `${callText(pop)} with nothing pushed`);
      sheet.state(depth, bottom, "the refused pop leaves the depth");
      for (const _ of range(PUSHES)) gl.call(...push);
      gl.call("glGetIntegerv", `GL_MAX_${name}_STACK_DEPTH`, record("limit", 1));
      gl.glGetIntegerv(depth, record("depth", 1));
      gl.glGetError(record("error"));
      sheet.expect(stopsAtItsLimit(bottom));
    }),
);

/** The bottom of each matrix stack, without the queries that `errors/stack` needs. */
const underflows = glTable(
  "errors/stack-underflow",
  ERRORS,
  ["MODELVIEW", "PROJECTION", "TEXTURE"].map((name) =>
    sequence(
      { id: slug(name), needs: name === "TEXTURE" ? ["texture-matrix"] : [] },
      ["glMatrixMode", `GL_${name}`],
      ["glPushMatrix"],
      ["glPopMatrix"],
      FINE,
      ["glPopMatrix"],
      "GL_STACK_UNDERFLOW",
    )
  ),
  valuesOnly,
);

const drawn = glTable("errors/drawing-goes-on", { ...ERRORS, clauses: ["gl/2.5/ignored"] }, [
  {
    id: "refused-inside-begin",
    write(gl, sheet) {
      const box = sheet.cell();
      gl.glColor4f(...AMBER);
      primitive(gl, "GL_QUADS", corners(box), (i) => {
        if (i === 1) gl.glTranslatef(1, 0, 0);
        if (i === 2) gl.glBegin("GL_LINES");
      });
      sheet.shapes("the quad is whole and in its place", [{ points: corners(box), color: AMBER }]);
    },
  },
  {
    id: "matrix-stack-ends",
    write(gl, sheet) {
      gl.glTranslatef(0.5, 0, 0);
      gl.glPopMatrix();
      fillWith(gl, RED, [0, 0, 8, 8]);
      for (const _ of range(40)) gl.glPushMatrix();
      fillWith(gl, GREEN, [0, 8, 8, 8]);
      sheet.shapes("neither underflow nor overflow harms the matrices", [
        { points: corners([8, 0, 8, 8]), color: RED },
        { points: corners([8, 8, 8, 8]), color: GREEN },
      ]);
    },
  },
  {
    id: "bad-mode",
    write(gl, sheet) {
      gl.glBegin("GL_FLAT");
      const box = sheet.cell();
      fillWith(gl, AMBER, box);
      sheet.shapes("the next glBegin works", [{ points: corners(box), color: AMBER }]);
    },
  },
], written);

export default [...setters, ...others, ...sequences, ...stacks, ...underflows, ...drawn];
