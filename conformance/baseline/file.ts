/** The baseline's text format, which docs/formats.md describes. */
import { crc32 } from "node:zlib";
import { type Port, PORTS } from "../../backends/backend.ts";
import { excerpt } from "../../backends/process/fork_error.ts";
import { InputError, withContext } from "../../backends/common/input_error.ts";
import { didYouMean } from "../../backends/common/suggest.ts";
import { decodeText } from "../../backends/common/text.ts";
import { readInput } from "../files.ts";
import { oneLine } from "../../backends/common/escape.ts";
import { globPattern } from "../results/filter.ts";
import { parseResults } from "../results/results_file.ts";
import type { CheckMark, Signature } from "../results/signature.ts";
import { Baseline, type BaselineEntry, baselineOfRun, EXPECTED_STATUSES } from "./baseline.ts";
import type { Inventory } from "./inventory.ts";
import { Roster, type Standing, STANDINGS } from "./roster.ts";

const HEADER =
  "# Triptych baseline. Known failures, as ID-OR-GLOB STATUS [HOW] # REASON, then what the backend has.";
const ROSTER_HEADER =
  "# The cases that existed when this was written, as digests. `triptych baseline` keeps these lines.";

/** The first release's header, which is not a comment of the user's either. */
const OLD_HEADER = HEADER.replace(" [HOW]", "");

/** Such as `2:9f3a/96/5120`: the check, a digest of what it saw, how much is wrong, and by how much. */
const MARK = /^([\w-]+):([0-9a-f]+)(?:\/(\d+)(?:\/(\d+))?)?$/;

/** Reads a baseline file, or an earlier `results.json`. */
export function readBaseline(path: string): Baseline {
  return readInput(path, (bytes) => {
    const text = decodeText(bytes);
    const isJson = /^\s*\{\s*["}]/.test(text);
    return isJson ? baselineOfRun(path, parseResults(text), digestOf(text)) : parseBaseline(path, text);
  });
}

function digestOf(text: string): string {
  return crc32(text.replaceAll("\r", "")).toString(16);
}

/** An error names the line. */
export function parseBaseline(path: string, text: string): Baseline {
  const entries = new Map<string, BaselineEntry>();
  const inventories = new Map<Port, Inventory>();
  let roster: Roster | undefined;
  let comments: string[] = [];
  for (const [index, line] of text.split(/\r\n?|\n/).map((line) => line.trim()).entries()) {
    if (["", HEADER, OLD_HEADER, ROSTER_HEADER].includes(line)) continue;
    if (line.startsWith("#")) {
      comments.push(line);
      continue;
    }
    const [, fields, reason = ""] = /^([^#]*)(?:#\s*(.*))?$/s.exec(line)!;
    const words = fields.trim().split(/\s+/);
    withContext(`line ${index + 1}`, () => {
      if (words[1] === "has" || words[1] === "lacks") return addToInventory(inventories, words);
      if (STANDINGS.includes(words[1] as Standing)) {
        return (roster ??= new Roster()).addLine(words);
      }
      if (entries.has(words[0])) throw new InputError(`${words[0]} has a line already`);
      entries.set(words[0], { ...parseEntry(words), reason, comments });
      comments = [];
    });
  }
  return new Baseline(path, [...entries.values()], { inventories, roster, digest: digestOf(text) });
}

/** Sorted, one fact a line and no column alignment, so that a change to one line shows as one line. */
export function formatBaseline({ entries, inventories, roster }: Baseline): string {
  const failures = entries.toSorted((a, b) => a.pattern < b.pattern ? -1 : 1).flatMap((entry) => [
    ...entry.comments ?? [],
    [
      entry.pattern,
      entry.status,
      entry.signature && formatSignature(entry.signature),
      entry.reason && `# ${oneLine(entry.reason)}`,
    ].filter(Boolean).join(" "),
  ]);
  const inventory = [...inventories].flatMap(([port, { has, lacks }]) => [
    ...[...has].map((name) => `${port} has ${name}`),
    ...[...lacks].map((name) => `${port} lacks ${name}`),
  ]).sort();
  const sections = [[HEADER], failures, inventory, roster ? [ROSTER_HEADER, ...roster.lines()] : []];
  return `${sections.map((lines) => lines.join("\n")).filter(Boolean).join("\n\n")}\n`;
}

function formatSignature({ basis, checks }: Signature): string {
  const marks = checks.map(({ check, digest, wrong, error }) =>
    `${check}:${[digest, wrong, error].filter((part) => part !== undefined).join("/")}`
  );
  return `[${[basis, ...marks].join(" ")}]`;
}

function parseSignature(text: string): Signature {
  const [basis, ...marks] = /^\[(.*)\]$/.exec(text)?.[1].trim().split(" ") ?? [];
  if (!/^[0-9a-f]+$/.test(basis ?? "") || !marks.every((mark) => MARK.test(mark))) {
    throw new InputError(
      `the record "${excerpt(text, 80)}" is damaged; delete it, and write the baseline again`,
    );
  }
  const checks = marks.map((mark): CheckMark => {
    const [, check, digest, ...amounts] = MARK.exec(mark)!;
    const [wrong, error] = amounts.map((amount) => amount === undefined ? undefined : Number(amount));
    return { check, digest, wrong, error };
  });
  return { basis, checks };
}

function parseEntry([pattern, word, ...rest]: string[]): Omit<BaselineEntry, "reason"> {
  if (!/^[\p{L}\p{M}\p{N}_*?[\]{},!./+-]+$/u.test(pattern) || !/[/*]/.test(pattern)) {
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
  if (rest[0]?.startsWith("[")) return { pattern, status, signature: parseSignature(rest.join(" ")) };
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
