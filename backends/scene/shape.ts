/** Checks the outline of a scene. The player checks each call, since it has to convert them anyway. */
import { InputError } from "../common/input_error.ts";
import { didYouMean } from "../common/suggest.ts";
import { MAX_SCENE_CALLS, MAX_SCENE_SIDE } from "./limits.ts";
import type { Scene } from "./scene.ts";

const KEYS = ["format", "size", "about", "data", "calls", "program"];

/** Whether a value is a JSON object. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A value as a message quotes it, cut short if it is long. */
export function quote(value: unknown): string {
  // The depth is cut first, because JSON.stringify overflows the stack on what JSON.parse accepts.
  const shallow = (part: unknown, depth: number): unknown => {
    if (typeof part !== "object" || part === null) return part;
    if (depth === 0) return "...";
    if (Array.isArray(part)) return part.slice(0, 30).map((item) => shallow(item, depth - 1));
    return Object.fromEntries(Object.entries(part).map(([key, item]) => [key, shallow(item, depth - 1)]));
  };
  const text = JSON.stringify(shallow(value, 3)) ?? "nothing";
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** Throws an InputError unless `value` has a scene's outline and is within the limits. */
export function checkSceneShape(value: unknown): asserts value is Scene {
  if (!isRecord(value)) {
    throw new InputError(`expected a scene, which is a JSON object, found ${quote(value)}`);
  }
  const { format, size, data, calls, program } = value;
  for (const key of Object.keys(value).filter((key) => !KEYS.includes(key))) {
    // Other keys are the author's own, unless one is a misspelling of a key that is missing.
    const hint = didYouMean(key, KEYS.filter((known) => known !== "about" && !(known in value)));
    if (hint) throw new InputError(`unknown key ${quote(key)}${hint}`);
  }
  if (format !== 1) {
    throw new InputError(`"format": this release reads scene format 1, found ${quote(format)}`);
  }
  if (
    !Array.isArray(size) || size.length !== 2 || !size.every((side) => Number.isInteger(side) && side > 0)
  ) {
    throw new InputError(`"size": expected a width and a height of at least 1, found ${quote(size)}`);
  }
  if (Math.max(...size) > MAX_SCENE_SIDE) {
    throw new InputError(`"size": ${size.join("x")} is over the limit of ${MAX_SCENE_SIDE} pixels a side`);
  }
  if (data !== undefined && !isRecord(data)) {
    throw new InputError(`"data": expected an object of named blocks, found ${quote(data)}`);
  }
  if (!Array.isArray(calls)) throw new InputError(`"calls": expected a list, found ${quote(calls)}`);
  if (calls.length > MAX_SCENE_CALLS) {
    throw new InputError(`"calls": ${calls.length} calls are over the limit of ${MAX_SCENE_CALLS}`);
  }
  if (program !== undefined) checkProgram(program, calls.length);
}

function checkProgram(program: unknown, calls: number): void {
  const expect = (holds: boolean, wanted: string, found: unknown): void => {
    if (!holds) throw new InputError(`"program": expected ${wanted}, found ${quote(found)}`);
  };
  const isFrame = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 1;
  const isTexts = (value: unknown): boolean =>
    Array.isArray(value) && value.every((item) => typeof item === "string");
  const isAxis = (value: unknown): boolean => typeof value === "number" && Math.abs(value) <= 1;

  expect(isRecord(program), "an object", program);
  expect(calls === 0, "no calls beside it", calls);
  const { name, frame, args = [], input = [] } = program as Record<string, unknown>;
  expect(typeof name === "string" && /^[\w-][\w.-]*$/.test(name), 'a "name" such as "cube-1"', name);
  expect(isFrame(frame), 'a "frame" from 1 on', frame);
  expect(isTexts(args), 'a list of texts in "args"', args);
  expect(Array.isArray(input) && input.every(isRecord), 'a list of objects in "input"', input);
  for (const { frame, buttons = [], stick = [0, 0] } of input as Record<string, unknown>[]) {
    expect(isFrame(frame), 'a "frame" from 1 on in each input', frame);
    expect(isTexts(buttons), 'a list of names in "buttons"', buttons);
    expect(
      Array.isArray(stick) && stick.length === 2 && stick.every(isAxis),
      'two numbers from -1 to 1 in "stick"',
      stick,
    );
  }
}
