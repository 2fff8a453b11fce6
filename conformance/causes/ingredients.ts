/** Finds which of a small scene's calls the failure turns on, by deleting each. */
import type { Scene } from "../../backends/scene/scene.ts";
import type { Suspect } from "../results/causes.ts";
import { isDraw, recordingOf, without } from "./calls.ts";
import type { Effect, Experiment } from "./experiment.ts";
import {
  featuresByCall,
  featuresOf,
  isAfterADraw,
  isScaffolding,
  isSetting,
  MERELY_SCAFFOLDING,
  SCAFFOLDING,
  topicsOf,
} from "./features.ts";
import { ingredientsOf, openingClearOf, type Piece } from "./pieces.ts";
import { lightsAsLamps } from "./rewrites/state.ts";
import { withEarlierDrawsAside, withoutSceneAmbient } from "./variants.ts";

/** How strongly the trials point at a call, by what its deletion did. */
const WEIGHTS: Readonly<Record<Effect, number>> = { cured: 1, unsound: 0.8, changed: 0.4, kept: 0.1 };
/** For a call that does its job in a scene that the fork gets right. */
const SEEN_WORKING = 0.2;
/** For one that does so only where there is less to work on, such as a glReadPixels of a frame with nothing drawn. */
const SEEN_IDLING = 0.7;
/** Near enough for a driver that drops distant lights, which the rewrite for directional ones does not suit. */
const LAMP_DISTANCE = 6;
/** An alibi is a bit of a 32-bit number. */
const MOST_ALIBIS = 30;

/** The small scene with one thing taken out: `base` less the calls that are `gone`. */
interface Trial {
  base: Scene;
  gone: Piece;
  /** The calls that answer for the outcome. */
  own: Piece;
  effect: Effect;
  /** Those that are left. */
  features: Set<string>;
  /** The right reading is the same without it. */
  isNeedless: boolean;
  /** All that it lacks is something to draw, to draw with, or to place it by. */
  isEmptied: boolean;
}

/**
 * A suspect for each feature of the scene. Deleting a light's cutoff and deleting glEnable(GL_LIGHTING) both
 * cure a fork that lacks spotlights. But the first leaves a scene in which lighting is seen to work: its alibi.
 * `harmless` has the features that rewrites have already cleared.
 */
export async function weighIngredients(
  experiment: Experiment,
  scene: Scene,
  harmless: ReadonlySet<string>,
): Promise<Suspect[]> {
  const trials: Trial[] = [];
  for (const { calls, own } of ingredientsOf(scene)) {
    trials.push(await trialOf(experiment, scene, calls, own));
  }
  // An earlier draw that leaves no trace in the right picture can only matter for the state that it leaves behind.
  const lastDraw = scene.calls.findLastIndex(isDraw);
  const isStale = trials.some(({ gone: [first], isNeedless }) =>
    isNeedless && first < lastDraw && isDraw(scene.calls[first])
  );
  const aside = isStale ? undefined : withEarlierDrawsAside(scene);
  for (const variant of [aside, withoutSceneAmbient(scene), lightsAsLamps(scene, LAMP_DISTANCE)]) {
    if (variant) trials.push(await trialOf(experiment, variant, [], []));
  }
  const passes = trials.filter(({ effect }) => effect === "cured").slice(0, MOST_ALIBIS);

  const features = featuresByCall(scene);
  const movedTo = (base: Scene, calls: Piece): Piece =>
    calls.map((at) => at + base.calls.length - scene.calls.length);
  const suspects = trials.flatMap((trial) => {
    const working = passes.filter((pass) => doesItsJob(experiment, movedTo(pass.base, trial.gone), pass));
    return [...topicsOf(trial.own.map((index) => features[index]))].map(([feature, topic]): Suspect => {
      // A call that works by itself may still fail in a list, or between two draws.
      const seen = working.filter((pass) => pass.features.has(feature));
      const alibis = seen.reduce((bits, pass) => pass.isEmptied ? bits : bits | 1 << passes.indexOf(pass), 0);
      const found = weightWithout(feature, trial, trials, harmless);
      const most = alibis ? SEEN_WORKING : seen.length ? SEEN_IDLING : 1;
      return {
        feature,
        topic,
        weight: rounded(Math.min(found, most) * (SCAFFOLDING.has(feature) ? MERELY_SCAFFOLDING : 1)),
        isContext: found >= WEIGHTS.unsound && isSetting(feature, topic) || undefined,
        alibis: alibis || undefined,
        // Cases that pass make such changes too, beside another that has the driver send its state again.
        isProven: isStale && !alibis && found === WEIGHTS.cured && isAfterADraw(feature) || undefined,
      };
    });
  });
  const onlyClears = scene.calls.every(([name]) => name.startsWith("glClear"));
  for (const [feature, topic] of topicsOf([features[openingClearOf(scene)] ?? []])) {
    suspects.push({ feature, topic, weight: onlyClears ? WEIGHTS.unsound : WEIGHTS.kept });
  }
  return [...Map.groupBy(suspects, ({ feature }) => feature).values()]
    .map((alike) => alike.reduce((a, b) => b.weight > a.weight ? b : a));
}

async function trialOf(experiment: Experiment, base: Scene, gone: Piece, own: Piece): Promise<Trial> {
  const less = without(base, gone), found = await experiment.effectOf(less);
  // Another crash hides whether this one is cured.
  const effect = found === "changed" && /crash|hang/.test(experiment.symptom.kind) ? "unsound" : found;
  const isNeedless = effect === "cured" &&
    experiment.alike(experiment.oracleReading(less), experiment.expected);
  const isEmptied = !isNeedless && own.length > 0 && own.every((index) => isScaffolding(base.calls[index]));
  return { base, gone, own, effect, features: featuresOf(less), isNeedless, isEmptied };
}

/**
 * How strongly the trials that lack a feature point at it. A variant that was made for the feature says most. Any other
 * trial that leaves the failure as it was clears it.
 */
function weightWithout(feature: string, own: Trial, trials: Trial[], harmless: ReadonlySet<string>): number {
  const lacking = trials.filter(({ features }) => !features.has(feature));
  const variant = lacking.find(({ gone }) => gone.length === 0);
  const isCleared = harmless.has(feature) || lacking.some(({ effect }) => effect === "kept");
  return WEIGHTS[variant?.effect ?? (isCleared ? "kept" : own.effect)];
}

/** A weight with the digits that are worth storing. */
export function rounded(weight: number): number {
  return Math.round(100 * weight) / 100;
}

/** Whether the right reading of a scene that passes depends on some calls. */
function doesItsJob(experiment: Experiment, calls: Piece, { base, gone }: Trial): boolean {
  if (calls.every((index) => gone.includes(index))) return false;
  const right = experiment.oracleReading(without(base, gone));
  // A query that answers nothing at all agrees wherever the answer is 0.
  if (calls.some((index) => recordingOf(base.calls[index])) && experiment.alike(right, [0])) return false;
  return !experiment.alike(right, experiment.oracleReading(without(base, [...gone, ...calls])));
}
