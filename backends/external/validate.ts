/** Checks the shape of what a fork says, whether it came over the protocol or from a module. */
import * as v from "valibot";
import { type Diagnostic, type Port, PORTS } from "../backend.ts";
import { decodeBase64 } from "../common/base64.ts";
import { CAPABILITIES, type Capability } from "../capabilities/capabilities.ts";
import { InputError } from "../common/input_error.ts";
import { MAX_SCENE_SIDE } from "../scene/limits.ts";
import { didYouMean } from "../common/suggest.ts";
import { excerpt, ForkError } from "../process/fork_error.ts";
import { type Answer, type Identity, isBytes } from "./protocol.ts";

const NON_FINITE = ["NaN", "Infinity", "-Infinity"];

const uint32 = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(0xffffffff));
const side = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MAX_SCENE_SIDE));
const size = v.strictTuple([side, side]);
const text = v.pipe(v.string(), v.transform((whole) => excerpt(whole, 1000)));

/** Always a copy, since a module may draw its next scene into the same memory. */
const bytes = v.pipe(
  v.custom<string | Uint8Array | Uint8ClampedArray>(
    (value) => typeof value === "string" || isBytes(value),
    "expected bytes: base64 text from a program, a Uint8Array from a module",
  ),
  v.rawTransform(({ dataset: { value }, addIssue, NEVER }) => {
    try {
      return typeof value === "string" ? decodeBase64(value) : new Uint8Array(value);
    } catch (error) {
      addIssue({ message: (error as Error).message });
      return NEVER;
    }
  }),
);

const picture = v.pipe(
  v.object({ width: side, height: side, pixels: bytes }),
  v.check(
    ({ width, height, pixels }) => pixels.length === width * height * 3,
    ({ input: { width, height, pixels } }) =>
      `${width}x${height} RGB pixels take ${width * height * 3} bytes, not ${pixels.length}`,
  ),
);

const stream = v.variant("port", [
  v.object({
    port: v.literal("gx"),
    size,
    fifo: bytes,
    memory: v.optional(v.array(v.object({ address: uint32, position: uint32, bytes })), []),
  }),
  v.object({
    port: v.literal("pvr"),
    size,
    ta: bytes,
    vram: v.optional(v.array(v.object({ address: uint32, bytes })), []),
    registers: v.optional(v.array(v.strictTuple([uint32, uint32])), []),
  }),
]);

const scalar = v.union([
  v.number(),
  v.nan(),
  v.null(),
  v.pipe(v.string(), v.transform((word) => NON_FINITE.includes(word) ? Number(word) : word)),
]);

/** A list of diagnostics. */
export const DIAGNOSTICS: v.GenericSchema<unknown, Diagnostic[]> = v.array(v.object({
  kind: v.picklist(["gl-error", "unsupported", "misuse", "stream", "note"]),
  message: text,
  call: v.optional(uint32),
  offset: v.optional(uint32),
}));

const ANSWER = v.object({
  picture: v.optional(picture),
  stream: v.optional(stream),
  returns: v.optional(v.record(v.string(), v.union([scalar, v.array(scalar)]))),
  diagnostics: v.optional(DIAGNOSTICS),
  notes: v.optional(DIAGNOSTICS),
  draws: v.optional(
    v.array(
      v.object({
        call: uint32,
        offset: uint32,
        path: v.optional(text),
        missed: v.optional(text),
        detail: v.optional(text),
      }),
    ),
  ),
  missingFunctions: v.optional(v.array(v.pipe(v.string(), v.regex(/^\w{1,100}$/, "expected a C name")))),
});

const capability = v.picklist(
  Object.keys(CAPABILITIES) as Capability[],
  ({ input, received }) =>
    `there is no capability ${received}${didYouMean(String(input), Object.keys(CAPABILITIES))}`,
);

const IDENTITY = v.object({ name: text, port: v.picklist(PORTS), capabilities: v.array(capability) });

/** A fork's name, port and capabilities. Anything else is an `InputError`: no case can run. */
export function parseIdentity(value: unknown): Identity {
  return parseWith(IDENTITY, value, (problem) => new InputError(problem));
}

/** A fork's answer to a scene. Anything else is a `ForkError`. */
export function parseAnswer(value: unknown, port: Port): Answer {
  const refuse = (problem: string): Error => new ForkError(`the fork's answer is malformed: ${problem}`);
  const answer = parseWith(ANSWER, value, refuse);
  if (answer.stream && answer.stream.port !== port) {
    throw refuse(`a ${port} fork gave a ${answer.stream.port} stream`);
  }
  if (!answer.picture && !answer.stream && !answer.missingFunctions?.length) {
    throw refuse("it has neither a picture nor a stream");
  }
  return answer;
}

/** Parses by a schema, and throws what `refuse` makes of the first problem and its path. */
export function parseWith<T>(
  schema: v.GenericSchema<unknown, T>,
  value: unknown,
  refuse: (problem: string) => Error,
): T {
  const { success, output, issues } = v.safeParse(schema, value, { abortEarly: true });
  if (success) return output;
  const path = v.getDotPath(issues[0]);
  const missing = path && issues[0].input === undefined;
  const problem = issues[0].message.replace(/^Invalid \w+: E/, "e");
  throw refuse(excerpt(missing ? `${path} is missing` : path ? `${path}: ${problem}` : problem));
}
