/** How a GX call travels from C: where it was made, its id, a word for each number, and then its object, if it has one. */
import { crc32 } from "node:zlib";
import { prototypeOf } from "../../api/api.ts";
import { GX_CALLS } from "../../api/gx_calls.ts";
import type { Parameter, Prototype } from "../../api/prototype.ts";
import { ForkError } from "../../process/fork_error.ts";
import { declareObject, decodeObject, type Fields, OBJECT_TYPES } from "./objects.ts";

/** A decoded argument. A pointer is the driver's own address. */
export type GxArgument = number | number[] | Fields;

/** Calls such as GX_Position3f32, which only put their arguments in the pipe. */
export function isVertexData(name: string): boolean {
  return /^GX_(?:Position|Normal|Color|TexCoord|MatrixIndex)\d/.test(name);
}

/** Draw-sync tokens never leave C, and a flush has a record of its own. */
const WRITTEN_IN_C = ["GX_SetDrawSync", "DCFlushRange"];

/** Every call that the generated header declares. */
export const DECLARED_CALLS: readonly Prototype[] = Object.keys(GX_CALLS)
  .filter((name) => !WRITTEN_IN_C.includes(name)).map((name) => prototypeOf(name)!);

/**
 * A checksum of all that a call's record depends on. It is compiled into the driver's objects, so those from
 * another version of the kit either still fit or are refused.
 */
export function callId(prototype: Prototype): number {
  const parts = prototype.parameters.map((parameter) =>
    parameter.type === "string"
      ? declareObject(OBJECT_TYPES[parameter.name])
      : `${parameter.type} ${lengthOf(prototype, parameter)}`
  );
  return crc32([prototype.name, waitsFor(prototype), ...parts].join());
}

/** The calls, other than draws, that have the GPU read main memory. */
export const READS_MEMORY = /^GX_(?:CallDispList|LoadTlut|Load\w+Idx)/;

/** Whether the driver waits for the call: for its result, its changed object, or its use of memory. */
export function waitsFor({ name, result }: Prototype): boolean {
  return result !== "void" ||
    /^(?:GX_Init|GX_CopyTex)/.test(name) || READS_MEMORY.test(name);
}

/** Whether a call's answer follows from its arguments alone, so that the kit's C can remember it. */
export function isPure({ name }: Prototype): boolean {
  return /^GX_(?:Init|Get)/.test(name);
}

/** How many numbers an array argument carries. A texture matrix may have a third row. */
export function lengthOf({ name }: Prototype, parameter: Parameter): number {
  if (name === "GX_LoadTexMtxImm") return 12;
  return parameter.length ?? (parameter.name === "taps" ? 7 : 0);
}

const CALLS_BY_ID = new Map(DECLARED_CALLS.map((prototype) => [callId(prototype), prototype]));

/** Takes a record apart. */
export function decodeCall(record: DataView): { prototype: Prototype; args: GxArgument[] } {
  const prototype = CALLS_BY_ID.get(record.getUint32(4));
  if (!prototype) {
    throw new ForkError("the driver was compiled with another version of the GX kit: compile it again");
  }
  let offset = 4;
  const next = ({ type }: Parameter): number => {
    offset += 4;
    if (type === "float") return record.getFloat32(offset);
    return type === "int" || type === "short" ? record.getInt32(offset) : record.getUint32(offset);
  };
  const args = prototype.parameters.map((parameter): GxArgument => {
    if (parameter.type === "string") return 0;
    if (parameter.passing === "value" || parameter.type === "void") return next(parameter);
    return Array.from({ length: lengthOf(prototype, parameter) }, () => next(parameter));
  });
  const [first] = prototype.parameters;
  if (first?.type === "string") args[0] = decodeObject(OBJECT_TYPES[first.name], record, offset + 4);
  return { prototype, args };
}
