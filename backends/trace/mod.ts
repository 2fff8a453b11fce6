/** Turns one frame of an apitrace file into a scene. */
import { basename } from "node:path";
import type { Capability } from "../capabilities/capabilities.ts";
import { InputError } from "../common/input_error.ts";
import { MAX_SCENE_SIDE } from "../scene/limits.ts";
import type { Scene } from "../scene/scene.ts";
import { withClientArrays } from "./client_arrays.ts";
import { type Frames, MOST_FRAMES, union } from "./drawn_textures.ts";
import { CutTrace, FOREIGN, unpack } from "./file/container.ts";
import { TraceParser } from "./file/parser.ts";
import type { Loss } from "./losses.ts";
import { Replay, type ReplayPlan } from "./replay.ts";
import { scaleCalls } from "./scaling.ts";
import { sceneOf } from "./scene_writer.ts";
import type { Painter } from "./shadow_driver.ts";
import type { Size } from "./traced_window.ts";

/** What to import, and how. */
export interface ImportOptions {
  /** Counted from 1. */
  frame: number;
  /** Draws the pictures that the frame finds in its textures. */
  painter: Painter;
  /** The size of the window, where the trace misleads. */
  window?: Size;
  /** A larger window is scaled down to fit in this. */
  fit?: Size;
  /** Turns buffer objects into client arrays. */
  clientArrays?: boolean;
  /** Takes a whole frame from a file that is cut after it. */
  allowCut?: boolean;
}

/** A frame as a scene. */
export interface ImportedFrame {
  scene: Scene;
  /** The size of the program's window. */
  window: Size;
  /** The frame in a form that a port can play, good enough to learn what the port makes of it. */
  sketch(fit: Size, clientArrays: boolean): Scene;
  losses: Loss[];
  /** What the program needed for the frame's objects, and the scene's calls do not show. */
  capabilities: Capability[];
  /** Sentences on where the scene differs from the trace. */
  notes: string[];
}

/** Reads the trace once, and again if the frame shows something that was drawn into a texture. */
export async function importFrame(path: string, options: ImportOptions): Promise<ImportedFrame> {
  const { frame, painter, fit, allowCut = false } = options;
  const plan: ReplayPlan = { frame, painter, drawnFrames: new Set(), endsAtFlush: false };
  let replay = await replayFile(path, plan, allowCut);
  if (!replay.recorded) throw new InputError(`frame ${frame} has no OpenGL context`);
  const window = options.window ?? replay.recorded.window.size;
  const isScaled = factorOf(window, fit) < 1;
  checkSize(sizeIn(window, fit), window, frame);

  const drawnFrames = framesToDraw(replay, frame, isScaled);
  if (drawnFrames.length) {
    replay = await replayFile(path, { ...plan, drawnFrames: new Set(drawnFrames) }, true);
  }
  const { recording } = replay.recorded!;
  const calls = recording.finish();
  const about = `Frame ${frame} of ${basename(path)}`;
  const sceneIn = (
    fit: Size | undefined,
    clientArrays = false,
    uploads?: typeof recording.uploads,
  ): Scene => {
    const factor = factorOf(window, fit);
    const scaled = factor < 1 ? scaleCalls(calls, factor, uploads) : calls;
    const isLowered = clientArrays || options.clientArrays;
    return sceneOf(isLowered ? withClientArrays(scaled) : scaled, sizeIn(window, fit), about);
  };

  const earlier = drawnFrames.filter((drawn) => drawn !== frame).length;
  const losses = replay.losses.list();
  const notes = [
    losses.some(({ what }) => /^gl(UseProgram|BindProgram)/.test(what)) &&
    "The program uses shaders, which no port has. What it draws with them is wrong or missing.",
    plan.endsAtFlush && "The program never swaps buffers, so glFlush and glFinish end its frames.",
    !recording.hasDrawn && "The frame draws nothing in its window.",
    replay.leftOutWindow && "The frame draws on several windows, and the scene has the last.",
    earlier > 0 &&
    `It shows textures that were drawn in ${earlier} earlier frame${
      earlier > 1 ? "s" : ""
    }. The scene uploads those pictures.`,
    drawnFrames.length >= MOST_FRAMES && "Still more frames may have drawn in them, and those are left out.",
    isScaled && recording.uploads.size > 0 &&
    "Its copies from the window became uploads, since the window is scaled.",
    isScaled && calls.some(([name, width]) => name === "glBitmap" && width) && "Its bitmaps keep their size.",
  ];
  return {
    scene: sceneIn(fit, false, recording.uploads),
    window,
    sketch: sceneIn,
    losses,
    capabilities: [...recording.objects.capabilities],
    notes: notes.filter((note) => note !== false),
  };
}

function framesToDraw({ recorded }: Replay, frame: number, isScaled: boolean): Frames {
  const { recording, window } = recorded!;
  const shown = recording.needsOwnDrawing
    ? window.sources
    : window.sources.filter((source) => source !== frame);
  return isScaled ? union(shown, recording.uploadSources) : shown;
}

function factorOf([width, height]: Size, fit: Size | undefined): number {
  return fit ? Math.min(1, fit[0] / width, fit[1] / height) : 1;
}

function sizeIn(window: Size, fit: Size | undefined): Size {
  return window.map((side) => Math.max(1, Math.round(side * factorOf(window, fit)))) as Size;
}

function checkSize(size: Size, window: Size, frame: number): void {
  if (!window.every((side) => side > 0)) {
    throw new InputError(`the trace does not say how large frame ${frame} is; give --window`);
  }
  if (size.every((side) => side <= MAX_SCENE_SIDE)) return;
  throw new InputError(
    `the window is ${window.join("x")}, and a scene's side is at most ${MAX_SCENE_SIDE}; use --fit`,
  );
}

/** Turns `plan.endsAtFlush` on for a program that never swaps. */
async function replayFile(path: string, plan: ReplayPlan, allowCut: boolean): Promise<Replay> {
  const parser = new TraceParser();
  const replay = new Replay(plan, parser.enumNames);
  try {
    for await (const piece of unpack(path, () => !replay.isDone)) {
      if (!replay.isDone) parser.feed(piece, (call) => (replay.follow(call), !replay.isDone));
      if (replay.isDone && allowCut) break;
    }
  } catch (error) {
    if (!(error instanceof CutTrace)) throw error;
    const advice = replay.isDone
      ? `frame ${plan.frame} comes before the cut, and --allow-cut imports it`
      : `it has ${framesOf(replay)} before the cut`;
    throw new InputError(`${error.message}; ${advice}`);
  }
  if (replay.isDone) return replay;
  if (parser.callCount === 0) {
    throw new InputError(`it holds no calls: the trace is cut short, or ${FOREIGN}`);
  }
  if (!replay.sawOpenGl) {
    throw new InputError(
      "the trace has no OpenGL context; a program that uses EGL must be recorded with --api egl",
    );
  }
  if (replay.framesEnded === 0 && !plan.endsAtFlush) {
    plan.endsAtFlush = true;
    return replayFile(path, plan, allowCut);
  }
  const ending = parser.endsInCall
    ? ", and ends within a call: it is cut short, or its program was killed"
    : "";
  throw new InputError(`there is no frame ${plan.frame}: the trace has ${framesOf(replay)}${ending}`);
}

function framesOf({ framesEnded }: Replay): string {
  return `${framesEnded} whole frame${framesEnded === 1 ? "" : "s"}`;
}
