/** Every catalogued fault. */
import { InputError } from "../../../backends/input_error.ts";
import type { Fault } from "./fault.ts";
import { PGL_FAULTS } from "./pgl.ts";

/** Grouped by the part of the product that they are in. */
export const FAULTS: readonly Fault[] = [...PGL_FAULTS];

/** The faults whose ids start with one of the prefixes, or all if there are none. */
export function selectFaults(prefixes: readonly string[]): Fault[] {
  const stray = prefixes.find((prefix) => !FAULTS.some(({ id }) => id.startsWith(prefix)));
  if (stray) throw new InputError(`no fault's id starts with "${stray}"; --list prints them`);
  return FAULTS.filter(({ id }) => prefixes.length === 0 || prefixes.some((prefix) => id.startsWith(prefix)));
}
