/** What a probe is: a few pairs of scenes that differ on a driver with some capability, and on no other. */
import type { SceneBuilder } from "../../scene/builder.ts";

/** Writes one scene of a pair, after a clear. `on` says which. */
export type Way = (gl: SceneBuilder, on: boolean) => void;

/** How one capability is found. */
export interface Probe {
  /**
   * A `switch` is something that a program turns on. Any sign of it counts, even a crash or a change in the
   * hardware's state that reaches no pixel, because a feature with bugs should be tested.
   * `content` is data that has to arrive, so only pixels and returned values count. One way is enough.
   * A `result` is like that, but a driver that is not expected to have it has to show it in every way.
   */
  kind: "switch" | "content" | "result";
  /** Several plain ways, so that one bug does not hide the capability. */
  ways: readonly Way[];
  /** Further ways for a result that the driver is not expected to have, to tell it from an approximation. */
  harder?: readonly Way[];
  /** A pair that has to differ for the ways to say anything, such as a textured quad and a plain one. */
  premise?: Way;
  /** Matches the functions with which a driver might set the feature up. */
  setUpBy?: RegExp;
}

/** A probe for something that a program turns on. */
export function switchProbe(ways: readonly Way[], premise?: Way): Probe {
  return { kind: "switch", ways, premise };
}

/** A probe for data that has to arrive. */
export function contentProbe(ways: readonly Way[], premise?: Way): Probe {
  return { kind: "content", ways, premise };
}

/** A probe for something that has to come out right. */
export function resultProbe(ways: readonly Way[], premise?: Way): Probe {
  return { kind: "result", ways, premise };
}

/** Some calls of a scene. */
export type Step = (gl: SceneBuilder) => void;

/** The usual way: both scenes have `before` and `after`, and one has `change` between them. */
export function between(before: Step, change: Step, after: Step): Way {
  return (gl, on) => {
    before(gl);
    if (on) change(gl);
    after(gl);
  };
}

/** A way in which one scene has `change` before both have `after`. */
export function ahead(change: Step, after: Step): Way {
  return between(() => {}, change, after);
}
