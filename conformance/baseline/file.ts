/** The baseline's text format: `PATTERN [STATUS] [# REASON]`, `PORT has NAME` and `PORT lacks NAME`. */
import { type Port, PORTS } from "../../backends/backend.ts";
import { excerpt } from "../../backends/process/fork_error.ts";
import { InputError, withContext } from "../../backends/common/input_error.ts";
import { didYouMean } from "../../backends/common/suggest.ts";
import { decodeText } from "../../backends/common/text.ts";
import { readInput } from "../files.ts";
import { oneLine } from "../../backends/common/escape.ts";
import { globPattern } from "../results/filter.ts";
import { parseResults } from "../results/results_file.ts";
import {
  Baseline,
  type BaselineEntry,
  baselineOfRun,
  EXPECTED_STATUSES,
  type Inventory,
} from "./baseline.ts";

const HEADER =
  "# Triptych baseline. Known failures, as ID-OR-GLOB STATUS # REASON, then what the backend has.";

/** Reads a baseline file, or an earlier `results.json`. */
export function readBaseline(path: string): Baseline {
  return readInput(path, (bytes) => {
    const text = decodeText(bytes);
    return /^\s*\{\s*["}]/.test(text) ? baselineOfRun(path, parseResults(text)) : parseBaseline(path, text);
  });
}

/** An error names the line. */
export function parseBaseline(path: string, text: string): Baseline {
  const entries = new Map<string, BaselineEntry>();
  const inventories = new Map<Port, Inventory>();
  let comments: string[] = [];
  for (const [index, line] of text.split(/\r\n?|\n/).map((line) => line.trim()).entries()) {
    if (line === "" || line === HEADER) continue;
    if (line.startsWith("#")) {
      comments.push(line);
      continue;
    }
    const [, fields, reason = ""] = /^([^#]*)(?:#\s*(.*))?$/s.exec(line)!;
    const words = fields.trim().split(/\s+/);
    withContext(`line ${index + 1}`, () => {
      if (words[1] === "has" || words[1] === "lacks") return addToInventory(inventories, words);
      if (entries.has(words[0])) throw new InputError(`${words[0]} has a line already`);
      entries.set(words[0], { ...parseEntry(words), reason, comments });
      comments = [];
    });
  }
  return new Baseline(path, [...entries.values()], inventories);
}

/** Sorted, one fact a line and no column alignment, so that a change to one line shows as one line. */
export function formatBaseline({ entries, inventories }: Baseline): string {
  const failures = entries.toSorted((a, b) => a.pattern < b.pattern ? -1 : 1).flatMap((entry) => [
    ...entry.comments ?? [],
    [entry.pattern, entry.status, entry.reason && `# ${oneLine(entry.reason)}`].filter(Boolean).join(" "),
  ]);
  const inventory = [...inventories].flatMap(([port, { has, lacks }]) => [
    ...[...has].map((name) => `${port} has ${name}`),
    ...[...lacks].map((name) => `${port} lacks ${name}`),
  ]).sort();
  return `${[[HEADER], failures, inventory].map((lines) => lines.join("\n")).filter(Boolean).join("\n\n")}\n`;
}

function parseEntry([pattern, word, ...rest]: string[]): Pick<BaselineEntry, "pattern" | "status"> {
  if (!/^[\w*?[\]{},!./+-]+$/.test(pattern) || !/[/*]/.test(pattern)) {
    throw new InputError(`expected a case's id or a glob, found "${excerpt(pattern, 80)}"`);
  }
  globPattern(pattern);
  const status = EXPECTED_STATUSES.find((known) => known === word?.toLowerCase());
  if (word !== undefined && !status) {
    const hint = didYouMean(word, EXPECTED_STATUSES) || '; a reason starts with "#"';
    throw new InputError(
      `expected one of ${EXPECTED_STATUSES.join(", ")}, found "${excerpt(word, 80)}"${hint}`,
    );
  }
  if (rest.length) {
    throw new InputError(`found "${excerpt(rest[0], 80)}" after the status; a reason starts with "#"`);
  }
  return { pattern, status };
}

function addToInventory(inventories: Map<Port, Inventory>, [word, verb, ...names]: string[]): void {
  const port = PORTS.find((known) => known === word);
  if (!port || !names.length) {
    throw new InputError(`expected a port (${PORTS.join(", ")}), "${verb}" and a name`);
  }
  const inventory = inventories.get(port) ?? { has: new Set(), lacks: new Set() };
  inventories.set(port, inventory);
  for (const name of names) inventory[verb as keyof Inventory].add(name);
}
