/** An OpenGL call as the importer handles it, between the trace's form and the scene's. */

/** Bytes are client memory. A number in the place of a pointer is an offset into a buffer object. */
export type GlArgument = number | null | readonly number[] | Uint8Array;

/** A function's name without a suffix, and its arguments. */
export type GlCall = readonly [name: string, ...args: GlArgument[]];
