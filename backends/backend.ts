/** What the suite asks of an OpenGL port, and what it gets back. */
import type { Capability } from "./capabilities/capabilities.ts";
import type { Scene } from "./scene/scene.ts";
import type { Stream } from "./stream.ts";

/** The three ports: OpenGX, GLdc and PGL. */
export type Port = "gx" | "pvr" | "pgl";

/** Every port, in the order that reports list them. */
export const PORTS: readonly Port[] = ["gx", "pvr", "pgl"];

/** An RGB picture. */
export interface Picture {
  /** Pixels in a row. */
  width: number;
  /** Rows. */
  height: number;
  /** Three bytes a pixel, top row first. */
  pixels: Uint8Array;
}

/** What a call returned or wrote. A handle is recorded as the scene's name for it, or null. */
export type Value = number | string | null | (number | string | null)[];

/** Something that a backend has to say about a scene. None of them stops the scene. */
export interface Diagnostic {
  /**
   * `gl-error`: a call raised an OpenGL error. `unsupported`: the scene used what the port declares
   * it cannot do. `misuse`: the scene did something undefined. `stream`: the hardware stream would
   * hang or corrupt a console. `note`: anything else worth reading.
   */
  kind: "gl-error" | "unsupported" | "misuse" | "stream" | "note";
  /** One sentence that names the cause. */
  message: string;
  /** Index of the scene's call, where known. */
  call?: number;
  /** Byte offset in the hardware stream, where known. */
  offset?: number;
}

/** A driver's own account of one draw, for what its stream cannot show. */
export interface DrawNote {
  /** Index of the scene's call. */
  call: number;
  /** Byte offset in the stream of the first command that the draw sent. */
  offset: number;
  /** The submission path that the draw took, on a port that has several. */
  path?: string;
  /** The condition that kept the draw off the fast path. */
  missed?: string;
  /** What else a programmer would want to know of its handling, such as work done on the CPU. */
  detail?: string;
}

/** The outcome of playing a scene. */
export interface Observation {
  /** The colour buffer being drawn to, after the last call. */
  picture: Picture;
  /** Values that the scene asked to record, by their `returns` label. */
  returns?: Record<string, Value>;
  /** What the driver and the GPU model had to say. */
  diagnostics?: Diagnostic[];
  /** What the driver sent to the hardware. */
  stream?: Stream;
  /** Which call each draw came from, and how it was submitted. */
  draws?: DrawNote[];
  /** Functions that the scene called and the library does not have. The case is skipped. */
  missingFunctions?: string[];
}

/** An implementation of one port. A fork is a module whose default export is one of these. */
export interface Backend {
  /** Shown in reports. */
  name: string;
  /** Decides which cases run. */
  port: Port;
  /** Cases that need anything else are skipped. */
  capabilities: readonly Capability[];
  /** Plays a scene, in its plain JSON form, on a fresh context. */
  play(scene: Scene): Observation | Promise<Observation>;
}

/** A backend that answers at once, as the reference backends do. */
export interface SynchronousBackend extends Backend {
  /** Plays a scene, in its plain JSON form, on a fresh context. */
  play(scene: Scene): Observation;
}
