/** Times each reference backend beside Mesa's two software rasterizers. */
import { PORTS } from "../../../backends/backend.ts";
import { isFolder } from "../../files.ts";
import { type Invocation, renderTimes, type Table, writeScenes } from "./measure.ts";
import { SPEED_SCENES } from "./scenes.ts";

/** With no threads of its own, llvmpipe draws on the calling thread, as our backends do. */
const MESA = {
  softpipe: { GALLIUM_DRIVER: "softpipe" },
  llvmpipe: { GALLIUM_DRIVER: "llvmpipe", LP_NUM_THREADS: "0" },
};

/** A shared machine's speed swings, so the renderers take turns and each keeps its best time. */
const ROUNDS = 3;

/** On the given scene files, or on the project's own. A folder among them is a clone of another commit. */
export function benchBackends(scratch: string, operands: readonly string[]): Table {
  const [clones, files] = [operands.filter(isFolder), operands.filter((path) => !isFolder(path))];
  const paths = files.length ? files : writeScenes(scratch, SPEED_SCENES);
  const best = new Map<string, Map<string, number>>();
  const timed = (key: string, backend: string, invocation?: Invocation): Map<string, number> => {
    const times = best.get(key) ?? new Map<string, number>();
    for (const [scene, time] of renderTimes(paths, backend, scratch, invocation)) {
      times.set(scene, Math.min(time, times.get(scene) ?? Infinity));
    }
    best.set(key, times);
    return times;
  };
  const round = () => ({
    yardsticks: Object.entries(MESA).map(([name, env]) => ({ name, times: timed(name, "mesa", { env }) })),
    ports: PORTS.map((name) => ({
      name,
      times: timed(name, name),
      earlier: clones.map((root) => ({ name: root, times: timed(`${name} ${root}`, name, { root }) })),
    })),
  });
  const { yardsticks, ports } = Array.from({ length: ROUNDS }, round).at(-1)!;
  const scenes = [...yardsticks[0].times.keys()];
  const geometricMean = (values: number[]): number => values.reduce((a, b) => a * b) ** (1 / values.length);
  const row = (label: string, values: number[]): Table[number] => [label, ...values, geometricMean(values)];
  return [
    ["", ...scenes, "geometric mean"],
    ...[...yardsticks, ...ports].map(({ name, times }) => row(`${name}, ms`, [...times.values()])),
    ...ports.flatMap(({ name, times, earlier }) =>
      [...yardsticks, ...earlier].map((yardstick) =>
        row(
          `${name}, times ${yardstick.name}'s speed`,
          scenes.map((scene) => yardstick.times.get(scene)! / times.get(scene)!),
        )
      )
    ),
  ];
}
