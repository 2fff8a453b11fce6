/** The steps that can drop a fragment or change its depth: alpha test, Z texture and the late depth test. */
import { ALPHA_TEST, Z_TEXTURE, Z_TEXTURE_BIAS } from "../../registers/tev.ts";
import { MAX_DEPTH } from "../../registers/commands.ts";
import type { Efb } from "../efb.ts";
import { fragments, passes, type Step } from "./fragments.ts";
import type { Color } from "./tev.ts";

const { pixel, depth, color } = fragments;

/** How the alpha test joins its two comparisons. The fourth value is XNOR. */
const AND = 0, OR = 1, XOR = 2;

/** The Z texture's operations. The third replaces the depth. */
const DISABLED = 0, ADD = 1;

/** By Z texture format: the texel's components that make up the depth, highest byte first. */
const DEPTH_COMPONENTS = [[3], [3, 0], [0, 1, 2], []];

function keep(from: number, to: number): void {
  pixel[to] = pixel[from];
  depth[to] = depth[from];
  color[to] = color[from];
}

/** Returns no step where every alpha passes. */
export function alphaTestStep(registers: Uint32Array): Step | undefined {
  const { comparison0, reference0, comparison1, reference1, logic } = ALPHA_TEST.read(registers);
  const accepts = (alpha: number): boolean => {
    const first = passes(comparison0, alpha, reference0);
    const second = passes(comparison1, alpha, reference1);
    if (logic === AND) return first && second;
    if (logic === OR) return first || second;
    return logic === XOR ? first !== second : first === second;
  };
  // The outcome can only change at a reference.
  const edges = [reference0, reference1].flatMap((at) => [Math.max(at - 1, 0), at, Math.min(at + 1, 255)]);
  if (edges.every(accepts)) return undefined;
  return (count) => {
    let kept = 0;
    for (let i = 0; i < count; i++) if (accepts(color[i] >>> 24)) keep(i, kept++);
    return kept;
  };
}

export function zTextureStep(registers: Uint32Array, texel: Color): Step | undefined {
  const { operation, format } = Z_TEXTURE.read(registers), bias = Z_TEXTURE_BIAS.get(registers, "bias");
  if (operation === DISABLED) return undefined;
  const bytes = DEPTH_COMPONENTS[format].map((n) => texel[n].plane());
  return (count) => {
    for (let i = 0; i < count; i++) {
      let value = 0;
      for (let n = 0; n < bytes.length; n++) value = (value << 8) | bytes[n][i];
      const base = operation === ADD ? depth[i] : 0;
      // The sum wraps at 24 bits.
      depth[i] = (base + value + bias) & MAX_DEPTH;
    }
  };
}

export interface DepthTest {
  comparison: number;
  update: boolean;
}

export function depthTestStep(efb: Efb, { comparison, update }: DepthTest): Step {
  return (count) => {
    const stored = efb.depths;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      if (!passes(comparison, depth[i], stored[pixel[i]])) continue;
      if (update) stored[pixel[i]] = depth[i];
      keep(i, kept++);
    }
    return kept;
  };
}
