/** Wrong usage or unreadable input. The command line prints its message on one line and exits with 2. */
export class InputError extends Error {
  /** Tells it from other errors, also after it has crossed from a worker. */
  override name = "InputError";
}

/** Runs `work`, and puts `place` in front of the message of any InputError that it throws. */
export function withContext<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}
