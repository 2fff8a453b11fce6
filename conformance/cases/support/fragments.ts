/** What happens to a fragment: texture functions (3.8.5), fog (3.9), comparisons and blending (4.1). */
import { type Color, frameStep, roundings, type Tolerance } from "../../expect/mod.ts";
import { BACKGROUND, clamp, eachChannel, mix, type Rgba, withAlpha } from "./colors.ts";

/** The comparisons of the alpha, stencil and depth tests. */
export const COMPARISONS = {
  GL_NEVER: () => false,
  GL_LESS: (a, b) => a < b,
  GL_EQUAL: (a, b) => a === b,
  GL_LEQUAL: (a, b) => a <= b,
  GL_GREATER: (a, b) => a > b,
  GL_NOTEQUAL: (a, b) => a !== b,
  GL_GEQUAL: (a, b) => a >= b,
  GL_ALWAYS: () => true,
} satisfies Record<string, (incoming: number, other: number) => boolean>;

const FACTORS = {
  GL_ZERO: () => 0,
  GL_ONE: () => 1,
  GL_SRC_COLOR: (c, source) => source[c],
  GL_ONE_MINUS_SRC_COLOR: (c, source) => 1 - source[c],
  GL_DST_COLOR: (c, _, destination) => destination[c],
  GL_ONE_MINUS_DST_COLOR: (c, _, destination) => 1 - destination[c],
  GL_SRC_ALPHA: (_, source) => source[3],
  GL_ONE_MINUS_SRC_ALPHA: (_, source) => 1 - source[3],
  GL_DST_ALPHA: (_c, _source, destination) => destination[3],
  GL_ONE_MINUS_DST_ALPHA: (_c, _source, destination) => 1 - destination[3],
  GL_SRC_ALPHA_SATURATE: (c, source, destination) => c === 3 ? 1 : Math.min(source[3], 1 - destination[3]),
} satisfies Record<string, (channel: number, source: Rgba, destination: Rgba) => number>;

export type BlendFactor = keyof typeof FACTORS;

/** The source, the destination, and the product of each with its factor are rounded. */
export const BLENDED: Tolerance = [frameStep, roundings(2, "blending")];

export function blended(sfactor: BlendFactor, dfactor: BlendFactor, source: Rgba, destination: Rgba): Rgba {
  return eachChannel((c) =>
    clamp(
      source[c] * FACTORS[sfactor](c, source, destination) +
        destination[c] * FACTORS[dfactor](c, source, destination),
    )
  );
}

/** What `blendByAlpha` makes of a fragment. */
export function over(source: Color, destination: Rgba = BACKGROUND): Rgba {
  const alpha = source[3], rest = 1 - alpha;
  return [
    clamp(source[0] * alpha + destination[0] * rest),
    clamp(source[1] * alpha + destination[1] * rest),
    clamp(source[2] * alpha + destination[2] * rest),
    clamp(source[3] * alpha + destination[3] * rest),
  ];
}

export interface Fog {
  GL_FOG_MODE: "GL_LINEAR" | "GL_EXP" | "GL_EXP2";
  GL_FOG_DENSITY: number;
  GL_FOG_START: number;
  GL_FOG_END: number;
  GL_FOG_COLOR: Rgba;
}

export const INITIAL_FOG: Readonly<Fog> = {
  GL_FOG_MODE: "GL_EXP",
  GL_FOG_DENSITY: 1,
  GL_FOG_START: 0,
  GL_FOG_END: 1,
  GL_FOG_COLOR: [0, 0, 0, 0],
};

/** A fragment at a distance from the eye. Fog leaves alpha alone. */
export function fogged(fog: Fog, color: Rgba, distance: number): Rgba {
  const factor = {
    GL_LINEAR: (fog.GL_FOG_END - distance) / (fog.GL_FOG_END - fog.GL_FOG_START),
    GL_EXP: Math.exp(-fog.GL_FOG_DENSITY * distance),
    GL_EXP2: Math.exp(-((fog.GL_FOG_DENSITY * distance) ** 2)),
  }[fog.GL_FOG_MODE];
  return withAlpha(mix(fog.GL_FOG_COLOR, color, clamp(factor)), color[3]);
}

export const BASE_FORMATS = [
  "GL_RGB",
  "GL_RGBA",
  "GL_LUMINANCE",
  "GL_LUMINANCE_ALPHA",
  "GL_ALPHA",
  "GL_INTENSITY",
] as const;

export type BaseFormat = typeof BASE_FORMATS[number];

export type TextureFunction = "GL_REPLACE" | "GL_MODULATE" | "GL_DECAL" | "GL_BLEND";

/** Whether a texture of this format has an alpha of its own. */
export function hasAlpha(base: BaseFormat): boolean {
  return base !== "GL_RGB" && base !== "GL_LUMINANCE";
}

/** Tables 3.10 and 3.11. `texel` is the RGBA that was uploaded, of which the base format keeps a part. */
export function textured(
  mode: TextureFunction,
  base: BaseFormat,
  texel: Rgba,
  fragment: Rgba,
  constant: Rgba = [0, 0, 0, 0],
): Rgba {
  const texelAlpha = base === "GL_INTENSITY" ? texel[0] : hasAlpha(base) ? texel[3] : 1;
  return eachChannel((c) => {
    const f = fragment[c];
    if (c === 3 ? !hasAlpha(base) : base === "GL_ALPHA") return f;
    const t = c === 3 ? texelAlpha : texel[base === "GL_RGB" || base === "GL_RGBA" ? c : 0];
    switch (mode) {
      case "GL_REPLACE":
        return t;
      case "GL_MODULATE":
        return f * t;
      case "GL_DECAL":
        return c === 3 ? f : f + (t - f) * texelAlpha;
      case "GL_BLEND":
        return c === 3 && base !== "GL_INTENSITY" ? f * t : f + (constant[c] - f) * t;
    }
  });
}

/** Table 4.3, on the bits of the fragment and of the stored value. */
export const LOGIC_OPS = {
  GL_CLEAR: () => 0,
  GL_AND: (s, d) => s & d,
  GL_AND_REVERSE: (s, d) => s & ~d,
  GL_COPY: (s) => s,
  GL_AND_INVERTED: (s, d) => ~s & d,
  GL_NOOP: (_, d) => d,
  GL_XOR: (s, d) => s ^ d,
  GL_OR: (s, d) => s | d,
  GL_NOR: (s, d) => ~(s | d),
  GL_EQUIV: (s, d) => ~(s ^ d),
  GL_INVERT: (_, d) => ~d,
  GL_OR_REVERSE: (s, d) => s | ~d,
  GL_COPY_INVERTED: (s) => ~s,
  GL_OR_INVERTED: (s, d) => ~s | d,
  GL_NAND: (s, d) => ~(s & d),
  GL_SET: () => ~0,
} satisfies Record<string, (source: number, destination: number) => number>;
