/**
 * Puts failures together by their suspects. It plays nothing and looks only at the evidence, so the shards of a
 * run merge to the groups that the whole run would have.
 *
 * The best grouping is the least surprising one. Each group is one more bug to believe in. A group is surprising
 * where cases with its feature pass, and a member where the trials hardly point at that feature. Surprise is the
 * negative logarithm of a probability, so it adds up. The constants were fitted to the measures at the end of docs/causes.md.
 */
import type { Evidence, Suspect } from "../results/causes.ts";
import { type Candidate, candidatesOf } from "./candidates.ts";
import type { Passing } from "./passing.ts";

/** Failures with one suspect in common. */
export interface Group {
  feature: string;
  /** A second feature that all of them need, where the first works well enough without it. */
  context?: string;
  /** By id. Each comes with its own suspect for that feature. */
  members: Member[];
  /** Of the cases with its features, the share that is in the group and not among the passing. */
  precision: number;
}

export interface Member {
  evidence: Evidence;
  suspect: Suspect;
}

/** Below this precision, most cases with a group's feature pass, so the feature is not the whole story. */
export const DOUBTFUL = 0.34;

/** The surprise of one more bug, in a fork that has `MANY_BUGS`. The higher it is, the fewer are the groups. */
const SURPRISE_OF_A_BUG = 5;
const MANY_BUGS = 130;
/** How fast that surprise grows as a fork has fewer: a sound fork's failures likely share their causes. */
const SURPRISE_OF_RARITY = 3;
/** It grows no further below this many, or it would outweigh what the trials say. */
const FEW_BUGS = 16;
/** It grows too where groups are larger than this on average: a broad bug has parts that look like bugs of their own. */
const USUAL_SIZE = 12;
const SURPRISE_OF_BREADTH = 12;
/** For telling apart the calls within one cause, where a longer list costs little. */
const SURPRISE_OF_A_DETAIL = 2;
/** Two features can fit a few cases by chance, so naming a second costs this much more. */
const SURPRISE_OF_A_CONTEXT = 3;
/** A suspect's weight to this power stands for the probability of what the trials saw, if it is the cause. */
const TRUST_IN_TRIALS = 3;
/** Past this surprise of a bug the trust grows with it, or a broad bug would swallow the small ones beside it. */
const OUTWEIGHING_SURPRISE = 11;
/** The passing cases of a wide feature count so many times. It is the cause only if it hardly ever works. */
const DOUBT_OF_WIDTH = 2;
/** Less than this is rounding. */
const LEAST_GAIN = 1e-6;

/** The failures must be of one port, and sorted by id. */
export function groupFailures(failures: readonly Evidence[], passing: Passing): Group[] {
  const candidates = candidatesOf(failures, passing);
  const first = new Grouping(candidates, SURPRISE_OF_A_BUG).groupsOf(failures);
  const rarity = SURPRISE_OF_RARITY * Math.log(MANY_BUGS / Math.max(first.length, FEW_BUGS));
  const breadth = SURPRISE_OF_BREADTH * Math.log(failures.length / first.length / USUAL_SIZE);
  const more = Math.max(0, rarity) + Math.max(0, breadth);
  return first.length > 1 && more > 0
    ? new Grouping(candidates, SURPRISE_OF_A_BUG + more).groupsOf(failures)
    : first;
}

/** As `groupFailures`, into narrower groups. */
export function groupFinely(failures: readonly Evidence[], passing: Passing): Group[] {
  return new Grouping(candidatesOf(failures, passing), SURPRISE_OF_A_DETAIL).groupsOf(failures);
}

/** Some failures going over to a candidate, and the surprise that this saves. */
interface Move {
  to: Candidate;
  failures: Evidence[];
  gain: number;
}

/** Starts with each failure where it would be if it were the only one, and moves some while that saves surprise. */
class Grouping {
  readonly #homes = new Map<Evidence, Candidate>();
  readonly #sizes = new Map<Candidate, number>();
  readonly #surpriseOfABug: number;

  constructor(candidates: readonly Candidate[], surpriseOfABug: number) {
    this.#surpriseOfABug = surpriseOfABug;
    const alone = (candidate: Candidate, evidence: Evidence): number =>
      this.#surpriseOfGroup(candidate, 1) + this.#surpriseOfMember(candidate, evidence);
    for (const candidate of candidates) {
      for (const evidence of candidate.suspects.keys()) {
        const home = this.#homes.get(evidence);
        if (!home || alone(candidate, evidence) < alone(home, evidence) - LEAST_GAIN) {
          this.#put(evidence, candidate);
        }
      }
    }
    while (this.#improve(candidates));
  }

  groupsOf(failures: readonly Evidence[]): Group[] {
    const homeOf = (evidence: Evidence): Candidate => this.#homes.get(evidence)!;
    // A feature is two candidates where only some of its failures have proof, and they are one group.
    const named = Map.groupBy(
      failures,
      (evidence) => [homeOf(evidence).feature, homeOf(evidence).context].join("\n"),
    );
    return [...named.values()].map((some) => {
      const { feature, context, passes } = homeOf(some[0]);
      const members = some.map((evidence) => ({
        evidence,
        suspect: homeOf(evidence).suspects.get(evidence)!,
      }));
      return { feature, context, members, precision: some.length / (some.length + passes) };
    });
  }

  /** Makes the best moves first. Each is worked out again in its turn, since an earlier one may have spoilt it. */
  #improve(candidates: readonly Candidate[]): boolean {
    const moves = candidates.map((candidate) => this.#bestMove(candidate)).filter(({ failures }) =>
      failures.length
    );
    for (const { to } of moves.sort((a, b) => b.gain - a.gain)) {
      for (const evidence of this.#bestMove(to).failures) this.#put(evidence, to);
    }
    return moves.length > 0;
  }

  /** Takes the failures in the order of what each would save, and stops where the sum is greatest. */
  #bestMove(to: Candidate): Move {
    const outsiders = [...to.suspects.keys()].filter((evidence) => this.#homes.get(evidence) !== to);
    const offers = [...Map.groupBy(outsiders, (evidence) => this.#homes.get(evidence)!)].flatMap(
      ([from, some]) => {
        const share = -this.#surpriseOfGrowth(from, -some.length) / some.length;
        return some.map((evidence) => {
          const own = this.#surpriseOfMember(from, evidence) - this.#surpriseOfMember(to, evidence);
          return { evidence, from, own, hope: own + share };
        });
      },
    ).sort((a, b) => b.hope - a.hope);

    const taken = new Map<Candidate, number>();
    let saved = 0, best = { count: 0, gain: LEAST_GAIN };
    for (const [index, { from, own }] of offers.entries()) {
      const before = taken.get(from) ?? 0;
      taken.set(from, before + 1);
      saved += own + this.#surpriseOfGrowth(from, -before) - this.#surpriseOfGrowth(from, -before - 1);
      const gain = saved - this.#surpriseOfGrowth(to, index + 1);
      if (gain > best.gain) best = { count: index + 1, gain };
    }
    return { to, failures: offers.slice(0, best.count).map(({ evidence }) => evidence), gain: best.gain };
  }

  #put(evidence: Evidence, candidate: Candidate): void {
    const home = this.#homes.get(evidence);
    if (home) this.#sizes.set(home, this.#sizes.get(home)! - 1);
    this.#homes.set(evidence, candidate);
    this.#sizes.set(candidate, (this.#sizes.get(candidate) ?? 0) + 1);
  }

  #surpriseOfGrowth(candidate: Candidate, more: number): number {
    const size = this.#sizes.get(candidate) ?? 0;
    return this.#surpriseOfGroup(candidate, size + more) - this.#surpriseOfGroup(candidate, size);
  }

  /** That of its bug, and of so many cases failing while its passing cases pass. */
  #surpriseOfGroup({ passes, context, isWide }: Candidate, size: number): number {
    if (size === 0) return 0;
    const cases = size + passes;
    const ofVerdicts = size * Math.log(cases / size) + (passes && passes * Math.log(cases / passes));
    const ofNaming = this.#surpriseOfABug + (context === undefined ? 0 : SURPRISE_OF_A_CONTEXT);
    return ofNaming + (isWide ? DOUBT_OF_WIDTH : 1) * ofVerdicts;
  }

  /** A weight of 0 is left only where a case has no other suspect. */
  #surpriseOfMember({ suspects }: Candidate, evidence: Evidence): number {
    const trust = TRUST_IN_TRIALS * Math.max(1, this.#surpriseOfABug / OUTWEIGHING_SURPRISE);
    return -trust * Math.log(suspects.get(evidence)!.weight || 1);
  }
}
