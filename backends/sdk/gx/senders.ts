/** Keeps track of which of a driver's GX calls each stretch of the FIFO comes from. */
import type { Gx } from "../../gx/library/mod.ts";
import type { Sender } from "../kit.ts";

/** An address that is in no driver. */
const THE_KIT = 0;

/** Watches one `Gx`. A register that the library sends late is put down to the call that set it. */
export class SenderLog {
  readonly #gx: Gx;
  /** The call that set each register which is waiting to be sent. */
  readonly #setters = new Map<number, number>();
  #senders: Sender[] = [];
  #caller = THE_KIT;

  constructor(gx: Gx) {
    this.#gx = gx;
    this.#mark(THE_KIT, 0);
    const [remember, send] = [gx.remember.bind(gx), gx.send.bind(gx)];
    gx.remember = (register, values) => {
      const { index } = register, before = gx.shadow[index];
      remember(register, values);
      // Several calls share some registers, and one that changes nothing is the least likely to matter.
      if (gx.shadow[index] !== before || !this.#setters.has(index)) this.#setters.set(index, this.#caller);
    };
    gx.send = (index) => {
      this.#mark(this.#setters.get(index) ?? this.#caller);
      this.#setters.delete(index);
      send(index);
      this.#mark(this.#caller);
    };
  }

  /** What follows comes from the call at this address. */
  enter(address: number): void {
    this.#mark(this.#caller = address);
  }

  /** The FIFO has been started again, with commands of the kit's own. */
  restart(): void {
    this.#senders = [];
    this.#mark(THE_KIT, 0);
  }

  finish(): Sender[] {
    return this.#senders.filter(({ offset }) => offset < this.#gx.fifo.length);
  }

  #mark(address: number, offset: number = this.#gx.fifo.length): void {
    if (this.#senders.at(-1)?.offset === offset) this.#senders.pop();
    this.#senders.push({ offset, address });
  }
}
