/** What sets an expectation on a stored picture apart. The runner loads this much even where no case has one. */
import type { Scene } from "../../backends/scene/scene.ts";
import type { Expectation } from "../case.ts";
import type { Tolerance } from "./tolerance.ts";

/** How a stored picture is vouched for, and how far a fork may stray from it. */
export interface ReferenceOptions {
  /** Terms on top of the port's own tolerance, such as a step of the texture's format. */
  tolerance?: Tolerance;
  /** The same picture in plain OpenGL, for Mesa to draw where the case's scene uses a port's extension. */
  oracleScene?: Scene;
  /** What about the hardware makes the picture differ from the independent renderer's. */
  hardwareReason?: string;
}

/** Its `check` is for forks. */
export interface ReferenceExpectation extends Expectation {
  reference: ReferenceOptions;
  /** For the reference backend, which drew the picture. */
  checkExactly: Expectation["check"];
}

/** Whether an expectation is on a stored picture. */
export function isReferenceExpectation(expectation: Expectation): expectation is ReferenceExpectation {
  return "reference" in expectation;
}
