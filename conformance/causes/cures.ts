/** Looks for a rewrite of a small scene that makes the fork get it right. */
import type { Scene } from "../../backends/scene/scene.ts";
import type { Experiment } from "./experiment.ts";
import { featuresOf } from "./features.ts";
import { ARRAY_REWRITES } from "./rewrites/arrays.ts";
import { formRewrites } from "./rewrites/forms.ts";
import { IMAGE_REWRITES } from "./rewrites/images.ts";
import { INLINED_LISTS } from "./rewrites/lists.ts";
import type { Rewrite } from "./rewrites/rewrite.ts";
import { STATE_REWRITES } from "./rewrites/state.ts";

/** A rewrite that helped. */
export interface Cure {
  rewrite: Rewrite;
  /** The rewritten scene. */
  scene: Scene;
  /** The features that it took out, but for those that another rewrite took out to no effect. */
  removed: string[];
  /** False if the fork came nearer and is still wrong, which means that the scene meets a second bug. */
  isWhole: boolean;
}

/** A rewrite that leaves less than this share of the picture's error has got round a bug. */
const NEARER = 0.5;

/**
 * The narrowest rewrite that cures the symptom, or else the one that brings the fork nearest. The features that a
 * rewrite takes out to no effect are added to `harmless`.
 */
export async function findCure(
  experiment: Experiment,
  scene: Scene,
  used: Rewrite[],
  harmless: Set<string>,
): Promise<Cure | undefined> {
  const kinds = [formRewrites(scene), STATE_REWRITES, IMAGE_REWRITES, ARRAY_REWRITES, [INLINED_LISTS]];
  const features = featuresOf(scene);
  let nearest: Cure | undefined, least = NEARER * await errorOf(experiment, scene);
  for (const kind of kinds) {
    const candidates = kind.flatMap((rewrite) => {
      const isUsed = used.some(({ workaround }) => workaround === rewrite.workaround);
      const rewritten = isUsed ? undefined : rewrite.apply(scene);
      return rewritten && experiment.meansTheSame(rewritten) ? [{ rewrite, rewritten }] : [];
    });
    // Most rewrites change nothing, and one play can say so for all of a kind.
    if (candidates.length > 2) {
      const all = candidates.reduce((each, { rewrite }) => rewrite.apply(each) ?? each, scene);
      if (await experiment.keeps(all)) {
        features.difference(featuresOf(all)).forEach((one) => harmless.add(one));
        continue;
      }
    }
    for (const { rewrite, rewritten } of candidates) {
      if (experiment.lab.isSpent) return nearest;
      const effect = await experiment.effectOf(rewritten);
      const gone = [...features.difference(featuresOf(rewritten))];
      const cure = {
        rewrite,
        scene: rewritten,
        removed: gone.every((one) => harmless.has(one)) ? gone : gone.filter((one) => !harmless.has(one)),
        isWhole: true,
      };
      if (effect === "cured") return cure;
      if (effect === "kept") gone.forEach((one) => harmless.add(one));
      if (effect !== "changed" || rewrite.isBroad) continue;
      const gap = await errorOf(experiment, rewritten);
      if (gap < least) [nearest, least] = [{ ...cure, isWhole: false }, gap];
    }
  }
  return nearest;
}

/** The sum of the differences between the fork's picture and the oracle's. One pixel can come nearer by chance. */
async function errorOf(experiment: Experiment, scene: Scene): Promise<number> {
  const own = (await experiment.lab.fork(scene)).observation?.picture.pixels;
  const right = experiment.onOracle(scene)?.picture.pixels;
  if (experiment.symptom.kind !== "picture" || !own || own.length !== right?.length) return Infinity;
  return own.reduce((sum, level, i) => sum + Math.abs(level - right[i]), 0);
}
