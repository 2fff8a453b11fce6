/** Shows that a run is alive: one redrawn line on a terminal, and a new line now and then in a log. */
import { type CaseResult, isFailing } from "../results/results.ts";

const BAR_WIDTH = 24;
const REDRAW_MILLISECONDS = 80;
const LOG_MILLISECONDS = 10_000;
const CLEAR_LINE = "\r\x1b[K";
/** A line that wraps cannot be redrawn. */
const LONGEST_LINE = 60;

/** Where progress is drawn. */
export interface Screen {
  isTerminal(): boolean;
  writeSync(bytes: Uint8Array): number;
}

/** Counts from its making until `end`. A run that is over within ten seconds leaves nothing in a log. */
export class Progress {
  readonly #screen: Screen;
  readonly #isTerminal: boolean;
  readonly #startedAt = performance.now();
  readonly #timer: ReturnType<typeof setInterval> | undefined;
  #done = 0;
  #total = 0;
  #failed = 0;
  #phase: string | undefined;
  #drawnAt = -Infinity;

  constructor(screen: Screen, logMilliseconds: number = LOG_MILLISECONDS) {
    this.#screen = screen;
    this.#isTerminal = screen.isTerminal();
    if (this.#isTerminal) return;
    this.#timer = setInterval(() => this.#log(), logMilliseconds);
    Deno.unrefTimer(this.#timer);
  }

  /** Counts one more of `total` results. It ends a phase. */
  add({ status }: CaseResult, total: number): void {
    this.#done++;
    this.#total = total;
    if (isFailing(status)) this.#failed++;
    this.#phase = undefined;
    if (!this.#isTerminal || performance.now() - this.#drawnAt < REDRAW_MILLISECONDS) return;
    this.#drawnAt = performance.now();
    const bar = "█".repeat(BAR_WIDTH * this.#done / total).padEnd(BAR_WIDTH, "░");
    this.#write(`${CLEAR_LINE}${bar} ${this.#counts()}`);
  }

  /** Names a step that gives no results, such as "finding causes: 12 of 80". Call it as often as it changes. */
  phase(text: string): void {
    if (text === this.#phase) return;
    this.#phase = text;
    if (this.#isTerminal) this.#write(CLEAR_LINE + text.slice(0, LONGEST_LINE));
  }

  /** Takes the line away, and stops the log. */
  end(): void {
    clearInterval(this.#timer);
    if (this.#isTerminal) this.#write(CLEAR_LINE);
  }

  #counts(): string {
    return `${this.#done}/${this.#total}${this.#failed ? `, ${this.#failed} failed` : ""}`;
  }

  #log(): void {
    const seconds = Math.round((performance.now() - this.#startedAt) / 1000);
    const state = this.#phase ?? (this.#done ? `cases ${this.#counts()}` : "waiting for the first result");
    this.#write(`[${seconds} s] ${state}\n`);
  }

  #write(text: string): void {
    try {
      this.#screen.writeSync(new TextEncoder().encode(text));
    } catch {
      // A closed or full log must not end the run, whose verdict is in its files and its exit code.
    }
  }
}
