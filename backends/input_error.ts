/** Wrong usage or unreadable input. The command line prints its message on one line and exits with 2. */
export class InputError extends Error {
  /** Tells it from other errors, also after it has crossed from a worker. */
  override name = "InputError";
}
