/** Creating, binding, copying and destroying contexts (5.3 to 5.9). */
import { PM } from "../../api/pgl_enums.ts";
import { NULLHANDLE } from "../pm/handles.ts";
import { Window } from "../pm/window.ts";
import type { Process } from "../process.ts";
import { canRender, RenderingContext } from "../rendering_context.ts";
import { ConfigPointer } from "./configs.ts";

/** What pglIsIndirect returns on an error. */
export const NOT_A_CONTEXT = -1;

const REQUIRED_STYLES = PM.CS_SIZEREDRAW | PM.CS_MOVENOTIFY;

export function pglCreateContext(
  process: Process,
  pointer: number,
  shareList: number,
  isDirect: number,
): number {
  const { handles } = process;
  const config = handles.find(pointer, ConfigPointer)?.config;
  const partner = handles.find(shareList, RenderingContext);
  if (!config || (shareList !== NULLHANDLE && !partner)) return NULLHANDLE;
  if (!canRender(config)) {
    process.log.report(
      "unsupported",
      `pglCreateContext: the renderer does not have the buffers of config ${config.vid}`,
    );
    return NULLHANDLE;
  }
  return handles.of(
    new RenderingContext(config, isDirect !== 0 && process.directAvailable, process.log, partner),
  );
}

export function pglMakeCurrent(process: Process, hgc: number, hwnd: number): boolean {
  if (hgc === NULLHANDLE && hwnd === NULLHANDLE) {
    process.unbind();
    return true;
  }
  const context = process.handles.find(hgc, RenderingContext);
  const window = process.handles.find(hwnd, Window);
  if (!context || !window) return false;
  if ((window.classStyle & REQUIRED_STYLES) !== REQUIRED_STYLES) {
    process.log.report("misuse", "pglMakeCurrent: the window's class lacks CS_SIZEREDRAW or CS_MOVENOTIFY");
  }
  process.bind(context, window);
  return true;
}

/** A bound context is left alone, and that still counts as success. */
export function pglDestroyContext({ handles, current }: Process, hgc: number): boolean {
  const context = handles.find(hgc, RenderingContext);
  if (!context) return false;
  if (context !== current?.context) handles.revoke(context);
  return true;
}

export function pglCopyContext(process: Process, from: number, to: number, mask: number): boolean {
  const source = process.handles.find(from, RenderingContext);
  const destination = process.handles.find(to, RenderingContext);
  if (!source || !destination) return false;
  if (source !== process.current?.context) {
    process.log.report(
      "misuse",
      "pglCopyContext: the source is not current, which leaves the destination undefined",
    );
  }
  destination.copyFrom(source, mask);
  return true;
}

export function pglIsIndirect({ handles }: Process, hgc: number): number {
  const context = handles.find(hgc, RenderingContext);
  return context ? Number(!context.direct) : NOT_A_CONTEXT;
}

export function pglGetCurrentContext({ handles, current }: Process): number {
  return handles.of(current?.context);
}

export function pglGetCurrentWindow({ handles, current }: Process): number {
  return handles.of(current?.drawable.window);
}
