/** Makes the random scene that a seed stands for. */
import type { Call, Scene } from "../../../backends/scene/scene.ts";
import { type Leeway, Script, SIDE, type Step } from "./script.ts";
import { type Setting, settingFor } from "./settings.ts";

const STEPS = 40;

export interface Trial {
  setting: Setting;
  /** Any of them can be left out. */
  steps: Call[][];
  /** The scene with the given steps, and the reading of every buffer and variable after them. */
  scene(steps?: readonly Call[][]): Scene;
  /** By label, for every result that the scene records. */
  leeways: ReadonlyMap<string, Leeway>;
}

export function makeTrial(seed: number): Trial {
  const s = new Script(seed), setting = settingFor(seed);
  // With every topic at once, one test or another would hide nearly every fragment.
  const topics = Array.from({ length: s.integer(2, 6) }, () => s.pick(setting.topics));
  const plain: Step = () => s.pick(s.chance(0.3) ? setting.drawing : s.pick(topics))(s);
  const contained: Step = () => s.pick(setting.containers)(s, plain);
  const take = (step: Step): Call[] => {
    step(s);
    s.ask("glGetError");
    return s.calls.splice(0);
  };
  const opening = take(setting.opening);
  const steps = Array.from({ length: STEPS }, () => take(s.chance(0.2) ? contained : plain));
  const ending = take(setting.ending);
  const scene = (kept: readonly Call[][] = steps): Scene => {
    const calls = [...opening, ...kept.flat(), ...ending];
    return {
      format: 1,
      size: [SIDE, SIDE],
      about: `Differential seed ${seed}`,
      data: s.dataFor(calls),
      calls,
    };
  };
  return { setting, steps, scene, leeways: s.leeways };
}
