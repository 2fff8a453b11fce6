/** Plays a trial on two backends, and cuts one that they disagree on down to the steps that matter. */
import type { Observation, Picture, SynchronousBackend, Value } from "../../../backends/backend.ts";
import type { Call } from "../../../backends/scene/scene.ts";
import type { Leeway } from "./script.ts";
import type { Trial } from "./trial.ts";

export type Pair = readonly [SynchronousBackend, SynchronousBackend];

/** One line for each result that differs by more than its leeway. */
export function differences(backends: Pair, trial: Trial, steps: readonly Call[][] = trial.steps): string[] {
  const scene = trial.scene(steps);
  return differencesBetween(trial, backends[0].play(scene), backends[1].play(scene));
}

export function differencesBetween({ setting, leeways }: Trial, a: Observation, b: Observation): string[] {
  const [first, second] = [a, b].map(({ picture }) => blockMeans(picture, setting.block));
  const found = [describe("the picture", first, second, setting.leeway)];
  for (const [label, leeway] of leeways) {
    found.push(describe(label, a.returns?.[label] ?? null, b.returns?.[label] ?? null, leeway));
  }
  return found.filter((line) => line !== null);
}

function blockMeans({ width, pixels }: Picture, side: number): number[] {
  if (side === 1) return [...pixels];
  const means = Array(pixels.length / side ** 2).fill(0);
  pixels.forEach((level, at) => {
    const column = Math.floor(at / 3 % width / side), row = Math.floor(at / 3 / width / side);
    means[3 * (row * width / side + column) + at % 3] += level / side ** 2;
  });
  return means;
}

function describe(label: string, first: Value, second: Value, leeway: Leeway): string | null {
  const [a, b] = [first, second].map((value) => Array.isArray(value) ? value : [value]);
  const off = [...a.keys()].filter((at) => !agree(a[at], b[at], leeway));
  if (off.length <= (leeway.outliers ?? 0) * a.length) return null;
  const [at] = off;
  return `${label}: ${off.length} of ${a.length} values differ, first at ${at}: ${a[at]} and ${b[at]}`;
}

function agree(a: Value, b: Value, { absolute, relative = 0 }: Leeway): boolean {
  if (typeof a !== "number" || typeof b !== "number") return a === b;
  return Math.abs(a - b) <= absolute + relative * Math.abs(b);
}

/** Leaves out every run of steps, and then every step, that the backends still disagree without. */
export function shrink(backends: Pair, trial: Trial): Call[][] {
  let steps = trial.steps;
  for (let length = 16; length >= 1; length /= 2) {
    for (let at = steps.length - length; at >= 0; at -= length) {
      const fewer = steps.toSpliced(at, length);
      if (differences(backends, trial, fewer).length > 0) steps = fewer;
    }
  }
  return steps;
}
