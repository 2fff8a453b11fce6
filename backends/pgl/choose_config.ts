/** pglChooseConfig: from a list of attributes to the config that suits it best (section 5.1). */
import { PGL } from "../api/pgl_enums.ts";
import type { VisualConfig } from "./configs.ts";

/** Ends an attribute list. */
const NONE = 0;

/** What a list asks for, by token. A Boolean attribute that is present has the value 1. */
type Request = ReadonlyMap<number, number>;

/** Turns a config's size and the size asked for into a cost. The lowest cost is preferred. */
type Preference = (size: number, wanted: number) => number;

const smallest: Preference = (size) => size;
const smallestOrLargest: Preference = (size, wanted) => wanted === 0 ? size : -size;
const absentOrLargest: Preference = (size, wanted) => wanted === 0 ? Math.sign(size) : -size;

/** An attribute that gives a least value for one field. */
type Minimum = [token: number, field: keyof VisualConfig, preference: Preference];

/** In the order that they break ties, which the specification leaves open. */
const MINIMA: readonly Minimum[] = [
  [PGL.RED_SIZE, "redSize", smallestOrLargest],
  [PGL.GREEN_SIZE, "greenSize", smallestOrLargest],
  [PGL.BLUE_SIZE, "blueSize", smallestOrLargest],
  [PGL.ALPHA_SIZE, "alphaSize", smallestOrLargest],
  [PGL.BUFFER_SIZE, "bufferSize", smallest],
  [PGL.DOUBLEBUFFER, "doubleBuffer", smallest],
  [PGL.AUX_BUFFERS, "auxBuffers", smallest],
  [PGL.DEPTH_SIZE, "depthSize", absentOrLargest],
  [PGL.STENCIL_SIZE, "stencilSize", smallest],
  [PGL.ACCUM_RED_SIZE, "accumRedSize", absentOrLargest],
  [PGL.ACCUM_GREEN_SIZE, "accumGreenSize", absentOrLargest],
  [PGL.ACCUM_BLUE_SIZE, "accumBlueSize", absentOrLargest],
  [PGL.ACCUM_ALPHA_SIZE, "accumAlphaSize", absentOrLargest],
];

const BOOLEAN_TOKENS: readonly number[] = [
  PGL.USE_GL,
  PGL.RGBA,
  PGL.DOUBLEBUFFER,
  PGL.SINGLEBUFFER,
  PGL.STEREO,
];

/**
 * Picks one of `configs` for an attribute list, given as the integers of `pgl.h`. The list ends at
 * `None` (0) or with the array. Returns null when no config matches or the list is malformed.
 *
 * ```ts
 * import { BETA_CONFIGS } from "./configs.ts";
 * const [RGBA, ALPHA_SIZE, None] = [4, 11, 0];
 * console.assert(chooseConfig(BETA_CONFIGS, [RGBA, ALPHA_SIZE, 1, None])?.vid === 4);
 * ```
 */
export function chooseConfig<C extends Readonly<VisualConfig>>(
  configs: readonly C[],
  attributes: ArrayLike<number> | null,
): C | null {
  const request = attributes && parseAttributes(attributes);
  if (!request) return null;
  const minima = MINIMA.filter(([token]) => token !== PGL.BUFFER_SIZE || !request.has(PGL.RGBA));
  const wanted = (token: number): number => request.get(token) ?? 0;

  let candidates = configs.filter((config) =>
    hasRequestedKind(config, request) &&
    minima.every(([token, field]) => Number(config[field]) >= wanted(token))
  );
  for (const [token, field, preference] of minima) {
    const costs = candidates.map((config) => preference(Number(config[field]), wanted(token)));
    const lowest = Math.min(...costs);
    candidates = candidates.filter((_, i) => costs[i] === lowest);
  }
  return candidates[0] ?? null;
}

/** Reads by position, so that a value of zero does not end the list. The last repeat wins. */
function parseAttributes(attributes: ArrayLike<number>): Request | null {
  const request = new Map<number, number>();
  for (let i = 0; i < attributes.length && attributes[i] !== NONE; i++) {
    const token = attributes[i];
    const value = BOOLEAN_TOKENS.includes(token) ? 1 : attributes[++i];
    if (!isValid(token, value)) return null;
    request.set(token, value);
  }
  return request;
}

function isValid(token: number, value: number): boolean {
  if (!Number.isInteger(value)) return false;
  if (token === PGL.LEVEL || BOOLEAN_TOKENS.includes(token)) return true;
  return value >= 0 && MINIMA.some(([known]) => known === token);
}

/** The attributes that exclude configs without ranking the rest. */
function hasRequestedKind(config: Readonly<VisualConfig>, request: Request): boolean {
  return Boolean(config.rgba) === request.has(PGL.RGBA) &&
    config.level === (request.get(PGL.LEVEL) ?? 0) &&
    !(request.has(PGL.SINGLEBUFFER) && config.doubleBuffer) &&
    !(request.has(PGL.STEREO) && !config.stereo);
}
