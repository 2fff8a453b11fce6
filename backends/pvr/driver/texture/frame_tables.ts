/** What all the textures of a frame have to share: palette RAM, and the one stride register. */
import { pack } from "../../../common/bit_fields.ts";
import {
  PAL_RAM_CTRL,
  PALETTE_ENTRIES,
  PaletteFormat,
  Register,
  TEXT_CONTROL,
} from "../../format/registers.ts";
import { STRIDE_UNIT } from "./formats.ts";
import type { Palette } from "./palettes.ts";

/** The PVR reads these only when the frame is drawn, so nothing in them is ever overwritten. */
export class FrameTables {
  readonly registers: [number, number][] = [];
  readonly #paletteStarts = new Map<Palette, number>();
  #nextEntry = 0;
  #stride?: number;

  /** Whether rows of this width can be read. The first width that asks gets the register. */
  claimStride(width: number): boolean {
    if (this.#stride === undefined) {
      this.registers.push([Register.TEXT_CONTROL, pack(TEXT_CONTROL, { stride: width / STRIDE_UNIT })]);
    }
    return (this.#stride ??= width) === width;
  }

  /** The entry that a palette starts at, a multiple of `bankSize`. Nothing when palette RAM is full. */
  paletteStart(palette: Palette, bankSize: number): number | undefined {
    const known = this.#paletteStarts.get(palette), { rgba } = palette;
    if (known !== undefined && known % bankSize === 0) return known;
    const start = Math.ceil(this.#nextEntry / bankSize) * bankSize, end = start + rgba.length / 4;
    if (end > PALETTE_ENTRIES) return undefined;
    if (start === 0) {
      this.registers.push([Register.PAL_RAM_CTRL, pack(PAL_RAM_CTRL, { format: PaletteFormat.ARGB8888 })]);
    }
    for (let at = 0; at < rgba.length; at += 4) {
      const color = (rgba[at + 3] << 24) | (rgba[at] << 16) | (rgba[at + 1] << 8) | rgba[at + 2];
      this.registers.push([Register.PALETTE_RAM + 4 * start + at, color >>> 0]);
    }
    this.#paletteStarts.set(palette, start);
    this.#nextEntry = end;
    return start;
  }
}
