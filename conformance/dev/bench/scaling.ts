/** Shows what ten times the pixels, and ten times the calls, cost on each backend. */
import { PORTS } from "../../../backends/backend.ts";
import type { Scene } from "../../../backends/scene/scene.ts";
import { renderTimes, type Table, writeScenes } from "./measure.ts";
import { blendScene, fillScene } from "./scenes.ts";

/** Sprites this small leave the time to the calls. */
const TINY = 0.02;

const SCENES: Readonly<Record<string, () => Scene>> = {
  "pixels": () => fillScene(8, [200, 150]),
  "pixels-10": () => fillScene(8, [632, 475]),
  "calls": () => blendScene(2000, TINY),
  "calls-10": () => blendScene(20000, TINY),
};

export function benchScaling(scratch: string): Table {
  const paths = writeScenes(scratch, SCENES);
  const rows = PORTS.map((port) => {
    const times = renderTimes(paths, port, scratch);
    return [port, ...["pixels", "calls"].map((name) => times.get(`${name}-10`)! / times.get(name)!)];
  });
  return [["time multiplies by", "30,000 to 300,000 pixels", "22,000 to 220,000 calls"], ...rows];
}
