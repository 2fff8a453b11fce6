/** Probes for the parts of OpenGL that keep state or give it back. */
import { record } from "../../scene/builder.ts";
import { arrayTriangle, clear, plainQuad, primitive } from "./drawing.ts";
import { ahead, between, type Probe, type Step, switchProbe, type Way } from "./probe.ts";

const NO_ENUM = 0x1234;
const PATCH = [-0.5, -0.5, -0.5, 0.5, -0.5, -0.5, -0.5, 0.5, -0.5, 0.5, 0.5, -0.5];

const raises = (mistake: Step): Way => ahead(mistake, (gl) => gl.glGetError(record("error")));

const inCurrentColor: Step = (gl) => primitive(gl, "GL_TRIANGLES", [[-1, -1], [1, -1], [0, 1]]);

/** One scene saves and restores around a change. */
const restored = (save: Step, change: Step, restore: Step, show: Step): Way => (gl, on) => {
  if (on) save(gl);
  change(gl);
  if (on) restore(gl);
  show(gl);
};

const restoredAttributes = (mask: string, change: Step): Way =>
  restored((gl) => gl.glPushAttrib(mask), change, (gl) => gl.glPopAttrib(), inCurrentColor);

const compileQuad: Step = (gl) => {
  gl.glNewList(1, "GL_COMPILE");
  plainQuad(gl);
  gl.glEndList();
};

/** In these modes nothing is drawn, and leaving one returns how much it recorded. */
const inRenderMode = (enter: Step): Way[] => [
  ahead(enter, plainQuad),
  ahead(enter, (gl) => {
    plainQuad(gl);
    gl.glRenderMode("GL_RENDER", record("count"));
  }),
];

const evaluated = (draw: Step): Way => (gl, on) => {
  if (!on) return;
  gl.glMap2f("GL_MAP2_VERTEX_3", 0, 1, 3, 2, 0, 1, 6, 2, PATCH);
  gl.glEnable("GL_MAP2_VERTEX_3");
  draw(gl);
};

/** By capability. */
export const STATE_PROBES = {
  // Both scenes call the functions, so a driver that lacks one skips just the cases that call it.
  "gl-1.1": switchProbe([
    (gl, on) => {
      arrayTriangle(gl);
      clear(gl);
      gl.glDrawArrays("GL_TRIANGLES", 0, on ? 3 : 0);
    },
    (gl, on) => gl.glGenTextures(on ? 2 : 1, record("names", 2)),
  ]),
  "errors": switchProbe([
    raises((gl) => gl.glEnable(NO_ENUM)),
    raises((gl) => gl.glMatrixMode(NO_ENUM)),
    raises((gl) => gl.glLineWidth(0)),
    raises((gl) => gl.glPopMatrix()),
    raises((gl) => gl.glBindTexture(NO_ENUM, 0)),
    raises((gl) =>
      gl.glTexImage2D("GL_TEXTURE_2D", 0, "GL_RGB", 8, 8, 2, "GL_RGB", "GL_UNSIGNED_BYTE", null)
    ),
    raises((gl) => gl.glVertexPointer(5, "GL_FLOAT", 0, null)),
    raises((gl) => gl.glNewList(0, "GL_COMPILE")),
  ]),
  "queries": switchProbe([
    ahead((gl) => gl.glEnable("GL_DEPTH_TEST"), (gl) => gl.glIsEnabled("GL_DEPTH_TEST", record("is"))),
    ahead(
      (gl) => gl.glTranslatef(1, 2, 3),
      (gl) => gl.glGetFloatv("GL_MODELVIEW_MATRIX", record("matrix", 16)),
    ),
    ahead((gl) => gl.glViewport(0, 0, 8, 8), (gl) => gl.glGetIntegerv("GL_VIEWPORT", record("box", 4))),
    (gl, on) => gl.glGetIntegerv(on ? "GL_MAX_TEXTURE_SIZE" : "GL_MAX_LIGHTS", record("most", 1)),
  ]),
  "display-lists": switchProbe([
    between(
      (gl) => {
        compileQuad(gl);
        clear(gl);
      },
      (gl) => gl.glCallList(1),
      () => {},
    ),
    (gl, on) => on ? compileQuad(gl) : plainQuad(gl),
  ]),
  "attribute-stacks": switchProbe([
    restoredAttributes("GL_CURRENT_BIT", (gl) => gl.glColor3f(1, 0, 0)),
    restoredAttributes("GL_ENABLE_BIT", (gl) => gl.glEnable("GL_LIGHTING")),
    restoredAttributes("GL_ALL_ATTRIB_BITS", (gl) => gl.glViewport(0, 0, 32, 32)),
    restored(
      (gl) => gl.glPushClientAttrib("GL_CLIENT_VERTEX_ARRAY_BIT"),
      (gl) => gl.glEnableClientState("GL_VERTEX_ARRAY"),
      (gl) => gl.glPopClientAttrib(),
      (gl) => gl.glIsEnabled("GL_VERTEX_ARRAY", record("is")),
    ),
  ]),
  "evaluators": switchProbe([
    evaluated((gl) => {
      gl.glMapGrid2f(2, 0, 1, 2, 0, 1);
      gl.glEvalMesh2("GL_FILL", 0, 2, 0, 2);
    }),
    evaluated((gl) => {
      gl.glBegin("GL_TRIANGLES");
      for (const [u, v] of [[0, 0], [1, 0], [0, 1]]) gl.glEvalCoord2f(u, v);
      gl.glEnd();
    }),
  ]),
  "selection": switchProbe(inRenderMode((gl) => {
    gl.glSelectBuffer(16, gl.data(new Uint32Array(16)));
    gl.glRenderMode("GL_SELECT");
    gl.glInitNames();
    gl.glPushName(7);
  })),
  "feedback": switchProbe(inRenderMode((gl) => {
    gl.glFeedbackBuffer(64, "GL_2D", gl.data(new Float32Array(64)));
    gl.glRenderMode("GL_FEEDBACK");
  })),
} satisfies Record<string, Probe>;
