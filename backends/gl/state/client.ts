/** The state that says where the program's own memory is and how it is laid out. */
import { GL } from "../../api/gl_enums.ts";

export interface ClientArray {
  enabled: boolean;
  /** 1 to 4, or GL_BGRA. */
  size: number;
  type: number;
  /** As given: 0 stands for tightly packed. */
  stride: number;
  pointer: Uint8Array | null;
}

export type AttributeName = "vertex" | "normal" | "color" | "index" | "texCoord" | "edgeFlag";

export type ClientArrays = Record<AttributeName, ClientArray>;

/** Each array by the enum that enables it. */
export const ARRAY_NAMES: ReadonlyMap<number, AttributeName> = new Map([
  [GL.VERTEX_ARRAY, "vertex"],
  [GL.NORMAL_ARRAY, "normal"],
  [GL.COLOR_ARRAY, "color"],
  [GL.INDEX_ARRAY, "index"],
  [GL.TEXTURE_COORD_ARRAY, "texCoord"],
  [GL.EDGE_FLAG_ARRAY, "edgeFlag"],
]);

/** What glPixelStore sets, for one direction. */
export interface PixelStore {
  swapBytes: boolean;
  lsbFirst: boolean;
  rowLength: number;
  skipRows: number;
  skipPixels: number;
  alignment: number;
}

export function initialArrays(): ClientArrays {
  const array = (size: number, type: number = GL.FLOAT): ClientArray => ({
    enabled: false,
    size,
    type,
    stride: 0,
    pointer: null,
  });
  return {
    vertex: array(4),
    normal: array(3),
    color: array(4),
    index: array(1),
    texCoord: array(4),
    edgeFlag: array(1, GL.UNSIGNED_BYTE),
  };
}

export function initialPixelStore(): PixelStore {
  return { swapBytes: false, lsbFirst: false, rowLength: 0, skipRows: 0, skipPixels: 0, alignment: 4 };
}
