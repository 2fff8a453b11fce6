/** The two ways from OpenGL's front buffer to the screen: directly, or through a bitmap that Gpi shares. */
import { Bitmap, type Surface } from "./pm/surface.ts";
import type { Framebuffer } from "./renderer/framebuffer.ts";

/** The front buffer as Gpi's colours. There is no palette, so in colour-index mode a colour is an index. */
export class FrontSurface implements Surface {
  readonly #framebuffer: Framebuffer;

  constructor(framebuffer: Framebuffer) {
    this.#framebuffer = framebuffer;
  }

  get width(): number {
    return this.#framebuffer.width;
  }

  get height(): number {
    return this.#framebuffer.height;
  }

  pel(x: number, y: number): number {
    const word = this.#framebuffer.color("front")[y * this.width + x];
    return this.#framebuffer.format.rgba ? (word & 0xff) << 16 | word & 0xff00 | word >> 16 & 0xff : word;
  }

  setPel(x: number, y: number, color: number): void {
    const framebuffer = this.#framebuffer;
    framebuffer.color("front")[y * this.width + x] = framebuffer.format.rgba
      ? framebuffer.nearestColor(color >> 16, color >> 8 & 0xff, color & 0xff)
      : color % 2 ** framebuffer.format.bufferSize;
  }
}

/**
 * An indirect context's copy of the front buffer. The two are only brought into step when the specification
 * promises it, so a program that leaves out a flush or a wait sees stale pixels, as it might on OS/2.
 */
export class FrontBitmap extends Bitmap {
  /** Pels that Gpi has drawn and OpenGL has not seen yet, as `y * width + x`. */
  readonly #drawn = new Set<number>();
  readonly #front: Surface;

  constructor(front: Surface) {
    super(front.width, front.height);
    this.#front = front;
  }

  override setPel(x: number, y: number, color: number): void {
    super.setPel(x, y, color);
    this.#drawn.add(y * this.width + x);
  }

  /** Hands Gpi's drawing to OpenGL. */
  commit(): void {
    for (const at of this.#drawn) {
      const [x, y] = [at % this.width, Math.floor(at / this.width)];
      this.#front.setPel(x, y, this.pel(x, y));
    }
    this.#drawn.clear();
  }

  /** Takes OpenGL's drawing, without losing Gpi's. */
  refresh(): void {
    this.commit();
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) super.setPel(x, y, this.#front.pel(x, y));
    }
  }
}
