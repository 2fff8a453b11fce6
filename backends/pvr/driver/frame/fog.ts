/** OpenGL's fog on the PVR, which has one table and one vertex-fog colour for the whole frame. */
import { GL } from "../../../api/gl_enums.ts";
import type { DriverContext } from "../../../gl/driver.ts";
import { clamp, toByte } from "../../../gl/numbers.ts";
import type { GLState } from "../../../gl/state/state.ts";
import { pack } from "../../../common/bit_fields.ts";
import { Fog } from "../../format/parameters.ts";
import { FOG_DENSITY, FOG_ENTRIES, FOG_ENTRY, Register } from "../../format/registers.ts";
import { packColor } from "../color.ts";

type FogState = GLState["fog"];

/** Exponential fog is total, to eight bits, at this exponent. */
const OPAQUE_EXPONENT = Math.log(512);

/** How much of a fragment is fog, from 0 to 255. */
export function fogAmount({ mode, density, start, end }: FogState, distance: number): number {
  if (mode === GL.LINEAR) return toByte((distance - start) / (end - start));
  return toByte(1 - Math.exp(-((density * distance) ** (mode === GL.EXP2 ? 2 : 1))));
}

/** The distance past which the amount no longer changes. */
function reach({ mode, density, start, end }: FogState): number {
  if (mode === GL.LINEAR) return Math.max(start, end);
  return (mode === GL.EXP2 ? Math.sqrt(OPAQUE_EXPONENT) : OPAQUE_EXPONENT) / density;
}

/** The table spans a ratio of 256 in distance, and the density register is the distance at its far end. */
function tableRegisters(fog: FogState, farPlane: number): [number, number][] {
  const wanted = clamp(Math.min(reach(fog), farPlane), 2 ** -64, 2 ** 64);
  const exponent = Math.floor(Math.log2(wanted * 256 / 255));
  const mantissa = Math.ceil(128 * wanted / 2 ** exponent);
  const farthest = mantissa / 128 * 2 ** exponent;
  const amountAt = (entry: number): number =>
    fogAmount(fog, farthest / (2 ** (entry >> 4) * (1 + (entry & 15) / 16)));
  return [
    [Register.FOG_COL_RAM, packColor(fog.color) >>> 0],
    [Register.FOG_DENSITY, pack(FOG_DENSITY, { mantissa, exponent })],
    ...Array.from({ length: FOG_ENTRIES }, (_, entry): [number, number] => [
      Register.FOG_TABLE + 4 * entry,
      pack(FOG_ENTRY, { far: amountAt(entry), near: amountAt(entry + 1) }),
    ]),
  ];
}

/** Hands out the frame's fog units to the first settings that ask for them. */
export class FogUnits {
  readonly registers: [number, number][] = [];
  #tableSettings?: string;
  #vertexColor?: number;

  /** The header's fog mode. `farPlane` is given where the draw's z is one over its distance, which the table needs. */
  choose(gl: DriverContext, farPlane?: number): number {
    const { fog } = gl.state;
    if (farPlane !== undefined) {
      const settings = [fog.mode, fog.density, fog.start, fog.end, fog.color, farPlane].join();
      if (this.#tableSettings === undefined) this.registers.push(...tableRegisters(fog, farPlane));
      if ((this.#tableSettings ??= settings) === settings) return Fog.TABLE;
    }
    const color = packColor(fog.color) & 0xffffff;
    if (this.#vertexColor === undefined) this.registers.push([Register.FOG_COL_VERT, color]);
    if ((this.#vertexColor ??= color) !== color) {
      gl.report(
        "unsupported",
        "the PVR has one vertex-fog colour for a frame, so this draw gets an earlier one",
      );
    }
    return Fog.VERTEX;
  }
}
