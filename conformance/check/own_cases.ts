/** Puts a fork's own scenes and the frames of its programs into one folder, for `run --cases`. */
import { join, resolve } from "node:path";
import { readScene } from "../../backends/scene/reader.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import { keyOf, withCacheFolder } from "../../backends/sdk/build_cache.ts";
import { exists, filesUnder, writeAtomically } from "../files.ts";
import { ownScenes } from "../references/own_cases.ts";
import { idsMatching } from "../results/filter.ts";
import { mirror } from "./mirror.ts";
import type { Program } from "./programs.ts";

/** The folder of a fork's own cases, where the settings name none. */
export const CASES_FOLDER = "triptych-cases";

/** By then a sample has usually loaded its files and drawn something. */
const DEFAULT_FRAME = 10;
const SCREEN: [number, number] = [640, 480];
/** A scene that names a program has no calls, so a larger file need not be read to find out. */
const LARGEST_PROGRAM_SCENE = 1 << 20;

/** The scene of each frame that is asked for, by the name of its case. */
function framesOf(programs: readonly Program[]): [string, Scene][] {
  return programs.flatMap(({ name, frames = [DEFAULT_FRAME], args, input }) =>
    frames.map((frame): [string, Scene] => [
      `${name}-${frame}`,
      { format: 1, size: SCREEN, calls: [], program: { name, frame, args, input } },
    ])
  );
}

function write(folder: string, frames: readonly [string, Scene][]): void {
  for (const [name, scene] of frames) {
    writeAtomically(join(folder, `${name}.json`), `${JSON.stringify(scene)}\n`);
  }
}

/** Writes the scenes of the programs' frames into the fork's own folder, where their pictures are to go. */
export function keepFrames(folder: string, programs: readonly Program[]): void {
  write(folder, framesOf(programs));
}

/**
 * The folder to run, if there is any case. Without a picture a frame can only be held to the fork before a
 * change, so it is a case only if `hasBefore`.
 */
export async function gatherCases(
  folder: string,
  programs: readonly Program[],
  hasBefore: boolean,
): Promise<string | undefined> {
  const frames = framesOf(programs).filter(([name]) => hasBefore || exists(join(folder, `${name}.png`)));
  if (!frames.length) return exists(folder) ? folder : undefined;
  const files = exists(folder) ? filesUnder(folder, /\.(json|gz|png)$/i) : [];
  return await withCacheFolder("forks", keyOf("cases", resolve(folder), frames), (kept) => {
    mirror(folder, files, `${kept}/cases`);
    write(`${kept}/cases`, frames);
    return `${kept}/cases`;
  });
}

/** The programs that the selected cases of a folder run. The others need not be built. */
export function programsRun(
  folder: string,
  programs: readonly Program[],
  filters: readonly string[],
): Program[] {
  if (!programs.length) return [];
  const isSelected = (name: string): boolean =>
    !filters.length ||
    filters.some((filter) => idsMatching(filter, [`gx/own/${name}`, `pvr/own/${name}`]).length);
  const names = ownScenes(folder)
    .filter(({ name, scene }) => isSelected(name) && Deno.statSync(scene).size < LARGEST_PROGRAM_SCENE)
    .map(({ scene }) => readScene(scene).program?.name);
  return programs.filter(({ name }) => names.includes(name));
}
