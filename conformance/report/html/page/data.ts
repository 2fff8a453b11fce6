/** What the report's page is given. */
import type { DiffResults } from "../../../pictures/folder_diff.ts";
import type { Cause, Harm } from "../../../results/causes.ts";
import type { RunResults } from "../../../results/results.ts";

/** A URL for each picture and scene that the results name, by its path. */
export type Files = Readonly<Record<string, string | undefined>>;

/** Cases under one heading. */
export interface CaseList {
  title: string;
  kind: string;
  cases: string[];
  /** One line about each case. */
  remarks: string[];
}

/** A feature that the backend lacks, with the cases that need it. */
export interface Missing extends CaseList {
  cost: string;
  evidence?: string;
  cause?: Cause;
}

/** The page of a run. Its lists are those of `outline.ts`, in the same order. */
export interface RunPage {
  kind: "run";
  run: RunResults;
  /** Titles, by the first part of a clause's id. */
  documents: Readonly<Record<string, string>>;
  /** Worst first. */
  statuses: readonly string[];
  harmNames: Record<Harm, string>;
  verdict: {
    isGreen: boolean;
    totals: { passed: number; failed: number; skipped: number };
    problems: string[];
    notes: string[];
  };
  bugs: Cause[];
  missing: Missing[];
  changes: CaseList[];
  warnings: CaseList[];
  /** Expected failures, by the baseline's reason. */
  known: CaseList[];
  skips: CaseList[];
  files: Files;
}

/** The page of two folders of pictures. */
export interface DiffPage {
  kind: "diff";
  diff: DiffResults;
  statuses: readonly string[];
  files: Files;
}

/** Either page. */
export type PageData = RunPage | DiffPage;
