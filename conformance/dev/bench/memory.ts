/** Watches the memory of a command's processes. Linux only. */
import { cliOf, ROOT } from "../testing/command_line.ts";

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

/** The most that `triptych ARGS...` and all its children hold at once. */
export async function peakMegabytes(args: readonly string[], root: string = ROOT): Promise<number> {
  const child = new Deno.Command(Deno.execPath(), { args: [...cliOf(root), ...args], stdout: "null" })
    .spawn();
  let peak = 0;
  const sampler = setInterval(
    () => peak = Math.max(peak, megabytesOf(String(child.pid))),
    SAMPLE_MILLISECONDS,
  );
  await child.status;
  clearInterval(sampler);
  return peak;
}
