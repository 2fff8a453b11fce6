/** Where each attribute lies in a vertex, as the descriptor and one of the eight formats say. */
import * as cp from "../../registers/cp.ts";
import { StreamFault } from "../faults.ts";

export interface AttributeLayout {
  /** Index into `ATTRIBUTES`. */
  attribute: number;
  /** Where the data or its index starts within a vertex. */
  offset: number;
  /** 0 for direct data. */
  indexBytes: number;
  /** 3 where a normal and its two tangents are indexed one by one, and otherwise 1. */
  indices: number;
  /** The format register's number for it. */
  type: number;
  /** Numbers in the data. A colour counts as one. */
  components: number;
  /** The data's size, in the vertex or in its array. */
  bytes: number;
  /** Turns a stored number into its value. */
  scale: number;
}

export interface VertexLayout {
  /** Indices into `MATRIX_USERS` of the matrix rows that a vertex starts with, a byte each. */
  matrices: number[];
  attributes: AttributeLayout[];
  bytes: number;
}

const NUMBER_BYTES = [1, 1, 2, 2, 4];
const COLOR_BYTES = [2, 3, 4, 2, 3, 4];
/** A normal's fraction is fixed: all but the top bit, and the sign's where there is one. */
const NORMAL_FRACTION_BITS = [7, 6, 15, 14];

export function vertexLayout(registers: Uint32Array, format: number): VertexLayout {
  const matrices = [...cp.VERTEX_MATRIX.keys()].filter((i) =>
    cp.VERTEX_MATRIX[i].get(registers, "perVertex")
  );
  const attributes: AttributeLayout[] = [];
  let bytes = matrices.length;
  cp.VERTEX_INPUT.forEach((register, attribute) => {
    const input = register.get(registers, "input");
    if (!input) return;
    const layout = attributeLayout(registers, format, attribute, bytes, input - 1);
    attributes.push(layout);
    bytes += layout.indexBytes * layout.indices || layout.bytes;
  });
  return { matrices, attributes, bytes };
}

function attributeLayout(
  registers: Uint32Array,
  format: number,
  attribute: number,
  offset: number,
  indexBytes: number,
): AttributeLayout {
  const register = cp.VERTEX_FORMAT[format][attribute];
  const type = register.get(registers, "type"), more = register.get(registers, "components");
  const size = (cp.isColor(attribute) ? COLOR_BYTES : NUMBER_BYTES)[type];
  if (!size) throw new StreamFault(`${register.name} has the reserved type ${type}`);
  const { byteFractions, threeNormalIndices } = cp.VERTEX_OPTIONS[format].read(registers);
  let components = 1, indices = 1, fractionBits = 0;
  if (attribute === cp.NORMAL) {
    components = more ? 9 : 3;
    indices = more && threeNormalIndices ? 3 : 1;
    fractionBits = NORMAL_FRACTION_BITS[type] ?? 0;
  } else if (!cp.isColor(attribute)) {
    components = (attribute === cp.POSITION ? 2 : 1) + more;
    const isScaled = size === 2 || (size === 1 && byteFractions);
    if (isScaled) fractionBits = cp.VERTEX_FRACTION[format][attribute]!.get(registers, "fractionBits");
  }
  const bytes = components * size;
  return { attribute, offset, indexBytes, indices, type, components, bytes, scale: 2 ** -fractionBits };
}
