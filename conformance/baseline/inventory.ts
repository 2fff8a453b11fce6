/** What a backend has and lacks, so that a later loss can be told from an old gap. */
import type { Port } from "../../backends/backend.ts";
import { CAPABILITIES } from "../../backends/capabilities/capabilities.ts";
import type { RunResults } from "../results/results.ts";

/** What a port's backend had when a baseline was written. */
export interface Inventory {
  /** Capabilities. */
  has: Set<string>;
  /** Functions and kinds of evidence. They cannot be listed in advance, so the missing ones are. */
  lacks: Set<string>;
}

/** Whether a name in a result's `lacks` is a capability, and not a function or a kind of evidence. */
export function isCapability(name: string): boolean {
  return Object.hasOwn(CAPABILITIES, name);
}

/** Whether the backend had a capability, a function or a kind of evidence, as far as the inventory knows. */
export function had(inventory: Inventory, name: string): boolean {
  return isCapability(name) ? inventory.has.has(name) : !inventory.lacks.has(name);
}

/** What a run shows of each of its backends. */
export function inventoriesOf({ backends, results }: RunResults): Map<Port, Inventory> {
  return new Map(backends.map(({ port, capabilities }) => {
    const missing = results.filter(({ id }) => id.startsWith(`${port}/`))
      .flatMap((result) => [result, ...result.skippedChecks ?? []].flatMap(({ lacks = [] }) => lacks));
    // A capture is missing for one case, which the roster records, and not for the backend.
    const lacks = missing.filter((name) => !isCapability(name) && name !== "picture");
    return [port, { has: new Set(capabilities), lacks: new Set(lacks) }];
  }));
}
