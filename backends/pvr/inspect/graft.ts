/** Puts another stream's values into a stream: into a header or a vertex, a register, or VRAM. */
import { type Graft, placesOf, type PvrStream } from "../../stream.ts";
import { Memory } from "../gpu/memory.ts";

/** A fact that the draw does not have is passed over, unless it is a register's: it has no place in the stream. */
export function graft(stream: PvrStream, _draw: number, grafts: readonly Graft[]): PvrStream {
  const grafted = {
    ...stream,
    ta: stream.ta.slice(),
    vram: [...stream.vram],
    registers: [...stream.registers],
  };
  const parameters = new DataView(grafted.ta.buffer);
  const placed = grafts.filter(({ donor, replaced }) =>
    replaced?.held || donor.held?.[0].space === "register"
  );
  for (const { space, at, words = [], mask = ~0, bytes } of placed.flatMap(placesOf)) {
    if (bytes) grafted.vram.push({ address: at, bytes });
    for (const [n, word] of words.entries()) {
      const place = at + 4 * n;
      const merged = (old: number): number => ((old & ~mask) | (word & mask)) >>> 0;
      if (space === "register") grafted.registers.push([place, merged(new Memory(grafted).register(place))]);
      else parameters.setUint32(place, merged(parameters.getUint32(place, true)), true);
    }
  }
  return grafted;
}
