/** A Presentation Manager window: a size, a class style, and a count of the messages sent to it. */
import { PM } from "../../api/pgl_enums.ts";
import { Bitmap, type Surface } from "./surface.ts";

/** The longest side of a window, which is that of the largest viewport. */
const LONGEST_SIDE = 4096;

/** Whether a window can have this size. */
export function isWindowSize(width: number, height: number): boolean {
  return Math.min(width, height) >= 1 && Math.max(width, height) <= LONGEST_SIDE;
}

/** What PGL hooks into a window that it has given buffers. */
export interface WindowClient {
  /** What the window shows. */
  readonly surface: Surface;
  /** False keeps the window from being sized, and from hearing of the attempt. */
  readonly sizeable: boolean;
  /** The window has a new size. */
  resized(): void;
  /** The program has replaced the window procedure. */
  subclassed(): void;
  /** The window is about to go. */
  destroyed(): void;
}

/** A window. It has no position, parent or neighbours, since PGL depends on none of them. */
export class Window {
  client: WindowClient | undefined;
  #plain: Bitmap;
  #received = new Map<number, number>();

  constructor(readonly classStyle: number, width: number, height: number) {
    this.#plain = new Bitmap(width, height);
  }

  get width(): number {
    return this.#plain.width;
  }

  get height(): number {
    return this.#plain.height;
  }

  /** What is on the screen. */
  get surface(): Surface {
    return this.client?.surface ?? this.#plain;
  }

  /** Returns whether the window has the size afterwards. */
  resize(width: number, height: number): boolean {
    if (!isWindowSize(width, height) || this.client?.sizeable === false) return false;
    this.#send(PM.WM_ADJUSTWINDOWPOS);
    if (width === this.width && height === this.height) return true;
    this.#plain = new Bitmap(width, height);
    this.client?.resized();
    this.#send(PM.WM_SIZE);
    return true;
  }

  /** How often the window procedure has had a message since the window was created. */
  timesReceived(message: number): number {
    return this.#received.get(message) ?? 0;
  }

  #send(message: number): void {
    this.#received.set(message, this.timesReceived(message) + 1);
  }
}
