/** Times the suite from the command line, and watches the memory of all its processes. Linux only. */
import { CLI } from "../testing/command_line.ts";
import { median, outputOf, type Table } from "./measure.ts";

const RUNS = 3;
const SAMPLE_MILLISECONDS = 100;

/** The proportional set size of a process and its descendants, which counts a shared page once. */
function megabytesOf(pid: string): number {
  try {
    const own = Number(/^Pss:\s+(\d+)/m.exec(Deno.readTextFileSync(`/proc/${pid}/smaps_rollup`))?.[1] ?? 0) /
      1024;
    const children = [...Deno.readDirSync(`/proc/${pid}/task`)]
      .flatMap(({ name }) => Deno.readTextFileSync(`/proc/${pid}/task/${name}/children`).match(/\d+/g) ?? []);
    return children.reduce((sum, child) => sum + megabytesOf(child), own);
  } catch {
    // It ended between two reads.
    return 0;
  }
}

async function peakMegabytes(args: readonly string[]): Promise<number> {
  const child = new Deno.Command(Deno.execPath(), { args: [...CLI, ...args], stdout: "null" }).spawn();
  let peak = 0;
  const sampler = setInterval(
    () => peak = Math.max(peak, megabytesOf(String(child.pid))),
    SAMPLE_MILLISECONDS,
  );
  await child.status;
  clearInterval(sampler);
  return peak;
}

/** Memory is watched in a run of its own, which also warms the caches, because watching takes time. */
export async function benchSuite(scratch: string): Promise<Table> {
  const ids = outputOf(["list"]).trim().split("\n");
  const selections: Record<string, string[]> = {
    "all cases, two workers": ["--jobs", "2"],
    "all cases, one worker": ["--jobs", "1"],
    "a tenth of the cases, one worker": ["--jobs", "1", "--shard", "1/10"],
  };
  for (const family of ["gx/render/", "pvr/fastpath/", "pgl/gl/"]) {
    selections[`one case of ${family}`] = [ids.find((id) => id.startsWith(family))!];
  }
  const table: Table = [["run", "seconds", "peak MB"]];
  for (const [name, selection] of Object.entries(selections)) {
    const args = ["run", ...selection, "--out", scratch];
    const megabytes = await peakMegabytes(args);
    const seconds = Array.from({ length: RUNS }, () => {
      const start = performance.now();
      outputOf(args);
      return (performance.now() - start) / 1000;
    });
    table.push([name, median(seconds), megabytes.toFixed(0)]);
  }
  return table;
}
