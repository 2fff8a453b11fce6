/** Expectations on the last draw of a GX stream, as the hardware's decoder reads it. */
import { type DecodedDraw, decodeDraws } from "../../../backends/gx/inspect/draws.ts";
import type { Expectation, Mismatch } from "../../case.ts";
import { streamHolds } from "../../expect/mod.ts";

/** A mismatch without an offset of its own points at the draw command. */
export function lastDrawHolds(
  what: string,
  check: (draw: DecodedDraw, earlier: DecodedDraw[]) => Mismatch | undefined,
): Expectation {
  return streamHolds(what, "gx", (stream) => {
    const draws = decodeDraws(stream);
    const draw = draws.pop();
    if (!draw) return { expected: "a draw command", actual: "none in the stream" };
    const mismatch = check(draw, draws);
    return mismatch && { offset: draw.offset, ...mismatch };
  });
}

/** `read` puts a fact into words. `register` is the index of the one that holds it, to name the command at fault. */
export function lastDrawHas(
  what: string,
  expected: string,
  read: (draw: DecodedDraw) => string | undefined,
  register?: number,
): Expectation {
  return lastDrawHolds(what, (draw) => {
    const actual = read(draw) ?? "nothing of the kind";
    if (actual === expected) return undefined;
    const offset = register === undefined ? -1 : draw.writtenAt[register];
    return { expected, actual, offset: offset < 0 ? draw.offset : offset };
  });
}
