/** Runs a batch of fragments through the texture units that are on, in their order. */
import { GL } from "../../api/gl_enums.ts";
import type { DriverContext } from "../../gl/driver.ts";
import { NO_UNITS } from "../../gl/geometry/vertex_processing.ts";
import { textureSlot } from "../../gl/geometry/vertex.ts";
import type { GLState } from "../../gl/state/state.ts";
import { isComplete } from "../../gl/state/texture.ts";
import { texturingOf, UNIT_COUNT } from "../../gl/state/units.ts";
import { combine, keepPrimaryColors, type UnitTexels } from "./combiner.ts";
import { CAPACITY, fragments } from "./fragments.ts";
import { fitTexture, interpolateTexCoords, measureTextureScales } from "./interpolation.ts";
import { Sampler } from "./sampler.ts";
import { applyTexture } from "./shading.ts";

const { texels } = fragments;

/** The batch has room for one unit's values. With several units, each one's wait here. */
const waiting = Array.from({ length: UNIT_COUNT }, () => ({
  ss: new Float64Array(CAPACITY),
  ts: new Float64Array(CAPACITY),
  scales: new Float64Array(CAPACITY),
  texels: new Int32Array(CAPACITY),
}));

/** The units with a complete texture enabled, as they were when it was made. */
export class TextureStages {
  readonly usesFirstUnit: boolean;
  readonly laterUnits: readonly number[] = NO_UNITS;
  readonly #stages: { unit: number; sampler: Sampler }[] = [];
  /** By unit, where it is on. */
  readonly #texels: (UnitTexels | undefined)[] = [];
  /** Whether there is just one unit, in an environment that needs no more than the fragment's colour. */
  readonly #isPlain: boolean;

  constructor(gl: DriverContext) {
    for (let unit = 0; unit < gl.unitCount; unit++) {
      const texture = gl.enabledTexture(unit);
      if (!texture || !isComplete(texture)) continue;
      const sampler = new Sampler(texture, texturingOf(gl.state, unit).lodBias);
      this.#stages.push({ unit, sampler });
      this.#texels[unit] = { words: waiting[unit].texels, baseFormat: sampler.baseFormat };
      if (unit > 0) this.laterUnits = [...this.laterUnits, unit];
    }
    this.usesFirstUnit = this.#texels[0] !== undefined;
    this.#isPlain = this.usesFirstUnit && this.#stages.length === 1 &&
      gl.state.texturing.envMode !== GL.COMBINE;
  }

  get isEmpty(): boolean {
    return this.#stages.length === 0;
  }

  /** Gives a range of the current primitive's fragments their coordinates. `top` is the window's top row. */
  interpolate(from: number, to: number, top: number): void {
    for (let n = 0; n < this.#stages.length; n++) {
      const { unit, sampler } = this.#stages[n];
      fitTexture(textureSlot(unit));
      interpolateTexCoords(from, to);
      if (sampler.needsScale) measureTextureScales(from, to, sampler.width, sampler.height, top);
      if (!this.#isPlain) copyCoordinates(fragments, waiting[unit], from, to);
    }
  }

  /** Changes the colours of the first `count` fragments. */
  shade(count: number, state: GLState): void {
    if (this.#isPlain) {
      const { sampler } = this.#stages[0];
      sampler.sample(count, texels);
      return applyTexture(count, state.texturing, sampler.baseFormat);
    }
    // A combiner can read the texel of a unit that comes after its own, so all are sampled first.
    for (const { unit, sampler } of this.#stages) {
      copyCoordinates(waiting[unit], fragments, 0, count);
      sampler.sample(count, waiting[unit].texels);
    }
    keepPrimaryColors(count);
    for (const { unit, sampler } of this.#stages) {
      const texturing = texturingOf(state, unit);
      if (texturing.envMode === GL.COMBINE) combine(count, texturing, unit, this.#texels);
      else {
        texels.set(waiting[unit].texels);
        applyTexture(count, texturing, sampler.baseFormat);
      }
    }
  }
}

type Coordinates = Readonly<Record<"ss" | "ts" | "scales", Float64Array>>;

function copyCoordinates(source: Coordinates, target: Coordinates, from: number, to: number): void {
  for (let i = from; i < to; i++) {
    target.ss[i] = source.ss[i];
    target.ts[i] = source.ts[i];
    target.scales[i] = source.scales[i];
  }
}
