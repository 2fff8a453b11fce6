/** A colour channel: material times (ambient plus the lights), for colour and for alpha. */
import { LIGHT, XF_ADDRESS } from "../../registers/commands.ts";
import { AMBIENT_COLOR, CHANNEL_CONTROL, lightsOf, MATERIAL_COLOR } from "../../registers/xf.ts";
import * as packed from "../color.ts";
import type { TransformInput } from "./transform.ts";
import { colorOffset, type Vertices } from "./vertex_format.ts";

const { clamp, weight } = packed;

type Control = (typeof CHANNEL_CONTROL)[number];

const SPECULAR = 1, SPOT = 3;
const NO_DIFFUSE = 0, CLAMPED_DIFFUSE = 2;

/** Four a vertex: the light that has reached it so far. */
let sums = new Float32Array(0);
/** One a vertex: how much of one light's colour reaches it. */
let strengths = new Float32Array(0);

export function lightChannel(channel: number, from: TransformInput, out: Vertices): void {
  if (strengths.length < out.count) {
    strengths = new Float32Array(2 * out.count);
    sums = new Float32Array(8 * out.count);
  }
  const { registers } = from.state;
  const [color, alpha] = [CHANNEL_CONTROL[channel], CHANNEL_CONTROL[2 + channel]];
  if (registers[color.index] === registers[alpha.index]) {
    return lightComponents(channel, color, 0, 4, from, out);
  }
  lightComponents(channel, color, 0, 3, from, out);
  lightComponents(channel, alpha, 3, 4, from, out);
}

/** Works out the components from `first` up to `end`, which one control register governs. */
function lightComponents(
  channel: number,
  control: Control,
  first: number,
  end: number,
  from: TransformInput,
  { data, stride, count }: Vertices,
): void {
  const { registers } = from.state, lit = control.get(registers, "lighting");
  if (lit) sumLight(channel, control, from);
  const colors = control.get(registers, "materialSource") ? from.input.channelColors(channel) : undefined;
  const material = registers[MATERIAL_COLOR[channel].index], totals = sums;
  for (let i = 0, at = colorOffset(channel); i < count; i++, at += stride) {
    for (let n = first; n < end; n++) {
      const light = lit ? clamp(totals[4 * i + n], 0, 255) | 0 : 255;
      const reflected = colors ? colors[4 * i + n] | 0 : component(material, n);
      data[at + n] = (reflected * weight(light)) >> 8;
    }
  }
}

/** Fills `sums` with the ambient plus each light that the control turns on. */
function sumLight(channel: number, control: Control, from: TransformInput): void {
  const { state: { registers, xf }, input } = from, { count } = input;
  const { ambientSource, attenuation, diffuseFunction } = control.read(registers);
  if (ambientSource) sums.set(input.channelColors(channel).subarray(0, 4 * count));
  else {
    sums.fill(0, 0, 4 * count);
    strengths.fill(1, 0, count);
    addLight(registers[AMBIENT_COLOR[channel].index], count);
  }
  for (const slot of lightsOf(control, registers)) {
    const light = XF_ADDRESS.lights + slot * LIGHT.words;
    measureLight(light, attenuation, diffuseFunction, from);
    addLight(xf[light + LIGHT.color], count);
  }
}

/** The transform unit keeps red in a word's top byte. */
function component(word: number, n: number): number {
  return (word >>> (24 - 8 * n)) & 255;
}

function addLight(color: number, count: number): void {
  const total = sums, strength = strengths;
  const red = component(color, 0),
    green = component(color, 1),
    blue = component(color, 2),
    alpha = component(color, 3);
  for (let i = 0, at = 0; i < count; i++, at += 4) {
    const share = strength[i];
    total[at] += Math.fround(red * share);
    total[at + 1] += Math.fround(green * share);
    total[at + 2] += Math.fround(blue * share);
    total[at + 3] += Math.fround(alpha * share);
  }
}

/** Fills `strengths` with attenuation times the diffuse term. */
function measureLight(light: number, attenuation: number, diffuse: number, from: TransformInput): void {
  const words = from.state.xfFloats, { count } = from.input, out = strengths;
  const isAttenuated = attenuation === SPOT || attenuation === SPECULAR;
  const varies = isAttenuated && !hasConstantTerms(words, light);
  const steady = isAttenuated && !varies ? attenuate(words, light, 0, 0) : 1;
  if (diffuse === NO_DIFFUSE && !varies) return void out.fill(steady, 0, count);

  const { positions } = from.view, normals = from.view.direction(0);
  const position = light + LIGHT.position, direction = light + LIGHT.direction;
  const px = words[position], py = words[position + 1], pz = words[position + 2];
  const dx = words[direction], dy = words[direction + 1], dz = words[direction + 2];
  for (let i = 0, at = 0; i < count; i++, at += 3) {
    const x = px - positions[at], y = py - positions[at + 1], z = pz - positions[at + 2];
    const nx = normals[at], ny = normals[at + 1], nz = normals[at + 2];
    const distance = Math.sqrt(x * x + y * y + z * z);
    // A light on the vertex itself has no direction, and counts as straight above it.
    const facing = distance ? (x * nx + y * ny + z * nz) / distance : 1;
    const strength = diffuse === NO_DIFFUSE ? 1 : diffuse === CLAMPED_DIFFUSE && facing < 0 ? 0 : facing;
    if (!varies) out[i] = strength * steady;
    else if (attenuation === SPOT) {
      const cosine = distance ? (x * dx + y * dy + z * dz) / distance : 0;
      out[i] = strength * attenuate(words, light, cosine > 0 ? cosine : 0, distance);
    } else {
      const highlight = facing < 0 ? 0 : Math.max(0, nx * dx + ny * dy + nz * dz);
      out[i] = strength * attenuate(words, light, highlight, highlight);
    }
  }
}

/** Whether neither quadratic has more than its first term, as for most of OpenGX's lights. */
function hasConstantTerms(words: Float32Array, light: number): boolean {
  const a = light + LIGHT.angle, k = light + LIGHT.distance;
  return !(words[a + 1] || words[a + 2] || words[k + 1] || words[k + 2]);
}

/** One quadratic over another. Dividing by zero lets all of the light through, or none. */
function attenuate(words: Float32Array, light: number, cosine: number, distance: number): number {
  const a = light + LIGHT.angle, k = light + LIGHT.distance;
  const above = words[a] + cosine * (words[a + 1] + cosine * words[a + 2]);
  const below = words[k] + distance * (words[k + 1] + distance * words[k + 2]);
  return above > 0 ? (below ? above / below : 1) : 0;
}
