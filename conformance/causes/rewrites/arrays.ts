/** Rewrites of vertex arrays: into plainer layouts, and into glBegin and glEnd. */
import { GL_TYPE_ARRAYS, viewAs } from "../../../backends/api/element_types.ts";
import { GL } from "../../../backends/api/gl_enums.ts";
import { toByte, toUnit } from "../../../backends/gl/numbers.ts";
import type { Call, DataBlock, Scene } from "../../../backends/scene/scene.ts";
import { withArguments } from "../calls.ts";
import { range } from "../pieces.ts";
import { passedArguments, replaceCalls, type Rewrite } from "./rewrite.ts";

/** The four common arrays, in the order in which a vertex's calls are made. */
const ARRAYS = {
  glTexCoordPointer: { state: "GL_TEXTURE_COORD_ARRAY", immediate: "glTexCoord", size: 2, isScaled: false },
  glColorPointer: { state: "GL_COLOR_ARRAY", immediate: "glColor", size: 4, isScaled: true },
  glNormalPointer: { state: "GL_NORMAL_ARRAY", immediate: "glNormal", size: 3, isScaled: true },
  glVertexPointer: { state: "GL_VERTEX_ARRAY", immediate: "glVertex", size: 3, isScaled: false },
} as const;

type PointerCall = keyof typeof ARRAYS;

/** Longer arrays are left alone. */
const MOST_ELEMENTS = 5000;

interface DecodedArray {
  size: number;
  type: number;
  stride: number;
  /** Each element as floats. */
  elements: number[][];
}

function decode(name: PointerCall, passed: unknown[] = []): DecodedArray | undefined {
  const [given, type, stride, bytes] = (name === "glNormalPointer" ? [3, ...passed] : passed) as number[];
  const Type = GL_TYPE_ARRAYS[type], memory: unknown = bytes;
  const size = given === GL.BGRA ? 4 : given;
  if (!Type || !(memory instanceof Uint8Array) || !(size >= 1 && size <= 4) || stride < 0) return undefined;
  const width = size * Type.BYTES_PER_ELEMENT, step = stride || width;
  const count = Math.floor((memory.length - width) / step) + 1;
  if (count > MOST_ELEMENTS) return undefined;
  const elements = range(0, count - 1).map((n) => {
    const values = Array.from(viewAs(Type, memory.subarray(n * step), size));
    if (given === GL.BGRA) [values[0], values[2]] = [values[2], values[0]];
    return ARRAYS[name].isScaled ? values.map((value) => toUnit(type, value)) : values;
  });
  return { size: given, type, stride, elements };
}

/** An element with the attribute's usual number of components. */
function plainElement(name: PointerCall, [x, y = 0, z = 0, w = 1]: number[]): number[] {
  return (ARRAYS[name].isScaled ? [x, y, z, w] : [x / w, y / w, z / w]).slice(0, ARRAYS[name].size);
}

type Layout = { size: number; type: string; block: DataBlock };

/** `layOut` gives the array's new contents, which have no stride. */
function relaid(
  name: PointerCall,
  workaround: string,
  layOut: (array: DecodedArray, call: Call, passed: unknown[]) => Layout | undefined,
): Rewrite {
  return {
    workaround: `give ${name} ${workaround}`,
    apply(scene) {
      if (!scene.calls.some(([each]) => each === name)) return undefined;
      const passed = passedArguments(scene);
      return replaceCalls(scene, (call, index, data) => {
        const array = call[0] === name ? decode(name, passed[index]) : undefined;
        const layout = array && layOut(array, call, passed[index]);
        if (!layout) return undefined;
        const block = `${name} ${index} ${layout.type} ${layout.size}`;
        data[block] = layout.block;
        return [
          withArguments(call, { size: layout.size, type: layout.type, stride: 0, pointer: { data: block } }),
        ];
      });
    },
  };
}

function layoutRewrites(name: PointerCall): Rewrite[] {
  const plain = ARRAYS[name].size;
  const floats = (size: number, rows: number[][]): Layout => ({
    size,
    type: "GL_FLOAT",
    block: { f32: rows.flat() },
  });
  const rewrites = [
    relaid(
      name,
      "floats with no stride",
      ({ type, stride, elements }) =>
        type === GL.FLOAT && !stride || !elements.length ? undefined : floats(elements[0].length, elements),
    ),
    relaid(
      name,
      `${plain} floats a vertex`,
      ({ size, elements }) =>
        size === plain ? undefined : floats(plain, elements.map((element) => plainElement(name, element))),
    ),
  ];
  if (name !== "glColorPointer") return rewrites;
  const asBytes = relaid(name, "4 unsigned bytes a vertex", ({ size, type, elements }) => {
    if (size === 4 && type === GL.UNSIGNED_BYTE) return undefined;
    const u8 = elements.flatMap((element) => plainElement(name, element).map(toByte));
    return { size: 4, type: "GL_UNSIGNED_BYTE", block: { u8 } };
  });
  return [...rewrites, asBytes];
}

/** The array elements that a draw takes, if the call is one. */
function elementsDrawn([name]: Call, passed: unknown[] = []): number[] | undefined {
  if (name === "glArrayElement") return [passed[0] as number];
  if (name === "glDrawArrays") {
    const [, first, count] = passed as number[];
    return count <= MOST_ELEMENTS ? range(first, first + count - 1) : undefined;
  }
  if (!/^glDraw(Range)?Elements/.test(name)) return undefined;
  const [count, type, bytes] = passed.slice(-3) as [number, number, unknown];
  const Type = GL_TYPE_ARRAYS[type];
  return Type && bytes instanceof Uint8Array && count >= 0
    ? Array.from(viewAs(Type, bytes, count))
    : undefined;
}

const asImmediate: Rewrite = {
  workaround: "draw with glBegin and glEnd",
  isBroad: true,
  apply(scene: Scene) {
    if (!scene.calls.some(([name]) => name === "glVertexPointer")) return undefined;
    const passed = passedArguments(scene);
    const arrays = new Map<string, DecodedArray | undefined>(), enabled = new Set<unknown>();
    const vertex = (element: number): Call[] =>
      (Object.keys(ARRAYS) as PointerCall[]).flatMap((name): Call[] => {
        const { state, immediate, size } = ARRAYS[name];
        const values = enabled.has(state) ? arrays.get(name)?.elements[element] : undefined;
        return values ? [[`${immediate}${size}f`, ...plainElement(name, values)]] : [];
      });
    return replaceCalls(scene, (call, index) => {
      const [name, first] = call;
      if (name in ARRAYS) arrays.set(name, decode(name as PointerCall, passed[index]));
      else if (name === "glEnableClientState") enabled.add(first);
      else if (name === "glDisableClientState") enabled.delete(first);
      else {
        const vertices = elementsDrawn(call, passed[index])?.flatMap(vertex);
        return vertices &&
          (name === "glArrayElement" ? vertices : [["glBegin", first], ...vertices, ["glEnd"]]);
      }
      return [];
    });
  },
};

/** The narrowest first. */
export const ARRAY_REWRITES: readonly Rewrite[] = [
  ...(Object.keys(ARRAYS) as PointerCall[]).flatMap(layoutRewrites),
  asImmediate,
];
