/** Reads the attributes that a draw needs, whatever their types and strides, into plain float arrays. */
import { GL } from "../../../api/gl_enums.ts";
import { ATTRIBUTE_SIZES, type Draw, readAttribute } from "../../../gl/draw.ts";
import type { Matrix } from "../../../gl/matrix.ts";
import type { GLState } from "../../../gl/state/state.ts";
import { COORDINATE_NAMES } from "../../../gl/state/units.ts";
import { trackedByColor } from "../state/lighting.ts";
import { normalMatrix } from "../state/transform.ts";
import type { Unit } from "../texture/units.ts";

/** `count` vertices. What is null stays out of the FIFO. The arrays are valid until the next draw. */
export interface Attributes {
  count: number;
  /** Four numbers a vertex. */
  positions: Float32Array;
  /** Three numbers a vertex. */
  normals: Float32Array | null;
  /** Two more vectors like the normal, where GX is to get a whole tangent frame. */
  tangents?: readonly Float32Array[];
  /** Four numbers a vertex. */
  colors: Float32Array | null;
  /** For each unit in use, four numbers a vertex. */
  texCoords: Float32Array[];
}

/** A squared length this close to 1 changes a lit colour by at most one step of 255. */
const UNIT_MARGIN = 1 / 128;

/** Shared by every context, since one draw is over before the next starts. */
const scratch = {
  vertex: new Float32Array(),
  normal: new Float32Array(),
  color: new Float32Array(),
  texCoord: new Float32Array(),
  texCoord1: new Float32Array(),
  texCoord2: new Float32Array(),
  texCoord3: new Float32Array(),
};

export function stageAttributes(
  state: GLState,
  draw: Draw,
  lit: boolean,
  units: readonly Unit[],
): Attributes {
  const read = (name: keyof typeof scratch): Float32Array => {
    const size = ATTRIBUTE_SIZES[name];
    if (scratch[name].length < size * draw.vertexCount) {
      scratch[name] = new Float32Array(size * draw.vertexCount);
    }
    readAttribute(draw, name, state.current, scratch[name], 0, size);
    return scratch[name];
  };
  const colorMatters = !lit || trackedByColor(state).some((property) => property !== GL.SPECULAR);
  return {
    count: draw.vertexCount,
    positions: read("vertex"),
    normals: lit ? read("normal") : null,
    colors: draw.arrays.color && colorMatters ? read("color") : null,
    texCoords: units.map(({ number }) => read(COORDINATE_NAMES[number])),
  };
}

/** Whether one of the four components has this value at every vertex. */
export function hasComponent(values: Float32Array, count: number, component: number, value: number): boolean {
  for (let at = component; at < 4 * count; at += 4) if (values[at] !== value) return false;
  return true;
}

/** Whether every normal is of unit length in eye coordinates. */
export function hasUnitNormals(modelview: Matrix, { normals, count }: Attributes): boolean {
  const [xx, xy, xz, yx, yy, yz, zx, zy, zz] = normalMatrix(modelview);
  for (let at = 0; at < 3 * count; at += 3) {
    const a = normals![at], b = normals![at + 1], c = normals![at + 2];
    const x = xx * a + xy * b + xz * c, y = yx * a + yy * b + yz * c, z = zx * a + zy * b + zz * c;
    if (Math.abs(x * x + y * y + z * z - 1) > UNIT_MARGIN) return false;
  }
  return true;
}
