/** Mixing OpenGL with Gpi: when each sees the other's drawing. */
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { CaseBody } from "../../../case.ts";
import { type Box, inBox, pictureIs, returned } from "../../../expect/mod.ts";
import { ownBody, table } from "../../../table.ts";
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
  TEAL,
  WINDOW,
} from "../support.ts";

const MARK: Box = [5, 1, 2, 1];
const OVERLAP: Box = [3, 0, 3, 4];

function drawInFront(gl: SceneBuilder): void {
  gl.glDrawBuffer("GL_FRONT");
  fillBox(gl, WINDOW, TEAL);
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

const flushing = table("pgl/gpi/flush", { clauses: ["pgl/5.3/bitmap"], needs: ["pgl-calls"] }, [
  { id: "gl-flush", body: shownAfter((gl) => gl.glFlush()) },
  { id: "gl-finish", body: shownAfter((gl) => gl.glFinish()) },
  {
    id: "gl-flush-direct",
    clauses: ["pgl/1/opengl"],
    body: shownAfter((gl) => gl.glFlush(), { direct: true }),
  },
  {
    id: "swap",
    clauses: ["pgl/5.12/flush"],
    body: shownAfter(swapTwice),
  },
  {
    id: "swap-direct",
    clauses: ["pgl/5.12/flush"],
    body: shownAfter(swapTwice, { direct: true }),
  },
  {
    id: "swap-of-another-window",
    clauses: ["pgl/5.12/flush"],
    level: "advisory",
    body: shownAfter((gl) => {
      createWindow(gl, "other");
      gl.pglMakeCurrent("hab", "context", "other");
      gl.pglMakeCurrent("hab", "context", "window");
      fillBox(gl, WINDOW, PURPLE);
      gl.glFlush();
      drawInFront(gl);
      gl.pglSwapBuffers("hab", "other");
    }),
  },
  {
    id: "wait-gl",
    clauses: ["pgl/5.10/space"],
    body: shownAfter((gl) => gl.pglWaitGL("hab", record("space"))),
  },
  {
    id: "grab",
    clauses: ["pgl/5.17/flush"],
    body: shownAfter((gl) => gl.pglGrabFrontBitmap("hab", record("space"), record("bitmap"))),
  },
  {
    id: "unbind",
    clauses: ["pgl/5.4/flush"],
    body: shownAfter((gl) => gl.pglMakeCurrent("hab", null, null)),
  },
  {
    id: "bind-elsewhere",
    clauses: ["pgl/5.4/flush"],
    body: shownAfter((gl) => {
      createContext(gl, "other context");
      createWindow(gl, "other window");
      gl.pglMakeCurrent("hab", "other context", "other window");
    }),
  },
  {
    id: "back-buffer-stays-hidden",
    clauses: ["pgl/5.12/draw-buffer"],
    body: shownAfter((gl) => {
      gl.glDrawBuffer("GL_BACK");
      clearTo(gl, PURPLE);
      gl.pglWaitGL("hab", record("space"));
    }),
  },
], ownBody);

const ignored = table("pgl/gpi/wait", { clauses: ["pgl/5.10/ignored"], needs: ["pgl-calls"] }, [
  {
    id: "gl-without-a-context",
    body: () => ({
      scene: pglScene((gl) => gl.pglWaitGL("hab", record("space"))),
      expect: [returned("pglWaitGL returns NULL", "space", null)],
    }),
  },
  {
    id: "gl-with-a-direct-context",
    needs: ["display-choice"],
    body: () => ({
      scene: boundScene({ direct: true }, (gl) => gl.pglWaitGL("hab", record("space"))),
      expect: [returned("pglWaitGL returns NULL", "space", null)],
    }),
  },
  {
    id: "gl-after-falling-back",
    clauses: ["pgl/5.3/fall-back"],
    needs: ["display-choice"],
    body: shownAfter((gl) => {
      gl.hostSetDirect(false);
      createContext(gl, "fallen back", { direct: true });
      gl.pglMakeCurrent("hab", "fallen back", "window");
      gl.pglWaitGL("hab", record("space"));
    }, { direct: true }),
  },
  {
    id: "pm-without-a-context",
    clauses: ["pgl/5.11/ignored"],
    body: shownAfter((gl) => {
      gl.pglMakeCurrent("hab", null, null);
      gl.pglWaitPM("hab");
    }),
  },
], ownBody);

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

const ordering = table("pgl/gpi/order", { clauses: ["pgl/5.11/front"], needs: ["pgl-calls"] }, [
  {
    id: "gpi-over-opengl",
    clauses: ["pgl/5.10/order"],
    body: () => ({
      scene: mixed(() => {}),
      expect: [pictureIs("Gpi's box covers OpenGL's mark", layers([OVERLAP, PURPLE], [MARK, ORANGE]))],
    }),
  },
  {
    id: "opengl-over-gpi",
    clauses: ["pgl/5.11/order"],
    body: () => ({
      scene: mixed((gl) => {
        fillBox(gl, MARK, ORANGE);
        gl.glFlush();
        gl.pglWaitPM("hab");
      }),
      expect: [pictureIs("OpenGL's mark covers Gpi's box", layers([MARK, ORANGE], [OVERLAP, PURPLE]))],
    }),
  },
  {
    id: "opengl-blends-with-gpi",
    clauses: ["pgl/5.11/order"],
    body: () => ({
      scene: mixed((gl) => {
        gl.glEnable("GL_BLEND");
        gl.glBlendFunc("GL_ONE", "GL_ONE");
        fillBox(gl, WINDOW, 0x010203);
        readPixel(gl, "GL_FRONT", "sum", [3, 3]);
      }),
      expect: [pixelRead("Gpi's colour is the destination", "sum", PURPLE + 0x010203)],
    }),
  },
  {
    id: "visible-after-wait",
    clauses: ["pgl/5.11/visible"],
    body: () => ({
      scene: mixed((gl) => {
        gl.WinGetPS("window", record("screen"));
        gl.GpiQueryPel("screen", 4, 3, record("pel"));
      }),
      expect: [returned("the window shows Gpi's box", "pel", PURPLE)],
    }),
  },
  {
    id: "front-whatever-the-draw-buffer",
    body: () => ({
      scene: boundScene({}, (gl) => {
        clearTo(gl, TEAL);
        gl.pglWaitGL("hab", record("space"));
        gpiBox(gl, WINDOW, PURPLE);
        gl.pglWaitPM("hab");
        readPixel(gl, "GL_FRONT", "front");
      }),
      expect: [
        pixelRead("Gpi drew in the front buffer", "front", PURPLE),
        pictureIs("the back is untouched", colorOf(TEAL)),
      ],
    }),
  },
  {
    id: "swapped-to-the-back",
    body: () => ({
      scene: mixed((gl) => {
        gl.pglSwapBuffers("hab", "window");
        gl.glDrawBuffer("GL_BACK");
      }),
      expect: [pictureIs("Gpi's box went with its buffer", layers([OVERLAP, PURPLE], [MARK, ORANGE]))],
    }),
  },
  {
    id: "clipped-to-the-window",
    body: () => ({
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
  },
  {
    id: "in-colour-index-mode",
    clauses: ["pgl/4/color-index"],
    level: "advisory",
    body: () => ({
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
], ownBody);

export default [...flushing, ...ignored, ...ordering];
