/** The scene format: a list of calls as plain JSON data. */
import type { ElementType } from "../api/element_types.ts";

export type { ElementType };

/** Named client memory: one element type with its numbers, or `base64` with bytes. */
export type DataBlock = { [T in ElementType]?: readonly number[] } & { base64?: string };

/** A pointer into named client memory. */
export interface DataPointer {
  /** The block's name. */
  data: string;
  /** In bytes. */
  offset?: number;
}

/**
 * Asks for a result to be recorded under a label. After a call's last argument it takes the return
 * value; in the place of an output pointer it takes the `count` elements written there.
 */
export interface Recording {
  /** The label. It also names a returned handle or mapped memory; for glGenLists, a number names the first list. */
  returns: string | number;
  /** Elements to record from an output pointer: 1 unless given, and bytes where the pointer is `void *`. */
  count?: number;
}

/** A number, a truth value, an enum's name, names joined by `|`, or a handle's name. */
export type Scalar = number | boolean | string;

/** One argument of a call. */
export type Argument = Scalar | null | readonly Scalar[] | DataPointer | Recording;

/** A function's name, then its arguments in the order of the C prototype. */
export type Call = [name: string, ...args: Argument[]];

/** One frame of a whole program that was linked with a C driver. */
export interface ProgramFrame {
  /** The name that the program was built under. */
  name: string;
  /** Counted from 1. */
  frame: number;
  /** Its command line. */
  args?: string[];
  /** The controller from each of these frames on. The stick's two axes run from -1 to 1. */
  input?: { frame: number; buttons?: string[]; stick?: [number, number] }[];
}

/** Calls to play on a fresh context. */
export interface Scene {
  /** The version of the format. */
  format: 1;
  /** Width and height of the frame, and of the first viewport and scissor box. */
  size: [number, number];
  /** Free text. */
  about?: string;
  /** Client memory that pointers can name. */
  data?: Record<string, DataBlock>;
  /** The calls, in order. */
  calls: Call[];
  /** Draws the frame in place of `calls`, which is then empty. */
  program?: ProgramFrame;
}
