/** The folder of stored pictures: `ID.png` for a case, and a `manifest.json` beside the pictures of each table. */
import { basename, dirname, join } from "node:path";
import type { Picture } from "../../backends/backend.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { decodeText } from "../../backends/common/text.ts";
import { digestOf } from "../../backends/common/digest.ts";
import { exists, filesUnder, inside, readInput, writeAllAtomically } from "../files.ts";
import { readPicture } from "../pictures/read.ts";

/** Who vouched for a picture, and how closely. */
export interface Voucher {
  /** Of the picture's pixels, so that a picture changed by hand is no longer vouched for. */
  digest: string;
  /** The independent renderer. */
  oracle: string;
  /** The parts of the hardware that the picture uses, where the renderer can judge only some. */
  covers?: readonly string[];
  /** In levels of 255, for red, green and blue. */
  tolerance: readonly number[];
  /** The largest difference of a channel, edges aside. */
  largest: number;
  /** Pixels that were left out as edges. */
  edges: number;
  /** Pixels outside the tolerance. There are none without a `hardwareReason`. */
  wrong: number;
  hardwareReason?: string;
}

/** A picture to store, as a PNG file, or without `stored` one to remove. */
export interface ShelfChange {
  id: string;
  stored?: { png: Uint8Array; voucher: Voucher };
}

type Manifest = Record<string, Voucher>;

/** The digest that a picture's voucher has. */
export function pictureDigest({ pixels }: Picture): Promise<string> {
  return digestOf(new Uint8Array(pixels));
}

/** The project's `references/`, unless another folder is given. */
export class ReferenceShelf {
  readonly #root: string;

  constructor(root: string = join(import.meta.dirname!, "../../references")) {
    this.#root = root;
  }

  /** The ids that have a picture. */
  ids(): string[] {
    return exists(this.#root)
      ? filesUnder(this.#root, /\.png$/).map((file) => file.slice(0, -".png".length))
      : [];
  }

  /** A case's picture, if it has one. */
  picture(id: string): Picture | undefined {
    return exists(this.#picturePath(id)) ? readPicture(this.#picturePath(id)) : undefined;
  }

  /** The manifest's record of a case's picture. */
  voucher(id: string): Voucher | undefined {
    return readManifest(this.#manifestPath(id))[basename(id)];
  }

  /** Every file is written before any is replaced, and removals come last. */
  apply(changes: readonly ShelfChange[]): void {
    const manifests = [...Map.groupBy(changes, ({ id }) => this.#manifestPath(id))].map(([path, some]) => {
      const manifest = readManifest(path);
      for (const { id, stored } of some) {
        if (stored) manifest[basename(id)] = stored.voucher;
        else delete manifest[basename(id)];
      }
      return { path, manifest, empty: !Object.keys(manifest).length };
    });
    writeAllAtomically([
      ...changes.flatMap(({ id, stored }) => stored ? [[this.#picturePath(id), stored.png] as const] : []),
      ...manifests.map(({ path, manifest }) => [path, manifestText(manifest)] as const),
    ]);
    for (const { id, stored } of changes) if (!stored) Deno.removeSync(this.#picturePath(id));
    for (const { path, empty } of manifests) if (empty) Deno.removeSync(path);
  }

  #picturePath(id: string): string {
    return inside(this.#root, `${id}.png`);
  }

  #manifestPath(id: string): string {
    return join(dirname(this.#picturePath(id)), "manifest.json");
  }
}

function readManifest(path: string): Manifest {
  if (!exists(path)) return {};
  return readInput(path, (bytes) => {
    try {
      return { ...JSON.parse(decodeText(bytes)) };
    } catch (error) {
      throw new InputError(`not valid JSON: ${(error as Error).message}`);
    }
  });
}

/** Sorted, and laid out as `deno fmt` would. */
function manifestText(manifest: Manifest): string {
  const sorted = Object.fromEntries(Object.entries(manifest).sort(([a], [b]) => a < b ? -1 : 1));
  return `${JSON.stringify(sorted, null, 2).replace(/\[\s+(\d+),\s+(\d+),\s+(\d+)\s+\]/g, "[$1, $2, $3]")}\n`;
}
