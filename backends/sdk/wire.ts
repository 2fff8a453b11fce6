/**
 * What passes between the suite and the C runner. Numbers are 32-bit words in the target's byte order.
 *
 * The suite sends messages: a length in bytes, then a batch of commands.
 * The runner sends records, and ends each batch with `DONE`. Commands and records have one shape: a kind,
 * the payload's length in bytes, and the payload, padded to a whole word.
 *
 * While the runner waits in `sdk_ask`, a message is one `LOAD`, `STORE` or `REPLY`, with no length of its own.
 */

/** What the runner is told to do. */
export const Command = {
  /** Width and height. */
  BEGIN: 0,
  /** An address, then bytes to put there. */
  STORE: 1,
  /** An address and a length, answered by a `MEMORY` record. */
  LOAD: 2,
  /** A function's index, a number that `CALL` records repeat, then the arguments. A double takes two words. */
  CALL: 3,
  /** Resets the process. */
  END: 4,
  /** What `sdk_ask` is waiting for. */
  REPLY: 5,
  /** A frame starts. The word says whether the suite will look at it. */
  FRAME: 6,
  /** Addresses of functions. Each sends `ENTERED` when it is first entered. */
  TRACE: 7,
  /** Asks the driver for a stencil buffer of so many bits. */
  STENCIL: 8,
} as const;

/** The runner's own records. */
export const RecordKind = {
  /** What the batch's last call returned. */
  DONE: 0,
  /** The address that `LOAD` asked for, and the bytes there if there is memory. */
  MEMORY: 1,
  /** Which call the following records come from. */
  CALL: 2,
  /** Text that the driver printed. */
  PRINT: 3,
  /** Why the scene has ended. `DONE` follows if the process could reset itself. */
  CRASH: 4,
  /** Likewise, for a driver that would never finish. The text is empty where its time ran out. */
  HANG: 5,
  /** Ahead of `CRASH`: an address in each function that was running, the innermost first. */
  STACK: 6,
  /** What the kit has to say about something that the driver did. */
  WARNING: 7,
  /** A traced function's address. */
  ENTERED: 8,
  /** The frame that has ended will not be looked at. It waits for an empty reply. */
  FORGET: 9,
  /** A whole program is about to start a frame. It waits for the words that programs/run.ts gives. */
  NEXT_FRAME: 10,
  /** A whole program has ended, with this status. */
  EXIT: 11,
} as const;

/** A kit numbers its own records from here. */
export const FIRST_KIT_RECORD = 16;

/** Descriptors of the two pipes, the memory that holds a scene's arrays, and the runner's own. */
export const Limits = {
  COMMAND_FD: 3,
  RECORD_FD: 4,
  MESSAGE_BYTES: 32 << 20,
  CLIENT_BASE: 0x60000000,
  CLIENT_BYTES: 256 << 20,
  /** A GPU sees the stack at the top of the Wii's first 24 MiB, clear of small arrays. */
  STACK_TOP: 0x81800000,
  SNAPSHOT_TABLE: 0x5f000000,
} as const;

/** A table as C macros. */
export function defines(prefix: string, values: Readonly<Record<string, number>>): string {
  return Object.entries(values)
    .map(([name, value]) => `#define ${prefix}${name} ${value > 255 ? `0x${value.toString(16)}` : value}\n`)
    .join("");
}

/** This file's constants for the C side. */
export function wireHeader(): string {
  return defines("COMMAND_", Command) + defines("RECORD_", RecordKind) + defines("", Limits);
}

/** Rounds a length up to whole words. */
export function padded(bytes: number): number {
  return (bytes + 3) & ~3;
}
