/** Lighting set-ups as data: the calls that make one, and what it has to give. */
import type { EnumName } from "../../../../../backends/api/api.ts";
import type { SceneBuilder } from "../../../../../backends/scene/builder.ts";
import type { CaseBody } from "../../../../case.ts";
import { EXACT, roundings } from "../../../../expect/mod.ts";
import { clamp } from "../../../support/colors.ts";
import { dot, scaled, sum, unit } from "../../../support/matrices.ts";
import { range } from "../../../support/names.ts";
import { asFactor, Dice } from "./data.ts";
import { named, numbered } from "./enums.ts";
import { type Numbers, pixelsAre, plot, rawScene, shown, withAlphaShown } from "./scene.ts";

export interface Light {
  color: Numbers;
  position: Numbers;
  /** The way that it shines, which a spot needs. */
  shines?: Numbers;
  /** The half-angle vector, which a specular light needs. */
  halfway?: Numbers;
  /** The attenuation, as a function of the angle's cosine and the distance. */
  attenuation?(cosine: number, distance: number): number;
  /** The calls that set that up on the light named "light". */
  calls?(gx: SceneBuilder): void;
}

/** The arguments of GX_SetChanCtrl. A control without `lights` has lighting off. */
export interface Control {
  lights?: Numbers;
  material?: "REG" | "VTX";
  ambient?: "REG" | "VTX";
  diffuse?: "NONE" | "SIGNED" | "CLAMP";
  attenuation?: "NONE" | "SPOT" | "SPEC";
}

export interface LightingSetup {
  /** The channel that is shown: 0 unless given. The other is set up differently. */
  channel?: number;
  color: Control;
  /** The same as for colour unless given. */
  alpha?: Control;
  /** By slot. */
  lights?: readonly Light[];
  material?: Numbers;
  ambient?: Numbers;
  /** The vertices' normals, and what they are in view space if `calls` transforms them. */
  normals?: readonly Numbers[];
  inView?(normal: Numbers): Numbers;
  calls?(gx: SceneBuilder): void;
}

const SAMPLES = 16;
const WHOLE_CHANNELS = ["GX_COLOR0A0", "GX_COLOR1A1"] as const;

/** A light with both quadratics given as coefficients. */
export function attenuated(angle: Numbers, distance: Numbers): Pick<Light, "attenuation" | "calls"> {
  const quadratic = (terms: Numbers, value: number): number => dot(terms, [1, value, value ** 2]);
  return {
    attenuation: (cosine, length) => Math.max(0, quadratic(angle, cosine)) / quadratic(distance, length),
    calls: (gx) => gx.call("GX_InitLightAttn", "light", ...angle, ...distance),
  };
}

/** Sixteen vertices in a row, at (x + 0.5, y + 0.5, 0.5): their colour on top, and their alpha below. */
export function lightingCase(seed: string, what: string, setup: LightingSetup): CaseBody {
  const dice = new Dice(seed), { channel = 0, color, alpha = color, lights = [] } = setup;
  const { material = [250, 201, 140, 222], ambient = [21, 50, 9, 33] } = setup;
  const samples = range(SAMPLES).map((x) => ({
    normal: setup.normals?.[x % setup.normals.length] ?? [...dice.vector(2), dice.between(-0.5, 1.5) || 1],
    color: dice.color(),
    color1: dice.color(),
  }));
  const scene = rawScene([SAMPLES, 2], (gx) => {
    lights.forEach((light, slot) => loadLight(gx, light, slot));
    gx.GX_SetNumChans(2);
    gx.GX_SetTevOrder(
      "GX_TEVSTAGE0",
      "GX_TEXCOORDNULL",
      "GX_TEXMAP_NULL",
      WHOLE_CHANNELS[channel],
    );
    setChannel(gx, WHOLE_CHANNELS[1 - channel], { lights: range(8) }, dice.color(), dice.color());
    if (alpha === color) setChannel(gx, WHOLE_CHANNELS[channel], color, material, ambient);
    else {
      const setAlpha = (): void =>
        setChannel(gx, numbered("ALPHA", channel), alpha, [1, 2, 3, material[3]], [4, 5, 6, ambient[3]]);
      if (channel === 0) setAlpha();
      setChannel(gx, numbered("COLOR", channel), color, [...material.slice(0, 3), 7], [
        ...ambient.slice(0, 3),
        8,
      ]);
      // In libogc, the control for GX_COLOR1 also replaces that for GX_ALPHA1.
      if (channel === 1) setAlpha();
    }
    setup.calls?.(gx);
    plot(gx, 0, samples);
    withAlphaShown(gx, 1, () => plot(gx, 1, samples));
  });
  const lit = (x: number, y: number): Numbers =>
    [color, color, color, alpha].map((control, n) => {
      const own = channel ? samples[x].color1 : samples[x].color;
      const surface = (control.material === "VTX" ? own : material)[n];
      if (!control.lights) return surface;
      const normal = unit(setup.inView?.(samples[x].normal) ?? samples[x].normal);
      const total = control.lights.reduce(
        (light, slot) =>
          light + lights[slot].color[n] * strength(lights[slot], control, [x + 0.5, y + 0.5, 0.5], normal),
        (control.ambient === "VTX" ? own : ambient)[n],
      );
      return Math.floor(surface * asFactor(Math.floor(clamp(total, 0, 255))));
    });
  const isWhole = [color, alpha].every((control) => !control.diffuse && !control.attenuation);
  const tolerance = isWhole ? EXACT : [roundings(1, "a light sum made in single precision")];
  return { scene, expect: [pixelsAre(what, (x, y) => shown(lit(x, y), y), tolerance)] };
}

function loadLight(gx: SceneBuilder, { color, position, shines, calls }: Light, slot: number): void {
  gx.GX_InitLightColor("light", color);
  gx.call("GX_InitLightPos", "light", ...position);
  if (shines) gx.call("GX_InitLightDir", "light", ...shines);
  calls?.(gx);
  gx.GX_LoadLightObj("light", numbered("LIGHT", slot));
}

function setChannel(
  gx: SceneBuilder,
  id: EnumName,
  control: Control,
  material: Numbers,
  ambient: Numbers,
): void {
  gx.GX_SetChanCtrl(
    id,
    control.lights !== undefined,
    named("SRC", control.ambient ?? "REG"),
    named("SRC", control.material ?? "REG"),
    // With lighting off, the lights are named all the same, and must not count.
    (control.lights ?? [0]).map((slot) => `GX_LIGHT${slot}`).join("|") || "GX_LIGHTNULL",
    named("DF", control.diffuse ?? "NONE"),
    named("AF", control.attenuation ?? "NONE"),
  );
  gx.GX_SetChanMatColor(id, material);
  gx.GX_SetChanAmbColor(id, ambient);
}

function strength(light: Light, { diffuse, attenuation }: Control, at: Numbers, normal: Numbers): number {
  const toLight = sum(light.position, scaled(at, -1)), distance = Math.hypot(...toLight);
  const facing = distance ? dot(unit(toLight), normal) : 1;
  if (attenuation === "SPEC") {
    const cosine = facing < 0 ? 0 : Math.max(0, dot(normal, light.halfway!));
    return light.attenuation!(cosine, cosine);
  }
  const angled = diffuse === "SIGNED" ? facing : diffuse === "CLAMP" ? Math.max(0, facing) : 1;
  if (attenuation !== "SPOT") return angled;
  return angled * light.attenuation!(Math.max(0, -dot(unit(toLight), light.shines ?? [0, 0, 0])), distance);
}
