/** pglMakeCurrent, and the two calls that ask what is current. */
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Case, CaseBody, Expectation } from "../../../case.ts";
import { diagnosed, errorIs, inBox, pictureIs, returned } from "../../../expect/mod.ts";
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
  scripts,
  SIZE,
  succeeded,
  TEAL,
  WHOLE,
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

const current = scripts("pgl/context/current", "5.8/current", {
  "same-again": { clause: "5.4/bind", build: thenCurrent(binding("context", "window"), works, ...unchanged) },
  "other-context": {
    clause: "5.4/replace",
    build: thenCurrent(binding("other context", "window"), works, ...currentAre("other context", "window")),
  },
  "other-window": {
    clause: "5.9/current",
    build: thenCurrent(binding("context", "other window"), works, ...currentAre("context", "other window")),
  },
  "unbound": {
    clause: "5.4/unbind",
    build: thenCurrent(binding(null, null), works, ...currentAre(null, null)),
  },
  "unbound-twice": {
    clause: "5.4/unbind",
    build: () => ({ scene: pglScene(binding(null, null)), expect: [works] }),
  },
  "window-destroyed": {
    clause: "5.9/current",
    level: "advisory",
    build: thenCurrent((gl) => gl.WinDestroyWindow("window"), ...currentAre(null, null)),
  },
  "earlier-window-destroyed": {
    clause: "5.9/current",
    build: thenCurrent((gl) => {
      gl.pglMakeCurrent("hab", "context", "other window");
      gl.WinDestroyWindow("window");
    }, ...currentAre("context", "other window")),
  },
});

const perProcess = scripts("pgl/context/current", "5.8/per-process", {
  "from-another-anchor-block": {
    clause: "5.9/per-process",
    build: () => ({
      scene: boundScene({}, (gl) => {
        gl.WinInitialize(0, record("other hab"));
        askCurrent(gl, "other hab");
      }),
      expect: unchanged,
    }),
  },
});

const errors = scripts("pgl/context/bind-error", "5.4/error", {
  "made-up-window": thenCurrent(binding("other context", MADE_UP_HANDLE), fails),
  "destroyed-window": thenCurrent((gl) => {
    gl.WinDestroyWindow("other window");
    binding("other context", "other window")(gl);
  }, fails),
  "keeps-the-binding": {
    level: "advisory",
    build: thenCurrent(binding("other context", MADE_UP_HANDLE), ...unchanged),
  },
  "null-window": {
    level: "advisory",
    build: thenCurrent(binding("other context", null), fails, ...unchanged),
  },
  "null-context": {
    level: "advisory",
    build: thenCurrent(binding(null, "other window"), fails, ...unchanged),
  },
  "arguments-exchanged": {
    level: "advisory",
    build: thenCurrent(binding("other window", "other context"), fails),
  },
  ...Object.fromEntries(
    ["CS_SIZEREDRAW", "CS_MOVENOTIFY"].map((style) => [`only-${style.slice(3).toLowerCase()}`, {
      clause: "5.4/class-styles",
      level: "advisory" as const,
      build: thenCurrent(
        (gl) => {
          gl.WinCreateWindow("hab", style, ...SIZE, record("plain window"));
          binding("context", "plain window")(gl);
        },
        works,
        diagnosed("the missing style is reported", "misuse", /class/),
      ),
    }]),
  ),
  "subclassed-while-bound": {
    clause: "5.4/no-subclassing",
    level: "advisory",
    build: thenCurrent(
      (gl) => gl.WinSubclassWindow("window"),
      diagnosed("it is reported", "misuse", /subclass/i),
      ...unchanged,
    ),
  },
  "subclassed-after-unbinding": {
    clause: "5.4/no-subclassing",
    build: thenCurrent((gl) => {
      gl.pglMakeCurrent("hab", "context", "other window");
      gl.WinSubclassWindow("window", record("subclassed"));
    }, succeeded("a window that is no longer bound can be subclassed", "subclassed")),
  },
});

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

const firstViewport = scripts("pgl/context/viewport", "5.4/first-viewport", {
  "first-bind": viewportAfter(bind, [0, 0, 7, 5]),
  "sized-before-binding": viewportAfter((gl) => {
    gl.WinSetWindowPos("window", 4, 11);
    bind(gl);
  }, [0, 0, 4, 11]),
  "second-context-in-a-window": viewportAfter((gl) => {
    bind(gl);
    gl.glViewport(1, 2, 3, 2);
    createContext(gl, "other");
    gl.pglMakeCurrent("hab", "other", "window");
  }, [0, 0, 7, 5]),
  "after-a-failed-bind": viewportAfter((gl) => {
    gl.pglMakeCurrent("hab", "context", MADE_UP_HANDLE);
    bindLarge(gl);
  }, [0, 0, 12, 9]),
  "scissor-box": () => ({
    scene: boundScene({}, (gl) => gl.glGetIntegerv("GL_SCISSOR_BOX", record("box", 4))),
    expect: [returned("the scissor box starts as the whole window too", "box", WHOLE)],
  }),
});

const laterViewport = scripts("pgl/context/viewport", "5.4/later-viewport", {
  "bound-again": viewportAfter((gl) => {
    bind(gl);
    gl.glViewport(1, 2, 3, 2);
    bind(gl);
  }, [1, 2, 3, 2]),
  "bound-after-unbinding": viewportAfter((gl) => {
    bind(gl);
    gl.glViewport(1, 2, 3, 2);
    gl.pglMakeCurrent("hab", null, null);
    bind(gl);
  }, [1, 2, 3, 2]),
  "empty-viewport-is-kept": viewportAfter((gl) => {
    bind(gl);
    gl.glViewport(0, 0, 0, 0);
    bindLarge(gl);
  }, [0, 0, 0, 0]),
  "moved-to-a-larger-window": viewportAfter((gl) => {
    bind(gl);
    bindLarge(gl);
  }, [0, 0, 7, 5]),
  "window-resized": viewportAfter((gl) => {
    bind(gl);
    gl.WinSetWindowPos("window", 10, 3);
    bind(gl);
  }, [0, 0, 7, 5]),
  "drawing-keeps-to-the-old-viewport": () => ({
    scene: boundScene({ size: SIZE }, (gl) => {
      createContext(gl, "other");
      createWindow(gl, "small window", [5, 2]);
      gl.pglMakeCurrent("hab", "other", "small window");
      gl.pglMakeCurrent("hab", "other", "window");
      clearTo(gl, TEAL);
      fillBox(gl, WHOLE, ORANGE);
    }),
    expect: [
      pictureIs(
        "a clear fills the window, a quad the viewport",
        (x, y) => colorOf(inBox([0, 0, 5, 2], x, y) ? ORANGE : TEAL),
      ),
    ],
  }),
});

const separate = scripts("pgl/context/separate", "5.4/replace", {
  "windows-keep-their-pixels": {
    clause: "5.4/bind",
    build: thenCurrent(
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
  "contexts-keep-their-state": thenCurrent((gl) => {
    gl.glColor3ub(0x11, 0x90, 0xa3);
    gl.pglMakeCurrent("hab", "other context", "window");
    gl.glColor3f(1, 0, 0);
    gl.glEnable("GL_BLEND");
    gl.glBlendFunc("GL_ZERO", "GL_ZERO");
    gl.glTranslatef(1, 0, 0);
    fillBox(gl, WHOLE);
    bind(gl);
    fillBox(gl, WHOLE);
  }, pictureIs("the first context draws with its own colour, matrix and blending", colorOf(TEAL))),
  "contexts-keep-their-errors": thenCurrent(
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
  "depth-belongs-to-the-window": thenCurrent((gl) => {
    clearTo(gl, TEAL);
    gl.glClearDepth(0.25);
    gl.glClear("GL_DEPTH_BUFFER_BIT");
    gl.pglMakeCurrent("hab", "other context", "window");
    gl.glEnable("GL_DEPTH_TEST");
    fillBox(gl, WHOLE, ORANGE);
  }, pictureIs("the next context is held to the first one's depths", colorOf(TEAL))),
  "calls-without-a-context": {
    clause: "5.4/unbind",
    level: "advisory",
    build: thenCurrent(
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
});

const cases: Case[] = [...current, ...perProcess, ...errors, ...firstViewport, ...laterViewport, ...separate];
export default cases;
