/** Finds the features of a small scene that its failure turns on. */
import type { Scene } from "../../backends/scene/scene.ts";
import type { Suspect } from "../results/causes.ts";
import { without } from "./calls.ts";
import { type Cure, findCure } from "./cures.ts";
import type { Experiment } from "./experiment.ts";
import { featuresByCall, featuresOf, topicsOf } from "./features.ts";
import { rounded, weighIngredients } from "./ingredients.ts";
import type { Rewrite } from "./rewrites/rewrite.ts";
import { shrink } from "./shrink.ts";
import { SCENE_AMBIENT } from "./situations.ts";
import { withoutSceneAmbient } from "./variants.ts";

/** The weight of a feature that a cure took out, beside the 1 of the feature that the cure is named for. */
const REMOVED = 0.9;
/** A scene may meet this many bugs that rewrites get round, one after another. */
const MOST_CURES = 3;

/** Rewrites go first, and may get round several bugs in turn. Deletions weigh what is left. */
export async function suspectsIn(experiment: Experiment, scene: Scene): Promise<Suspect[]> {
  const suspects: Suspect[] = [], used: Rewrite[] = [], own = featuresOf(scene);
  // A rewrite brings in calls that the case never made, and the fork may get those wrong too.
  const add = (found: Suspect[]): void =>
    void suspects.push(...found.filter(({ feature, topic }) => !topic || own.has(feature)));
  for (;;) {
    const harmless = new Set<string>();
    const weigh = (): Promise<Suspect[]> => weighIngredients(experiment, scene, harmless);
    const cure = used.length < MOST_CURES ? await findCure(experiment, scene, used, harmless) : undefined;
    if (cure) add(suspectsOfCure(cure, scene, isAmbiguous(cure, scene) ? await weigh() : []));
    // A rewrite may take out no feature at all, and then the deletions have to find the suspects.
    if (!cure || (cure.isWhole && suspects.every(({ weight }) => weight === 0))) add(await weigh());
    if (!cure || cure.isWhole) return distinct(suspects, used.length > 0);
    used.push(cure.rewrite);
    scene = await shrink(await experiment.on(cure.scene), cure.scene);
    experiment = await experiment.on(scene);
  }
}

/** Whether deletions have to say which call matters: the cure is broad, or changed all the calls of one function. */
function isAmbiguous({ rewrite, removed }: Cure, scene: Scene): boolean {
  const topicOfFeature = topicsOf(featuresByCall(scene));
  const topics = new Set(removed.map((one) => topicOfFeature.get(one)!));
  const families = new Set([...topics].map((topic) => topic.split("(")[0]));
  return Boolean(rewrite.isBroad) || (topics.size > 1 && families.size === 1);
}

/** `weighed` tells apart the features that an ambiguous cure takes out. */
function suspectsOfCure({ rewrite, removed }: Cure, scene: Scene, weighed: Suspect[]): Suspect[] {
  const { features = [], failing, workaround } = rewrite, topics = topicsOf(featuresByCall(scene));
  const found = removed.map((one): Suspect =>
    weighed.find((each) => each.feature === one) ?? { feature: one, topic: topics.get(one), weight: 1 }
  );
  const most = Math.max(...found.map(({ weight }) => weight));
  const suspects = found.map((one): Suspect => ({
    ...one,
    weight: rounded(REMOVED * one.weight / most),
    workaround,
  }));
  const named = features.map((feature): Suspect => ({
    feature,
    weight: 1,
    workaround,
    title: failing && `${feature} ${failing}`,
  }));
  // What the rewrite leaves in place is not the cause, but the cause may need it.
  const contexts = weighed.filter(({ feature, isContext }) => isContext && !removed.includes(feature))
    .map((context): Suspect => ({ ...context, weight: 0 }));
  return [...named, ...suspects, ...contexts];
}

/** Keeps the first of each feature, or the one with a weight. `moreFollow` says that no one fix is enough for the case. */
function distinct(suspects: Suspect[], moreFollow: boolean): Suspect[] {
  const firsts = [...Map.groupBy(suspects, ({ feature }) => feature).values()].map((alike) =>
    alike.find(({ weight }) => weight > 0) ?? alike[0]
  );
  return moreFollow ? firsts.map((suspect) => ({ ...suspect, moreFollow })) : firsts;
}

function leadingOf(suspects: Suspect[]): Suspect[] {
  const most = Math.max(...suspects.map(({ weight }) => weight));
  return suspects.filter(({ weight }) => weight >= REMOVED * most);
}

/** Whether the oracle reads as the fork does once the calls of a leading suspect are gone. */
export function isIgnored(experiment: Experiment, scene: Scene, suspects: Suspect[]): boolean {
  const features = featuresByCall(scene);
  return leadingOf(suspects).some(({ feature }) => {
    const calls = [...features.keys()].filter((index) => features[index].includes(feature));
    const less = feature === SCENE_AMBIENT ? withoutSceneAmbient(scene)! : without(scene, calls);
    return experiment.alike(experiment.oracleReading(less), experiment.actual);
  });
}
