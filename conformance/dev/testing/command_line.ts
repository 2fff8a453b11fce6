/** Runs the command line as a user does, for tests. */
import { join } from "node:path";
import { shellWord } from "../../../backends/common/escape.ts";

/** The project's top folder. */
export const ROOT: string = join(import.meta.dirname!, "../../..");

/** Deno's arguments up to the command's name, for the clone in `root`. */
export function cliOf(root: string): string[] {
  return ["run", "-A", "--quiet", `--config=${join(root, "deno.json")}`, join(root, "cli.ts")];
}

/** The same for this clone. */
export const CLI: string[] = cliOf(ROOT);

/** What a command did. */
export interface Finished {
  code: number;
  stdout: string;
  stderr: string;
  lastLine: string;
}

/** Runs `triptych ARGS...` from the project's top folder. */
export async function triptych(...args: string[]): Promise<Finished> {
  const output = await new Deno.Command(Deno.execPath(), { args: [...CLI, ...args], cwd: ROOT }).output();
  const [stdout, stderr] = [output.stdout, output.stderr].map((bytes) => new TextDecoder().decode(bytes));
  return { code: output.code, stdout, stderr, lastLine: stdout.trimEnd().split("\n").at(-1)! };
}

/** The shell command for `triptych serve ARGS...`. */
export function serveCommand(...args: string[]): string {
  return [Deno.execPath(), ...CLI, "serve", ...args].map(shellWord).join(" ");
}

/** Whether a process has ended within a few seconds. One that only waits to be reaped has. */
export async function hasEnded(pid: number): Promise<boolean> {
  for (let tries = 0; tries < 100; tries++) {
    if (!isRunning(pid)) return true;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  return false;
}

function isRunning(pid: number): boolean {
  try {
    Deno.kill(pid, "SIGCONT");
    return Deno.build.os !== "linux" || !/\) Z /.test(Deno.readTextFileSync(`/proc/${pid}/stat`));
  } catch {
    return false;
  }
}
