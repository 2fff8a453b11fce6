/** The commands of framebuffer objects and renderbuffers. */
import type { NumberArray } from "../../api/element_types.ts";
import { GL } from "../../api/gl_enums.ts";
import type { GLContext } from "../context.ts";
import { checkEnum, checkOperation, checkSize, checkValue, invalidEnum, lookUpEnum } from "../errors.ts";
import {
  type Attachment,
  type AttachmentPoint,
  createFramebuffer,
  type FramebufferObject,
  type Renderbuffer,
  statusOf,
} from "../framebuffers.ts";
import { deleteNames, generateNames, objectNamed } from "../object_names.ts";
import { baseFormatOf, blankTexels } from "../pixels/texels.ts";
import { texelsIn } from "../state/texture.ts";
import { checkTexelRoom } from "../texture_levels.ts";
import { type Answer, type Command, type Commands, getterCommands } from "./command.ts";

const TARGETS = [GL.FRAMEBUFFER, GL.DRAW_FRAMEBUFFER, GL.READ_FRAMEBUFFER];

const POINTS: Readonly<Record<number, readonly AttachmentPoint[]>> = {
  [GL.COLOR_ATTACHMENT0]: ["color"],
  [GL.DEPTH_ATTACHMENT]: ["depth"],
  [GL.STENCIL_ATTACHMENT]: ["stencil"],
  [GL.DEPTH_STENCIL_ATTACHMENT]: ["depth", "stencil"],
};

/** The base formats of the internal formats that only a renderbuffer can have. */
const DEPTH_AND_STENCIL_FORMATS: Readonly<Record<number, number | undefined>> = {
  [GL.DEPTH_COMPONENT]: GL.DEPTH_COMPONENT,
  [GL.DEPTH_COMPONENT16]: GL.DEPTH_COMPONENT,
  [GL.DEPTH_COMPONENT24]: GL.DEPTH_COMPONENT,
  [GL.DEPTH_COMPONENT32]: GL.DEPTH_COMPONENT,
  [GL.STENCIL_INDEX]: GL.STENCIL_INDEX,
  [GL.STENCIL_INDEX8]: GL.STENCIL_INDEX,
  [GL.DEPTH_STENCIL]: GL.DEPTH_STENCIL,
  [GL.DEPTH24_STENCIL8]: GL.DEPTH_STENCIL,
};

function bindingAt({ framebuffers }: GLContext, target: number): FramebufferObject | null {
  checkEnum("framebuffer target", target, TARGETS);
  return target === GL.READ_FRAMEBUFFER ? framebuffers.read : framebuffers.draw;
}

function boundFramebuffer(gl: GLContext, target: number): FramebufferObject {
  const framebuffer = bindingAt(gl, target);
  checkOperation(framebuffer !== null, "no framebuffer object is bound");
  return framebuffer;
}

function boundRenderbuffer({ framebuffers: { renderbuffer } }: GLContext, target: number): Renderbuffer {
  checkEnum("renderbuffer target", target, [GL.RENDERBUFFER]);
  checkOperation(renderbuffer !== null, "no renderbuffer is bound");
  return renderbuffer;
}

function attach(gl: GLContext, target: number, point: number, attachment: Attachment | undefined): void {
  const { attached } = boundFramebuffer(gl, target);
  const points = lookUpEnum("attachment", point, POINTS);
  gl.framebuffers.closePass(gl);
  for (const name of points) attached[name] = attachment;
}

/** The command that attaches a texture whose target is `wanted`. */
function textureAttacher(wanted: number): Command {
  return (gl, target: number, point: number, textureTarget: number, name: number, level: number) => {
    if (name === 0) return attach(gl, target, point, undefined);
    const texture = gl.shared.textures.get(name);
    checkOperation(Boolean(texture), `${name} names no texture`);
    checkOperation(
      textureTarget === wanted && texture!.target === wanted,
      `texture ${name} has another target`,
    );
    checkValue(level >= 0 && 2 ** level <= gl.driver.limits.maxTextureSize, `there is no level ${level}`);
    attach(gl, target, point, { texture: texture!, level });
  };
}

function getAttachmentParameter(gl: GLContext, target: number, point: number, pname: number): Answer {
  const attachment = boundFramebuffer(gl, target).attached[lookUpEnum("attachment", point, POINTS)[0]];
  const [type, name, level] = !attachment
    ? [GL.NONE]
    : "texture" in attachment
    ? [GL.TEXTURE, attachment.texture.name, attachment.level]
    : [GL.RENDERBUFFER, attachment.renderbuffer.name];
  return lookUpEnum("property of this attachment", pname, {
    [GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE]: type,
    [GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME]: name,
    [GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL]: level,
  });
}

function defineStorage(
  gl: GLContext,
  target: number,
  internalFormat: number,
  width: number,
  height: number,
): void {
  const renderbuffer = boundRenderbuffer(gl, target);
  const baseFormat = DEPTH_AND_STENCIL_FORMATS[internalFormat] ?? baseFormatOf(internalFormat) ?? GL.NONE;
  const isColor = internalFormat > 4 && (baseFormat === GL.RGB || baseFormat === GL.RGBA);
  if (!isColor && !DEPTH_AND_STENCIL_FORMATS[internalFormat]) {
    throw invalidEnum("format for a renderbuffer", internalFormat);
  }
  checkSize(width, height);
  const largest = gl.driver.limits.maxTextureSize;
  checkValue(Math.max(width, height) <= largest, `${width}x${height} is over the limit of ${largest} a side`);
  gl.shared.texels = checkTexelRoom(gl, width * height - texelsIn(renderbuffer.image));
  gl.framebuffers.closePass(gl);
  const rgba = new Uint8Array(isColor ? 4 * width * height : 0);
  const source = { sourceFormat: GL.RGBA, sourceType: GL.UNSIGNED_BYTE };
  renderbuffer.image = { width, height, border: 0, internalFormat, baseFormat, ...source, rgba };
  if (isColor) blankTexels(renderbuffer.image);
}

export const FRAMEBUFFER_OBJECT_COMMANDS: Commands = {
  glGenFramebuffers: ({ shared }, count: number, out: NumberArray) =>
    generateNames(shared.framebuffers, count, out),
  glIsFramebuffer: ({ shared }, name: number) => Number(Boolean(shared.framebuffers.get(name))),
  glBindFramebuffer(gl, target: number, name: number): void {
    checkEnum("framebuffer target", target, TARGETS);
    const framebuffer = objectNamed(gl.shared.framebuffers, name, () => createFramebuffer(name));
    if (framebuffer !== bindingAt(gl, target)) gl.framebuffers.closePass(gl);
    if (target !== GL.READ_FRAMEBUFFER) gl.framebuffers.draw = framebuffer;
    if (target !== GL.DRAW_FRAMEBUFFER) gl.framebuffers.read = framebuffer;
  },
  glDeleteFramebuffers(gl, count: number, names: NumberArray): void {
    const { framebuffers } = gl;
    for (const framebuffer of deleteNames(gl.shared.framebuffers, count, names)) {
      framebuffers.closePass(gl);
      if (framebuffers.draw === framebuffer) framebuffers.draw = null;
      if (framebuffers.read === framebuffer) framebuffers.read = null;
    }
  },
  glCheckFramebufferStatus(gl, target: number): number {
    const framebuffer = bindingAt(gl, target);
    return framebuffer ? statusOf(framebuffer) : GL.FRAMEBUFFER_COMPLETE;
  },
  glFramebufferTexture1D: textureAttacher(GL.TEXTURE_1D),
  glFramebufferTexture2D: textureAttacher(GL.TEXTURE_2D),
  // No texture has three dimensions here, so this one can only detach.
  glFramebufferTexture3D: textureAttacher(GL.TEXTURE_3D),
  ...getterCommands("glGetFramebufferAttachmentParameter", getAttachmentParameter),

  glGenRenderbuffers: ({ shared }, count: number, out: NumberArray) =>
    generateNames(shared.renderbuffers, count, out),
  glIsRenderbuffer: ({ shared }, name: number) => Number(Boolean(shared.renderbuffers.get(name))),
  glBindRenderbuffer({ shared, framebuffers }, target: number, name: number): void {
    checkEnum("renderbuffer target", target, [GL.RENDERBUFFER]);
    framebuffers.renderbuffer = objectNamed(shared.renderbuffers, name, () => ({ name, image: undefined }));
  },
  glDeleteRenderbuffers(gl, count: number, names: NumberArray): void {
    for (const renderbuffer of deleteNames(gl.shared.renderbuffers, count, names)) {
      gl.framebuffers.detach(gl, renderbuffer);
      if (gl.framebuffers.renderbuffer === renderbuffer) gl.framebuffers.renderbuffer = null;
      gl.shared.texels -= texelsIn(renderbuffer.image);
    }
  },
  glRenderbufferStorage: defineStorage,
  glFramebufferRenderbuffer(
    gl,
    target: number,
    point: number,
    renderbufferTarget: number,
    name: number,
  ): void {
    if (name === 0) return attach(gl, target, point, undefined);
    checkEnum("renderbuffer target", renderbufferTarget, [GL.RENDERBUFFER]);
    const renderbuffer = gl.shared.renderbuffers.get(name);
    checkOperation(Boolean(renderbuffer), `${name} names no renderbuffer`);
    attach(gl, target, point, { renderbuffer: renderbuffer! });
  },
  ...getterCommands("glGetRenderbufferParameter", (gl, target, pname) => {
    const { image } = boundRenderbuffer(gl, target);
    return lookUpEnum("renderbuffer property", pname, {
      [GL.RENDERBUFFER_WIDTH]: image?.width ?? 0,
      [GL.RENDERBUFFER_HEIGHT]: image?.height ?? 0,
      [GL.RENDERBUFFER_INTERNAL_FORMAT]: image?.internalFormat ?? GL.RGBA,
    });
  }),
};
