/** What kind of thing a scene's call is, told from its name and its prototype. */
import { prototypeOf } from "../../backends/api/api.ts";
import { bareName } from "../../backends/api/spellings.ts";
import type { Argument, Call, Recording, Scene } from "../../backends/scene/scene.ts";
import { isRecord } from "../../backends/scene/shape.ts";

/** A function's name taken apart: glColor4ubv is of the family glColor, with the size 4 and the type "ub". */
export interface Spelling {
  family: string;
  size?: number;
  type?: string;
  isVector?: boolean;
}

const TYPED_NAME = /^(gl\w+?)([1-4])?(ub|us|ui|b|s|i|f|d)(v)?$/;
const STATE_GETTER = /^glGet(Boolean|Integer|Float|Double)v$/;
const DRAW =
  /^(glBegin|glDraw(Arrays|Elements|RangeElements|Pixels)|glRect|glBitmap|glCopyPixels|glEvalMesh|GX_Begin$)/;
const PIXEL_DRAW = /^gl(DrawPixels|Bitmap|CopyPixels)$/;

const spellings = new Map<string, Spelling>();

/** A function that comes in one form only is a family of its own. */
export function spellingOf(name: string): Spelling {
  if (!spellings.has(name)) spellings.set(name, takeApart(bareName(name)));
  return spellings.get(name)!;
}

function takeApart(name: string): Spelling {
  if (STATE_GETTER.test(name)) return { family: "glGet" };
  const [, family, size = "", type, vector = ""] = TYPED_NAME.exec(name) ?? [];
  const hasSibling = type &&
    ["f", "i", "d"].some((other) => other !== type && prototypeOf(family + size + other + vector));
  if (!hasSibling) return { family: name };
  // The digit of glMap1 and its like counts dimensions, so each is a function of its own.
  if (/^gl(Map|EvalCoord)/.test(family)) return { family: family + size, type, isVector: Boolean(vector) };
  return { family, size: size ? Number(size) : undefined, type, isVector: Boolean(vector) };
}

/** Such as "glColor" for a call of glColor4f. */
export function familyOf([name]: Call): string {
  return spellingOf(name).family;
}

/** Whether a call draws, or opens a primitive. A clear is not a draw. */
export function isDraw([name]: Call): boolean {
  return DRAW.test(name);
}

/** Whether a call draws points, lines or polygons. */
export function drawsGeometry(call: Call): boolean {
  return isDraw(call) && !PIXEL_DRAW.test(call[0]);
}

/** Where a call asks for a value to be recorded, if it does. */
export function recordingOf(call: Call): Recording | undefined {
  return call.find((argument): argument is Recording => isRecord(argument) && "returns" in argument);
}

/** The argument for the parameter of this name. */
export function argumentOf(call: Call, parameter: string): Argument | undefined {
  const index = parameterIndex(call, parameter);
  return index < 0 ? undefined : call[index + 1] as Argument;
}

/** The call with other arguments for some of its parameters. */
export function withArguments(call: Call, changes: Record<string, Argument>): Call {
  const changed: Call = [...call];
  for (const [parameter, argument] of Object.entries(changes)) {
    const index = parameterIndex(call, parameter);
    if (index >= 0) changed[index + 1] = argument;
  }
  return changed;
}

function parameterIndex([name]: Call, parameter: string): number {
  return prototypeOf(name)?.parameters.findIndex((each) => each.name === parameter) ?? -1;
}

/** Whether a scene ever turns a capability on. */
export function enables({ calls }: Scene, capability: string): boolean {
  return calls.some(([name, argument]) => name === "glEnable" && argument === capability);
}

/** The scene with other calls, and only the data that those point to. */
export function withCalls(scene: Scene, calls: Call[], moreData: Scene["data"] = {}): Scene {
  const known = { ...scene.data, ...moreData };
  const data: NonNullable<Scene["data"]> = {};
  for (const call of calls) {
    for (const argument of call) {
      const name = isRecord(argument) && "data" in argument ? String(argument.data) : undefined;
      if (name !== undefined && Object.hasOwn(known, name)) data[name] = known[name];
    }
  }
  return { format: 1, size: scene.size, ...Object.keys(data).length ? { data } : {}, calls };
}

/** The scene less the calls at these indices. */
export function without(scene: Scene, indices: Iterable<number>): Scene {
  const gone = new Set(indices);
  return withCalls(scene, scene.calls.filter((_, index) => !gone.has(index)));
}

/** The index of the last call that records its result under a label, or -1. */
export function recorderIndexOf(scene: Scene, label: string | undefined): number {
  // Without this test, no label would match every call that records nothing.
  if (label === undefined) return -1;
  return scene.calls.findLastIndex((call) => recordingOf(call)?.returns === label);
}
