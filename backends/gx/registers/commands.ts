/** FIFO opcodes, and the map of the transform unit's memory. */

/** The first byte of each command that is not a draw. */
export const OPCODE = {
  nop: 0x00,
  loadCp: 0x08,
  loadXf: 0x10,
  /** The first of four, eight apart: position, normal and texture matrices, then lights. */
  loadIndexed: 0x20,
  callList: 0x40,
  readMetrics: 0x44,
  invalidateVertexCache: 0x48,
  loadBp: 0x61,
  /** The first of eight, eight apart. The low three bits choose the vertex format. */
  draw: 0x80,
} as const;

/** Primitives by bits 3 to 5 of the opcode. The hardware draws quads for the first two. */
export const PRIMITIVES = [
  "quads",
  "quads",
  "triangles",
  "triangle strip",
  "triangle fan",
  "lines",
  "line strip",
  "points",
] as const;

/** What a draw command draws. */
export type Primitive = (typeof PRIMITIVES)[number];

/** Word addresses in the transform unit. */
export const XF_ADDRESS = {
  /** Position and texture matrices: 64 rows of four. */
  matrices: 0x000,
  /** 32 rows of three. */
  normalMatrices: 0x400,
  /** 64 rows of four, applied to texture coordinates after their first matrix. */
  postMatrices: 0x500,
  /** Eight of `LIGHT.words`. */
  lights: 0x600,
  memoryEnd: 0x680,
  registers: 0x1000,
  /** Scale, then centre, each for x, y and z. */
  viewport: 0x101a,
  /** Six numbers, then 1 for orthographic. */
  projection: 0x1020,
  registersEnd: 0x1058,
} as const;

/** Word offsets within one light. */
export const LIGHT = { color: 3, angle: 4, distance: 7, position: 10, direction: 13, words: 16 } as const;

/** The viewport and the scissor box count from this far above and left of the EFB. */
export const SCREEN_ORIGIN = 342;

/** The largest depth value, which is the far plane. */
export const MAX_DEPTH = 0xffffff;

/** The embedded frame buffer's size. */
export const EFB_WIDTH = 640, EFB_HEIGHT = 528;

/** Bytes in a Wii's first bank of RAM, which is all that a GameCube has, and where its second lies. */
export const MEM1_BYTES = 24 << 20, MEM2_START = 0x10000000, MEM2_BYTES = 64 << 20;

/** Drops the bits that tell a cached address from an uncached or a physical one. */
export function physical(address: number): number {
  return address & 0x1fffffff;
}
