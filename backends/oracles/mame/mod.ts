/** MAME's PowerVR2, as an independent oracle for PVR streams. */
import type { Picture } from "../../backend.ts";
import type { PvrStream } from "../../stream.ts";
import { corrected } from "./corrections.ts";
import { runMame } from "./emulator.ts";
import { toFrame } from "./frame.ts";

export { mameVersion } from "./emulator.ts";
export { featuresOf } from "./features.ts";
export { gapFor } from "./gaps.ts";

/** The picture of each stream, all from one run. It says nothing of a stream for which `gapFor` names a gap. */
export async function playAllOnMame(streams: readonly PvrStream[]): Promise<Picture[]> {
  const frames = streams.map((stream) => toFrame(corrected(stream)));
  const read = await runMame(frames.flatMap(({ accesses }) => accesses), 120 + streams.length);
  let end = 0;
  return frames.map(({ bytes, picture }) => picture(read.subarray(end, end += bytes)));
}
