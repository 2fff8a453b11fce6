/** Expectations on the bytes that a driver sent to its hardware. */
import { isDeepStrictEqual } from "node:util";
import type { Stream } from "../../backends/stream.ts";
import type { Expectation, Mismatch } from "../case.ts";

/** The stream of one console. */
export type StreamOf<P extends Stream["port"]> = Extract<Stream, { port: P }>;

/** Any check on a console's stream. It returns nothing when the stream is right. */
export function streamHolds<P extends Stream["port"]>(
  what: string,
  port: P,
  check: (stream: StreamOf<P>) => Mismatch | undefined,
): Expectation {
  return {
    what,
    reads: ["stream"],
    check({ stream }) {
      if (stream?.port === port) return check(stream as StreamOf<P>);
      return { expected: `a ${port} stream`, actual: stream ? `a ${stream.port} stream` : "no stream" };
    },
  };
}

/** A fact that `decode` reads from the stream equals `wanted`. `offset` is that of the command that set it. */
export function streamFactIs<P extends Stream["port"], T>(
  what: string,
  port: P,
  wanted: T,
  decode: (stream: StreamOf<P>) => { value: T | undefined; offset?: number },
): Expectation {
  return streamHolds(what, port, (stream) => {
    const { value, offset } = decode(stream);
    return isDeepStrictEqual(value, wanted)
      ? undefined
      : { expected: show(wanted), actual: show(value), offset };
  });
}

function show(value: unknown): string {
  if (value === undefined) return "nothing of the kind in the stream";
  return typeof value === "string" ? value : JSON.stringify(value);
}
