/** The buffers behind a framebuffer object. The renderer draws straight into the attached image's bytes. */
import type { RenderTarget } from "../../gl/driver.ts";
import { GL } from "../../api/gl_enums.ts";
import type { TextureImage } from "../../gl/state/texture.ts";
import { Framebuffer, type PixelFormat } from "./framebuffer.ts";

const WITH_ALPHA: PixelFormat = {
  rgba: true,
  redSize: 8,
  greenSize: 8,
  blueSize: 8,
  alphaSize: 8,
  bufferSize: 32,
  accumRedSize: 0,
  doubleBuffer: false,
};
const WITHOUT_ALPHA: PixelFormat = { ...WITH_ALPHA, alphaSize: 0, bufferSize: 24 };

/** Holds the depths and the stencil values of a renderbuffer's image from one pass to the next. */
const holders = new WeakMap<TextureImage, Framebuffer>();

function holderOf(image: TextureImage, width: number, height: number): Framebuffer {
  const holder = holders.get(image) ?? new Framebuffer(WITH_ALPHA, width, height);
  if (holder.width !== width || holder.height !== height) holder.resize(width, height);
  holders.set(image, holder);
  return holder;
}

export function offscreenBuffers({ width, height, color, depth, stencil }: RenderTarget): Framebuffer {
  return new Framebuffer(color?.baseFormat === GL.RGB ? WITHOUT_ALPHA : WITH_ALPHA, width, height, {
    front: color ? new Int32Array(color.rgba.buffer, color.rgba.byteOffset, width * height) : undefined,
    depth: depth ? holderOf(depth, width, height).depth : undefined,
    stencil: stencil ? holderOf(stencil, width, height).stencil : undefined,
  });
}
