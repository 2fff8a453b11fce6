// TRIPTYCH_SEEDS=FIRST-LAST runs other seeds than the short default, and TRIPTYCH_SEEDS=N runs one.
import assert from "node:assert/strict";
import { mesaOn } from "../../../backends/oracles/mesa/backend.ts";
import { pgl } from "../../../backends/pgl/backend.ts";
import { failureOf } from "./failure.ts";

// Nearly all the time goes into llvmpipe's compiling of shaders that each run once.
Deno.env.set("GALLIVM_PERF", "nopt");
Deno.env.set("LP_NUM_THREADS", "0");

const ranges = Deno.env.get("TRIPTYCH_SEEDS") ?? "0-23,10000-10007";

for (const seeds of ranges.split(",")) {
  Deno.test(`PGL and Mesa agree on the random scenes of seeds ${seeds}`, () => {
    const [first, last = first] = seeds.split("-").map(Number);
    assert.ok(
      /^\d+(-\d+)?$/.test(seeds) && first <= last,
      `expected TRIPTYCH_SEEDS=FIRST-LAST, found "${seeds}"`,
    );
    const failed = [];
    let folder;
    for (let seed = first; seed <= last; seed++) {
      const failure = failureOf([pgl, mesaOn("llvmpipe")], seed, () => folder ??= Deno.makeTempDirSync());
      if (!failure) continue;
      console.error(failure);
      failed.push(seed);
    }
    assert.deepEqual(failed, [], `seeds that fail: ${failed.join(", ")}`);
  });
}
