/** Writes apitrace files, so that tests need neither apitrace nor a display. */
import { Buffer } from "node:buffer";
import { snappyCompress } from "hysnappy";
import { prototypeOf } from "../api/api.ts";
import { playScene } from "../scene/player.ts";
import type { Scene } from "../scene/scene.ts";
import type { TraceCall, TraceValue } from "./file/parser.ts";

/** A call of which only the name and the arguments must be given. */
export type Traced = Pick<TraceCall, "name" | "args"> & Partial<TraceCall>;

/** Ends a frame. */
export const SWAP: Traced = { name: "glXSwapBuffers", args: [1, 1] };

/** What a tracer records when a program makes a context current in a new window. */
export function opening([width, height]: readonly number[], context = 1, window = 1, partner = 0): Traced[] {
  return [
    { name: "glXCreateContext", args: [1, null, partner, 1], result: context },
    { name: "glXMakeCurrent", args: [1, window, context], result: 1 },
    { name: "glViewport", args: [0, 0, width, height], isFake: true },
    { name: "glScissor", args: [0, 0, width, height], isFake: true },
  ];
}

/** A scene's calls as a tracer would see them. `swapBuffers` becomes GLX's. */
export function tracedCalls(scene: Scene): Traced[] {
  const calls: Traced[] = [];
  let nextName = 1000;
  playScene(scene, (name) => (...passed: unknown[]) => {
    if (name === "swapBuffers") return void calls.push(SWAP);
    if (/^glGen(Texture|.*uffer)s/.test(name)) {
      passed[1] = (passed[1] as Uint32Array).subarray(0, Math.max(0, Number(passed[0])));
      (passed[1] as Uint32Array).forEach((_, i, names) => names[i] = nextName++);
    }
    const args = passed.map((value, i) => {
      if (!ArrayBuffer.isView(value)) return value as TraceValue;
      const { type, length } = prototypeOf(name)!.parameters[i];
      const isBlob = type === "void" || type === "ubyte" && !length;
      return isBlob ? (value as Uint8Array).slice() : [...value as Float64Array];
    });
    const result = name === "glGenLists"
      ? (nextName += Math.max(0, Number(passed[0]))) - Number(passed[0])
      : null;
    calls.push({ name, args, result });
    return result;
  });
  return calls;
}

/** The stream of version 6, before compression. */
export function encodeTrace(calls: readonly Traced[]): Uint8Array {
  const ids = new Map<string, number>();
  const pieces = [uint(6), uint(6), text("process.name"), text("test"), text("")];
  calls.forEach(({ name, args, result = null, thread = 0, isFake }, number) => {
    const signature = ids.has(name)
      ? []
      : [text(name), uint(args.length), ...args.map(() => text("argument"))];
    if (!ids.has(name)) ids.set(name, ids.size);
    pieces.push(uint(0), uint(thread), uint(ids.get(name)!), ...signature);
    args.forEach((value, index) => pieces.push(uint(1), uint(index), encodeValue(value)));
    if (isFake) pieces.push(uint(5), uint(1));
    pieces.push(uint(0), uint(1), uint(number), uint(2), encodeValue(result), uint(0));
  });
  return Buffer.concat(pieces);
}

/** apitrace's usual container. */
export function snappyFile(stream: Uint8Array, chunkBytes: number = 2 ** 20): Uint8Array {
  const pieces: Uint8Array[] = [Buffer.from("at")];
  for (let at = 0; at < stream.length; at += chunkBytes) {
    const chunk = snappyCompress(stream.subarray(at, at + chunkBytes));
    pieces.push(new Uint8Array(Uint32Array.of(chunk.length).buffer), chunk);
  }
  return Buffer.concat(pieces);
}

function encodeValue(value: TraceValue): Uint8Array {
  const tagged = (tag: number, ...rest: Uint8Array[]): Uint8Array => Buffer.concat([uint(tag), ...rest]);
  if (value === null) return tagged(0);
  if (typeof value === "string") return tagged(7, text(value));
  if (value instanceof Uint8Array) return tagged(8, uint(value.length), value);
  if (Array.isArray(value)) return tagged(11, uint(value.length), Buffer.concat(value.map(encodeValue)));
  if (Number.isSafeInteger(value)) return tagged(value < 0 ? 3 : 4, uint(Math.abs(value)));
  return tagged(6, new Uint8Array(Float64Array.of(value).buffer));
}

function uint(value: number): Uint8Array {
  return value < 0x80
    ? Uint8Array.of(value)
    : Uint8Array.of(value % 0x80 | 0x80, ...uint(Math.floor(value / 0x80)));
}

function text(value: string): Uint8Array {
  return Buffer.concat([uint(Buffer.byteLength(value)), Buffer.from(value)]);
}
