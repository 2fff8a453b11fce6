/** Finds which of a small scene's calls the failure turns on, by deleting each. */
import type { Call, Scene } from "../../backends/scene/scene.ts";
import { familyOf, recordingOf, withCalls, without } from "./calls.ts";
import type { Effect, Experiment } from "./experiment.ts";
import { featuresByCall, featuresOf, SCAFFOLDING } from "./features.ts";
import { ingredientsOf, openingClearOf, primitivesOf } from "./pieces.ts";

/** How strongly the trials point at a call, by what its deletion did. */
const WEIGHTS: Readonly<Record<Effect, number>> = { cured: 1, unsound: 0.8, changed: 0.4, kept: 0.1 };
/** For a call that does its job in a scene that the fork gets right. */
const SEEN_WORKING = 0.2;
/** Deleting a draw, or its position, cures any wrong pixel. That says less than when another call does. */
const MERELY_SCAFFOLDING = 0.6;

/**
 * A weight for each feature of the scene. Deleting a light's cutoff and deleting glEnable(GL_LIGHTING) both
 * cure a fork that lacks spotlights. But the first leaves a scene in which lighting is seen to work.
 */
export async function weighIngredients(experiment: Experiment, scene: Scene): Promise<Map<string, number>> {
  const ingredients = ingredientsOf(scene), features = featuresByCall(scene);
  const effects: Effect[] = [];
  for (const { calls } of ingredients) effects.push(await experiment.effectOf(without(scene, calls)));
  const trials = ingredients.filter((_, i) => effects[i] === "cured").map(({ calls }) => ({
    base: scene,
    gone: calls,
  }));
  const aside = withEarlierDrawsAside(scene);
  if (aside && await experiment.effectOf(aside) === "cured") trials.push({ base: aside, gone: [] });
  const passing = trials.map((trial) => ({ ...trial, left: featuresOf(without(trial.base, trial.gone)) }));

  /** The passing scenes in which some calls do their job, each as the features that it has. */
  const workingIn = (calls: number[]): Set<string>[] =>
    passing.filter(({ base, gone }) => {
      if (calls.every((index) => gone.includes(index))) return false;
      const right = experiment.oracleReading(without(base, gone));
      // A query that answers nothing at all agrees wherever the answer is 0.
      if (calls.some((index) => recordingOf(base.calls[index])) && experiment.alike(right, [0])) return false;
      return !experiment.alike(right, experiment.oracleReading(without(base, [...gone, ...calls])));
    }).map(({ left }) => left);

  const weights = new Map<string, number>();
  const weigh = (indices: number[], weight: number, working: Set<string>[] = []): void => {
    for (const feature of indices.flatMap((index) => features[index] ?? [])) {
      // A call that works by itself may still fail in a list, or between two draws.
      const own = working.some((seen) => seen.has(feature)) ? Math.min(weight, SEEN_WORKING) : weight;
      weights.set(
        feature,
        Math.max(SCAFFOLDING.has(feature) ? own * MERELY_SCAFFOLDING : own, weights.get(feature) ?? 0),
      );
    }
  };
  for (const [i, { calls, own }] of ingredients.entries()) weigh(own, WEIGHTS[effects[i]], workingIn(calls));
  const onlyClears = scene.calls.every(([name]) => name.startsWith("glClear"));
  weigh([openingClearOf(scene)], onlyClears ? WEIGHTS.unsound : WEIGHTS.kept);
  return weights;
}

/** Outside the view of any case. */
const FAR_ASIDE: Call = ["glVertex3f", 1000, 1000, 0];

/**
 * The scene with all its primitives but the last moved out of sight. They are still sent, so state that goes stale
 * after a draw still does. If it passes, they mattered for what they left in the frame, as in a depth test.
 */
function withEarlierDrawsAside(scene: Scene): Scene | undefined {
  const begins = [...primitivesOf(scene).keys()];
  if (begins.length < 2) return undefined;
  const isEarlier = (call: Call, index: number): boolean =>
    index < begins.at(-1)! && familyOf(call) === "glVertex";
  return withCalls(scene, scene.calls.map((call, index) => isEarlier(call, index) ? FAR_ASIDE : call));
}
