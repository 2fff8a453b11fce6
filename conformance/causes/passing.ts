/** Which features the passing cases have. A feature that many of them have is an unlikely cause. */
import type { Port } from "../../backends/backend.ts";
import type { Census } from "../results/causes.ts";

/** Writes each feature once, since a shard keeps its census in its results. */
export function censusOf(port: Port, cases: readonly ReadonlySet<string>[]): Census {
  const features = [...new Set(cases.flatMap((each) => [...each]))];
  const indices = new Map(features.map((feature, index) => [feature, index]));
  return { port, features, cases: cases.map((each) => [...each].map((feature) => indices.get(feature)!)) };
}

/** The passing cases of one port. */
export class Passing {
  readonly #having = new Map<string, Set<number>>();
  readonly #pairs = new Map<string, number>();

  constructor(port: Port, censuses: readonly Census[]) {
    const cases = censuses.filter((census) => census.port === port)
      .flatMap(({ features, cases }) => cases.map((indices) => indices.map((index) => features[index])));
    for (const [number, features] of cases.entries()) {
      for (const feature of features) {
        this.#having.set(feature, (this.#having.get(feature) ?? new Set()).add(number));
      }
    }
  }

  /** How many have a feature, and the other one too if that is given. */
  count(feature: string, other?: string): number {
    const having = this.#having.get(feature) ?? new Set();
    if (other === undefined) return having.size;
    const key = `${feature}\n${other}`;
    if (!this.#pairs.has(key)) {
      this.#pairs.set(key, having.intersection(this.#having.get(other) ?? new Set()).size);
    }
    return this.#pairs.get(key)!;
  }
}
