/**
 * The textures in VRAM, over all frames. A texture takes its room when it is defined, and its bytes are made when
 * a draw first needs them. The PVR reads them only when the frame is drawn, so a texture that changes after a draw
 * gets new memory, and the old is given back when the frame ends.
 */
import { pack } from "../../../common/bit_fields.ts";
import {
  consistentLevels,
  innerSize,
  isPowerOfTwo,
  type Texture,
  type TextureImage,
} from "../../../gl/state/texture.ts";
import type { MemoryBlock } from "../../../stream.ts";
import { TexelFormat, TEXTURE } from "../../format/parameters.ts";
import { directEncoding, encode, indexEncoding, type Layout, paddedSize, storedBytes } from "./encoder.ts";
import { canStride, type StoredFormat, storedFormatOf, texelsFor } from "./formats.ts";
import { FrameTables } from "./frame_tables.ts";
import { type Block, Heap } from "./heap.ts";
import type { Palette } from "./palettes.ts";
import { vqBytes, type VqImage } from "./vq.ts";

/** What a draw needs of a texture. */
export interface TextureUse {
  texture: Texture;
  levels: readonly TextureImage[];
  palette?: Palette;
}

/** Where a draw finds it. */
export interface Placement {
  /** The header's fourth word, but for the address. */
  controlWord: number;
  block: Block;
}

/** A texture's room in VRAM. */
interface Copy {
  block: Block;
  /** Absent until a draw has used it. */
  contents?: { bytes: Uint8Array; recipe: Recipe };
}

/** One way to store a texture. Two with the same `key` and `lookedUpIn` make the same bytes. */
interface Recipe {
  key: string;
  lookedUpIn?: Palette;
  controlWord: number;
  size: number;
  make(): Uint8Array;
}

function hasOddSize(texture: Texture, image: TextureImage): boolean {
  return !innerSize(texture, image).every(isPowerOfTwo);
}

export class TextureMemory {
  readonly heap = new Heap();
  #tables = new FrameTables();
  readonly #copies = new Map<Texture, Copy>();
  readonly #inFrame = new Set<Copy>();
  /** Copies that this frame has drawn, and that no texture has any more. */
  #retired: Copy[] = [];
  readonly #formats = new WeakMap<Texture, StoredFormat>();
  readonly #compressed = new WeakMap<Texture, VqImage>();

  /** Only what this frame reads. */
  get blocks(): MemoryBlock[] {
    return [...this.#inFrame].map(({ block, contents }) => ({
      address: block.address,
      bytes: contents!.bytes,
    }));
  }

  get registers(): [number, number][] {
    return this.#tables.registers;
  }

  startFrame(): void {
    for (const { block } of this.#retired) this.heap.free(block);
    this.#retired = [];
    this.#inFrame.clear();
    this.#tables = new FrameTables();
  }

  /** Nothing for a texture without an image. */
  formatOf(texture: Texture): StoredFormat | undefined {
    return this.#formats.get(texture);
  }

  /** Level 0 is new. `twiddles` is the state of GL_TEXTURE_TWIDDLE_KOS, which only counts at this moment. */
  defined(texture: Texture, twiddles: boolean): void {
    const image = texture.levels[0]!;
    this.#formats.set(texture, storedFormatOf(image, twiddles && !hasOddSize(texture, image)));
  }

  /** The texture's images have changed. `compressed` is given where they all came from one VQ upload. */
  changed(texture: Texture, compressed?: VqImage): void {
    this.release(texture);
    if (compressed) this.#compressed.set(texture, compressed);
    else this.#compressed.delete(texture);
    const levels = consistentLevels(texture);
    if (levels.length === 0) return;
    const layout = this.#layoutOf(texture, levels, hasOddSize(texture, levels[0]));
    // A texture that finds no room waits for its first draw, which can push others out.
    const block = this.heap.allocate(compressed?.bytes.length ?? storedBytes(layout));
    if (block) this.#copies.set(texture, { block });
  }

  /** Takes a texture out of VRAM, as soon as no draw needs it there. */
  release(texture: Texture): void {
    const copy = this.#copies.get(texture);
    if (!copy) return;
    this.#copies.delete(texture);
    if (this.#inFrame.has(copy)) this.#retired.push(copy);
    else this.heap.free(copy.block);
  }

  /**
   * Stores a texture if need be. Gives nothing when the frame's other textures fill VRAM.
   * A draw `staysInside` if it samples nothing beyond the image's own texels.
   */
  place(use: TextureUse, staysInside: boolean): Placement | undefined {
    const recipe = this.#recipeFor(use, staysInside);
    let copy = this.#copies.get(use.texture);
    const stored = copy?.contents?.recipe;
    const serves = stored
      ? stored.key === recipe.key && stored.lookedUpIn === recipe.lookedUpIn
      : copy !== undefined && copy.block.size >= recipe.size;
    if (!serves) copy = this.#newCopy(use.texture, recipe.size);
    if (!copy) return undefined;
    copy.contents ??= { bytes: recipe.make(), recipe };
    this.#inFrame.add(copy);
    return { controlWord: recipe.controlWord, block: copy.block };
  }

  /** The front end keeps every image, so a texture that this frame has not drawn can make way. */
  #newCopy(texture: Texture, size: number): Copy | undefined {
    this.release(texture);
    let block = this.heap.allocate(size);
    for (const [other, copy] of this.#copies) {
      if (block) break;
      if (this.#inFrame.has(copy)) continue;
      this.release(other);
      block = this.heap.allocate(size);
    }
    if (block) this.#copies.set(texture, { block });
    return this.#copies.get(texture);
  }

  #layoutOf(texture: Texture, levels: readonly TextureImage[], strided: boolean, palette?: Palette): Layout {
    const { texels, twiddled } = this.#formats.get(texture) ?? storedFormatOf(levels[0], true);
    const [width, height] = strided ? innerSize(texture, levels[0]) : paddedSize(texture, levels);
    const encoding = texels < TexelFormat.PALETTE_4
      ? directEncoding(texels)
      : indexEncoding(texels, (palette?.rgba.length ?? Infinity) / 4);
    // The PVR has mipmaps only in twiddled order.
    return { levels, width, height, twiddled: !strided && (twiddled || levels.length > 1), encoding };
  }

  #recipeFor({ texture, levels, palette }: TextureUse, staysInside: boolean): Recipe {
    const mipmapped = levels.length > 1, compressed = this.#compressed.get(texture);
    if (compressed) {
      const controlWord = pack(TEXTURE, { mipmapped, vq: true, format: compressed.format });
      return {
        key: `vq ${mipmapped}`,
        controlWord,
        size: compressed.bytes.length,
        make: () => vqBytes(compressed, mipmapped),
      };
    }
    const [imageWidth, imageHeight] = innerSize(texture, levels[0]);
    const strided = hasOddSize(texture, levels[0]) && staysInside && !mipmapped && !palette &&
      canStride(imageWidth) &&
      this.#tables.claimStride(imageWidth);
    const layout = this.#layoutOf(texture, levels, strided, palette), indices = layout.encoding;
    const start = palette && this.#tables.paletteStart(palette, 1 << indices.bits);
    // When palette RAM is full, the colours are looked up here and stored directly.
    const lookedUpIn = start === undefined ? palette : undefined;
    if (lookedUpIn) {
      const direct = directEncoding(texelsFor(lookedUpIn.baseFormat));
      layout.encoding = {
        ...direct,
        texel: (rgba, at) => direct.texel(lookedUpIn.rgba, 4 * indices.texel(rgba, at)),
      };
    }
    const { wrapS, wrapT } = texture.parameters, { format } = layout.encoding;
    const isPadded = layout.width !== imageWidth || layout.height !== imageHeight;
    return {
      key: `${levels.length} ${strided} ${palette?.rgba.length} ${isPadded && [wrapS, wrapT]}`,
      lookedUpIn,
      controlWord: pack(
        TEXTURE,
        start === undefined
          ? { mipmapped, format, linear: !layout.twiddled, strided }
          : { mipmapped, format, paletteBank: start / 16 },
      ),
      size: storedBytes(layout),
      make: () => encode(texture, layout),
    };
  }
}
