/** Deletes calls from a scene for as long as its symptom stays. */
import type { Scene } from "../../backends/scene/scene.ts";
import { recorderIndexOf, withCalls, without } from "./calls.ts";
import type { Experiment } from "./experiment.ts";
import { attributePieces, coarsePieces, type Piece, primitivesOf, range, vertexPieces } from "./pieces.ts";
import { situationsOf } from "./situations.ts";

type Test = (scene: Scene) => boolean | Promise<boolean>;
type Cut = (scene: Scene) => Piece[];

/** A deletion can free another call, but seldom more than twice over. */
const MOST_ROUNDS = 3;
/** In calls. Primitives are cut down only in a scene that is longer, since it takes many plays. */
const SHORT_SCENE = 24;
const ARRAY_DRAW = /^glDraw(Arrays|Elements|RangeElements)/;

/**
 * A scene of few calls with the same symptom. The oracle is quick, so it first says which calls the right
 * reading depends on. Where the fork's depends on no others, one play of the fork confirms it.
 */
export async function shrink(experiment: Experiment, scene: Scene): Promise<Scene> {
  const { kind, label } = experiment.symptom;
  const staysAlike = likenessTo(scene);
  const keeps: Test = (candidate) => staysAlike(candidate) && experiment.keeps(candidate);
  const cuts = [coarsePieces, attributePieces];
  if (kind === "picture" || kind === "value") {
    const slice = await reduce(scene, cuts, (each) => experiment.meansTheSame(each) && staysAlike(each));
    if (await keeps(slice)) return slice;
  }
  const last = recorderIndexOf(scene, label);
  const start = last < 0 ? scene : upTo(scene, last);
  // One round is enough here: the trials that follow find out any call that is left and does not matter.
  return await reduce(start !== scene && await keeps(start) ? start : scene, cuts, keeps, 1);
}

/** Shrinks further for a person to read: within primitives too. */
export async function polish(experiment: Experiment, scene: Scene): Promise<Scene> {
  const staysAlike = likenessTo(scene);
  const keeps: Test = (candidate) => staysAlike(candidate) && experiment.keeps(candidate);
  const small = await reduce(scene, [coarsePieces, attributePieces], keeps);
  if (small.calls.length <= SHORT_SCENE) return small;
  const singles: Cut = (each) => attributePieces(each).flat().map((index) => [index]);
  return await reduce(small, [vertexPieces, coarsePieces, singles], keeps);
}

/** The scene up to a call, and to the end of the primitive that it is in. */
export function upTo(scene: Scene, last: number): Scene {
  const [, end = last] = [...primitivesOf(scene)].find(([begin, end]) => begin <= last && last <= end) ?? [];
  return end + 1 >= scene.calls.length ? scene : withCalls(scene, scene.calls.slice(0, end + 1));
}

/** The shortest start of a scene that hangs. Trying the short ones first means that only one play hangs. */
export async function firstHang(experiment: Experiment, scene: Scene): Promise<Scene> {
  const step = Math.ceil(scene.calls.length / 100);
  for (const last of range(0, scene.calls.length - 2).filter((index) => index % step === 0)) {
    if (await experiment.keeps(upTo(scene, last))) return upTo(scene, last);
  }
  return scene;
}

/**
 * A deletion must not lead into a corner that the case kept out of, where the fork may have another bug: texturing
 * that has lost its image, a draw that has lost its vertex array, or a glFrustum that has lost its glMatrixMode.
 */
function likenessTo(original: Scene): (scene: Scene) => boolean {
  const known = cornersOf(original);
  return (scene) => cornersOf(scene).isSubsetOf(known);
}

function cornersOf(scene: Scene): Set<string> {
  const situations = situationsOf(scene);
  const idleDraws = scene.calls.filter(([name], index) => ARRAY_DRAW.test(name) && !situations.has(index));
  return new Set([
    ...[...situations.values()].flatMap((some) => [...some]),
    ...idleDraws.map(([name]) => `${name} draws nothing`),
    ...matrixUsesOf(scene),
  ]);
}

/** Each function that changes a matrix, with the mode that it is called in. */
function matrixUsesOf({ calls }: Scene): string[] {
  let mode: unknown = "GL_MODELVIEW";
  return calls.flatMap(([name, first]) => {
    if (name === "glMatrixMode") mode = first;
    return /^gl(Ortho|Frustum|Translate|Rotate|Scale|(Load|Mult)\w*Matrix)/.test(name)
      ? [`${name} ${mode}`]
      : [];
  });
}

async function reduce(scene: Scene, cuts: Cut[], test: Test, rounds = MOST_ROUNDS): Promise<Scene> {
  for (let round = 0; round < rounds; round++) {
    const { length } = scene.calls;
    for (const cut of cuts) scene = await deleteByHalves(scene, cut(scene), test);
    if (scene.calls.length === length) break;
  }
  return scene;
}

/** Tries to delete all the pieces, then each half of them, and so on. Later calls go first. */
async function deleteByHalves(scene: Scene, pieces: Piece[], test: Test): Promise<Scene> {
  let gone: number[] = [];
  const attempt = async (some: Piece[], isHopeless: boolean): Promise<boolean> => {
    const more = gone.concat(some.flat());
    if (!isHopeless && await test(without(scene, more))) {
      gone = more;
      return true;
    }
    if (some.length > 1) {
      const middle = some.length >> 1;
      // With the later half gone, deleting all of the earlier is the attempt that has just failed.
      await attempt(some.slice(0, middle), await attempt(some.slice(middle), false));
    }
    return false;
  };
  if (pieces.length) await attempt(pieces, false);
  return without(scene, gone);
}
