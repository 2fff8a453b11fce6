/** Keeps textures in the console's RAM. A texture is converted when a draw first needs it. */
import { GL } from "../../../api/gl_enums.ts";
import { GX } from "../../../api/gx_enums.ts";
import {
  consistentLevels,
  isPowerOfTwo,
  type Texture,
  type TextureImage,
} from "../../../gl/state/texture.ts";
import { InputError } from "../../../common/input_error.ts";
import * as lib from "../../library/mod.ts";
import { chooseFormat } from "./format_choice.ts";
import { type StorageFormat, tile } from "./tiling.ts";

interface Stored {
  address: number;
  /** Bytes reserved: those of level 0 alone, or of a whole chain. */
  capacity: number;
  format: StorageFormat;
  /** The images that lie there, from the base level on. One that has changed since is missing. */
  images: (TextureImage | undefined)[];
}

const FILTERS: Readonly<Record<number, number>> = {
  [GL.NEAREST]: GX.NEAR,
  [GL.LINEAR]: GX.LINEAR,
  [GL.NEAREST_MIPMAP_NEAREST]: GX.NEAR_MIP_NEAR,
  [GL.LINEAR_MIPMAP_NEAREST]: GX.LIN_MIP_NEAR,
  [GL.NEAREST_MIPMAP_LINEAR]: GX.NEAR_MIP_LIN,
  [GL.LINEAR_MIPMAP_LINEAR]: GX.LIN_MIP_LIN,
};

/** GX has no border, so the other modes clamp to the edge. */
const WRAPS: Readonly<Record<number, number>> = { [GL.REPEAT]: GX.REPEAT, [GL.MIRRORED_REPEAT]: GX.MIRROR };

/** GX wraps by masking bits, so a side that is no power of two can only be clamped. */
function wrapOf(mode: number, side: number): number {
  return isPowerOfTwo(side) ? WRAPS[mode] ?? GX.CLAMP : GX.CLAMP;
}

export class TextureStore {
  readonly #stored = new Map<Texture, Stored>();
  readonly #gx: lib.Gx;

  constructor(gx: lib.Gx) {
    this.#gx = gx;
  }

  forgetLevel(texture: Texture, level: number): void {
    const images = this.#stored.get(texture)?.images ?? [];
    const place = images.indexOf(texture.levels[level]);
    if (place >= 0) images[place] = undefined;
  }

  release(texture: Texture): void {
    const stored = this.#stored.get(texture);
    if (stored) this.#gx.heap.free(stored.address);
    this.#stored.delete(texture);
  }

  /** When RAM is full, every texture gives up its place, and is converted again if it is drawn again. */
  allocate(bytes: number): number {
    let address = this.#gx.heap.allocate(bytes);
    if (address === undefined) {
      for (const texture of this.#stored.keys()) this.release(texture);
      address = this.#gx.heap.allocate(bytes);
    }
    if (address === undefined) {
      throw new InputError(`the console's RAM has no room for ${bytes} bytes of texels`);
    }
    return address;
  }

  /** Whether all of these have a place in RAM. */
  holds(textures: readonly Texture[]): boolean {
    return textures.every((texture) => this.#stored.has(texture));
  }

  /** Brings the textures' RAM up to date, and points the texture maps at them in order. */
  load(textures: readonly Texture[]): void {
    textures.forEach((texture, map) => this.#load(texture, map));
    // Making room for one may have taken the place of those before it.
    if (!this.holds(textures)) this.load(textures);
  }

  #load(texture: Texture, map: number): void {
    const images = consistentLevels(texture);
    const { address, format } = this.#update(texture, images);
    const { wrapS, wrapT, minFilter, magFilter } = texture.parameters;
    const s = wrapOf(wrapS, images[0].width), t = wrapOf(wrapT, images[0].height);
    const object = new lib.GxTexObj();
    lib.GX_InitTexObj(object, address, images[0].width, images[0].height, GX[`TF_${format}`], s, t, GX.FALSE);
    const lastLevel = images.length - 1;
    lib.GX_InitTexObjLOD(
      object,
      FILTERS[minFilter],
      FILTERS[magFilter],
      0,
      lastLevel,
      0,
      GX.FALSE,
      GX.TRUE,
      GX.ANISO_1,
    );
    lib.GX_LoadTexObj(this.#gx, object, GX.TEXMAP0 + map);
  }

  #update(texture: Texture, images: TextureImage[]): Stored {
    const known = this.#stored.get(texture);
    if (known && images.every((image, level) => known.images[level] === image)) return known;
    const format = chooseFormat(images);
    const { width, height } = images[0];
    const bytesBefore = (level: number): number =>
      lib.GX_GetTexBufferSize(width, height, GX[`TF_${format}`], GX.TRUE, level);
    const capacity = bytesBefore(images.length === 1 ? 1 : Infinity);
    const stored = known?.capacity === capacity && known.format === format
      ? known
      : this.#reserve(texture, capacity, format);

    // A new base level may have another size, which moves all the others.
    if (stored.images[0] !== images[0]) stored.images = [];

    // Earlier draws may still be reading this memory, and the GPU may have cached it.
    lib.GX_DrawDone(this.#gx);
    images.forEach((image, level) => {
      if (stored.images[level] === image) return;
      stored.images[level] = image;
      this.#gx.store(stored.address + bytesBefore(level), tile(format, image));
    });
    lib.GX_InvalidateTexAll(this.#gx);
    return stored;
  }

  #reserve(texture: Texture, capacity: number, format: StorageFormat): Stored {
    this.release(texture);
    const stored = { address: this.allocate(capacity), capacity, format, images: [] };
    this.#stored.set(texture, stored);
    return stored;
  }
}
