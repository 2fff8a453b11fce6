/** Follows the calls of GLX, EGL, WGL and CGL: which context each thread has, and where it draws. */
import type { TraceCall, TraceValue } from "./file/parser.ts";
import { Shadow } from "./shadow.ts";
import type { Progress } from "./shadow_driver.ts";
import { TracedWindow } from "./traced_window.ts";

/** What a thread draws with. */
export interface Binding {
  gl: Shadow;
  window: TracedWindow;
}

/** The calls that end a frame. */
export const SWAPS: ReadonlySet<string> = new Set([
  "glXSwapBuffers",
  "glXSwapBuffersMscOML",
  "eglSwapBuffers",
  "eglSwapBuffersWithDamageEXT",
  "eglSwapBuffersWithDamageKHR",
  "wglSwapBuffers",
  "wglSwapLayerBuffers",
  "CGLFlushDrawable",
  "glFrameTerminatorGREMEDY",
]);

/** The place of the context to share with. */
const CREATES = new Map([
  ["glXCreateContext", 2],
  ["glXCreateNewContext", 3],
  ["glXCreateContextAttribsARB", 2],
  ["glXCreateContextWithConfigSGIX", 3],
  ["eglCreateContext", 2],
  ["wglCreateContextAttribsARB", 1],
  ["CGLCreateContext", 1],
]);

/** The place of the window. The context is always the last argument. */
const BINDS = new Map([
  ["glXMakeCurrent", 1],
  ["glXMakeContextCurrent", 1],
  ["glXMakeCurrentReadSGI", 1],
  ["eglMakeCurrent", 1],
  ["wglMakeCurrent", 0],
  ["wglMakeContextCurrentARB", 0],
  ["CGLSetCurrentContext", 0],
]);

const DESTROYS = /^(glX|egl|CGL)DestroyContext$|^wglDeleteContext$/;

/** Whether a call is OpenGL's own, or the tracer's memcpy. */
export function isOpenGl(name: string): boolean {
  return name.startsWith("gl") ? name[2] !== "X" : name === "memcpy";
}

export class WindowSystem {
  readonly #progress: Progress;
  readonly #contexts = new Map<number, Shadow>();
  readonly #windows = new Map<number, TracedWindow>();
  readonly #bindings = new Map<number, Binding>();

  constructor(progress: Progress) {
    this.#progress = progress;
  }

  /** Nothing for a thread that has no current context. */
  bindingOf(thread: number): Binding | undefined {
    return this.#bindings.get(thread);
  }

  /** Takes any call that is not OpenGL's. */
  follow({ name, args, result, thread }: TraceCall): void {
    const last = handleOf(args.at(-1));
    if (CREATES.has(name)) {
      const partner = this.#contexts.get(handleOf(args[CREATES.get(name)!]));
      const handle = name === "CGLCreateContext" ? last : handleOf(result);
      if (handle) this.#contexts.set(handle, new Shadow(this.#progress, partner));
    } else if (name === "wglShareLists") {
      this.#contexts.set(last, new Shadow(this.#progress, this.#context(handleOf(args[0]))));
    } else if (DESTROYS.test(name)) this.#contexts.delete(last);
    else if (BINDS.has(name)) this.#bind(thread, last, handleOf(args[BINDS.get(name)!]));
  }

  #bind(thread: number, context: number, handle: number): void {
    if (!context) return void this.#bindings.delete(thread);
    const window = this.#windows.get(handle) ?? new TracedWindow();
    this.#windows.set(handle, window);
    this.#bindings.set(thread, { gl: this.#context(context), window });
  }

  /** A context that was made in a way that shares nothing is first seen when it is used. */
  #context(handle: number): Shadow {
    if (!this.#contexts.has(handle)) this.#contexts.set(handle, new Shadow(this.#progress));
    return this.#contexts.get(handle)!;
  }
}

/** A handle that a call wrote through a pointer comes as a list of one. */
function handleOf(value: TraceValue | undefined): number {
  return Number(Array.isArray(value) ? value[0] : value) || 0;
}
