/** pglMakeCurrent, and the two calls that ask what is current. */
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { CaseBody, Expectation } from "../../../case.ts";
import { diagnosed, errorIs, inBox, pictureIs, returned } from "../../../expect/mod.ts";
import { type BodyRow, ownBody, table } from "../../../table.ts";
import {
  boundScene,
  clearTo,
  colorOf,
  createContext,
  createWindow,
  failed,
  fillBox,
  MADE_UP_HANDLE,
  ORANGE,
  pglScene,
  pixelRead,
  readPixel,
  SIZE,
  succeeded,
  TEAL,
  WINDOW,
} from "../support.ts";

function askCurrent(gl: SceneBuilder, hab = "hab"): void {
  gl.pglGetCurrentContext(hab, record("current context"));
  gl.pglGetCurrentWindow(hab, record("current window"));
}

function currentAre(context: string | null, window: string | null): Expectation[] {
  return [
    returned(`the current context is ${context ?? "NULL"}`, "current context", context),
    returned(`the current window is ${window ?? "NULL"}`, "current window", window),
  ];
}

/** Starts bound, with a second context and a second window at hand, and ends by asking what is current. */
function thenCurrent(body: (gl: SceneBuilder) => void, ...expect: Expectation[]): () => CaseBody {
  return () => ({
    scene: boundScene({}, (gl) => {
      createContext(gl, "other context");
      createWindow(gl, "other window");
      body(gl);
      askCurrent(gl);
    }),
    expect,
  });
}

function binding(context: string | null, window: string | number | null): (gl: SceneBuilder) => void {
  return (gl) => gl.pglMakeCurrent("hab", context, window, record("result"));
}

const works = succeeded("pglMakeCurrent returns True", "result");
const fails = failed("pglMakeCurrent returns False", "result");
const unchanged = currentAre("context", "window");

const current = table("pgl/context/current", { clauses: ["pgl/5.8/current"], needs: ["pgl-calls"] }, [
  {
    id: "same-again",
    clauses: ["pgl/5.4/bind"],
    body: thenCurrent(binding("context", "window"), works, ...unchanged),
  },
  {
    id: "other-context",
    clauses: ["pgl/5.4/replace"],
    body: thenCurrent(binding("other context", "window"), works, ...currentAre("other context", "window")),
  },
  {
    id: "other-window",
    clauses: ["pgl/5.9/current"],
    body: thenCurrent(binding("context", "other window"), works, ...currentAre("context", "other window")),
  },
  {
    id: "unbound",
    clauses: ["pgl/5.4/unbind"],
    body: thenCurrent(binding(null, null), works, ...currentAre(null, null)),
  },
  {
    id: "unbound-twice",
    clauses: ["pgl/5.4/unbind"],
    body: () => ({ scene: pglScene(binding(null, null)), expect: [works] }),
  },
  {
    id: "window-destroyed",
    clauses: ["pgl/5.9/current"],
    level: "advisory",
    body: thenCurrent((gl) => gl.WinDestroyWindow("window"), ...currentAre(null, null)),
  },
  {
    id: "earlier-window-destroyed",
    clauses: ["pgl/5.9/current"],
    body: thenCurrent((gl) => {
      gl.pglMakeCurrent("hab", "context", "other window");
      gl.WinDestroyWindow("window");
    }, ...currentAre("context", "other window")),
  },
], ownBody);

const perProcess = table("pgl/context/current", { clauses: ["pgl/5.8/per-process"], needs: ["pgl-calls"] }, [
  {
    id: "from-another-anchor-block",
    clauses: ["pgl/5.9/per-process"],
    body: () => ({
      scene: boundScene({}, (gl) => {
        gl.WinInitialize(0, record("other hab"));
        askCurrent(gl, "other hab");
      }),
      expect: unchanged,
    }),
  },
], ownBody);

const errors = table("pgl/context/bind-error", { clauses: ["pgl/5.4/error"], needs: ["pgl-calls"] }, [
  { id: "made-up-window", body: thenCurrent(binding("other context", MADE_UP_HANDLE), fails) },
  {
    id: "destroyed-window",
    body: thenCurrent((gl) => {
      gl.WinDestroyWindow("other window");
      binding("other context", "other window")(gl);
    }, fails),
  },
  {
    id: "keeps-the-binding",
    level: "advisory",
    body: thenCurrent(binding("other context", MADE_UP_HANDLE), ...unchanged),
  },
  {
    id: "null-window",
    level: "advisory",
    body: thenCurrent(binding("other context", null), fails, ...unchanged),
  },
  {
    id: "null-context",
    level: "advisory",
    body: thenCurrent(binding(null, "other window"), fails, ...unchanged),
  },
  {
    id: "arguments-exchanged",
    level: "advisory",
    body: thenCurrent(binding("other window", "other context"), fails),
  },
  ...["CS_SIZEREDRAW", "CS_MOVENOTIFY"].map((style): BodyRow => ({
    id: `only-${style.slice(3).toLowerCase()}`,
    clauses: ["pgl/5.4/class-styles"],
    level: "advisory",
    body: thenCurrent(
      (gl) => {
        gl.WinCreateWindow("hab", style, ...SIZE, record("plain window"));
        binding("context", "plain window")(gl);
      },
      works,
      diagnosed("the missing style is reported", "misuse", /class/),
    ),
  })),
  {
    id: "subclassed-while-bound",
    clauses: ["pgl/5.4/no-subclassing"],
    level: "advisory",
    body: thenCurrent(
      (gl) => gl.WinSubclassWindow("window"),
      diagnosed("it is reported", "misuse", /subclass/i),
      ...unchanged,
    ),
  },
  {
    id: "subclassed-after-unbinding",
    clauses: ["pgl/5.4/no-subclassing"],
    body: thenCurrent((gl) => {
      gl.pglMakeCurrent("hab", "context", "other window");
      gl.WinSubclassWindow("window", record("subclassed"));
    }, succeeded("a window that is no longer bound can be subclassed", "subclassed")),
  },
], ownBody);

function viewportAfter(body: (gl: SceneBuilder) => void, viewport: number[]): () => CaseBody {
  return () => ({
    scene: pglScene((gl) => {
      createContext(gl, "context");
      createWindow(gl, "window", [7, 5]);
      createWindow(gl, "large window", [12, 9]);
      body(gl);
      gl.glGetIntegerv("GL_VIEWPORT", record("viewport", 4));
    }),
    expect: [returned(`the viewport is ${viewport.join(", ")}`, "viewport", viewport)],
  });
}

const bind = binding("context", "window");
const bindLarge = binding("context", "large window");

const firstViewport = table("pgl/context/viewport", {
  clauses: ["pgl/5.4/first-viewport"],
  needs: ["pgl-calls"],
}, [
  { id: "first-bind", body: viewportAfter(bind, [0, 0, 7, 5]) },
  {
    id: "sized-before-binding",
    body: viewportAfter((gl) => {
      gl.WinSetWindowPos("window", 4, 11);
      bind(gl);
    }, [0, 0, 4, 11]),
  },
  {
    id: "second-context-in-a-window",
    body: viewportAfter((gl) => {
      bind(gl);
      gl.glViewport(1, 2, 3, 2);
      createContext(gl, "other");
      gl.pglMakeCurrent("hab", "other", "window");
    }, [0, 0, 7, 5]),
  },
  {
    id: "after-a-failed-bind",
    body: viewportAfter((gl) => {
      gl.pglMakeCurrent("hab", "context", MADE_UP_HANDLE);
      bindLarge(gl);
    }, [0, 0, 12, 9]),
  },
  {
    id: "scissor-box",
    body: () => ({
      scene: boundScene({}, (gl) => gl.glGetIntegerv("GL_SCISSOR_BOX", record("box", 4))),
      expect: [returned("the scissor box starts as the whole window too", "box", WINDOW)],
    }),
  },
], ownBody);

const laterViewport = table("pgl/context/viewport", {
  clauses: ["pgl/5.4/later-viewport"],
  needs: ["pgl-calls"],
}, [
  {
    id: "bound-again",
    body: viewportAfter((gl) => {
      bind(gl);
      gl.glViewport(1, 2, 3, 2);
      bind(gl);
    }, [1, 2, 3, 2]),
  },
  {
    id: "bound-after-unbinding",
    body: viewportAfter((gl) => {
      bind(gl);
      gl.glViewport(1, 2, 3, 2);
      gl.pglMakeCurrent("hab", null, null);
      bind(gl);
    }, [1, 2, 3, 2]),
  },
  {
    id: "empty-viewport-is-kept",
    body: viewportAfter((gl) => {
      bind(gl);
      gl.glViewport(0, 0, 0, 0);
      bindLarge(gl);
    }, [0, 0, 0, 0]),
  },
  {
    id: "moved-to-a-larger-window",
    body: viewportAfter((gl) => {
      bind(gl);
      bindLarge(gl);
    }, [0, 0, 7, 5]),
  },
  {
    id: "window-resized",
    body: viewportAfter((gl) => {
      bind(gl);
      gl.WinSetWindowPos("window", 10, 3);
      bind(gl);
    }, [0, 0, 7, 5]),
  },
  {
    id: "drawing-keeps-to-the-old-viewport",
    body: () => ({
      scene: boundScene({ size: SIZE }, (gl) => {
        createContext(gl, "other");
        createWindow(gl, "small window", [5, 2]);
        gl.pglMakeCurrent("hab", "other", "small window");
        gl.pglMakeCurrent("hab", "other", "window");
        clearTo(gl, TEAL);
        fillBox(gl, WINDOW, ORANGE);
      }),
      expect: [
        pictureIs(
          "a clear fills the window, a quad the viewport",
          (x, y) => colorOf(inBox([0, 0, 5, 2], x, y) ? ORANGE : TEAL),
        ),
      ],
    }),
  },
], ownBody);

const separate = table("pgl/context/separate", { clauses: ["pgl/5.4/replace"], needs: ["pgl-calls"] }, [
  {
    id: "windows-keep-their-pixels",
    clauses: ["pgl/5.4/bind"],
    body: thenCurrent(
      (gl) => {
        clearTo(gl, TEAL);
        gl.pglMakeCurrent("hab", "context", "other window");
        clearTo(gl, ORANGE);
        readPixel(gl, "GL_BACK", "second");
        bind(gl);
        readPixel(gl, "GL_BACK", "first");
      },
      pixelRead("the first window is as it was left", "first", TEAL),
      pixelRead("the second was drawn in", "second", ORANGE),
    ),
  },
  {
    id: "contexts-keep-their-state",
    body: thenCurrent((gl) => {
      gl.glColor3ub(0x11, 0x90, 0xa3);
      gl.pglMakeCurrent("hab", "other context", "window");
      gl.glColor3f(1, 0, 0);
      gl.glEnable("GL_BLEND");
      gl.glBlendFunc("GL_ZERO", "GL_ZERO");
      gl.glTranslatef(1, 0, 0);
      fillBox(gl, WINDOW);
      bind(gl);
      fillBox(gl, WINDOW);
    }, pictureIs("the first context draws with its own colour, matrix and blending", colorOf(TEAL))),
  },
  {
    id: "contexts-keep-their-errors",
    body: thenCurrent(
      (gl) => {
        gl.glLineWidth(-1);
        gl.pglMakeCurrent("hab", "other context", "window");
        gl.glGetError(record("other error"));
        bind(gl);
        gl.glGetError(record("error"));
      },
      errorIs("GL_NO_ERROR", "other error"),
      errorIs("GL_INVALID_VALUE"),
    ),
  },
  {
    id: "depth-belongs-to-the-window",
    body: thenCurrent((gl) => {
      clearTo(gl, TEAL);
      gl.glClearDepth(0.25);
      gl.glClear("GL_DEPTH_BUFFER_BIT");
      gl.pglMakeCurrent("hab", "other context", "window");
      gl.glEnable("GL_DEPTH_TEST");
      fillBox(gl, WINDOW, ORANGE);
    }, pictureIs("the next context is held to the first one's depths", colorOf(TEAL))),
  },
  {
    id: "calls-without-a-context",
    clauses: ["pgl/5.4/unbind"],
    level: "advisory",
    body: thenCurrent(
      (gl) => {
        clearTo(gl, TEAL);
        gl.pglMakeCurrent("hab", null, null);
        clearTo(gl, ORANGE);
        bind(gl);
      },
      pictureIs("they draw nothing", colorOf(TEAL)),
      diagnosed("they are reported", "misuse", /glClear/),
    ),
  },
], ownBody);

export default [...current, ...perProcess, ...errors, ...firstViewport, ...laterViewport, ...separate];
