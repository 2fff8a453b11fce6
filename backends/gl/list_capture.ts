/**
 * Compiles a call into a display list. Client memory is copied, and the client state that says how to read
 * it is kept, because a list takes both as they are when it is compiled.
 */
import { prototypeOf } from "../api/api.ts";
import { GL } from "../api/gl_enums.ts";
import { elementBytes, indexMemory, memoryOf, readIndices, strideOf } from "./array_draw.ts";
import type { GLContext } from "./context.ts";
import type { Execute } from "./dispatch.ts";
import type { ListedCommand } from "./display_lists.ts";
import { checkImage, layoutOf } from "./pixels/layout.ts";
import type { ClientArray, ClientArrays, PixelStore, PointerArgument } from "./state/client.ts";
import { type GLState, STIPPLE_SIDE } from "./state/state.ts";

/** The commands that read an image through the unpack state. */
const UNPACKS = /^gl(Tex(Sub)?Image.D|DrawPixels|Bitmap|PolygonStipple)$/;

/** Gives nothing for a call that acts at once instead, as a proxy texture's does. */
export function captureCall(
  gl: GLContext,
  name: string,
  args: readonly unknown[],
  execute: Execute,
): ListedCommand | null {
  const [first, second, third] = args as number[];
  const withState = (client: Partial<GLState>, kept: readonly unknown[]): ListedCommand => (gl) => {
    const { arrays, buffers, pixelStore } = gl.state;
    Object.assign(gl.state, client);
    execute(gl, kept);
    Object.assign(gl.state, { arrays, buffers, pixelStore });
  };
  if (name === "glArrayElement") return withState(copyArrays(gl, first, 1), [Math.min(first, 0)]);
  if (name === "glDrawArrays") {
    return withState(copyArrays(gl, second, third), [first, Math.min(second, 0), third]);
  }
  if (name === "glDrawElements" || name === "glDrawRangeElements") {
    const [count, type] = args.slice(-3) as number[];
    const indices = readIndices(count, type, indexMemory(gl.state, args.at(-1) as PointerArgument));
    const buffers = { array: null, elements: null };
    if (!indices) return withState({ buffers }, args.with(-1, null));
    const low = indices.reduce((a, b) => Math.min(a, b), indices[0]);
    const high = indices.reduce((a, b) => Math.max(a, b), indices[0]);
    const rebased = new Uint8Array(indices.map((index) => index - low).buffer);
    const kept = [...args.slice(0, -2), GL.UNSIGNED_INT, rebased];
    return withState({ ...copyArrays(gl, low, high - low + 1), buffers }, kept);
  }
  if (!UNPACKS.test(name)) {
    const kept = args.some(ArrayBuffer.isView) ? args.map(copyMemory) : args;
    return (gl) => execute(gl, kept);
  }
  if (name.startsWith("glTexImage") && (first === GL.PROXY_TEXTURE_1D || first === GL.PROXY_TEXTURE_2D)) {
    return null;
  }
  const { pack, unpack } = gl.state.pixelStore;
  const image = (args.at(-1) as Uint8Array | null)?.slice(0, imageBytes(unpack, name, args)) ?? null;
  return withState({ pixelStore: { pack, unpack: { ...unpack } } }, args.with(-1, image));
}

/** How much of its last argument a command that unpacks will read. The block behind it may be far longer. */
function imageBytes(store: PixelStore, name: string, args: readonly unknown[]): number {
  const given = Object.fromEntries(prototypeOf(name)!.parameters.map(({ name }, at) => [name, args[at]]));
  const sides = name === "glPolygonStipple"
    ? { width: STIPPLE_SIDE, height: STIPPLE_SIDE }
    : { width: 0, height: 1 };
  const image = { ...sides, format: GL.COLOR_INDEX, type: GL.BITMAP, ...given };
  try {
    checkImage(image);
  } catch {
    // The command raises the same error when the list runs, before it reads anything.
    return 0;
  }
  return layoutOf(store, image).extent;
}

function copyMemory(argument: unknown): unknown {
  return ArrayBuffer.isView(argument) ? (argument as Uint8Array).slice() : argument;
}

/** The enabled arrays from element `first` on, which becomes element 0 of the copies. */
function copyArrays({ state }: GLContext, first: number, count: number): { arrays: ClientArrays } {
  const copy = (array: ClientArray): ClientArray => {
    const start = first * strideOf(array);
    const end = start + (count - 1) * strideOf(array) + elementBytes(array);
    const pointer = array.enabled ? memoryOf(array)?.slice(start, end) ?? null : null;
    return { ...array, pointer, buffer: null };
  };
  return {
    arrays: Object.fromEntries(
      Object.entries(state.arrays).map(([name, array]) => [name, copy(array)]),
    ) as ClientArrays,
  };
}
