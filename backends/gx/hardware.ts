/** The GameCube's and Wii's GPU, with its decoders. */
import type { GxStream, Hardware } from "../stream.ts";
import { encodeDff } from "./fifo_log/dff.ts";
import { toFrame } from "./fifo_log/frame.ts";
import { Gpu } from "./gpu/gpu.ts";
import { describe } from "./inspect/describe.ts";
import { graft } from "./inspect/graft.ts";
import { lastDrawAt } from "./inspect/last_draw.ts";
import { listing } from "./inspect/listing.ts";

/** Draws, describes, lists and dumps a GX stream, whichever driver wrote it. */
export const gxHardware: Hardware<GxStream> = {
  draw(stream) {
    const gpu = new Gpu(stream.size).run(stream);
    return { picture: gpu.picture(), diagnostics: gpu.diagnostics };
  },
  describe,
  graft,
  lastDrawAt,
  listing,
  dump: (stream) => ({ extension: "dff", bytes: encodeDff([toFrame(stream)]) }),
};
