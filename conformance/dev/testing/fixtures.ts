/** Small things that tests of the runner and its reports are built from. */
import type { Picture } from "../../../backends/backend.ts";
import type { Scene } from "../../../backends/scene/scene.ts";
import type { Case, Expectation } from "../../case.ts";
import type { CaseResult, RunResults, Status } from "../../results/results.ts";
import { POLICIES } from "../../judge/policy.ts";
import type { Subject } from "../../judge/subject.ts";

/** A scene with no calls. */
export const BLANK: Scene = { format: 1, size: [8, 4], calls: [] };

/** A folder that is removed at the end of a `using` block. Its name has a space and an accent. */
export function scratch(): { path: string } & Disposable {
  const path = Deno.makeTempDirSync({ prefix: "triptych é " });
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

/** A picture from a formula. */
export function paint(width: number, height: number, color: (x: number, y: number) => number[]): Picture {
  const pixels = Array.from({ length: width * height }, (_, i) => color(i % width, Math.floor(i / width)));
  return { width, height, pixels: Uint8Array.from(pixels.flat()) };
}

/** A picture of `BLANK`'s size in one colour. */
export function flat(...color: number[]): Picture {
  return paint(...BLANK.size, () => color);
}

/** A case on `BLANK`. */
export function caseWith(expect: Expectation[], changes: Partial<Case> = {}): Case {
  const build: Case["build"] = () => ({ scene: BLANK, expect });
  return {
    id: "pgl/table/row",
    port: "pgl",
    clauses: ["pgl/1/rule"],
    level: "required",
    needs: [],
    build,
    ...changes,
  };
}

/** A PGL backend of some kind that answers as it is told. */
export function subjectWith(kind: Subject["kind"], play: Subject["play"]): Subject {
  return { kind, policy: POLICIES[kind], name: "stand-in", port: "pgl", capabilities: [], play };
}

/** A result. */
export function resultWith(id: string, status: Status, changes: Partial<CaseResult> = {}): CaseResult {
  return { id, status, clauses: ["opengx/1/rule"], level: "required", milliseconds: 1, ...changes };
}

/** A whole run of a GX fork that has fog. */
export function runWith(results: CaseResult[], changes: Partial<RunResults> = {}): RunResults {
  return {
    format: 1,
    backends: [{ name: "fork", port: "gx", capabilities: ["fog"] }],
    selection: { filters: [], cases: results.length, digest: "0" },
    rerun: "triptych run",
    milliseconds: 5,
    results,
    clauses: {
      "opengx/1/rule": { id: "opengx/1/rule", document: "opengx", section: "1", rule: "The rule." },
    },
    ...changes,
  };
}
