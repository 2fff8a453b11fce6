/** Collects the diagnostics of one scene, and knows which of its calls is being played. */
import type { Diagnostic } from "../backend.ts";
import type { CallCursor } from "../scene/player.ts";

/** More would only bury the first ones. */
const MOST_OF_A_KIND = 100;

export class DiagnosticLog implements CallCursor {
  call = 0;
  readonly diagnostics: Diagnostic[] = [];
  readonly #messages = new Map<Diagnostic["kind"], Set<string>>();

  /** A message that has been given before is not given again. */
  report(kind: Diagnostic["kind"], message: string): void {
    const seen = this.#messages.get(kind) ?? new Set();
    this.#messages.set(kind, seen);
    if (seen.has(message) || seen.size > MOST_OF_A_KIND) return;
    seen.add(message);
    const text = seen.size > MOST_OF_A_KIND ? "further diagnostics of this kind are left out" : message;
    this.diagnostics.push({ kind, message: text, call: this.call });
  }
}
