/** Several frames: what lasts over a swap, and what must not. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Box } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { blendByAlpha, corners, fill, fillWith, toClip, WHOLE } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, BLUE, GREEN, nthColor, PINK, RED, withAlpha } from "../../support/colors.ts";
import { EFFECTS, fillFor, showsEffect, withEffect } from "../../support/effects.ts";
import { BLENDED, over } from "../../support/fragments.ts";
import { solid } from "../../support/images.ts";
import { range } from "../../support/names.ts";
import { type Sheet, written } from "../../support/sheet.ts";
import { complement, shows, speckled, texImage, texSubImage } from "../../support/texels.ts";
import { carryAlpha, fillTextured, useTexture } from "../../support/textures.ts";
import { showsLevel, speckledChain, useChain } from "../mipmap/chain.ts";
import { modulated, showsUnits, TURNED, turned, UPRIGHT, useUnit } from "../multitexture/units.ts";

/** The buffers are undefined after a swap, so a frame starts with a clear. */
function nextFrame(gl: SceneBuilder): void {
  gl.swapBuffers();
  gl.glClear("GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT");
}

const KEEPS = { clauses: ["gl2/2.1/swap-keeps"], needs: ["frames"] } as const;
const DROPS = { clauses: ["gl2/2.1/swap-drops"], needs: ["frames"] } as const;

/** These also govern the clear, so the frame would be undefined under them. */
const STOP_THE_CLEAR = /scissor|mask/;

const effects = glTable(
  "frames/state",
  KEEPS,
  EFFECTS.filter(({ id }) => !STOP_THE_CLEAR.test(id)),
  withEffect((gl, sheet, effect) => {
    effect.turn(gl, true);
    fillFor(gl, sheet.cell(), effect);
    nextFrame(gl);
    showsEffect(sheet, "after a swap", effect, true);
  }),
);

const changed = glTable(
  "frames/state-changed",
  KEEPS,
  EFFECTS,
  withEffect((gl, sheet, effect) => {
    effect.turn(gl, true);
    fillFor(gl, sheet.cell(), effect);
    effect.turn(gl, false);
    nextFrame(gl);
    showsEffect(sheet, "a change after a frame's last draw reaches the next frame", effect, false);
  }),
);

function compile(gl: SceneBuilder, draw: () => void): void {
  gl.glGenLists(1, { returns: 1 });
  gl.glNewList(1, "GL_COMPILE");
  draw();
  gl.glEndList();
}

const positionsOf = (box: Box): { f32: number[] } => ({ f32: corners(box).flatMap(toClip) });

/** Draws a cell from a new buffer, which stays bound. */
function drawFromBuffer(gl: SceneBuilder, box: Box): void {
  gl.glGenBuffers(1, [1]);
  gl.glBindBuffer("GL_ARRAY_BUFFER", 1);
  gl.glBufferData("GL_ARRAY_BUFFER", 48, gl.data(positionsOf(box)), "GL_DYNAMIC_DRAW");
  gl.glEnableClientState("GL_VERTEX_ARRAY");
  gl.glVertexPointer(3, "GL_FLOAT", 0, 0);
  gl.glDrawArrays("GL_QUADS", 0, 4);
}

const IMAGE = speckled(8, 8), OTHER = speckled(8, 8, 1);

/** Uses the bound texture in one frame, and starts the next. */
function useAndSwap(gl: SceneBuilder): void {
  fillTextured(gl, WHOLE);
  nextFrame(gl);
}

const kept = glTable("frames/kept", KEEPS, [
  {
    id: "clear-colour",
    write(gl, sheet) {
      gl.glClearColor(...PINK);
      gl.glClear("GL_COLOR_BUFFER_BIT");
      nextFrame(gl);
      sheet.picture("the next frame is cleared to the same colour", PINK);
    },
  },
  {
    id: "current-colour",
    write(gl, sheet) {
      fillWith(gl, AMBER, WHOLE);
      nextFrame(gl);
      sheet.swatch("the current colour lasts", AMBER);
    },
  },
  {
    id: "matrix-stack",
    write(gl, sheet) {
      gl.glTranslatef(1, 0, 0);
      gl.glPushMatrix();
      gl.glLoadIdentity();
      fillWith(gl, RED, WHOLE);
      nextFrame(gl);
      gl.glPopMatrix();
      fillWith(gl, AMBER, [0, 0, 8, 8]);
      sheet.region("what was pushed in one frame is popped in the next", [16, 0, 8, 8], AMBER);
    },
  },
  {
    id: "viewport",
    write(gl, sheet) {
      gl.glViewport(16, 8, 16, 16);
      fillWith(gl, RED, WHOLE);
      nextFrame(gl);
      fillWith(gl, AMBER, WHOLE);
      sheet.shapes("the viewport lasts", [{ points: corners([16, 8, 16, 16]), color: AMBER }]);
    },
  },
  {
    id: "scissor",
    needs: ["scissor"],
    size: [64, 32],
    write(gl, sheet) {
      gl.glScissor(32, 0, 32, 32);
      gl.glEnable("GL_SCISSOR_TEST");
      fillWith(gl, RED, WHOLE);
      gl.glDisable("GL_SCISSOR_TEST");
      nextFrame(gl);
      gl.glEnable("GL_SCISSOR_TEST");
      fillWith(gl, AMBER, WHOLE);
      sheet.picture("the scissor box lasts", (x) => x < 32 ? BACKGROUND : AMBER);
    },
  },
  {
    id: "texture",
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      useAndSwap(gl);
      shows(sheet, "a texture lasts, and stays bound", IMAGE);
    },
  },
  {
    id: "texture-left-unused",
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      useTexture(gl, OTHER, "GL_RGB", 2);
      for (const _ of range(3)) useAndSwap(gl);
      gl.glBindTexture("GL_TEXTURE_2D", 1);
      shows(sheet, "a texture that three frames did not use lasts", IMAGE);
    },
  },
  {
    id: "texture-replaced",
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      useAndSwap(gl);
      texImage(gl, OTHER);
      shows(sheet, "a new image is drawn in the next frame", OTHER);
    },
  },
  {
    id: "texture-updated",
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      useAndSwap(gl);
      texSubImage(gl, complement(IMAGE), 0, 0);
      shows(sheet, "a sub-image is drawn in the next frame", complement(IMAGE));
    },
  },
  {
    id: "mipmaps",
    needs: ["mipmaps"],
    write(gl, sheet) {
      const chain = speckledChain(32);
      useChain(gl, chain);
      useAndSwap(gl);
      showsLevel(sheet, "after a swap", chain, 1);
    },
  },
  {
    id: "texture-units",
    write(gl, sheet) {
      useUnit(gl, 0, IMAGE);
      useUnit(gl, 1, OTHER);
      useAndSwap(gl);
      showsUnits(sheet, "both units last", [UPRIGHT, TURNED], modulated(IMAGE, turned(OTHER)));
    },
  },
  {
    id: "copied-texture",
    needs: ["copy-texture"],
    write(gl, sheet) {
      fillWith(gl, PINK, WHOLE);
      useTexture(gl, IMAGE);
      gl.glCopyTexImage2D("GL_TEXTURE_2D", 0, "GL_RGB", 0, 0, 8, 8, 0);
      nextFrame(gl);
      gl.glColor4f(1, 1, 1, 1);
      shows(sheet, "a copy of one frame is drawn in the next", solid(8, 8, PINK));
    },
  },
  {
    id: "arrays",
    write(gl, sheet) {
      const box = sheet.cell();
      gl.glColor4f(...AMBER);
      gl.glEnableClientState("GL_VERTEX_ARRAY");
      gl.glVertexPointer(3, "GL_FLOAT", 0, gl.data(positionsOf(box)));
      gl.glDrawArrays("GL_QUADS", 0, 4);
      nextFrame(gl);
      gl.glDrawArrays("GL_QUADS", 0, 4);
      sheet.region("an array's pointer lasts", box, AMBER);
    },
  },
  {
    id: "arrays-rewritten",
    write(gl, sheet) {
      const [first, second] = [sheet.cell(), sheet.cell()], positions = gl.data(positionsOf(first));
      gl.glColor4f(...AMBER);
      gl.glEnableClientState("GL_VERTEX_ARRAY");
      gl.glVertexPointer(3, "GL_FLOAT", 0, positions);
      gl.glDrawArrays("GL_QUADS", 0, 4);
      nextFrame(gl);
      gl.memcpy(positions, gl.data(positionsOf(second)), 48);
      gl.glDrawArrays("GL_QUADS", 0, 4);
      sheet.shapes("an array is read anew in each frame", [{ points: corners(second), color: AMBER }]);
    },
  },
  {
    id: "list",
    write(gl, sheet) {
      const box = sheet.cell();
      compile(gl, () => fillWith(gl, AMBER, box));
      gl.glCallList(1);
      nextFrame(gl);
      gl.glCallList(1);
      sheet.region("a list is called again in the next frame", box, AMBER);
    },
  },
  {
    id: "list-first-called-later",
    write(gl, sheet) {
      const box = sheet.cell();
      compile(gl, () => fillWith(gl, AMBER, box));
      nextFrame(gl);
      gl.glCallList(1);
      sheet.region("a list is first called in a later frame", box, AMBER);
    },
  },
  ...[2, 5].map((frames) => ({
    id: `list-in-current-colour-${frames}-frames`,
    write(gl: SceneBuilder, sheet: Sheet): void {
      const box = sheet.cell();
      compile(gl, () => fill(gl, box));
      for (const frame of range(frames)) {
        if (frame > 0) nextFrame(gl);
        gl.glColor4f(...nthColor(frame));
        gl.glCallList(1);
      }
      sheet.region("a list without a colour takes each frame's own", box, nthColor(frames - 1));
    },
  })),
  {
    id: "list-compiled-again",
    write(gl, sheet) {
      const box = sheet.cell();
      compile(gl, () => fillWith(gl, RED, WHOLE));
      gl.glCallList(1);
      nextFrame(gl);
      gl.glNewList(1, "GL_COMPILE");
      fillWith(gl, GREEN, box);
      gl.glEndList();
      gl.glCallList(1);
      sheet.shapes("a list is replaced in the next frame", [{ points: corners(box), color: GREEN }]);
    },
  },
  {
    id: "buffer",
    write(gl, sheet) {
      const box = sheet.cell();
      gl.glColor4f(...AMBER);
      drawFromBuffer(gl, box);
      nextFrame(gl);
      gl.glDrawArrays("GL_QUADS", 0, 4);
      sheet.region("a buffer lasts", box, AMBER);
    },
  },
  {
    id: "buffer-updated",
    write(gl, sheet) {
      const [first, second] = [sheet.cell(), sheet.cell()];
      gl.glColor4f(...AMBER);
      drawFromBuffer(gl, first);
      nextFrame(gl);
      gl.glBufferSubData("GL_ARRAY_BUFFER", 0, 48, gl.data(positionsOf(second)));
      gl.glDrawArrays("GL_QUADS", 0, 4);
      sheet.shapes("a buffer that the last frame drew from is changed", [{
        points: corners(second),
        color: AMBER,
      }]);
    },
  },
  {
    id: "error",
    needs: ["errors"],
    write(gl, sheet, port) {
      // Each of these is one that the port's real library refuses.
      gl.call(port === "gx" ? "glGetString" : "glEnableClientState", 0);
      nextFrame(gl);
      sheet.error("GL_INVALID_ENUM", "an error from the frame before");
    },
  },
], written);

const dropped = glTable("frames/dropped", DROPS, [
  ...([
    ["opaque", () => {}],
    ["blended", blendByAlpha],
    ["alpha-tested", (gl: SceneBuilder) => {
      gl.glEnable("GL_ALPHA_TEST");
      gl.glAlphaFunc("GL_GREATER", 0.5);
    }],
  ] as const).map(([id, setUp]) => ({
    id,
    needs: id === "alpha-tested" ? ["alpha-test" as const] : [],
    write(gl: SceneBuilder, sheet: Sheet): void {
      const box = sheet.cell();
      setUp(gl);
      fillWith(gl, RED, WHOLE, -0.5);
      nextFrame(gl);
      fillWith(gl, GREEN, box);
      sheet.shapes(`the ${id} draw belongs to its own frame`, [{ points: corners(box), color: GREEN }]);
    },
  })),
  {
    id: "empty-frame",
    write(gl, sheet) {
      fillWith(gl, RED, WHOLE);
      nextFrame(gl);
      sheet.picture("a frame without a draw shows its clear", BACKGROUND);
    },
  },
  {
    id: "two-frames-back",
    write(gl, sheet) {
      fillWith(gl, RED, WHOLE);
      nextFrame(gl);
      fillWith(gl, BLUE, WHOLE);
      nextFrame(gl);
      sheet.picture("nothing comes back with the other buffer", BACKGROUND);
    },
  },
  {
    id: "clear-colour-changed",
    write(gl, sheet) {
      fillWith(gl, RED, WHOLE);
      gl.swapBuffers();
      gl.glClearColor(...PINK);
      gl.glClear("GL_COLOR_BUFFER_BIT");
      sheet.picture("a frame has its own clear colour, not that of the frame before", PINK);
    },
  },
  {
    id: "depths",
    write(gl, sheet) {
      gl.glEnable("GL_DEPTH_TEST");
      fillWith(gl, RED, WHOLE, -0.5);
      nextFrame(gl);
      fillWith(gl, GREEN, WHOLE, 0.5);
      sheet.picture("the depths of the frame before hide nothing", GREEN);
    },
  },
  {
    id: "blending-does-not-build-up",
    write(gl, sheet, port) {
      carryAlpha(gl, port);
      blendByAlpha(gl);
      for (const frame of range(3)) {
        if (frame > 0) nextFrame(gl);
        fillWith(gl, withAlpha(RED, 0.4), WHOLE);
      }
      sheet.picture("each frame blends once", over(withAlpha(RED, 0.4)), BLENDED);
    },
  },
  {
    id: "alpha-reference",
    needs: ["alpha-test"],
    write(gl, sheet, port) {
      carryAlpha(gl, port);
      gl.glEnable("GL_ALPHA_TEST");
      gl.glAlphaFunc("GL_GREATER", 0.2);
      fillWith(gl, withAlpha(RED, 0.6), WHOLE);
      nextFrame(gl);
      gl.glAlphaFunc("GL_GREATER", 0.8);
      sheet.swatch("each frame has its own reference value", BACKGROUND);
    },
  },
  {
    id: "fog-colour",
    needs: ["fog"],
    write(gl, sheet) {
      gl.glEnable("GL_FOG");
      gl.glFogf("GL_FOG_DENSITY", 2);
      gl.glMatrixMode("GL_PROJECTION");
      gl.glFrustum(-0.1, 0.1, -0.1, 0.1, 1, 20);
      gl.glMatrixMode("GL_MODELVIEW");
      gl.glTranslatef(0, 0, -10);
      gl.glFogfv("GL_FOG_COLOR", RED);
      fill(gl, WHOLE);
      nextFrame(gl);
      gl.glFogfv("GL_FOG_COLOR", GREEN);
      sheet.swatch("each frame has its own fog colour", GREEN, BLENDED);
    },
  },
  {
    id: "stencil",
    needs: ["stencil"],
    write(gl, sheet) {
      gl.glEnable("GL_STENCIL_TEST");
      gl.glStencilFunc("GL_EQUAL", 0, 15);
      gl.glStencilOp("GL_KEEP", "GL_KEEP", "GL_INCR");
      for (const color of [RED, GREEN]) {
        if (color === GREEN) nextFrame(gl);
        gl.glClear("GL_STENCIL_BUFFER_BIT");
        fillWith(gl, color, WHOLE);
      }
      sheet.picture("the stencil values of the frame before stop nothing", GREEN);
    },
  },
  {
    id: "ends-with-a-swap",
    write(gl, sheet) {
      nextFrame(gl);
      fillWith(gl, GREEN, WHOLE);
      gl.swapBuffers();
      sheet.picture("the picture is the frame that the last swap ended", GREEN);
    },
  },
], written);

export default [...effects, ...changed, ...kept, ...dropped];
