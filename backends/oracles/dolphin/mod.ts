/** Dolphin's software renderer, as an independent oracle for GX streams. */
import { decode } from "fast-png";
import type { Picture } from "../../backend.ts";
import type { GxStream } from "../../stream.ts";
import { capture, frameOf, pictureOf } from "./capture.ts";
import { encodeDff } from "../../gx/fifo_log/dff.ts";
import { runDolphin } from "./emulator.ts";
import { toFrame } from "../../gx/fifo_log/frame.ts";

export { dolphinVersion } from "./emulator.ts";

/** The exact EFB after each stream. They are played as the frames of one log, since Dolphin is slow to start. */
export async function playAllOnDolphin(streams: readonly GxStream[]): Promise<Picture[]> {
  const log = encodeDff(streams.map((stream, index) => toFrame(stream, capture(index))));
  const { textures, said } = await runDolphin(log, 60 + streams.length);
  const dumps = new Map(textures.map((png) => decode(png)).map((dump) => [frameOf(dump), dump]));
  return streams.map(({ size }, index) => {
    const dump = dumps.get(index);
    // Dolphin's exit status says nothing: it is 0 after some failures.
    if (!dump) {
      throw new Error(`Dolphin gave no picture for frame ${index} of ${streams.length}. It said:\n${said}`);
    }
    return pictureOf(dump, size);
  });
}

/** The exact EFB after one stream. */
export async function playOnDolphin(stream: GxStream): Promise<Picture> {
  return (await playAllOnDolphin([stream]))[0];
}
