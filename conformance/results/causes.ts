/** The `causes` of a `results.json`: what to fix, the most important first. Text in it may come from a fork. */
import type { Port } from "../../backends/backend.ts";
import type { FailedCheck, SceneExcerpt, StreamDifference } from "./results.ts";

/** What a cause does to a program, worst first. What is not implemented is shown apart from the bugs. */
export const HARMS = ["stream", "crash", "picture", "value", "error-check", "not-implemented"] as const;

/** One of `HARMS`. */
export type Harm = (typeof HARMS)[number];

/** The only paths that a cause's scene can have. */
export const STORED_SCENE = /^causes\/[a-z0-9-]+\.json$/;

/** One thing that is wrong with a backend, and the failures that it accounts for. */
export interface Cause {
  /** In OpenGL's words, such as "a normal set before glBegin is not used". */
  title: string;
  /** Each failed case is in exactly one cause. The first is the one that was shrunk. */
  cases: string[];
  /** A small scene that shows it, as a path with `/` from the folder of `results.json`: `causes/NAME.json`. */
  scene?: string;
  /** Equal for one cause in every shard of a run. */
  key: string;
  port: Port;
  harm: Harm;
  /** False where the cases were put together by their likeness, since no trial could be made. */
  tried: boolean;
  /** The id of the rule that it breaks. */
  clause?: string;
  /** The small scene's calls. */
  calls?: SceneExcerpt;
  /** Indices of the small scene's calls that the failure turns on, or of the one that crashed. */
  culprits?: number[];
  /** The small scene as C, for a bug report. */
  c?: string;
  /** Expected and actual, for the small scene where there is one and else for the first case. */
  check?: FailedCheck;
  /** What a program can do until it is fixed. A trial showed that it works. */
  workaround?: string;
  /** A difference in the hardware stream that a trial showed to matter. */
  difference?: StreamDifference;
  /** Where to look in a C driver. */
  source?: {
    /** The file and line that sent the wrong register, or that crashed. */
    place?: string;
    /** The driver's functions that the small scene enters. */
    functions: string[];
  };
  /** Those of `cases` that would still fail, for another cause, once this one is fixed. */
  moreFollow?: string[];
}

/** What the search for causes was allowed, and what it used. */
export interface Explaining {
  /** In scenes played. */
  budget: number;
  plays: number;
  /** Failures that the budget did not reach. They are in causes that were not `tried`. */
  untried: number;
}
