/** Unpacks an apitrace file a piece at a time, whichever of its four compressions it has. */
import { createReadStream } from "node:fs";
import { pipeline, type Transform } from "node:stream";
import * as zlib from "node:zlib";
import { InputError } from "../../common/input_error.ts";

/** The file stops before its compression does, as after a broken download or a full disk. */
export class CutTrace extends InputError {}

/** apitrace writes chunks of 1 MiB. A far larger one is damage, and must not be allocated. */
const LARGEST_CHUNK = 64 * 2 ** 20;
const SNAPPY_MAGIC = [0x61, 0x74];
const GZIP_MAGIC = [0x1f, 0x8b];
const ZSTD_MAGIC = [0x28, 0xb5, 0x2f, 0xfd];

/** What a file is told when nothing in it looks like a trace. */
export const FOREIGN = "this is not an apitrace file";

/** The unpacked bytes, in order. Once `wanted` says false, the rest is only checked for being whole. */
export async function* unpack(path: string, wanted: () => boolean): AsyncGenerator<Uint8Array> {
  using file = Deno.openSync(path);
  const { isFile, size } = file.statSync();
  if (!isFile) throw new InputError("a trace must be a plain file, since it may be read twice");
  if (size === 0) throw new InputError(`the file is empty, so ${FOREIGN}`);
  const start = readUpTo(file, 4);
  const startsWith = (magic: number[]): boolean => magic.every((byte, i) => start[i] === byte);
  if (startsWith(SNAPPY_MAGIC)) yield* snappyChunks(file, size, wanted);
  else if (startsWith(GZIP_MAGIC)) yield* inflated(path, "gzip", zlib.createGunzip());
  else if (startsWith(ZSTD_MAGIC)) yield* inflated(path, "zstd", zlib.createZstdDecompress());
  // Brotli has no magic number.
  else yield* inflated(path, "Brotli", zlib.createBrotliDecompress());
}

/** Each chunk is its length in four bytes, and then raw Snappy. */
async function* snappyChunks(
  file: Deno.FsFile,
  size: number,
  wanted: () => boolean,
): AsyncGenerator<Uint8Array> {
  const uncompress = (await import("hysnappy")).snappyUncompressor();
  for (let at = SNAPPY_MAGIC.length; at < size;) {
    file.seekSync(at, Deno.SeekMode.Start);
    const header = readUpTo(file, 4);
    const length = header.length === 4 ? new DataView(header.buffer).getUint32(0, true) : 0;
    const damaged = (): InputError =>
      new InputError(
        at === SNAPPY_MAGIC.length
          ? `${FOREIGN}, or its first chunk is damaged`
          : `the trace is damaged: the chunk at byte ${at} is not valid Snappy`,
      );
    if (length > LARGEST_CHUNK) throw damaged();
    const end = at + 4 + length;
    if (end > size) {
      throw new CutTrace(`the trace is cut short: the chunk at byte ${at} lacks ${end - size} of its bytes`);
    }
    if (length > 0 && wanted()) {
      const chunk = unpackChunk(readUpTo(file, length), uncompress);
      if (!chunk) throw damaged();
      yield chunk;
    }
    at = end;
  }
}

function unpackChunk(
  chunk: Uint8Array,
  uncompress: (input: Uint8Array, length: number) => Uint8Array,
): Uint8Array | undefined {
  // Snappy starts with the unpacked length, seven bits a byte.
  const digits = chunk.subarray(0, chunk.findIndex((byte) => byte < 0x80) + 1);
  const length = digits.reduceRight((sum, byte) => sum * 0x80 + (byte & 0x7f), 0);
  if (digits.length === 0 || length > LARGEST_CHUNK) return undefined;
  try {
    return uncompress(chunk, length);
  } catch {
    return undefined;
  }
}

async function* inflated(path: string, format: string, decompressor: Transform): AsyncGenerator<Uint8Array> {
  let isStarted = false;
  try {
    // The loop meets any error of the pipeline, so its callback has nothing to do.
    for await (const chunk of pipeline(createReadStream(path), decompressor, () => {})) {
      isStarted = true;
      yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    }
  } catch (error) {
    const { code, message } = error as Error & { code?: string };
    if (format === "Brotli" && !isStarted) {
      throw new InputError(`${FOREIGN}: it is not compressed with Snappy, gzip, Brotli or zstd`);
    }
    if (code === "Z_BUF_ERROR") throw new CutTrace(`the trace is cut short: its ${format} stream has no end`);
    throw new InputError(`the trace is damaged: its ${format} stream is not valid (${message})`);
  }
}

function readUpTo(file: Deno.FsFile, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  let filled = 0;
  for (let count; filled < length && (count = file.readSync(bytes.subarray(filled)));) filled += count;
  return bytes.subarray(0, filled);
}
