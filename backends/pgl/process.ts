/** PGL's state for one process, which is one scene: its handles, and the one current context and window. */
import { DiagnosticLog } from "../gl/diagnostic_log.ts";
import { BETA_CONFIGS, type VisualConfig } from "./configs.ts";
import { Drawable } from "./drawable.ts";
import { Handles } from "./pm/handles.ts";
import { PresentationSpace } from "./pm/presentation_space.ts";
import type { Window } from "./pm/window.ts";
import type { RenderingContext } from "./rendering_context.ts";

/** A context bound to a window. */
export interface Binding {
  context: RenderingContext;
  drawable: Drawable;
  /** Draws in the front bitmap. Its handle lasts as long as the binding. */
  space: PresentationSpace;
}

/** Everything that PGL's functions share. */
export class Process {
  readonly handles = new Handles();
  readonly log = new DiagnosticLog();
  /** The machine's visual configs. */
  configs: readonly VisualConfig[] = BETA_CONFIGS;
  /** Whether the display lets a context bypass Presentation Manager. */
  directAvailable = true;
  #current: Binding | undefined;
  #lastDrawable: Drawable | undefined;

  get current(): Binding | undefined {
    return this.#current;
  }

  /** The buffers of the window that is current, or was last. */
  get lastDrawable(): Drawable | undefined {
    return this.#lastDrawable;
  }

  /** Makes a context and a window current in place of any others. */
  bind(context: RenderingContext, window: Window): void {
    this.unbind();
    const drawable = this.#drawableFor(window, context.config);
    drawable.show(context.direct);
    context.attach(drawable.framebuffer);
    this.#current = { context, drawable, space: new PresentationSpace(drawable) };
    this.#lastDrawable = drawable;
  }

  /** Flushes the current context, if there is one, and leaves none current. */
  unbind(): void {
    if (!this.#current) return;
    this.#current.drawable.flush();
    this.releaseBitmap();
    this.handles.revoke(this.#current.space);
    this.#current = undefined;
  }

  /** Returns whether the front bitmap was held. */
  releaseBitmap(): boolean {
    const drawable = this.#current?.drawable;
    if (!drawable?.bitmap || drawable.sizeable) return false;
    drawable.sizeable = true;
    this.handles.revoke(drawable.bitmap);
    return true;
  }

  /** A window keeps its buffers unless the context needs others. */
  #drawableFor(window: Window, config: VisualConfig): Drawable {
    if (window.client instanceof Drawable && window.client.config === config) return window.client;
    const isCurrent = (): boolean => this.#current?.drawable.window === window;
    return window.client = new Drawable(window, config, {
      subclassed: () => {
        if (isCurrent()) {
          this.log.report("misuse", "WinSubclassWindow on a window that a context is bound to");
        }
      },
      destroyed: () => {
        if (isCurrent()) this.unbind();
      },
    });
  }
}
