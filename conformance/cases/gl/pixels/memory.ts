/** Where the pixel store puts each pixel in client memory, as sections 3.6.3 and 4.3.2 say. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { type DataType, TYPES } from "../../support/images.ts";
import { eachPixel, GLYPH, type Glyph } from "./support.ts";

/** The properties that differ from their initial values, without their `GL_PACK_` or `GL_UNPACK_`. */
export interface Store {
  ALIGNMENT?: number;
  ROW_LENGTH?: number;
  SKIP_ROWS?: number;
  SKIP_PIXELS?: number;
  SWAP_BYTES?: number;
  LSB_FIRST?: number;
}

export type Direction = "PACK" | "UNPACK";

export const INITIAL_STORE: Required<Store> = {
  ALIGNMENT: 4,
  ROW_LENGTH: 0,
  SKIP_ROWS: 0,
  SKIP_PIXELS: 0,
  SWAP_BYTES: 0,
  LSB_FIRST: 0,
};

/** In every element that holds no pixel. */
export const FILLER = 0x6d;

export function setStore(gl: SceneBuilder, direction: Direction, store: Store): void {
  for (const [name, value] of Object.entries(store)) {
    gl.call("glPixelStorei", `GL_${direction}_${name}`, value);
  }
}

/** The initial value of each property that `store` sets. */
export function undone(store: Store): Store {
  return Object.fromEntries(Object.entries(INITIAL_STORE).filter(([name]) => name in store));
}

/** Memory with a rectangle of unsigned elements in it, and one more row of filler after that. */
export function laidOut(
  size: { width: number; height: number },
  elementsAt: (x: number, y: number) => number[],
  type: DataType,
  store: Store,
): number[] {
  const { ALIGNMENT, ROW_LENGTH, SKIP_ROWS, SKIP_PIXELS, SWAP_BYTES } = { ...INITIAL_STORE, ...store };
  const { bytes } = TYPES[type], perPixel = elementsAt(0, 0).length;
  const row = roundedUp(bytes * perPixel * (ROW_LENGTH || size.width), ALIGNMENT) / bytes;
  const memory = new Array(row * (SKIP_ROWS + size.height + 1)).fill(FILLER);
  eachPixel(size, (x, y) => {
    const elements = elementsAt(x, y).map((element) => SWAP_BYTES ? reversed(element, bytes) : element);
    memory.splice(row * (SKIP_ROWS + y) + perPixel * (SKIP_PIXELS + x), perPixel, ...elements);
  });
  return memory;
}

/** As `laidOut`, for the bytes that hold a glyph. */
export function glyphBytes(store: Store = {}, filler: number = FILLER, glyph: Glyph = GLYPH): number[] {
  const { ALIGNMENT, ROW_LENGTH, SKIP_ROWS, SKIP_PIXELS, LSB_FIRST } = { ...INITIAL_STORE, ...store };
  const row = roundedUp(Math.ceil((ROW_LENGTH || glyph.width) / 8), ALIGNMENT);
  const memory = new Array(row * (SKIP_ROWS + glyph.height + 1)).fill(filler);
  eachPixel(glyph, (x, y) => {
    const bit = SKIP_PIXELS + x, at = row * (SKIP_ROWS + y) + Math.floor(bit / 8);
    const mask = 2 ** (LSB_FIRST ? bit % 8 : 7 - bit % 8);
    memory[at] = glyph.isSet(x, y) ? memory[at] | mask : memory[at] & ~mask;
  });
  return memory;
}

/** glBitmap of `GLYPH` at the raster position, from rows without padding. */
export function drawGlyph(gl: SceneBuilder, origin = [0, 0], move = [0, 0]): void {
  gl.glPixelStorei("GL_UNPACK_ALIGNMENT", 1);
  gl.glBitmap(
    GLYPH.width,
    GLYPH.height,
    origin[0],
    origin[1],
    move[0],
    move[1],
    glyphBytes({ ALIGNMENT: 1 }),
  );
  gl.glPixelStorei("GL_UNPACK_ALIGNMENT", INITIAL_STORE.ALIGNMENT);
}

function roundedUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

function reversed(element: number, bytes: number): number {
  return bytes === 1
    ? element
    : element % 256 * 256 ** (bytes - 1) + reversed(Math.floor(element / 256), bytes - 1);
}
