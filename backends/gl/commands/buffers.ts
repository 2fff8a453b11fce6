/** Operations on whole buffers: choosing, masking, clearing, accumulating and swapping. */
import { GL } from "../../api/gl_enums.ts";
import type { GLContext } from "../context.ts";
import { checkEnum, checkEnumRange, checkOperation, checkValue } from "../errors.ts";
import { reportColorWrites } from "../features.ts";
import type { FramebufferObject } from "../framebuffers.ts";
import { clamp } from "../numbers.ts";
import { Dirty } from "../state/dirty.ts";
import type { Commands } from "./command.ts";

const CLEARABLE = GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT | GL.ACCUM_BUFFER_BIT;
const FRONT_BUFFERS: readonly number[] = [GL.FRONT_LEFT, GL.FRONT, GL.LEFT, GL.FRONT_AND_BACK];
const BACK_BUFFERS: readonly number[] = [GL.BACK_LEFT, GL.BACK];

/** No port has stereo or auxiliary buffers. */
function checkBuffer({ driver: { visual } }: GLContext, buffer: number): void {
  checkEnumRange("buffer", buffer, GL.FRONT_LEFT, GL.AUX3);
  const exists = FRONT_BUFFERS.includes(buffer) || (visual.doubleBuffer && BACK_BUFFERS.includes(buffer));
  checkOperation(exists, "the frame has no such buffer");
}

/** A framebuffer object has one colour attachment, and none of the window's buffers. */
function chooseAttachment(
  gl: GLContext,
  framebuffer: FramebufferObject,
  which: "drawBuffer" | "readBuffer",
  buffer: number,
): void {
  if (buffer !== GL.NONE && buffer !== GL.COLOR_ATTACHMENT0) {
    const isAttachment = buffer > GL.COLOR_ATTACHMENT0 && buffer <= GL.COLOR_ATTACHMENT15;
    if (!isAttachment) checkEnumRange("buffer", buffer, GL.FRONT_LEFT, GL.AUX3);
    checkOperation(false, "the framebuffer object has no such buffer");
  }
  gl.framebuffers.closePass(gl);
  framebuffer[which] = buffer;
}

function setClearDepth({ state }: GLContext, depth: number): void {
  state.depth.clear = clamp(depth);
}

function flush(gl: GLContext): void {
  gl.driver.flush?.(gl);
}

export const BUFFER_COMMANDS: Commands = {
  glDrawBuffer(gl, buffer: number): void {
    if (gl.framebuffers.draw) return chooseAttachment(gl, gl.framebuffers.draw, "drawBuffer", buffer);
    if (buffer !== GL.NONE) checkBuffer(gl, buffer);
    gl.state.colorBuffer.drawBuffer = buffer;
    gl.dirty |= Dirty.Blend;
  },
  glReadBuffer(gl, buffer: number): void {
    if (gl.framebuffers.read) return chooseAttachment(gl, gl.framebuffers.read, "readBuffer", buffer);
    checkBuffer(gl, buffer);
    gl.state.pixelMode.readBuffer = buffer;
  },

  glColorMask(gl, ...channels: number[]): void {
    gl.state.colorBuffer.colorMask = channels.map(Boolean);
    gl.dirty |= Dirty.Blend;
  },
  glIndexMask(gl, mask: number): void {
    gl.state.colorBuffer.indexMask = mask;
    gl.dirty |= Dirty.Blend;
  },
  glDepthMask(gl, flag: number): void {
    gl.state.depth.mask = flag !== 0;
    gl.dirty |= Dirty.Depth;
  },
  glStencilMask(gl, mask: number): void {
    gl.state.stencil.writeMask = mask;
    gl.dirty |= Dirty.Stencil;
  },

  glClearColor: ({ state }, ...color: number[]) =>
    state.colorBuffer.clearColor = color.map((value) => clamp(value)),
  glClearIndex: ({ state }, index: number) => state.colorBuffer.clearIndex = index,
  glClearDepth: setClearDepth,
  glClearDepthf: setClearDepth,
  glClearStencil: ({ state }, value: number) => state.stencil.clear = value,
  glClearAccum: ({ state }, ...color: number[]) => state.accum.clear = color.map((value) => clamp(value, -1)),
  glClear(gl, mask: number): void {
    checkValue((mask & ~CLEARABLE) === 0, "the mask has a bit that names no buffer");
    if (gl.renderMode !== GL.RENDER) return;
    gl.framebuffers.aim(gl, "draw");
    if (mask & GL.COLOR_BUFFER_BIT) reportColorWrites(gl);
    gl.driver.clear(gl, mask);
  },

  glAccum(gl, operation: number, value: number): void {
    checkEnum("operation", operation, [GL.ACCUM, GL.LOAD, GL.RETURN, GL.MULT, GL.ADD]);
    gl.uses("accumulation");
    checkOperation(gl.visual.accumBits[0] > 0, "the frame has no accumulation buffer");
    gl.framebuffers.aim(gl, "draw");
    if (gl.renderMode === GL.RENDER) gl.driver.pixels?.accumulate?.(gl, operation, value);
  },

  glFlush: flush,
  glFinish: flush,
  swapBuffers(gl): void {
    gl.framebuffers.closePass(gl);
    gl.lists.startFrame();
    gl.driver.swap?.(gl);
  },
};
