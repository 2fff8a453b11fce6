/** Writes calls as a scene that a person can read: enums by name, and no more digits than a float has. */
import { ENUMS, prototypeOf } from "../api/api.ts";
import { GL, glEnumName } from "../api/gl_enums.ts";
import type { Parameter } from "../api/prototype.ts";
import type { Argument, Call, Scalar, Scene } from "../scene/scene.ts";
import { Blocks } from "./blocks.ts";
import type { GlCall } from "./gl_call.ts";

const PRIMITIVES = [
  "POINTS",
  "LINES",
  "LINE_LOOP",
  "LINE_STRIP",
  "TRIANGLES",
  "TRIANGLE_STRIP",
  "TRIANGLE_FAN",
  "QUADS",
  "QUAD_STRIP",
  "POLYGON",
];

/** The integer parameters that mostly hold an enum. */
const ENUM_LIKE = ["param", "internalformat"];

/** The scene of these calls. */
export function sceneOf(calls: readonly GlCall[], size: [number, number], about: string): Scene {
  const blocks = new Blocks(calls);
  const written = calls.map(([name, ...args]): Call => {
    if (name === "glGenLists") return [name, Number(args[0]), { returns: Number(args[1]) }];
    const { parameters } = prototypeOf(name)!;
    const written = args.map((argument, i): Argument => {
      if (argument === null) return null;
      if (argument instanceof Uint8Array) return blocks.pointerTo(argument, parameters[i].name);
      if (typeof argument !== "number") return argument.map((value) => scalarOf(parameters[i], value));
      const isPrimitive = i === 0 && /^gl(Begin|Draw(Arrays|.*Elements))$/.test(name) &&
        argument in PRIMITIVES;
      return isPrimitive ? `GL_${PRIMITIVES[argument]}` : scalarOf(parameters[i], argument);
    });
    return [name, ...written];
  });
  return { format: 1, size, about, data: blocks.data, calls: written };
}

function scalarOf({ type, name }: Parameter, value: number): Scalar {
  if (!Number.isFinite(value)) return String(value);
  if (type === "float") return shortestFloat(value);
  if (type === "boolean") return value !== 0;
  const isEnum = type === "enum" || ENUM_LIKE.includes(name) && value >= GL.TEXTURE_1D;
  return isEnum && ENUMS.has(glEnumName(value)) ? glEnumName(value) : value;
}

/** The shortest decimal that gives the same float. */
function shortestFloat(value: number): number {
  const float = Math.fround(value);
  if (Number.isInteger(float) || !Number.isFinite(float)) return value;
  for (let digits = 6;; digits++) {
    const short = Number(float.toPrecision(digits));
    if (Math.fround(short) === float) return short;
  }
}
