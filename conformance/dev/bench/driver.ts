/** Times the gate on a C driver, beside the reference backend of the same port. */
import { join } from "node:path";
import { readResults } from "../../results/results_file.ts";
import { ROOT } from "../testing/command_line.ts";
import { median, outputOf, secondsOf, type Table } from "./measure.ts";

const RUNS = 3;

/** `fork` is a C fork's folder. Without one it is the project's own small GX driver, which skips most cases. */
export function benchDriver(scratch: string, [fork = smallDriverIn(scratch)]: readonly string[]): Table {
  const [out, baseline] = [join(scratch, "out"), join(scratch, "baseline.txt")];
  const check = ["check", fork, "--no-documented", "--out", out];
  // This builds it, so that no timed run does.
  outputOf([...check, "--baseline", baseline, "--update-baseline", "--budget", "0"]);
  const [{ port }] = readResults(out).backends;
  const runs: [string, string[], number[]][] = [
    [`the reference backend, ${port}`, ["run", "--backend", port, "--no-documented", "--out", out], [0]],
    ["the driver, green under its baseline", [...check, "--baseline", baseline], [0]],
    ["the driver's first run, with all causes", [...check, "--no-baseline"], [0, 1]],
  ];
  // They take turns, so that a change in the machine's speed falls on all alike.
  const rounds = Array.from(
    { length: RUNS },
    () => runs.map(([, args, codes]) => secondsOf(args, { codes })),
  );
  const seconds = runs.map((_, index) => median(rounds.map((round) => round[index])));
  return [
    ["run", "seconds", "times the reference's"],
    ...runs.map(([name], index) => [name, seconds[index], seconds[index] / seconds[0]]),
  ];
}

function smallDriverIn(scratch: string): string {
  const folder = join(scratch, "driver");
  Deno.mkdirSync(folder);
  for (const name of ["tiny_gx.c", "tiny_gl.h"]) {
    Deno.copyFileSync(join(ROOT, "backends/sdk/testdata", name), join(folder, name));
  }
  return folder;
}
