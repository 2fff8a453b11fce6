/** What a window gains when a context is first bound to it: OpenGL's buffers, and a way to show them. */
import type { VisualConfig } from "./configs.ts";
import { FrontBitmap, FrontSurface } from "./front_buffer.ts";
import type { Surface } from "./pm/surface.ts";
import type { Window, WindowClient } from "./pm/window.ts";
import { Framebuffer } from "./renderer/framebuffer.ts";

/** What the process has to hear from a window. */
export type WindowEvents = Pick<WindowClient, "subclassed" | "destroyed">;

/** A window's buffers. They stay with it from one context to the next. */
export class Drawable implements WindowClient {
  readonly framebuffer: Framebuffer;
  readonly subclassed: () => void;
  readonly destroyed: () => void;
  /** False while the program holds the front bitmap. */
  sizeable = true;
  /** Only while the last context to be bound was indirect. */
  bitmap: FrontBitmap | undefined;
  readonly #front: FrontSurface;

  constructor(readonly window: Window, readonly config: VisualConfig, events: WindowEvents) {
    this.framebuffer = new Framebuffer(config, this.window.width, this.window.height);
    this.#front = new FrontSurface(this.framebuffer);
    this.subclassed = events.subclassed;
    this.destroyed = events.destroyed;
  }

  /** The blit from the bitmap to the screen takes no time in this model, so the two are one. */
  get surface(): Surface {
    return this.bitmap ?? this.#front;
  }

  /** Shows the front buffer directly or through a new bitmap. */
  show(direct: boolean): void {
    this.bitmap = direct ? undefined : new FrontBitmap(this.#front);
    this.flush();
  }

  /** Makes OpenGL's drawing so far visible. */
  flush(): void {
    this.bitmap?.refresh();
  }

  /** Exchanges the buffers. What Gpi drew leaves with the old front buffer. */
  swap(): void {
    this.bitmap?.commit();
    this.framebuffer.swap();
    this.flush();
  }

  /** A scene's swapBuffers. The back buffer keeps the frame, so that it is still the picture if nothing follows. */
  present(): void {
    this.swap();
    this.framebuffer.color("back").set(this.framebuffer.color("front"));
  }

  resized(): void {
    this.bitmap?.commit();
    this.framebuffer.resize(this.window.width, this.window.height);
    this.show(!this.bitmap);
  }
}
