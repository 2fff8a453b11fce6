/** What MAME's PowerVR2 leaves out, and so which streams it can judge. */
import { pack } from "../../common/bit_fields.ts";
import {
  BlendFactor,
  BLOCK_WORDS,
  ColorType,
  CONTROL,
  Cull,
  DepthTest,
  Fog,
  ISP,
  List,
  ParameterType,
  TSP,
  UserClip,
  Word,
} from "../../pvr/format/parameters.ts";
import { FB_W_CTRL, FrameFormat, ISP_FEED_CFG, Register } from "../../pvr/format/registers.ts";
import { readBackground } from "../../pvr/gpu/core/background.ts";
import { replaces } from "../../pvr/gpu/core/accumulator.ts";
import { type DecodedStream, decodeStream, drawStream } from "../../pvr/gpu/gpu.ts";
import type { Draw } from "../../pvr/gpu/ta/header.ts";
import { TextureCache } from "../../pvr/gpu/texture/cache.ts";
import { firstTriangle, hidesClearPixels } from "../../pvr/gpu/warnings.ts";
import type { PvrStream } from "../../stream.ts";

/** The size of MAME's depth buffer. */
const LARGEST = [640, 480];

/** No stream with one of these is played. */
const ABSENT: Readonly<Record<string, (draw: Draw) => boolean | number>> = {
  "the punch-through list": ({ list }) => list === List.PUNCH_THROUGH,
  "mipmaps": ({ control, texture }) => control.textured && texture.mipmapped,
  "16-bit UV": ({ control }) => control.textured && control.shortUv,
  "two volumes": ({ control }) => control.twoVolumes,
  "the blend factors of opaque polygons": ({ list, tsp }) => list === List.OPAQUE && !replaces(tsp),
  "the inverse of the other colour as a blend factor": ({ tsp }) =>
    [tsp.sourceFactor, tsp.destinationFactor].includes(BlendFactor.INVERSE_OTHER_COLOR),
  "packed offset colours": ({ control }) =>
    control.type === ParameterType.POLYGON && control.textured && control.offsetColor &&
    control.colorType === ColorType.PACKED,
  "the second accumulation buffer": ({ tsp }) => tsp.secondSource || tsp.secondDestination,
};

/** The fields of a header's first three words as MAME takes them, whatever they hold. */
interface Assumption {
  control?: Parameters<typeof pack<typeof CONTROL>>[1];
  isp?: Parameters<typeof pack<typeof ISP>>[1];
  tsp?: Parameters<typeof pack<typeof TSP>>[1];
  registers?: [number, number][];
}

/** A stream may have these, so long as its picture does not depend on them. */
const IGNORED: Readonly<Record<string, Assumption>> = {
  "depth modes": {
    isp: { depthTest: DepthTest.GEQUAL, keepDepth: false },
    registers: [[Register.ISP_BACKGND_D, 0]],
  },
  "culling": { isp: { cull: Cull.NONE } },
  "the user clip": { control: { userClip: UserClip.OFF } },
  "flat shading": { control: { gouraud: true } },
  "fog": { tsp: { fog: Fog.OFF } },
  "the colour clamp": { tsp: { colorClamp: false } },
  "turning alpha off": { tsp: { vertexAlpha: true, ignoreTextureAlpha: false } },
  "auto-sort": { registers: [[Register.ISP_FEED_CFG, pack(ISP_FEED_CFG, { presort: true })]] },
};

/** What keeps MAME from judging a stream, such as "fog", or nothing where it can. */
export function gapFor(stream: PvrStream): string | undefined {
  const decoded = decodeStream(stream);
  const gap = frameGap(stream, decoded) ??
    Object.keys(ABSENT).find((name) => decoded.draws.some(ABSENT[name]));
  if (gap) return gap;
  if (hasColorInPerspective(decoded)) return "the perspective correction of colours";
  if (blendsClearPixels(decoded)) return "blending a pixel whose alpha is 0";
  // Each assumption is added to those before it, since one can hide the effect of another.
  const { pixels } = drawStream(stream).picture;
  let assumed = stream;
  return Object.keys(IGNORED).find((name) => {
    assumed = assuming(assumed, decoded.draws, IGNORED[name]);
    return drawStream(assumed).picture.pixels.some((value, n) => value !== pixels[n]);
  });
}

function frameGap({ size }: PvrStream, { diagnostics, memory }: DecodedStream): string | undefined {
  if (size.some((side, axis) => side > LARGEST[axis])) return `frames over ${LARGEST.join("x")}`;
  if (diagnostics.length) return "streams that the validator has findings on";
  const format = memory.field(Register.FB_W_CTRL, FB_W_CTRL.format);
  if (memory.field(Register.FB_W_CTRL, FB_W_CTRL.dither)) return "dithering";
  if (format !== FrameFormat.RGB565 && format < FrameFormat.RGB888) return "other 16-bit frames than RGB565";
  const background = readBackground(memory);
  if (!background) return undefined;
  const { header, triangle: { vertices: { words } } } = background;
  const isPlain = !header.control.textured && replaces(header.tsp) &&
    [1, 2].every((n) => words[n * BLOCK_WORDS + Word.COLOR] === words[Word.COLOR]);
  return isPlain ? undefined : "a background of more than one colour";
}

/** MAME interpolates colours straight across the screen. Midway, that is off by a quarter of the change in z. */
function hasColorInPerspective({ draws, vertices }: DecodedStream): boolean {
  return firstTriangle(draws, vertices, ({ words, floats }, c) => {
    const corners = [0, 1, 2].map((n) => c - n * BLOCK_WORDS),
      depths = corners.map((at) => floats[at + Word.Z]);
    const bend = (Math.max(...depths) / Math.min(...depths) - 1) / 4;
    return [0, 8, 16, 24].some((shift) => {
      const channel = corners.map((at) => (words[at + Word.COLOR] >>> shift) & 255);
      return bend * (Math.max(...channel) - Math.min(...channel)) > 1;
    });
  }) !== undefined;
}

/** MAME skips such a pixel, even under factors that have nothing to do with alpha. */
function blendsClearPixels({ draws, vertices: { words }, memory }: DecodedStream): boolean {
  const textures = new TextureCache(memory), isClear = (color: number): boolean => color >>> 24 === 0;
  return draws.filter(({ list, tsp }) => list === List.TRANSLUCENT && !hidesClearPixels(tsp)).some((draw) =>
    words.subarray(draw.first, draw.end).some((word, n) => n % BLOCK_WORDS === Word.COLOR && isClear(word)) ||
    (draw.control.textured && textures.levels(draw)[0].texels.some(isClear))
  );
}

function assuming(
  stream: PvrStream,
  draws: readonly Draw[],
  { control = {}, isp = {}, tsp = {}, registers = [] }: Assumption,
): PvrStream {
  const ta = stream.ta.slice(), words = new Uint32Array(ta.buffer);
  for (const { offset } of draws) {
    const at = offset / 4;
    words[at] = pack(CONTROL, control, words[at]);
    words[at + 1] = pack(ISP, isp, words[at + 1]);
    words[at + 2] = pack(TSP, tsp, words[at + 2]);
  }
  return { ...stream, ta, registers: [...stream.registers, ...registers] };
}
