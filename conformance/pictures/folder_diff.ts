/** Compares two pictures, or two folders of them. */
import { basename, join } from "node:path";
import type { Picture } from "../../backends/backend.ts";
import { InputError } from "../../backends/common/input_error.ts";
import { filesUnder, isFolder } from "../files.ts";
import type { ComparedPictures } from "../results/results.ts";
import { counted } from "../results/words.ts";
import { colorAt, comparePictures, sizeOf, verdictsOf } from "./compare.ts";
import { PICTURE_EXTENSION, readPicture } from "./read.ts";
import { storeCompared, storePicture } from "./store.ts";

/** How much two pictures may differ. */
export interface DiffTolerance {
  /** A pixel is wrong when a channel differs by more than this many levels of 255. */
  levels: number;
  /** This percentage of the pixels may be wrong. */
  percent: number;
}

/** One name that either side has. */
export interface DiffEntry {
  name: string;
  status: "same" | "changed" | "new" | "missing" | "unreadable";
  /** How it differs or why it cannot be read. A picture that is the same may have a note on its alpha. */
  detail?: string;
  /** The pixel that differs most. */
  pixel?: { x: number; y: number };
  /** Files in the report's folder. A new picture has only `actual`, and a missing one only `expected`. */
  pictures?: Partial<ComparedPictures>;
}

/** The outcome of `diff`. */
export interface DiffResults {
  expected: string;
  actual: string;
  /** In words. */
  tolerance: string;
  entries: DiffEntry[];
}

/** A name, with its file on either side. */
interface Pair {
  name: string;
  expected?: string;
  actual?: string;
}

/** One file that is no picture does not keep the rest of a folder from being compared. */
class Unreadable extends InputError {}

/** Pictures that are the same are stored for the viewer up to this many pixels in all. */
const PIXELS_OF_SAME_PICTURES = 2 ** 24;

/** Compares by name, whatever the extension. Where `out` is given, the pictures are stored there. */
export async function diffPaths(
  expected: string,
  actual: string,
  tolerance: DiffTolerance,
  out?: string,
): Promise<DiffResults> {
  const entries: DiffEntry[] = [];
  const room = { pixels: PIXELS_OF_SAME_PICTURES };
  for (const pair of pairUp(expected, actual)) {
    try {
      entries.push(await diffPair(pair, tolerance, room, out));
    } catch (error) {
      if (!(error instanceof Unreadable && isFolder(expected))) throw error;
      entries.push({ name: pair.name, status: "unreadable", detail: error.message });
    }
  }
  const { levels, percent } = tolerance;
  const words = `${levels} levels of 255 a channel${
    percent ? `, and ${percent}% of the pixels may be off` : ""
  }`;
  return { expected, actual, tolerance: levels || percent ? words : "exact", entries };
}

/** The pictures under a folder, by their path without its extension. */
export function picturesByName(folder: string): Map<string, string> {
  const found = new Map<string, string>();
  for (const file of filesUnder(folder, PICTURE_EXTENSION)) {
    // macOS and Linux spell an accented name with different code points.
    const name = file.replace(PICTURE_EXTENSION, "").normalize();
    if (found.has(name)) {
      throw new InputError(`${join(folder, found.get(name)!)} and ${file} have one name; keep one of them`);
    }
    found.set(name, file);
  }
  return found;
}

function pairUp(expected: string, actual: string): Pair[] {
  if (isFolder(expected) !== isFolder(actual)) {
    throw new InputError(`one of ${expected} and ${actual} is a folder; give two pictures or two folders`);
  }
  if (!isFolder(expected)) return [{ name: basename(actual), expected, actual }];
  const [before, after] = [picturesByName(expected), picturesByName(actual)];
  const names = [...new Set([...before.keys(), ...after.keys()])].sort();
  if (!names.length) throw new InputError(`neither ${expected} nor ${actual} holds a PNG or PPM picture`);
  return names.map((name) => {
    const [old, fresh] = [before.get(name), after.get(name)];
    return {
      name: (fresh ?? old)!,
      expected: old && join(expected, old),
      actual: fresh && join(actual, fresh),
    };
  });
}

async function diffPair(
  pair: Pair,
  tolerance: DiffTolerance,
  room: { pixels: number },
  out?: string,
): Promise<DiffEntry> {
  const { name } = pair;
  const [expected, actual] = [pair.expected, pair.actual].map((path) => path ? read(path) : undefined);
  if (!expected || !actual) {
    const [status, side] = expected ? ["missing", "expected"] as const : ["new", "actual"] as const;
    return {
      name,
      status,
      pictures: out ? { [side]: await storePicture(out, (expected ?? actual)!) } : undefined,
    };
  }
  const change = changeBetween(expected, actual, tolerance);
  if (!change) {
    room.pixels -= actual.width * actual.height;
    const pictures = out && room.pixels >= 0 ? await storeCompared(out, { expected, actual }) : undefined;
    return { name, status: "same", detail: await alphaNote(pair.expected!, pair.actual!), pictures };
  }
  if (!out) return { name, status: "changed", ...change };
  const verdicts = change.pixel && verdictsOf(expected, actual, tolerance.levels);
  return {
    name,
    status: "changed",
    ...change,
    pictures: await storeCompared(out, { expected, actual, verdicts }),
  };
}

function read(path: string): Picture {
  try {
    return readPicture(path);
  } catch (error) {
    throw error instanceof InputError ? new Unreadable(error.message) : error;
  }
}

async function alphaNote(expected: string, actual: string): Promise<string | undefined> {
  // The runner uses this file to find captures, and should not pay for loading fast-png.
  const { alphaDifferences } = await import("./folder_diff_alpha.ts");
  const count = alphaDifferences(Deno.readFileSync(expected), Deno.readFileSync(actual));
  return count ? `the alpha of ${counted(count, "pixel")} differs, and alpha is not compared` : undefined;
}

function changeBetween(
  expected: Picture,
  actual: Picture,
  { levels, percent }: DiffTolerance,
): Pick<DiffEntry, "detail" | "pixel"> | undefined {
  if (sizeOf(expected) !== sizeOf(actual)) {
    return { detail: `the sizes differ: expected ${sizeOf(expected)}, got ${sizeOf(actual)}` };
  }
  const { wrong, largest, pixel } = comparePictures(expected, actual, levels);
  const count = expected.width * expected.height;
  if (100 * wrong <= percent * count) return undefined;
  const detail =
    `${wrong} of ${count} pixels differ, by up to ${largest} levels; at (${pixel.x}, ${pixel.y}) ` +
    `expected ${colorAt(expected, pixel)}, got ${colorAt(actual, pixel)}`;
  return { detail, pixel };
}
