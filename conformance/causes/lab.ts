/** Plays the scenes of one case's trials on the fork and on an oracle, and keeps count. */
import type { Observation, SynchronousBackend } from "../../backends/backend.ts";
import type { Answer } from "../../backends/external/protocol.ts";
import { ForkError, isTimeout } from "../../backends/process/fork_error.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import { observe, type Subject } from "../judge/subject.ts";

/** What came of a play on the fork. With neither part, the fork lacks a function of the scene. */
export interface Play {
  answer?: Answer;
  observation?: Observation;
  /** What a crash or a hang threw. */
  error?: unknown;
}

/** The most plays on the fork that one case may take. */
export const MOST_PLAYS = 150;
/** A small scene is one unit of effort, and a frame of a real program some dozens. */
const MOST_EFFORT = 6000;
/** Each hang costs the whole timeout, but for one that a kit sees coming and can name the place of. */
const MOST_HANGS = 2;
const CACHED_PLAYS = 600;
const LARGEST_CACHED_EFFORT = 3;

/** Trials of different cases often end in the same small scenes. */
const recentPlays = new WeakMap<Subject, Map<string, Play>>();

/** The counts do not depend on what is cached, so a case is examined alike in every worker and shard. */
export class Lab {
  /** Different scenes that were put to the fork. */
  plays = 0;
  #effort = 0;
  #hangs = 0;
  readonly #onFork = new Map<string, Play>();
  readonly #onOracle = new Map<SynchronousBackend, Map<string, Observation | undefined>>();

  constructor(readonly subject: Subject) {}

  /** Once this is true, a search should settle for what it has. */
  get isSpent(): boolean {
    return this.plays >= MOST_PLAYS || this.#effort >= MOST_EFFORT || this.#hangs >= MOST_HANGS;
  }

  async fork(scene: Scene): Promise<Play> {
    const key = JSON.stringify(scene), effort = effortOf(scene, key);
    const known = this.#onFork.get(key);
    if (known) return known;
    const recent = recentPlays.get(this.subject) ?? new Map<string, Play>();
    recentPlays.set(this.subject, recent);
    const play = recent.get(key) ?? await playOn(this.subject, scene);
    this.plays++;
    this.#effort += effort;
    if (isTimeout(play.error) && !(play.error instanceof ForkError && play.error.place)) this.#hangs++;
    this.#onFork.set(key, play);
    if (effort <= LARGEST_CACHED_EFFORT) {
      recent.delete(key);
      recent.set(key, play);
      if (recent.size > CACHED_PLAYS) recent.delete(recent.keys().next().value!);
    }
    return play;
  }

  /** Nothing if the oracle cannot play the scene, as when a deleted call made a handle that a later one uses. */
  oracle(backend: SynchronousBackend, scene: Scene): Observation | undefined {
    const key = JSON.stringify(scene), effort = effortOf(scene, key);
    const known = this.#onOracle.get(backend) ?? new Map<string, Observation | undefined>();
    this.#onOracle.set(backend, known);
    if (known.has(key)) return known.get(key);
    this.#effort += effort;
    let observation: Observation | undefined;
    try {
      observation = backend.play(scene);
    } catch {
      observation = undefined;
    }
    if (observation?.missingFunctions?.length) observation = undefined;
    // Large pictures are let go, since a search makes hundreds.
    if (effort > LARGEST_CACHED_EFFORT) known.clear();
    known.set(key, observation);
    return observation;
  }
}

async function playOn(subject: Subject, scene: Scene): Promise<Play> {
  try {
    const answer = await subject.play(scene);
    return answer.missingFunctions?.length
      ? {}
      : { answer, observation: (await observe(answer)).observation };
  } catch (error) {
    return { error };
  }
}

function effortOf({ size: [width, height] }: Scene, json: string): number {
  return 1 + Math.floor(width * height / 30_000 + json.length / 20_000);
}
