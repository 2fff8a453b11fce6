/**
 * A thread in the child that reports a case which never ends. It counts the processor time that the child
 * has used, and not the clock, so that a busy machine cannot make a sound case look hung.
 */
import { cpuUsage } from "node:process";
import type { Message } from "./child.ts";

/** What the child tells its watchdog. */
export interface Watch {
  /** Its one element goes up with each case. */
  progress: Int32Array;
  /** The processor time that one case may take. */
  seconds: number;
}

function usedSeconds(): number {
  const { user, system } = cpuUsage();
  return (user + system) / 1e6;
}

/** The child ends itself, so that it does not spin for ever if the run has been killed. */
function giveUp(): void {
  try {
    console.log(JSON.stringify({ hung: true } satisfies Message));
  } finally {
    Deno.kill(Deno.pid, "SIGKILL");
  }
}

addEventListener("message", (event) => {
  const { progress, seconds }: Watch = (event as MessageEvent).data;

  let seen = -1, since = 0;
  setInterval(() => {
    if (Atomics.load(progress, 0) !== seen) [seen, since] = [Atomics.load(progress, 0), usedSeconds()];
    else if (usedSeconds() - since > seconds) giveUp();
  }, 250);
});
