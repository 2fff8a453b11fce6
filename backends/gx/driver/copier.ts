/** Brings pixels of the EFB to the CPU, through a copy to a texture. */
import { GX } from "../../api/gx_enums.ts";
import type { Box } from "../../gl/state/state.ts";
import * as lib from "../library/mod.ts";
import type { TextureStore } from "./texture/store.ts";
import { rgba8Offset, tiledSize } from "./texture/tiling.ts";

/** Waits for the GPU to finish all that it has been sent, then reads the console's RAM. */
export type RamReader = (address: number, length: number) => Uint8Array;

export class Copier {
  readonly #gx: lib.Gx;
  readonly #textures: TextureStore;
  readonly #readRam: RamReader;

  constructor(gx: lib.Gx, textures: TextureStore, readRam: RamReader) {
    this.#gx = gx;
    this.#textures = textures;
    this.#readRam = readRam;
  }

  /** Four bytes a pixel, bottom row first. The box counts from the bottom left of a frame this high. */
  read(frameHeight: number, box: Box, format: number): Uint8Array {
    const gx = this.#gx;
    // A console copies from even places only, and whole pairs of pixels.
    const top = frameHeight - box.y - box.height;
    const skipX = box.x % 2, skipY = top % 2;
    const width = roundUpToEven(skipX + box.width), height = roundUpToEven(skipY + box.height);
    const length = tiledSize("RGBA8", width, height);
    const address = this.#textures.allocate(length);
    lib.GX_SetTexCopySrc(gx, box.x - skipX, top - skipY, width, height);
    lib.GX_SetTexCopyDst(gx, width, height, format, GX.FALSE);
    lib.GX_CopyTex(gx, address, GX.FALSE);
    gx.heap.free(address);

    const tiles = this.#readRam(address, length), rgba = new Uint8Array(4 * box.width * box.height);
    for (let y = box.height - 1, to = 0; y >= 0; y--) {
      for (let x = 0; x < box.width; x++) {
        const at = rgba8Offset(width, skipX + x, skipY + y);
        rgba[to++] = tiles[at + 1];
        rgba[to++] = tiles[at + 32];
        rgba[to++] = tiles[at + 33];
        rgba[to++] = tiles[at];
      }
    }
    return rgba;
  }
}

function roundUpToEven(value: number): number {
  return value + (value % 2);
}
