/** Single-precision floats as register words. */
const float = new Float32Array(1);
const word = new Uint32Array(float.buffer);

export function floatToBits(value: number): number {
  float[0] = value;
  return word[0];
}

export function bitsToFloat(bits: number): number {
  word[0] = bits;
  return float[0];
}
