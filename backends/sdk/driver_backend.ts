/** A compiled C driver as a backend. */
import { existsSync } from "node:fs";
import type { Capability } from "../capabilities/capabilities.ts";
import { InputError } from "../common/input_error.ts";
import type { Answer, Answerer } from "../external/protocol.ts";
import { ForkError } from "../process/fork_error.ts";
import { playScene } from "../scene/player.ts";
import type { Scene } from "../scene/scene.ts";
import { checkSceneShape } from "../scene/shape.ts";
import type { OwnEnums } from "./headers.ts";
import type { Correction, Kit } from "./kit.ts";
import { kitNamed } from "./kits.ts";
import { programNames, programPaths, programsFolder } from "./programs/folder.ts";
import { ProgramRun, type ProgramScene } from "./programs/run.ts";
import { RunnerProcess } from "./runner_process.ts";
import { type Played, ScenePlayer } from "./scene_player.ts";
import { Session } from "./session.ts";
import { Symbols } from "./symbols.ts";
import { startCommand } from "./tools.ts";

/** Raise it when the manifest or what passes to and from the runner changes: older builds are then refused. */
export const BUILD_FORMAT = 4;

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
  /** Seconds of processor time for one call. */
  timeLimit: number;
  /** Capabilities that a probe found the driver to lack, each with what was seen. */
  notImplemented?: Record<string, string>;
  /** A digest of what the driver was built from. */
  build?: string;
}

/** The source behind a scene. */
export interface Trace {
  /** The driver's functions that the scene enters after start-up, in order of first entry. Inlined ones are not seen. */
  functions: string[];
  /** On GX, where each stretch of the FIFO starts, and what sent it, such as "texture.c:120 (upload)". */
  senders: { offset: number; place: string }[];
}

/** Plays each scene on a process that is as it was at start-up. A crash or a hang throws a `ForkError`. */
export class DriverBackend implements Answerer {
  readonly name: string;
  readonly port: Kit["port"];
  readonly capabilities: readonly Capability[];
  readonly notImplemented?: Record<string, string>;
  readonly build?: string;
  readonly #kit: Kit;
  readonly #symbols: Symbols;
  readonly #player: ScenePlayer;
  readonly #command: string[];
  readonly #programs: string;
  readonly #timeLimit: number;
  #run: ProgramRun | undefined;
  #process: RunnerProcess | undefined;
  #needsCorrection: boolean | undefined;

  constructor(manifest: Manifest, program: string) {
    if (manifest.format !== BUILD_FORMAT) {
      throw new InputError(`${manifest.name} was built by another version of Triptych: build it again`);
    }
    if (!existsSync(program)) throw new InputError(`${program} is missing: build ${manifest.name} again`);
    this.#kit = kitNamed(manifest.kit);
    this.#symbols = new Symbols(this.#kit, program);
    this.#player = new ScenePlayer(manifest, this.#kit);
    this.#command = [...startCommand(this.#kit, program), String(manifest.timeLimit)];
    this.#programs = programsFolder(program.replace(/\.elf$/, ""));
    this.#timeLimit = manifest.timeLimit;
    this.name = manifest.name;
    this.port = this.#kit.port;
    this.capabilities = manifest.capabilities;
    this.notImplemented = manifest.notImplemented;
    this.build = manifest.build;
  }

  /** The whole programs that were linked with this driver. A scene's `program` names one of them. */
  programs(): string[] {
    return programNames(this.#programs);
  }

  play(scene: Scene): Answer {
    checkSceneShape(scene);
    if (isProgramScene(scene)) return this.#playProgram(scene);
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
      if (!(error instanceof ForkError)) throw error;
      // A crash that follows from a call that was passed over is not the driver's fault.
      const { missingFunctions } = playScene(scene, (name) => this.#player.has(name) ? () => {} : undefined);
      if (missingFunctions.length) return { missingFunctions };
      throw error;
    }
  }

  /** Plays a scene in a process of its own, to find the source behind it. A crash ends the trace, and throws nothing. */
  trace(scene: Scene): Trace {
    checkSceneShape(scene);
    if (isProgramScene(scene)) return this.#traceProgram(scene);
    const symbols = this.#symbols, functions = symbols.functions();
    const process = new RunnerProcess(this.#command, this.#kit.littleEndian);
    const session = new Session(
      { process, kit: this.#kit, symbols, timeLimit: this.#timeLimit },
      scene.size,
      true,
    );
    try {
      this.#player.play(scene, session, [...functions.keys()]);
    } catch (error) {
      if (!(error instanceof ForkError)) throw error;
    } finally {
      process.close();
    }
    return {
      functions: [...new Set(session.entered.map((address) => functions.get(address)!))],
      senders: sendersOf(session, symbols),
    };
  }

  /** Ends the processes. The next scene starts another. */
  close(): void {
    this.#process?.close();
    this.#run?.close();
  }

  #start(scene: ProgramScene, traced = false): ProgramRun {
    const paths = programPaths(this.#programs, scene.program.name);
    return new ProgramRun({ kit: this.#kit, timeLimit: this.#timeLimit }, paths, scene, traced);
  }

  #playProgram(scene: ProgramScene): Answer {
    const { name, frame } = scene.program;
    if (!this.programs().includes(name)) return { missingFunctions: [`the program ${name}`] };
    if (!this.#run?.leadsTo(scene)) {
      this.#run?.close();
      this.#run = this.#start(scene);
    }
    return { ...this.#run.advanceTo(frame), returns: {} };
  }

  /** A whole program enters most of a driver, so only the senders are given. */
  #traceProgram(scene: ProgramScene): Trace {
    try {
      const run = this.#start(scene, true);
      run.advanceTo(scene.program.frame);
      run.close();
      return { functions: [], senders: sendersOf(run.session, run.symbols) };
    } catch (error) {
      if (!(error instanceof ForkError)) throw error;
      return { functions: [], senders: [] };
    }
  }

  /** A driver that cannot play the probe is left as it is, and its own cases say what is wrong. */
  #probe({ probe, isNeeded }: Correction): boolean {
    try {
      return isNeeded(this.#observe(probe).stream);
    } catch (error) {
      if (error instanceof ForkError) return false;
      throw error;
    }
  }

  #observe(scene: Scene): Played {
    if (this.#process?.isClosed !== false) {
      this.#process = new RunnerProcess(this.#command, this.#kit.littleEndian);
    }
    const session = new Session(
      { process: this.#process, kit: this.#kit, symbols: this.#symbols, timeLimit: this.#timeLimit },
      scene.size,
    );
    try {
      return this.#player.play(scene, session);
    } catch (error) {
      if (!session.hasRecovered) this.#process.close();
      throw error;
    }
  }
}

function isProgramScene(scene: Scene): scene is ProgramScene {
  return scene.program !== undefined;
}

/** What the kit itself sent, such as the state that a console starts in, has a place that says so. */
function sendersOf({ capture }: Session, symbols: Symbols): Trace["senders"] {
  const senders = capture.senders?.() ?? [];
  const places = symbols.placesOf(senders.map(({ address }) => address));
  return senders
    .map(({ offset }, i) => ({
      offset,
      place: places[i] ? `${places[i].line} (${places[i].name})` : "outside the driver",
    }))
    .filter(({ place }, i, all) => place !== all[i - 1]?.place);
}
