/**
 * Gets the EFB out of Dolphin without loss. Its frame dumps go through YUV, but its texture dumps are
 * exact, so each frame ends by copying the EFB to a texture and drawing nothing with it.
 */
import { GX } from "../../api/gx_enums.ts";
import type { Picture } from "../../backend.ts";
import * as library from "../../gx/library/mod.ts";
import { PIXEL_CONTROL } from "../../gx/registers/bp.ts";
import { copyTile, imageBytes } from "../../gx/registers/tiles.ts";
import type { Epilogue } from "../../gx/fifo_log/frame.ts";

/** Dumps are named by a hash, so a row of tiles under the picture holds this mark and the frame's number. */
const MARK = [0x7e, 0x1b, 0xc5, 0x92, 0x40, 0xad];
const TILE = copyTile(GX.TF_RGBA8)!;

/** A dumped texture. */
export interface Dump {
  width: number;
  height: number;
  /** Four bytes a texel. */
  data: ArrayLike<number>;
}

function wholeTiles(texels: number): number {
  return Math.ceil(texels / TILE.width) * TILE.width;
}

/** The commands that capture frame `index`. */
export function capture(index: number): Epilogue {
  return (frame, address, registers) => {
    const gx = library.GX_Init(frame.size), [width, height] = frame.size.map(wholeTiles);
    library.GX_SetPixelFmt(gx, PIXEL_CONTROL.get(registers, "format"), GX.ZC_LINEAR);
    library.GX_SetTexCopySrc(gx, 0, 0, width, height);
    library.GX_SetTexCopyDst(gx, width, height, GX.TF_RGBA8, GX.FALSE);
    library.GX_CopyTex(gx, address, GX.FALSE);
    const texture = new library.GxTexObj();
    library.GX_InitTexObj(
      texture,
      address,
      width,
      height + TILE.height,
      GX.TF_RGBA8,
      GX.CLAMP,
      GX.CLAMP,
      GX.FALSE,
    );
    library.GX_LoadTexObj(gx, texture, GX.TEXMAP0);
    drawNothing(gx);
    // The first half of a tile is pairs of alpha and red.
    const tag = new Uint8Array(TILE.bytes);
    tag.set([...MARK, index >> 8, index].flatMap((byte) => [255, byte]));
    frame.store(address + imageBytes(TILE, width, height), tag);
    frame.fifo.append(gx.fifo.bytes());
  };
}

function drawNothing(gx: library.Gx): void {
  library.GX_LoadProjectionMtx(gx, [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1], GX.ORTHOGRAPHIC);
  library.GX_SetCullMode(gx, GX.CULL_NONE);
  library.GX_SetVtxDesc(gx, GX.VA_POS, GX.DIRECT);
  library.GX_SetVtxAttrFmt(gx, GX.VTXFMT0, GX.VA_POS, GX.POS_XY, GX.U8, 0);
  library.GX_Begin(gx, GX.TRIANGLES, GX.VTXFMT0, 3);
  gx.pipe.append(new Uint8Array(6).fill(100));
}

/** The frame that a dump captures, or nothing for one of the stream's own textures. */
export function frameOf({ width, height, data }: Dump): number | undefined {
  const tag = Array.from(
    { length: 8 },
    (_, n) => data[4 * ((height - TILE.height + (n >> 2)) * width + n % 4)],
  );
  return MARK.every((byte, n) => tag[n] === byte) ? (tag[6] << 8) | tag[7] : undefined;
}

export function pictureOf(dump: Dump, [width, height]: readonly [number, number]): Picture {
  const pixels = new Uint8Array(3 * width * height).map((_, at) => {
    const pixel = Math.floor(at / 3);
    return dump.data[4 * (Math.floor(pixel / width) * dump.width + pixel % width) + at % 3];
  });
  return { width, height, pixels };
}
