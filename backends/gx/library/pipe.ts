/** A growing buffer of big-endian values, in the place of the CPU's write-gather pipe. */
export class Pipe {
  /** Bytes written so far. */
  length = 0;
  /** The buffer, for filling what `reserve` returned. It is replaced when it grows. */
  view: DataView = new DataView(new ArrayBuffer(4096));
  #buffer: Uint8Array = new Uint8Array(this.view.buffer);

  /** Appends room that the caller has to fill through `view`, and returns its offset. */
  reserve(bytes: number): number {
    const offset = this.length;
    this.length += bytes;
    if (this.length > this.#buffer.length) this.#grow();
    return offset;
  }

  u8(value: number): void {
    const offset = this.reserve(1);
    this.view.setUint8(offset, value);
  }

  u16(value: number): void {
    const offset = this.reserve(2);
    this.view.setUint16(offset, value);
  }

  u32(value: number): void {
    const offset = this.reserve(4);
    this.view.setUint32(offset, value);
  }

  f32(value: number): void {
    const offset = this.reserve(4);
    this.view.setFloat32(offset, value);
  }

  zeros(bytes: number): void {
    const offset = this.reserve(bytes);
    this.#buffer.fill(0, offset, this.length);
  }

  /** Appends bytes that are already in the console's order. */
  append(bytes: Uint8Array): void {
    const offset = this.reserve(bytes.length);
    this.#buffer.set(bytes, offset);
  }

  /** What has been written, without a copy. */
  bytes(): Uint8Array {
    return this.#buffer.subarray(0, this.length);
  }

  #grow(): void {
    const larger = new Uint8Array(2 * this.length);
    larger.set(this.#buffer);
    this.#buffer = larger;
    this.view = new DataView(larger.buffer);
  }
}
