/** Fog, from each fragment's depth. */
import { MAX_DEPTH } from "../../registers/commands.ts";
import { bitsToFloat } from "../../registers/float.ts";
import { FOG_A, FOG_B, FOG_COLOR, FOG_MODE, FOG_SHIFT } from "../../registers/tev.ts";
import { clamp, mix, OPAQUE, rgba } from "../color.ts";
import { fragments, type Step } from "./fragments.ts";

const { depth, color } = fragments;

const EXP = 4, EXP2 = 5, REVERSE_EXP = 6;

/** How thick the fog is at a share of the way from its start to its end. */
function density(curve: number, share: number): number {
  if (curve < EXP) return share;
  if (curve <= EXP2) return 1 - 2 ** (-8 * (curve === EXP ? share : share * share));
  return 2 ** (-8 * (curve === REVERSE_EXP ? 1 - share : (1 - share) ** 2));
}

export function fogStep(registers: Uint32Array): Step | undefined {
  const curve = FOG_MODE.get(registers, "function");
  if (!curve) return undefined;
  const orthographic = FOG_MODE.get(registers, "projection");
  const a = bitsToFloat(FOG_A.get(registers, "parameterA") << 12);
  const c = bitsToFloat(FOG_MODE.get(registers, "parameterC") << 12);
  const b = FOG_B.get(registers, "magnitudeB"), shift = FOG_SHIFT.get(registers, "shiftB");
  const { red, green, blue } = FOG_COLOR.read(registers), fog = rgba(red, green, blue, 0);
  return (count) => {
    for (let i = 0; i < count; i++) {
      const distance = orthographic ? a * depth[i] / MAX_DEPTH : a * MAX_DEPTH / (b - (depth[i] >> shift));
      const share = 256 * density(curve, clamp(Math.fround(distance) - c, 0, 1)) | 0;
      color[i] = mix(color[i], fog, share, 8) & ~OPAQUE | color[i] & OPAQUE;
    }
  };
}
