/** Fog, from each fragment's depth. The range adjustment for x is not modelled. */
import { wordToFloat } from "../../../common/bit_fields.ts";
import { MAX_DEPTH } from "../../registers/commands.ts";
import { FOG_A, FOG_B, FOG_COLOR, FOG_DROPPED_BITS, FOG_MODE, FOG_SHIFT } from "../../registers/tev.ts";
import * as packed from "../color.ts";
import { fragments, type Step } from "./fragments.ts";

const { clamp, mix, rgba, withAlpha } = packed;

const { depth, color } = fragments;

/** Values of the function field. The other ones are linear. */
const NONE = 0, EXP = 4, EXP2 = 5, REVERSE_EXP = 6, REVERSE_EXP2 = 7;

/** The density's fraction bits, as the colours are mixed. */
const DENSITY_BITS = 8;

/** How thick the fog is at a share of the way from its start to its end. */
function density(curve: number, share: number): number {
  if (curve === EXP) return 1 - 2 ** (-8 * share);
  if (curve === EXP2) return 1 - 2 ** (-8 * (share * share));
  if (curve === REVERSE_EXP) return 2 ** (-8 * (1 - share));
  if (curve === REVERSE_EXP2) return 2 ** (-8 * (1 - share) ** 2);
  return share;
}

export function fogStep(registers: Uint32Array): Step | undefined {
  const curve = FOG_MODE.get(registers, "function");
  if (curve === NONE) return undefined;
  const orthographic = FOG_MODE.get(registers, "projection");
  const a = wordToFloat(FOG_A.get(registers, "parameterA") << FOG_DROPPED_BITS);
  const b = FOG_B.get(registers, "magnitudeB");
  const c = wordToFloat(FOG_MODE.get(registers, "parameterC") << FOG_DROPPED_BITS);
  const shift = FOG_SHIFT.get(registers, "shiftB");
  const { red, green, blue } = FOG_COLOR.read(registers);
  const fog = rgba(red, green, blue, 0);
  return (count) => {
    for (let i = 0; i < count; i++) {
      const distance = orthographic
        ? (a * depth[i]) / MAX_DEPTH
        : (a * MAX_DEPTH) / (b - (depth[i] >> shift));
      const share = clamp(Math.fround(distance) - c, 0, 1);
      const thickness = (density(curve, share) * (1 << DENSITY_BITS)) | 0;
      const fogged = mix(color[i], fog, thickness, DENSITY_BITS);
      color[i] = withAlpha(fogged, color[i] >>> 24);
    }
  };
}
