/** A fork gave no usable answer. It costs the one case. */
export class ForkError extends Error {
  /** Index of the scene's call in which it crashed or hung, where that is known. */
  call?: number;
  /** The function, file and line at fault, in a compiled driver. */
  place?: string;

  /** `stderr` is the end of what the fork printed. */
  constructor(message: string, readonly stderr = "", timedOut = false) {
    super(message);
    this.name = timedOut ? "TimeoutError" : "ForkError";
  }
}

/** A backend that stops its own hang says so by the name of its error, as `AbortSignal.timeout` does. */
export function isTimeout(error: unknown): boolean {
  return error instanceof Error && error.name === "TimeoutError";
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? String(error.message) : Deno.inspect(error);
}

/** The start of a text, for a message that quotes it. */
export function excerpt(text: string, length = 200): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
