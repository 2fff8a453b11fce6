import assert from "node:assert/strict";
import fc from "fast-check";
import { chooseConfig } from "./choose_config.ts";
import { BETA_CONFIGS, type VisualConfig } from "./configs.ts";

Deno.test("the answer is one of the caller's own objects, and a list may end with its array", () => {
  assert.equal(chooseConfig(BETA_CONFIGS, [4, 11, 1, 0]), BETA_CONFIGS[3]);
  assert.equal(chooseConfig(BETA_CONFIGS, new Int32Array([4, 8, 1])), BETA_CONFIGS[4]);
  assert.equal(chooseConfig(BETA_CONFIGS, []), BETA_CONFIGS[1]);
  assert.equal(chooseConfig([], [0]), null);
});

Deno.test("a value that is missing or not a whole number gives null", () => {
  for (const list of [[4, 8], [4, 3], [4, 8, 0.5, 0], [4, 8, NaN, 0]]) {
    assert.equal(chooseConfig(BETA_CONFIGS, list), null);
  }
});

Deno.test("the answer meets every minimum, and no other match is better on one count and as good on the rest", () => {
  const size = fc.integer({ min: 0, max: 3 });
  const sizes = fc.record({ redSize: size, depthSize: size, stencilSize: size });
  fc.assert(
    fc.property(fc.array(sizes), sizes, (table, wanted) => {
      const configs = table.map((row) => ({ ...BETA_CONFIGS[4], ...row }));
      const chosen = chooseConfig(configs, [
        4,
        8,
        wanted.redSize,
        12,
        wanted.depthSize,
        13,
        wanted.stencilSize,
        0,
      ]);
      const matches = configs.filter((c) =>
        c.redSize >= wanted.redSize && c.depthSize >= wanted.depthSize && c.stencilSize >= wanted.stencilSize
      );
      if (!chosen) return assert.deepEqual(matches, []);
      assert.ok(matches.includes(chosen));
      const merits = (c: VisualConfig) => [
        wanted.redSize ? c.redSize : -c.redSize,
        wanted.depthSize ? c.depthSize : Number(c.depthSize === 0),
        -c.stencilSize,
      ];
      for (const other of matches) {
        const gains = merits(other).map((merit, i) => merit - merits(chosen)[i]);
        assert.ok(gains.some((gain) => gain < 0) || gains.every((gain) => gain === 0));
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
