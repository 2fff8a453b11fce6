/** Texture coordinate generation. */
import { GL } from "../../api/gl_enums.ts";
import type { GLState } from "../state/state.ts";
import { Vertex } from "./vertex.ts";

const { TEXTURE, EYE, NORMAL, STRIDE } = Vertex;

export function usesSphereMap({ enabled, texturing: { gen } }: GLState): boolean {
  return (gen[0].mode === GL.SPHERE_MAP && enabled.has(GL.TEXTURE_GEN_S)) ||
    (gen[1].mode === GL.SPHERE_MAP && enabled.has(GL.TEXTURE_GEN_T));
}

/** Replaces each coordinate whose generation is on. `object` is where a vertex has its object coordinates. */
export function generateTexCoords(state: GLState, vertices: Float64Array, end: number, object: number): void {
  for (let coordinate = 0; coordinate < 4; coordinate++) {
    if (!state.enabled.has(GL.TEXTURE_GEN_S + coordinate)) continue;
    const { mode, objectPlane, eyePlane } = state.texturing.gen[coordinate];
    if (mode === GL.SPHERE_MAP) sphereMap(vertices, end, coordinate);
    else if (mode === GL.EYE_LINEAR) linear(vertices, end, coordinate, eyePlane, EYE);
    else linear(vertices, end, coordinate, objectPlane, object);
  }
}

function linear(
  v: Float64Array,
  end: number,
  coordinate: number,
  plane: readonly number[],
  from: number,
): void {
  const [a, b, c, d] = plane;
  for (let at = 0; at < end; at += STRIDE) {
    const p = at + from;
    v[at + TEXTURE + coordinate] = a * v[p] + b * v[p + 1] + c * v[p + 2] + d * v[p + 3];
  }
}

/** Reflects the line of sight about the normal, and looks the result up on a mirrored ball. */
function sphereMap(v: Float64Array, end: number, coordinate: number): void {
  for (let at = 0; at < end; at += STRIDE) {
    const x = v[at + EYE], y = v[at + EYE + 1], z = v[at + EYE + 2];
    const nx = v[at + NORMAL], ny = v[at + NORMAL + 1], nz = v[at + NORMAL + 2];
    const scale = 1 / (Math.sqrt(x * x + y * y + z * z) || 1);
    const twice = 2 * (nx * x + ny * y + nz * z);
    const rx = (x - twice * nx) * scale, ry = (y - twice * ny) * scale, rz = (z - twice * nz) * scale + 1;
    const diameter = 2 * Math.sqrt(rx * rx + ry * ry + rz * rz) || 1;
    v[at + TEXTURE + coordinate] = (coordinate === 0 ? rx : ry) / diameter + 0.5;
  }
}
