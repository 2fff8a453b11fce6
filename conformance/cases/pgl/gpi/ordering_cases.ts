/** Mixing OpenGL with Gpi: when each sees the other's drawing. */
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Case, CaseBody } from "../../../case.ts";
import { type Box, inBox, pictureIs, returned } from "../../../expect/mod.ts";
import {
  boundScene,
  clearTo,
  colorOf,
  type ContextOptions,
  createContext,
  createWindow,
  fillBox,
  ORANGE,
  pglScene,
  pixelRead,
  PURPLE,
  readPixel,
  scripts,
  TEAL,
  WHOLE,
} from "../support.ts";

const MARK: Box = [5, 1, 2, 1];
const OVERLAP: Box = [3, 0, 3, 4];

function drawInFront(gl: SceneBuilder): void {
  gl.glDrawBuffer("GL_FRONT");
  fillBox(gl, WHOLE, TEAL);
  fillBox(gl, MARK, ORANGE);
}

function gpiBox(gl: SceneBuilder, [x, y, width, height]: Box, color: number): void {
  gl.GpiSetColor("space", color);
  gl.GpiBox("space", x, y, x + width - 1, y + height - 1);
}

/** After `flush`, the presentation space "space" shows what `drawInFront` drew. */
function shownAfter(flush: (gl: SceneBuilder) => void, options: ContextOptions = {}): () => CaseBody {
  return () => ({
    scene: boundScene(options, (gl) => {
      gl.WinGetPS("window", record("space"));
      drawInFront(gl);
      flush(gl);
      gl.GpiQueryPel("space", 6, 1, record("mark"));
      gl.GpiQueryPel("space", 0, 5, record("ground"));
    }),
    expect: [
      returned("the mark is there, near the bottom", "mark", ORANGE),
      returned("so is the ground", "ground", TEAL),
    ],
  });
}

function swapTwice(gl: SceneBuilder): void {
  gl.pglSwapBuffers("hab", "window");
  gl.pglSwapBuffers("hab", "window");
}

const flushing = scripts("pgl/gpi/flush", "5.3/bitmap", {
  "gl-flush": shownAfter((gl) => gl.glFlush()),
  "gl-finish": shownAfter((gl) => gl.glFinish()),
  "gl-flush-direct": { clause: "1/opengl", build: shownAfter((gl) => gl.glFlush(), { direct: true }) },
  "swap": { clause: "5.12/flush", build: shownAfter(swapTwice) },
  "swap-direct": { clause: "5.12/flush", build: shownAfter(swapTwice, { direct: true }) },
  "swap-of-another-window": {
    clause: "5.12/flush",
    level: "advisory",
    build: shownAfter((gl) => {
      createWindow(gl, "other");
      gl.pglMakeCurrent("hab", "context", "other");
      gl.pglMakeCurrent("hab", "context", "window");
      fillBox(gl, WHOLE, PURPLE);
      gl.glFlush();
      drawInFront(gl);
      gl.pglSwapBuffers("hab", "other");
    }),
  },
  "wait-gl": { clause: "5.10/space", build: shownAfter((gl) => gl.pglWaitGL("hab", record("space"))) },
  "grab": {
    clause: "5.17/flush",
    build: shownAfter((gl) => gl.pglGrabFrontBitmap("hab", record("space"), record("bitmap"))),
  },
  "unbind": { clause: "5.4/flush", build: shownAfter((gl) => gl.pglMakeCurrent("hab", null, null)) },
  "bind-elsewhere": {
    clause: "5.4/flush",
    build: shownAfter((gl) => {
      createContext(gl, "other context");
      createWindow(gl, "other window");
      gl.pglMakeCurrent("hab", "other context", "other window");
    }),
  },
  "back-buffer-stays-hidden": {
    clause: "5.12/draw-buffer",
    build: shownAfter((gl) => {
      gl.glDrawBuffer("GL_BACK");
      clearTo(gl, PURPLE);
      gl.pglWaitGL("hab", record("space"));
    }),
  },
});

const ignored = scripts("pgl/gpi/wait", "5.10/ignored", {
  "gl-without-a-context": () => ({
    scene: pglScene((gl) => gl.pglWaitGL("hab", record("space"))),
    expect: [returned("pglWaitGL returns NULL", "space", null)],
  }),
  "gl-with-a-direct-context": {
    needs: ["display-choice"],
    build: () => ({
      scene: boundScene({ direct: true }, (gl) => gl.pglWaitGL("hab", record("space"))),
      expect: [returned("pglWaitGL returns NULL", "space", null)],
    }),
  },
  "gl-after-falling-back": {
    clause: "5.3/fall-back",
    needs: ["display-choice"],
    build: shownAfter((gl) => {
      gl.hostSetDirect(false);
      createContext(gl, "fallen back", { direct: true });
      gl.pglMakeCurrent("hab", "fallen back", "window");
      gl.pglWaitGL("hab", record("space"));
    }, { direct: true }),
  },
  "pm-without-a-context": {
    clause: "5.11/ignored",
    build: shownAfter((gl) => {
      gl.pglMakeCurrent("hab", null, null);
      gl.pglWaitPM("hab");
    }),
  },
});

/** OpenGL draws, then Gpi draws over part of that, and then `rest` happens. */
function mixed(rest: (gl: SceneBuilder) => void, options: ContextOptions = {}): CaseBody["scene"] {
  return boundScene(options, (gl) => {
    drawInFront(gl);
    gl.pglWaitGL("hab", record("space"));
    gpiBox(gl, OVERLAP, PURPLE);
    gl.pglWaitPM("hab");
    rest(gl);
  });
}

function layers(...fromTop: [Box, number][]): (x: number, y: number) => readonly number[] {
  return (x, y) => colorOf(fromTop.find(([box]) => inBox(box, x, y))?.[1] ?? TEAL);
}

const ordering = scripts("pgl/gpi/order", "5.11/front", {
  "gpi-over-opengl": {
    clause: "5.10/order",
    build: () => ({
      scene: mixed(() => {}),
      expect: [pictureIs("Gpi's box covers OpenGL's mark", layers([OVERLAP, PURPLE], [MARK, ORANGE]))],
    }),
  },
  "opengl-over-gpi": {
    clause: "5.11/order",
    build: () => ({
      scene: mixed((gl) => {
        fillBox(gl, MARK, ORANGE);
        gl.glFlush();
        gl.pglWaitPM("hab");
      }),
      expect: [pictureIs("OpenGL's mark covers Gpi's box", layers([MARK, ORANGE], [OVERLAP, PURPLE]))],
    }),
  },
  "opengl-blends-with-gpi": {
    clause: "5.11/order",
    build: () => ({
      scene: mixed((gl) => {
        gl.glEnable("GL_BLEND");
        gl.glBlendFunc("GL_ONE", "GL_ONE");
        fillBox(gl, WHOLE, 0x010203);
        readPixel(gl, "GL_FRONT", "sum", [3, 3]);
      }),
      expect: [pixelRead("Gpi's colour is the destination", "sum", PURPLE + 0x010203)],
    }),
  },
  "visible-after-wait": {
    clause: "5.11/visible",
    build: () => ({
      scene: mixed((gl) => {
        gl.WinGetPS("window", record("screen"));
        gl.GpiQueryPel("screen", 4, 3, record("pel"));
      }),
      expect: [returned("the window shows Gpi's box", "pel", PURPLE)],
    }),
  },
  "front-whatever-the-draw-buffer": () => ({
    scene: boundScene({}, (gl) => {
      clearTo(gl, TEAL);
      gl.pglWaitGL("hab", record("space"));
      gpiBox(gl, WHOLE, PURPLE);
      gl.pglWaitPM("hab");
      readPixel(gl, "GL_FRONT", "front");
    }),
    expect: [
      pixelRead("Gpi drew in the front buffer", "front", PURPLE),
      pictureIs("the back is untouched", colorOf(TEAL)),
    ],
  }),
  "swapped-to-the-back": () => ({
    scene: mixed((gl) => {
      gl.pglSwapBuffers("hab", "window");
      gl.glDrawBuffer("GL_BACK");
    }),
    expect: [pictureIs("Gpi's box went with its buffer", layers([OVERLAP, PURPLE], [MARK, ORANGE]))],
  }),
  "clipped-to-the-window": () => ({
    scene: mixed((gl) => {
      gl.GpiBox("space", 20, 20, 6, 4);
      gl.GpiBox("space", -3, -2, 0, 0);
      gl.pglWaitPM("hab");
    }),
    expect: [
      pictureIs(
        "nothing wraps round",
        layers([[6, 4, 2, 2], PURPLE], [[0, 0, 1, 1], PURPLE], [OVERLAP, PURPLE], [MARK, ORANGE]),
      ),
    ],
  }),
  "in-colour-index-mode": {
    clause: "4/color-index",
    level: "advisory",
    build: () => ({
      scene: boundScene({ vid: 2 }, (gl) => {
        gl.glDrawBuffer("GL_FRONT");
        gl.glClearIndex(77);
        gl.glClear("GL_COLOR_BUFFER_BIT");
        gl.pglWaitGL("hab", record("space"));
        gl.GpiQueryPel("space", 0, 0, record("pel"));
        gpiBox(gl, [1, 0, 1, 1], 201);
        gl.pglWaitPM("hab");
        gl.glReadBuffer("GL_FRONT");
        gl.glReadPixels(0, 0, 2, 1, "GL_COLOR_INDEX", "GL_UNSIGNED_BYTE", record("indices", 2));
      }),
      expect: [returned("Gpi reads indices", "pel", 77), returned("and writes them", "indices", [77, 201])],
    }),
  },
});

const cases: Case[] = [...flushing, ...ignored, ...ordering];
export default cases;
