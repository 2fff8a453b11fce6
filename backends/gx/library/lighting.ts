/** Lights and the two colour channels. */
import { GX } from "../../api/gx_enums.ts";
import { GENERAL_MODE } from "../registers/bp.ts";
import { LIGHT, XF_ADDRESS } from "../registers/commands.ts";
import * as xf from "../registers/xf.ts";
import { type Gx, type GxColor, GxMisuse, pick } from "./context.ts";

type Triple = readonly [number, number, number];

/** A light in view space, as the program builds it up before loading it. */
export class GxLightObj {
  color: GxColor = [0, 0, 0, 0];
  /** Constant, linear and quadratic terms in the cosine of the angle off the light's axis. */
  angle: Triple = [0, 0, 0];
  /** The same in the distance. They divide. */
  distance: Triple = [0, 0, 0];
  position: Triple = [0, 0, 0];
  /** Towards the light along its axis, or a specular light's half-angle vector. */
  direction: Triple = [0, 0, 0];
}

/** Far enough that a specular light's direction is the same from every vertex. */
const FAR_AWAY = 1 << 20;

export function GX_InitLightColor(light: GxLightObj, color: GxColor): void {
  light.color = [color[0], color[1], color[2], color[3]];
}

export function GX_InitLightPos(light: GxLightObj, x: number, y: number, z: number): void {
  light.position = [x, y, z];
}

/** The direction in which the light shines. */
export function GX_InitLightDir(light: GxLightObj, x: number, y: number, z: number): void {
  light.direction = [-x, -y, -z];
}

export function GX_InitLightAttnA(light: GxLightObj, a0: number, a1: number, a2: number): void {
  light.angle = [a0, a1, a2];
}

export function GX_InitLightAttnK(light: GxLightObj, k0: number, k1: number, k2: number): void {
  light.distance = [k0, k1, k2];
}

export function GX_InitLightAttn(light: GxLightObj, ...terms: [...Triple, ...Triple]): void {
  light.angle = [terms[0], terms[1], terms[2]];
  light.distance = [terms[3], terms[4], terms[5]];
}

export function GX_InitLightShininess(light: GxLightObj, shininess: number): void {
  GX_InitLightAttn(light, 0, 0, 1, shininess / 2, 0, 1 - shininess / 2);
}

/** Each shape is a quadratic in the cosine, given the cut-off's cosine `c` and the gap `g` from it to 1. */
const SPOT_SHAPES: Readonly<Record<number, (c: number, g: number) => Triple>> = {
  [GX.SP_FLAT]: (c) => [-1000 * c, 1000, 0],
  [GX.SP_COS]: (c, g) => [-c / g, 1 / g, 0],
  [GX.SP_COS2]: (c, g) => [0, -c / g, 1 / g],
  // libogc leaves the first term undivided, so that this shape has no edge at the cut-off.
  [GX.SP_SHARP]: (c, g) => [c * (c - 2), 2 / g ** 2, -1 / g ** 2],
  [GX.SP_RING1]: (c, g) => [-4 * c / g ** 2, 4 * (1 + c) / g ** 2, -4 / g ** 2],
  [GX.SP_RING2]: (c, g) => [1 - 2 * (c / g) ** 2, 4 * c / g ** 2, -2 / g ** 2],
};

/** The cut-off is in degrees. */
export function GX_InitLightSpot(light: GxLightObj, cutoff: number, shape: number): void {
  const cosine = Math.cos(cutoff * Math.PI / 180);
  const isCone = cutoff >= 0 && cutoff <= 90 && shape in SPOT_SHAPES;
  light.angle = isCone ? SPOT_SHAPES[shape](cosine, 1 - cosine) : [1, 0, 0];
}

/** Makes the light fall to `brightness` at `distance`. */
export function GX_InitLightDistAttn(
  light: GxLightObj,
  distance: number,
  brightness: number,
  shape: number,
): void {
  const falls = shape !== GX.DA_OFF && distance > 0 && brightness > 0 && brightness < 1;
  const quadraticShare = (shape - GX.DA_GENTLE) / 2;
  const slope = (1 / brightness - 1) / distance;
  light.distance = falls ? [1, slope * (1 - quadraticShare), slope * quadraticShare / distance] : [1, 0, 0];
}

export function GX_InitSpecularDirHA(light: GxLightObj, ...vectors: [...Triple, ...Triple]): void {
  light.position = [-FAR_AWAY * vectors[0], -FAR_AWAY * vectors[1], -FAR_AWAY * vectors[2]];
  light.direction = [vectors[3], vectors[4], vectors[5]];
}

/** The half-angle vector is for a viewer far along +z. */
export function GX_InitSpecularDir(light: GxLightObj, x: number, y: number, z: number): void {
  const length = Math.hypot(x, y, 1 - z) || 1;
  GX_InitSpecularDirHA(light, x, y, z, -x / length, -y / length, (1 - z) / length);
}

/** Where the transform unit keeps the light with a GX_LIGHTn bit. */
export function lightAddress(lightId: number): number {
  const slot = 31 - Math.clz32(lightId);
  if (lightId !== ((1 << slot) & 0xff) || slot < 0) {
    throw new GxMisuse(`${lightId} is not the id of one light`);
  }
  return XF_ADDRESS.lights + slot * LIGHT.words;
}

export function GX_LoadLightObj(gx: Gx, light: GxLightObj, lightId: number): void {
  gx.beginXfLoad(lightAddress(lightId) + LIGHT.color, LIGHT.words - LIGHT.color);
  for (let i = 0; i < 4; i++) gx.pipe.u8(light.color[i]);
  for (const triple of [light.angle, light.distance, light.position, light.direction]) {
    for (const value of triple) gx.pipe.f32(value);
  }
}

export function GX_SetNumChans(gx: Gx, count: number): void {
  gx.defer(xf.CHANNEL_COUNT, { count });
  gx.defer(GENERAL_MODE, { channels: count });
}

/** Which channel a GX_COLOR0 to GX_COLOR1A1 names, and which halves of it. */
function channelParts(id: number): { channel: number; color: boolean; alpha: boolean } {
  if (!(id >= GX.COLOR0 && id <= GX.COLOR1A1)) throw new GxMisuse(`there is no colour channel ${id}`);
  return { channel: id & 1, color: id < GX.ALPHA0 || id >= GX.COLOR0A0, alpha: id >= GX.ALPHA0 };
}

/** The hardware's numbers for GX_AF_SPEC, GX_AF_SPOT and GX_AF_NONE. */
const ATTENUATIONS = [1, 3, 2];

const ALPHA_1 = 3;

export function GX_SetChanCtrl(
  gx: Gx,
  id: number,
  lighting: number,
  ambientSource: number,
  materialSource: number,
  lights: number,
  diffuseFunction: number,
  attenuation: number,
): void {
  const { channel, color, alpha } = channelParts(id);
  const control = {
    lighting,
    ambientSource,
    materialSource,
    lowLights: lights,
    highLights: lights >> 4,
    diffuseFunction: attenuation === GX.AF_SPEC ? GX.DF_NONE : diffuseFunction,
    attenuation: pick(ATTENUATIONS, attenuation, "attenuation function"),
  };
  if (color) gx.defer(xf.CHANNEL_CONTROL[channel], control);
  if (alpha) gx.defer(xf.CHANNEL_CONTROL[2 + channel], control);
  // libogc takes every id but GX_COLOR0A0 to name channel 1's alpha as well.
  if (id !== GX.COLOR0A0) gx.defer(xf.CHANNEL_CONTROL[ALPHA_1], control);
}

function setChannelColor(gx: Gx, registers: typeof xf.AMBIENT_COLOR, id: number, rgba: GxColor): void {
  const { channel, color, alpha } = channelParts(id);
  if (color) gx.defer(registers[channel], { red: rgba[0], green: rgba[1], blue: rgba[2] });
  if (alpha) gx.defer(registers[channel], { alpha: rgba[3] });
}

export function GX_SetChanAmbColor(gx: Gx, id: number, color: GxColor): void {
  setChannelColor(gx, xf.AMBIENT_COLOR, id, color);
}

export function GX_SetChanMatColor(gx: Gx, id: number, color: GxColor): void {
  setChannelColor(gx, xf.MATERIAL_COLOR, id, color);
}
