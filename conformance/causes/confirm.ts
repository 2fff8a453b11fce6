/**
 * Finds the difference between a fork's stream and the reference's that matters. A driver of another origin
 * differs in dozens of harmless ways, so each is tried: the reference's value goes into the fork's stream, and
 * the GPU model draws it again.
 */
import type { Observation } from "../../backends/backend.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import type { Hardware, Stream } from "../../backends/stream.ts";
import { hardwareOf } from "../judge/subject.ts";
import { sizeOf } from "../pictures/compare.ts";
import { likenessOf, referenceLimit } from "../references/likeness.ts";
import type { StreamDifference } from "../results/results.ts";
import {
  alignDraws,
  callAt,
  differenceOf,
  differingFacts,
  type DrawPair,
  type FactDifference,
  isRounding,
  seriesOf,
  type Sides,
} from "./difference.ts";
import type { Experiment } from "./experiment.ts";
import { brokenStreamOf } from "./symptom.ts";

/** Only the last few draws of a small scene are tried. */
const MOST_PAIRS = 4;
/** Drawings of the stream times its pixels, which keeps a large frame to a second or two. */
const MOST_PIXELS = 8_000_000;

/** Nothing where no difference cures the symptom by itself, or with a few others. */
export async function confirmedDifference(
  experiment: Experiment,
  scene: Scene,
  observation: Observation,
): Promise<StreamDifference | undefined> {
  const { stream } = observation, right = experiment.onOracle(scene);
  if (!stream || !right?.stream || sizeOf(right.picture) !== sizeOf(observation.picture)) return undefined;
  const hardware = await hardwareOf(stream.port);
  const sides = { expected: hardware.describe(right.stream), actual: hardware.describe(stream) };
  const report = (pair: DrawPair, facts: FactDifference[]): StreamDifference => {
    const draw = sides.expected.at(pair.expected ?? Infinity);
    const difference = differenceOf(pair, sides, facts, observation.draws);
    return { ...difference, call: difference.call ?? (draw && callAt(right.draws ?? [], draw.offset)) };
  };
  const differing = alignDraws(sides.expected, sides.actual)
    .map((pair) => ({ pair, facts: differingFacts(pair, sides) })).filter(({ facts }) => facts.length);
  // Where the streams differ in one thing only, the reference's stream is the trial.
  const kinds = new Set(differing.flatMap(({ facts }) => facts.map(seriesOf)));
  if (kinds.size === 1 && experiment.symptom.kind !== "value") {
    return report(differing[0].pair, differing[0].facts);
  }

  // Moving a draw off the frame mends one pixel too, so the rest of the picture has to come right with it.
  const { steps } = referenceLimit(stream.port, {});
  const wrongPixelsOf = ({ picture }: Observation): number => likenessOf(right.picture, picture, steps).wrong;
  const mostWrong = wrongPixelsOf(observation) / 4;
  const isBlank = right.picture.pixels.every((level, i, all) => level === all[i % 3]);
  let pixelsLeft = MOST_PIXELS;
  for (const pair of suspectPairs(experiment, hardware, [right.stream, stream], sides)) {
    if (!doTheSameJob(scene, pair, sides, { expected: right, actual: observation })) continue;
    const cures = (facts: FactDifference[]): boolean => {
      if ((pixelsLeft -= stream.size[0] * stream.size[1]) < 0) return false;
      const grafts = facts.map(({ expected, actual }) => ({ donor: expected!, replaced: actual }));
      const grafted = hardware.graft!(stream, pair.actual!, grafts);
      const redrawn = { ...observation, ...hardware.draw(grafted), stream: grafted };
      // A graft that breaks the draw hides it, which is no cure.
      if (brokenStreamOf(redrawn)) return false;
      const reading = experiment.symptom.read({ observation: redrawn }, false);
      return experiment.alike(reading, experiment.oracleReading(scene)) &&
        wrongPixelsOf(redrawn) <= mostWrong;
    };
    const facts = differingFacts(pair, sides).filter((fact) =>
      fact.expected?.held && !isRounding(fact) && !(isBlank && fact.expected.kind === "measure")
    );
    const found = fewestThatCure([...Map.groupBy(facts, seriesOf).values()], cures);
    if (found) return report(pair, found);
  }
  return undefined;
}

/** The draws that wrote the wrong pixel and should have, then the last draws, counted from the end. */
function suspectPairs(
  { symptom: { pixel } }: Experiment,
  hardware: Hardware<Stream>,
  streams: Stream[],
  { expected, actual }: Sides,
): DrawPair[] {
  const [due, wrote] = streams.map((stream) => pixel && hardware.lastDrawAt(stream, pixel.x, pixel.y));
  const pairs: DrawPair[] = [];
  for (let back = 1; back <= Math.min(MOST_PAIRS, expected.length, actual.length); back++) {
    pairs.push({ expected: expected.length - back, actual: actual.length - back });
  }
  const isBehindPixel = (pair: DrawPair): number => Number(pair.expected === due || pair.actual === wrote);
  return pairs.sort((a, b) => isBehindPixel(b) - isBehindPixel(a));
}

/** Cutting quads into triangles takes fewer than this many times the vertices. */
const ANOTHER_METHOD = 2;
const SENDS_A_DRAW = /^gl(End$|Clear$|Draw|Bitmap|CopyPixels|CallList|Rect|Accum)/;

/**
 * Between draws of different calls, or that go about it in different ways, a graft can hide the wrong draw and so
 * seem to cure it.
 */
function doTheSameJob(
  scene: Scene,
  pair: DrawPair,
  sides: Sides,
  plays: Record<keyof Sides, Observation>,
): boolean {
  const [wanted, found] = (["expected", "actual"] as const).map((side) => {
    const { offset, facts } = sides[side][pair[side]!];
    const vertices = Number(facts.find(({ name }) => name === "vertex count")?.value ?? 1);
    const call = callAt(plays[side].draws ?? [], offset);
    // A fork that passes changed calls on to a reference backend numbers them in its own way.
    return { call: SENDS_A_DRAW.test(scene.calls[call ?? -1]?.[0]) ? call : undefined, vertices };
  });
  const isOneCall = wanted.call === undefined || found.call === undefined || wanted.call === found.call;
  return isOneCall &&
    Math.max(wanted.vertices, found.vertices) < ANOTHER_METHOD * Math.min(wanted.vertices, found.vertices);
}

/** So many differences may be needed together. More would say only that the drivers work differently. */
const MOST_TOGETHER = 3;

function fewestThatCure(
  series: FactDifference[][],
  cures: (facts: FactDifference[]) => boolean,
): FactDifference[] | undefined {
  const single = series.find(cures);
  if (single || series.length < 2 || !cures(series.flat())) return single;
  let needed = series;
  for (const one of series.toReversed()) {
    const others = needed.filter((other) => other !== one);
    if (cures(others.flat())) needed = others;
  }
  return needed.filter(([fact]) => fact.actual).length <= MOST_TOGETHER ? needed.flat() : undefined;
}
