/**
 * Pixels go through the pipeline in batches, gathered from as many spans and triangles of a draw as fit.
 * Each value is a plane with one number for each fragment. A batch is finished before its draw ends, so all
 * contexts share the planes.
 */

export const BATCH = 512;

export type Plane = Int32Array;

/** Eight bits of each number in a plane, from bit `shift` up. */
export interface Byte {
  plane: Plane;
  shift: number;
}

/** One tight loop over a batch. A test keeps those that pass at the front, and returns how many they are. */
export type Step = (count: number) => number | void;

/** The planes that every batch has. */
export const fragments = {
  x: new Int32Array(BATCH),
  y: new Int32Array(BATCH),
  /** Index into the EFB. */
  pixel: new Int32Array(BATCH),
  depth: new Int32Array(BATCH),
  /** The TEV's result, packed. */
  color: new Int32Array(BATCH),
} as const;

const scratch: Plane[] = [];
const constants = new Map<number, Plane>();

/** Planes for values in between, numbered from 0 by each pixel program. */
export function scratchPlane(index: number): Plane {
  return scratch[index] ??= new Int32Array(BATCH);
}

/** A plane that holds one value throughout, and that no step may write. */
export function constantPlane(value: number): Plane {
  let plane = constants.get(value);
  if (!plane) constants.set(value, plane = new Int32Array(BATCH).fill(value));
  return plane;
}

/** A comparison's number has one bit for each outcome that passes. */
const LESS = 0b001, EQUAL = 0b010, GREATER = 0b100;

/** The comparison that everything passes. */
export const ALWAYS: number = LESS | EQUAL | GREATER;

/** Whether `value` passes one of the eight comparisons against `reference`. */
export function passes(comparison: number, value: number, reference: number): boolean {
  const outcome = value < reference ? LESS : value === reference ? EQUAL : GREATER;
  return (comparison & outcome) !== 0;
}
