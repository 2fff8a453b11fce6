/** The state that says where the program's own memory is and how it is laid out. */
import { GL } from "../../api/gl_enums.ts";
import { COORDINATE_NAMES } from "./units.ts";

/** Bytes that OpenGL keeps for the program. It is a class so that saving the state does not copy it. */
export class BufferObject {
  bytes: Uint8Array = new Uint8Array();
  usage: number = GL.STATIC_DRAW;
  access: number = GL.READ_WRITE;
  mapped = false;

  constructor(readonly name: number) {}
}

/** What a call takes as an array or as indices: client memory, or an offset into a buffer object. */
export type PointerArgument = Uint8Array | number | null;

export interface ClientArray {
  enabled: boolean;
  /** 1 to 4, or GL_BGRA. */
  size: number;
  type: number;
  /** As given: 0 stands for tightly packed. */
  stride: number;
  /** Null where the array lies in a buffer object. */
  pointer: Uint8Array | null;
  /** The buffer that was bound when the array was given, and where the array starts in it. */
  buffer: BufferObject | null;
  offset: number;
}

/** The attributes that came after OpenGL 1.1. */
export type LaterAttributeName = "secondaryColor" | "texCoord1" | "texCoord2" | "texCoord3";

export type AttributeName =
  | "vertex"
  | "normal"
  | "color"
  | "index"
  | "texCoord"
  | "edgeFlag"
  | LaterAttributeName;

export type ClientArrays = Record<AttributeName, ClientArray>;

/** Each array by the enum that enables it. */
const ARRAY_NAMES: ReadonlyMap<number, AttributeName> = new Map([
  [GL.VERTEX_ARRAY, "vertex"],
  [GL.NORMAL_ARRAY, "normal"],
  [GL.COLOR_ARRAY, "color"],
  [GL.INDEX_ARRAY, "index"],
  [GL.TEXTURE_COORD_ARRAY, "texCoord"],
  [GL.EDGE_FLAG_ARRAY, "edgeFlag"],
  [GL.SECONDARY_COLOR_ARRAY, "secondaryColor"],
]);

/** The array that an enum such as GL_VERTEX_ARRAY names. Texture coordinates are the client's active unit's. */
export function arrayNamed({ clientUnit }: { clientUnit: number }, cap: number): AttributeName | undefined {
  return cap === GL.TEXTURE_COORD_ARRAY ? COORDINATE_NAMES[clientUnit] : ARRAY_NAMES.get(cap);
}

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
    buffer: null,
    offset: 0,
  });
  return {
    vertex: array(4),
    normal: array(3),
    color: array(4),
    index: array(1),
    texCoord: array(4),
    edgeFlag: array(1, GL.UNSIGNED_BYTE),
    secondaryColor: array(3),
    texCoord1: array(4),
    texCoord2: array(4),
    texCoord3: array(4),
  };
}

export function initialPixelStore(): PixelStore {
  return { swapBytes: false, lsbFirst: false, rowLength: 0, skipRows: 0, skipPixels: 0, alignment: 4 };
}
