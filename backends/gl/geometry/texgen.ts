/** Texture coordinate generation. */
import { GL } from "../../api/gl_enums.ts";
import type { GLState } from "../state/state.ts";
import { onUnit, texturingOf } from "../state/units.ts";
import { textureSlot, Vertex } from "./vertex.ts";

const { EYE, NORMAL, STRIDE } = Vertex;

export function usesSphereMap(state: GLState, unit: number): boolean {
  const { gen } = texturingOf(state, unit);
  return (gen[0].mode === GL.SPHERE_MAP && state.enabled.has(onUnit(GL.TEXTURE_GEN_S, unit))) ||
    (gen[1].mode === GL.SPHERE_MAP && state.enabled.has(onUnit(GL.TEXTURE_GEN_T, unit)));
}

/** Replaces each of a unit's coordinates whose generation is on. `object` is where a vertex has its object coordinates. */
export function generateTexCoords(
  state: GLState,
  unit: number,
  vertices: Float64Array,
  end: number,
  object: number,
): void {
  for (let coordinate = 0; coordinate < 4; coordinate++) {
    if (!state.enabled.has(onUnit(GL.TEXTURE_GEN_S + coordinate, unit))) continue;
    const { mode, objectPlane, eyePlane } = texturingOf(state, unit).gen[coordinate];
    const slot = textureSlot(unit) + coordinate;
    if (mode === GL.SPHERE_MAP) sphereMap(vertices, end, slot, coordinate);
    else if (mode === GL.EYE_LINEAR) linear(vertices, end, slot, eyePlane, EYE);
    else linear(vertices, end, slot, objectPlane, object);
  }
}

function linear(
  v: Float64Array,
  end: number,
  slot: number,
  plane: readonly number[],
  from: number,
): void {
  const [a, b, c, d] = plane;
  for (let at = 0; at < end; at += STRIDE) {
    const p = at + from;
    v[at + slot] = a * v[p] + b * v[p + 1] + c * v[p + 2] + d * v[p + 3];
  }
}

/** Reflects the line of sight about the normal, and looks the result up on a mirrored ball. */
function sphereMap(v: Float64Array, end: number, slot: number, coordinate: number): void {
  for (let at = 0; at < end; at += STRIDE) {
    const x = v[at + EYE], y = v[at + EYE + 1], z = v[at + EYE + 2];
    const nx = v[at + NORMAL], ny = v[at + NORMAL + 1], nz = v[at + NORMAL + 2];
    const scale = 1 / (Math.sqrt(x * x + y * y + z * z) || 1);
    const twice = 2 * (nx * x + ny * y + nz * z);
    const rx = (x - twice * nx) * scale, ry = (y - twice * ny) * scale, rz = (z - twice * nz) * scale + 1;
    const diameter = 2 * Math.sqrt(rx * rx + ry * ry + rz * rz) || 1;
    v[at + slot] = (coordinate === 0 ? rx : ry) / diameter + 0.5;
  }
}
