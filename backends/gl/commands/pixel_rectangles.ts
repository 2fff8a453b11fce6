/** The raster position, and drawing, reading and copying rectangles of pixels. */
import { GL } from "../../api/gl_enums.ts";
import type { GLContext } from "../context.ts";
import type { PixelKind, PixelRectangle } from "../driver.ts";
import { checkEnum, checkOperation, checkSize } from "../errors.ts";
import { checkOffered } from "../extensions.ts";
import { rasterPosition } from "../geometry/raster_position.ts";
import { checkImage, type ClientImage } from "../pixels/layout.ts";
import { packPixels } from "../pixels/pack.ts";
import { blankRectangle, checkPixelCount } from "../pixels/rectangle.ts";
import { transferPixels } from "../pixels/transfer.ts";
import { unpackBits, unpackPixels } from "../pixels/unpack.ts";
import type { Box } from "../state/state.ts";
import { attributeCommands, type Commands } from "./command.ts";

type Pointer = Uint8Array | null;

/** Keeps a position that rounding has left a hair under a whole number in the pixel that was meant. */
const RASTER_EPSILON = 1e-4;

/** Checks a call's image, and reports the formats that are an extension. */
export function checkClientImage(gl: GLContext, image: ClientImage): PixelKind {
  checkOffered(gl, image.type);
  const kind = checkImage(image);
  if (image.format === GL.BGR || image.format === GL.BGRA) gl.uses("bgra-pixels");
  return kind;
}

/** The frame's pixels after pixel transfer. A port that cannot read its frame gives zeros. */
export function readFrame(gl: GLContext, kind: PixelKind, box: Box): PixelRectangle {
  checkPixelCount(box.width, box.height);
  gl.framebuffers.aim(gl, "read");
  const readsNothing = kind === "rgba" && gl.framebuffers.read?.readBuffer === GL.NONE;
  checkOperation(!readsNothing, "the framebuffer object's read buffer is GL_NONE");
  const stored = kind === "rgba" && !gl.visual.rgba ? "index" : kind;
  const pixels = gl.driver.pixels?.read(gl, stored, box) ?? blankRectangle(stored, box.width, box.height);
  return transferPixels(gl.state, pixels, kind === "rgba");
}

function checkBufferExists(gl: GLContext, kind: PixelKind): void {
  if (kind === "stencil") gl.uses("stencil");
  checkOperation(kind !== "stencil" || gl.visual.stencilBits > 0, "the frame has no stencil buffer");
  checkOperation(kind !== "depth" || gl.visual.depthBits > 0, "the frame has no depth buffer");
}

/** Does what the render mode makes of something that is drawn at the raster position. */
function atRasterPosition(gl: GLContext, token: number, draw: () => void): void {
  if (!gl.state.raster.valid) return;
  if (gl.renderMode === GL.FEEDBACK) gl.feedback.rasterToken(token);
  if (gl.renderMode !== GL.RENDER) return;
  gl.uses("draw-pixels");
  gl.framebuffers.aim(gl, "draw");
  draw();
}

function setRasterPosition(gl: GLContext, x: number, y: number, z: number, w: number): void {
  const raster = rasterPosition(gl, [x, y, z, w]);
  gl.state.raster = raster;
  if (raster.valid && gl.renderMode === GL.SELECT) gl.selection.hit(raster.position[2]);
}

export const PIXEL_RECTANGLE_COMMANDS: Commands = {
  ...attributeCommands("glRasterPos", "as-is", setRasterPosition),

  glDrawPixels(gl, width: number, height: number, format: number, type: number, pointer: Pointer): void {
    const image = { width, height, format, type };
    const kind = checkClientImage(gl, image);
    checkBufferExists(gl, kind);
    checkOperation(kind !== "rgba" || gl.visual.rgba, "colours cannot be drawn in colour-index mode");
    atRasterPosition(gl, GL.DRAW_PIXEL_TOKEN, () => {
      const pixels = unpackPixels(gl.state.pixelStore.unpack, image, pointer);
      gl.driver.pixels?.draw?.(gl, transferPixels(gl.state, pixels, gl.visual.rgba));
    });
  },

  glReadPixels(
    gl,
    x: number,
    y: number,
    width: number,
    height: number,
    format: number,
    type: number,
    out: Pointer,
  ): void {
    const image = { width, height, format, type };
    const kind = checkClientImage(gl, image);
    checkBufferExists(gl, kind);
    checkOperation(kind !== "index" || !gl.visual.rgba, "an RGBA frame holds no colour indices");
    gl.uses("read-pixels");
    packPixels(
      gl.state.pixelStore.pack,
      image,
      out,
      () => readFrame(gl, kind, { x, y, width, height }).values,
    );
  },

  glCopyPixels(gl, x: number, y: number, width: number, height: number, buffer: number): void {
    checkSize(width, height);
    checkEnum("buffer", buffer, [GL.COLOR, GL.DEPTH, GL.STENCIL]);
    const colorKind = gl.visual.rgba ? "rgba" : "index";
    const kind = buffer === GL.DEPTH ? "depth" : buffer === GL.STENCIL ? "stencil" : colorKind;
    checkBufferExists(gl, kind);
    atRasterPosition(
      gl,
      GL.COPY_PIXEL_TOKEN,
      () => {
        const pixels = readFrame(gl, kind, { x, y, width, height });
        gl.framebuffers.aim(gl, "draw");
        gl.driver.pixels?.draw?.(gl, pixels);
      },
    );
  },

  glBitmap(
    gl,
    width: number,
    height: number,
    originX: number,
    originY: number,
    moveX: number,
    moveY: number,
    pointer: Pointer,
  ): void {
    checkSize(width, height);
    const { raster, pixelStore } = gl.state;
    const [x, y, z, w] = raster.position;
    atRasterPosition(gl, GL.BITMAP_TOKEN, () => {
      // Programs pass no bitmap when they only want to move the raster position.
      if (!pointer || width * height === 0) return;
      const box = {
        x: Math.floor(x - originX + RASTER_EPSILON),
        y: Math.floor(y - originY + RASTER_EPSILON),
        width,
        height,
      };
      gl.driver.pixels?.bitmap?.(gl, box, unpackBits(pixelStore.unpack, width, height, pointer));
    });
    if (raster.valid) raster.position = [x + moveX, y + moveY, z, w];
  },
};
