/** Expectations on what a scene recorded: return values, query results and OpenGL errors. */
import type { Value } from "../../backends/backend.ts";
import type { Expectation } from "../case.ts";

/** How far a recorded number may be off, and why. */
export interface Margin {
  /** In the value's own unit. */
  within: number;
  /** Such as "single precision". */
  reason: string;
}

/** A value to expect. An element that is `undefined` is not compared. */
export type WantedValue = number | string | null | readonly (number | string | null | undefined)[];

/** OpenGL 1.1's error codes. */
export const GL_ERRORS = {
  GL_NO_ERROR: 0,
  GL_INVALID_ENUM: 0x500,
  GL_INVALID_VALUE: 0x501,
  GL_INVALID_OPERATION: 0x502,
  GL_STACK_OVERFLOW: 0x503,
  GL_STACK_UNDERFLOW: 0x504,
  GL_OUT_OF_MEMORY: 0x505,
} as const;

/** The name of an error code. */
export type GlError = keyof typeof GL_ERRORS;

/** The value recorded under a label passes a test. `wanted` puts the test in words. */
export function returnedSatisfies(
  what: string,
  label: string,
  wanted: string,
  test: (value: Value) => boolean,
): Expectation {
  return onRecorded(what, label, wanted, (value) => test(value) ? undefined : show(value));
}

/** The value recorded under a label is this one. A single value and a list of one are the same. */
export function returned(what: string, label: string, wanted: WantedValue, margin?: Margin): Expectation {
  const elements = [wanted].flat();
  const complain = (value: Value): string | undefined => {
    const seen = [value].flat();
    if (seen.length !== elements.length) {
      return `${show(value)}: ${seen.length} elements, not ${elements.length}`;
    }
    const index = elements.findIndex((element, i) => !agree(element, seen[i], margin?.within ?? 0));
    if (index < 0) return undefined;
    return seen.length === 1
      ? show(value)
      : `${show(value)}: element ${index} is ${seen[index]}, not ${elements[index]}`;
  };
  return onRecorded(what, label, show(wanted), complain, margin);
}

/** The glGetError that was recorded under a label gave this error. */
export function errorIs(error: GlError, label = "error"): Expectation {
  const what = error === "GL_NO_ERROR" ? "no error is raised" : `${error} is raised`;
  return onRecorded(what, label, error, (value) => {
    const name = Object.entries(GL_ERRORS).find(([, code]) => code === value)?.[0] ?? show(value);
    return name === error ? undefined : name;
  });
}

function onRecorded(
  what: string,
  label: string,
  wanted: string,
  complain: (value: Value) => string | undefined,
  margin?: Margin,
): Expectation {
  return {
    what,
    reads: ["returns"],
    check({ returns }) {
      const value = returns?.[label];
      const actual = value === undefined ? "nothing was recorded under that label" : complain(value);
      if (actual === undefined) return undefined;
      const tolerance = margin ? { tolerance: `${margin.within}: ${margin.reason}` } : {};
      return { expected: `"${label}" is ${wanted}`, actual, ...tolerance };
    },
  };
}

function agree(wanted: unknown, seen: unknown, within: number): boolean {
  if (wanted === undefined || wanted === seen) return true;
  return typeof wanted === "number" && typeof seen === "number" && Math.abs(wanted - seen) <= within;
}

function show(value: WantedValue): string {
  if (value === null || typeof value !== "object") return String(value);
  const LONGEST = 24;
  const shown = value.slice(0, LONGEST).map((element) => element === undefined ? "any" : String(element));
  return `[${shown.join(", ")}${value.length > LONGEST ? ", ..." : ""}]`;
}
