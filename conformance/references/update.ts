/** Works out what the stored pictures should be, and lets none through that nobody vouches for. */
import type { Observation, Picture } from "../../backends/backend.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import type { Case, CaseBody } from "../case.ts";
import { colorAt, comparePictures, sizeOf } from "../pictures/compare.ts";
import { encodePng } from "../pictures/png_encoder.ts";
import { judge } from "../judge/judge.ts";
import { prepare } from "../catalogue/needs.ts";
import type { Subject } from "../judge/subject.ts";
import { isReferenceExpectation, type ReferenceOptions } from "../expect/reference_kind.ts";
import { likenessOf, referenceLimit } from "./likeness.ts";
import { pictureDigest, type ReferenceShelf, type ShelfChange } from "./shelf.ts";

/** An independent renderer's picture of a scene, or why it has none. */
export type Opinion = { oracle: string } & ({ picture: Picture; covers?: string[] } | { inability: string });

/** What `proposeFor` works with. */
export interface UpdateContext {
  shelf: ReferenceShelf;
  /** The reference backend of the case's port. */
  subject: Subject;
  ask(scene: Scene, observation: Observation): Promise<Opinion>;
  /** Ask about pictures that have not changed too. */
  recheck: boolean;
}

/** What should happen to one picture. */
export interface Proposal extends ShelfChange {
  action: "keep" | "add" | "change" | "remove" | "refuse";
  /** Why, in words. */
  detail?: string;
  /** For a refusal: what there is to look at. */
  pictures?: Record<string, Picture>;
}

/** Nothing for a case that has no stored picture, or that the reference backend skips. */
export async function proposeFor(testCase: Case, context: UpdateContext): Promise<Proposal | undefined> {
  const { id } = testCase;
  const body = prepare(testCase, context.subject.capabilities);
  if ("lacks" in body) return undefined;
  const options = body.expect.find(isReferenceExpectation)?.reference;
  if (!options) return undefined;
  const { findings, observed } = await judge(testCase, withoutReference(body), context.subject);
  if (findings.length) {
    const [{ what, mismatch: { expected, actual } }] = findings;
    return {
      id,
      action: "refuse",
      detail: `another check fails: ${what}: expected ${expected}, got ${actual}`,
    };
  }
  const { observation } = observed.get(body.scene)!;
  const stored = storedPicture(context.shelf, id);
  const digest = await pictureDigest(observation.picture);
  const same = stored && sizeOf(stored) === sizeOf(observation.picture) &&
    await pictureDigest(stored) === digest;
  const voucher = context.shelf.voucher(id);
  const vouched = voucher?.digest === digest && voucher.hardwareReason === options.hardwareReason &&
    String(voucher.tolerance) === String(referenceLimit(testCase.port, options).steps);
  if (same && vouched && !context.recheck) return { id, action: "keep" };
  const opinion = await context.ask(options.oracleScene ?? body.scene, observation);
  const proposal = await weigh(testCase, observation.picture, opinion, options);
  if (proposal.action === "refuse" || !stored) return proposal;
  if (same && JSON.stringify(voucher) === JSON.stringify(proposal.stored?.voucher)) {
    return { id, action: "keep" };
  }
  return {
    ...proposal,
    action: "change",
    detail: `${changeOf(stored, observation.picture)}; ${proposal.detail}`,
  };
}

/** A damaged picture is one to replace. */
function storedPicture(shelf: ReferenceShelf, id: string): Picture | undefined {
  try {
    return shelf.picture(id);
  } catch {
    return undefined;
  }
}

function withoutReference({ scene, expect }: CaseBody): CaseBody {
  return { scene, expect: expect.filter((expectation) => !isReferenceExpectation(expectation)) };
}

async function weigh(
  { id, port }: Case,
  ours: Picture,
  opinion: Opinion,
  options: ReferenceOptions,
): Promise<Proposal> {
  const { oracle } = opinion;
  if ("inability" in opinion) {
    return { id, action: "refuse", detail: `${oracle} cannot draw it: ${opinion.inability}` };
  }
  const theirs = opinion.picture;
  const refuse = (detail: string): Proposal => ({
    id,
    action: "refuse",
    detail,
    pictures: { ours, oracle: theirs },
  });
  if (sizeOf(theirs) !== sizeOf(ours)) {
    return refuse(`${oracle} drew ${sizeOf(theirs)} pixels, not ${sizeOf(ours)}`);
  }
  const { steps, text } = referenceLimit(port, options);
  const { wrong, edges, largest, pixel } = likenessOf(ours, theirs, steps);
  const { hardwareReason } = options;
  if (pixel && !hardwareReason) {
    return refuse(
      `${oracle} disagrees on ${wrong} pixels; at (${pixel.x}, ${pixel.y}) it has ${
        colorAt(theirs, pixel)
      } ` +
        `and we have ${colorAt(ours, pixel)}. The tolerance is ${text}`,
    );
  }
  const voucher = {
    digest: await pictureDigest(ours),
    oracle,
    covers: opinion.covers,
    tolerance: steps,
    largest,
    edges,
    wrong,
    hardwareReason,
  };
  const detail = wrong
    ? `${oracle} disagrees on ${wrong} pixels, because ${hardwareReason}`
    : `${oracle} agrees within ${largest} levels, ${edges} edge pixels aside`;
  return { id, action: "add", detail, stored: { png: encodePng(ours), voucher } };
}

function changeOf(before: Picture, after: Picture): string {
  if (sizeOf(before) !== sizeOf(after)) return `from ${sizeOf(before)} to ${sizeOf(after)}`;
  const { wrong, largest } = comparePictures(before, after);
  return wrong ? `${wrong} pixels change, by up to ${largest} levels` : "only its record changes";
}
