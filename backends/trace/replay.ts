/** Follows a trace from its start to the end of one frame, and records that frame. */
import { GL, glEnumName } from "../api/gl_enums.ts";
import { DrawnTextures } from "./drawn_textures.ts";
import type { TraceCall } from "./file/parser.ts";
import type { GlCall } from "./gl_call.ts";
import { FarUnits, Losses, onlyTurnsOff } from "./losses.ts";
import { Recording } from "./recording.ts";
import type { Painter, Progress } from "./shadow_driver.ts";
import { TracedWindow } from "./traced_window.ts";
import { standInFor } from "./stand_ins.ts";
import { Translator } from "./translation.ts";
import { type Binding, isOpenGl, SWAPS, WindowSystem } from "./window_system.ts";

/** What one pass over a trace is to do. */
export interface ReplayPlan {
  /** Counted from 1. */
  frame: number;
  painter: Painter;
  /** The frames to draw, since they draw into textures. */
  drawnFrames: ReadonlySet<number>;
  /** For a program that never swaps: glFlush and glFinish end its frames. */
  endsAtFlush: boolean;
}

const STARTS_DRAWING = /^gl(Clear|Begin|Draw(Arrays|Elements|RangeElements|Pixels))$/;

export class Replay {
  readonly losses: Losses;
  /** The wanted frame, once it has begun, and its window. */
  recorded: { recording: Recording; window: TracedWindow } | undefined;
  /** Whether the wanted frame drew on a second window, which the scene leaves out. */
  leftOutWindow = false;
  readonly #plan: ReplayPlan;
  readonly #progress: Progress;
  readonly #windowSystem: WindowSystem;
  readonly #translator = new Translator();
  readonly #farUnits = new FarUnits();
  #last: Binding | undefined;
  #drawsAtFrameStart = 0;

  constructor(plan: ReplayPlan, enumNames: ReadonlyMap<number, string>) {
    this.#plan = plan;
    this.losses = new Losses(enumNames);
    this.#progress = {
      painter: plan.painter,
      drawn: new DrawnTextures(),
      frame: 1,
      isDrawing: plan.drawnFrames.has(1),
      window: new TracedWindow(),
      windowDraws: 0,
      rasterDraws: 0,
    };
    this.#windowSystem = new WindowSystem(this.#progress);
  }

  /** How many frames have ended. */
  get framesEnded(): number {
    return this.#progress.frame - 1;
  }

  /** Whether the wanted frame has ended. */
  get isDone(): boolean {
    return this.framesEnded >= this.#plan.frame;
  }

  /** Whether any context was ever current. */
  get sawOpenGl(): boolean {
    return this.#last !== undefined;
  }

  /** Takes the next call of the trace. */
  follow(traced: TraceCall): void {
    const { name, thread } = traced;
    const binding = this.#windowSystem.bindingOf(thread);
    if (SWAPS.has(name) || this.#plan.endsAtFlush && this.#isFlushAfterDrawing(name)) {
      return this.#endFrame(binding);
    }
    if (!isOpenGl(name)) return this.#windowSystem.follow(traced);
    // OpenGL ignores a call without a context.
    if (!binding) return;
    const calls = this.#translator.translate(traced);
    if (calls?.length === 0) return;
    this.#enter(binding);
    if (!calls) return this.#lose(binding, traced);
    if (name === "glViewport") learnSize(binding, traced);
    for (const call of calls) {
      const refusal = this.#carryOut(binding, call);
      if (refusal && !onlyTurnsOff(call)) this.#lose(binding, traced, call, refusal);
    }
  }

  /** Counts a call that cannot be kept, and puts a stand-in in its place if there is one. */
  #lose(binding: Binding, traced: TraceCall, call?: GlCall, refusal?: string): void {
    const standIn = standInFor(traced, call, binding.gl.state);
    const refusals = standIn?.calls.filter((each) => this.#carryOut(binding, each));
    this.losses.add(traced, this.#isWanted, refusal, refusals?.length === 0 ? standIn!.keptAs : undefined);
  }

  get #isWanted(): boolean {
    return this.#progress.frame === this.#plan.frame;
  }

  #isFlushAfterDrawing(name: string): boolean {
    return (name === "glFlush" || name === "glFinish") &&
      this.#progress.windowDraws > this.#drawsAtFrameStart;
  }

  /** Gives the reason if the call is left out. */
  #carryOut(binding: Binding, call: GlCall): string | undefined {
    const { gl, window } = binding;
    if (this.#farUnits.concern(gl, call)) return "on a texture unit past the fourth";
    // A scene has one window. The frame starts anew where the program turns to drawing on another.
    if (
      this.recorded && this.recorded.window !== window && !gl.framebuffers.draw &&
      STARTS_DRAWING.test(call[0])
    ) {
      this.#startRecording(binding);
    }
    const recording = this.recorded?.recording;
    if (recording?.gl === gl ? recording.follow(call) : gl.follow(call)) return undefined;
    return gl.error === GL.NO_ERROR
      ? "whose memory the trace lacks"
      : `which raises ${glEnumName(gl.error)} here`;
  }

  /** Makes a thread's context the one that is followed, and in the wanted frame the one that is recorded. */
  #enter(binding: Binding): void {
    const { gl, window } = binding;
    if (binding !== this.#last) {
      this.#closePass();
      this.#last = binding;
      this.#progress.window = window;
    }
    // A list or a primitive that began in the frame before must end first.
    if (!this.#isWanted || !this.recorded && (gl.lists.open || gl.immediate.mode !== null)) return;
    const old = this.recorded?.recording;
    if (old?.gl === gl && this.recorded?.window === window) return;
    // A context on another window often only loads or draws textures, so the recording goes on through it.
    const goesOn = old?.hasDrawn && old.gl.shared === gl.shared;
    if (!goesOn) this.#startRecording(binding);
    else if (old.gl !== gl) old.switchTo(gl);
  }

  #startRecording({ gl, window }: Binding): void {
    this.leftOutWindow ||= Boolean(this.recorded?.recording.hasDrawn);
    this.recorded = { recording: new Recording(gl, this.#progress), window };
  }

  #endFrame(binding: Binding | undefined): void {
    if (binding) this.#enter(binding);
    this.#closePass();
    const progress = this.#progress;
    if (!this.#isWanted) progress.window.startFrame();
    progress.isDrawing = this.#plan.drawnFrames.has(++progress.frame);
    this.#drawsAtFrameStart = progress.windowDraws;
  }

  #closePass(): void {
    this.#last?.gl.framebuffers.closePass(this.#last.gl);
  }
}

/** The tracer gives a window's size as a made-up viewport. */
function learnSize({ gl, window }: Binding, { args, isFake }: TraceCall): void {
  const [x, y, width, height] = args as number[];
  if (isFake) window.open([width, height]);
  else if (!gl.framebuffers.draw) window.noteViewport({ x, y, width, height });
}
