/** pglGrabFrontBitmap and pglReleaseFrontBitmap. */
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { CaseBody, Expectation } from "../../../case.ts";
import { returned } from "../../../expect/mod.ts";
import { ownBody, table } from "../../../table.ts";
import { boundScene, clearTo, createWindow, failed, pglScene, SIZE, succeeded, TEAL } from "../support.ts";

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

const grabbing = table("pgl/gpi/grab", { clauses: ["pgl/5.17/grab"], needs: ["pgl-calls"] }, [
  {
    id: "bitmap-has-the-window-size",
    body: whileBound(
      (gl) => {
        grab(gl);
        gl.GpiQueryBitmapParameters("bitmap", record("size", 2));
      },
      succeeded("the grab succeeds", "grabbed"),
      returned("the bitmap is as large as the window", "size", SIZE),
    ),
  },
  {
    id: "bitmap-follows-a-resize",
    body: whileBound((gl) => {
      grab(gl);
      release(gl);
      trySizing(gl);
      grab(gl);
      gl.GpiQueryBitmapParameters("bitmap", record("size", 2));
    }, returned("the bitmap has the new size", "size", NEW_SIZE)),
  },
  {
    id: "holds-the-swapped-picture",
    body: whileBound((gl) => {
      clearTo(gl, TEAL);
      gl.pglSwapBuffers("hab", "window");
      clearTo(gl, 0);
      grab(gl);
      gl.GpiQueryPel("space", 7, 5, record("pel"));
    }, returned("it is the front buffer", "pel", TEAL)),
  },
  {
    id: "no-current-window",
    clauses: ["pgl/5.17/no-window"],
    body: () => ({ scene: pglScene(grab), expect: [failed("the grab fails", "grabbed")] }),
  },
  {
    id: "direct-context",
    needs: ["display-choice"],
    body: () => ({
      scene: boundScene({ direct: true }, (gl) => {
        grab(gl);
        trySizing(gl);
      }),
      expect: [failed("there is no bitmap to grab", "grabbed"), ...sizing(true)],
    }),
  },
  {
    id: "space-outlives-the-release",
    clauses: ["pgl/5.17/lifetimes"],
    body: whileBound((gl) => {
      grab(gl);
      release(gl);
      gl.glDrawBuffer("GL_FRONT");
      clearTo(gl, TEAL);
      gl.glFlush();
      gl.GpiQueryPel("space", 1, 2, record("pel"));
    }, returned("the space still shows the front buffer", "pel", TEAL)),
  },
  {
    id: "handles-go-stale",
    clauses: ["pgl/5.17/lifetimes"],
    level: "advisory",
    body: whileBound(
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
], ownBody);

const locking = table("pgl/gpi/lock", { clauses: ["pgl/5.17/locked"], needs: ["pgl-calls"] }, [
  { id: "not-grabbed", body: whileBound(trySizing, ...sizing(true)) },
  {
    id: "grabbed",
    body: whileBound((gl) => {
      grab(gl);
      trySizing(gl);
    }, ...sizing(false)),
  },
  {
    id: "wait-gl-does-not-lock",
    body: whileBound((gl) => {
      gl.pglWaitGL("hab");
      trySizing(gl);
    }, ...sizing(true)),
  },
  {
    id: "other-windows-stay-free",
    body: whileBound((gl) => {
      createWindow(gl, "other");
      gl.pglMakeCurrent("hab", "context", "other");
      gl.pglMakeCurrent("hab", "context", "window");
      grab(gl);
      trySizing(gl, "other");
    }, ...sizing(true)),
  },
  {
    id: "released",
    clauses: ["pgl/5.18/release"],
    body: whileBound(
      (gl) => {
        grab(gl);
        release(gl);
        trySizing(gl);
      },
      succeeded("the release succeeds", "released"),
      ...sizing(true),
    ),
  },
  {
    id: "unbinding-releases",
    level: "advisory",
    body: whileBound((gl) => {
      grab(gl);
      gl.pglMakeCurrent("hab", null, null);
      trySizing(gl);
    }, ...sizing(true)),
  },
], ownBody);

const nothingHeld = failed("there is nothing to release", "released");

const releasing = table("pgl/gpi/release", { clauses: ["pgl/5.18/nothing-held"], needs: ["pgl-calls"] }, [
  { id: "never-grabbed", body: whileBound(release, nothingHeld) },
  { id: "no-context", body: () => ({ scene: pglScene(release), expect: [nothingHeld] }) },
  {
    id: "twice",
    body: whileBound((gl) => {
      grab(gl);
      release(gl, "first");
      release(gl);
    }, nothingHeld),
  },
  {
    id: "grabs-are-not-counted",
    level: "advisory",
    body: whileBound(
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
], ownBody);

export default [...grabbing, ...locking, ...releasing];
