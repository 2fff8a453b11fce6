/** Times the suite from the command line. */
import { ROOT } from "../testing/command_line.ts";
import { peakMegabytes } from "./memory.ts";
import { median, outputOf, secondsOf, type Table } from "./measure.ts";

const RUNS = 3;

/** `others` are clones of other commits, which take turns with this one. */
export async function benchSuite(scratch: string, others: readonly string[]): Promise<Table> {
  const roots = [ROOT, ...others];
  const table: Table = [["run", "clone", "seconds", "cases a second", "peak MB"]];
  const selections: Record<string, string[]> = {
    "all cases, two workers": ["--jobs", "2"],
    "all cases, one worker": ["--jobs", "1"],
    "one case": ["gx/gl/depth/function/less-orthographic"],
  };
  for (const [name, selection] of Object.entries(selections)) {
    const args = ["run", ...selection, "--out", scratch];
    // Watching memory takes time, so it has a run of its own, which also warms the caches.
    const megabytes: number[] = [];
    for (const root of roots) megabytes.push(await peakMegabytes(args, root));
    const rounds = Array.from({ length: RUNS }, () => roots.map((root) => secondsOf(args, { root })));
    for (const [index, root] of roots.entries()) {
      const seconds = median(rounds.map((round) => round[index]));
      const cases = outputOf(["list"], { root }).trim().split("\n").length;
      const rate = name === "one case" ? "" : (cases / seconds).toFixed(0);
      table.push([name, index ? root : "this", seconds, rate, megabytes[index].toFixed(0)]);
    }
  }
  return table;
}
