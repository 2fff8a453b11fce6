/** The JSON-lines protocol between the suite and a fork in another process. docs/protocol.md describes it. */
import type { Backend, Diagnostic, Observation } from "../backend.ts";
import { encodeBase64 } from "../common/base64.ts";
import type { Scene } from "../scene/scene.ts";

/** The version that a program's first line has to name. */
export const PROTOCOL_VERSION = 1;

/** Starts each message of a module's host. Other lines on its stdout are the module's prints. */
export const HOST_MARK = "\u0001triptych ";

/** Who a backend is. With `protocol`, it is a program's first line. */
export type Identity = Omit<Backend, "play">;

/** What a fork says about a scene. It may leave the picture to the GPU model, by giving its stream. */
export interface Answer extends Partial<Observation> {
  /** Remarks from a fork that cannot give all its `diagnostics`. They are shown, and promise nothing. */
  notes?: Diagnostic[];
}

/** A backend that may answer with its stream alone. Every `Backend` is one. */
export interface Answerer extends Identity {
  play(scene: Scene): Answer | Promise<Answer>;
}

/** A line from the suite. */
export interface Request {
  id: number;
  scene: Scene;
}

/** A line from the program: an answer, or why there is none. */
export type Reply = { id: number } & (Answer | Refusal);

/** Why a scene got no answer. */
export interface Refusal {
  error: string;
  timeout?: boolean;
  /** A stack trace, or other lines to show with the error. */
  stack?: string;
  /** Index of the scene's call that was at fault. */
  call?: number;
}

/** A message as one line, without its line feed. Bytes become base64, and NaN and the infinities their names. */
export function encodeMessage(message: Request | Reply | Identity & { protocol: number }): string {
  return JSON.stringify(message, function (this: Record<string, unknown>, key: string, value: unknown) {
    if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
    // Node's Buffer has already been through its toJSON, so look at the original.
    const original = this[key];
    return isBytes(original) ? encodeBase64(new Uint8Array(original)) : value;
  });
}

/** Whether a value is an array of bytes, a canvas's included. */
export function isBytes(value: unknown): value is Uint8Array | Uint8ClampedArray {
  return value instanceof Uint8Array || value instanceof Uint8ClampedArray;
}
