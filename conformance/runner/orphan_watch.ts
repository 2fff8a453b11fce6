/**
 * A thread in a worker that runs a fork. A run that is killed outright cannot end its workers, and one whose
 * main thread is stuck in the fork would never notice. This ends it as the run would have.
 */
const run = Number(new URL(import.meta.url).searchParams.get("run"));
let asked = false;

setInterval(() => {
  if (Deno.ppid === run) return;
  Deno.kill(-Deno.pid, asked ? "SIGKILL" : "SIGTERM");
  asked = true;
}, 1000);
