/** Runs calls in feedback mode and checks the buffer. */
import type { EnumName } from "../../../backends/api/api.ts";
import type { Margin } from "../../expect/mod.ts";
import { numbersOf, type Sheet } from "./sheet.ts";

/** A token by name, a number, or `undefined` for a value that OpenGL leaves open. */
export type Entry = EnumName | number | undefined;

/** What a buffer holds before OpenGL writes to it. */
export const UNTOUCHED = 77;

/** Colours may have been through a byte, and every other value is further than this from a wrong one. */
const FED_BACK: Margin = { within: 1 / 255, reason: "one step of an 8-bit colour" };

/** `draw` writes exactly these values. The buffer has room for `size`, which is more than enough unless given. */
export function feedsBack(
  sheet: Sheet,
  what: string,
  type: EnumName,
  entries: readonly Entry[],
  draw: () => void,
  size: number = entries.length + 8,
): void {
  const { gl } = sheet, kept = entries.slice(0, size).map((entry) => entry && numbersOf(entry)[0]);
  const buffer = gl.data(new Float32Array(size + 1).fill(UNTOUCHED));
  gl.glFeedbackBuffer(size, type, buffer);
  gl.glRenderMode("GL_FEEDBACK");
  draw();
  leavesMode(
    sheet,
    `${what}: glRenderMode counts the values`,
    size < entries.length ? undefined : entries.length,
  );
  sheet.writes(
    what,
    [...kept, UNTOUCHED],
    (into) => gl.record(buffer, "f32", kept.length + 1, into),
    FED_BACK,
  );
}

/** Going back to GL_RENDER gives this count, or without one the negative number that means overflow. */
export function leavesMode(sheet: Sheet, what: string, count: number | undefined): void {
  sheet.returns(what, count ?? -1, (into) => sheet.gl.glRenderMode("GL_RENDER", into));
}
