/** The contents of `results.json`: everything that any report shows. Text in it may come from a fork. */
import type { Diagnostic, Port } from "../../backends/backend.ts";
import type { DrawFact } from "../../backends/stream.ts";
import type { Level } from "../case.ts";
import type { Clause } from "../spec/clause.ts";
import type { Cause, Explaining } from "./causes.ts";
import type { Signature } from "./signature.ts";

/** Every status, worst first. */
export const STATUSES = [
  "crash",
  "timeout",
  "fail",
  "unexpected-pass",
  "warn",
  "expected-fail",
  "skip",
  "pass",
] as const;

/** `warn` is an advisory case that failed, or a flake. The two with "expected" come from a baseline. */
export type Status = (typeof STATUSES)[number];

/** Every level, weightiest first. */
export const LEVELS: readonly Level[] = ["required", "documented", "advisory"];

/** The statuses that fail a run. */
export const FAILING = ["crash", "timeout", "fail"] as const;

/** A status that fails a run. */
export type FailingStatus = (typeof FAILING)[number];

/** Whether a status fails a run. */
export function isFailing(status: Status): status is FailingStatus {
  return (FAILING as readonly Status[]).includes(status);
}

/** Whether a status says that the backend gave no answer. */
export function hasDied(status: Status): boolean {
  return status === "crash" || status === "timeout";
}

/** What happened to a case, whatever a baseline made of it. */
export function outcomeOf({ status, outcome }: { status: Status; outcome?: Status }): Status {
  return outcome ?? (status === "expected-fail" ? "fail" : status === "unexpected-pass" ? "pass" : status);
}

/** Orders by id, the same in every locale. */
export function byId(a: { id: string }, b: { id: string }): number {
  return a.id < b.id ? -1 : a.id > b.id ? 1 : 0;
}

/** The only paths that a stored picture can have. */
export const STORED_PICTURE = /^pictures\/[0-9a-f]{20}\.png$/;

/** One run, or several shards merged. */
export interface RunResults {
  format: 1;
  /** One for each port that had cases. */
  backends: BackendInfo[];
  selection: Selection;
  /** The rerun command is this, a space, and a case's id. */
  rerun: string;
  /** Wall-clock time. For merged shards, the longest. */
  milliseconds: number;
  /** Sorted by id. */
  results: CaseResult[];
  /** The clauses that the results name, by id. */
  clauses: Record<string, Clause>;
  /** Why the failures that fail the run happen. Results of the first release have none. */
  causes?: Cause[];
  explaining?: Explaining;
  /** Sentences on what is wrong with the run as a whole, such as that it checked nothing. Each fails it. */
  problems?: string[];
  /** Present where the run was held against a baseline, or against the fork before a change. */
  baseline?: {
    /** The baseline's file, or what `--before` named. */
    path: string;
    /** True for `--before`. */
    before?: boolean;
    /** Of the baseline's file. */
    digest?: string;
    /** Whether changed failures, unexpected passes and stale lines fail the run. */
    strict: boolean;
    /** Lines that match no case, or only cases that are skipped. */
    stale: string[];
  };
}

/** The backend under test for one port. */
export interface BackendInfo {
  name: string;
  port: Port;
  capabilities: string[];
  /** Features that probing found a compiled driver to lack wholly, each with what the probe saw. */
  notImplemented?: Record<string, string>;
  /** A digest of the fork, by which `merge` knows that shards ran on the same one. */
  build?: string;
}

/** Which cases a run was asked for. */
export interface Selection {
  filters: string[];
  /** The filters of `--skip`. */
  skips?: string[];
  /** Whether cases of the level `documented` ran. Results of the first release do not say. */
  documented?: boolean;
  /** How many cases were selected, before sharding. `results` has fewer after `--bail` too. */
  cases: number;
  /** A digest of their ids, by which `merge` knows the shards of one run. */
  digest: string;
  /** `index` counts from 1. */
  shard?: { index: number; count: number };
}

/** The outcome of one case. Its port is the first part of its id. */
export interface CaseResult {
  id: string;
  status: Status;
  /** The main one first. */
  clauses: string[];
  level: Level;
  milliseconds: number;
  /** One line: why it was skipped, crashed, timed out or failed. */
  reason?: string;
  /** For a skip: what the backend lacks. These are capabilities, kinds of evidence or functions. */
  lacks?: string[];
  /** Checks that were left out because the backend cannot supply what they read. */
  skippedChecks?: { what: string; reason: string; lacks?: string[] }[];
  /** It passed when it was run again. */
  flaky?: boolean;
  /** It fails after the scenes that came before it, and passes after itself. */
  dependsOnOrder?: boolean;
  /** How it fails, as a baseline records it. */
  signature?: Signature;
  /** The capabilities that a case which failed has used. */
  needs?: string[];
  /** What happened, where a baseline changed the status. */
  outcome?: Status;
  /** The baseline's reason for expecting a failure. */
  baselineReason?: string;
  /** How it compares with what the baseline, or the fork before the change, did. Absent if it is the same. */
  drift?: Drift;
  /** What the fork before the change did, for a case that drifted under `--before`. */
  before?: BeforeDetail;
  /** The end of what the fork printed, after a crash or a timeout. */
  stderr?: string;
  /** Present where checks failed. */
  failure?: Failure;
  /** Index of the scene's call in which a compiled driver crashed or hung. */
  crashedIn?: number;
  /** The function, file and line of that crash. */
  crashedAt?: string;
  /** What a case that passed drew, in a run of a few cases. */
  picture?: string;
  /** The scene, for a case that failed, crashed or timed out. */
  scene?: SceneExcerpt;
}

/**
 * `worse` fails the run. `changed` is a known failure that is different and no worse. `new` is a failing case
 * that the baseline's release did not have. `outdated` is a line that was written for another scene or model.
 */
export const DRIFTS = ["worse", "changed", "new", "outdated"] as const;

/** How a result differs from what was on record. */
export interface Drift {
  kind: (typeof DRIFTS)[number];
  /** Such as "the picture is further from right: 96 wrong pixels, and 12 before". */
  text: string;
  /** The check that got worse, as a `CheckMark` names it. */
  check?: string;
}

/** One case on the fork before the change. */
export interface BeforeDetail {
  status: Status;
  reason?: string;
  /** What it drew, as a stored picture. */
  picture?: string;
  /** The first difference between the two builds' own streams. Its `expected` values are those from before. */
  difference?: StreamDifference;
}

/** Everything that is known about why checks failed. */
export interface Failure {
  /** The checks that failed, in the case's order. There is at least one. */
  checks: FailedCheck[];
  /** How many checks failed, where `checks` has only the first of them. */
  totalChecks?: number;
  /** What the backend had to say. */
  diagnostics: Diagnostic[];
  /** The picture that the backend drew, where no failed check has pictures. */
  picture?: string;
  /** The draw that wrote the first failed check's wrong pixel, or that holds its offset. */
  draw?: DrawDetail;
  /** Where a fork's stream first departs from the reference's. Only the first release wrote it. */
  difference?: StreamDifference;
}

/** One expectation that did not hold. */
export interface FailedCheck {
  what: string;
  expected: string;
  actual: string;
  tolerance?: string;
  /** Counted from the picture's top left. */
  pixel?: { x: number; y: number };
  /** Byte offset of the hardware command at fault. */
  offset?: number;
  pictures?: ComparedPictures;
}

/** PNG files, as paths with `/` from the folder of `results.json`. Each is `pictures/HEX.png`. */
export interface ComparedPictures {
  expected: string;
  actual: string;
  /** Black where not compared, grey (64) within the tolerance, red where wrong. Absent if the sizes differ. */
  verdicts?: string;
}

/** A draw of the stream under test. */
export interface DrawDetail {
  /** Counted from 0. */
  index: number;
  summary: string;
  /** Byte offset in the stream. */
  offset: number;
  /** Index of the scene's call that it came from, where that is known. */
  call?: number;
  /** Its decoded state, causes before effects. */
  facts: DrawFact[];
}

/** The first draw whose decoded facts differ from those of the reference backend's stream. */
export interface StreamDifference {
  /** Such as "TEV stage 1, colour input D: expected RASC, got ZERO". */
  text: string;
  /** Equal for failures that have the same first difference. */
  key: string;
  /** Index of the fork's draw, or of the reference's where the fork left one out. */
  draw: number;
  /** That draw's summary. */
  summary: string;
  /** Byte offset in the fork's stream of the command at fault. */
  offset?: number;
  /** Index of the scene's call, where that is known. */
  call?: number;
  /** The facts of that draw that differ, the first one first. */
  facts: { name: string; expected: string; actual: string }[];
  /** How many facts differ, where `facts` has only the first of them. */
  totalFacts?: number;
}

/** A scene's calls as text, such as `glEnable(GL_BLEND)`. Long lists and long scenes are cut. */
export interface SceneExcerpt {
  size: [number, number];
  /** The index in the scene of `calls[0]`. */
  first: number;
  calls: string[];
  /** How many calls the whole scene has. */
  total: number;
}
