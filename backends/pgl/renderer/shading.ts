/** The stages that change the colours of the first `count` fragments: texture environment, colour sum, fog and coverage. */
import { GL } from "../../api/gl_enums.ts";
import { clamp } from "../../gl/numbers.ts";
import type { GLState } from "../../gl/state/state.ts";
import type { TexturingState } from "../../gl/state/texture.ts";
import { fragments } from "./fragments.ts";

const { colors, secondaryColors, texels, fogDistances, coverages } = fragments;

const UNIT = 1 / 255;

/** Any environment but GL_COMBINE. */
export function applyTexture(count: number, { envMode, envColor }: TexturingState, baseFormat: number): void {
  if (envMode === GL.MODULATE) return modulate(count);
  const hasColor = baseFormat !== GL.ALPHA;
  const hasAlpha = baseFormat !== GL.LUMINANCE && baseFormat !== GL.RGB;
  for (let channel = 0; channel < 3 && hasColor; channel++) {
    if (envMode === GL.REPLACE) replace(count, channel);
    else if (envMode === GL.ADD) add(count, channel);
    else if (envMode === GL.BLEND) mixTowards(count, channel, envColor[channel]);
    // GL_DECAL is undefined for the other formats, and leaves the fragment as it is.
    else if (baseFormat === GL.RGB || baseFormat === GL.RGBA) decal(count, channel);
  }
  if (!hasAlpha || envMode === GL.DECAL) return;
  if (envMode === GL.REPLACE) replace(count, 3);
  else if (baseFormat !== GL.INTENSITY) { for (let i = 0; i < count; i++) colors[4 * i + 3] *= texel(i, 3); }
  else if (envMode === GL.ADD) add(count, 3);
  else mixTowards(count, 3, envColor[3]);
}

function texel(i: number, channel: number): number {
  return (texels[i] >> 8 * channel & 255) * UNIT;
}

/** A component that the base format lacks is stored as 1, so all formats modulate alike. */
function modulate(count: number): void {
  for (let i = 0; i < count; i++) {
    const word = texels[i], at = i << 2;
    colors[at] *= (word & 255) * UNIT;
    colors[at | 1] *= (word >> 8 & 255) * UNIT;
    colors[at | 2] *= (word >> 16 & 255) * UNIT;
    colors[at | 3] *= (word >>> 24) * UNIT;
  }
}

function replace(count: number, channel: number): void {
  for (let i = 0; i < count; i++) colors[4 * i + channel] = texel(i, channel);
}

function add(count: number, channel: number): void {
  for (let i = 0, at = channel; i < count; i++, at += 4) {
    colors[at] = Math.min(colors[at] + texel(i, channel), 1);
  }
}

function decal(count: number, channel: number): void {
  for (let i = 0, at = channel; i < count; i++, at += 4) {
    colors[at] += (texel(i, channel) - colors[at]) * texel(i, 3);
  }
}

function mixTowards(count: number, channel: number, constant: number): void {
  for (let i = 0, at = channel; i < count; i++, at += 4) {
    colors[at] += (constant - colors[at]) * texel(i, channel);
  }
}

export function addSecondaryColors(count: number): void {
  for (let at = 0; at < 4 * count; at += 4) {
    for (let i = at; i < at + 3; i++) colors[i] = clamp(colors[i] + secondaryColors[i], 0, 1);
  }
}

export function applyFog(count: number, fog: GLState["fog"], rgba: boolean): void {
  const { mode, density, end, index } = fog;
  const [red, green, blue] = fog.color;
  const slope = 1 / (end - fog.start || 1);
  for (let i = 0; i < count; i++) {
    const distance = fogDistances[i], thickness = density * distance;
    const clear = mode === GL.LINEAR
      ? (end - distance) * slope
      : Math.exp(mode === GL.EXP ? -thickness : -thickness * thickness);
    const amount = 1 - clamp(clear, 0, 1);
    if (rgba) {
      colors[4 * i] += (red - colors[4 * i]) * amount;
      colors[4 * i + 1] += (green - colors[4 * i + 1]) * amount;
      colors[4 * i + 2] += (blue - colors[4 * i + 2]) * amount;
    } else {
      colors[4 * i] += index * amount;
    }
  }
}

/** Coverage scales alpha. In colour-index mode it takes the place of the index's low four bits. */
export function applyCoverage(count: number, rgba: boolean): void {
  for (let i = 0; i < count; i++) {
    if (rgba) colors[4 * i + 3] *= coverages[i];
    else colors[4 * i] = Math.round(colors[4 * i]) & ~15 | Math.round(15 * coverages[i]);
  }
}
