/**
 * Warns of valid parameters that would look wrong on a console. Some of these the model draws as the chip does.
 * For the others, the warning is all that a driver's author gets.
 */
import { doubleArea } from "../../raster/triangle.ts";
import type { BlockList } from "../format/block_list.ts";
import { BlendFactor, BLOCK_WORDS, Cull, Filter, List, ParameterType, Word } from "../format/parameters.ts";
import { Register } from "../format/registers.ts";
import { newSetup, scan } from "./core/isp.ts";
import type { Findings } from "./findings.ts";
import type { Memory } from "./memory.ts";
import { type Draw, Mark, streamOffset } from "./ta/header.ts";
import type { DisplayLists } from "./ta/tile_accelerator.ts";
import { isStrided, isTwiddled } from "./texture/shape.ts";

/** FPU_CULL_VAL after a reset. KallistiOS leaves it so. */
const CULLED_AREA_AT_RESET = 1;

/** Whether a source alpha of 0 leaves the destination as it is. */
export function hidesClearPixels({ sourceFactor, destinationFactor }: Draw["tsp"]): boolean {
  return (sourceFactor === BlendFactor.SOURCE_ALPHA || sourceFactor === BlendFactor.ZERO) &&
    (destinationFactor === BlendFactor.INVERSE_SOURCE_ALPHA || destinationFactor === BlendFactor.ONE);
}

const SOURCE_ONLY: readonly number[] = [
  BlendFactor.ZERO,
  BlendFactor.ONE,
  BlendFactor.SOURCE_ALPHA,
  BlendFactor.INVERSE_SOURCE_ALPHA,
];

function readsDestination({ sourceFactor, destinationFactor }: Draw["tsp"]): boolean {
  return destinationFactor !== BlendFactor.ZERO || !SOURCE_ONLY.includes(sourceFactor);
}

function hasMipmaps(draw: Draw): boolean {
  return draw.texture.mipmapped === 1 && isTwiddled(draw);
}

/** Which trilinear pass a draw is, if any. */
function trilinearPass(draw: Draw): number | undefined {
  const { filter } = draw.tsp;
  return draw.control.textured && filter >= Filter.TRILINEAR_A ? filter : undefined;
}

const HEADER_WARNINGS: readonly [applies: (draw: Draw) => boolean | number, message: string][] = [
  [
    ({ list, tsp }) => list === List.PUNCH_THROUGH && !hidesClearPixels(tsp),
    "a punch-through header paints the pixels that fail its alpha test: it needs the blend factors SOURCE_ALPHA and INVERSE_SOURCE_ALPHA",
  ],
  [
    ({ list, isp }) => list === List.PUNCH_THROUGH && isp.keepDepth,
    "a punch-through header turns depth writes off, but that list always writes depth",
  ],
  [
    ({ list, tsp }) => list === List.OPAQUE && readsDestination(tsp),
    "an opaque header blends with the destination, which on a console holds what another tile left there",
  ],
  [
    ({ control }) => control.type === ParameterType.POLYGON && control.twoVolumes && !control.shadow,
    "a header has two volumes without the shadow bit, and a console needs both",
  ],
  [
    (draw) => draw.control.textured && draw.texture.vq && !isTwiddled(draw),
    "a VQ texture is not twiddled, so a console may read its codebook as plain texels",
  ],
  [
    (draw) => draw.control.textured && isStrided(draw) && (draw.tsp.mirrorU || draw.tsp.mirrorV),
    "a strided texture is mirrored, which a console does not do",
  ],
  [
    (draw) => trilinearPass(draw) !== undefined && !hasMipmaps(draw),
    "a texture without mipmaps has a trilinear filter, which a console draws as point sampling",
  ],
];

/** Gives each warning once, at the first parameter that it applies to. */
export function warn({ draws, vertices }: DisplayLists, memory: Memory, findings: Findings): void {
  for (const [applies, message] of HEADER_WARNINGS) {
    const draw = draws.find(applies);
    if (draw) findings.note(message, draw.offset);
  }
  warnOfLonePasses(draws, findings);

  const collapsed = firstTriangle(draws.filter(({ isp }) => isp.cull === Cull.NONE), vertices, isOnePoint);
  if (collapsed !== undefined) {
    findings.note(
      "a triangle with three equal corners is not culled, so a console fills a row of its tile",
      collapsed,
    );
  }
  if (memory.isSet(Register.FPU_CULL_VAL)) return;
  const tiny = firstTriangle(draws.filter(({ isp }) => isp.cull !== Cull.NONE), vertices, isTinyButShows);
  if (tiny !== undefined) {
    findings.note(
      "FPU_CULL_VAL is never written, so a console culls this triangle of half a pixel or less",
      tiny,
    );
  }
}

function warnOfLonePasses(draws: readonly Draw[], findings: Findings): void {
  const passes = draws.filter((draw) => trilinearPass(draw) !== undefined && hasMipmaps(draw));
  for (const ofTexture of Map.groupBy(passes, ({ texture }) => texture.address).values()) {
    const [{ tsp: { filter }, offset }] = ofTexture;
    if (ofTexture.some(({ tsp }) => tsp.filter !== filter)) continue;
    const message = filter === Filter.TRILINEAR_A
      ? "a first trilinear pass has no second one, so the texture fades towards black between its levels"
      : "a second trilinear pass has no first one, so the texture is dark, and black where it is magnified";
    return findings.note(message, offset);
  }
}

/** Is given the triangle whose last vertex is at word `c`. */
type TriangleTest = (vertices: BlockList, c: number) => boolean;

/** The byte offset of the vertex that completes the first such triangle. */
export function firstTriangle(
  draws: readonly Draw[],
  vertices: BlockList,
  test: TriangleTest,
): number | undefined {
  const { words } = vertices;
  for (const { first, end } of draws) {
    for (let c = first, inStrip = 0; c < end; c += BLOCK_WORDS) {
      if (inStrip >= 2 && test(vertices, c)) return streamOffset(words[c]);
      inStrip = words[c] & Mark.END_OF_STRIP ? 0 : inStrip + 1;
    }
  }
  return undefined;
}

function isOnePoint({ floats: f }: BlockList, c: number): boolean {
  const a = c - 2 * BLOCK_WORDS, b = c - BLOCK_WORDS, x = f[c + Word.X], y = f[c + Word.Y];
  return f[a + Word.X] === x && f[b + Word.X] === x && f[a + Word.Y] === y && f[b + Word.Y] === y;
}

/** Pixels from (0, 0) that any frame lies within. */
const anywhere = newSetup();
Object.assign(anywhere.bounds, { right: 2048, highY: 2048 });

function isTinyButShows(vertices: BlockList, c: number): boolean {
  const a = c - 2 * BLOCK_WORDS, b = c - BLOCK_WORDS, f = vertices.floats;
  const area = doubleArea(
    f[a + Word.X],
    f[a + Word.Y],
    f[b + Word.X],
    f[b + Word.Y],
    f[c + Word.X],
    f[c + Word.Y],
  );
  return Math.abs(area) <= CULLED_AREA_AT_RESET && scan({ vertices, a, b, c, setup: anywhere }) > 0;
}
