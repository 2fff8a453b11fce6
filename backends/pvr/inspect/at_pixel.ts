/** A draw as one pixel sees it. That does not depend on how a driver cuts its polygons into strips and headers. */
import type { DescribedDraw, DrawFact, PvrStream } from "../../stream.ts";
import type { BlockList } from "../format/block_list.ts";
import { BLOCK_WORDS, Word } from "../format/parameters.ts";
import { decodeStream } from "../gpu/gpu.ts";
import { type Draw, Mark, streamOffset } from "../gpu/ta/header.ts";
import { describe } from "./describe.ts";
import { argbText, rounded } from "../../common/abridge.ts";

/** A triangle's vertices, as places in the vertex list, and how much each counts at the pixel. */
type Blend = { at: number; weight: number }[];

/** A draw's state, and in place of its vertices their colour and UV as interpolated at the pixel. */
export function describeAt(stream: PvrStream, index: number, x: number, y: number): DescribedDraw {
  const { draws, vertices } = decodeStream(stream);
  const described = describe(stream)[index];
  const state = described.facts.filter(({ offset = described.offset }) => offset === described.offset);
  const blend = lastTriangleOver(draws[index], vertices, x + 0.5, y + 0.5);
  const coverage = { name: "the pixel", value: blend ? "covered" : "not covered" };
  const facts = [...state, coverage, ...blend ? pixelFacts(draws[index], vertices, blend) : []];
  return { offset: described.offset, summary: `at pixel (${x}, ${y})`, facts };
}

function pixelFacts({ control }: Draw, { words, floats }: BlockList, blend: Blend): DrawFact[] {
  const mix = (read: (at: number) => number): number =>
    blend.reduce((sum, { at, weight }) => sum + weight * read(at), 0);
  // Flat shading takes the triangle's last vertex.
  const color = !control.gouraud ? words[blend[2].at + Word.COLOR] : [0, 8, 16, 24].reduce(
    (packed, shift) => packed | Math.round(mix((at) => words[at + Word.COLOR] >>> shift & 255)) << shift,
    0,
  );
  const [u, v] = [Word.U, Word.V].map((word) => rounded(mix((at) => floats[at + word]), 3));
  const offset = streamOffset(words[blend[0].at]);
  return [
    { name: "vertex colour at the pixel", value: argbText(color), offset },
    ...control.textured ? [{ name: "UV at the pixel", value: `(${u}, ${v})`, offset }] : [],
  ];
}

function lastTriangleOver(
  { first, end }: Draw,
  { words, floats }: BlockList,
  x: number,
  y: number,
): Blend | undefined {
  const area = (p: number, q: number): number =>
    (floats[p + Word.X] - x) * (floats[q + Word.Y] - y) -
    (floats[q + Word.X] - x) * (floats[p + Word.Y] - y);
  for (let a = end - 3 * BLOCK_WORDS; a >= first; a -= BLOCK_WORDS) {
    const [b, c] = [a + BLOCK_WORDS, a + 2 * BLOCK_WORDS];
    if ((words[a] | words[b]) & Mark.END_OF_STRIP) continue;
    // z is 1/w, so weighting by it corrects for perspective.
    const shares = [area(b, c), area(c, a), area(a, b)].map((share, i) =>
      share * floats[[a, b, c][i] + Word.Z]
    );
    const sum = shares[0] + shares[1] + shares[2];
    const blend = [a, b, c].map((at, i) => ({ at, weight: shares[i] / sum }));
    if (blend.every(({ weight }) => weight >= 0)) return blend;
  }
  return undefined;
}
