/** Keeps textures in the console's RAM. A texture is converted when a draw first needs it. */
import { GL } from "../../../api/gl_enums.ts";
import { GX } from "../../../api/gx_enums.ts";
import { consistentLevels, type Texture, type TextureImage } from "../../../gl/state/texture.ts";
import { InputError } from "../../../common/input_error.ts";
import * as lib from "../../library/mod.ts";
import { chooseFormat } from "./format_choice.ts";
import { type StorageFormat, tile } from "./tiling.ts";

interface Stored {
  address: number;
  /** Bytes reserved: those of level 0 alone, or of a whole chain. */
  capacity: number;
  format: StorageFormat;
  /** Each level's tiles as they lie in RAM. A level that has changed since is missing. */
  levels: (Uint8Array | undefined)[];
}

const FILTERS: Readonly<Record<number, number>> = {
  [GL.NEAREST]: GX.NEAR,
  [GL.LINEAR]: GX.LINEAR,
  [GL.NEAREST_MIPMAP_NEAREST]: GX.NEAR_MIP_NEAR,
  [GL.LINEAR_MIPMAP_NEAREST]: GX.LIN_MIP_NEAR,
  [GL.NEAREST_MIPMAP_LINEAR]: GX.NEAR_MIP_LIN,
  [GL.LINEAR_MIPMAP_LINEAR]: GX.LIN_MIP_LIN,
};

/** The texture, if it is two-dimensional and has an image without a border. The front end reports the others. */
export function drawableTexture(texture: Texture | null): Texture | null {
  const base = texture?.levels[0];
  return texture?.target === GL.TEXTURE_2D && base?.border === 0 && base.rgba.length > 0 ? texture : null;
}

export class TextureStore {
  readonly #stored = new Map<Texture, Stored>();
  readonly #gx: lib.Gx;

  constructor(gx: lib.Gx) {
    this.#gx = gx;
  }

  forgetLevel(texture: Texture, level: number): void {
    const stored = this.#stored.get(texture);
    // A new level 0 may have another size, which moves all the others.
    if (level === 0) stored?.levels.fill(undefined);
    else if (stored) stored.levels[level] = undefined;
  }

  release(texture: Texture): void {
    const stored = this.#stored.get(texture);
    if (stored) this.#gx.heap.free(stored.address);
    this.#stored.delete(texture);
  }

  /** Brings a texture's RAM up to date, and points texture map 0 at it. */
  load(texture: Texture): void {
    const images = consistentLevels(texture);
    const { address, format } = this.#update(texture, images);
    const { wrapS, wrapT, minFilter, magFilter } = texture.parameters;
    const [s, t] = [wrapS, wrapT].map((wrap) => wrap === GL.REPEAT ? GX.REPEAT : GX.CLAMP);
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
    lib.GX_LoadTexObj(this.#gx, object, GX.TEXMAP0);
  }

  #update(texture: Texture, images: TextureImage[]): Stored {
    const known = this.#stored.get(texture);
    if (known && images.every((_, level) => known.levels[level])) return known;
    const format = chooseFormat(images);
    const { width, height } = images[0];
    const bytesBefore = (level: number): number =>
      lib.GX_GetTexBufferSize(width, height, GX[`TF_${format}`], GX.TRUE, level);
    const capacity = bytesBefore(images.length === 1 ? 1 : Infinity);
    const stored = known?.capacity === capacity && known.format === format
      ? known
      : this.#reserve(texture, capacity, format);

    // Earlier draws may still be reading this memory, and the GPU may have cached it.
    lib.GX_DrawDone(this.#gx);
    images.forEach((image, level) => {
      if (stored.levels[level]) return;
      stored.levels[level] = tile(format, image);
      this.#gx.store(stored.address + bytesBefore(level), stored.levels[level]);
    });
    lib.GX_InvalidateTexAll(this.#gx);
    return stored;
  }

  /** When RAM is full, every texture gives up its place, and is converted again if it is drawn again. */
  #reserve(texture: Texture, capacity: number, format: StorageFormat): Stored {
    this.release(texture);
    let address = this.#gx.heap.allocate(capacity);
    if (address === undefined) {
      for (const other of this.#stored.keys()) this.release(other);
      address = this.#gx.heap.allocate(capacity);
    }
    if (address === undefined) {
      throw new InputError(`the console's RAM has no room for texture ${texture.name}`);
    }
    const stored = { address, capacity, format, levels: [] };
    this.#stored.set(texture, stored);
    return stored;
  }
}
