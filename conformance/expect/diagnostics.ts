/** Expectations on what a backend had to say about a scene. */
import type { Diagnostic } from "../../backends/backend.ts";
import type { Expectation } from "../case.ts";

/** The backend gives a diagnostic of this kind, whose message matches the pattern if there is one. */
export function diagnosed(what: string, kind: Diagnostic["kind"], pattern?: RegExp): Expectation {
  return {
    what,
    reads: ["diagnostics"],
    ...kind === "gl-error" || kind === "note" ? {} : { allows: kind },
    check({ diagnostics = [] }) {
      if (diagnostics.some((one) => one.kind === kind && (pattern?.test(one.message) ?? true))) {
        return undefined;
      }
      return {
        expected: `a diagnostic of the kind "${kind}"${pattern ? ` that matches ${pattern}` : ""}`,
        actual: diagnostics.map(describe).join("; ") || "no diagnostic",
      };
    },
  };
}

/** The backend gives no diagnostic of this kind. */
export function notDiagnosed(what: string, kind: Diagnostic["kind"]): Expectation {
  return {
    what,
    reads: ["diagnostics"],
    check({ diagnostics = [] }) {
      const found = diagnostics.find((one) => one.kind === kind);
      return found &&
        { expected: `no diagnostic of the kind "${kind}"`, actual: describe(found), offset: found.offset };
    },
  };
}

function describe({ kind, message, call }: Diagnostic): string {
  return `${kind}${call === undefined ? "" : ` at call ${call}`}: ${message}`;
}
