/** A fork's own cases: the scenes in a folder, each with the picture that it has to give. */
import { join } from "node:path";
import type { Picture, Port } from "../../backends/backend.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { readScene } from "../../backends/scene/reader.ts";
import type { Case, Expectation, Mismatch } from "../case.ts";
import { exists, filesUnder } from "../files.ts";
import { colorAt, comparePictures, sizeOf, Verdict, verdictsOf } from "../pictures/compare.ts";
import { readPicture } from "../pictures/read.ts";
import { likenessOf, referenceLimit } from "./likeness.ts";
import { isOwnCase } from "../results/filter.ts";

/** One scene file of the folder. */
export interface OwnScene {
  /** Its path from the folder, without the extension. */
  name: string;
  scene: string;
  /** Where its picture is, or would be. */
  picture: string;
}

const SCENE_EXTENSION = /\.json(\.gz)?$/i;

/** A name becomes part of an id, which baselines and filters have to be able to spell. */
const NAME = /^[\p{L}\p{M}\p{N}_./+-]+$/u;

/** The scenes at any depth under a folder. */
export function ownScenes(folder: string): OwnScene[] {
  const scenes = new Map<string, OwnScene>();
  for (const file of filesUnder(folder, SCENE_EXTENSION)) {
    const stem = file.replace(SCENE_EXTENSION, "");
    const [name, scene] = [stem.normalize(), join(folder, file)];
    if (!NAME.test(name)) {
      throw new InputError(`${scene}: a case's name may have only letters, digits and _ . + -; rename it`);
    }
    if (scenes.has(name)) throw new InputError(`${scenes.get(name)!.scene} and ${file} have one name`);
    scenes.set(name, { name, scene, picture: join(folder, `${stem}.png`) });
  }
  if (!scenes.size) throw new InputError(`${folder} has no scene, as NAME.json or NAME.json.gz`);
  return [...scenes.values()];
}

/** A case for each port and each scene that has its picture. With `all`, those without one expect nothing yet. */
export function ownCases(folder: string, ports: readonly Port[], all: boolean): Case[] {
  return ownScenes(folder).filter(({ picture }) => all || exists(picture)).flatMap((own) =>
    ports.map((port): Case => ({
      id: `${port}/own/${own.name}`,
      port,
      clauses: [],
      level: "required",
      needs: [],
      build: () => ({
        scene: readScene(own.scene),
        expect: exists(own.picture) ? [looksLike(readPicture(own.picture), `${own.name}.png`)] : [],
      }),
    }))
  );
}

/** An own case that has no stored picture is held, exactly, to what the fork drew before the change. */
export function asBefore(testCase: Case, before: Picture | undefined): Case {
  if (!before || !isOwnCase(testCase.id)) return testCase;
  const unchanged: Expectation = {
    what: "the picture is as it was before the change",
    reads: ["picture"],
    check: ({ picture }) =>
      mismatchOf(before, picture, "none: the same fork drew both", () => verdictsOf(before, picture)),
  };
  return {
    ...testCase,
    build() {
      const { scene, expect } = testCase.build();
      return { scene, expect: expect.length ? expect : [unchanged] };
    },
  };
}

function looksLike(stored: Picture, file: string): Expectation {
  return {
    what: `the picture is ${file}`,
    reads: ["picture"],
    check({ picture }, { port }) {
      const { steps, text } = referenceLimit(port, {});
      return mismatchOf(stored, picture, text, () => {
        // Seen from the stored picture alone, a thin line that has vanished would pass for a moved edge.
        const back = likenessOf(picture, stored, steps).verdicts;
        return likenessOf(stored, picture, steps).verdicts.map((verdict, at) => Math.max(verdict, back[at]));
      });
    },
  };
}

function mismatchOf(
  expected: Picture,
  actual: Picture,
  tolerance: string,
  compare: () => Uint8Array,
): Mismatch | undefined {
  if (sizeOf(expected) !== sizeOf(actual)) {
    return { expected: `${sizeOf(expected)} pixels`, actual: `${sizeOf(actual)} pixels` };
  }
  if (!comparePictures(expected, actual).wrong) return undefined;
  const verdicts = compare();
  const first = verdicts.indexOf(Verdict.wrong);
  if (first < 0) return undefined;
  const pixel = { x: first % actual.width, y: Math.floor(first / actual.width) };
  const wrong = verdicts.filter((verdict) => verdict === Verdict.wrong).length;
  return {
    expected: colorAt(expected, pixel),
    actual: `${colorAt(actual, pixel)}; ${wrong} of ${verdicts.length} pixels are wrong`,
    tolerance,
    pixel,
    pictures: { expected, actual, verdicts },
  };
}
