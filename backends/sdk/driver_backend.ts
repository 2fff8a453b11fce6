/** A compiled C driver as a backend. */
import { existsSync } from "node:fs";
import type { Capability } from "../capabilities/capabilities.ts";
import { InputError } from "../common/input_error.ts";
import type { Passed } from "../scene/arguments.ts";
import { type Playback, playScene } from "../scene/player.ts";
import type { Scene } from "../scene/scene.ts";
import { checkSceneShape } from "../scene/shape.ts";
import { ForkError } from "../process/fork_error.ts";
import type { Answer, Answerer } from "../external/protocol.ts";
import { prototypeOrPlain } from "./dispatch.ts";
import { type OwnEnums, withOwnEnums } from "./headers.ts";
import type { Capture, Correction, Kit } from "./kit.ts";
import { kitNamed } from "./kits.ts";
import { RemoteCalls } from "./remote_calls.ts";
import { RunnerProcess } from "./runner_process.ts";
import { Session } from "./session.ts";
import { sourceOf, startCommand } from "./tools.ts";
import { Command } from "./wire.ts";

/** Raise it when the manifest or what passes to and from the runner changes: older builds are then refused. */
export const BUILD_FORMAT = 2;

/** What a build knows about its program. */
export interface Manifest {
  format: number;
  name: string;
  kit: string;
  capabilities: Capability[];
  /** What the driver has, in the order of the program's dispatch. */
  functions: string[];
  enums: OwnEnums;
  /** Called in order before a scene. */
  init: string[];
  /** Called in order after it. */
  swap: string[];
  /** Seconds of processor time for one batch of calls. */
  timeLimit: number;
  /** Capabilities that a probe found the driver to lack, each with what was seen. */
  notImplemented?: Record<string, string>;
}

/** Plays each scene on a process that is as it was at start-up. A crash or a hang throws a `ForkError`. */
export class DriverBackend implements Answerer {
  readonly name: string;
  readonly port: Kit["port"];
  readonly capabilities: readonly Capability[];
  readonly notImplemented?: Record<string, string>;
  readonly #manifest: Manifest;
  readonly #kit: Kit;
  readonly #program: string;
  readonly #command: string[];
  #process: RunnerProcess | undefined;
  #needsCorrection: boolean | undefined;

  constructor(manifest: Manifest, program: string) {
    if (manifest.format !== BUILD_FORMAT) {
      throw new InputError(`${manifest.name} was built by another version of Triptych: build it again`);
    }
    if (!existsSync(program)) throw new InputError(`${program} is missing: build ${manifest.name} again`);
    this.#manifest = manifest;
    this.#kit = kitNamed(manifest.kit);
    this.#program = program;
    this.#command = [...startCommand(this.#kit, program), String(manifest.timeLimit)];
    this.name = manifest.name;
    this.port = this.#kit.port;
    this.capabilities = manifest.capabilities;
    this.notImplemented = manifest.notImplemented;
  }

  play(scene: Scene): Answer {
    checkSceneShape(scene);
    const { correction } = this.#kit;
    this.#needsCorrection ??= correction && this.#probe(correction);
    try {
      const answer = this.#observe(scene);
      if (correction && this.#needsCorrection) {
        correction.apply(answer.stream);
        answer.notes.push({ kind: "note", message: correction.note });
      }
      return answer;
    } catch (error) {
      this.close();
      if (!(error instanceof ForkError)) throw error;
      // A crash that follows from a call that was passed over is not the driver's fault.
      const missingFunctions = this.#missingFrom(scene);
      if (missingFunctions.length) return { missingFunctions };
      error.message = error.message.replace(
        /pc (0x\w+)/,
        (text, address) => sourceOf(this.#kit, this.#program, address) ?? text,
      );
      throw error;
    }
  }

  /** Ends the process. The next scene starts another. */
  close(): void {
    this.#process?.close();
    this.#process = undefined;
  }

  /** A driver that cannot play the probe is left as it is, and its own cases say what is wrong. */
  #probe({ probe, isNeeded }: Correction): boolean {
    try {
      return isNeeded(this.#observe(probe).stream);
    } catch (error) {
      this.close();
      if (error instanceof ForkError) return false;
      throw error;
    }
  }

  #missingFrom(scene: Scene): string[] {
    return playScene(scene, {}).missingFunctions.filter((name) => !this.#manifest.functions.includes(name));
  }

  #observe(scene: Scene): Answer & ReturnType<Capture["finish"]> {
    const { littleEndian } = this.#kit;
    const { functions, init, swap } = this.#manifest;
    this.#process ??= new RunnerProcess(this.#command, littleEndian);
    const session = new Session(this.#process, this.#kit, scene.size);
    const calls = new RemoteCalls(session, littleEndian);
    const enter = (name: string): unknown =>
      calls.invoke(functions.indexOf(name), prototypeOrPlain(name), []);

    session.command(Command.BEGIN, ...scene.size);
    init.forEach(enter);
    this.#playCalls(
      { format: 1, size: scene.size, calls: this.#kit.prologue?.(scene.size) ?? [] },
      calls,
      false,
    );
    const { returns, missingFunctions } = this.#playCalls(scene, calls, true);
    swap.forEach(enter);
    session.command(Command.END);
    session.run();

    const { stream, notes } = session.capture.finish();
    notes.push(...session.notes());
    return { stream, returns, notes, ...missingFunctions.length ? { missingFunctions } : {} };
  }

  #playCalls(scene: Scene, calls: RemoteCalls, numbered: boolean): Playback {
    const cursor = { call: 0 };
    const translate = withOwnEnums(this.#manifest.enums);
    let seen = 0;
    // The player carries out memcpy itself, in memory that the runner has a copy of.
    const catchUp = (): void => {
      let copied = false;
      for (; seen < cursor.call; seen++) copied ||= scene.calls[seen][0] === "memcpy";
      if (copied) calls.memory.refresh();
    };
    return playScene(scene, (name) => {
      const id = this.#manifest.functions.indexOf(name);
      const prototype = prototypeOrPlain(name);
      return id < 0 ? undefined : (...args: Passed[]): unknown => {
        catchUp();
        const own = translate(scene.calls[cursor.call], prototype, args);
        return calls.invoke(id, prototype, own, numbered ? cursor.call : undefined);
      };
    }, cursor);
  }
}
