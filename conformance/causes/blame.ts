/** Chooses, of all the ways in which a fork's streams differ from the reference's, the one that a failure shows. */
import {
  ABSENT,
  differenceIn,
  differingFacts,
  type DrawPair,
  type FactDifference,
  factKey,
  isRounding,
} from "./difference.ts";
import type { StreamDifference } from "../results/results.ts";
import { callOf, lastDrawAt, type Pixel, seenFrom, type Trace } from "./trace.ts";

/** With no more kinds of difference than this, a fork is a near copy of the reference, and each is a lead. */
const FEW_DIFFERENCES = 3;

/** Where a check failed: the pixel, and the fork's draw that wrote it or that the wrong command bears on. */
export interface Symptom {
  /** The first parts of the case's id, such as `pvr/gl/lighting`. */
  family: string;
  pixel?: Pixel;
  draw?: number;
}

type Matters = (fact: FactDifference) => boolean;

/** The first trace is of the scene under test, and the others of scenes that it is compared with. */
export async function likeliestDifference(
  traces: Trace[],
  symptom: Symptom,
  habits: ReadonlySet<string>,
): Promise<StreamDifference | undefined> {
  const [main, ...others] = traces;
  const matters: Matters = (fact) => !habits.has(factKey(fact)) && !(habits.size && isRounding(fact));
  if (habits.size && kindsOfDifference(traces) > FEW_DIFFERENCES) {
    // A fact that one side lacks follows from one that both have, which was a habit if it comes to this.
    const isOwn: Matters = (fact) => matters(fact) && fact.expected !== ABSENT && fact.actual !== ABSENT;
    const difference = await differenceBehind(symptom, main, isOwn);
    // Such a fork has many bugs, and several may end in the same wrong number, such as a vertex's colour.
    const isVague = difference && difference.key !== difference.text;
    return isVague ? { ...difference, key: `${difference.key} in ${symptom.family}` } : difference;
  }
  const own = firstDifference(main, matters) ?? firstDifference(main);
  if (own) return own;
  // Of two scenes that should match, the other one may be the one that went wrong.
  const other = others.map((trace) => firstDifference(trace)).find(Boolean);
  return other &&
    { ...other, summary: `${other.summary}, in the scene that it is compared with`, call: undefined };
}

/** A fork with habits differs in most draws for no harm, so only the draw behind the symptom is looked at. */
async function differenceBehind(
  { pixel, draw }: Symptom,
  trace: Trace,
  matters: Matters,
): Promise<StreamDifference | undefined> {
  const { own, reference, pairs } = trace;
  const due = pixel && await lastDrawAt(reference, pixel);
  // The later of the draw that wrote the pixel and the one that should have.
  let suspect: DrawPair | undefined = pairs.findLast(({ expected, actual }) =>
    draw !== undefined && actual === draw || due !== undefined && expected === due
  );
  // Where the streams have different numbers of draws, the pixel pairs them better than their order does.
  if (own.draws.length !== reference.draws.length && draw !== undefined && due !== undefined) {
    suspect = { expected: due, actual: draw };
  }
  return suspect && firstDifference(await seenFrom(pixel, { ...trace, pairs: [suspect] }), matters);
}

function firstDifference(trace: Trace, matters?: Matters): StreamDifference | undefined {
  for (const pair of trace.pairs) {
    const difference = differenceIn(pair, trace.reference.draws, trace.own.draws, matters);
    if (difference) return { ...difference, call: callOf(pair, trace) };
  }
  return undefined;
}

function kindsOfDifference(traces: Trace[]): number {
  const facts = traces.flatMap(({ pairs, reference, own }) =>
    pairs.flatMap((pair) => differingFacts(pair, reference.draws, own.draws))
  );
  return new Set(facts.map(factKey)).size;
}
