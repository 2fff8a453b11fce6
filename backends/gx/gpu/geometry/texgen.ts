/** Texture coordinate generation. The results count whole textures; the rasteriser scales them to texels. */
import { LIGHT, XF_ADDRESS } from "../../registers/commands.ts";
import { NORMAL, POSITION, TEXCOORD0 } from "../../registers/cp.ts";
import { POST_TRANSFORM, TEXGEN, TEXGEN_POST, TEXGEN_SOURCES } from "../../registers/xf.ts";
import { clamp } from "../color.ts";
import { ATTRIBUTE_WIDTH } from "../command/vertex_loader.ts";
import { StreamFault } from "../faults.ts";
import type { TransformInput } from "./transform.ts";
import { colorOffset, texcoordOffset, type Vertices } from "./vertex_format.ts";

/** Values of the type field. */
const MATRIX = 0, BUMP = 1, COLOR0 = 2, COLOR1 = 3;

/** By `TEXGEN_SOURCES`: the attribute, and where in it the vector starts. Colours cannot feed a matrix. */
const MATRIX_SOURCES: readonly (readonly [attribute: number, first: number] | undefined)[] = [
  [POSITION, 0],
  [NORMAL, 0],
  undefined,
  [NORMAL, 3],
  [NORMAL, 6],
  ...TEXGEN_SOURCES.slice(5).map((_, i) => [TEXCOORD0 + i, 0] as const),
];

export function generateTexcoords(texcoord: number, from: TransformInput, out: Vertices): void {
  const { registers } = from.state;
  const type = TEXGEN[texcoord].get(registers, "type");
  if (type === MATRIX) {
    applyMatrix(texcoord, from, out);
    if (POST_TRANSFORM.get(registers, "enabled")) applyPostMatrix(texcoord, from, out);
    replaceZeroDivisors(texcoord, out);
  } else if (type === BUMP) emboss(texcoord, from, out);
  else if (type === COLOR0 || type === COLOR1) takeChannel(texcoord, type - COLOR0, out);
  else throw new StreamFault(`texgen ${texcoord} has the reserved type ${type}`);
}

function row(matrices: Float32Array, at: number, x: number, y: number, z: number): number {
  return Math.fround(matrices[at] * x + matrices[at + 1] * y + matrices[at + 2] * z + matrices[at + 3]);
}

function applyMatrix(texcoord: number, { state, input }: TransformInput, out: Vertices): void {
  const register = TEXGEN[texcoord], { registers, xfFloats } = state;
  const source = MATRIX_SOURCES[register.get(registers, "source")];
  if (!source) {
    throw new StreamFault(`${register.name} cannot multiply ${register.text(registers, "source")}`);
  }
  const [attribute, first] = source, { data, stride, count } = out;
  const values = input.values(attribute),
    width = ATTRIBUTE_WIDTH[attribute],
    rows = input.matrixRows(1 + texcoord);
  const hasThird = register.get(registers, "inputForm") && attribute < TEXCOORD0;
  const projects = register.get(registers, "matrixSize");
  for (let i = 0, from = first, at = texcoordOffset(texcoord); i < count; i++, from += width, at += stride) {
    const x = values[from], y = values[from + 1], z = hasThird ? values[from + 2] : 1;
    data[at] = row(xfFloats, 4 * rows[i], x, y, z);
    data[at + 1] = row(xfFloats, 4 * rows[i] + 4, x, y, z);
    data[at + 2] = projects ? row(xfFloats, 4 * rows[i] + 8, x, y, z) : 1;
  }
}

function applyPostMatrix(
  texcoord: number,
  { state }: TransformInput,
  { data, stride, count }: Vertices,
): void {
  const normalize = TEXGEN_POST[texcoord].get(state.registers, "normalize");
  const matrix = XF_ADDRESS.postMatrices + 4 * TEXGEN_POST[texcoord].get(state.registers, "postMatrixRow");
  for (let i = 0, at = texcoordOffset(texcoord); i < count; i++, at += stride) {
    const length = normalize ? Math.hypot(data[at], data[at + 1], data[at + 2]) : 1;
    const s = data[at] / length, t = data[at + 1] / length, q = data[at + 2] / length;
    for (let n = 0; n < 3; n++) data[at + n] = row(state.xfFloats, matrix + 4 * n, s, t, q);
  }
}

/** Where q is zero, the hardware halves s and t and keeps them within one texture of the origin. */
function replaceZeroDivisors(texcoord: number, { data, stride, count }: Vertices): void {
  for (let i = 0, at = texcoordOffset(texcoord); i < count; i++, at += stride) {
    if (data[at + 2] !== 0) continue;
    data[at] = clamp(data[at] / 2, -1, 1);
    data[at + 1] = clamp(data[at + 1] / 2, -1, 1);
    data[at + 2] = 1;
  }
}

/** Shifts an earlier coordinate by the direction to a light, measured along the two tangents. */
function emboss(texcoord: number, { state, view }: TransformInput, { data, stride, count }: Vertices): void {
  const { bumpSource, bumpLight } = TEXGEN[texcoord].read(state.registers);
  if (bumpSource >= texcoord) {
    throw new StreamFault(`texgen ${texcoord} shifts ${bumpSource}, which comes no earlier`);
  }
  const light = XF_ADDRESS.lights + bumpLight * LIGHT.words + LIGHT.position;
  const { positions } = view, tangents = [view.direction(1), view.direction(2)], words = state.xfFloats;
  for (let i = 0, p = 0; i < count; i++, p += 3) {
    const at = i * stride + texcoordOffset(texcoord), source = i * stride + texcoordOffset(bumpSource);
    const x = words[light] - positions[p], y = words[light + 1] - positions[p + 1];
    const z = words[light + 2] - positions[p + 2];
    for (let n = 0; n < 2; n++) {
      const along = x * tangents[n][p] + y * tangents[n][p + 1] + z * tangents[n][p + 2];
      data[at + n] = data[source + n] + along / Math.hypot(x, y, z);
    }
    data[at + 2] = data[source + 2];
  }
}

/** A lit channel's red and green become s and t. */
function takeChannel(texcoord: number, channel: number, { data, stride, count }: Vertices): void {
  for (let vertex = 0; vertex < count * stride; vertex += stride) {
    const at = vertex + texcoordOffset(texcoord), color = vertex + colorOffset(channel);
    data[at] = data[color] / 255;
    data[at + 1] = data[color + 1] / 255;
    data[at + 2] = 1;
  }
}
