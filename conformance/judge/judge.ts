/** Plays a case's scenes and holds what came back against its expectations. */
import type { Diagnostic, Observation } from "../../backends/backend.ts";
import { messageOf } from "../../backends/process/fork_error.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import type { Case, CaseBody, Evidence, Expectation, Mismatch } from "../case.ts";
import { sizeOf } from "../pictures/compare.ts";
import { isReferenceExpectation } from "../expect/reference_kind.ts";
import { SIZE_CHECK } from "../results/signature.ts";
import { diagnosticText } from "../results/words.ts";
import { sceneName, scenesOf } from "../catalogue/needs.ts";
import { observe, type Observed, referenceBackend, type Subject } from "./subject.ts";

/** A check that did not hold. */
export interface Finding {
  /** Its place among the case's checks, from "1", or a word for a check that every case has. */
  check: string;
  what: string;
  mismatch: Mismatch;
}

/** A check that could not be made. */
export interface Omission {
  what: string;
  lacks: Evidence[];
}

/** What came of one attempt at a case. */
export interface Judgement {
  /** The scene under test is first. A scene with no capture is absent. */
  observed: Map<Scene, Observed>;
  findings: Finding[];
  omissions: Omission[];
  /** If there are any, nothing was checked. */
  missingFunctions: string[];
}

const PROMISES: Partial<Record<Diagnostic["kind"], string>> = {
  stream: "the hardware stream is one that a console can run",
  unsupported: "the scene uses only what the port can do, or the case declares the need",
  misuse: "the scene does nothing undefined",
};

/** Throws whatever the backend throws. */
export async function judge(testCase: Case, body: CaseBody, subject: Subject): Promise<Judgement> {
  const judgement: Judgement = { observed: new Map(), findings: [], omissions: [], missingFunctions: [] };
  const { observed, findings } = judgement;
  for (const [index, scene] of scenesOf(body).entries()) {
    const answer = await subject.play(scene, sceneName(testCase.id, index));
    const { missingFunctions = [] } = answer;
    if (missingFunctions.length && !subject.policy.owesEverything) return { ...judgement, missingFunctions };
    if (missingFunctions.length) {
      const mismatch = { expected: "none missing", actual: missingFunctions.join(", ") };
      const what = "the reference backend has every function that the scene calls";
      findings.push({ check: "functions", what, mismatch });
    }
    if (!answer.picture && !answer.stream) continue;
    observed.set(scene, await observe(answer));
    const { observation } = observed.get(scene)!;
    const wrongSize = await checkSize(scene, observation, subject);
    // Checks address pixels by position, so they would only add noise.
    if (wrongSize) return { ...judgement, findings: [wrongSize] };
    // Scenes that are compared usually break the same promise, and once is enough to say so.
    findings.push(
      ...unexpectedDiagnostics(observation, body, subject).filter(({ what }) =>
        findings.every((one) => one.what !== what)
      ),
    );
  }
  for (const [index, expectation] of body.expect.entries()) {
    const lacks = missingEvidence(expectation, body.scene, observed, subject);
    const mismatch = lacks.length ? undefined : check(expectation, testCase, body.scene, observed, subject);
    if (lacks.length) judgement.omissions.push({ what: expectation.what, lacks });
    if (mismatch) findings.push({ check: String(index + 1), what: expectation.what, mismatch });
  }
  return judgement;
}

async function checkSize(
  scene: Scene,
  { picture }: Observation,
  subject: Subject,
): Promise<Finding | undefined> {
  if (subject.policy.owesEverything || sizeOf(picture) === scene.size.join("x")) return undefined;
  // A scene that opens windows may end in one of another size.
  const expected = (await referenceBackend(subject.port)).play(scene).picture;
  if (sizeOf(expected) === sizeOf(picture)) return undefined;
  return {
    check: SIZE_CHECK,
    what: "the picture has the size of the frame",
    mismatch: { expected: sizeOf(expected), actual: sizeOf(picture) },
  };
}

function unexpectedDiagnostics(
  { diagnostics = [] }: Observation,
  body: CaseBody,
  subject: Subject,
): Finding[] {
  return subject.policy.failingDiagnostics.flatMap((kind) => {
    const found = diagnostics.find((diagnostic) => diagnostic.kind === kind);
    if (!found || body.expect.some(({ allows }) => allows === kind)) return [];
    const mismatch = {
      expected: `no "${kind}" diagnostic`,
      actual: diagnosticText(found),
      offset: found.offset,
    };
    return [{ check: kind, what: PROMISES[kind]!, mismatch }];
  });
}

function missingEvidence(
  { reads, otherScenes = [], allows }: Expectation,
  scene: Scene,
  observed: Judgement["observed"],
  subject: Subject,
): Evidence[] {
  // A reference backend owes every kind, so one that it leaves out fails the check.
  if (subject.policy.owesEverything) return [];
  const supplied = new Set<Evidence>(observed.get(scene)?.evidence ?? ["picture"]);
  // Diagnostics about a stream come from our GPU model, whatever the fork itself reports.
  if (allows === "stream" && supplied.has("stream")) supplied.add("diagnostics");
  const lacks = reads.filter((part) => !supplied.has(part));
  return lacks.length || [scene, ...otherScenes].every((one) => observed.has(one)) ? lacks : ["picture"];
}

function check(
  expectation: Expectation,
  { id, port }: Case,
  scene: Scene,
  observed: Judgement["observed"],
  subject: Subject,
): Mismatch | undefined {
  const [own, ...others] = [scene, ...expectation.otherScenes ?? []].map((one) =>
    observed.get(one)!.observation
  );
  try {
    return subject.policy.drewReferences && isReferenceExpectation(expectation)
      ? expectation.checkExactly(own, { id, port, others })
      : expectation.check(own, { id, port, others });
  } catch (error) {
    return { expected: "an observation that the check can read", actual: `it threw: ${messageOf(error)}` };
  }
}
