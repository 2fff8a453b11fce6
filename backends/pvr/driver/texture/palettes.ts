/** GL_EXT_paletted_texture and GL_EXT_shared_texture_palette, with GLdc's further shared palettes. */
import { GL } from "../../../api/gl_enums.ts";
import { KOS, SHARED_PALETTE_COUNT } from "../../../api/kos_enums.ts";
import type { DriverContext } from "../../../gl/driver.ts";
import { checkEnum, checkRoom, checkValue, lookUpEnum } from "../../../gl/errors.ts";
import { isPowerOfTwo, type Texture } from "../../../gl/state/texture.ts";

/** A colour table. It is replaced and never changed, so a draw can keep the one it had. */
export interface Palette {
  readonly internalFormat: number;
  /** GL_RGB or GL_RGBA. */
  readonly baseFormat: number;
  readonly rgba: Uint8Array;
}

/** Colours as the program gives them. */
export type TableData = [format: number, type: number, bytes: Uint8Array | null];

const BASE_FORMATS: Readonly<Record<number, number>> = {
  [GL.RGB]: GL.RGB,
  [GL.RGB8]: GL.RGB,
  [GL.RGBA]: GL.RGBA,
  [GL.RGBA4]: GL.RGBA,
  [GL.RGBA8]: GL.RGBA,
};

const MOST_ENTRIES = 256;

/** A texture, or the number of a shared palette. */
type Owner = Texture | number;

export class Palettes {
  readonly #tables = new Map<Owner, Palette>();
  /** The shared palette that each texture has chosen, where that is not the first. */
  readonly #banks = new WeakMap<Texture, number>();

  /** The table that a paletted texture is drawn with. */
  of(gl: DriverContext, texture: Texture): Palette | undefined {
    const isShared = gl.state.enabled.has(KOS.SHARED_TEXTURE_PALETTE_EXT);
    return this.#tables.get(isShared ? this.#banks.get(texture) ?? 0 : texture);
  }

  set(owner: Owner, palette: Palette): void {
    this.#tables.set(owner, palette);
  }

  forget(texture: Texture): void {
    this.#tables.delete(texture);
  }

  /** glTexParameter with GL_SHARED_TEXTURE_BANK_KOS. */
  chooseBank(gl: DriverContext, target: number, bank: number): void {
    checkEnum("texture target", target, TEXTURE_TARGETS);
    checkValue(bank >= 0 && bank < SHARED_PALETTE_COUNT, `the bank is not 0 to ${SHARED_PALETTE_COUNT - 1}`);
    this.#banks.set(gl.boundTexture(target), Math.trunc(bank));
  }

  /** glColorTableEXT. */
  define(gl: DriverContext, target: number, internalFormat: number, width: number, data: TableData): void {
    const owner = ownerOf(gl, target);
    const baseFormat = lookUpEnum("internal format", internalFormat, BASE_FORMATS);
    checkValue(
      width > 0 && isPowerOfTwo(width) && width <= MOST_ENTRIES,
      `the width is not a power of two up to ${MOST_ENTRIES}`,
    );
    this.set(owner, filled({ internalFormat, baseFormat, rgba: new Uint8Array(4 * width) }, 0, width, data));
  }

  /** glColorSubTableEXT. */
  update(gl: DriverContext, target: number, start: number, count: number, data: TableData): void {
    const owner = ownerOf(gl, target), old = this.#tables.get(owner);
    const fits = old !== undefined && start >= 0 && count >= 0 && 4 * (start + count) <= old.rgba.length;
    checkValue(fits, "the entries lie outside the colour table");
    this.set(owner, filled({ ...old, rgba: old.rgba.slice() }, start, count, data));
  }

  /** glGetColorTableEXT. */
  read(gl: DriverContext, target: number, [format, type, bytes]: TableData): void {
    const rgba = this.#tables.get(ownerOf(gl, target))?.rgba ?? new Uint8Array(),
      size = entryBytes(format, type);
    const out = checkRoom("the table", bytes, rgba.length / 4 * size);
    for (let n = 0; 4 * n < rgba.length; n++) out.set(rgba.subarray(4 * n, 4 * n + size), n * size);
  }

  /** glGetColorTableParameter. Every channel is kept in 8 bits. */
  parameter(gl: DriverContext, target: number, pname: number): number {
    const palette = this.#tables.get(ownerOf(gl, target)), colorBits = palette ? 8 : 0;
    return lookUpEnum("colour table property", pname, {
      [KOS.COLOR_TABLE_FORMAT_EXT]: palette?.internalFormat ?? GL.RGBA,
      [KOS.COLOR_TABLE_WIDTH_EXT]: (palette?.rgba.length ?? 0) / 4,
      [KOS.COLOR_TABLE_RED_SIZE_EXT]: colorBits,
      [KOS.COLOR_TABLE_GREEN_SIZE_EXT]: colorBits,
      [KOS.COLOR_TABLE_BLUE_SIZE_EXT]: colorBits,
      [KOS.COLOR_TABLE_ALPHA_SIZE_EXT]: palette?.baseFormat === GL.RGBA ? 8 : 0,
      [KOS.COLOR_TABLE_LUMINANCE_SIZE_EXT]: 0,
      [KOS.COLOR_TABLE_INTENSITY_SIZE_EXT]: 0,
    });
  }
}

const TEXTURE_TARGETS = [GL.TEXTURE_1D, GL.TEXTURE_2D];

function ownerOf(gl: DriverContext, target: number): Owner {
  const bank = target === KOS.SHARED_TEXTURE_PALETTE_EXT ? 0 : target - KOS.SHARED_TEXTURE_PALETTE_0_KOS;
  if (bank >= 0 && bank < SHARED_PALETTE_COUNT) return bank;
  return gl.boundTexture(checkEnum("target", target, TEXTURE_TARGETS));
}

function entryBytes(format: number, type: number): number {
  checkEnum("format", format, [GL.RGB, GL.RGBA]);
  checkEnum("type", type, [GL.UNSIGNED_BYTE]);
  return format === GL.RGB ? 3 : 4;
}

function filled(palette: Palette, start: number, count: number, [format, type, bytes]: TableData): Palette {
  const size = entryBytes(format, type);
  const source = checkRoom("the table", bytes, count * size);
  for (let n = 0; n < count; n++) {
    const [r, g, b, a = 255] = source.subarray(n * size, (n + 1) * size);
    palette.rgba.set([r, g, b, palette.baseFormat === GL.RGB ? 255 : a], 4 * (start + n));
  }
  return palette;
}
