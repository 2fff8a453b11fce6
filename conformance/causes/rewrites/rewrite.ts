/** A rewrite says the same thing to OpenGL in other calls. If the fork then gets it right, that names the cause. */
import { InputError } from "../../../backends/common/input_error.ts";
import { playScene } from "../../../backends/scene/player.ts";
import type { Call, DataBlock, Scene } from "../../../backends/scene/scene.ts";
import { withCalls } from "../calls.ts";

/** It need not be exact: one that changes what the oracle reads is thrown away. */
export interface Rewrite {
  /** What a program can do, if the rewrite cures the failure. */
  workaround: string;
  /** What it takes out of the scene, where no call's features say so. Other rewrites may share the wider ones. */
  features?: string[];
  /** What the fork does with those features, for the title. */
  failing?: string;
  /** It changes so much that a cure only narrows the search. */
  isBroad?: boolean;
  /** Nothing if there is nothing to rewrite. */
  apply(scene: Scene): Scene | undefined;
}

/** Replaces the calls for which `replace` gives others. It may add blocks to `data`. */
export function replaceCalls(
  scene: Scene,
  replace: (call: Call, index: number, data: Record<string, DataBlock>) => Call[] | undefined,
): Scene | undefined {
  const data: Record<string, DataBlock> = {};
  const replacements = scene.calls.map((call, index) => replace(call, index, data));
  if (!replacements.some(Boolean)) return undefined;
  return withCalls(scene, scene.calls.flatMap((call, index) => replacements[index] ?? [call]), data);
}

/** Each call's arguments as a function receives them: numbers, and typed arrays for pointers. */
export function passedArguments(scene: Scene): unknown[][] {
  const passed: unknown[][] = scene.calls.map(() => []), cursor = { call: 0 };
  try {
    playScene(scene, () => (...args: unknown[]) => void (passed[cursor.call] = args), cursor);
  } catch (error) {
    // A scene that writes to memory which the driver lends cannot go on without one. Its later calls get nothing.
    if (!(error instanceof InputError)) throw error;
  }
  return passed;
}
