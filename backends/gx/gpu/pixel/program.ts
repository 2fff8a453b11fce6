/** The steps that the pixel pipeline's registers come to, and what the rasteriser must supply for them. */
import { DEPTH_MODE, GENERAL_MODE, PIXEL_CONTROL, TEXCOORD_SCALE } from "../../registers/bp.ts";
import { times } from "../../registers/register.ts";
import type { Efb } from "../efb.ts";
import { colorOffset, texcoordOffset } from "../geometry/vertex_format.ts";
import type { GpuState } from "../state.ts";
import type { TextureCache } from "../texture/cache.ts";
import { Sampler } from "../texture/sampler.ts";
import { modulateStep } from "./combiner.ts";
import { fogStep } from "./fog.ts";
import { ALWAYS, constantPlane, fragments, type Plane, scratchPlane, type Step } from "./fragments.ts";
import { boundingBoxStep, outputReadsAlpha, outputStep } from "./output.ts";
import { alphaTestStep, type DepthTest, depthTestStep, zTextureStep } from "./tests.ts";
import { BLACK, buildTev, type Color, type TevHost, type Value } from "./tev.ts";

/** One component of a vertex colour, to be interpolated into a plane. */
export interface ColorInput {
  offset: number;
  plane: Plane;
}

/** One texture coordinate, to be interpolated for one sampler. */
export interface Lookup {
  offset: number;
  /** Texels in one texture, across and down. */
  scaleS: number;
  scaleT: number;
  sampler: Sampler;
  s: Plane;
  t: Plane;
  lod: Plane;
}

const NO_DEPTH_TEST: DepthTest = { comparison: ALWAYS, update: false };

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => made ??= make();
}

export class PixelProgram implements TevHost {
  readonly colors: ColorInput[] = [];
  readonly lookups: Lookup[] = [];
  /** The test that the rasteriser makes before it gathers a fragment. */
  readonly earlyDepth: DepthTest;
  /** False where nothing tests, writes or reads a fragment's depth. */
  readonly usesDepth: boolean;
  readonly #steps: Step[] = [];
  readonly #channels: Color[] = [];
  readonly #texels: Color[] = [];
  #planesUsed = 0;
  readonly #state: GpuState;
  readonly #textures: TextureCache;

  constructor(state: GpuState, textures: TextureCache, efb: Efb) {
    this.#state = state;
    this.#textures = textures;
    const { registers } = state;
    const { color, texel } = buildTev(state, this);
    const alphaTest = alphaTestStep(registers), zTexture = zTextureStep(registers, texel);
    const needsAlpha = alphaTest || outputReadsAlpha(registers, efb);
    const pack = resultStep(color, needsAlpha ? color[3].plane() : constantPlane(255));

    const { test, comparison, update } = DEPTH_MODE.read(registers);
    const depthTest = test ? { comparison, update: update === 1 } : NO_DEPTH_TEST;
    // Where nothing can drop a fragment or change its depth, testing early gives the same and saves work.
    const isLate = test && !PIXEL_CONTROL.get(registers, "earlyDepth") && (alphaTest || zTexture);
    this.earlyDepth = isLate ? NO_DEPTH_TEST : depthTest;
    const lateDepth = isLate ? depthTestStep(efb, depthTest) : undefined;
    const fog = fogStep(registers);
    this.usesDepth = Boolean(depthTest.comparison !== ALWAYS || depthTest.update || fog);
    const boundingBox = efb.boundingBox && boundingBoxStep(efb, efb.boundingBox);
    const rest = [
      pack,
      zTexture,
      alphaTest,
      lateDepth,
      fog,
      boundingBox,
      outputStep(registers, efb),
    ];
    this.#steps.push(...rest.filter((step) => step !== undefined));
  }

  /** Takes a batch from its interpolated inputs to the EFB. */
  run(count: number): void {
    for (const step of this.#steps) count = step(count) ?? count;
  }

  rasterColor(channel: number): Color {
    if (channel >= GENERAL_MODE.get(this.#state.registers, "channels")) return BLACK;
    return this.#channels[channel] ??= times(4, (n) => ({
      isByte: true,
      plane: once(() => {
        const plane = this.#newPlane();
        this.colors.push({ offset: colorOffset(channel) + n, plane });
        return plane;
      }),
    }));
  }

  texel(texcoord: number, map: number): Color {
    const texcoords = GENERAL_MODE.get(this.#state.registers, "texcoords");
    if (texcoords === 0) return BLACK;
    // The hardware falls back on the first coordinate for one that is not generated.
    return this.#texels[8 * texcoord + map] ??= this.#lookUp(texcoord < texcoords ? texcoord : 0, map);
  }

  computed(isByte: boolean, makeStep: (out: Plane) => Step): Value {
    const plane = once(() => {
      const out = this.#newPlane();
      // Making the step asks for its inputs, which puts their steps in first.
      const step = makeStep(out);
      this.#steps.push(step);
      return out;
    });
    return { isByte, plane };
  }

  #lookUp(texcoord: number, map: number): Color {
    const { registers } = this.#state;
    const packed = this.computed(false, (out) => {
      const sampler = new Sampler(registers, map, this.#textures.levels(map));
      const [scaleS, scaleT] = TEXCOORD_SCALE[texcoord].map((axis) => axis.get(registers, "scale") + 1);
      const [s, t, lod] = times(3, () => this.#newPlane());
      this.lookups.push({ offset: texcoordOffset(texcoord), scaleS, scaleT, sampler, s, t, lod });
      return (count) => sampler.sample(s, t, lod, out, count);
    });
    return times(4, (n) => ({
      ...this.computed(true, (out) => unpackStep(out, packed.plane(), 8 * n)),
      packed: () => ({ plane: packed.plane(), shift: 8 * n }),
    }));
  }

  #newPlane(): Plane {
    return scratchPlane(this.#planesUsed++);
  }
}

function unpackStep(out: Plane, packed: Plane, shift: number): Step {
  return (count) => {
    for (let i = 0; i < count; i++) out[i] = (packed[i] >> shift) & 255;
  };
}

/** Packs the TEV's result into the fragments' colours. */
function resultStep(color: Color, alpha: Plane): Step {
  const rgb = color.slice(0, 3);
  for (const side of [0, 1]) {
    const texel = wholeTexel(rgb.map(({ factors }) => factors?.[side]));
    if (!texel) continue;
    const others = rgb.map(({ factors }) => factors![1 - side].plane());
    return modulateStep(fragments.color, texel, [...others, alpha], side === 0);
  }
  return packStep([...rgb.map((value) => value.plane()), alpha]);
}

/** The sampler's result, if these are its red, green and blue in that order. */
function wholeTexel(values: (Value | undefined)[]): Plane | undefined {
  const bytes = values.map((value) => value?.packed?.());
  const plane = bytes[0]?.plane;
  return bytes.every((byte, n) => byte?.plane === plane && byte?.shift === 8 * n) ? plane : undefined;
}

/** Only the low eight bits leave the TEV, so an unclamped result wraps. */
function packStep([red, green, blue, alpha]: Plane[]): Step {
  const { color } = fragments;
  return (count) => {
    for (let i = 0; i < count; i++) {
      color[i] = (red[i] & 255) | ((green[i] & 255) << 8) | ((blue[i] & 255) << 16) | (alpha[i] << 24);
    }
  };
}
