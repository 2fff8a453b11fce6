/** The frames of whole programs that `render` is asked for, as scenes. */
import { InputError } from "../../../backends/common/input_error.ts";
import { didYouMean } from "../../../backends/common/suggest.ts";
import type { Scene } from "../../../backends/scene/scene.ts";
import { openLauncher } from "../../../backends/sdk/launcher.ts";
import { integerOption } from "./command.ts";

const SCREEN: [number, number] = [640, 480];
const LAST_FRAME = 100_000;

/** The frame that is drawn when none is named. Many programs show nothing in their first. */
export const DEFAULT_FRAME = 10;

/** Each frame's scene by the name that its files get, in the order that the programs come to them. */
export function programFrames(
  flags: { exec?: string; program?: string[]; frames?: string },
): Map<string, Scene> {
  const frames = parseFrames(flags.frames ?? String(DEFAULT_FRAME));
  const built = flags.exec ? openLauncher(flags.exec)?.programs() : undefined;
  if (!built) {
    throw new InputError("whole programs need --exec with the path of a C driver that this Triptych built");
  }
  if (!built.length) {
    throw new InputError(`${flags.exec} was built with no programs: name them with sdk --program`);
  }
  const absent = flags.program?.find((name) => !built.includes(name));
  if (absent !== undefined) {
    const hint = didYouMean(absent, built) || `: it has ${built.join(", ")}`;
    throw new InputError(`${flags.exec} was built with no program "${absent}"${hint}`);
  }
  return new Map((flags.program ?? built).flatMap((name) =>
    frames.map((frame): [string, Scene] => [
      `${name}-${frame}`,
      { format: 1, size: SCREEN, calls: [], program: { name, frame } },
    ])
  ));
}

/** Reads a list such as `1,30-32`. */
function parseFrames(list: string): number[] {
  const frames = list.split(",").flatMap((item) => {
    const [first, last = first, ...rest] = item.trim().split("-").map((text) =>
      integerOption("frames", text, 1, LAST_FRAME)
    );
    if (rest.length || last < first) {
      throw new InputError(`--frames takes a list such as 1,30-32, not "${list}"`);
    }
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  });
  return [...new Set(frames)].sort((a, b) => a - b);
}
