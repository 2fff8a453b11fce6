/** Scenes that go to the PVR without the driver. Positions are the hardware's: pixels from the top left. */
import { buildScene } from "../../../../backends/scene/builder.ts";
import type { Scene } from "../../../../backends/scene/scene.ts";
import type { Expectation } from "../../../case.ts";
import { type Box, type Color, type Formula, pictureIs, roundings } from "../../../expect/mod.ts";
import type { TableOptions } from "../../../table.ts";
import { BACKGROUND, type Rgba } from "../../support/colors.ts";
import {
  float,
  HEADER_FIELDS,
  type HeaderFields,
  LISTS,
  packedColor,
  REGISTERS,
  VERTEX,
  VERTEX_EOL,
} from "./words.ts";

/** The words of whole parameters. */
export type Words = readonly number[];

/** The side of a raw frame unless it says otherwise. */
export const SIDE = 8;
export const RAW_FRAME: Box = [0, 0, SIDE, SIDE];

/** Where a raw frame keeps its texture. */
export const TEXTURE_ADDRESS = 0x200040;

/** The options of a table that checks one of the hardware's clauses. */
export function hardware(clause: string): TableOptions {
  return { clauses: [`gldc/hardware/${clause}`], needs: ["ta-calls"] };
}

/** The same for a rule that only one console's measurements give, and that emulators do not share. */
export function reported(clause: string): TableOptions {
  return { ...hardware(clause), level: "advisory" };
}

/** One 32-byte block. */
export function block(...words: number[]): Words {
  return Array.from({ length: 8 }, (_, n) => (words[n] ?? 0) >>> 0);
}

export const END_OF_LIST = block();

/** A Gouraud-shaded opaque polygon that always passes the depth test, without fog. */
const PLAIN: Partial<HeaderFields> = {
  type: 4,
  group: 1,
  gouraud: 1,
  depthTest: 7,
  source: 1,
  fog: 2,
  vertexAlpha: 1,
};

/** Header fields for a polygon that shows its texture, of 8 by 8 texels unless more is said. */
export const TEXTURED: Partial<HeaderFields> = { textured: 1, address: TEXTURE_ADDRESS / 8, mipBias: 4 };

/** Header fields for a polygon that is blended by its alpha. */
export const BLENDED: Partial<HeaderFields> = { list: LISTS.translucent, source: 4, destination: 5 };

/** Header fields for a polygon that shows only where it passes the alpha test. */
export const PUNCHED: Partial<HeaderFields> = { ...BLENDED, list: LISTS.punchThrough };

/** A header, with any words that follow its four control words. */
export function header(fields: Partial<HeaderFields> = {}, ...more: number[]): Words {
  const words = [0, 0, 0, 0];
  for (const [name, value] of Object.entries({ ...PLAIN, ...fields })) {
    const [word, shift] = HEADER_FIELDS[name as keyof HeaderFields];
    words[word] |= value << shift;
  }
  return block(...words, ...more);
}

/** The values at one corner. */
export interface Corner {
  x: number;
  y: number;
  z?: number;
  u?: number;
  v?: number;
  color?: Rgba;
  offset?: Rgba;
}

/** A strip of vertices with packed colours, or with the words that `rest` gives after the position. */
export function strip(corners: readonly Corner[], rest: (corner: Corner) => Words = packedWords): Words {
  return corners.flatMap((corner, n) => [
    n === corners.length - 1 ? VERTEX_EOL : VERTEX,
    ...[corner.x, corner.y, corner.z ?? 1].map(float),
    ...rest(corner),
  ]);
}

function packedWords({ u = 0, v = 0, color = [1, 1, 1, 1], offset = [0, 0, 0, 0] }: Corner): Words {
  return [float(u), float(v), packedColor(color), packedColor(offset)];
}

/** The corners of a box in strip order, the first triangle clockwise, with the texture once across it. */
export function cornersOf(
  [left, top, width, height]: Box,
  values: (u: number, v: number) => Partial<Corner>,
): Corner[] {
  return [[0, 0], [1, 0], [0, 1], [1, 1]].map(([u, v]) => (
    { x: left + u * width, y: top + v * height, u, v, ...values(u, v) }
  ));
}

/** A box of one colour at one depth. */
export function quad(box: Box, color: Rgba, z = 1): Words {
  return strip(cornersOf(box, () => ({ color, z })));
}

/** What a raw frame holds. */
export interface RawFrame {
  ta: readonly Words[];
  size?: readonly [number, number];
  /** Bytes at `TEXTURE_ADDRESS`. */
  texture?: Uint8Array;
  vram?: readonly (readonly [address: number, bytes: ArrayBufferView])[];
  registers?: Partial<Record<keyof typeof REGISTERS, number | readonly number[]>>;
  /** Bytes to leave off the end of the stream. */
  cut?: number;
}

/** Unless it says otherwise, a frame is 24-bit and pre-sorted, with its background at a z of 1/8. */
export function rawScene(
  { ta, size = [SIDE, SIDE], texture, vram = [], registers, cut = 0 }: RawFrame,
): Scene {
  return buildScene(size, (gl) => {
    gl.glClearColor(...BACKGROUND);
    gl.glClear("GL_COLOR_BUFFER_BIT");
    const values = { frameFormat: 4, presort: 1, backgroundDepth: float(1 / 8), ...registers };
    for (const [name, value] of Object.entries(values)) {
      [value].flat().forEach((word, n) =>
        gl.PVR_SET(REGISTERS[name as keyof typeof REGISTERS] + 4 * n, word >>> 0)
      );
    }
    for (const [address, bytes] of [...vram, ...texture ? [[TEXTURE_ADDRESS, texture] as const] : []]) {
      gl.pvr_txr_load(gl.data(bytes), address, bytes.byteLength);
    }
    // In two parts, since the TA sees one stream however a program sends it.
    const bytes = new Uint8Array(Uint32Array.from(ta.flat()).buffer), end = bytes.length - cut;
    for (const part of [bytes.subarray(0, end >> 1), bytes.subarray(end >> 1, end)]) {
      gl.pvr_prim(gl.data(part), part.length);
    }
  });
}

/** Steps that a blend may lose: each of its two products is truncated, and a factor is in 256ths. */
export const ONE_BLEND = 3;

/** The frame follows a formula, to within so many roundings to 8 bits. */
export function frameShows(what: string, wanted: Color | Formula, rounded = 0): Expectation {
  return pictureIs(what, wanted, {
    origin: "picture",
    tolerance: rounded ? [roundings(rounded, "the PVR")] : [],
  });
}

/** How far the centre of a pixel lies across a raw frame, from 0 to 1. */
export function across(pixel: number): number {
  return (pixel + 0.5) / SIDE;
}
