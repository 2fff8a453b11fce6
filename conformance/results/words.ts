/** Phrases that several reports share. None of them is escaped. */
import type { Diagnostic } from "../../backends/backend.ts";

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
