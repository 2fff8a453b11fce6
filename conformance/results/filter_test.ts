import assert from "node:assert/strict";
import { idsMatching, literalPrefix, suggestFilter } from "./filter.ts";

const IDS = [
  "gx/gl/blend/add",
  "gx/render/lit",
  "gx/render/lit-textured",
  "pvr/gl/blend/add",
  "pvr/gl/fog/1.5",
];

Deno.test("filters select by id, prefix and glob", () => {
  const selections: Record<string, number[]> = {
    "gx/": [0, 1, 2],
    "gx/ren": [1, 2],
    "gx/render/lit": [1],
    "gx/render/lit*": [1, 2],
    "*/gl/blend": [0, 3],
    "*/gl/blend/": [0, 3],
    "*/gl/ble": [],
    "*textured": [2],
    "gx/**/add": [0],
    "gx/render/**/lit": [1],
    "{gx,pvr}/gl/*/a?d": [0, 3],
    "[f-h]x/render/*": [1, 2],
    "[!g]*/1.5": [4],
    "*/l.t": [],
    "gx/(": [],
    "gx/[": [],
    "render": [],
  };
  for (const [filter, indices] of Object.entries(selections)) {
    const selected = idsMatching(filter, IDS);
    assert.deepEqual(selected, indices.map((index) => IDS[index]), filter);
    assert.ok(selected.every((id) => id.startsWith(literalPrefix(filter))));
  }
});

Deno.test("a broken glob is refused, and a misspelt filter gets a suggestion", () => {
  assert.throws(() => idsMatching("[z-a]", IDS), { name: "InputError" });
  assert.equal(suggestFilter("gx/rendre/", IDS), "; did you mean gx/render?");
});
