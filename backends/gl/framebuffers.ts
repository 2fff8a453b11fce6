/**
 * Framebuffer objects, and the passes in which a driver draws into one. A pass opens at the first command that
 * draws or reads, and closes before anything else can see the attached texture.
 */
import { GL, glEnumName } from "../api/gl_enums.ts";
import type { GLContext } from "./context.ts";
import type { RenderTarget, Visual } from "./driver.ts";
import { GLError } from "./errors.ts";
import { blankTexels } from "./pixels/texels.ts";
import { Dirty } from "./state/dirty.ts";
import type { Texture, TextureImage } from "./state/texture.ts";

/** Storage that is drawn to and never sampled. Its base format says whether it holds colour, depth or stencil. */
export interface Renderbuffer {
  readonly name: number;
  image: TextureImage | undefined;
}

export type Attachment = { texture: Texture; level: number } | { renderbuffer: Renderbuffer };

export type AttachmentPoint = "color" | "depth" | "stencil";

export interface FramebufferObject {
  readonly name: number;
  readonly attached: Partial<Record<AttachmentPoint, Attachment>>;
  /** GL_COLOR_ATTACHMENT0 or GL_NONE. */
  drawBuffer: number;
  readBuffer: number;
}

/** The base formats that each point takes. */
const RENDERABLE: Readonly<Record<AttachmentPoint, readonly number[]>> = {
  color: [GL.RGB, GL.RGBA],
  depth: [GL.DEPTH_COMPONENT, GL.DEPTH_STENCIL],
  stencil: [GL.STENCIL_INDEX, GL.DEPTH_STENCIL],
};

export const ATTACHMENT_POINTS = Object.keys(RENDERABLE) as readonly AttachmentPoint[];

export function createFramebuffer(name: number): FramebufferObject {
  return { name, attached: {}, drawBuffer: GL.COLOR_ATTACHMENT0, readBuffer: GL.COLOR_ATTACHMENT0 };
}

function imageOf(attachment: Attachment | undefined): TextureImage | undefined {
  if (!attachment) return undefined;
  return "texture" in attachment
    ? attachment.texture.levels[attachment.level]
    : attachment.renderbuffer.image;
}

/**
 * What glCheckFramebufferStatus answers. EXT_framebuffer_object wants images of one size and later versions take
 * any sizes; this takes depth and stencil that cover the colour image, which is what programs rely on.
 */
export function statusOf({ attached, drawBuffer, readBuffer }: FramebufferObject): number {
  const images: TextureImage[] = [];
  for (const point of ATTACHMENT_POINTS.filter((point) => attached[point])) {
    const image = imageOf(attached[point]);
    if (!image || image.width * image.height === 0 || !RENDERABLE[point].includes(image.baseFormat)) {
      return GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
    }
    images.push(image);
  }
  if (images.length === 0) return GL.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT;
  if (images.some(({ width, height }) => width < images[0].width || height < images[0].height)) {
    return GL.FRAMEBUFFER_INCOMPLETE_DIMENSIONS;
  }
  if (!attached.color && drawBuffer !== GL.NONE) return GL.FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER;
  if (!attached.color && readBuffer !== GL.NONE) return GL.FRAMEBUFFER_INCOMPLETE_READ_BUFFER;
  return images[0].border === 0 ? GL.FRAMEBUFFER_COMPLETE : GL.FRAMEBUFFER_UNSUPPORTED;
}

/** The buffers of a framebuffer object, as glGet reports them. */
export function visualOf({ attached }: FramebufferObject): Visual {
  const color = imageOf(attached.color), bits = color ? 8 : 0;
  return {
    rgba: true,
    doubleBuffer: false,
    colorBits: [bits, bits, bits, color?.baseFormat === GL.RGBA ? 8 : 0],
    indexBits: 0,
    depthBits: attached.depth ? 24 : 0,
    stencilBits: attached.stencil ? 8 : 0,
    accumBits: [0, 0, 0, 0],
  };
}

function targetOf({ attached, drawBuffer }: FramebufferObject): RenderTarget {
  const [color, depth, stencil] = ATTACHMENT_POINTS.map((point) => imageOf(attached[point]) ?? null);
  const { width, height } = (color ?? depth ?? stencil)!;
  const { texture = null, level = 0 } = attached.color && "texture" in attached.color ? attached.color : {};
  return { width, height, color, texture, level, depth, stencil, writesColor: drawBuffer !== GL.NONE };
}

/** A context's bindings. Null stands for the window. */
export class FramebufferBindings {
  draw: FramebufferObject | null = null;
  read: FramebufferObject | null = null;
  renderbuffer: Renderbuffer | null = null;
  #pass: { framebuffer: FramebufferObject; target: RenderTarget } | null = null;

  /** What the driver is drawing to. */
  get target(): RenderTarget | null {
    return this.#pass?.target ?? null;
  }

  /** Points the driver at the framebuffer that is bound for drawing or for reading, which must be complete. */
  aim(gl: GLContext, purpose: "draw" | "read"): void {
    const framebuffer = purpose === "draw" ? this.draw : this.read;
    if (framebuffer === (this.#pass?.framebuffer ?? null)) return;
    this.closePass(gl);
    if (!framebuffer) return;
    const status = statusOf(framebuffer);
    if (status !== GL.FRAMEBUFFER_COMPLETE) {
      throw new GLError(
        GL.INVALID_FRAMEBUFFER_OPERATION,
        `the framebuffer's status is ${glEnumName(status)}`,
      );
    }
    this.#pass = { framebuffer, target: targetOf(framebuffer) };
    gl.dirty = Dirty.All;
    gl.driver.offscreen?.begin(gl, this.#pass.target);
  }

  /** Brings what has been drawn into the attached image, and points the driver at the window. */
  closePass(gl: GLContext): void {
    if (!this.#pass) return;
    const { target } = this.#pass;
    this.#pass = null;
    gl.driver.offscreen?.end(gl, target);
    gl.dirty = Dirty.All;
    if (target.color) blankTexels(target.color);
    if (target.texture) gl.driver.textureChanged?.(gl, target.texture, target.level, null);
  }

  /** Call before a texture's images are read or changed. */
  release(gl: GLContext, texture: Texture): void {
    if (this.#pass?.target.texture === texture) this.closePass(gl);
  }

  /** Takes a deleted object out of the bound framebuffers. Those that are not bound keep it. */
  detach(gl: GLContext, object: Texture | Renderbuffer): void {
    for (const { attached } of [this.draw, this.read].filter((bound) => bound !== null)) {
      for (const point of ATTACHMENT_POINTS) {
        if (!Object.values(attached[point] ?? {}).includes(object)) continue;
        this.closePass(gl);
        delete attached[point];
      }
    }
  }
}
