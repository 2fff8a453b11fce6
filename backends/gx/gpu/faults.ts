/** What the GPU model has to say about a stream. */
import type { Diagnostic } from "../../backend.ts";

/** Something in a command that would hang a console or make it read wild memory. The command is dropped. */
export class StreamFault extends Error {
  override name = "StreamFault";
}

/** A broken stream can repeat its faults without end, and the first few lead to the cause. */
const MAX_DIAGNOSTICS = 50;

/** Collects diagnostics, each at the first command that gave rise to it. */
export class Reporter {
  readonly diagnostics: Diagnostic[] = [];
  /** FIFO offset of the command being carried out. Within a display list, that of the call. */
  offset = 0;

  report(kind: Diagnostic["kind"], message: string): void {
    const { diagnostics, offset } = this;
    if (diagnostics.length === MAX_DIAGNOSTICS || diagnostics.some((known) => known.message === message)) {
      return;
    }
    diagnostics.push({ kind, message, offset });
  }

  /** Reports a caught StreamFault, and throws anything else on. */
  fault(error: unknown): void {
    if (!(error instanceof StreamFault)) throw error;
    this.report("stream", error.message);
  }
}

export function hex(value: number, digits: number): string {
  return `0x${value.toString(16).padStart(digits, "0")}`;
}
