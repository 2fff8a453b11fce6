/** Vertex arrays. */
import { GL } from "../../api/gl_enums.ts";
import {
  enabledArrays,
  INDEX_TYPES,
  indexedDraw,
  indexMemory,
  rangeDraw,
  readIndices,
} from "../array_draw.ts";
import type { GLContext } from "../context.ts";
import { readAttribute } from "../draw.ts";
import { checkEnum, checkOperation, checkValue, invalidEnum, lookUpEnum, Misuse } from "../errors.ts";
import { checkOffered } from "../extensions.ts";
import { arrayNamed, type AttributeName, type PointerArgument as Pointer } from "../state/client.ts";
import { COORDINATE_NAMES } from "../state/units.ts";
import type { Commands } from "./command.ts";
import { checkPrimitive, setAnyCurrent, vertex } from "./vertices.ts";

const COORDINATE_TYPES = [GL.SHORT, GL.INT, GL.FLOAT, GL.DOUBLE];

const COLOR_TYPES = [GL.BYTE, ...INDEX_TYPES, ...COORDINATE_TYPES];
const TEXTURE_COORDINATES = { sizes: [1, 2, 3, 4], types: COORDINATE_TYPES };

const ALLOWED: Readonly<Record<AttributeName, { sizes: number[]; types: readonly number[] }>> = {
  vertex: { sizes: [2, 3, 4], types: COORDINATE_TYPES },
  normal: { sizes: [3], types: [GL.BYTE, ...COORDINATE_TYPES] },
  color: { sizes: [3, 4, GL.BGRA], types: COLOR_TYPES },
  secondaryColor: { sizes: [3, GL.BGRA], types: COLOR_TYPES },
  index: { sizes: [1], types: [GL.UNSIGNED_BYTE, ...COORDINATE_TYPES] },
  texCoord: TEXTURE_COORDINATES,
  texCoord1: TEXTURE_COORDINATES,
  texCoord2: TEXTURE_COORDINATES,
  texCoord3: TEXTURE_COORDINATES,
  edgeFlag: { sizes: [1], types: [GL.UNSIGNED_BYTE] },
};

/** glArrayElement gives the position last, since that makes the vertex. */
const ELEMENT_ORDER = [
  "edgeFlag",
  ...COORDINATE_NAMES,
  "color",
  "secondaryColor",
  "index",
  "normal",
  "vertex",
] as const;

/** The components of each part of an interleaved vertex, in memory order. 0 leaves the part out. */
type Interleaving = readonly [
  texCoord: number,
  color: number,
  normal: number,
  vertex: number,
  colorType?: number,
];

const INTERLEAVINGS: Readonly<Record<number, Interleaving>> = {
  [GL.V2F]: [0, 0, 0, 2],
  [GL.V3F]: [0, 0, 0, 3],
  [GL.C4UB_V2F]: [0, 4, 0, 2, GL.UNSIGNED_BYTE],
  [GL.C4UB_V3F]: [0, 4, 0, 3, GL.UNSIGNED_BYTE],
  [GL.C3F_V3F]: [0, 3, 0, 3],
  [GL.N3F_V3F]: [0, 0, 3, 3],
  [GL.C4F_N3F_V3F]: [0, 4, 3, 3],
  [GL.T2F_V3F]: [2, 0, 0, 3],
  [GL.T4F_V4F]: [4, 0, 0, 4],
  [GL.T2F_C4UB_V3F]: [2, 4, 0, 3, GL.UNSIGNED_BYTE],
  [GL.T2F_C3F_V3F]: [2, 3, 0, 3],
  [GL.T2F_N3F_V3F]: [2, 0, 3, 3],
  [GL.T2F_C4F_N3F_V3F]: [2, 4, 3, 3],
  [GL.T4F_C4F_N3F_V4F]: [4, 4, 3, 4],
};

function setPointer(
  gl: GLContext,
  name: AttributeName,
  size: number,
  type: number,
  stride: number,
  pointer: Pointer,
): void {
  checkEnum(`type of ${name} array`, type, ALLOWED[name].types);
  checkValue(ALLOWED[name].sizes.includes(size), `a ${name} array cannot have size ${size}`);
  checkValue(stride >= 0, "the stride is negative");
  checkOperation(size !== GL.BGRA || type === GL.UNSIGNED_BYTE, "GL_BGRA colours must be unsigned bytes");
  if (size === GL.BGRA) gl.uses("bgra-colors");
  const buffer = gl.state.buffers.array, isMemory = pointer instanceof Uint8Array;
  if (buffer && isMemory) throw new Misuse("a buffer is bound, so the pointer must be an offset into it");
  const place = isMemory ? { pointer, offset: 0 } : { pointer: null, offset: pointer ?? 0 };
  Object.assign(gl.state.arrays[name], { size, type, stride, buffer }, place);
}

function advanced(pointer: Pointer, bytes: number): Pointer {
  return pointer instanceof Uint8Array ? pointer.subarray(bytes) : (pointer ?? 0) + bytes;
}

function setClientState(gl: GLContext, cap: number, enabled: boolean): void {
  const name = arrayNamed(gl.state, checkOffered(gl, cap));
  if (!name) throw invalidEnum("array", cap);
  gl.state.arrays[name].enabled = enabled;
}

function interleave(gl: GLContext, format: number, stride: number, pointer: Pointer): void {
  checkValue(stride >= 0, "the stride is negative");
  const [texCoord, color, normal, position, colorType = GL.FLOAT] = lookUpEnum(
    "format",
    format,
    INTERLEAVINGS,
  );
  const colorBytes = colorType === GL.FLOAT ? 4 * color : color;
  const step = stride || 4 * (texCoord + normal + position) + colorBytes;
  const { arrays } = gl.state;
  arrays.index.enabled = arrays.edgeFlag.enabled = arrays.secondaryColor.enabled = false;
  const place = (name: AttributeName, size: number, type: number, offset: number): void => {
    arrays[name].enabled = size > 0;
    if (size > 0) setPointer(gl, name, size, type, step, advanced(pointer, offset));
  };
  place(COORDINATE_NAMES[gl.state.clientUnit], texCoord, GL.FLOAT, 0);
  place("color", color, colorType, 4 * texCoord);
  place("normal", normal, GL.FLOAT, 4 * texCoord + colorBytes);
  place("vertex", position, GL.FLOAT, 4 * (texCoord + normal) + colorBytes);
}

function arrayElement(gl: GLContext, element: number): void {
  checkValue(element >= 0, "the element is negative");
  const source = {
    arrays: enabledArrays(gl.state.arrays, element),
    first: element,
    elements: null,
    vertexCount: 1,
  };
  const value = [0, 0, 0, 1];
  for (const name of ELEMENT_ORDER) {
    if (!source.arrays[name]) continue;
    readAttribute(source, name, gl.state.current, value, 0, 0);
    const [x, y, z, w] = value;
    if (name === "vertex") vertex(gl, x, y, z, w);
    else setAnyCurrent(gl, name, x, y, z, w);
  }
}

function drawElements(gl: GLContext, mode: number, count: number, type: number, pointer: Pointer): void {
  checkPrimitive(mode);
  checkValue(count >= 0, "the count is negative");
  checkEnum("type of index", type, INDEX_TYPES);
  const { arrays, buffers } = gl.state;
  if (count === 0 || !arrays.vertex.enabled) return;
  checkOperation(!buffers.elements?.mapped, "the indices lie in a buffer that is mapped");
  const indices = readIndices(count, type, indexMemory(gl.state, pointer));
  if (!indices) throw new Misuse(`it reads ${count} indices, which is more than their pointer has`);
  gl.submit(indexedDraw(arrays, mode, indices));
}

export const ARRAY_COMMANDS: Commands = {
  glEnableClientState: (gl, cap: number) => setClientState(gl, cap, true),
  glDisableClientState: (gl, cap: number) => setClientState(gl, cap, false),
  glVertexPointer: (gl, ...args: [number, number, number, Pointer]) => setPointer(gl, "vertex", ...args),
  glColorPointer: (gl, ...args: [number, number, number, Pointer]) => setPointer(gl, "color", ...args),
  glTexCoordPointer: (gl, ...args: [number, number, number, Pointer]) =>
    setPointer(gl, COORDINATE_NAMES[gl.state.clientUnit], ...args),
  glSecondaryColorPointer: (gl, ...args: [number, number, number, Pointer]) =>
    setPointer(gl, "secondaryColor", ...args),
  glNormalPointer: (gl, ...args: [number, number, Pointer]) => setPointer(gl, "normal", 3, ...args),
  glIndexPointer: (gl, ...args: [number, number, Pointer]) => setPointer(gl, "index", 1, ...args),
  glEdgeFlagPointer: (gl, ...args: [number, Pointer]) =>
    setPointer(gl, "edgeFlag", 1, GL.UNSIGNED_BYTE, ...args),
  glInterleavedArrays: interleave,
  glArrayElement: arrayElement,

  glDrawArrays(gl, mode: number, first: number, count: number): void {
    checkPrimitive(mode);
    checkValue(first >= 0 && count >= 0, "first or count is negative");
    const { arrays } = gl.state;
    if (count > 0 && arrays.vertex.enabled) gl.submit(rangeDraw(arrays, mode, first, count));
  },

  glDrawElements: drawElements,
  /** The range is only a promise about the indices, which are read all the same. */
  glDrawRangeElements(
    gl,
    mode: number,
    start: number,
    end: number,
    ...rest: [number, number, Pointer]
  ): void {
    checkValue(end >= start, "the range ends before it starts");
    drawElements(gl, mode, ...rest);
  },
};
