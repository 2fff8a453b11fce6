/** Stops a call that draws without end. The runner's own timer is slow to, since most of that work is the suite's. */
import process from "node:process";

const MOST_BYTES = 256 << 20;
/** Reading the clock costs a system call, and an ordinary call sends far fewer records. */
const RECORDS_BETWEEN_READINGS = 2000;

/** What the suite may spend on the records of one call, or of one frame of a whole program. */
export class CallBudget {
  readonly #seconds: number;
  #bytes = 0;
  #records = 0;
  #firstReading = 0;

  /** The limit is on this process's processor time. */
  constructor(seconds: number) {
    this.#seconds = seconds;
  }

  restart(): void {
    this.#bytes = this.#records = 0;
  }

  /** Counts a record, and returns whether the call may go on. */
  spend(bytes: number): boolean {
    if ((this.#bytes += bytes) > MOST_BYTES) return false;
    if (++this.#records % RECORDS_BETWEEN_READINGS) return true;
    const { user, system } = process.cpuUsage(), reading = (user + system) / 1e6;
    if (this.#records === RECORDS_BETWEEN_READINGS) this.#firstReading = reading;
    return reading - this.#firstReading <= this.#seconds;
  }
}
