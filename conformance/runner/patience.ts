/** Decides when a backend that keeps dying is not worth waiting for. */
import { type CaseResult, hasDied, outcomeOf } from "../results/results.ts";
import { counted } from "../results/words.ts";

/** How many of a lane's latest results are looked at. */
const WINDOW = 100;

/** It takes this many crashes and hangs among them, which together have cost this much time. */
const LIMIT = { deaths: 3, milliseconds: 30_000 };

/** Watches one lane's results. Deaths that a baseline expects do not count, since someone has accepted their cost. */
export class Patience {
  readonly #latest: CaseResult[] = [];
  readonly #hasBaseline: boolean;

  constructor(hasBaseline: boolean) {
    this.#hasBaseline = hasBaseline;
  }

  /** Notes a result, and says why the run should stop if it should. */
  endsWith(result: CaseResult): string | undefined {
    if (result.status === "skip") return undefined;
    if (this.#latest.push(result) > WINDOW) this.#latest.shift();
    if (!this.#counts(result)) return undefined;
    const deaths = this.#latest.filter((one) => this.#counts(one));
    const lost = deaths.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
    if (deaths.length < LIMIT.deaths || lost < LIMIT.milliseconds) return undefined;
    const cases = counted(this.#latest.length, "case");
    return `The run gave up: the backend crashed or hung in ${deaths.length} of its last ${cases}, which took ` +
      `${
        Math.round(lost / 1000)
      } s. The last time, ${result.reason}. --keep-going runs every case all the same.`;
  }

  #counts(result: CaseResult): boolean {
    return hasDied(this.#hasBaseline ? result.status : outcomeOf(result));
  }
}
