/**
 * Finds the vertices that a draw sends more than once. A mesh sent as separate triangles has each about six
 * times, and the same bytes give the same result, so only the first need be decoded, transformed and lit.
 */

const HASH_BITS = 12;

/** Enough for a position, which mostly tells vertices apart. */
const HASHED_BYTES = 12;

/** By hash: the last distinct vertex that had it. Never cleared, since each hit is checked byte for byte. */
const lastSeen = new Uint16Array(1 << HASH_BITS);

/**
 * `starts` has the places in `view` of `count` vertices of `bytes` each. Moves the distinct ones to its front
 * and returns how many they are. `order` gets, for each vertex sent, the distinct one that stands for it.
 * A repeat that is missed only costs time.
 */
export function mergeRepeats(
  view: DataView,
  bytes: number,
  starts: Int32Array,
  count: number,
  order: Uint16Array,
): number {
  const hashed = Math.min(bytes, HASHED_BYTES);
  let distinct = 0;
  for (let i = 0; i < count; i++) {
    const start = starts[i], slot = hash(view, start, hashed), earlier = lastSeen[slot];
    if (earlier < distinct && areEqual(view, starts[earlier], start, bytes)) order[i] = earlier;
    else {
      starts[distinct] = start;
      order[i] = lastSeen[slot] = distinct++;
    }
  }
  return distinct;
}

function hash(view: DataView, start: number, bytes: number): number {
  let sum = 0, n = 0;
  for (; n + 4 <= bytes; n += 4) sum = stir(sum, view.getInt32(start + n, true));
  for (; n < bytes; n++) sum = stir(sum, view.getUint8(start + n));
  return sum >>> (32 - HASH_BITS);
}

/** The factor is 2^32 over the golden ratio, which carries every bit into the top ones. */
function stir(sum: number, value: number): number {
  return Math.imul(sum ^ (sum >>> 15) ^ value, 0x9e3779b1 | 0);
}

function areEqual(view: DataView, a: number, b: number, bytes: number): boolean {
  let n = 0;
  for (; n + 4 <= bytes; n += 4) if (view.getInt32(a + n, true) !== view.getInt32(b + n, true)) return false;
  for (; n < bytes; n++) if (view.getUint8(a + n) !== view.getUint8(b + n)) return false;
  return true;
}
