/** The suite's side of the protocol: a fork that is a program in any language. */
import type { Port } from "../backend.ts";
import type { Capability } from "../capabilities/capabilities.ts";
import { InputError } from "../common/input_error.ts";
import type { Scene } from "../scene/scene.ts";
import { Child, startSeconds } from "../process/child.ts";
import { excerpt, ForkError } from "../process/fork_error.ts";
import { type Answer, type Answerer, encodeMessage, type Identity, PROTOCOL_VERSION } from "./protocol.ts";
import { parseAnswer, parseIdentity } from "./validate.ts";

/** Milliseconds between being asked to end and being killed. */
const GRACE = 500;

/** A program that is started again after it has crashed, hung or broken the protocol. */
export class Program implements Answerer {
  readonly name: string;
  readonly port: Port;
  readonly capabilities: readonly Capability[];
  #child: Child | undefined;
  #lastId = 0;

  private constructor(private readonly command: string, private readonly seconds: number, first: Started) {
    ({ name: this.name, port: this.port, capabilities: this.capabilities } = first.identity);
    this.#child = first.child;
  }

  /** Starts a shell command, which gets `seconds` for each scene. One that does not greet is an `InputError`. */
  static async start(command: string, seconds: number): Promise<Program> {
    try {
      return new Program(command, seconds, await launch(command, seconds));
    } catch (error) {
      if (!(error instanceof ForkError)) throw error;
      const lastWords = error.stderr.trim() && `; its stderr ends: ${error.stderr.trim().slice(-300)}`;
      throw new InputError(`--exec "${command}" did not start: ${error.message}${lastWords}`);
    }
  }

  async play(scene: Scene): Promise<Answer> {
    const child = this.#child ?? (await launch(this.command, this.seconds)).child;
    const id = ++this.#lastId;
    this.#child = undefined;
    child.forget();
    child.send(encodeMessage({ id, scene }));
    const reply = await child.receive("the fork", this.seconds, (line) => parseReply(line, id));
    this.#child = child;
    if (reply.error !== undefined) {
      throw new ForkError(
        `the fork failed: ${excerpt(String(reply.error), 1000)}`,
        child.tail,
        reply.timeout === true,
      );
    }
    return parseAnswer(reply, this.port);
  }

  /** Ends the program and whatever it started. */
  async close(): Promise<void> {
    await this.#child?.close();
  }
}

interface Started {
  child: Child;
  identity: Identity;
}

async function launch(command: string, seconds: number): Promise<Started> {
  const child = Child.shell(command, GRACE);
  return { child, identity: await child.receive("the fork", startSeconds(seconds), parseGreeting) };
}

/** A program's first line. */
export function parseGreeting(line: string): Identity {
  const greeting = parseObject(line);
  if (greeting.protocol !== PROTOCOL_VERSION) {
    throw new InputError(`expected "protocol":${PROTOCOL_VERSION} in its first line, found ${excerpt(line)}`);
  }
  return parseIdentity(greeting);
}

/** A line that has to be the reply to request `id`. */
export function parseReply(line: string, id: number): Record<string, unknown> {
  const reply = parseObject(line);
  if (reply.id !== id) throw new InputError(`expected the reply with "id":${id}, found ${excerpt(line)}`);
  return reply;
}

function parseObject(line: string): Record<string, unknown> {
  try {
    if (line.startsWith("{")) return JSON.parse(line);
  } catch {
    // The same message serves for broken JSON.
  }
  throw new InputError(`expected a JSON object, found ${excerpt(line)}`);
}
