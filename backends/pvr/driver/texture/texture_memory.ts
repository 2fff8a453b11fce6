/**
 * A frame's VRAM and palette RAM. The PVR reads them only when the frame is drawn, so nothing in them is
 * ever overwritten: a texture that changes after a draw gets new memory, and that draw keeps the old.
 */
import { GL } from "../../../api/gl_enums.ts";
import type { Texture, TextureImage } from "../../../gl/state/texture.ts";
import type { MemoryBlock } from "../../../stream.ts";
import { pack } from "../../../common/bit_fields.ts";
import { TEXTURE } from "../../format/parameters.ts";
import {
  PAL_RAM_CTRL,
  PALETTE_ENTRIES,
  PaletteFormat,
  Register,
  VRAM_BYTES,
} from "../../format/registers.ts";
import { directEncoding, encode, type Encoding, indexEncoding, storedTexels } from "./encoder.ts";
import type { Palette } from "./palettes.ts";

/** Textures start past the background plane, each on a multiple of this. */
const ALIGNMENT = 64;

/** A texture in VRAM, and what else its bytes depend on. */
interface Copy {
  controlWord: number;
  settings: string;
  palette: Palette | undefined;
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

export class TextureMemory {
  readonly blocks: MemoryBlock[] = [];
  readonly registers: [number, number][] = [];
  readonly #copies = new Map<Texture, Copy>();
  readonly #paletteStarts = new Map<Palette, number>();
  #nextAddress = ALIGNMENT;
  #nextEntry = 0;

  /** The texture's images have changed. */
  forget(texture: Texture): void {
    this.#copies.delete(texture);
  }

  /** The texture control word for these levels, which are stored if need be. Nothing when VRAM is full. */
  place(texture: Texture, levels: readonly TextureImage[], palette?: Palette): number | undefined {
    const { wrapS, wrapT } = texture.parameters;
    const settings = `${levels.length} ${wrapS} ${wrapT}`, copy = this.#copies.get(texture);
    if (copy?.settings === settings && copy.palette === palette) return copy.controlWord;

    const { encoding, paletteBank } = this.#encodingOf(levels[0], palette);
    const address = this.#nextAddress, end = address + storedTexels(texture, levels) * encoding.bits / 8;
    if (end > VRAM_BYTES) return undefined;
    this.blocks.push({ address, bytes: encode(texture, levels, encoding) });
    this.#nextAddress = roundUp(end, ALIGNMENT);
    const mipmapped = levels.length > 1;
    const controlWord = pack(TEXTURE, {
      mipmapped,
      format: encoding.format,
      paletteBank,
      address: address / 8,
    });
    this.#copies.set(texture, { controlWord, settings, palette });
    return controlWord;
  }

  /** When palette RAM is full, the colours are looked up here and stored directly. */
  #encodingOf(image: TextureImage, palette?: Palette): { encoding: Encoding; paletteBank?: number } {
    if (!palette) return { encoding: directEncoding(image.baseFormat) };
    const bits = image.internalFormat === GL.COLOR_INDEX4_EXT ? 4 : 8;
    const indices = indexEncoding(bits, palette.rgba.length / 4),
      start = this.#paletteStart(palette, 1 << bits);
    if (start !== undefined) return { encoding: indices, paletteBank: start / 16 };
    const direct = directEncoding(palette.baseFormat);
    return {
      encoding: { ...direct, texel: (rgba, at) => direct.texel(palette.rgba, 4 * indices.texel(rgba, at)) },
    };
  }

  #paletteStart(palette: Palette, bankSize: number): number | undefined {
    const known = this.#paletteStarts.get(palette), { rgba } = palette;
    if (known !== undefined && known % bankSize === 0) return known;
    const start = roundUp(this.#nextEntry, bankSize), end = start + rgba.length / 4;
    if (end > PALETTE_ENTRIES) return undefined;
    if (start === 0) {
      this.registers.push([Register.PAL_RAM_CTRL, pack(PAL_RAM_CTRL, { format: PaletteFormat.ARGB8888 })]);
    }
    for (let at = 0; at < rgba.length; at += 4) {
      const color = rgba[at + 3] << 24 | rgba[at] << 16 | rgba[at + 1] << 8 | rgba[at + 2];
      this.registers.push([Register.PALETTE_RAM + 4 * start + at, color >>> 0]);
    }
    this.#paletteStarts.set(palette, start);
    this.#nextEntry = end;
    return start;
  }
}
