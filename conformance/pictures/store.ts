/** The pictures of a report. Each is named by its contents, so no id or file name ever reaches a path. */
import { join } from "node:path";
import type { Picture } from "../../backends/backend.ts";
import { digestOf } from "../../backends/common/digest.ts";
import { exists, filesUnder, writeAtomically } from "../files.ts";
import { STORED_SCENE } from "../results/causes.ts";
import { type ComparedPictures, STORED_PICTURE } from "../results/results.ts";

/** By `Verdict`. */
const VERDICT_COLORS = [[0, 0, 0], [64, 64, 64], [255, 0, 0]];

/** Writes a picture under `out`, and returns its path from there. */
export async function storePicture(out: string, picture: Picture): Promise<string> {
  // A run without failures never pays for loading the encoder.
  const { encodePng } = await import("./png_encoder.ts");
  const bytes = encodePng(picture);
  const path = `pictures/${await digestOf(bytes)}.png`;
  if (!exists(join(out, path))) writeAtomically(join(out, path), bytes);
  return path;
}

/** Writes both sides of a comparison, and its verdicts as a third picture. */
export async function storeCompared(
  out: string,
  { expected, actual, verdicts }: { expected: Picture; actual: Picture; verdicts?: Uint8Array },
): Promise<ComparedPictures> {
  return {
    expected: await storePicture(out, expected),
    actual: await storePicture(out, actual),
    verdicts: verdicts && await storePicture(out, paintVerdicts(actual, verdicts)),
  };
}

/** Removes what earlier reports stored under `out`. Files that were not named by us stay. */
export function pruneStore(out: string, kept: ReadonlySet<string | undefined>): void {
  for (const [folder, ours] of [["pictures", STORED_PICTURE], ["causes", STORED_SCENE]] as const) {
    if (!exists(join(out, folder))) continue;
    for (const path of filesUnder(join(out, folder), /./).map((file) => `${folder}/${file}`)) {
      if (ours.test(path) && !kept.has(path)) Deno.removeSync(join(out, path));
    }
  }
}

function paintVerdicts({ width, height }: Picture, verdicts: Uint8Array): Picture {
  const pixels = new Uint8Array(width * height * 3);
  for (let i = 0; i < pixels.length; i++) pixels[i] = VERDICT_COLORS[verdicts[i / 3 | 0]][i % 3];
  return { width, height, pixels };
}
