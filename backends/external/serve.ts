/** The program's side of the protocol, for any backend. */
import { InputError } from "../common/input_error.ts";
import { excerpt, ForkError, isTimeout, messageOf } from "../process/fork_error.ts";
import { readLines, writeLine } from "../process/lines.ts";
import { type Answerer, encodeMessage, PROTOCOL_VERSION, type Request } from "./protocol.ts";

/**
 * Speaks the protocol on stdin and stdout until stdin ends. An error in `play` costs only its scene. A `mark`
 * starts each message, for a backend that may write to stdout itself.
 */
export async function serve(backend: Answerer, mark = ""): Promise<void> {
  reserveStdout();
  const write = (bytes: Uint8Array): number => Deno.stdout.writeSync(bytes);
  for await (const line of converse(backend, readLines(Deno.stdin.readable))) {
    // The line feed ends any line that the backend left open.
    writeLine(write, mark ? `\n${mark}${line}` : line);
  }
}

/** Sends the console's output to stderr, where it cannot be taken for an answer. */
export function reserveStdout(): void {
  console.log = console.info = console.debug = console.error;
}

/** The lines that a backend says to these requests, its greeting first. */
export async function* converse(backend: Answerer, requests: AsyncIterable<string>): AsyncGenerator<string> {
  const { name, port, capabilities } = backend;
  yield encodeMessage({ protocol: PROTOCOL_VERSION, name, port, capabilities });
  for await (const line of requests) yield await reply(backend, parseRequest(line));
}

function parseRequest(line: string): Request {
  try {
    const { id, scene } = JSON.parse(line);
    if (Number.isInteger(id) && scene) return { id, scene };
  } catch {
    // The same message serves for text that is not JSON.
  }
  throw new InputError(`expected a request such as {"id":1,"scene":{...}}, found ${excerpt(line)}`);
}

async function reply(backend: Answerer, { id, scene }: Request): Promise<string> {
  try {
    // Only the protocol's parts are sent, since a module's answer may hold anything beside them.
    const answer = await backend.play(scene) ?? {};
    const { picture, stream, returns, diagnostics, notes, draws, missingFunctions } = answer;
    return encodeMessage({ id, picture, stream, returns, diagnostics, notes, draws, missingFunctions });
  } catch (error) {
    const { stderr, call } = error instanceof ForkError ? error : { stderr: "", call: undefined };
    const timeout = isTimeout(error) || undefined;
    return encodeMessage({ id, error: messageOf(error), timeout, stack: stderr || undefined, call });
  }
}
