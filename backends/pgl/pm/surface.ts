/** What Gpi draws on. As in OpenGL, row 0 is at the bottom. Colours are 0xRRGGBB. */
export interface Surface {
  readonly width: number;
  readonly height: number;
  /** The colour of a pel inside the surface. */
  pel(x: number, y: number): number;
  /** Colours a pel inside the surface. */
  setPel(x: number, y: number, color: number): void;
}

/** A surface in memory, black until it is drawn on. */
export class Bitmap implements Surface {
  #pels: Int32Array | undefined;

  constructor(readonly width: number, readonly height: number) {}

  pel(x: number, y: number): number {
    return this.#pels?.[y * this.width + x] ?? 0;
  }

  setPel(x: number, y: number, color: number): void {
    this.#pels ??= new Int32Array(this.width * this.height);
    this.#pels[y * this.width + x] = color;
  }
}
