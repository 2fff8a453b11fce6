/** Phrases that several reports share. None of them is escaped. */
import type { Diagnostic } from "../../backends/backend.ts";
import type { DrawDetail, FailedCheck } from "./results.ts";

/** Such as "1 case" or "3 cases". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : /s$/.test(noun) ? "es" : "s"}`;
}

/** A byte offset in a stream, as the listings write it. */
export function byteAt(offset: number): string {
  return `byte 0x${offset.toString(16)}`;
}

/** Such as "gl-error at call 7: ...". */
export function diagnosticText({ kind, message, call, offset }: Diagnostic): string {
  const places = [
    ...call === undefined ? [] : [`call ${call}`],
    ...offset === undefined ? [] : [byteAt(offset)],
  ];
  return `${kind}${places.length ? ` at ${places.join(", ")}` : ""}: ${message}`;
}

/** Whether a draw is only the last that the hardware had begun when it came to the command at fault. */
export function comesBefore(draw: DrawDetail, { pixel, offset }: FailedCheck): boolean {
  return !pixel && offset !== undefined && draw.offset < offset;
}
