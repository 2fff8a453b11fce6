/** One line on a terminal that counts a run's results as they come. In a pipe it says nothing. */
import { type CaseResult, isFailing } from "../results/results.ts";

const BAR_WIDTH = 24;
const REDRAW_MILLISECONDS = 80;
const CLEAR_LINE = "\r\x1b[K";

/** Where progress is drawn. */
export interface Screen {
  isTerminal(): boolean;
  writeSync(bytes: Uint8Array): number;
}

/** Short enough for any terminal, since a line that wraps cannot be redrawn. */
export class Progress {
  readonly #shown: boolean;
  #done = 0;
  #failed = 0;
  #drawnAt = -Infinity;

  constructor(private readonly screen: Screen) {
    this.#shown = screen.isTerminal();
  }

  /** Counts one more of `total` results. */
  add({ status }: CaseResult, total: number): void {
    this.#done++;
    if (isFailing(status)) this.#failed++;
    if (!this.#shown || performance.now() - this.#drawnAt < REDRAW_MILLISECONDS) return;
    this.#drawnAt = performance.now();
    const bar = "█".repeat(BAR_WIDTH * this.#done / total).padEnd(BAR_WIDTH, "░");
    this.#draw(`${bar} ${this.#done}/${total}${this.#failed ? `, ${this.#failed} failed` : ""}`);
  }

  /** Takes the line away. */
  end(): void {
    if (this.#shown) this.#draw("");
  }

  #draw(line: string): void {
    this.screen.writeSync(new TextEncoder().encode(CLEAR_LINE + line));
  }
}
