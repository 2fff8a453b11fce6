/** Expectations that depend on a figure which OpenGL leaves to the port, such as its bits of alpha. */
import type { Expectation } from "../../case.ts";

/** Holds the picture to what `expectation` makes of the number recorded under a label. */
export function givenQuery(
  what: string,
  label: string,
  expectation: (value: number) => Expectation,
): Expectation {
  return {
    what,
    reads: ["picture", "returns"],
    check(observed, context) {
      const [value] = [observed.returns?.[label]].flat();
      if (typeof value !== "number") return { expected: `a number for "${label}"`, actual: String(value) };
      const mismatch = expectation(value).check(observed, context);
      return mismatch && { ...mismatch, expected: `${mismatch.expected}, since ${label} is ${value}` };
    },
  };
}
