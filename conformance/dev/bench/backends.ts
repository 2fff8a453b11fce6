/** Times each reference backend beside Mesa's two software rasterizers. */
import { PORTS } from "../../../backends/backend.ts";
import { isFolder } from "../../files.ts";
import { renderTimes, type Table, writeScenes } from "./measure.ts";
import { SPEED_SCENES } from "./scenes.ts";

/** With no threads of its own, llvmpipe draws on the calling thread, as our backends do. */
const MESA = {
  softpipe: { GALLIUM_DRIVER: "softpipe" },
  llvmpipe: { GALLIUM_DRIVER: "llvmpipe", LP_NUM_THREADS: "0" },
};

/** On the given scene files, or on the project's own. A folder among them is a clone of another commit. */
export function benchBackends(scratch: string, operands: readonly string[]): Table {
  const [clones, files] = [operands.filter(isFolder), operands.filter((path) => !isFolder(path))];
  const paths = files.length ? files : writeScenes(scratch, SPEED_SCENES);
  const yardsticks = Object.entries(MESA).map(([name, env]) => ({
    name,
    times: renderTimes(paths, "mesa", scratch, { env }),
  }));
  const ports = PORTS.map((name) => ({
    name,
    times: renderTimes(paths, name, scratch),
    earlier: clones.map((root) => ({ name: root, times: renderTimes(paths, name, scratch, { root }) })),
  }));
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
