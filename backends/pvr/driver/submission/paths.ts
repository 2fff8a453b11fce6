/** The five ways in which vertices reach the driver's list, and the conditions of the article's fast one. */
import { GL } from "../../../api/gl_enums.ts";
import type { Attribute, Draw } from "../../../gl/draw.ts";
import { BLOCK_BYTES, Word } from "../../format/parameters.ts";

export type Path = "immediate" | "indexed" | "arrays" | "fast" | "direct";

/** How a draw is submitted. */
export interface Route {
  path: Path;
  /** The first condition of the fast path that it does not meet. */
  missed?: string;
  /** What would become of it in today's GLdc, whose fast path is another. */
  detail?: string;
}

/** In bytes from the position of a fast vertex. */
const UV_OFFSET = 4 * (Word.U - Word.X), COLOR_OFFSET = 4 * (Word.COLOR - Word.X);

/** The modes whose vertices the TA takes in the order given. */
export function isHardwareMode(mode: number): boolean {
  return mode === GL.TRIANGLES || mode === GL.TRIANGLE_STRIP;
}

/** Whether an array starts `bytes` after `origin` does, in the same memory. */
export function startsAt({ bytes: array }: Attribute, origin: Uint8Array, bytes: number): boolean {
  return array.buffer === origin.buffer && array.byteOffset === origin.byteOffset + bytes;
}

/** Any path but the direct one, which a fast draw takes when it lies in a reservation. */
export function chooseRoute(draw: Draw): Route {
  if (draw.source === "immediate") return { path: "immediate", missed: "the vertices come from glBegin" };
  const detail = adviceForToday(draw);
  if (draw.source === "elements") return { path: "indexed", missed: "the draw is indexed", detail };
  const missed = missedCondition(draw);
  return missed ? { path: "arrays", missed, detail } : { path: "fast", detail };
}

/** GLdc of 2026 wants each enabled array to have this many floats. Strides, indices and the mode do not matter. */
const FLOATS_TODAY = [
  ["vertex", 3, "position is"],
  ["texCoord", 2, "texture coordinates are"],
  ["color", 4, "colour is"],
  ["secondaryColor", 4, "secondary colour is"],
  ["texCoord1", 2, "second texture coordinates are"],
  ["normal", 3, "normal is"],
] as const;

function adviceForToday({ arrays }: Draw): string {
  for (const [name, size, subject] of FLOATS_TODAY) {
    const array = arrays[name];
    if (array && (array.size !== size || array.type !== GL.FLOAT)) {
      return `not the fast path of today's GLdc (2026), because the ${subject} not ${size} floats`;
    }
  }
  return "today's GLdc (2026) would take its fast path";
}

function strideFault(name: string, { stride }: Attribute): string | undefined {
  return stride === BLOCK_BYTES ? undefined : `the ${name} stride is ${stride} bytes, not ${BLOCK_BYTES}`;
}

function missedCondition({ mode, arrays: { vertex, texCoord, color } }: Draw): string | undefined {
  if (!texCoord) return "GL_TEXTURE_COORD_ARRAY is not enabled";
  if (!color) return "GL_COLOR_ARRAY is not enabled";
  if (vertex.size !== 3 || vertex.type !== GL.FLOAT) return "the position is not 3 floats";
  if (texCoord.size !== 2 || texCoord.type !== GL.FLOAT) return "the texture coordinates are not 2 floats";
  if (!color.bgra) return "the colour's size is not GL_BGRA";
  const strayed = strideFault("position", vertex) ?? strideFault("texture coordinate", texCoord) ??
    strideFault("colour", color);
  if (strayed) return strayed;
  if (!startsAt(texCoord, vertex.bytes, UV_OFFSET)) {
    return `the texture coordinates do not start ${UV_OFFSET} bytes after the position`;
  }
  if (!startsAt(color, vertex.bytes, COLOR_OFFSET)) {
    return `the colour does not start ${COLOR_OFFSET} bytes after the position`;
  }
  return isHardwareMode(mode) ? undefined : "the mode is neither GL_TRIANGLES nor GL_TRIANGLE_STRIP";
}
