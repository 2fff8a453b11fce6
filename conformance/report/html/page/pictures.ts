/** Decodes the embedded pictures, and paints those that are made from them. */
import type { ComparedPictures } from "../../../results/results.ts";
import type { Files } from "./data.ts";
import { element } from "./dom.ts";

/** The paths of what is to be shown. `before` is what the fork drew before a change. */
export type PicturePaths = Partial<ComparedPictures> & { before?: string };

/** Those pictures, decoded. */
export type Pictures = { [Side in keyof PicturePaths]?: ImageData };

/** A picture with its caption. */
export interface Panel {
  side: keyof PicturePaths;
  caption: string;
  picture: ImageData;
}

const loading = new Set<Promise<unknown>>();

/** Calls `use` with those of the pictures that the report holds, once they are decoded. */
export function withPictures(paths: PicturePaths, files: Files, use: (pictures: Pictures) => void): void {
  const decoded = Object.entries(paths).map(async (
    [side, path],
  ) => [side, await decode(path && files[path])]);
  const done = Promise.all(decoded).then((entries) => use(Object.fromEntries(entries)));
  loading.add(done);
  done.finally(() => loading.delete(done));
}

/** Resolves when every picture that was asked for is in place, and so the page has its height. */
export async function picturesShown(): Promise<void> {
  await Promise.allSettled(loading);
}

async function decode(url: string | undefined): Promise<ImageData | undefined> {
  if (!url) return undefined;
  const image = new Image();
  image.src = url;
  try {
    await image.decode();
  } catch {
    // The viewer names a picture that it did not get.
    return undefined;
  }
  const context = new OffscreenCanvas(image.width, image.height).getContext("2d", {
    willReadFrequently: true,
  })!;
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

/** The pictures in the order in which they are read. Every view of an expected picture comes from here. */
export function panelsOf({ before, expected, actual, verdicts }: Pictures): Panel[] {
  // Where a check expects nothing, its picture repeats what was drawn. That must not pass for the right result.
  const veiled = expected && verdicts
    ? chequered(
      expected,
      expected.width,
      expected.height,
      (x, y) => verdictAt(verdicts, x, y) !== "not compared",
    )
    : expected;
  const panels: [Panel["side"], string, ImageData | undefined][] = before
    ? [["before", "Before", before], ["actual", "After", actual], ["expected", "Expected", veiled]]
    : [["expected", "Expected", veiled], ["actual", "Actual", actual]];
  return panels.flatMap(([side, caption, picture]) => picture ? [{ side, caption, picture }] : []);
}

/** A canvas that shows a picture. */
export function canvasOf(picture: ImageData): HTMLCanvasElement {
  const canvas = element("canvas", { width: picture.width, height: picture.height });
  canvas.getContext("2d")!.putImageData(picture, 0, 0);
  return canvas;
}

/** Red, green and blue, or nothing outside the picture. */
export function colorAt(picture: ImageData | undefined, x: number, y: number): number[] | undefined {
  if (!picture || x >= picture.width || y >= picture.height) return undefined;
  const at = 4 * (y * picture.width + x);
  return [...picture.data.subarray(at, at + 3)];
}

/** The verdicts' picture is black where nothing was compared, grey within the tolerance and red where wrong. */
export function verdictAt(
  verdicts: ImageData,
  x: number,
  y: number,
): "not compared" | "within the tolerance" | "wrong" {
  const red = verdicts.data[4 * (y * verdicts.width + x)];
  return red === 0 ? "not compared" : red === 255 ? "wrong" : "within the tolerance";
}

/** A picture at another size, with a grey chequer where it has no pixel or `keeps` refuses one. */
export function chequered(
  picture: ImageData,
  width: number,
  height: number,
  keeps: (x: number, y: number) => boolean = () => true,
): ImageData {
  return painted(width, height, (x, y) => {
    const grey = (x + y) % 2 ? 120 : 136;
    return keeps(x, y) && colorAt(picture, x, y) || [grey, grey, grey];
  });
}

/** Wrong pixels in red over a dim copy of the actual picture. Pixels that were not compared are dark blue. */
export function paintDifference(actual: ImageData, verdicts: ImageData): ImageData {
  return painted(actual.width, actual.height, (x, y) => {
    const [red, green, blue] = colorAt(actual, x, y)!;
    const dim = (red + green + blue) / 9;
    const verdict = verdictAt(verdicts, x, y);
    if (verdict === "wrong") return [255, 40, 40];
    return verdict === "not compared" ? [dim / 3, dim / 3, 48 + dim / 2] : [70 + dim, 70 + dim, 70 + dim];
  });
}

function painted(width: number, height: number, color: (x: number, y: number) => number[]): ImageData {
  const picture = new ImageData(width, height);
  picture.data.fill(255);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) picture.data.set(color(x, y), 4 * (y * width + x));
  }
  return picture;
}
