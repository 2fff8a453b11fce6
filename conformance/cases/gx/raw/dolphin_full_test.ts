/** Holds the GPU model against Dolphin's software renderer, on the raw cases and on random set-ups. */
import assert from "node:assert/strict";
import { gx } from "../../../../backends/gx/backend.ts";
import { Gpu } from "../../../../backends/gx/gpu/gpu.ts";
import { DOLPHIN_SAMPLING } from "../../../../backends/gx/gpu/pixel/sampling.ts";
import { playAllOnDolphin } from "../../../../backends/oracles/dolphin/mod.ts";
import { colorAt, comparePictures } from "../../../pictures/compare.ts";
import { selectCases } from "../../../catalogue/catalogue.ts";
import { range } from "../../support/names.ts";
import { RANDOM_SETUPS } from "./support/random.ts";

const ANY = 255;

/** The cases that differ, and by how many levels at most. docs/gx-hardware.md gives the reasons. */
const DIFFERENCES = {
  "geometry/clip/guard-band/cut-at-twice-the-viewport": ANY,
  "geometry/clip/guard-band/drawn-past-the-viewport": ANY,
  "geometry/clip/guard-band/shown-above": ANY,
  "geometry/clip/guard-band/shown-below": ANY,
  "geometry/clip/guard-band/shown-on-the-left": ANY,
  "geometry/clip/guard-band/shown-on-the-right": ANY,
  "copy/filter/both-edges-clamped": ANY,
  "copy/filter/bottom-clamped": ANY,
  "copy/filter/only-the-row-below": ANY,
  "copy/filter/sum-wraps-at-512": ANY,
  "copy/filter/top-clamped": ANY,
  "copy/gamma/1.7": ANY,
  "copy/gamma/2.2": ANY,
  "copy/format/i4": 17,
  "copy/format/ia4": 17,
  "copy/format/i8": 1,
  "copy/format/ia8": 1,
  "copy/format/yuva8": ANY,
  "geometry/clip/depth/on": ANY,
  "geometry/clip/depth/off": ANY,
  "geometry/clip/depth/points": ANY,
  "geometry/primitive/point/centre-outside": ANY,
  "lighting/diffuse/light-on-a-vertex": ANY,
  "texture/mipmap/lod/range-past-the-last-level": ANY,
  "lighting/specular/tight": 1,
  "geometry/matrix/position/immediate": 1,
  "geometry/matrix/position/indexed": 1,
  "geometry/matrix/projection/perspective": 2,
  "geometry/raster/interpolation/depth-in-a-range": 2,
  // The picture shows a depth's three bytes, and the lowest can carry.
  "geometry/raster/interpolation/depth": ANY,
  "picture/frame-as-texture": 1,
  "picture/trilinear-floor": 2,
  "picture/foggy-floor": ANY,
};

/** Plays each `{ id, scene }` on both, and returns a line for each that is not as `DIFFERENCES` says. */
async function surprises(items) {
  const played = items.map(({ scene }) => gx.play(scene));
  // Dolphin samples a pixel elsewhere than a console. With that set aside, all else can be held to the bit.
  const ours = played.map(({ stream }) => ({
    stream,
    picture: new Gpu(stream.size, DOLPHIN_SAMPLING).run(stream).picture(),
  }));
  const theirs = await playAllOnDolphin(ours.map(({ stream }) => stream));
  const results = items.map(({ id }, i) => ({ id, i, ...comparePictures(theirs[i], ours[i].picture) }));
  console.log(`${results.filter(({ wrong }) => !wrong).length} of ${items.length} are the same to the bit`);
  const unchanged = played.filter(({ picture }, i) => !comparePictures(theirs[i], picture).wrong);
  console.log(`${unchanged.length} are with a console's sampling`);
  return results.flatMap(({ id, i, wrong, largest, pixel }) => {
    const allowed = DIFFERENCES[id.replace("gx/raw/", "")] ?? 0;
    if (!wrong) return allowed ? [`${id} is listed as different, and is the same`] : [];
    return largest <= allowed ? [] : [
      `${id}: ${wrong} pixels differ, by up to ${largest}; at (${pixel.x}, ${pixel.y}) ` +
      `Dolphin has ${colorAt(theirs[i], pixel)} and the model ${colorAt(ours[i].picture, pixel)}`,
    ];
  });
}

Deno.test("Dolphin draws the raw cases as the model does", async () => {
  const bodies = (await selectCases(["gx/raw"])).map((each) => ({ id: each.id, ...each.build() }));
  // Dolphin stops at a broken stream, and draws what the model says it lacks.
  const playable = bodies.filter(({ expect }) =>
    !expect.some(({ allows }) => allows === "stream" || allows === "unsupported")
  );
  const unknown = Object.keys(DIFFERENCES).filter((name) =>
    !playable.some(({ id }) => id === `gx/raw/${name}`)
  );
  assert.deepEqual([...unknown, ...await surprises(playable)], []);
});

for (const [kind, make] of Object.entries(RANDOM_SETUPS)) {
  Deno.test(`Dolphin draws random ${kind} set-ups as the model does`, async () => {
    const items = range(150).map((n) => `${kind}-${n}`).map((id) => ({ id, ...make(id) }));
    assert.deepEqual(await surprises(items), []);
  });
}
