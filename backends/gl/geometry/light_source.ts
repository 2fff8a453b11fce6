/** One light, in the form that the lighting loop wants, and what it adds at a vertex. */
import type { Light } from "../state/lighting.ts";
import { Vertex } from "./vertex.ts";

const { EYE, NORMAL, STRIDE } = Vertex;

/** How a surface takes light, beyond its colours. */
export interface Surface {
  /** 1 for the front, and -1 for the back, whose normal is reversed. */
  side: number;
  /** False where the specular colour is black, which saves the costliest term. */
  shiny: boolean;
  shininess: number;
  localViewer: boolean;
}

export class LightSource {
  /** Ambient, diffuse and specular red, green and blue. */
  readonly #colors = new Float64Array(9);
  /** A position, or for a directional light a unit vector towards it; then the spot's unit direction. */
  readonly #vectors = new Float64Array(6);
  /** The constant, linear and quadratic attenuation, then the cosine of the cutoff and the spot exponent. */
  readonly #falloff = new Float64Array(5);
  #positional = false;
  #spot = false;

  load(light: Light): void {
    const { position, spotDirection } = light;
    this.#positional = position[3] !== 0;
    this.#spot = light.spotCutoff !== 180;
    const divisor = position[3] || lengthOf(position[0], position[1], position[2]);
    const spotLength = lengthOf(spotDirection[0], spotDirection[1], spotDirection[2]);
    for (let i = 0; i < 3; i++) {
      this.#colors[i] = light.ambient[i];
      this.#colors[i + 3] = light.diffuse[i];
      this.#colors[i + 6] = light.specular[i];
      this.#vectors[i] = position[i] / divisor;
      this.#vectors[i + 3] = spotDirection[i] / spotLength;
    }
    const falloff = this.#falloff;
    falloff[0] = light.constantAttenuation;
    falloff[1] = light.linearAttenuation;
    falloff[2] = light.quadraticAttenuation;
    falloff[3] = this.#spot ? Math.cos(light.spotCutoff * Math.PI / 180) : -1;
    falloff[4] = light.spotExponent;
  }

  /**
   * Adds the ambient, diffuse and specular light that reaches each vertex from offset `from` up to `to` to
   * `sums`, which has nine numbers a vertex.
   */
  shine(v: Float64Array, from: number, to: number, surface: Surface, sums: Float64Array): void {
    const vectors = this.#vectors, falloff = this.#falloff, colors = this.#colors;
    const positional = this.#positional, spot = this.#spot, { side, shiny } = surface;
    for (let at = from, sum = 0; at < to; at += STRIDE, sum += 9) {
      let x = vectors[0], y = vectors[1], z = vectors[2], strength = 1;
      if (positional) {
        const scale = v[at + EYE + 3] === 1 ? 1 : 1 / v[at + EYE + 3];
        x -= v[at + EYE] * scale, y -= v[at + EYE + 1] * scale, z -= v[at + EYE + 2] * scale;
        const distance = Math.sqrt(x * x + y * y + z * z);
        const inverse = 1 / (distance || 1);
        x *= inverse, y *= inverse, z *= inverse;
        strength = 1 / (falloff[0] + distance * (falloff[1] + distance * falloff[2]));
      }
      if (spot) {
        const cosine = -(x * vectors[3] + y * vectors[4] + z * vectors[5]);
        if (cosine < falloff[3]) continue;
        strength *= Math.max(cosine, 0) ** falloff[4];
      }
      addColor(sums, sum, colors, 0, strength);
      const facing = side * (x * v[at + NORMAL] + y * v[at + NORMAL + 1] + z * v[at + NORMAL + 2]);
      if (!(facing > 0)) continue;
      addColor(sums, sum + 3, colors, 3, strength * facing);
      if (shiny) addColor(sums, sum + 6, colors, 6, strength * highlight(v, at, x, y, z, surface));
    }
  }
}

function addColor(
  sums: Float64Array,
  to: number,
  colors: Float64Array,
  from: number,
  strength: number,
): void {
  sums[to] += strength * colors[from];
  sums[to + 1] += strength * colors[from + 1];
  sums[to + 2] += strength * colors[from + 2];
}

/** The specular factor for light that comes from the unit vector (x, y, z). */
function highlight(v: Float64Array, at: number, x: number, y: number, z: number, surface: Surface): number {
  if (surface.localViewer) {
    const ex = v[at + EYE], ey = v[at + EYE + 1], ez = v[at + EYE + 2];
    const scale = 1 / lengthOf(ex, ey, ez);
    x -= ex * scale, y -= ey * scale, z -= ez * scale;
  } else {
    z += 1;
  }
  const along = x * v[at + NORMAL] + y * v[at + NORMAL + 1] + z * v[at + NORMAL + 2];
  return Math.max(surface.side * along / lengthOf(x, y, z), 0) ** surface.shininess;
}

/** 1 for the zero vector, so that dividing by it is safe. */
function lengthOf(x: number, y: number, z: number): number {
  return Math.sqrt(x * x + y * y + z * z) || 1;
}
