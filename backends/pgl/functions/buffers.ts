/** Swapping buffers, and sharing the front buffer with Gpi (5.10 to 5.12, 5.17, 5.18). */
import { Drawable } from "../drawable.ts";
import { write } from "../pm/desktop.ts";
import { NULLHANDLE } from "../pm/handles.ts";
import { Window } from "../pm/window.ts";
import type { Process } from "../process.ts";

export function pglWaitGL({ handles, current }: Process): number {
  if (!current?.drawable.bitmap) return NULLHANDLE;
  current.drawable.flush();
  return handles.of(current.space);
}

export function pglWaitPM({ current }: Process): void {
  current?.drawable.bitmap?.commit();
}

export function pglSwapBuffers({ handles, current }: Process, hwnd: number): void {
  const client = handles.find(hwnd, Window)?.client;
  if (!(client instanceof Drawable)) return;
  // The implicit flush is the current context's, whichever window is swapped.
  if (client !== current?.drawable) current?.drawable.flush();
  client.swap();
}

export function pglGrabFrontBitmap(
  { handles, current }: Process,
  hps: Uint32Array,
  hbitmap: Uint32Array,
): boolean {
  if (!current?.drawable.bitmap) return false;
  const { drawable, space } = current;
  drawable.flush();
  drawable.sizeable = false;
  write(hps, [handles.of(space)]);
  write(hbitmap, [handles.of(drawable.bitmap)]);
  return true;
}

export function pglReleaseFrontBitmap(process: Process): boolean {
  return process.releaseBitmap();
}
