/** Writes the pictures of a fork's own cases. Nobody else vouches for them, so the maintainer has to look. */
import type { Picture } from "../../../backends/backend.ts";
import { oneLine } from "../../../backends/common/escape.ts";
import { InputError } from "../../../backends/common/input_error.ts";
import { ForkError } from "../../../backends/process/fork_error.ts";
import { readScene } from "../../../backends/scene/reader.ts";
import { exists, writeAtomically } from "../../files.ts";
import { observe, openSubject, type Source, type Subject } from "../../judge/subject.ts";
import { comparePictures, sizeOf } from "../../pictures/compare.ts";
import { encodePng } from "../../pictures/png_encoder.ts";
import { readPicture } from "../../pictures/read.ts";
import { type OwnScene, ownScenes } from "../../references/own_cases.ts";
import { idsMatching, suggestFilter } from "../../results/filter.ts";

/** Which pictures to write. */
export interface OwnUpdate {
  folder: string;
  filters: string[];
  dryRun: boolean;
}

type Action = "added" | "changed" | "unchanged" | "refused";

/** Returns the exit code: 1 if a picture was refused, or if a dry run would change one. */
export async function updateOwnPictures(job: OwnUpdate, source: Source, seconds: number): Promise<number> {
  const scenes = ownScenes(job.folder);
  const subject = await openSubject(source, seconds);
  const counts: Record<Action, number> = { added: 0, changed: 0, unchanged: 0, refused: 0 };
  try {
    const byId = new Map(scenes.map((own) => [`${subject.port}/own/${own.name}`, own]));
    for (const id of selected(job.filters, [...byId.keys()])) {
      const [action, detail] = await updateOne(byId.get(id)!, subject, job.dryRun);
      counts[action]++;
      if (action !== "unchanged") console.log(oneLine(`${action} ${id}: ${detail}`));
    }
  } finally {
    await subject.close?.();
  }
  const totals = Object.entries(counts).map(([action, count]) => `${count} ${action}`).join(", ");
  console.log(job.dryRun ? `${totals}; nothing was written` : totals);
  return counts.refused || job.dryRun && counts.added + counts.changed ? 1 : 0;
}

function selected(filters: string[], ids: string[]): string[] {
  const unmatched = filters.find((filter) => !idsMatching(filter, ids).length);
  if (unmatched) throw new InputError(`no own case matches "${unmatched}"${suggestFilter(unmatched, ids)}`);
  return filters.length ? [...new Set(filters.flatMap((filter) => idsMatching(filter, ids)))] : ids;
}

async function updateOne(own: OwnScene, subject: Subject, dryRun: boolean): Promise<[Action, string]> {
  const drawn = await draw(own, subject);
  if (typeof drawn === "string") return ["refused", drawn];
  const stored = exists(own.picture) ? readPicture(own.picture) : undefined;
  if (stored && sizeOf(stored) === sizeOf(drawn) && !comparePictures(stored, drawn).wrong) {
    return ["unchanged", ""];
  }
  if (!dryRun) writeAtomically(own.picture, encodePng(drawn));
  return [stored ? "changed" : "added", own.picture];
}

/** The picture, or why the scene has none that is worth keeping. */
async function draw(own: OwnScene, subject: Subject): Promise<Picture | string> {
  const scene = readScene(own.scene);
  if (scene.program && subject.policy.owesEverything) return "only a compiled driver runs whole programs";
  try {
    const answer = await subject.play(scene);
    if (answer.missingFunctions?.length) return `the library lacks ${answer.missingFunctions.join(", ")}`;
    const { picture, diagnostics = [] } = (await observe(answer)).observation;
    const broken = diagnostics.find(({ kind }) => kind === "stream");
    return broken ? `the stream is broken: ${broken.message}` : picture;
  } catch (error) {
    if (error instanceof ForkError) return error.message;
    throw error;
  }
}
