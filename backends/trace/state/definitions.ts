/** The calls that make an object as it stands. They start from OpenGL's initial state, and leave it so. */
import { GL } from "../../api/gl_enums.ts";
import type { Capability } from "../../capabilities/capabilities.ts";
import { ATTACHMENT_POINTS, type FramebufferObject, type Renderbuffer } from "../../gl/framebuffers.ts";
import type { BufferObject } from "../../gl/state/client.ts";
import { createTexture, type Texture, type TextureImage } from "../../gl/state/texture.ts";
import type { GlCall } from "../gl_call.ts";
import { each, type Settings, transition } from "./settings.ts";

/** Which of a stored texel's four bytes each format has. */
const CHANNELS: Readonly<Record<number, readonly number[] | undefined>> = {
  [GL.ALPHA]: [3],
  [GL.LUMINANCE]: [0],
  [GL.LUMINANCE_ALPHA]: [0, 3],
  [GL.RGB]: [0, 1, 2],
  [GL.RGBA]: [0, 1, 2, 3],
  [GL.BGR]: [2, 1, 0],
  [GL.BGRA]: [2, 1, 0, 3],
};

const SHORT_PACKED_TYPES: readonly number[] = [
  GL.UNSIGNED_SHORT_5_6_5,
  GL.UNSIGNED_SHORT_4_4_4_4,
  GL.UNSIGNED_SHORT_5_5_5_1,
];
const ATTACHMENTS = {
  color: GL.COLOR_ATTACHMENT0,
  depth: GL.DEPTH_ATTACHMENT,
  stencil: GL.STENCIL_ATTACHMENT,
};

/** A texture's levels and parameters. Nothing for a default texture that was never used. */
export function textureDefinition(texture: Texture): GlCall[] {
  const { target, name, levels } = texture;
  const calls = [
    ...levels.flatMap((image, level) => image ? levelUpload(target, level, image) : []),
    ...transition(parametersOf(createTexture(name, target)), parametersOf(texture)),
  ];
  return name === 0 ? calls : [["glBindTexture", target, name], ...calls, ["glBindTexture", target, 0]];
}

/** What the program needed to make a texture, and its definition no longer shows. */
export function capabilitiesBehind({ levels }: Texture): Capability[] {
  return levels.flatMap((image): Capability[] => {
    if (!image) return [];
    if (isCompressed(image)) return ["s3tc-images"];
    if (SHORT_PACKED_TYPES.includes(image.sourceType)) return ["packed-pixels"];
    return image.sourceType >= GL.UNSIGNED_BYTE_3_3_2 && CHANNELS[image.sourceFormat]
      ? ["all-packed-pixels"]
      : [];
  });
}

/** One level of the bound texture, as plain bytes. */
export function levelUpload(target: number, level: number, image: TextureImage): GlCall[] {
  const { width, height, border, baseFormat } = image;
  const internalFormat = isCompressed(image) ? baseFormat : image.internalFormat;
  const start = target === GL.TEXTURE_1D
    ? ["glTexImage1D", target, level, internalFormat, width, border] as const
    : ["glTexImage2D", target, level, internalFormat, width, height, border] as const;
  const format = uploadFormat(image);
  const channels = CHANNELS[format];
  // A depth texture is only ever drawn into.
  if (!channels) return [[...start, image.sourceFormat, image.sourceType, null]];
  const bytes = new Uint8Array(width * height * channels.length);
  for (let texel = 0, at = 0; at < bytes.length; texel += 4) {
    for (const channel of channels) bytes[at++] = image.rgba[texel + channel];
  }
  const upload: GlCall = [...start, format, GL.UNSIGNED_BYTE, bytes];
  if (width * channels.length % 4 === 0) return [upload];
  return [["glPixelStorei", GL.UNPACK_ALIGNMENT, 1], upload, ["glPixelStorei", GL.UNPACK_ALIGNMENT, 4]];
}

/** The program's own format where that loses nothing, since a port may treat formats differently. */
function uploadFormat({ baseFormat, sourceFormat }: TextureImage): number {
  if (baseFormat === GL.INTENSITY) return GL.LUMINANCE;
  const holdsAll = CHANNELS[baseFormat]?.every((channel) => CHANNELS[sourceFormat]?.includes(channel));
  return holdsAll ? sourceFormat : baseFormat;
}

function isCompressed({ internalFormat }: TextureImage): boolean {
  return internalFormat >= GL.COMPRESSED_RGB_S3TC_DXT1_EXT &&
    internalFormat <= GL.COMPRESSED_RGBA_S3TC_DXT5_EXT;
}

function parametersOf({ target, parameters }: Texture): Settings {
  const settings = each(
    ["glTexParameteri", target, GL.TEXTURE_MIN_FILTER, parameters.minFilter],
    ["glTexParameteri", target, GL.TEXTURE_MAG_FILTER, parameters.magFilter],
    ["glTexParameteri", target, GL.TEXTURE_WRAP_S, parameters.wrapS],
    ["glTexParameteri", target, GL.TEXTURE_WRAP_T, parameters.wrapT],
    ["glTexParameterfv", target, GL.TEXTURE_BORDER_COLOR, parameters.borderColor],
    ["glTexParameteri", target, GL.TEXTURE_BASE_LEVEL, parameters.baseLevel],
    ["glTexParameteri", target, GL.TEXTURE_MAX_LEVEL, parameters.maxLevel],
    ["glTexParameterf", target, GL.TEXTURE_LOD_BIAS, parameters.lodBias],
    ["glTexParameterf", target, GL.TEXTURE_MIN_LOD, parameters.minLod],
    ["glTexParameterf", target, GL.TEXTURE_MAX_LOD, parameters.maxLod],
    ["glTexParameteri", target, GL.GENERATE_MIPMAP, Number(parameters.generatesMipmaps)],
  );
  return { settings, selectors: [] };
}

/** A buffer's contents. */
export function bufferDefinition({ name, bytes, usage }: BufferObject, target: number): GlCall[] {
  return [
    ["glBindBuffer", target, name],
    ["glBufferData", target, bytes.length, bytes.slice(), usage],
    ["glBindBuffer", target, 0],
  ];
}

/** A renderbuffer's storage. What was drawn in it is not kept. */
export function renderbufferDefinition({ name, image }: Renderbuffer): GlCall[] {
  if (!image) return [];
  return [
    ["glBindRenderbuffer", GL.RENDERBUFFER, name],
    ["glRenderbufferStorage", GL.RENDERBUFFER, image.internalFormat, image.width, image.height],
    ["glBindRenderbuffer", GL.RENDERBUFFER, 0],
  ];
}

/** What is attached to a framebuffer object. */
export function framebufferDefinition(
  { name, attached, drawBuffer, readBuffer }: FramebufferObject,
): GlCall[] {
  const attachments = ATTACHMENT_POINTS.flatMap((point): GlCall[] => {
    const attachment = attached[point];
    if (!attachment) return [];
    const place = [GL.FRAMEBUFFER, ATTACHMENTS[point]];
    if ("renderbuffer" in attachment) {
      return [["glFramebufferRenderbuffer", ...place, GL.RENDERBUFFER, attachment.renderbuffer.name]];
    }
    const { texture, level } = attachment;
    const dimensions = texture.target === GL.TEXTURE_1D ? 1 : 2;
    return [[`glFramebufferTexture${dimensions}D`, ...place, texture.target, texture.name, level]];
  });
  const calls: GlCall[] = [["glBindFramebuffer", GL.FRAMEBUFFER, name], ...attachments];
  if (drawBuffer === GL.NONE) calls.push(["glDrawBuffer", GL.NONE]);
  if (readBuffer === GL.NONE) calls.push(["glReadBuffer", GL.NONE]);
  return [...calls, ["glBindFramebuffer", GL.FRAMEBUFFER, 0]];
}
