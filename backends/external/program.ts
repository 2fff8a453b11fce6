/** The suite's side of the protocol: a fork that is a program in any language. */
import type { Port } from "../backend.ts";
import type { Capability } from "../capabilities/capabilities.ts";
import { withSplitOff } from "../capabilities/split_off.ts";
import { InputError } from "../common/input_error.ts";
import type { Scene } from "../scene/scene.ts";
import { Child, startSeconds } from "../process/child.ts";
import { excerpt, ForkError } from "../process/fork_error.ts";
import { type Answer, type Answerer, encodeMessage, type Identity, PROTOCOL_VERSION } from "./protocol.ts";
import { parseAnswer, parseIdentity } from "./validate.ts";

/** Milliseconds between being asked to end and being killed. */
export const GRACE = 500;

/** A program that is started again after it has crashed, hung or broken the protocol. */
export class Program implements Answerer {
  readonly name: string;
  readonly port: Port;
  readonly capabilities: readonly Capability[];
  readonly #launch: () => Promise<Started>;
  readonly #seconds: number;
  readonly #mark: string;
  #child: Child | undefined;
  #lastId = 0;

  constructor(first: Started, launch: () => Promise<Started>, seconds: number, mark: string) {
    ({ name: this.name, port: this.port } = first.identity);
    this.capabilities = withSplitOff(first.identity.capabilities);
    this.#child = first.child;
    this.#launch = launch;
    this.#seconds = seconds;
    this.#mark = mark;
  }

  /** Launches a program, which gets `seconds` for each scene. With a `mark`, only lines that have it count. */
  static async start(launch: () => Promise<Started>, seconds: number, mark = ""): Promise<Program> {
    return new Program(await launch(), launch, seconds, mark);
  }

  async play(scene: Scene): Promise<Answer> {
    const child = this.#child ?? (await this.#launch()).child;
    const id = ++this.#lastId;
    this.#child = undefined;
    child.forget();
    child.send(encodeMessage({ id, scene }));
    const parse = afterMark(this.#mark, child, (line) => parseReply(line, id));
    const reply = await child.receive("the fork", this.#seconds, parse);
    this.#child = child;
    if (reply.error === undefined) return parseAnswer(reply, this.port);
    const message = `${this.#mark ? "" : "the fork failed: "}${excerpt(String(reply.error), 1100)}`;
    const stack = typeof reply.stack === "string" ? excerpt(reply.stack, 4000) : child.tail;
    const error = new ForkError(message, stack, reply.timeout === true);
    if (Number.isInteger(reply.call) && scene.calls[reply.call as number]) error.call = reply.call as number;
    throw error;
  }

  /** Ends the program and whatever it started. */
  async close(): Promise<void> {
    await this.#child?.close();
  }
}

/** A program that has said who it is. */
export interface Started {
  child: Child;
  identity: Identity;
}

/** Starts a shell command. One that does not greet is an `InputError`. */
export async function startCommand(command: string, seconds: number): Promise<Program> {
  try {
    return await Program.start(() => greet(Child.shell(command, GRACE), seconds), seconds);
  } catch (error) {
    if (!(error instanceof ForkError)) throw error;
    const lastWords = error.stderr.trim() && `; its stderr ends: ${error.stderr.trim().slice(-300)}`;
    throw new InputError(`--exec "${command}" did not start: ${error.message}${lastWords}`);
  }
}

/** Waits for a new child's first message. */
export async function greet(child: Child, seconds: number, mark = ""): Promise<Started> {
  const identity = await child.receive(
    "the fork",
    startSeconds(seconds),
    afterMark(mark, child, parseGreeting),
  );
  return { child, identity };
}

/** Parses the lines that start with `mark`, and keeps the others as prints. */
function afterMark<T>(
  mark: string,
  child: Child,
  parse: (line: string) => T,
): (line: string) => T | undefined {
  return (line) => {
    if (line.startsWith(mark)) return parse(line.slice(mark.length));
    child.remember(`${line}\n`);
  };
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
