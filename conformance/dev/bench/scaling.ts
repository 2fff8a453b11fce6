/** Shows what ten times the pixels, the calls and the frames cost on each backend. */
import { PORTS } from "../../../backends/backend.ts";
import type { Scene } from "../../../backends/scene/scene.ts";
import { renderTimes, type Table, writeScenes } from "./measure.ts";
import { peakMegabytes } from "./memory.ts";
import { blendScene, fillScene } from "./scenes.ts";

/** Sprites this small leave the time to the calls. */
const TINY = 0.02;

const SCENES: Readonly<Record<string, () => Scene>> = {
  "pixels": () => fillScene(8, [200, 150]),
  "pixels-10": () => fillScene(8, [632, 475]),
  "calls": () => blendScene(2000, TINY),
  "calls-10": () => blendScene(20000, TINY),
  "frames": () => repeated(60),
  "frames-10": () => repeated(600),
};

/** Each frame uploads its texture again, so memory that is not given back would show. */
function repeated(frames: number): Scene {
  const scene = fillScene(2, [160, 120]);
  const reset: Scene["calls"] = ["GL_PROJECTION", "GL_MODELVIEW"]
    .flatMap((mode) => [["glMatrixMode", mode], ["glLoadIdentity"]]);
  const frame: Scene["calls"] = [...reset, ...scene.calls, ["swapBuffers"]];
  return { ...scene, calls: Array.from({ length: frames }, () => frame).flat() };
}

export async function benchScaling(scratch: string): Promise<Table> {
  const paths = writeScenes(scratch, SCENES);
  const table: Table = [[
    "backend",
    "30,000 to 300,000 pixels",
    "22,000 to 220,000 calls",
    "60 to 600 frames",
    "MB for 60 frames",
    "MB for 600 frames",
  ]];
  for (const port of PORTS) {
    const times = renderTimes(paths, port, scratch);
    const row: Table[number] = [
      port,
      ...["pixels", "calls", "frames"].map((name) => times.get(`${name}-10`)! / times.get(name)!),
    ];
    for (const path of paths.slice(-2)) {
      row.push(
        (await peakMegabytes(["render", path, "--backend", port, "--out", scratch, "--time", "1"])).toFixed(
          0,
        ),
      );
    }
    table.push(row);
  }
  return table;
}
