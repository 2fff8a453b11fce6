/** Turns apitrace's unpacked stream into calls. A call is an enter event and, later, a leave event. */
import { InputError } from "../../common/input_error.ts";
import { ByteQueue, STARVED } from "./byte_queue.ts";
import { FOREIGN } from "./container.ts";

/** Enums, masks, truth values and addresses are numbers. A structure is a list of its members. */
export type TraceValue = number | string | null | Uint8Array | TraceValue[];

/** One call that returned. */
export interface TraceCall {
  name: string;
  args: TraceValue[];
  result: TraceValue;
  thread: number;
  /** The tracer made it up, to record something that the program did without a call. */
  isFake: boolean;
}

const OLDEST_VERSION = 4;
const NEWEST_VERSION = 6;
/** From this version on, the header has a second version number and a list of properties. */
const PROPERTIES_VERSION = 6;
const FAKE_FLAG = 1;
const DEEPEST_VALUE = 32;
const MOST_ARGUMENTS = 256;
/** A thread is in one call at a time, so more than this many means damage. */
const MOST_OPEN_CALLS = 4096;

const Event = { ENTER: 0, LEAVE: 1 } as const;
const Detail = { END: 0, ARGUMENT: 1, RESULT: 2, BACKTRACE: 4, FLAGS: 5 } as const;
const FrameDetail = { END: 0, LAST_TEXT: 3 } as const;
const Type = {
  NULL: 0,
  FALSE: 1,
  TRUE: 2,
  NEGATIVE: 3,
  POSITIVE: 4,
  FLOAT: 5,
  DOUBLE: 6,
  STRING: 7,
  BLOB: 8,
  ENUM: 9,
  MASK: 10,
  ARRAY: 11,
  STRUCTURE: 12,
  ADDRESS: 13,
  TWO_FORMS: 14,
  WIDE_STRING: 15,
} as const;

export class TraceParser {
  /** The first name that the trace gives to each enum's value. */
  readonly enumNames: Map<number, string> = new Map();
  readonly #input = new ByteQueue();
  /** A signature is spelled out where its id first occurs. These hold what is needed of each, by id. */
  readonly #functions = new Map<number, string>();
  readonly #memberCounts = new Map<number, number>();
  readonly #enums = new Set<number>();
  readonly #masks = new Set<number>();
  readonly #stackFrames = new Set<number>();
  /** What the event being read has defined. It is forgotten if the event has to be read again. */
  readonly #justDefined: [table: { delete(id: number): unknown }, id: number][] = [];
  readonly #open = new Map<number, TraceCall>();
  #entered = 0;
  #hasHeader = false;

  /** How many calls have begun. */
  get callCount(): number {
    return this.#entered;
  }

  /** Whether the bytes so far end within a call, as those of a program that was killed do. */
  get endsInCall(): boolean {
    return !this.#input.isEmpty || this.#open.size > 0;
  }

  /** Takes the next piece, and gives `onCall` each call that it completes until that returns false. */
  feed(piece: Uint8Array, onCall: (call: TraceCall) => boolean): void {
    if (!this.#input.add(piece)) return;
    for (let call = this.#next(); call && onCall(call);) call = this.#next();
  }

  #next(): TraceCall | undefined {
    try {
      while (true) {
        this.#input.mark();
        if (this.#justDefined.length > 0) this.#justDefined.length = 0;
        const call = this.#hasHeader ? this.#event() : this.#header();
        if (call) return call;
      }
    } catch (thrown) {
      if (thrown instanceof InputError && this.#hasHeader) {
        const where = this.#entered ? `the trace is damaged near call ${this.#entered - 1}` : FOREIGN;
        throw new InputError(`${where}: ${thrown.message}`);
      }
      if (thrown !== STARVED) throw thrown;
      for (const [table, id] of this.#justDefined) table.delete(id);
      return undefined;
    }
  }

  #header(): undefined {
    const input = this.#input;
    const version = input.byte();
    if (version < OLDEST_VERSION || version > NEWEST_VERSION) {
      const known = `versions ${OLDEST_VERSION} to ${NEWEST_VERSION} can be read`;
      throw new InputError(`${FOREIGN}, or it has version ${version} of the format; ${known}`);
    }
    if (version >= PROPERTIES_VERSION) {
      input.uint();
      while (input.blob().length > 0) input.blob();
    }
    this.#hasHeader = true;
  }

  #event(): TraceCall | undefined {
    const input = this.#input;
    const event = input.byte();
    if (event === Event.LEAVE) {
      const number = input.uint();
      const call = this.#open.get(number);
      if (!call) throw new InputError(`call ${number} returns without having begun`);
      this.#details(call);
      this.#open.delete(number);
      return call;
    }
    if (event !== Event.ENTER) throw new InputError(`there is no event of the kind ${event}`);
    if (this.#open.size > MOST_OPEN_CALLS) throw new InputError("its calls never return");
    const thread = input.uint();
    const call: TraceCall = { name: this.#functionName(), args: [], result: null, thread, isFake: false };
    this.#details(call);
    this.#open.set(this.#entered++, call);
  }

  #functionName(): string {
    const id = this.#input.uint();
    const known = this.#functions.get(id);
    if (known !== undefined) return known;
    const name = this.#input.text();
    this.#skipNames();
    this.#functions.set(id, name);
    this.#justDefined.push([this.#functions, id]);
    return name;
  }

  /** Passes over a list of names, and gives its length. */
  #skipNames(): number {
    const count = this.#input.uint();
    for (let i = 0; i < count; i++) this.#input.blob();
    return count;
  }

  #details(call: TraceCall): void {
    const input = this.#input;
    for (let detail = input.byte(); detail !== Detail.END; detail = input.byte()) {
      if (detail === Detail.ARGUMENT) {
        const index = input.uint();
        if (index >= MOST_ARGUMENTS) throw new InputError(`no function has an argument ${index}`);
        call.args[index] = this.#value(0);
      } else if (detail === Detail.RESULT) call.result = this.#value(0);
      else if (detail === Detail.FLAGS) call.isFake = (input.uint() & FAKE_FLAG) !== 0;
      else if (detail === Detail.BACKTRACE) this.#skipBacktrace();
      else throw new InputError(`a call has no detail of the kind ${detail}`);
    }
  }

  #value(depth: number): TraceValue {
    if (depth > DEEPEST_VALUE) throw new InputError("a value is nested without end");
    const input = this.#input;
    const type = input.byte();
    switch (type) {
      case Type.NULL:
        return null;
      case Type.FALSE:
        return 0;
      case Type.TRUE:
        return 1;
      case Type.NEGATIVE:
        return -input.uint();
      case Type.POSITIVE:
      case Type.ADDRESS:
        return input.uint();
      case Type.FLOAT:
        return input.float();
      case Type.DOUBLE:
        return input.double();
      case Type.STRING:
        return input.text();
      case Type.BLOB:
        return input.blob();
      case Type.ENUM:
        if (this.#isNew(this.#enums)) this.#readEnumNames(depth);
        return this.#value(depth + 1);
      case Type.MASK:
        if (this.#isNew(this.#masks)) this.#skipMaskNames();
        return input.uint();
      case Type.ARRAY:
        return this.#values(input.uint(), depth);
      case Type.STRUCTURE:
        return this.#values(this.#memberCount(), depth);
      case Type.TWO_FORMS:
        // One for people, and then one for machines.
        return this.#values(2, depth)[1];
      case Type.WIDE_STRING:
        for (let left = input.uint(); left > 0; left--) input.uint();
        return null;
      default:
        throw new InputError(`there is no value of the kind ${type}`);
    }
  }

  #values(count: number, depth: number): TraceValue[] {
    const values: TraceValue[] = [];
    while (values.length < count) values.push(this.#value(depth + 1));
    return values;
  }

  /** Reads an id, and says whether its definition follows. */
  #isNew(known: Set<number>): boolean {
    const id = this.#input.uint();
    if (known.has(id)) return false;
    known.add(id);
    this.#justDefined.push([known, id]);
    return true;
  }

  #readEnumNames(depth: number): void {
    for (let left = this.#input.uint(); left > 0; left--) {
      const name = this.#input.text();
      const value = Number(this.#value(depth + 1));
      if (name.startsWith("GL_") && !this.enumNames.has(value)) this.enumNames.set(value, name);
    }
  }

  #skipMaskNames(): void {
    for (let left = this.#input.uint(); left > 0; left--) {
      this.#input.blob();
      this.#input.uint();
    }
  }

  #memberCount(): number {
    const id = this.#input.uint();
    if (!this.#memberCounts.has(id)) {
      // The structure's own name comes before those of its members.
      this.#input.blob();
      this.#memberCounts.set(id, this.#skipNames());
      this.#justDefined.push([this.#memberCounts, id]);
    }
    return this.#memberCounts.get(id)!;
  }

  #skipBacktrace(): void {
    const input = this.#input;
    for (let left = input.uint(); left > 0; left--) {
      if (!this.#isNew(this.#stackFrames)) continue;
      for (let detail = input.byte(); detail !== FrameDetail.END; detail = input.byte()) {
        if (detail <= FrameDetail.LAST_TEXT) input.blob();
        else input.uint();
      }
    }
  }
}
