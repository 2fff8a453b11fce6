import type { Diagnostic } from "../../backend.ts";

/** A stream of garbage has a fault in every block, and only the first few help. */
const MOST_FINDINGS = 50;

/** What the model has to say about a stream. */
export class Findings {
  readonly list: Diagnostic[] = [];

  /** Something that would hang a console or corrupt its frame. Faults in registers have no offset. */
  fault(message: string, offset?: number): void {
    this.#add("stream", message, offset);
  }

  /** Something that a console does and the model does not. */
  unsupported(message: string, offset?: number): void {
    this.#add("unsupported", message, offset);
  }

  /** Something harmless that is probably a mistake. */
  note(message: string, offset?: number): void {
    this.#add("note", message, offset);
  }

  readonly #counts = new Map<Diagnostic["kind"], number>();

  #add(kind: Diagnostic["kind"], message: string, offset?: number): void {
    const count = (this.#counts.get(kind) ?? 0) + 1;
    this.#counts.set(kind, count);
    if (count <= MOST_FINDINGS) this.list.push({ kind, message, ...offset === undefined ? {} : { offset } });
    if (count === MOST_FINDINGS + 1) this.list.push({ kind, message: "further findings are left out" });
  }
}
