/** The `causes` of a `results.json`: what to fix, the most important first. Text in it may come from a fork. */
import type { Port } from "../../backends/backend.ts";
import type { FailedCheck, RunResults, SceneExcerpt, StreamDifference } from "./results.ts";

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
  /** Indices of the small scene's calls that the failure turns on. Where none is known, of the one that crashed. */
  culprits?: number[];
  /** The small scene as C, for a bug report. */
  c?: string;
  /** Expected and actual, for the small scene where there is one and else for the first case. */
  check?: FailedCheck;
  /** What a program can do until it is fixed. A trial showed that it works. */
  workaround?: string;
  /** For what is not implemented: the capability that `--without` takes to skip its cases. */
  lacks?: string;
  /** What the fork or its kit said during the small scene, and does not say without the culprits. */
  said?: string[];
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
  /** Only in a shard: what `merge` needs to group the failures of all the shards anew. */
  evidence?: Evidence[];
  /** Only in a shard: the features of its passing cases. */
  passing?: Census[];
}

/** The features of some passing cases. */
export interface Census {
  port: Port;
  features: string[];
  /** For each case, indices into `features`. */
  cases: number[][];
}

/** What a failure is reduced to. A `check` is any other, such as one on the registers that a draw sets. */
export const SYMPTOMS = ["stream", "crash", "hang", "picture", "value", "check"] as const;

/** One of `SYMPTOMS`. */
export type SymptomKind = (typeof SYMPTOMS)[number];

/** Something in a failed case that may be its cause. */
export interface Suspect {
  /** In words, such as "glDrawArrays with first other than 0". */
  feature: string;
  /** How strongly the trials point at it, up to 1. */
  weight: number;
  /** The piece of OpenGL that it belongs to, such as "glDrawArrays". */
  topic?: string;
  /** It is plain enough to be named as the setting in which another suspect fails. */
  isContext?: boolean;
  /** A bit for each trial in which it was seen to work. Two suspects with none in common may fail only together. */
  alibis?: number;
  /** A trial showed how it fails, so passing cases that have it do not speak for it. */
  isProven?: boolean;
  /** The whole title, where the trial settled what goes wrong. */
  title?: string;
  /** The end of a title that starts with the lesser suspects, such as "crashes at draw.c:12". It goes before `title`. */
  failing?: string;
  /** The feature by which its passing cases are counted, where that is another. */
  countedAs?: string;
  workaround?: string;
  /** The case would still fail if this were fixed. */
  moreFollow?: boolean;
}

/** What was found out about one failed case. */
export interface Evidence {
  id: string;
  /** False where the suspects are simply all the features of its scenes. */
  tried: boolean;
  symptom: SymptomKind;
  suspects: Suspect[];
  /** The calls in its smallest known scene. */
  size: number;
  /** The capabilities that the case needs. */
  needs: string[];
  /** The function or the name that it is about, for a title that lists several. */
  subject?: string;
  /** It takes a call that OpenGL refuses. */
  isBadCall?: boolean;
  /** The fork does what a correct one would do without one of the suspects. */
  isIgnored?: boolean;
  exhibit?: Exhibit;
}

/** A case's small scene, made ready to stand for a cause. */
export interface Exhibit
  extends Pick<Cause, "scene" | "calls" | "c" | "check" | "said" | "difference" | "source"> {
  /** How the scene goes wrong, such as "draws nothing". */
  failing: string;
  /** For each suspect that the scene has: its calls, and what the fork seems to make of them. */
  suspects: { feature: string; calls: number[]; imitation?: string }[];
}

/** The scenes and pictures that a run's causes name, as paths from the folder of `results.json`. */
export function filesOfCauses(
  { causes = [], explaining }: Pick<RunResults, "causes" | "explaining">,
): string[] {
  const exhibits = (explaining?.evidence ?? []).flatMap(({ exhibit }) => exhibit ?? []);
  const files = [...causes, ...exhibits].flatMap((
    { scene, check },
  ) => [scene, ...Object.values(check?.pictures ?? {})]);
  return [...new Set(files)].filter((file) => file !== undefined);
}
