/** Shares work among lanes so that each stays within few tables, whose code its compiler has warmed up. */
export class WorkQueue<T> {
  readonly #shares: T[][];

  /** Each lane starts with one stretch of the items. */
  constructor(items: readonly T[], lanes: number) {
    const edge = (lane: number): number => Math.ceil(items.length * lane / lanes);
    this.#shares = Array.from({ length: lanes }, (_, lane) => items.slice(edge(lane), edge(lane + 1)));
  }

  /** Up to `most` items, or none when all are taken. A lane that has run dry takes half of the largest share. */
  take(lane: number, most: number): T[] {
    if (!this.#shares[lane].length) {
      const largest = this.#shares.reduce((a, b) => b.length > a.length ? b : a);
      this.#shares[lane] = largest.splice(largest.length >> 1);
    }
    const share = this.#shares[lane];
    return share.splice(0, Math.min(most, Math.ceil(share.length / 2)));
  }
}
