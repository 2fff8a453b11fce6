/** Decodes the embedded pictures, and paints the picture of a comparison's verdicts. */

/** Null for a picture that the report does not hold. */
export async function loadPicture(url: string | undefined): Promise<ImageData | null> {
  if (!url) return null;
  const image = new Image();
  image.src = url;
  await image.decode();
  const context = new OffscreenCanvas(image.width, image.height).getContext("2d")!;
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

/** Red, green and blue, or nothing outside the picture. */
export function colorOf(picture: ImageData | null, x: number, y: number): number[] | undefined {
  if (!picture || x >= picture.width || y >= picture.height) return undefined;
  const at = 4 * (y * picture.width + x);
  return [...picture.data.subarray(at, at + 3)];
}

/** The verdicts' picture is black where nothing was compared, grey within the tolerance and red where wrong. */
export function verdictOf(red: number): "not compared" | "within the tolerance" | "wrong" {
  return red === 0 ? "not compared" : red === 255 ? "wrong" : "within the tolerance";
}

/** Where a check expects nothing, its picture repeats what was drawn. That must not pass for the right result. */
export function veilUncompared(expected: ImageData, verdicts: ImageData): ImageData {
  const veiled = new ImageData(expected.data.slice(), expected.width);
  const { data, width } = veiled;
  for (let pixel = 0, at = 0; at < data.length; pixel++, at += 4) {
    if (verdictOf(verdicts.data[at]) !== "not compared") continue;
    const grey = (pixel % width + Math.floor(pixel / width)) % 2 ? 120 : 136;
    data.fill(grey, at, at + 3);
  }
  return veiled;
}

/** Wrong pixels in red over a dim copy of the actual picture. Pixels that were not compared are dark blue. */
export function paintDifference(actual: ImageData, verdicts: ImageData): ImageData {
  const painted = new ImageData(actual.width, actual.height);
  const { data } = actual;
  for (let at = 0; at < data.length; at += 4) {
    const dim = (data[at] + data[at + 1] + data[at + 2]) / 9;
    const verdict = verdictOf(verdicts.data[at]);
    const color = verdict === "wrong"
      ? [255, 40, 40]
      : verdict === "not compared"
      ? [dim / 3, dim / 3, 48 + dim / 2]
      : [70 + dim, 70 + dim, 70 + dim];
    painted.data.set([...color, 255], at);
  }
  return painted;
}
