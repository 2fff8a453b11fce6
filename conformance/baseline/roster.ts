/** Which cases a baseline's release had, and which of them ran. It tells a new case from a new failure. */
import { crc32 } from "node:zlib";
import { InputError } from "../../backends/common/input_error.ts";

/** `ran`: the case was checked. `idle`: it was there, and was skipped or not selected. */
export const STANDINGS = ["ran", "idle"] as const;

/** One of `STANDINGS`. */
export type Standing = (typeof STANDINGS)[number];

/** Each case is four characters of base64, which is a digest of its id. */
const CODE_LENGTH = 4;

/** Holds digests and not ids, which would make a baseline several times as long. */
export class Roster {
  /** By folder, then by code. */
  readonly #folders = new Map<string, Map<string, Standing>>();

  /** Nothing for a case that is not on it. */
  standingOf(id: string): Standing | undefined {
    return this.#folders.get(folderOf(id))?.get(codeOf(id));
  }

  /** Puts a case on it. */
  set(id: string, standing: Standing): void {
    this.#codesOf(folderOf(id)).set(codeOf(id), standing);
  }

  /** Adds the cases of a line that `lines` wrote, which has been split into its words. */
  addLine([port, standing, folder, codes = "", ...rest]: readonly string[]): void {
    if (rest.length || !/^([\w-]{4})+$/.test(codes)) {
      throw new InputError("this list of cases is damaged; restore the line");
    }
    for (let at = 0; at < codes.length; at += CODE_LENGTH) {
      this.#codesOf(`${port}/${folder}`).set(codes.slice(at, at + CODE_LENGTH), standing as Standing);
    }
  }

  /** `PORT STANDING FOLDER CODES`, sorted. */
  lines(): string[] {
    return [...this.#folders].flatMap(([folder, codes]) =>
      STANDINGS.flatMap((standing) => {
        const some = [...codes].filter(([, has]) => has === standing).map(([code]) => code);
        return some.length ? `${folder.replace("/", ` ${standing} `)} ${some.sort().join("")}` : [];
      })
    ).sort();
  }

  /** The roster that `lines` wrote. */
  static of(lines: readonly string[]): Roster {
    const roster = new Roster();
    for (const line of lines) roster.addLine(line.trim().split(" "));
    return roster;
  }

  #codesOf(folder: string): Map<string, Standing> {
    if (!this.#folders.has(folder)) this.#folders.set(folder, new Map());
    return this.#folders.get(folder)!;
  }
}

let firstRelease: Roster | undefined;

/** The cases of the first release, whose baselines have no roster of their own. */
export function firstReleaseRoster(): Roster {
  const read = (): string => Deno.readTextFileSync(new URL("first_release.roster", import.meta.url));
  return firstRelease ??= Roster.of(read().split("\n").filter((line) => line.trim() && line[0] !== "#"));
}

/** Such as `gx/gl/blend/` or `gx/raw/`. */
function folderOf(id: string): string {
  const parts = id.split("/").slice(0, -1);
  return `${parts[0]}/${parts.slice(1, parts[1] === "gl" ? 3 : 2).join("/")}/`;
}

function codeOf(id: string): string {
  const digest = crc32(id);
  return Uint8Array.of(digest >> 16, digest >> 8, digest).toBase64({ alphabet: "base64url" });
}
