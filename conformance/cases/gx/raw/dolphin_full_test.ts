/** Holds the GPU model against Dolphin's software renderer, on the raw cases and on random set-ups. */
import assert from "node:assert/strict";
import { gx } from "../../../../backends/gx/backend.ts";
import { playAllOnDolphin } from "../../../../backends/gx/dolphin.ts";
import { colorAt, comparePictures } from "../../../pictures/compare.ts";
import { selectCases } from "../../../runner/catalogue.ts";
import { range } from "../../support/names.ts";
import { RANDOM_SETUPS } from "./support/random.ts";

/** Where the two are known to differ, and by how many levels at most. docs/gx-hardware.md gives the reasons. */
const DIFFERENCES = [
  [/clip\/guard-band\/(cut|drawn)/, 255],
  [/copy\/(filter|gamma)\/|copy\/format\/yuva8/, 255],
  [/copy\/format\/ia?8$/, 1],
  [/copy\/format\/ia?4$/, 17],
  [/clip\/depth\/(on|off|points)$|point\/centre-outside/, 255],
  [/lighting\/diffuse\/light-on-a-vertex/, 255],
  [/lod\/range-past-the-last-level/, 255],
  [/lighting\/specular\/tight/, 1],
  [/matrix\/(position\/(immediate|indexed)|projection\/perspective)|interpolation\/depth-in-a-range/, 2],
  // The low byte of a depth can carry.
  [/interpolation\/depth$/, 255],
];

/** Plays `{ id, scene }`s on both, and returns a line for each difference that is not listed. */
async function surprises(t, items) {
  const ours = items.map(({ scene }) => gx.play(scene));
  const theirs = await playAllOnDolphin(ours.map(({ stream }) => stream));
  const differing = items.map(({ id }, i) => ({ id, i, ...comparePictures(theirs[i], ours[i].picture) }))
    .filter(({ wrong }) => wrong > 0);
  console.log(
    `${t.name}: ${items.length - differing.length} of ${items.length} pictures are the same to the bit`,
  );
  return differing
    .filter(({ id, largest }) =>
      !DIFFERENCES.some(([pattern, levels]) => pattern.test(id) && largest <= levels)
    )
    .map(({ id, i, wrong, largest, pixel }) =>
      `${id}: ${wrong} pixels differ, by up to ${largest}; at (${pixel.x}, ${pixel.y}) ` +
      `Dolphin has ${colorAt(theirs[i], pixel)} and the model ${colorAt(ours[i].picture, pixel)}`
    );
}

Deno.test("raw cases", async (t) => {
  const bodies = (await selectCases(["gx/raw"])).map((each) => ({ id: each.id, ...each.build() }));
  // Dolphin stops at a broken stream, and draws what the model says it lacks.
  const playable = bodies.filter(({ expect }) =>
    !expect.some(({ allows }) => allows === "stream" || allows === "unsupported")
  );
  assert.ok(playable.length > 300);
  assert.deepEqual(await surprises(t, playable), []);
});

for (const [kind, make] of Object.entries(RANDOM_SETUPS)) {
  Deno.test(`random ${kind} set-ups`, async (t) => {
    const items = range(150).map((n) => `${kind}-${n}`).map((id) => ({ id, ...make(id) }));
    assert.deepEqual(await surprises(t, items), []);
  });
}
