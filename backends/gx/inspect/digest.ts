/** Numbers and bulk data as short text that a person can read and two streams can be compared by. */

/** Four digits: correct drivers differ in a float's last bits. */
export function rounded(value: number): string {
  return String(Math.abs(value) < 1e-6 ? 0 : Number(value.toPrecision(4)));
}

export function tuple(values: Iterable<number>): string {
  return `(${[...values].map(rounded).join(", ")})`;
}

/** The first `shown` rows, and a checksum in the place of the rest. */
export function rows(values: Float32Array, width: number, shown = 4): string {
  const count = values.length / width;
  const row = (i: number): string => tuple(values.subarray(i * width, (i + 1) * width));
  const start = Array.from({ length: Math.min(count, shown) }, (_, i) => row(i)).join(" ");
  if (count <= shown) return start;
  // Twelve bits of mantissa are about the four digits that are shown.
  const coarse = new Int32Array(values.map((value) => Math.abs(value) < 1e-6 ? 0 : value).buffer)
    .map((bits) => bits + 0x400 >> 11);
  return `${start} and ${count - shown} more, checksum ${checksum(coarse)}`;
}

/** The first bytes in hex, with the size and a checksum of them all. */
export function bytesDigest(bytes: Uint8Array): string {
  const start = [...bytes.subarray(0, 8)].map((byte) => byte.toString(16).padStart(2, "0")).join(" ");
  return `${bytes.length} bytes from ${start}, checksum ${checksum(bytes)}`;
}

/** FNV-1a. */
function checksum(values: Uint8Array | Int32Array): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < values.length; i++) hash = Math.imul(hash ^ values[i], 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}
