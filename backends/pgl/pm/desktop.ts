/** The model of Presentation Manager, as the calls that a scene makes. */
import type { PM_FUNCTIONS } from "../../api/pgl_calls.ts";
import { InputError } from "../../common/input_error.ts";
import type { SceneFunction } from "../../scene/player.ts";
import { FACES, LogicalFont } from "./glyphs.ts";
import { type Handles, NULLHANDLE } from "./handles.ts";
import { GPI_ALTERROR, PresentationSpace } from "./presentation_space.ts";
import { Bitmap } from "./surface.ts";
import { isWindowSize, Window } from "./window.ts";

/** Stands for a thread's connection to Presentation Manager. Every PGL call needs a live one. */
export class AnchorBlock {}

/** The Win and Gpi calls. Each fails, without effect, on a handle that is stale or of another kind. */
export function desktopFunctions(handles: Handles): Record<keyof typeof PM_FUNCTIONS, SceneFunction> {
  /** Makes a call on the object behind its first argument. It succeeds unless `act` returns false. */
  const on = <T, Args extends unknown[]>(
    kind: abstract new (...args: never[]) => T,
    act: (object: T, ...args: Args) => unknown,
  ) =>
  (handle: number, ...args: Args): boolean => {
    const object = handles.find(handle, kind);
    return object !== undefined && act(object, ...args) !== false;
  };

  return {
    WinInitialize: () => handles.of(new AnchorBlock()),
    WinTerminate: on(AnchorBlock, (anchor) => handles.revoke(anchor)),
    WinCreateWindow: (hab: number, classStyle: number, width: number, height: number) =>
      handles.find(hab, AnchorBlock) && isWindowSize(width, height)
        ? handles.of(new Window(classStyle, width, height))
        : NULLHANDLE,
    WinDestroyWindow: on(Window, (window) => {
      window.client?.destroyed();
      handles.revoke(window);
    }),
    WinSetWindowPos: on(Window, (window, width: number, height: number) => window.resize(width, height)),
    WinQueryWindowRect: on(
      Window,
      ({ width, height }, rectangle: Int32Array) => write(rectangle, [0, 0, width, height]),
    ),
    WinSubclassWindow: on(Window, (window) => window.client?.subclassed()),
    WinGetPS: (hwnd: number) => {
      const window = handles.find(hwnd, Window);
      return handles.of(window && new PresentationSpace(window));
    },
    GpiSetColor: on(PresentationSpace, (space, color: number) => space.color = color & 0xffffff),
    GpiBox: on(
      PresentationSpace,
      (space, ...corners: [number, number, number, number]) => space.box(...corners),
    ),
    GpiCharStringAt: on(
      PresentationSpace,
      (space, x: number, y: number, text: string | null) => text !== null && space.text(x, y, text),
    ),
    GpiQueryPel: (hps: number, x: number, y: number) =>
      handles.find(hps, PresentationSpace)?.queryPel(x, y) ?? GPI_ALTERROR,
    GpiQueryBitmapParameters: on(
      Bitmap,
      ({ width, height }, size: Int32Array) => write(size, [width, height]),
    ),
    GpiCreateLogFont: (hps: number, face: string) => {
      const kind = handles.find(hps, PresentationSpace) && FACES.get(face);
      return handles.of(kind && new LogicalFont(kind));
    },
  };
}

/** Writes through an output pointer, or throws an InputError where the scene gave it too little room. */
export function write(pointer: Int32Array | Uint32Array, values: readonly number[]): void {
  if (pointer.length < values.length) {
    throw new InputError(`expected room for ${values.length} values, found ${pointer.length}`);
  }
  pointer.set(values);
}
