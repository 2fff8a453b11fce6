/** How each kind of backend under test is treated. The judge and the runner read this, and never the kind. */
import type { Diagnostic } from "../../backends/backend.ts";
import type { Case } from "../case.ts";

/** What the suite asks of a backend, and what it can count on. */
export interface Policy {
  /** What messages call it. */
  noun: string;
  /** It has to supply every function and every kind of evidence. Otherwise what it lacks is skipped. */
  owesEverything: boolean;
  /** It drew the stored pictures, so it has to match them exactly. */
  drewReferences: boolean;
  /** Diagnostics of these kinds fail a case that does not expect them. */
  failingDiagnostics: readonly Diagnostic["kind"][];
  /** It can play any scene, and not only those of the cases. */
  replayable: boolean;
  /** A scene always gives the same answer, so a failure needs no second attempt. */
  repeatable: boolean;
  /** It runs in a process of its own, which is timed scene by scene. Otherwise its worker is timed. */
  isolated: boolean;
  /** How a skip for missing evidence is worded. */
  omission(parts: string, lacksPicture: boolean): string;
  /** The cases that it is given, where that is not all of its port's. */
  only?: { words: string; takes(testCase: Case): boolean };
}

const FORK: Policy = {
  noun: "the fork",
  owesEverything: false,
  drewReferences: false,
  // A fork may say what it likes about a scene, but not send a broken stream.
  failingDiagnostics: ["stream"],
  replayable: true,
  repeatable: false,
  isolated: true,
  omission: (parts) => `needs ${parts}, which the backend does not supply`,
};

/** By the kind of backend. `compiled` is a C driver from `triptych sdk`, which is reset for each scene. */
export const POLICIES = {
  reference: {
    ...FORK,
    noun: "the backend",
    owesEverything: true,
    drewReferences: true,
    failingDiagnostics: ["stream", "unsupported", "misuse"],
    isolated: false,
  },
  mesa: {
    ...FORK,
    noun: "Mesa",
    isolated: false,
    only: {
      words: "Mesa runs only the required cases under pgl/gl/",
      takes: ({ id, level }) => id.startsWith("pgl/gl/") && level === "required",
    },
  },
  module: FORK,
  program: FORK,
  compiled: { ...FORK, repeatable: true, isolated: false },
  captures: {
    ...FORK,
    replayable: false,
    repeatable: true,
    isolated: false,
    omission: (parts, lacksPicture) =>
      lacksPicture ? "there is no capture of it" : `needs more than a picture: ${parts}`,
  },
} as const satisfies Record<string, Policy>;
