/** Expectations on what a scene recorded: return values, query results and OpenGL errors. */
import type { Value } from "../../backends/backend.ts";
import type { Expectation, Mismatch } from "../case.ts";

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
  return onRecorded(what, label, () => wanted, (value) => test(value) ? undefined : { actual: show(value) });
}

/** The value recorded under a label is this one. A single value and a list of one are the same. */
export function returned(what: string, label: string, wanted: WantedValue, margin?: Margin): Expectation {
  const elements = elementsOf(wanted);
  const complain = (value: Value): Complaint | undefined => {
    const seen = elementsOf(value);
    if (seen.length !== elements.length) {
      return { actual: `${show(value)}: ${seen.length} elements, not ${elements.length}` };
    }
    const isWrong = (element: unknown, i: number): boolean => !agree(element, seen[i], margin?.within ?? 0);
    const index = elements.findIndex(isWrong);
    if (index < 0) return undefined;
    const detail = seen.length === 1 ? "" : `: element ${index} is ${seen[index]}, not ${elements[index]}`;
    return { actual: show(value) + detail, extent: { wrong: elements.filter(isWrong).length } };
  };
  return onRecorded(what, label, () => show(wanted), complain, margin);
}

/** The glGetError that was recorded under a label gave this error. */
export function errorIs(error: GlError, label = "error"): Expectation {
  const what = error === "GL_NO_ERROR" ? "no error is raised" : `${error} is raised`;
  return onRecorded(what, label, () => error, (value) => {
    const name = Object.entries(GL_ERRORS).find(([, code]) => code === value)?.[0] ?? show(value);
    return name === error ? undefined : { actual: name };
  });
}

/** What is wrong with a recorded value. */
type Complaint = Pick<Mismatch, "actual" | "extent">;

/** `wanted` is only put into words for a failure. */
function onRecorded(
  what: string,
  label: string,
  wanted: () => string,
  complain: (value: Value) => Complaint | undefined,
  margin?: Margin,
): Expectation {
  return {
    what,
    reads: ["returns"],
    check({ returns }) {
      const value = returns?.[label];
      const complaint = value === undefined
        ? { actual: "nothing was recorded under that label" }
        : complain(value);
      if (!complaint) return undefined;
      const tolerance = margin ? { tolerance: `${margin.within}: ${margin.reason}` } : {};
      return { expected: `"${label}" is ${wanted()}`, ...complaint, ...tolerance };
    },
  };
}

function elementsOf(value: WantedValue): readonly unknown[] {
  return Array.isArray(value) ? value : [value];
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
