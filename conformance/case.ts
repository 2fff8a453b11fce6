/** A conformance case: a scene, the clauses it checks, and what has to be true after playing it. */
import type { Observation, Picture, Port } from "../backends/backend.ts";
import type { Capability } from "../backends/capabilities/capabilities.ts";
import type { Scene } from "../backends/scene/scene.ts";

/**
 * `required`: visible behaviour that any correct port shows. `documented`: the way the documents say it
 * is done, which a fork may turn off. `advisory`: reported, and never fails a run.
 */
export type Level = "required" | "documented" | "advisory";

/** One row of a table. */
export interface Case {
  /** A stable path that starts with the port. */
  id: string;
  /** The port whose backend plays it. */
  port: Port;
  /** Ids of the clauses that it checks, the main one first. */
  clauses: readonly string[];
  /** How much a failure weighs. */
  level: Level;
  /** It is skipped on a backend that lacks one of these. */
  needs: readonly Capability[];
  /** Makes the scene and the expectations. Listing and filtering cases does not pay for that. */
  build(): CaseBody;
}

/** What a case plays and checks. */
export interface CaseBody {
  /** The scene under test. */
  scene: Scene;
  /** All of them have to hold. */
  expect: Expectation[];
}

/** The parts of an observation that a check can read. A backend may supply only some. */
export type Evidence = "picture" | "returns" | "stream" | "draws" | "diagnostics";

/** One check on what a backend did. */
export interface Expectation {
  /** What has to be true, such as "the centre pixel is the product of texel and colour". */
  what: string;
  /** The check is skipped, with that reason, on a backend that cannot supply one of these. */
  reads: readonly Evidence[];
  /** Further scenes to play on the same backend. Their observations reach `check` in this order. */
  otherScenes?: readonly Scene[];
  /** Set where the scene is meant to draw a diagnostic of this kind, which would otherwise fail the case. */
  allows?: "unsupported" | "misuse" | "stream";
  /** Returns nothing when the expectation holds. */
  check(observed: Observation, context: CheckContext): Mismatch | undefined;
}

/** What a check knows besides the observation. */
export interface CheckContext {
  /** The case being run. */
  id: string;
  /** Its port. */
  port: Port;
  /** The observations of `otherScenes`. */
  others: readonly Observation[];
}

/** How an expectation failed, in words that lead to the cause. */
export interface Mismatch {
  /** What should have been seen. */
  expected: string;
  /** What was seen. */
  actual: string;
  /** The tolerance that was applied, with its unit and its origin. */
  tolerance?: string;
  /** The worst or first wrong pixel, counted from the picture's top left. */
  pixel?: { x: number; y: number };
  /** Byte offset of the hardware command at fault. */
  offset?: number;
  /** For a value of several elements: how many are wrong. A baseline notices when that grows. */
  extent?: { wrong: number };
  /** The comparison that was made, where it was one of pixels. */
  pictures?: {
    /** The expected colours. Pixels that were not compared are those of `actual`. */
    expected: Picture;
    /** The picture that was checked. */
    actual: Picture;
    /** One byte a pixel: 0 not compared, 1 within the tolerance, 2 wrong. */
    verdicts: Uint8Array;
  };
}
