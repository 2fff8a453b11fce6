/** Lines of UTF-8 over a pipe, with a bound on their length. */
import { InputError } from "../common/input_error.ts";

/** The longest line in either direction. A 4096 by 4096 picture takes half of it. */
export const MAX_LINE_BYTES = 128 * 2 ** 20;

const LINE_FEED = 10;

/** The lines of a stream, trimmed, without the blank ones. One over the limit is an `InputError`. */
export async function* readLines(
  chunks: AsyncIterable<Uint8Array>,
  limit = MAX_LINE_BYTES,
): AsyncGenerator<string, undefined> {
  const decoder = new TextDecoder();
  let line = "";
  let length = 0;
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length;) {
      const feed = chunk.indexOf(LINE_FEED, start);
      const end = feed < 0 ? chunk.length : feed;
      length += end - start;
      if (length > limit) throw new InputError(`a line is over the limit of ${limit} bytes`);
      line += decoder.decode(chunk.subarray(start, end), { stream: feed < 0 });
      start = end + 1;
      if (feed < 0) break;
      if (line.trim()) yield line.trim();
      [line, length] = ["", 0];
    }
  }
  if (line.trim()) yield line.trim();
}

/** Writes a whole line before it returns. */
export function writeLine(writeSync: (bytes: Uint8Array) => number, line: string): void {
  const bytes = new TextEncoder().encode(`${line}\n`);
  for (let written = 0; written < bytes.length;) written += writeSync(bytes.subarray(written));
}
