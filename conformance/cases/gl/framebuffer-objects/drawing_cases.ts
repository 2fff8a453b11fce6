/** Drawing into a texture, and what becomes of the window meanwhile. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { glTable } from "../../../table.ts";
import { blendByAlpha, fillWith, primitive, SIDE, WHOLE } from "../../support/canvas.ts";
import {
  AMBER,
  BACKGROUND,
  BLUE,
  GREEN,
  MINT,
  mix,
  PINK,
  RED,
  type Rgba,
  WHITE,
  withAlpha,
} from "../../support/colors.ts";
import { over } from "../../support/fragments.ts";
import { patched, solid } from "../../support/images.ts";
import { type Sheet, written } from "../../support/sheet.ts";
import { speckled, STORED_WITH_ALPHA } from "../../support/texels.ts";
import { fillTextured, newTexture, useTexture } from "../../support/textures.ts";
import {
  attachTarget,
  CORNER,
  drawMarked,
  DRAWN_TWICE,
  FRAMEBUFFER,
  LEFT,
  leftHalfHolds,
  MARKED,
  needs,
  newTarget,
  present,
  RIGHT,
  textureHolds,
} from "./targets.ts";

function clearTo(gl: SceneBuilder, color: Rgba, mask = "GL_COLOR_BUFFER_BIT"): void {
  gl.glClearColor(...color);
  gl.glClear(mask);
}

const drawing = glTable("framebuffer-objects/drawing", {
  clauses: ["ext/EXT_framebuffer_object/drawing"],
  needs,
}, [
  {
    id: "upright",
    write(gl, sheet) {
      newTarget(gl);
      drawMarked(gl);
      textureHolds(sheet, "the bottom row that was drawn is the texture's row at t = 0", MARKED);
    },
  },
  {
    id: "right-after-attaching",
    write(gl, sheet) {
      attachTarget(gl);
      drawMarked(gl);
      textureHolds(sheet, "an attachment counts from the next draw on", MARKED);
    },
  },
  {
    id: "rgb",
    write(gl, sheet) {
      newTarget(gl, { format: "GL_RGB" });
      drawMarked(gl);
      textureHolds(sheet, "a texture without alpha is drawn into", MARKED);
    },
  },
  {
    id: "clear",
    write(gl, sheet) {
      newTarget(gl);
      clearTo(gl, PINK);
      leftHalfHolds(sheet, "glClear fills the texture", solid(SIDE, SIDE, PINK));
    },
  },
  {
    id: "window-kept",
    write(gl, sheet) {
      fillWith(gl, AMBER, RIGHT);
      newTarget(gl);
      drawMarked(gl);
      gl.glBindFramebuffer(FRAMEBUFFER, 0);
      fillWith(gl, GREEN, CORNER);
      sheet.region("what the window held is still there", RIGHT, AMBER);
      sheet.region("and so is its background", [0, 16, 16, 16], BACKGROUND);
      sheet.region("draws go to the window again, the right way up", CORNER, GREEN);
    },
  },
  {
    id: "window-depth-kept",
    write(gl, sheet) {
      gl.glEnable("GL_DEPTH_TEST");
      fillWith(gl, AMBER, RIGHT, -0.5);
      newTarget(gl);
      fillWith(gl, MINT, WHOLE, -0.75);
      gl.glBindFramebuffer(FRAMEBUFFER, 0);
      fillWith(gl, GREEN, WHOLE, 0);
      sheet.region("the window's depths still hide", RIGHT, AMBER);
      sheet.region("and the framebuffer object has added none", LEFT, GREEN);
    },
  },
  {
    id: "no-depth-buffer",
    clauses: ["ext/EXT_framebuffer_object/depth-and-stencil"],
    write(gl, sheet) {
      newTarget(gl);
      gl.glEnable("GL_DEPTH_TEST");
      fillWith(gl, MINT, WHOLE, -0.5);
      fillWith(gl, RED, CORNER, 0.5);
      gl.glDisable("GL_DEPTH_TEST");
      textureHolds(sheet, "without a depth buffer the later draw wins", MARKED);
    },
  },
  {
    id: "culling",
    write(gl, sheet) {
      newTarget(gl);
      fillWith(gl, MINT, WHOLE);
      gl.glEnable("GL_CULL_FACE");
      fillWith(gl, RED, CORNER);
      primitive(gl, "GL_QUADS", [[16, 16], [16, 32], [32, 32], [32, 16]]);
      gl.glDisable("GL_CULL_FACE");
      textureHolds(sheet, "faces have the winding that they have in the window", MARKED);
    },
  },
  {
    id: "scissor",
    needs: ["pixel-scissor"],
    write(gl, sheet) {
      newTarget(gl);
      fillWith(gl, MINT, WHOLE);
      gl.glEnable("GL_SCISSOR_TEST");
      gl.glScissor(...CORNER);
      fillWith(gl, RED, WHOLE);
      gl.glDisable("GL_SCISSOR_TEST");
      textureHolds(sheet, "the scissor box counts from the texture's first row", MARKED);
    },
  },
  {
    id: "viewport",
    write(gl, sheet) {
      newTarget(gl);
      fillWith(gl, MINT, WHOLE);
      gl.glViewport(...CORNER);
      fillWith(gl, RED, WHOLE);
      gl.glViewport(...WHOLE);
      textureHolds(sheet, "the viewport counts from the texture's first row", MARKED);
    },
  },
  ...([[16, 8], [64, 128], [512, 8]] as const).map((size) => ({
    id: `size-${size.join("x")}`,
    write(gl: SceneBuilder, sheet: Sheet): void {
      newTarget(gl, { size });
      gl.glViewport(0, 0, size[0], size[1]);
      fillWith(gl, MINT, WHOLE);
      fillWith(gl, RED, [0, 0, 8, 16]);
      gl.glBindFramebuffer(FRAMEBUFFER, 0);
      gl.glViewport(...WHOLE);
      textureHolds(
        sheet,
        "the target's size need not be the window's",
        patched(solid(4, 2, MINT), solid(1, 1, RED), 0, 0),
      );
    },
  })),
  {
    id: "wide-viewport",
    write(gl, sheet) {
      newTarget(gl);
      fillWith(gl, MINT, WHOLE);
      gl.glViewport(0, 0, SIDE * SIDE, SIDE);
      fillWith(gl, RED, [CORNER[0] / SIDE, CORNER[1], CORNER[2] / SIDE, CORNER[3]]);
      gl.glViewport(...WHOLE);
      textureHolds(sheet, "a viewport may be wider than any console's frame", MARKED);
    },
  },
  {
    id: "textured",
    write(gl, sheet) {
      const image = speckled(8, 8);
      newTarget(gl);
      useTexture(gl, image, "GL_RGB", 2);
      fillTextured(gl, WHOLE);
      textureHolds(sheet, "a textured draw goes into another texture", image);
    },
  },
  {
    id: "chained",
    write(gl, sheet) {
      newTarget(gl);
      drawMarked(gl);
      newTarget(gl, { name: 2 });
      gl.glBindTexture("GL_TEXTURE_2D", 1);
      gl.glEnable("GL_TEXTURE_2D");
      gl.glColor4f(...WHITE);
      fillTextured(gl, WHOLE);
      textureHolds(sheet, "one target is drawn into the next, still upright", MARKED, 2);
    },
  },
  {
    id: "blending",
    write(gl, sheet) {
      newTarget(gl, { format: "GL_RGB" });
      fillWith(gl, MINT, WHOLE);
      blendByAlpha(gl);
      fillWith(gl, withAlpha(RED, 0.4), WHOLE);
      gl.glDisable("GL_BLEND");
      textureHolds(sheet, "blending reads the texture", solid(SIDE, SIDE, mix(MINT, RED, 0.4)));
    },
  },
  {
    id: "alpha-kept",
    write(gl, sheet) {
      newTarget(gl);
      fillWith(gl, withAlpha(RED, 0.4), WHOLE);
      blendByAlpha(gl);
      present(gl);
      sheet.picture(
        "an RGBA texture keeps the alpha that was drawn",
        over(withAlpha(RED, 0.4)),
        STORED_WITH_ALPHA,
      );
    },
  },
  {
    id: "rgb-is-opaque",
    write(gl, sheet) {
      newTarget(gl, { format: "GL_RGB" });
      fillWith(gl, withAlpha(RED, 0.4), WHOLE);
      blendByAlpha(gl);
      present(gl);
      sheet.picture("an RGB texture has an alpha of 1 whatever was drawn", RED, DRAWN_TWICE);
    },
  },
  {
    id: "read-pixels",
    needs: ["read-pixels"],
    write(gl, sheet) {
      newTarget(gl);
      fillWith(gl, [0, 1, 0, 1], WHOLE);
      fillWith(gl, [1, 0, 0, 1], CORNER);
      const read = (x: number, y: number, wanted: number[]): void =>
        sheet.writes(
          `pixel (${x}, ${y}) of the texture is read`,
          [...wanted, undefined],
          (into) => gl.glReadPixels(x, y, 1, 1, "GL_RGBA", "GL_UNSIGNED_BYTE", into),
        );
      read(6, 4, [255, 0, 0]);
      read(6, 27, [0, 255, 0]);
      gl.glBindFramebuffer(FRAMEBUFFER, 0);
    },
  },
  {
    id: "copy-to-texture",
    needs: ["copy-texture"],
    write(gl, sheet) {
      newTarget(gl);
      drawMarked(gl);
      newTexture(gl, 2);
      gl.glCopyTexImage2D("GL_TEXTURE_2D", 0, "GL_RGB", ...WHOLE, 0);
      textureHolds(sheet, "glCopyTexImage2D reads the bound framebuffer object", MARKED, 2);
    },
  },
  {
    id: "list",
    write(gl, sheet) {
      gl.glGenLists(1, { returns: 1 });
      gl.glNewList(1, "GL_COMPILE");
      drawMarked(gl);
      gl.glEndList();
      newTarget(gl);
      gl.glCallList(1);
      textureHolds(sheet, "a list draws to what is bound when it is called", MARKED);
    },
  },
  {
    id: "every-frame",
    clauses: ["gl2/2.1/swap-keeps"],
    write(gl, sheet) {
      newTarget(gl);
      for (const color of [BLUE, PINK]) {
        fillWith(gl, color, WHOLE);
        present(gl);
        gl.swapBuffers();
        gl.glClear("GL_COLOR_BUFFER_BIT");
        gl.glBindFramebuffer(FRAMEBUFFER, 1);
      }
      drawMarked(gl);
      textureHolds(sheet, "the texture is drawn anew in the third frame", MARKED);
    },
  },
  {
    id: "kept-over-swap",
    clauses: ["gl2/2.1/swap-keeps"],
    write(gl, sheet) {
      newTarget(gl);
      drawMarked(gl);
      gl.glBindFramebuffer(FRAMEBUFFER, 0);
      gl.swapBuffers();
      gl.glClear("GL_COLOR_BUFFER_BIT");
      textureHolds(sheet, "the texture holds what an earlier frame drew", MARKED);
    },
  },
], written);

export default [...drawing];
