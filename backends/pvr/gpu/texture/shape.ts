import { SMALLEST_TEXTURE, TexelFormat } from "../../format/parameters.ts";
import { Register, TEXT_CONTROL } from "../../format/registers.ts";
import { texelsBeforeLevel } from "../../format/texture_layout.ts";
import type { Memory } from "../memory.ts";
import type { Header } from "../ta/header.ts";

/** A VQ texture starts with 256 codes of 8 bytes. */
export const CODE_BYTES = 8;
export const CODEBOOK_BYTES = 256 * CODE_BYTES;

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

/** Resolves a header's texture. Palette formats are always twiddled, and only twiddled ones have mipmaps. */
export function textureShape({ tsp, texture }: Header, memory: Memory): TextureShape {
  const { format, paletteBank } = texture;
  const bitsPerTexel = format === TexelFormat.PALETTE_4 ? 4 : format === TexelFormat.PALETTE_8 ? 8 : 16;
  const twiddled = bitsPerTexel < 16 || !texture.linear;
  const mipmapped = twiddled && texture.mipmapped === 1;
  const width = SMALLEST_TEXTURE << tsp.width;
  const height = mipmapped ? width : SMALLEST_TEXTURE << tsp.height;
  const strided = !twiddled && texture.strided;
  const pitch = strided ? 32 * memory.field(Register.TEXT_CONTROL, TEXT_CONTROL.stride) : width;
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
    vq: texture.vq === 1,
    bitsPerTexel,
    paletteStart: 16 * (bitsPerTexel === 8 ? paletteBank & ~15 : paletteBank),
    address: 8 * texture.address,
    bytes: texture.vq ? CODEBOOK_BYTES + Math.ceil(plainBytes / CODE_BYTES) : plainBytes,
  };
}
