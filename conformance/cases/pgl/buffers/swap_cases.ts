/** The front and back buffers: drawing in them, swapping them, and sizing their window. */
import type { EnumName } from "../../../../backends/api/api.ts";
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { CaseBody } from "../../../case.ts";
import { errorIs, returned } from "../../../expect/mod.ts";
import { ownBody, table } from "../../../table.ts";
import {
  boundScene,
  clearTo,
  type ContextOptions,
  createWindow,
  fillBox,
  MADE_UP_HANDLE,
  ORANGE,
  pglScene,
  pixelRead,
  PURPLE,
  readPixel,
  setConfigs,
  TEAL,
  WINDOW,
} from "../support.ts";

const [FRONT, BACK, NEW] = [TEAL, ORANGE, PURPLE];

/** Starts with a different colour in each buffer, and ends by reading both. */
function buffersAfter(
  body: (gl: SceneBuilder) => void,
  front: number,
  back: number,
  options: ContextOptions = {},
): () => CaseBody {
  const name = (rgb: number): string =>
    rgb === NEW ? "the new colour" : `the old ${rgb === FRONT ? "front" : "back"}`;
  return () => ({
    scene: boundScene(options, (gl) => {
      gl.glDrawBuffer("GL_FRONT");
      clearTo(gl, FRONT);
      gl.glDrawBuffer("GL_BACK");
      clearTo(gl, BACK);
      body(gl);
      readPixel(gl, "GL_FRONT", "front");
      readPixel(gl, "GL_BACK", "back");
    }),
    expect: [
      pixelRead(`the front buffer holds ${name(front)}`, "front", front),
      pixelRead(`the back buffer holds ${name(back)}`, "back", back),
    ],
  });
}

function swap(gl: SceneBuilder): void {
  gl.pglSwapBuffers("hab", "window");
}

const exchange = table("pgl/buffers/swap", { clauses: ["pgl/5.12/exchange"], needs: ["pgl-calls"] }, [
  { id: "indirect", body: buffersAfter(swap, BACK, FRONT) },
  { id: "direct", body: buffersAfter(swap, BACK, FRONT, { direct: true }) },
  {
    id: "twice",
    body: buffersAfter(
      (gl) => {
        swap(gl);
        swap(gl);
      },
      FRONT,
      BACK,
    ),
  },
  {
    id: "ignores-scissor-and-mask",
    body: buffersAfter(
      (gl) => {
        gl.glEnable("GL_SCISSOR_TEST");
        gl.glScissor(5, 4, 1, 1);
        gl.glColorMask(false, true, false, true);
        swap(gl);
      },
      BACK,
      FRONT,
    ),
  },
  {
    id: "later-drawing-goes-to-the-new-back",
    clauses: ["pgl/5.12/flush"],
    body: buffersAfter(
      (gl) => {
        fillBox(gl, WINDOW, BACK);
        swap(gl);
        fillBox(gl, WINDOW, NEW);
      },
      BACK,
      NEW,
    ),
  },
  {
    id: "unbound-window",
    clauses: ["pgl/5.12/once-bound"],
    body: buffersAfter(
      (gl) => {
        gl.pglMakeCurrent("hab", null, null);
        swap(gl);
        gl.pglMakeCurrent("hab", "context", "window");
      },
      BACK,
      FRONT,
    ),
  },
  {
    id: "other-window-is-swapped-in-its-place",
    clauses: ["pgl/5.12/once-bound"],
    body: buffersAfter(
      (gl) => {
        createWindow(gl, "other");
        gl.pglMakeCurrent("hab", "context", "other");
        gl.pglMakeCurrent("hab", "context", "window");
        gl.pglSwapBuffers("hab", "other");
      },
      FRONT,
      BACK,
    ),
  },
  {
    id: "never-bound-window",
    clauses: ["pgl/5.12/never-bound"],
    body: buffersAfter(
      (gl) => {
        createWindow(gl, "other");
        gl.pglSwapBuffers("hab", "other");
      },
      FRONT,
      BACK,
    ),
  },
  {
    id: "made-up-window",
    clauses: ["pgl/5.12/never-bound"],
    body: buffersAfter((gl) => gl.pglSwapBuffers("hab", MADE_UP_HANDLE), FRONT, BACK),
  },
  {
    id: "depth-and-stencil-stay",
    body: () => ({
      scene: boundScene({}, (gl) => {
        gl.glClearDepth(0.25);
        gl.glClearStencil(0x5a);
        gl.glClear("GL_DEPTH_BUFFER_BIT|GL_STENCIL_BUFFER_BIT");
        swap(gl);
        gl.glReadPixels(2, 1, 1, 1, "GL_STENCIL_INDEX", "GL_UNSIGNED_BYTE", record("stencil", 1));
        gl.glReadPixels(2, 1, 1, 1, "GL_DEPTH_COMPONENT", "GL_UNSIGNED_BYTE", record("depth", 1));
      }),
      expect: [
        returned("the stencil buffer is as it was", "stencil", 0x5a),
        returned("the depth buffer is as it was", "depth", 63.75, {
          within: 1,
          reason: "a depth read as a byte",
        }),
      ],
    }),
  },
  {
    id: "single-buffered",
    clauses: ["pgl/5.12/single"],
    needs: ["custom-configs"],
    body: () => ({
      scene: pglScene((gl) => {
        setConfigs(gl, [{ doubleBuffer: 0, depthSize: 24, stencilSize: 8 }]);
        gl.pglChooseConfig("hab", ["PGL_RGBA", "PGL_SINGLEBUFFER", 0], record("config"));
        gl.pglCreateContext("hab", "config", null, false, record("context"));
        createWindow(gl, "window");
        gl.pglMakeCurrent("hab", "context", "window");
        clearTo(gl, FRONT);
        swap(gl);
        readPixel(gl, "GL_FRONT", "front");
        gl.glGetIntegerv("GL_DOUBLEBUFFER", record("double"));
        gl.glDrawBuffer("GL_BACK");
        gl.glGetError(record("error"));
      }),
      expect: [
        pixelRead("the one buffer is as it was", "front", FRONT),
        returned("the context is single-buffered", "double", 0),
        errorIs("GL_INVALID_OPERATION"),
      ],
    }),
  },
], ownBody);

const DRAW_BUFFERS: [id: string, buffer: EnumName, front: number, back: number][] = [
  ["front", "GL_FRONT", NEW, BACK],
  ["back", "GL_BACK", FRONT, NEW],
  ["front-and-back", "GL_FRONT_AND_BACK", NEW, NEW],
  ["left", "GL_LEFT", NEW, NEW],
  ["front-left", "GL_FRONT_LEFT", NEW, BACK],
  ["back-left", "GL_BACK_LEFT", FRONT, NEW],
  ["none", "GL_NONE", FRONT, BACK],
];

const drawBuffer = table(
  "pgl/buffers/draw-buffer",
  { clauses: ["pgl/5.12/draw-buffer"], needs: ["pgl-calls"] },
  DRAW_BUFFERS.flatMap(([id, buffer, front, back]) => [
    {
      id: `${id}-clear`,
      body: buffersAfter(
        (gl) => {
          gl.glDrawBuffer(buffer);
          clearTo(gl, NEW);
        },
        front,
        back,
      ),
    },
    {
      id: `${id}-between-draws`,
      body: buffersAfter(
        (gl) => {
          fillBox(gl, WINDOW, BACK);
          gl.glDrawBuffer(buffer);
          fillBox(gl, WINDOW, NEW);
        },
        front,
        back,
      ),
    },
  ]),
  ownBody,
);

const resizing = table(
  "pgl/buffers/resize",
  { clauses: ["pgl/5.4/bind"], needs: ["pgl-calls"] },
  [{ id: "direct", direct: true }, { id: "indirect", direct: false }],
  ({ direct }) => ({
    scene: boundScene({ direct }, (gl) => {
      fillBox(gl, WINDOW, BACK);
      gl.WinSetWindowPos("window", 13, 9);
      gl.glViewport(0, 0, 13, 9);
      gl.glClear("GL_DEPTH_BUFFER_BIT");
      gl.glEnable("GL_DEPTH_TEST");
      fillBox(gl, WINDOW, NEW);
      swap(gl);
      readPixel(gl, "GL_FRONT", "corner", [12, 8]);
      gl.WinGetPS("window", record("screen"));
      gl.GpiQueryPel("screen", 12, 8, record("shown"));
    }),
    expect: [
      pixelRead("the buffers have grown with the window", "corner", NEW),
      returned("the new corner reaches the screen", "shown", NEW),
    ],
  }),
);

/** What the buffer holds after a resize is undefined, so it is loaded again. */
const accumulating = table("pgl/buffers/resize", {
  clauses: ["pgl/5.4/bind"],
  needs: ["pgl-calls", "accumulation"],
}, [
  {
    id: "accumulation",
    body: () => ({
      scene: boundScene({}, (gl) => {
        gl.glAccum("GL_LOAD", 1);
        gl.WinSetWindowPos("window", 13, 9);
        gl.glViewport(0, 0, 13, 9);
        clearTo(gl, NEW);
        gl.glAccum("GL_LOAD", 1);
        clearTo(gl, BACK);
        gl.glAccum("GL_RETURN", 1);
        readPixel(gl, "GL_BACK", "corner", [12, 8]);
      }),
      expect: [pixelRead("the accumulation buffer has grown with the window", "corner", NEW)],
    }),
  },
], ownBody);

export default [...exchange, ...drawBuffer, ...resizing, ...accumulating];
