/** Textures and renderbuffers as the attachments of a framebuffer object. */
import { glTable } from "../../../table.ts";
import { fill, fillWith, SIDE, WHOLE } from "../../support/canvas.ts";
import { AMBER, BLUE, GREEN, MINT, PINK, RED, WHITE } from "../../support/colors.ts";
import { patched, solid } from "../../support/images.ts";
import { numbersOf, written, writtenAfter } from "../../support/sheet.ts";
import { speckled, texSubImage } from "../../support/texels.ts";
import { fillTextured, setFilters, upload, useTexture } from "../../support/textures.ts";
import {
  ATTACHMENTS,
  attachRenderbuffer,
  COLOR,
  CORNER,
  drawMarked,
  DRAWN_TWICE,
  FRAMEBUFFER,
  LEFT,
  leftHalfHolds,
  MARKED,
  NAMES,
  needs,
  newTarget,
  present,
  RIGHT,
  textureHolds,
} from "./targets.ts";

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

export default [...attachments, ...renderbuffers];
