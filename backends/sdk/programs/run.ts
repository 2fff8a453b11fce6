/** A whole program, run a frame at a time. */
import { existsSync } from "node:fs";
import { ForkError, isTimeout } from "../../process/fork_error.ts";
import type { ProgramFrame, Scene } from "../../scene/scene.ts";
import type { Capture, Kit } from "../kit.ts";
import { RunnerProcess } from "../runner_process.ts";
import { Session } from "../session.ts";
import { Symbols } from "../symbols.ts";
import { startCommand } from "../tools.ts";
import { RecordKind } from "../wire.ts";
import { controllerAt } from "./controller.ts";
import type { ProgramPaths } from "./folder.ts";

/** A scene that is a program's frame. */
export type ProgramScene = Scene & { program: ProgramFrame };

/** What runs a program. */
export interface Console {
  kit: Kit;
  /** Seconds of processor time for one call of a scene. */
  timeLimit: number;
}

/** A frame is many calls, and the first one also loads the program's data. */
const CALLS_OF_TIME = 5;

/** It waits at the end of each frame, so a later frame can be had without starting again. */
export class ProgramRun {
  readonly session: Session;
  readonly symbols: Symbols;
  readonly #console: Console;
  readonly #scene: ProgramScene;
  readonly #process: RunnerProcess;
  /** Frames that the program has shown. */
  #shown = 0;

  constructor(on: Console, paths: ProgramPaths, scene: ProgramScene, traced = false) {
    const { name, args = [], input } = scene.program, { kit } = on;
    controllerAt(input, 1);
    if (existsSync(paths.failure)) {
      throw new ForkError(`the program ${name} did not build: ${Deno.readTextFileSync(paths.failure)}`);
    }
    if (!existsSync(paths.files)) {
      throw new ForkError(`the program ${name} has lost its folder of files: build it again`);
    }
    this.#console = on;
    this.#scene = scene;
    this.symbols = new Symbols(kit, paths.executable);
    const command = [...startCommand(kit, Deno.realPathSync(paths.executable)), ...args];
    const process = this.#process = new RunnerProcess(command, kit.littleEndian, paths.files);
    this.session = new Session(
      {
        process,
        kit,
        symbols: this.symbols,
        timeLimit: on.timeLimit * CALLS_OF_TIME,
        name: `the program ${name}`,
      },
      scene.size,
      traced,
    );
  }

  /** Whether this run has yet to come to the scene's frame. */
  leadsTo({ size, program }: ProgramScene): boolean {
    const { size: ownSize, program: own } = this.#scene;
    const settings = ({ name, args = [], input = [] }: ProgramFrame, size: number[]): string =>
      JSON.stringify([name, args, input, size]);
    return !this.#process.isClosed && program.frame > this.#shown &&
      settings(program, size) === settings(own, ownSize);
  }

  /** Runs to the end of a frame, counted from 1. After an error the run is closed. */
  advanceTo(frame: number): ReturnType<Capture["finish"]> {
    try {
      if (!this.#shown) this.#waitForFrame(frame);
      while (this.#shown < frame) this.#drawNext(frame);
    } catch (error) {
      this.close();
      if (isTimeout(error) && !this.#shown) {
        (error as Error).message += `; it never ended a frame, as ${this.#console.kit.showsFrame} would`;
      }
      throw error;
    }
    const { stream, notes } = this.session.capture.finish(), printed = this.session.lastWords();
    notes.push(...this.session.notes());
    if (printed) notes.push({ kind: "note", message: `the program printed: ${printed}` });
    // The next frame uses the capture's memory again.
    return structuredClone({ stream, notes });
  }

  close(): void {
    this.#process.close();
  }

  /** The reply's words are runtime/start.c's `struct frame`. */
  #drawNext(wanted: number): void {
    const { session } = this, { size, program } = this.#scene, frame = this.#shown + 1;
    if (this.#shown) session.capture.forget();
    session.occasion = `frame ${frame}`;
    const seconds = this.#console.timeLimit * CALLS_OF_TIME;
    session.reply(...size, seconds, Number(frame === wanted), ...controllerAt(program.input, frame));
    this.#waitForFrame(wanted);
    this.#shown++;
  }

  #waitForFrame(wanted: number): void {
    const { kind, payload } = this.session.waitFor(RecordKind.NEXT_FRAME, RecordKind.EXIT);
    if (kind === RecordKind.NEXT_FRAME) return;
    const status = payload.getInt32(0, this.#console.kit.littleEndian), printed = this.session.lastWords();
    const shown = this.#shown === 0
      ? "before its first frame"
      : `after frame ${this.#shown}, so it has no frame ${wanted}`;
    throw new ForkError(
      `the program ${this.#scene.program.name} exited with status ${status} ${shown}${
        printed && `; it printed: ${printed}`
      }`,
    );
  }
}
