import { SMALLEST_TEXTURE, TexelFormat } from "../../format/parameters.ts";
import { Register, TEXT_CONTROL } from "../../format/registers.ts";
import { CODE_BYTES, CODEBOOK_BYTES, texelsBeforeLevel } from "../../format/texture_layout.ts";
import type { Memory } from "../memory.ts";
import type { Header } from "../ta/header.ts";

/** What a header says about its texture, with the bits that do not apply to its format resolved. */
export interface TextureShape {
  format: number;
  width: number;
  height: number;
  /** Texels from one row to the next, where the texture is not twiddled. */
  pitch: number;
  twiddled: boolean;
  mipmapped: boolean;
  vq: boolean;
  bitsPerTexel: number;
  /** The palette entry that index 0 selects. */
  paletteStart: number;
  address: number;
  /** How much VRAM it takes. */
  bytes: number;
}

function isPaletted(format: number): boolean {
  return format === TexelFormat.PALETTE_4 || format === TexelFormat.PALETTE_8;
}

/** Palette formats are always twiddled. They have their bank where the others say how they are laid out. */
export function isTwiddled({ texture }: Header): boolean {
  return isPaletted(texture.format) || !texture.linear;
}

/** Whether the texture's rows are as long as the stride register says. */
export function isStrided(header: Header): boolean {
  return header.texture.strided === 1 && !isTwiddled(header);
}

/** Resolves a header's texture. Only a twiddled one has mipmaps or is compressed. */
export function textureShape(header: Header, memory: Memory): TextureShape {
  const { tsp, texture } = header;
  const { format, paletteBank } = texture;
  const bitsPerTexel = format === TexelFormat.PALETTE_4 ? 4 : format === TexelFormat.PALETTE_8 ? 8 : 16;
  const twiddled = isTwiddled(header), vq = twiddled && texture.vq === 1;
  const mipmapped = twiddled && texture.mipmapped === 1;
  const width = SMALLEST_TEXTURE << tsp.width;
  const height = mipmapped ? width : SMALLEST_TEXTURE << tsp.height;
  const pitch = isStrided(header) ? 32 * memory.field(Register.TEXT_CONTROL, TEXT_CONTROL.stride) : width;
  const plainBytes = Math.ceil(
    (pitch * height + (mipmapped ? texelsBeforeLevel(width) : 0)) * bitsPerTexel / 8,
  );
  return {
    format,
    width,
    height,
    pitch,
    twiddled,
    mipmapped,
    vq,
    bitsPerTexel,
    paletteStart: 16 * (bitsPerTexel === 8 ? paletteBank & ~15 : paletteBank),
    address: 8 * texture.address,
    bytes: vq ? CODEBOOK_BYTES + Math.ceil(plainBytes / CODE_BYTES) : plainBytes,
  };
}
