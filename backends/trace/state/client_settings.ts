/** The state that says where the program's memory is: arrays, bound buffers and the unpack modes. */
import { GL } from "../../api/gl_enums.ts";
import type { AttributeName, ClientArray } from "../../gl/state/client.ts";
import type { GLState } from "../../gl/state/state.ts";
import { COORDINATE_NAMES } from "../../gl/state/units.ts";
import type { GlCall } from "../gl_call.ts";
import { each, onTextureUnit, type Setting, type Settings } from "./settings.ts";

type Layout = readonly ("size" | "type" | "stride")[];
const FULL_LAYOUT: Layout = ["size", "type", "stride"];

const ARRAYS: readonly [AttributeName, cap: number, call: string, Layout][] = [
  ["vertex", GL.VERTEX_ARRAY, "glVertexPointer", FULL_LAYOUT],
  ["normal", GL.NORMAL_ARRAY, "glNormalPointer", ["type", "stride"]],
  ["color", GL.COLOR_ARRAY, "glColorPointer", FULL_LAYOUT],
  ["secondaryColor", GL.SECONDARY_COLOR_ARRAY, "glSecondaryColorPointer", FULL_LAYOUT],
  ["index", GL.INDEX_ARRAY, "glIndexPointer", ["type", "stride"]],
  ["edgeFlag", GL.EDGE_FLAG_ARRAY, "glEdgeFlagPointer", ["stride"]],
];

/** How images are read from the program's memory. */
export function unpackSettings({ pixelStore: { unpack } }: GLState): Settings {
  const settings = each(
    ["glPixelStorei", GL.UNPACK_ALIGNMENT, unpack.alignment],
    ["glPixelStorei", GL.UNPACK_ROW_LENGTH, unpack.rowLength],
    ["glPixelStorei", GL.UNPACK_SKIP_ROWS, unpack.skipRows],
    ["glPixelStorei", GL.UNPACK_SKIP_PIXELS, unpack.skipPixels],
    ["glPixelStorei", GL.UNPACK_SWAP_BYTES, Number(unpack.swapBytes)],
    ["glPixelStorei", GL.UNPACK_LSB_FIRST, Number(unpack.lsbFirst)],
  );
  return { settings, selectors: [] };
}

/** The arrays, and the buffers that they lie in. */
export function arraySettings(state: GLState): Settings {
  const { arrays, buffers, clientUnit } = state;
  const settings = [
    ...ARRAYS.flatMap(([name, ...how]) => oneArray(arrays[name], ...how)),
    ...COORDINATE_NAMES.flatMap((name, unit) => {
      const own = oneArray(arrays[name], GL.TEXTURE_COORD_ARRAY, "glTexCoordPointer", FULL_LAYOUT);
      return onTextureUnit("glClientActiveTexture", unit, own);
    }),
    ...each(["glBindBuffer", GL.ELEMENT_ARRAY_BUFFER, buffers.elements?.name ?? 0]),
  ];
  return {
    settings,
    selectors: [
      {
        neutral: ["glClientActiveTexture", GL.TEXTURE0],
        now: ["glClientActiveTexture", GL.TEXTURE0 + clientUnit],
      },
      { neutral: bindArrays(0), now: bindArrays(buffers.array?.name ?? 0) },
    ],
  };
}

function oneArray(array: ClientArray, cap: number, name: string, layout: Layout): Setting[] {
  const { enabled, buffer, offset, pointer } = array;
  const point = (at: Uint8Array | number): GlCall => [name, ...layout.map((part) => array[part]), at];
  // The tracer gives a client array again before each draw that reads it, so an idle one can be left out.
  const pointing = buffer
    ? [bindArrays(buffer.name), point(offset), bindArrays(0)]
    : enabled && pointer
    ? [point(pointer)]
    : [];
  return [[[enabled ? "glEnableClientState" : "glDisableClientState", cap]], pointing];
}

function bindArrays(name: number): GlCall {
  return ["glBindBuffer", GL.ARRAY_BUFFER, name];
}
