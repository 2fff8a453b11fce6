/** One batch of vertices, as the front end hands it to a driver, and the reading of its attributes. */
import { GL_TYPE_ARRAYS, viewAs } from "../api/element_types.ts";
import { GL } from "../api/gl_enums.ts";
import { normalization } from "./numbers.ts";
import type { AttributeName } from "./state/client.ts";
import type { Material } from "./state/lighting.ts";
import type { CurrentValues } from "./state/state.ts";

/** An enabled array. Every element that the draw uses lies inside `bytes`. */
export interface Attribute {
  /** Components in an element, 1 to 4. */
  size: number;
  /** The components are bytes in the order blue, green, red, alpha. */
  bgra: boolean;
  type: number;
  /** In bytes, and never 0. */
  stride: number;
  /** From element 0 on. */
  bytes: Uint8Array;
}

/** The materials from one vertex on. */
export interface MaterialRun {
  from: number;
  front: Material;
  back: Material;
}

/**
 * A draw has `vertexCount` vertices to transform, numbered from 0. Vertex `i` is the arrays' element
 * `first + i`, or `elements[i]` where that is given. Primitives take the vertices in order, or in the order
 * of `indices`. So a shared vertex is transformed once, and a sparse index list costs no more than its length.
 */
export interface Draw {
  mode: number;
  /** How the program gave the vertices. Immediate mode arrives as float arrays too. */
  source: "immediate" | "arrays" | "elements";
  /** Null where the current value applies to every vertex. */
  arrays: Record<AttributeName, Attribute | null> & { vertex: Attribute };
  first: number;
  elements: Uint32Array | null;
  vertexCount: number;
  indices: Uint32Array | null;
  /** How many vertices the primitives take. Those of an unfinished last primitive are still counted. */
  count: number;
  /** Only where the material changes within a strip or a primitive; the first run starts at 0. */
  materials: MaterialRun[] | null;
}

/** How many numbers `readAttribute` writes for each vertex. */
export const ATTRIBUTE_SIZES: Readonly<Record<AttributeName, number>> = {
  vertex: 4,
  normal: 3,
  color: 4,
  index: 1,
  texCoord: 4,
  edgeFlag: 1,
  secondaryColor: 3,
  texCoord1: 4,
  texCoord2: 4,
  texCoord3: 4,
};

/** A draw's arrays where it has only positions. */
export function positionsAlone<Positions>(
  vertex: Positions,
): Omit<Draw["arrays"], "vertex"> & { vertex: Positions } {
  return {
    vertex,
    normal: null,
    color: null,
    index: null,
    texCoord: null,
    edgeFlag: null,
    secondaryColor: null,
    texCoord1: null,
    texCoord2: null,
    texCoord3: null,
  };
}

const MISSING_COMPONENTS = [0, 0, 0, 1];

/**
 * Writes one attribute of each of the draw's vertices to `out`, from `offset` on and `stride` numbers apart.
 * Integer colours and normals are scaled to the unit range, and missing components are filled in.
 */
export function readAttribute(
  draw: Pick<Draw, "first" | "elements" | "vertexCount"> & {
    arrays: Record<AttributeName, Attribute | null>;
  },
  name: AttributeName,
  current: CurrentValues,
  out: Float32Array | Float64Array | number[],
  offset: number,
  stride: number,
): void {
  const attribute = draw.arrays[name];
  const { first, elements, vertexCount } = draw;
  const size = Math.min(attribute?.size ?? 0, ATTRIBUTE_SIZES[name]);
  const constant = attribute || name === "vertex" ? MISSING_COMPONENTS : current[name];
  for (let component = size; component < ATTRIBUTE_SIZES[name]; component++) {
    const value = constant[component];
    for (let i = 0, at = offset + component; i < vertexCount; i++, at += stride) out[at] = value;
  }
  if (!attribute) return;

  const isScaled = name === "color" || name === "normal" || name === "secondaryColor";
  const { scale, bias } = normalization(isScaled ? attribute.type : GL.FLOAT);
  const Type = GL_TYPE_ARRAYS[attribute.type]!;
  const width = Type.BYTES_PER_ELEMENT;
  if (attribute.stride % width !== 0 || attribute.bytes.byteOffset % width !== 0) {
    return readAttribute(repacked(draw, name, attribute, width), name, current, out, offset, stride);
  }
  const source = viewAs(Type, attribute.bytes);
  const step = attribute.stride / width;
  for (let component = 0; component < size; component++) {
    const from = attribute.bgra && component < 3 ? 2 - component : component;
    for (let i = 0, at = offset + component; i < vertexCount; i++, at += stride) {
      out[at] = source[(elements ? elements[i] : first + i) * step + from] * scale + bias;
    }
  }
}

type AttributeSource = Parameters<typeof readAttribute>[0];

/** A typed array cannot see misaligned elements, so they are copied together first. */
function repacked(
  draw: AttributeSource,
  name: AttributeName,
  attribute: Attribute,
  width: number,
): AttributeSource {
  const stride = attribute.size * width;
  const bytes = new Uint8Array(draw.vertexCount * stride);
  for (let i = 0; i < draw.vertexCount; i++) {
    const at = (draw.elements ? draw.elements[i] : draw.first + i) * attribute.stride;
    bytes.set(attribute.bytes.subarray(at, at + stride), i * stride);
  }
  const arrays = { ...draw.arrays, [name]: { ...attribute, stride, bytes } };
  return { arrays, first: 0, elements: null, vertexCount: draw.vertexCount };
}
