/** Dolphin's FIFO log, version 3: little-endian records that point at big-endian streams and RAM. */
import { Pipe } from "../library/pipe.ts";
import { MEM2_START } from "../registers/commands.ts";
import type { Frame } from "./frame.ts";

const MAGIC = 0x0d01f1f0, VERSION = 3, LEAST_LOADER_VERSION = 1;
const HEADER_BYTES = 128, FRAME_BYTES = 64;
/** Words in the blocks of starting values: BP, CP, XF memory and XF registers. */
const REGISTER_BLOCKS = [256, 256, 4096, 88];
const TEXTURE_UPDATE = 1;

export function encodeDff(frames: readonly Frame[]): Uint8Array {
  const file = new Pipe();
  const put = (at: number, words: number[]): void =>
    words.forEach((word, i) => file.view.setUint32(at + 4 * i, word, true));
  const append = (bytes: Uint8Array): number => (file.append(bytes), file.length - bytes.length);
  // Each offset has 64 bits, of which the high word stays zero.
  file.reserve(HEADER_BYTES);
  const blocks = REGISTER_BLOCKS.flatMap((words) => [file.reserve(4 * words), 0, words]);
  const frameList = file.reserve(FRAME_BYTES * frames.length);
  const isWii = frames.some(({ memory }) => memory.some(({ address }) => address >= MEM2_START));
  put(0, [MAGIC, VERSION, LEAST_LOADER_VERSION, ...blocks, frameList, 0, frames.length, Number(isWii)]);
  frames.forEach(({ fifo, memory, ring }, i) => {
    const updates = memory.flatMap((
      { position, address, bytes },
    ) => [position, address, append(bytes), 0, bytes.length, TEXTURE_UPDATE]);
    const updateList = file.reserve(4 * updates.length);
    put(updateList, updates);
    put(frameList + FRAME_BYTES * i, [
      append(fifo),
      0,
      fifo.length,
      ring.start,
      ring.end,
      updateList,
      0,
      memory.length,
    ]);
  });
  return file.bytes();
}
