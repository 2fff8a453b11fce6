/**
 * The two colour channels, as section 4.2 of the paper lays them out. Channel 0 sums the ambient light of GX
 * lights 0 to 3, and channel 1 the diffuse light of GX lights 4 to 7. The CPU folds the material into the
 * lights' colours, unless each vertex brings its own, in which case the channel multiplies by that.
 */
import { GL } from "../../../api/gl_enums.ts";
import { GX } from "../../../api/gx_enums.ts";
import type { Light } from "../../../gl/state/lighting.ts";
import type { GLState } from "../../../gl/state/state.ts";
import * as lib from "../../library/mod.ts";
import { toBytes } from "../color.ts";
import { LIMITS } from "../profile.ts";
import type { Attributes } from "../vertices/attributes.ts";

type Color = readonly number[];

/** What one channel adds up. */
interface Channel {
  /** Light that arrives whatever the lights do. */
  base: Color;
  /** One for each active light. */
  colors: Color[];
  /** Whether the vertex colour multiplies the sum. */
  perVertex: boolean;
}

const WHITE = [1, 1, 1, 1];
const BLACK = [0, 0, 0, 0];

/** GX has no directional lights. A point this far away lights a whole scene from one direction. */
const FAR_AWAY = 1e12;

const LIGHT_NUMBERS = Array.from({ length: LIMITS.maxLights }, (_, index) => index);

/** The numbers of the enabled lights that have a place in GX. */
export function activeLights({ enabled }: GLState): number[] {
  return LIGHT_NUMBERS.filter((index) => enabled.has(GL.LIGHT0 + index));
}

/** The front material's properties that follow the colour. */
export function trackedByColor({ enabled, lighting }: GLState): number[] {
  if (!enabled.has(GL.COLOR_MATERIAL) || lighting.colorMaterialFace === GL.BACK) return [];
  const mode = lighting.colorMaterialMode;
  return mode === GL.AMBIENT_AND_DIFFUSE ? [GL.AMBIENT, GL.DIFFUSE] : [mode];
}

function times(a: Color, b: Color): Color {
  return [a[0] * b[0], a[1] * b[1], a[2] * b[2], 0];
}

/** The ambient and the diffuse channel, and the alpha. Null where emission would be multiplied by a vertex colour. */
function planChannels(state: GLState, vertexColors: boolean): { channels: Channel[]; alpha: number } | null {
  const { front, lights, sceneAmbient } = state.lighting;
  const varying = vertexColors ? trackedByColor(state) : [];
  const ambient = varying.includes(GL.AMBIENT) ? null : front.ambient;
  const diffuse = varying.includes(GL.DIFFUSE) ? null : front.diffuse;
  const emission = varying.includes(GL.EMISSION) ? null : front.emission;
  if (!emission || (!ambient && (emission[0] || emission[1] || emission[2]))) return null;
  const active = activeLights(state).map((index) => lights[index]);
  const channels = [{
    base: times(sceneAmbient, ambient ?? WHITE).map((value, i) => i < 3 ? value + emission[i] : 0),
    colors: active.map((light) => times(light.ambient, ambient ?? WHITE)),
    perVertex: !ambient,
  }, {
    base: BLACK,
    colors: active.map((light) => times(light.diffuse, diffuse ?? WHITE)),
    perVertex: !diffuse,
  }];
  return { channels, alpha: (diffuse ?? WHITE)[3] };
}

/** GX holds each colour as bytes, and clamps a channel's sum before the vertex colour can scale it back down. */
export function channelsCanHold(state: GLState, { colors: vertexColors, count }: Attributes): boolean {
  const plan = planChannels(state, vertexColors !== null);
  if (!plan || (vertexColors && !vertexColors.subarray(0, 4 * count).every(inUnitRange))) return false;
  const brightest = activeLights(state).map((index) => 1 / attenuationOf(state.lighting.lights[index])[0]);
  return plan.channels.every(({ base, colors, perVertex }) => {
    const peak = base.map((value, i) =>
      colors.reduce((sum, color, n) => sum + color[i] * brightest[n], value)
    );
    return [base, ...colors, perVertex ? peak : BLACK].every((color) => color.every(inUnitRange));
  });
}

function inUnitRange(value: number): boolean {
  return value >= 0 && value <= 1;
}

export function sendChannels(gx: lib.Gx, state: GLState, lit: boolean, vertexColors: boolean): void {
  lib.GX_SetNumChans(gx, lit ? 2 : 1);
  if (!lit) {
    sendUnlit(gx, GX.COLOR0A0, vertexColors);
    return lib.GX_SetChanMatColor(gx, GX.COLOR0A0, toBytes(vertexColors ? WHITE : state.current.color));
  }
  const { channels, alpha } = planChannels(state, vertexColors)!;
  const active = activeLights(state);
  channels.forEach(({ base, colors, perVertex }, channel) => {
    const ids = active.map((index) => GX.LIGHT0 << (LIMITS.maxLights * channel + index));
    active.forEach((index, n) => sendLight(gx, state.lighting.lights[index], colors[n], ids[n]));
    const mask = ids.reduce((all, id) => all | id, 0);
    const source = perVertex ? GX.SRC_VTX : GX.SRC_REG;
    const diffuseFunction = channel === 0 ? GX.DF_NONE : GX.DF_CLAMP;
    lib.GX_SetChanCtrl(
      gx,
      GX.COLOR0 + channel,
      GX.ENABLE,
      GX.SRC_REG,
      source,
      mask,
      diffuseFunction,
      GX.AF_SPOT,
    );
    sendUnlit(gx, GX.ALPHA0 + channel, perVertex);
    lib.GX_SetChanAmbColor(gx, GX.COLOR0A0 + channel, toBytes(base));
    lib.GX_SetChanMatColor(gx, GX.COLOR0A0 + channel, toBytes([1, 1, 1, alpha]));
  });
}

function sendUnlit(gx: lib.Gx, channel: number, perVertex: boolean): void {
  const source = perVertex ? GX.SRC_VTX : GX.SRC_REG;
  lib.GX_SetChanCtrl(gx, channel, GX.DISABLE, GX.SRC_REG, source, GX.LIGHTNULL, GX.DF_NONE, GX.AF_NONE);
}

function sendLight(gx: lib.Gx, light: Light, color: Color, id: number): void {
  const [x, y, z, w] = light.position;
  const scale = w === 0 ? FAR_AWAY / (Math.hypot(x, y, z) || 1) : 1 / w;
  const object = new lib.GxLightObj();
  lib.GX_InitLightColor(object, toBytes(color));
  lib.GX_InitLightPos(object, x * scale, y * scale, z * scale);
  lib.GX_InitLightAttn(object, 1, 0, 0, ...attenuationOf(light));
  lib.GX_LoadLightObj(gx, object, id);
}

function attenuationOf(light: Light): [constant: number, linear: number, quadratic: number] {
  if (light.position[3] === 0) return [1, 0, 0];
  return [light.constantAttenuation, light.linearAttenuation, light.quadraticAttenuation];
}
