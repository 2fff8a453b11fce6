import type { GxStream } from "../../stream.ts";
import type { DrawCommand } from "../gpu/command/reader.ts";
import { Gpu } from "../gpu/gpu.ts";

/** The number of the last draw that changed a pixel's colour. */
export function lastDrawAt(stream: GxStream, x: number, y: number): number | undefined {
  let drawn = 0, last: number | undefined;
  class Watcher extends Gpu {
    override draw(command: DrawCommand): void {
      const index = drawn++, before = this.efb.colorAt(x, y);
      super.draw(command);
      if (this.efb.colorAt(x, y) !== before) last = index;
    }
  }
  new Watcher(stream.size).run(stream);
  return last;
}
