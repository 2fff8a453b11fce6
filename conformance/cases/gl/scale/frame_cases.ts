/**
 * What a game makes and deletes in every frame has to be given back. Each case asks in all for several times a
 * console's memory, or for more names than a fixed table holds, and then draws.
 */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { glTable } from "../../../table.ts";
import { corners, fillWith } from "../../support/canvas.ts";
import { AMBER, nthColor, RED } from "../../support/colors.ts";
import { range } from "../../support/names.ts";
import { Sheet, written } from "../../support/sheet.ts";
import { shows, speckled } from "../../support/texels.ts";
import { newTexture, useTexture } from "../../support/textures.ts";
import { toClip } from "../../support/canvas.ts";
import { compile, reserveLists } from "../lists/compiling.ts";

const FRAMES = 200;

const IMAGE = speckled(8, 8);

/** A quarter of a megabyte or more, with no texels to convert. */
function reserveImage(gl: SceneBuilder, width: number, height: number): void {
  gl.glTexImage2D("GL_TEXTURE_2D", 0, "GL_RGBA", width, height, 0, "GL_RGBA", "GL_UNSIGNED_BYTE", null);
}

function eachFrame(gl: SceneBuilder, draw: (frame: number) => void): void {
  for (const frame of range(FRAMES)) {
    draw(frame);
    gl.swapBuffers();
  }
  gl.glClear("GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT");
}

/** There is still room for a large texture, and a small one after it has its texels. */
function showsRoomIsLeft(gl: SceneBuilder, sheet: Sheet): void {
  newTexture(gl, FRAMES + 1);
  reserveImage(gl, 512, 512);
  useTexture(gl, IMAGE, "GL_RGB", FRAMES + 2);
  shows(sheet, `after ${FRAMES} frames a new texture is drawn`, IMAGE);
  sheet.error("GL_NO_ERROR", `after ${FRAMES} frames`);
}

/** Only the consoles can run out, so PGL is spared these slow cases. */
const OPTIONS = { clauses: [], needs: ["frames", "errors"], ports: ["gx", "pvr"] } as const;

export default glTable("scale/frames", OPTIONS, [
  {
    id: "textures-deleted",
    clauses: ["gl/3.8.4/deletion"],
    write(gl, sheet) {
      eachFrame(gl, (frame) => {
        newTexture(gl, frame + 1);
        reserveImage(gl, 512, 256);
        gl.glDeleteTextures(1, [frame + 1]);
      });
      showsRoomIsLeft(gl, sheet);
    },
  },
  {
    id: "images-replaced",
    clauses: ["gl/3.8/image"],
    write(gl, sheet) {
      newTexture(gl);
      eachFrame(gl, (frame) => frame % 2 ? reserveImage(gl, 512, 256) : reserveImage(gl, 256, 512));
      showsRoomIsLeft(gl, sheet);
    },
  },
  {
    id: "lists-deleted",
    clauses: ["gl/5.4/names"],
    write(gl, sheet) {
      const box = sheet.cell(), perFrame = 10;
      eachFrame(gl, (frame) => {
        const first = perFrame * frame + 1;
        gl.glGenLists(perFrame, { returns: first });
        compile(gl, first, () => fillWith(gl, RED, box));
        for (const i of range(perFrame)) gl.glDeleteLists(first + i, 1);
      });
      const last = perFrame * FRAMES + 1;
      gl.glGenLists(1, { returns: last });
      compile(gl, last, () => fillWith(gl, AMBER, box));
      gl.glCallList(last);
      sheet.region(`after ${perFrame * FRAMES} names have come and gone, a new list is drawn`, box, AMBER);
      sheet.error("GL_NO_ERROR", `after ${FRAMES} frames`);
    },
  },
  {
    id: "lists-replaced",
    clauses: ["gl/5.4/compile"],
    write(gl, sheet) {
      const box = sheet.cell();
      reserveLists(gl, 1);
      eachFrame(gl, (frame) => compile(gl, 1, () => fillWith(gl, nthColor(frame), box)));
      gl.glCallList(1);
      sheet.region("the list has the commands of the last frame", box, nthColor(FRAMES - 1));
      sheet.error("GL_NO_ERROR", `after ${FRAMES} frames`);
    },
  },
  {
    id: "buffers-deleted",
    clauses: ["gl2/2.9/names"],
    write(gl, sheet) {
      eachFrame(gl, (frame) => {
        gl.glGenBuffers(1, [frame + 1]);
        gl.glBindBuffer("GL_ARRAY_BUFFER", frame + 1);
        gl.glBufferData("GL_ARRAY_BUFFER", 2 ** 19, null, "GL_STREAM_DRAW");
        gl.glBindBuffer("GL_ARRAY_BUFFER", 0);
        gl.glDeleteBuffers(1, [frame + 1]);
      });
      showsRoomIsLeft(gl, sheet);
    },
  },
  {
    id: "buffers-replaced",
    clauses: ["gl2/2.9/data"],
    write(gl, sheet) {
      const positions = corners([0, 24, 8, 8]).flatMap(toClip);
      gl.glGenBuffers(1, [1]);
      gl.glBindBuffer("GL_ARRAY_BUFFER", 1);
      gl.glEnableClientState("GL_VERTEX_ARRAY");
      // A buffer that a draw may still be reading cannot be freed at once, and must not be forgotten.
      eachFrame(gl, (frame) => {
        gl.glBufferData("GL_ARRAY_BUFFER", 2 ** 19 + 64 * frame, null, "GL_STREAM_DRAW");
        gl.glBufferSubData("GL_ARRAY_BUFFER", 0, 4 * positions.length, gl.data({ f32: positions }, "quad"));
        gl.glVertexPointer(3, "GL_FLOAT", 0, null);
        gl.glDrawArrays("GL_QUADS", 0, 4);
      });
      gl.glBindBuffer("GL_ARRAY_BUFFER", 0);
      showsRoomIsLeft(gl, sheet);
    },
  },
], written);
