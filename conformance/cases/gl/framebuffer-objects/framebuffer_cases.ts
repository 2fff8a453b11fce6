/** Framebuffer objects that draw into a texture, with and without renderbuffers. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { type Box, frameStep, returnedSatisfies, type Tolerance } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { blendByAlpha, fill, fillWith, primitive, SIDE, WHOLE } from "../../support/canvas.ts";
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
import { type Image, patched, solid } from "../../support/images.ts";
import { numbersOf, type Sheet, valuesOnly, written, writtenAfter } from "../../support/sheet.ts";
import { speckled, STORED, STORED_WITH_ALPHA, texSubImage } from "../../support/texels.ts";
import {
  type Extent,
  fillTextured,
  mapped,
  newTexture,
  sampler,
  setFilters,
  upload,
  useTexture,
} from "../../support/textures.ts";

const FRAMEBUFFER = "GL_FRAMEBUFFER", COLOR = "GL_COLOR_ATTACHMENT0";

/** The frame's own rounding comes twice: into the texture, and out of it. */
const DRAWN_TWICE: Tolerance = [...STORED, frameStep];

interface Target {
  /** Of the texture and of the framebuffer. */
  name?: number;
  size?: readonly [number, number];
  format?: "GL_RGB" | "GL_RGBA";
  /** What the texture holds at first. */
  image?: Image;
}

/** Makes a texture and a framebuffer object of one name, and leaves both bound, with texturing off. */
function attachTarget(
  gl: SceneBuilder,
  { name = 1, size = [SIDE, SIDE], format = "GL_RGBA", image }: Target = {},
): void {
  newTexture(gl, name);
  if (image) upload(gl, image, format);
  else gl.glTexImage2D("GL_TEXTURE_2D", 0, format, ...size, 0, format, "GL_UNSIGNED_BYTE", null);
  gl.glDisable("GL_TEXTURE_2D");
  gl.glGenFramebuffers(1, [name]);
  gl.glBindFramebuffer(FRAMEBUFFER, name);
  gl.glFramebufferTexture2D(FRAMEBUFFER, COLOR, "GL_TEXTURE_2D", name, 0);
}

/** As `attachTarget`, and binds the framebuffer again. OpenGX loses the first draw otherwise, which one case shows. */
function newTarget(gl: SceneBuilder, target: Target = {}): void {
  attachTarget(gl, target);
  gl.glBindFramebuffer(FRAMEBUFFER, 0);
  gl.glBindFramebuffer(FRAMEBUFFER, target.name ?? 1);
}

function clearTo(gl: SceneBuilder, color: Rgba, mask = "GL_COLOR_BUFFER_BIT"): void {
  gl.glClearColor(...color);
  gl.glClear(mask);
}

/** A corner that no flip or turn leaves in its place. */
const CORNER: Box = [4, 2, 10, 6];
const MARKED = patched(solid(SIDE, SIDE, MINT), solid(CORNER[2], CORNER[3], RED), CORNER[0], CORNER[1]);

/** Draws `MARKED` with quads alone. */
function drawMarked(gl: SceneBuilder): void {
  fillWith(gl, MINT, WHOLE);
  fillWith(gl, RED, CORNER);
}

/** Goes back to the window, and draws a texture over a box. */
function present(gl: SceneBuilder, name = 1, box: Box = WHOLE, extent?: Extent): void {
  gl.glBindFramebuffer(FRAMEBUFFER, 0);
  gl.glBindTexture("GL_TEXTURE_2D", name);
  gl.glEnable("GL_TEXTURE_2D");
  gl.glColor4f(...WHITE);
  fillTextured(gl, box, extent);
  gl.glDisable("GL_TEXTURE_2D");
}

function textureHolds(sheet: Sheet, what: string, image: Image, name = 1, box: Box = WHOLE): void {
  present(sheet.gl, name, box);
  sheet.region(what, box, mapped(box, sampler(image)), DRAWN_TWICE);
}

const LEFT: Box = [0, 0, SIDE / 2, SIDE], RIGHT: Box = [SIDE / 2, 0, SIDE / 2, SIDE];

/** The left half of a texture over the left half of the window. */
function leftHalfHolds(sheet: Sheet, what: string, image: Image): void {
  present(sheet.gl, 1, LEFT, [0, 0, 0.5, 1]);
  sheet.region(what, LEFT, mapped(WHOLE, sampler(image)), DRAWN_TWICE);
}

const needs = ["framebuffer-objects"] as const;
const ATTACHMENTS = ["ext/EXT_framebuffer_object/attachments"], NAMES = ["ext/EXT_framebuffer_object/names"];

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

const attachments = glTable("framebuffer-objects/attachments", { clauses: ATTACHMENTS, needs }, [
  {
    id: "upload-kept",
    write(gl, sheet) {
      const image = speckled(SIDE, SIDE);
      newTarget(gl, { image });
      fillWith(gl, RED, CORNER);
      textureHolds(
        sheet,
        "a draw covers only its own part of the uploaded image",
        patched(image, solid(10, 6, RED), 4, 2),
      );
    },
  },
  {
    id: "two-passes",
    write(gl, sheet) {
      newTarget(gl);
      fillWith(gl, MINT, WHOLE);
      gl.glBindFramebuffer(FRAMEBUFFER, 0);
      fillWith(gl, BLUE, WHOLE);
      gl.glBindFramebuffer(FRAMEBUFFER, 1);
      fillWith(gl, RED, CORNER);
      textureHolds(sheet, "a second pass adds to the first", MARKED);
    },
  },
  {
    id: "drawn-again-after-use",
    needs: ["texture-history"],
    write(gl, sheet) {
      newTarget(gl);
      fillWith(gl, MINT, WHOLE);
      textureHolds(sheet, "the first use has the first pass", solid(1, 1, MINT), 1, LEFT);
      gl.glBindFramebuffer(FRAMEBUFFER, 1);
      fillWith(gl, RED, WHOLE);
      textureHolds(sheet, "and the second use the second", solid(1, 1, RED), 1, RIGHT);
    },
  },
  {
    id: "two-framebuffers",
    write(gl, sheet) {
      [PINK, GREEN].forEach((color, i) => {
        newTarget(gl, { name: i + 1 });
        fillWith(gl, color, WHOLE);
      });
      textureHolds(sheet, "the first has its own draw", solid(1, 1, PINK), 1, LEFT);
      textureHolds(sheet, "and so has the second", solid(1, 1, GREEN), 2, RIGHT);
    },
  },
  {
    id: "attachment-changed",
    write(gl, sheet) {
      useTexture(gl, solid(SIDE, SIDE, BLUE), "GL_RGBA", 2);
      newTarget(gl);
      fillWith(gl, PINK, WHOLE);
      gl.glFramebufferTexture2D(FRAMEBUFFER, COLOR, "GL_TEXTURE_2D", 2, 0);
      fillWith(gl, GREEN, WHOLE);
      textureHolds(sheet, "the first texture keeps its draw", solid(1, 1, PINK), 1, LEFT);
      textureHolds(sheet, "and the next draw goes to the second", solid(1, 1, GREEN), 2, RIGHT);
    },
  },
  {
    id: "sub-image-between-draws",
    write(gl, sheet) {
      newTarget(gl);
      fillWith(gl, MINT, WHOLE);
      texSubImage(gl, solid(8, 8, BLUE), 16, 16, { format: "GL_RGBA" });
      fillWith(gl, RED, CORNER);
      textureHolds(sheet, "draws and uploads take turns", patched(MARKED, solid(8, 8, BLUE), 16, 16));
    },
  },
  {
    id: "redefined-while-attached",
    write(gl, sheet) {
      newTarget(gl, { size: [8, 8] });
      fillWith(gl, BLUE, WHOLE);
      upload(gl, solid(SIDE, SIDE, MINT), "GL_RGBA");
      fillWith(gl, RED, CORNER);
      textureHolds(sheet, "the attachment follows the level's new image", MARKED);
    },
  },
  {
    id: "second-level",
    needs: ["mipmaps"],
    write(gl, sheet) {
      newTarget(gl, { image: solid(64, 64, BLUE) });
      setFilters(gl, "GL_NEAREST_MIPMAP_NEAREST", "GL_NEAREST");
      for (let level = 1; level <= 6; level++) {
        upload(gl, solid(64 >> level, 64 >> level, BLUE), "GL_RGBA", level);
      }
      gl.glFramebufferTexture2D(FRAMEBUFFER, COLOR, "GL_TEXTURE_2D", 1, 1);
      drawMarked(gl);
      textureHolds(sheet, "level 1 is drawn into", MARKED);
    },
  },
  {
    id: "mipmaps-generated",
    clauses: ["ext/EXT_framebuffer_object/generate-mipmap"],
    needs: ["mipmaps"],
    write(gl, sheet) {
      newTarget(gl);
      fillWith(gl, MINT, WHOLE);
      fillWith(gl, RED, [0, 0, 16, 16]);
      gl.glBindFramebuffer(FRAMEBUFFER, 0);
      gl.glGenerateMipmap("GL_TEXTURE_2D");
      setFilters(gl, "GL_NEAREST_MIPMAP_NEAREST", "GL_NEAREST");
      const box = sheet.cell();
      present(gl, 1, box);
      sheet.region("level 2 comes from what was drawn", [1, 1, 2, 2], RED, DRAWN_TWICE);
      sheet.region("all over", [5, 1, 2, 6], MINT, DRAWN_TWICE);
    },
  },
  {
    id: "one-dimensional",
    needs: ["texture-1d"],
    write(gl, sheet) {
      gl.glGenTextures(1, [1]);
      gl.glBindTexture("GL_TEXTURE_1D", 1);
      setFilters(gl, "GL_NEAREST", "GL_NEAREST", "GL_TEXTURE_1D");
      gl.glTexImage1D("GL_TEXTURE_1D", 0, "GL_RGBA", SIDE, 0, "GL_RGBA", "GL_UNSIGNED_BYTE", null);
      gl.glGenFramebuffers(1, [1]);
      gl.glBindFramebuffer(FRAMEBUFFER, 1);
      gl.glFramebufferTexture1D(FRAMEBUFFER, COLOR, "GL_TEXTURE_1D", 1, 0);
      fillWith(gl, MINT, WHOLE);
      fillWith(gl, RED, LEFT);
      gl.glBindFramebuffer(FRAMEBUFFER, 0);
      gl.glEnable("GL_TEXTURE_1D");
      gl.glColor4f(...WHITE);
      fillTextured(gl, WHOLE);
      sheet.picture("a one-dimensional texture is one row", (x) => x < SIDE / 2 ? RED : MINT, DRAWN_TWICE);
    },
  },
  {
    id: "framebuffer-deleted",
    clauses: NAMES,
    write(gl, sheet) {
      newTarget(gl);
      drawMarked(gl);
      gl.glDeleteFramebuffers(1, [1]);
      fillWith(gl, AMBER, RIGHT);
      leftHalfHolds(sheet, "the texture outlives its framebuffer", MARKED);
      sheet.region("deleting the bound framebuffer binds the window", RIGHT, AMBER);
    },
  },
], written);

function attachRenderbuffer(gl: SceneBuilder, name: number, format: EnumName, ...points: EnumName[]): void {
  gl.glGenRenderbuffers(1, [name]);
  gl.glBindRenderbuffer("GL_RENDERBUFFER", name);
  gl.glRenderbufferStorage("GL_RENDERBUFFER", format, SIDE, SIDE);
  for (const point of points) gl.glFramebufferRenderbuffer(FRAMEBUFFER, point, "GL_RENDERBUFFER", name);
}

const BUFFERS = {
  clauses: ["ext/EXT_framebuffer_object/depth-and-stencil"],
  needs: [...needs, "renderbuffers"],
} as const;

const renderbuffers = glTable("framebuffer-objects/renderbuffers", BUFFERS, [
  {
    id: "depth",
    write(gl, sheet) {
      attachRenderbuffer(gl, 1, "GL_DEPTH_COMPONENT16", "GL_DEPTH_ATTACHMENT");
      gl.glClear("GL_DEPTH_BUFFER_BIT");
      gl.glEnable("GL_DEPTH_TEST");
      fillWith(gl, RED, CORNER, -0.5);
      gl.glBindFramebuffer(FRAMEBUFFER, 0);
      fillWith(gl, BLUE, WHOLE, -0.75);
      gl.glBindFramebuffer(FRAMEBUFFER, 1);
      fillWith(gl, MINT, WHOLE, 0.5);
      gl.glDisable("GL_DEPTH_TEST");
      textureHolds(
        sheet,
        "the renderbuffer's depths last from pass to pass, apart from the window's",
        MARKED,
      );
    },
  },
  {
    id: "stencil",
    needs: ["stencil"],
    write(gl, sheet) {
      attachRenderbuffer(gl, 1, "GL_DEPTH24_STENCIL8", "GL_DEPTH_ATTACHMENT", "GL_STENCIL_ATTACHMENT");
      gl.glClear("GL_STENCIL_BUFFER_BIT");
      gl.glEnable("GL_STENCIL_TEST");
      gl.glStencilOp("GL_KEEP", "GL_KEEP", "GL_INCR");
      gl.glStencilFunc("GL_EQUAL", 0, 255);
      fillWith(gl, RED, CORNER);
      fillWith(gl, MINT, WHOLE);
      gl.glDisable("GL_STENCIL_TEST");
      textureHolds(sheet, "the renderbuffer holds stencil values", MARKED);
    },
  },
  {
    id: "no-stencil-buffer",
    needs: ["stencil"],
    write(gl, sheet) {
      gl.glEnable("GL_STENCIL_TEST");
      gl.glStencilFunc("GL_NEVER", 0, 255);
      drawMarked(gl);
      gl.glDisable("GL_STENCIL_TEST");
      textureHolds(sheet, "without a stencil buffer the test passes", MARKED);
    },
  },
  {
    id: "colour",
    clauses: ATTACHMENTS,
    needs: ["copy-texture"],
    write(gl, sheet) {
      attachRenderbuffer(gl, 1, "GL_RGBA8", COLOR);
      drawMarked(gl);
      gl.glCopyTexSubImage2D("GL_TEXTURE_2D", 0, 0, 0, ...WHOLE);
      textureHolds(sheet, "a renderbuffer holds colours, which can be copied out", MARKED);
    },
  },
  {
    id: "depth-alone",
    needs: ["read-pixels", "read-depth", "draw-buffer"],
    write(gl, sheet) {
      gl.glFramebufferTexture2D(FRAMEBUFFER, COLOR, "GL_TEXTURE_2D", 0, 0);
      attachRenderbuffer(gl, 1, "GL_DEPTH_COMPONENT24", "GL_DEPTH_ATTACHMENT");
      gl.glDrawBuffer("GL_NONE");
      gl.glReadBuffer("GL_NONE");
      gl.glClear("GL_DEPTH_BUFFER_BIT");
      gl.glEnable("GL_DEPTH_TEST");
      fill(gl, WHOLE, -1 / 3);
      sheet.writes(
        "depths are drawn without a colour image",
        85,
        (into) => gl.glReadPixels(3, 3, 1, 1, "GL_DEPTH_COMPONENT", "GL_UNSIGNED_BYTE", into),
        { within: 1, reason: "8 bits" },
      );
      gl.glBindFramebuffer(FRAMEBUFFER, 0);
      sheet.swatch("the window has its own draw buffer", WHITE);
    },
  },
  {
    id: "queries",
    clauses: NAMES,
    needs: ["queries"],
    write(gl, sheet) {
      gl.glGenRenderbuffers(1, [4]);
      sheet.returns(
        "a name is no renderbuffer before it is bound",
        false,
        (into) => gl.glIsRenderbuffer(4, into),
      );
      gl.glBindRenderbuffer("GL_RENDERBUFFER", 4);
      sheet.returns("and is one after", true, (into) => gl.glIsRenderbuffer(4, into));
      gl.glRenderbufferStorage("GL_RENDERBUFFER", "GL_DEPTH_COMPONENT16", 24, 10);
      for (
        const [name, value] of [["WIDTH", 24], ["HEIGHT", 10], [
          "INTERNAL_FORMAT",
          "GL_DEPTH_COMPONENT16",
        ]] as const
      ) {
        sheet.writes(
          `its ${name} reads back`,
          numbersOf(value),
          (into) => gl.glGetRenderbufferParameteriv("GL_RENDERBUFFER", `GL_RENDERBUFFER_${name}`, into),
        );
      }
      gl.glDeleteRenderbuffers(1, [4]);
      sheet.writes("deleting it binds 0", 0, (into) => gl.glGetIntegerv("GL_RENDERBUFFER_BINDING", into));
    },
  },
], writtenAfter((gl) => newTarget(gl)));

function statusIs(sheet: Sheet, what: string, status: EnumName): void {
  sheet.returns(
    `${what}: ${status}`,
    numbersOf(status)[0],
    (into) => sheet.gl.glCheckFramebufferStatus(FRAMEBUFFER, into),
  );
}

const MISSING = "GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT";

/** Takes the texture away from the bound framebuffer object. */
function detach(gl: SceneBuilder, call: "1D" | "2D" | "3D" = "2D"): void {
  gl.call(
    `glFramebufferTexture${call}`,
    FRAMEBUFFER,
    COLOR,
    `GL_TEXTURE_${call}`,
    0,
    0,
    ...call === "3D" ? [0] : [],
  );
}

function isIncomplete(sheet: Sheet, what: string): void {
  const label = "status";
  sheet.gl.glCheckFramebufferStatus(FRAMEBUFFER, { returns: label });
  // More than one rule is broken, and then any of their enums may be given.
  const allowed = numbersOf([
    MISSING,
    "GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER",
    "GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER",
  ]);
  sheet.expect(
    returnedSatisfies(
      what,
      label,
      `${MISSING}, or a missing draw or read buffer`,
      (status) => allowed.includes(status as number),
    ),
  );
}

const status = glTable("framebuffer-objects/status", {
  clauses: ["ext/EXT_framebuffer_object/completeness"],
  needs,
}, [
  {
    id: "with-texture",
    write(gl, sheet) {
      newTarget(gl);
      statusIs(sheet, "with an RGBA texture", "GL_FRAMEBUFFER_COMPLETE");
    },
  },
  ...(["1D", "2D", "3D"] as const).map((call) => ({
    id: `detached-by-${call.toLowerCase()}`,
    write(gl: SceneBuilder, sheet: Sheet): void {
      newTarget(gl);
      detach(gl, call);
      isIncomplete(sheet, `glFramebufferTexture${call} with the name 0 detaches`);
    },
  })),
  {
    id: "texture-deleted",
    clauses: ATTACHMENTS,
    write(gl, sheet) {
      newTarget(gl);
      gl.glDeleteTextures(1, [1]);
      isIncomplete(sheet, "deleting the texture detaches it");
    },
  },
  {
    id: "level-without-image",
    write(gl, sheet) {
      newTarget(gl);
      gl.glFramebufferTexture2D(FRAMEBUFFER, COLOR, "GL_TEXTURE_2D", 1, 1);
      statusIs(sheet, "with a level that has no image", "GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT");
    },
  },
  {
    id: "colours-as-depth",
    needs: ["renderbuffers"],
    write(gl, sheet) {
      newTarget(gl);
      attachRenderbuffer(gl, 1, "GL_RGBA8", "GL_DEPTH_ATTACHMENT");
      statusIs(sheet, "with colours at the depth attachment", "GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT");
    },
  },
  {
    id: "incomplete-is-refused",
    needs: ["errors"],
    write(gl, sheet) {
      newTarget(gl);
      detach(gl);
      gl.glClear("GL_COLOR_BUFFER_BIT");
      const [code] = numbersOf("GL_INVALID_FRAMEBUFFER_OPERATION");
      sheet.returns("glClear raises GL_INVALID_FRAMEBUFFER_OPERATION", code, (into) => gl.glGetError(into));
    },
  },
  {
    id: "is-framebuffer",
    clauses: NAMES,
    write(gl, sheet) {
      sheet.returns("0 is no framebuffer object", false, (into) => gl.glIsFramebuffer(0, into));
      newTarget(gl);
      sheet.returns("a name that was bound is one", true, (into) => gl.glIsFramebuffer(1, into));
      gl.glDeleteFramebuffers(1, [1]);
      sheet.returns("until it is deleted", false, (into) => gl.glIsFramebuffer(1, into));
    },
  },
  {
    id: "binding",
    clauses: NAMES,
    needs: ["queries"],
    write(gl, sheet) {
      newTarget(gl);
      gl.glGetIntegerv("GL_FRAMEBUFFER_BINDING", { returns: "bound" });
      sheet.expect(
        returnedSatisfies(
          "the binding reads back",
          "bound",
          "a name other than 0",
          (name) => Number(name) > 0,
        ),
      );
      gl.glBindFramebuffer(FRAMEBUFFER, 0);
      sheet.writes("and is 0 for the window", 0, (into) => gl.glGetIntegerv("GL_FRAMEBUFFER_BINDING", into));
    },
  },
  {
    id: "attachment",
    clauses: ATTACHMENTS,
    needs: ["queries"],
    write(gl, sheet) {
      newTarget(gl);
      gl.glBindTexture("GL_TEXTURE_2D", 9);
      gl.glFramebufferTexture2D(FRAMEBUFFER, COLOR, "GL_TEXTURE_2D", 9, 2);
      for (
        const [name, value] of [["OBJECT_TYPE", "GL_TEXTURE"], ["OBJECT_NAME", 9], [
          "TEXTURE_LEVEL",
          2,
        ]] as const
      ) {
        sheet.writes(
          `the attachment's ${name} reads back`,
          numbersOf(value),
          (into) =>
            gl.glGetFramebufferAttachmentParameteriv(
              FRAMEBUFFER,
              COLOR,
              `GL_FRAMEBUFFER_ATTACHMENT_${name}`,
              into,
            ),
        );
      }
    },
  },
], valuesOnly);

/** A library that cannot draw into a texture may still have these calls. */
const unbound = glTable("framebuffer-objects/status", { clauses: NAMES }, [
  {
    id: "window",
    clauses: ["ext/EXT_framebuffer_object/completeness"],
    write(gl, sheet) {
      gl.glBindFramebuffer(FRAMEBUFFER, 0);
      statusIs(sheet, "the window", "GL_FRAMEBUFFER_COMPLETE");
    },
  },
  {
    id: "name-given-back",
    write(gl, sheet) {
      gl.glGenFramebuffers(1, [1]);
      gl.glDeleteFramebuffers(1, [1]);
      sheet.returns("a deleted name is no framebuffer object", false, (into) => gl.glIsFramebuffer(1, into));
    },
  },
], valuesOnly);

export default [...unbound, ...drawing, ...attachments, ...renderbuffers, ...status];
