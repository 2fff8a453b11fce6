/** What the report's page is given. */
import type { DiffResults } from "../../../pictures/folder_diff.ts";
import type { RunResults } from "../../../results/results.ts";

/** Entries that are listed under one heading, by their index in the results. */
export interface Group {
  title: string;
  members: number[];
}

interface Listing {
  /** Worst first. */
  statuses: readonly string[];
  groups: Group[];
  /** A data URL for each path that the results name. */
  pictures: Record<string, string | undefined>;
}

export interface RunPage extends Listing {
  kind: "run";
  run: RunResults;
  /** Titles, by the first part of a clause's id. */
  documents: Readonly<Record<string, string>>;
}

export interface DiffPage extends Listing {
  kind: "diff";
  diff: DiffResults;
}

export type PageData = RunPage | DiffPage;

/** A case or a picture, as the list shows it. */
export interface Entry {
  id: string;
  status: string;
  /** Everything that a search looks through. */
  text: string;
  /** Words that a search can ask for exactly, such as `port:gx`. */
  tags: string[];
  detail(): HTMLElement;
}
