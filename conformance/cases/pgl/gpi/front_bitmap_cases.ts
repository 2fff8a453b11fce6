/** pglGrabFrontBitmap and pglReleaseFrontBitmap. */
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Case, CaseBody, Expectation } from "../../../case.ts";
import { returned } from "../../../expect/mod.ts";
import {
  boundScene,
  clearTo,
  createWindow,
  failed,
  pglScene,
  scripts,
  SIZE,
  succeeded,
  TEAL,
} from "../support.ts";

const NEW_SIZE = [11, 4] as const;

function grab(gl: SceneBuilder): void {
  gl.pglGrabFrontBitmap("hab", record("space"), record("bitmap"), record("grabbed"));
}

function release(gl: SceneBuilder, label = "released"): void {
  gl.pglReleaseFrontBitmap("hab", record(label));
}

function trySizing(gl: SceneBuilder, window = "window"): void {
  gl.WinSetWindowPos(window, ...NEW_SIZE);
  gl.WinQueryWindowRect(window, record("rectangle", 4));
  gl.hostMessageCount(window, "WM_SIZE", record("WM_SIZE"));
  gl.hostMessageCount(window, "WM_ADJUSTWINDOWPOS", record("WM_ADJUSTWINDOWPOS"));
}

function sizing(worked: boolean): Expectation[] {
  return [
    returned(worked ? "the window is sized" : "the window keeps its size", "rectangle", [
      0,
      0,
      ...worked ? NEW_SIZE : SIZE,
    ]),
    ...["WM_SIZE", "WM_ADJUSTWINDOWPOS"].map((message) =>
      returned(`${message} ${worked ? "arrives" : "is held back"}`, message, Number(worked))
    ),
  ];
}

function whileBound(body: (gl: SceneBuilder) => void, ...expect: Expectation[]): () => CaseBody {
  return () => ({ scene: boundScene({}, body), expect });
}

const grabbing = scripts("pgl/gpi/grab", "5.17/grab", {
  "bitmap-has-the-window-size": whileBound(
    (gl) => {
      grab(gl);
      gl.GpiQueryBitmapParameters("bitmap", record("size", 2));
    },
    succeeded("the grab succeeds", "grabbed"),
    returned("the bitmap is as large as the window", "size", SIZE),
  ),
  "bitmap-follows-a-resize": whileBound((gl) => {
    grab(gl);
    release(gl);
    trySizing(gl);
    grab(gl);
    gl.GpiQueryBitmapParameters("bitmap", record("size", 2));
  }, returned("the bitmap has the new size", "size", NEW_SIZE)),
  "holds-the-swapped-picture": whileBound((gl) => {
    clearTo(gl, TEAL);
    gl.pglSwapBuffers("hab", "window");
    clearTo(gl, 0);
    grab(gl);
    gl.GpiQueryPel("space", 7, 5, record("pel"));
  }, returned("it is the front buffer", "pel", TEAL)),
  "no-current-window": {
    clause: "5.17/no-window",
    build: () => ({ scene: pglScene(grab), expect: [failed("the grab fails", "grabbed")] }),
  },
  "direct-context": {
    needs: ["display-choice"],
    build: () => ({
      scene: boundScene({ direct: true }, (gl) => {
        grab(gl);
        trySizing(gl);
      }),
      expect: [failed("there is no bitmap to grab", "grabbed"), ...sizing(true)],
    }),
  },
  "space-outlives-the-release": {
    clause: "5.17/lifetimes",
    build: whileBound((gl) => {
      grab(gl);
      release(gl);
      gl.glDrawBuffer("GL_FRONT");
      clearTo(gl, TEAL);
      gl.glFlush();
      gl.GpiQueryPel("space", 1, 2, record("pel"));
    }, returned("the space still shows the front buffer", "pel", TEAL)),
  },
  "handles-go-stale": {
    clause: "5.17/lifetimes",
    level: "advisory",
    build: whileBound(
      (gl) => {
        grab(gl);
        release(gl);
        gl.GpiQueryBitmapParameters("bitmap", record("size", 2), record("bitmap is valid"));
        gl.pglMakeCurrent("hab", null, null);
        gl.GpiQueryPel("space", 1, 2, record("pel"));
      },
      failed("the bitmap goes at the release", "bitmap is valid"),
      returned("the space goes at the unbinding", "pel", -1),
    ),
  },
});

const locking = scripts("pgl/gpi/lock", "5.17/locked", {
  "not-grabbed": whileBound(trySizing, ...sizing(true)),
  "grabbed": whileBound((gl) => {
    grab(gl);
    trySizing(gl);
  }, ...sizing(false)),
  "wait-gl-does-not-lock": whileBound((gl) => {
    gl.pglWaitGL("hab");
    trySizing(gl);
  }, ...sizing(true)),
  "other-windows-stay-free": whileBound((gl) => {
    createWindow(gl, "other");
    gl.pglMakeCurrent("hab", "context", "other");
    gl.pglMakeCurrent("hab", "context", "window");
    grab(gl);
    trySizing(gl, "other");
  }, ...sizing(true)),
  "released": {
    clause: "5.18/release",
    build: whileBound(
      (gl) => {
        grab(gl);
        release(gl);
        trySizing(gl);
      },
      succeeded("the release succeeds", "released"),
      ...sizing(true),
    ),
  },
  "unbinding-releases": {
    level: "advisory",
    build: whileBound((gl) => {
      grab(gl);
      gl.pglMakeCurrent("hab", null, null);
      trySizing(gl);
    }, ...sizing(true)),
  },
});

const nothingHeld = failed("there is nothing to release", "released");

const releasing = scripts("pgl/gpi/release", "5.18/nothing-held", {
  "never-grabbed": whileBound(release, nothingHeld),
  "no-context": () => ({ scene: pglScene(release), expect: [nothingHeld] }),
  "twice": whileBound((gl) => {
    grab(gl);
    release(gl, "first");
    release(gl);
  }, nothingHeld),
  "grabs-are-not-counted": {
    level: "advisory",
    build: whileBound(
      (gl) => {
        grab(gl);
        grab(gl);
        release(gl, "first");
        trySizing(gl);
        release(gl);
      },
      ...sizing(true),
      nothingHeld,
    ),
  },
});

const cases: Case[] = [...grabbing, ...locking, ...releasing];
export default cases;
