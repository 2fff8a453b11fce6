/** GL_EXT_paletted_texture and GL_EXT_shared_texture_palette, for the formats that GLdc takes. */
import { GL } from "../../../api/gl_enums.ts";
import { KOS } from "../../../api/kos_enums.ts";
import type { DriverContext } from "../../../gl/driver.ts";
import { checkEnum, checkRoom, checkValue, lookUpEnum } from "../../../gl/errors.ts";
import type { Texture } from "../../../gl/state/texture.ts";

/** A colour table. It is replaced and never changed, so a draw can keep the one it had. */
export interface Palette {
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

export class Palettes {
  readonly #tables = new Map<Texture | "shared", Palette>();

  /** The table that a paletted texture is drawn with. */
  of(gl: DriverContext, texture: Texture): Palette | undefined {
    return this.#tables.get(gl.state.enabled.has(KOS.SHARED_TEXTURE_PALETTE_EXT) ? "shared" : texture);
  }

  /** glColorTableEXT. */
  define(gl: DriverContext, target: number, internalFormat: number, width: number, data: TableData): void {
    const owner = ownerOf(gl, target),
      baseFormat = lookUpEnum("internal format", internalFormat, BASE_FORMATS);
    const isPowerOfTwo = width > 0 && (width & width - 1) === 0;
    checkValue(
      isPowerOfTwo && width <= MOST_ENTRIES,
      `the width is not a power of two up to ${MOST_ENTRIES}`,
    );
    this.#tables.set(owner, filled({ baseFormat, rgba: new Uint8Array(4 * width) }, 0, width, data));
  }

  /** glColorSubTableEXT. */
  update(gl: DriverContext, target: number, start: number, count: number, data: TableData): void {
    const owner = ownerOf(gl, target), old = this.#tables.get(owner);
    const fits = old !== undefined && start >= 0 && count >= 0 && 4 * (start + count) <= old.rgba.length;
    checkValue(fits, "the entries lie outside the colour table");
    this.#tables.set(owner, filled({ ...old, rgba: old.rgba.slice() }, start, count, data));
  }
}

function ownerOf(gl: DriverContext, target: number): Texture | "shared" {
  checkEnum("target", target, [GL.TEXTURE_1D, GL.TEXTURE_2D, KOS.SHARED_TEXTURE_PALETTE_EXT]);
  return target === KOS.SHARED_TEXTURE_PALETTE_EXT ? "shared" : gl.boundTexture(target);
}

function filled(palette: Palette, start: number, count: number, [format, type, bytes]: TableData): Palette {
  const size = checkEnum("format", format, [GL.RGB, GL.RGBA]) === GL.RGB ? 3 : 4;
  checkEnum("type", type, [GL.UNSIGNED_BYTE]);
  const source = checkRoom("the table", bytes, count * size);
  for (let n = 0; n < count; n++) {
    const [r, g, b, a = 255] = source.subarray(n * size, (n + 1) * size);
    palette.rgba.set([r, g, b, palette.baseFormat === GL.RGB ? 255 : a], 4 * (start + n));
  }
  return palette;
}
