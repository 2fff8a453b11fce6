/** Timing, and running the command line as a user would. */
import { join } from "node:path";
import { InputError } from "../../../backends/common/input_error.ts";
import type { Scene } from "../../../backends/scene/scene.ts";
import { cliOf, ROOT } from "../testing/command_line.ts";

/** A table's heading and rows. */
export type Table = (string | number)[][];

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median milliseconds of `runs` runs, after one that is not counted. */
export function timeOf(runs: number, work: () => unknown): number {
  work();
  return median(Array.from({ length: runs }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  }));
}

/** How a command is run. */
export interface Invocation {
  /** The clone whose command it is. */
  root?: string;
  env?: Record<string, string>;
  /** The exit codes that are expected. Any other ends the benchmark. */
  codes?: readonly number[];
}

/** What `triptych ARGS...` prints. */
export function outputOf(
  args: readonly string[],
  { root = ROOT, env, codes = [0] }: Invocation = {},
): string {
  const command = new Deno.Command(Deno.execPath(), { args: [...cliOf(root), ...args], env });
  const { code, stdout, stderr } = command.outputSync();
  const [printed, complaint] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (!codes.includes(code)) {
    throw new InputError(complaint.trim() || `triptych ${args[0]} failed in ${root}`);
  }
  return printed;
}

/** How long `triptych ARGS...` takes. */
export function secondsOf(args: readonly string[], invocation?: Invocation): number {
  const start = performance.now();
  outputOf(args, invocation);
  return (performance.now() - start) / 1000;
}

/** Writes scenes as files, and gives their paths. */
export function writeScenes(folder: string, scenes: Readonly<Record<string, () => Scene>>): string[] {
  return Object.entries(scenes).map(([name, build]) => {
    const path = join(folder, `${name}.json`);
    Deno.writeTextFileSync(path, JSON.stringify(build()));
    return path;
  });
}

/** Each scene's milliseconds on one backend, by name, from a process of its own. */
export function renderTimes(
  paths: readonly string[],
  backend: string,
  out: string,
  invocation?: Invocation,
): Map<string, number> {
  const printed = outputOf(
    ["render", ...paths, "--backend", backend, "--out", out, "--time", "9"],
    invocation,
  );
  return new Map([...printed.matchAll(/^(.+) ([\d.]+)$/gm)].map(([, name, time]) => [name, Number(time)]));
}

/** As Markdown, so that it reads well in a terminal and can go into the docs as it is. */
export function tableText([heading, ...rows]: Table): string {
  const cells = [heading, ...rows].map((row) =>
    row.map((cell) => typeof cell === "string" ? cell : cell.toFixed(cell < 10 ? 2 : 1))
  );
  const widths = heading.map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const line = (row: string[]): string =>
    `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [line(cells[0]), line(widths.map((width) => "-".repeat(width))), ...cells.slice(1).map(line)].join(
    "\n",
  );
}
