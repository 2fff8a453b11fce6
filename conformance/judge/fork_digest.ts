/** Tells one fork from another, so that their shards are not merged. */
import { crc32 } from "node:zlib";

/** Larger files are runtimes, such as Deno itself, and not the fork. */
const LARGEST_FILE_BYTES = 16 * 2 ** 20;

/** Shards run on different machines, so a file counts by its contents and not by its path. */
export function forkDigest({ kind, location }: { kind: string; location: string }): string | undefined {
  // Each shard may have a folder of its own captures.
  if (kind === "captures") return undefined;
  const words = kind === "module" ? [location] : location.match(/'[^']*'|"[^"]*"|\S+/g) ?? [];
  const parts = words.map((word) => word.replace(/^(['"])(.*)\1$/s, "$2"))
    .map((word) => contentsOf(word) ?? word.split(/[\\/]/).at(-1)!);
  return parts.reduce((digest: number, part) => crc32(part, digest), 0).toString(16);
}

function contentsOf(path: string): Uint8Array | undefined {
  try {
    const { isFile, size } = Deno.statSync(path);
    return isFile && size <= LARGEST_FILE_BYTES ? Deno.readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}
