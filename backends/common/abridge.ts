/** Numbers and bulk data as short text that a person can read, and that changes when the data does. */
import { hex } from "./bit_fields.ts";

/** FNV-1a over whole words, with a shift so that a word's high bits reach the low ones. */
export function checksum(words: ArrayLike<number>): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < words.length; i++) {
    hash = Math.imul(hash ^ words[i], 0x01000193);
    hash ^= hash >>> 15;
  }
  return hex(hash);
}

/** To some decimals, or else to four digits. Correct drivers differ in a float's last bits. */
export function rounded(value: number, decimals?: number): string {
  if (decimals !== undefined) return String(Number(value.toFixed(decimals)));
  return String(Math.abs(value) < 1e-6 ? 0 : Number(value.toPrecision(4)));
}

/** Such as "(0.5, 1, 0)". */
export function tuple(values: Iterable<number>, decimals?: number): string {
  return `(${Array.from(values, (value) => rounded(value, decimals)).join(", ")})`;
}

/** The first few items in full, then the number and a checksum of the rest. */
export function firstFew(items: readonly string[], shown: number): string {
  const head = items.slice(0, shown).join(" "), rest = items.slice(shown);
  if (!rest.length) return head;
  return `${head} and ${rest.length} more, checksum ${checksum(new TextEncoder().encode(rest.join()))}`;
}

/** The first `shown` rows of `width` numbers, and a checksum in the place of the rest. */
export function rows(values: Float32Array, width: number, shown = 4): string {
  const count = values.length / width;
  const row = (i: number): string => tuple(values.subarray(i * width, (i + 1) * width));
  const head = Array.from({ length: Math.min(count, shown) }, (_, i) => row(i)).join(" ");
  if (count <= shown) return head;
  // Twelve bits of mantissa are about the four digits that are shown.
  const coarse = new Int32Array(values.map((value) => Math.abs(value) < 1e-6 ? 0 : value).buffer)
    .map((bits) => (bits + 0x400) >> 11);
  return `${head} and ${count - shown} more, checksum ${checksum(coarse)}`;
}

/** The first bytes in hex, with the size and a checksum of them all. */
export function firstBytes(bytes: Uint8Array): string {
  const head = Array.from(bytes.subarray(0, 8), (byte) => hex(byte, 2).toLowerCase()).join(" ");
  return `${bytes.length} bytes from ${head}, checksum ${checksum(bytes)}`;
}

/** Such as "1 strip" and "2 strips". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** Such as "ARGB FF102030". */
export function argbText(color: number): string {
  return `ARGB ${hex(color)}`;
}
