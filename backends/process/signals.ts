/** What happens when this process is asked to end. */

const EXIT_CODES = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 } as const;

/** Does what is left to do before the process exits. */
export type LastWill = (signal: string) => void | Promise<void>;

const wills = new Set<LastWill>();
let listening = false;
let interrupted = false;

/** Whether a signal has come. From then on, a child's end is not its own fault. */
export function isInterrupted(): boolean {
  return interrupted;
}

/** Carries out `will` if a signal comes before the result is disposed of. */
export function onInterrupt(will: LastWill): Disposable {
  if (!listening) listen();
  wills.add(will);
  return { [Symbol.dispose]: () => void wills.delete(will) };
}

function listen(): void {
  listening = true;
  const signals = Deno.build.os === "windows"
    ? ["SIGINT"] as const
    : ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  for (const signal of signals) {
    Deno.addSignalListener(signal, async () => {
      // A launcher passes on the Ctrl-C that the terminal has sent here already.
      if (interrupted) return;
      interrupted = true;
      await Promise.allSettled([...wills].map(async (will) => await will(signal)));
      Deno.exit(EXIT_CODES[signal]);
    });
  }
}
