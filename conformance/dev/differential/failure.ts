/** What the differential test says about a seed that fails. */
import { join } from "node:path";
import { differences, type Pair, shrink } from "./compare.ts";
import { makeTrial } from "./trial.ts";

/** Null if the backends agree on the seed. Otherwise writes the reduced scene into `folder()`, and describes it. */
export function failureOf(backends: Pair, seed: number, folder: () => string): string | null {
  const trial = makeTrial(seed);
  if (differences(backends, trial).length === 0) return null;
  const steps = shrink(backends, trial);
  const path = join(folder(), `seed-${seed}.json`);
  Deno.writeTextFileSync(path, JSON.stringify(trial.scene(steps)));
  return [
    `seed ${seed}: ${backends[0].name} and ${backends[1].name} differ in`,
    ...differences(backends, trial, steps).map((line) => `  ${line}`),
    `${steps.length} of its ${trial.steps.length} steps are enough. The whole scene is in ${path}`,
    ...steps.flat().map((call) => `  ${JSON.stringify(call)}`),
  ].join("\n");
}
