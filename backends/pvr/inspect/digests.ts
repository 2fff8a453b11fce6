/** Bulk data as short text that a person can read and that changes when the data does. */
import { hex } from "../../common/bit_fields.ts";

/** FNV-1a over whole words. */
export function checksum(words: Iterable<number>): string {
  let hash = 0x811c9dc5;
  for (const word of words) {
    hash = Math.imul(hash ^ word, 0x01000193);
    hash ^= hash >>> 15;
  }
  return hex(hash);
}

/** Rounded, so that two drivers whose arithmetic differs in the last bits read alike. */
export function rounded(value: number, decimals: number): string {
  return String(Number(value.toFixed(decimals)));
}

/** Such as "1 strip" and "2 strips". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** Such as "ARGB FF102030". */
export function argbText(color: number): string {
  return `ARGB ${hex(color)}`;
}

/** The first few items in full, then the number and a checksum of the rest. */
export function excerpt(items: readonly string[], shown: number): string {
  const rest = items.slice(shown);
  const head = items.slice(0, shown).join(" ");
  return rest.length
    ? `${head} and ${rest.length} more (${checksum(new TextEncoder().encode(rest.join()))})`
    : head;
}
