/** The Dreamcast's GPU model, with its decoder. */
import type { Hardware, PvrStream } from "../stream.ts";
import { drawStream, lastDrawAt } from "./gpu/gpu.ts";
import { describeAt } from "./inspect/at_pixel.ts";
import { describe } from "./inspect/describe.ts";
import { graft } from "./inspect/graft.ts";
import { listing } from "./inspect/listing.ts";

/** Draws and explains a TA stream, whichever driver wrote it. Its dump is the stream's own bytes. */
export const pvrHardware: Hardware<PvrStream> = {
  draw: drawStream,
  describe,
  describeAt,
  graft,
  lastDrawAt,
  listing,
  dump: ({ ta }) => ({ extension: "ta", bytes: ta }),
};
