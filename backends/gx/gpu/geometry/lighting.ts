/** A colour channel: material times (ambient plus the lights), for colour and for alpha. */
import { LIGHT, XF_ADDRESS } from "../../registers/commands.ts";
import { AMBIENT_COLOR, CHANNEL_CONTROL, lightsOf, MATERIAL_COLOR } from "../../registers/xf.ts";
import { clamp, weight } from "../color.ts";
import type { TransformInput } from "./transform.ts";
import { colorOffset, type Vertices } from "./vertex_format.ts";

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
  control: (typeof CHANNEL_CONTROL)[number],
  first: number,
  end: number,
  from: TransformInput,
  { data, stride, count }: Vertices,
): void {
  const { registers, xf } = from.state;
  const lit = control.get(registers, "lighting");
  if (lit) {
    const colors = control.get(registers, "ambientSource") ? from.input.channelColors(channel) : undefined;
    for (let n = first; n < end; n++) {
      const ambient = component(registers[AMBIENT_COLOR[channel].index], n);
      for (let i = 0; i < count; i++) sums[4 * i + n] = colors ? colors[4 * i + n] : ambient;
    }
    for (const slot of lightsOf(control, registers)) {
      const light = XF_ADDRESS.lights + slot * LIGHT.words;
      measureLight(
        light,
        control.get(registers, "attenuation"),
        control.get(registers, "diffuseFunction"),
        from,
      );
      for (let n = first; n < end; n++) addLight(component(xf[light + LIGHT.color], n), n, count);
    }
  }
  const colors = control.get(registers, "materialSource") ? from.input.channelColors(channel) : undefined;
  for (let n = first; n < end; n++) {
    const material = component(registers[MATERIAL_COLOR[channel].index], n);
    for (let i = 0, at = colorOffset(channel) + n; i < count; i++, at += stride) {
      const light = lit ? clamp(sums[4 * i + n], 0, 255) | 0 : 255;
      data[at] = (colors ? colors[4 * i + n] | 0 : material) * weight(light) >> 8;
    }
  }
}

/** The transform unit keeps red in a word's top byte. */
function component(word: number, n: number): number {
  return word >>> 24 - 8 * n & 255;
}

function addLight(color: number, n: number, count: number): void {
  const total = sums, strength = strengths;
  for (let i = 0; i < count; i++) total[4 * i + n] += Math.fround(color * strength[i]);
}

/** Fills `strengths` with attenuation times the diffuse term. */
function measureLight(light: number, attenuation: number, diffuse: number, from: TransformInput): void {
  const words = from.state.xfFloats,
    { positions } = from.view,
    normals = from.view.direction(0),
    out = strengths;
  const px = words[light + LIGHT.position], py = words[light + LIGHT.position + 1];
  const pz = words[light + LIGHT.position + 2];
  const dx = words[light + LIGHT.direction], dy = words[light + LIGHT.direction + 1];
  const dz = words[light + LIGHT.direction + 2];
  for (let i = 0, at = 0, { count } = from.input; i < count; i++, at += 3) {
    const x = px - positions[at], y = py - positions[at + 1], z = pz - positions[at + 2];
    const nx = normals[at], ny = normals[at + 1], nz = normals[at + 2];
    const distance = Math.sqrt(x * x + y * y + z * z);
    // A light on the vertex itself has no direction, and counts as straight above it.
    const facing = distance ? (x * nx + y * ny + z * nz) / distance : 1;
    let strength = diffuse === NO_DIFFUSE ? 1 : diffuse === CLAMPED_DIFFUSE && facing < 0 ? 0 : facing;
    if (attenuation === SPOT) {
      const cosine = distance ? (x * dx + y * dy + z * dz) / distance : 0;
      strength *= attenuate(words, light, cosine > 0 ? cosine : 0, distance);
    } else if (attenuation === SPECULAR) {
      const highlight = facing < 0 ? 0 : Math.max(0, nx * dx + ny * dy + nz * dz);
      strength *= attenuate(words, light, highlight, highlight);
    }
    out[i] = strength;
  }
}

/** One quadratic over another. Dividing by zero lets all of the light through, or none. */
function attenuate(words: Float32Array, light: number, cosine: number, distance: number): number {
  const a = light + LIGHT.angle, k = light + LIGHT.distance;
  const above = words[a] + cosine * (words[a + 1] + cosine * words[a + 2]);
  const below = words[k] + distance * (words[k + 1] + distance * words[k + 2]);
  return above > 0 ? (below ? above / below : 1) : 0;
}
