import assert from "node:assert/strict";
import type { Picture } from "../../backends/backend.ts";
import type { Expectation } from "../case.ts";
import { opaqueTexelStep, pixelIs } from "../expect/mod.ts";
import { encodePng } from "../pictures/png_encoder.ts";
import { selectCases } from "../catalogue/catalogue.ts";
import { runCase } from "../worker/run_case.ts";
import { caseWith, paint, scratch, subjectWith } from "../dev/testing/fixtures.ts";
import { matchesReference } from "./expectation.ts";
import type { ReferenceOptions } from "../expect/reference_kind.ts";
import { referenceLimit } from "./likeness.ts";
import { pictureDigest, ReferenceShelf } from "./shelf.ts";
import { proposeFor } from "./update.ts";

const { id: ID } = caseWith([]);

/** Orange up to `edge`, then black. */
const split = (edge: number, red = 200) => paint(8, 4, (x) => x < edge ? [red, 100, 0] : [0, 0, 0]);

async function update(
  shelf: ReferenceShelf,
  ours: Picture,
  theirs?: Picture,
  options: ReferenceOptions = {},
  ...more: Expectation[]
) {
  const proposal = (await proposeFor(caseWith([matchesReference("", options, shelf), ...more]), {
    shelf,
    subject: subjectWith("reference", () => ({ picture: ours })),
    ask: () =>
      Promise.resolve(theirs ? { oracle: "Mesa", picture: theirs } : { oracle: "Mesa", inability: "no" }),
    recheck: false,
  }))!;
  if (proposal.stored) shelf.apply([proposal]);
  return proposal;
}

Deno.test("a picture is stored with who vouched for it, and how closely", async () => {
  using folder = scratch();
  const shelf = new ReferenceShelf(folder.path);
  assert.equal((await update(shelf, split(4), split(5, 203))).action, "add");
  assert.deepEqual(shelf.picture(ID), split(4));
  const digest = await pictureDigest(split(4));
  assert.deepEqual(shelf.voucher(ID), {
    digest,
    oracle: "Mesa",
    tolerance: [5, 5, 5],
    largest: 3,
    edges: 4,
    wrong: 0,
  });
  assert.equal((await update(shelf, split(4))).action, "keep");
  assert.match(
    (await update(shelf, split(4, 201), split(4))).detail!,
    /^16 pixels change, by up to 1 levels/,
  );
  shelf.apply([{ id: ID }]);
  assert.deepEqual([shelf.ids(), shelf.voucher(ID)], [[], undefined]);
});

Deno.test("a picture that the oracle disagrees with needs the hardware's reason", async () => {
  using folder = scratch();
  const shelf = new ReferenceShelf(folder.path);
  const isBlue = pixelIs("it is blue", [0, 0], [0, 0, 1]);
  const excuse = { hardwareReason: "it snaps" };
  assert.match((await update(shelf, split(4), split(4, 206))).detail!, /Mesa disagrees on 16 pixels/);
  assert.match((await update(shelf, split(4), undefined, excuse)).detail!, /Mesa cannot draw it/);
  assert.match(
    (await update(shelf, split(4), split(4), excuse, isBlue)).detail!,
    /another check fails: it is blue/,
  );
  assert.deepEqual(shelf.ids(), []);
  await update(shelf, split(4), split(6), excuse);
  assert.deepEqual([shelf.voucher(ID)!.wrong, shelf.voucher(ID)!.hardwareReason], [4, "it snaps"]);
  assert.equal((await update(shelf, split(4), split(6))).action, "refuse");
});

Deno.test("a picture that was replaced by hand is not vouched for", async () => {
  using folder = scratch();
  const shelf = new ReferenceShelf(folder.path);
  await update(shelf, split(4), split(4));
  Deno.writeFileSync(`${folder.path}/${ID}.png`, encodePng(split(7)));
  assert.equal((await update(shelf, split(7), split(4))).action, "refuse");
});

Deno.test("the reference backend is held exactly, and a fork within the tolerance with edges left out", async () => {
  using folder = scratch();
  const shelf = new ReferenceShelf(folder.path);
  const statuses = (kind: "reference" | "module") =>
    Promise.all([split(4), split(4, 205), split(3), split(4, 206), split(2)].map(async (picture) => {
      const testCase = caseWith([matchesReference("", {}, shelf)]);
      return (await runCase(testCase, subjectWith(kind, () => ({ picture })), {
        out: folder.path,
        documented: true,
      })).status;
    }));
  assert.deepEqual(await statuses("module"), Array(5).fill("fail"));
  await update(shelf, split(4), split(4));
  assert.deepEqual(await statuses("reference"), ["pass", "fail", "fail", "fail", "fail"]);
  assert.deepEqual(await statuses("module"), ["pass", "pass", "pass", "fail", "fail"]);
  assert.deepEqual(referenceLimit("pvr", { tolerance: [opaqueTexelStep] }).steps, [21, 13, 21]);
});

Deno.test("every stored picture belongs to a case, and is the one that was vouched for", async () => {
  const shelf = new ReferenceShelf();
  const ids = new Set((await selectCases([])).map(({ id }) => id));
  assert.ok(shelf.ids().length > 0);
  for (const id of shelf.ids()) {
    assert.ok(ids.has(id), `no case uses references/${id}.png`);
    assert.equal(shelf.voucher(id)?.digest, await pictureDigest(shelf.picture(id)!), id);
    assert.ok(shelf.voucher(id)!.wrong === 0 || shelf.voucher(id)!.hardwareReason, id);
  }
});
