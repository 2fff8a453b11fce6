/** Steps that hold other steps: display lists, the attribute stacks, selection and feedback. */
import type { Call } from "../../../../backends/scene/scene.ts";
import { enums } from "../random.ts";
import { type Script, SIDE, type Step } from "../script.ts";
import { attributes, drawArrays, primitive, resetAttributes, setArrays } from "./drawing.ts";
import { plainly, withFreshMatrices } from "./exact.ts";

/** Without GL_EVAL_BIT, for which Mesa does not restore the grids. */
const GROUPS = enums(
  `CURRENT_BIT POINT_BIT LINE_BIT POLYGON_BIT POLYGON_STIPPLE_BIT PIXEL_MODE_BIT LIGHTING_BIT
  FOG_BIT DEPTH_BUFFER_BIT ACCUM_BUFFER_BIT STENCIL_BUFFER_BIT VIEWPORT_BIT TRANSFORM_BIT ENABLE_BIT
  COLOR_BUFFER_BIT HINT_BIT LIST_BIT TEXTURE_BIT SCISSOR_BIT`,
);

function several(s: Script, inner: Step): void {
  for (let n = s.integer(1, 4); n > 0; n--) inner(s);
}

/**
 * A query acts at once, even in a list, and would not find what the rest of its step sets up. Mesa's lists lose
 * the clear index and an integer border colour, and mix up the current values when they hold both arrays and other vertices.
 */
const UNLISTABLE =
  /^gl(Is|Are|Read|RenderMode|Get(?!Floatv)|ClearIndex|TexParameteriv|\w+Pointer|Interleaved)/;

/** Takes a step back if it makes a call of some kind. */
function unless(isUnfit: (call: Call) => boolean, s: Script, inner: Step): void {
  const from = s.calls.length;
  inner(s);
  if (s.calls.slice(from).some(isUnfit)) s.calls.length = from;
}

function listed(s: Script, inner: Step, emptyList: number): void {
  // After a listed loop, Mesa leaves the first vertex's values current.
  unless(([name, mode]) => UNLISTABLE.test(name) || mode === "GL_LINE_LOOP", s, inner);
  // Mesa runs a glMaterial ahead of the primitive before it, and drops a glShadeModel that it takes for a
  // repeat even after a pop. A call of a list stops both.
  s.call("glCallList", emptyList);
}

/** Each list is run at most once, since a second run would meet the first one's depths. */
export function displayList(s: Script, inner: Step): void {
  const mode = s.pickEnum("COMPILE COMPILE COMPILE_AND_EXECUTE");
  const offset = s.integer(0, 1), ofArrays = s.chance(0.2);
  s.call("glGenLists", 2, { returns: 10 });
  if (ofArrays) setArrays(s);
  s.call("glNewList", 10 + offset, mode);
  if (ofArrays) drawArrays(s, 2);
  else several(s, () => listed(s, inner, 11 - offset));
  s.call("glEndList");
  if (ofArrays) setArrays(s);
  if (mode === "GL_COMPILE") callList(s, offset);
  s.ask("glIsList", 10 + offset);
  s.call("glDeleteLists", 10, 2);
  resetAttributes(s);
}

function callList(s: Script, offset: number): void {
  if (s.chance()) return s.call("glCallList", 10 + offset);
  const type = s.pickType("b ub s us i ui f");
  s.call("glListBase", 10);
  s.call("glCallLists", 2, type.name, s.block(type.element, [1, 0]));
  s.call("glListBase", 0);
}

export function savedAttributes(s: Script, inner: Step): void {
  const push = s.calls.length;
  s.call("glPushClientAttrib", s.integer(0, 3));
  // Mesa's pop misses what was changed under an inner push that did not save it.
  several(
    s,
    () => unless(([name, mask]) => name === "glPushAttrib" && mask !== "GL_ALL_ATTRIB_BITS", s, inner),
  );
  s.call("glPopClientAttrib");
  // Mesa restores the lights' enables only with the lights, and a clip plane only for queries.
  const movesPlane = s.calls.slice(push).some(([name]) => name === "glClipPlane");
  const groups = GROUPS.filter((group) => s.chance() && !(movesPlane && group === "GL_TRANSFORM_BIT"));
  if (groups.includes("GL_ENABLE_BIT")) groups.push("GL_LIGHTING_BIT");
  s.calls.splice(push, 0, ["glPushAttrib", groups.join("|") || 0]);
  // It restores the current values only if it has seen them change since the last pop.
  resetAttributes(s);
  s.query("glGetFloatv", ["GL_CURRENT_COLOR"], { absolute: 0.01 }, 4);
  s.call("glPopAttrib");
}

/** Clear of the near plane, where a depth of 0 can wrap around in Mesa. */
function selection(s: Script): void {
  const buffer = s.block("u32", Array(64).fill(0));
  s.call("glSelectBuffer", 64, buffer);
  s.call("glRenderMode", "GL_SELECT");
  s.call("glInitNames");
  for (let n = s.integer(1, 4); n > 0; n--) {
    s.call("glPushName", s.integer(1, 99));
    if (s.chance()) s.call("glLoadName", s.integer(1, 99));
    primitive(s);
    if (s.chance()) s.call("glPopName");
  }
  s.ask("glRenderMode", "GL_RENDER");
  s.call("record", buffer, "u32", 64, s.probe("the selection buffer", { absolute: 0, relative: 1e-3 }));
}

/** Plainly, since a clipped polygon may be split in any way; and without lines, whose resets Mesa does not mark. */
function feedback(s: Script): void {
  const buffer = s.block("f32", Array(256).fill(0));
  s.call("glFeedbackBuffer", 256, s.pickEnum("2D 3D 3D_COLOR"), buffer);
  s.call("glRenderMode", "GL_FEEDBACK");
  s.call("glPassThrough", s.real());
  s.call("glBegin", s.pickEnum("POINTS TRIANGLES"));
  for (let n = 0; n < 4; n++) {
    attributes(s);
    s.call("glVertex3f", ...s.reals(2, 0, SIDE), s.real(-1, 1));
  }
  s.call("glEnd");
  s.ask("glRenderMode", "GL_RENDER");
  s.call("record", buffer, "f32", 256, s.probe("the feedback buffer", { absolute: 0.01 }));
}

export const RENDER_MODES: readonly Step[] = [
  (s) => withFreshMatrices(s, () => selection(s)),
  (s) => plainly(s, () => feedback(s)),
];
