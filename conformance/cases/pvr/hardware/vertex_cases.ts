/** Vertex types, sprites, strips and interpolation. */
import { inBox } from "../../../expect/mod.ts";
import { table } from "../../../table.ts";
import {
  AMBER,
  BACKGROUND,
  BLUE,
  eachChannel,
  GREEN,
  mix,
  nthColor,
  RED,
  type Rgba,
} from "../../support/colors.ts";
import { over } from "../../support/fragments.ts";
import {
  across,
  BLENDED,
  block,
  type Corner,
  cornersOf,
  END_OF_LIST,
  frameShows,
  hardware,
  header,
  ONE_BLEND,
  quad,
  RAW_FRAME,
  rawScene,
  strip,
  TEXTURED,
  type Words,
} from "../support/raw.ts";
import {
  colorOfTexel,
  float,
  FORMATS,
  inTwiddledOrder,
  packedColor,
  texelBytes,
  VERTEX_EOL,
} from "../support/words.ts";

const texel = (x: number, y: number): number => (31 - 3 * x) << 11 | (63 - 7 * y) << 5 | 31 - x - y;
const TEXTURE = texelBytes(inTwiddledOrder(8, 8, texel), 16);
const MODULATED = { ...TEXTURED, format: FORMATS.RGB565, shading: 3 };
const texelColor = (x: number, y: number): Rgba => colorOfTexel("RGB565", texel(x, y));

/** What a word that the hardware ignores may hold. As a float it is NaN. */
const JUNK = 0xffdead00;

const BASE: Rgba = [0.6, 0.8, 0.4, 0.8], OFFSET: Rgba = [0.2, 0.1, 0.3, 0.6];
const floats = ([r, g, b, a]: Rgba): number[] => [a, r, g, b].map(float);
const dimmed = (color: Rgba, by: number): Rgba => eachChannel((c) => c === 3 ? color[c] : color[c] * by);
const shortUv = (u: number, v: number): number => float(u) & 0xffff0000 | float(v) >>> 16;

/** The base colour fades from left to right, and the offset colour from top to bottom. */
const baseLevel = (u: number): number => 1 - u / 2, offsetLevel = (v: number): number => 1 - 3 * v / 4;

interface VertexType {
  colorType: number;
  textured?: number;
  shortUv?: number;
  twoVolumes?: number;
  offsetColor?: number;
}

function colorWords({ colorType }: VertexType, color: Rgba, level: number): number[] {
  return [[packedColor(dimmed(color, level))], floats(dimmed(color, level)), [float(level)]][colorType];
}

function vertexWords(type: VertexType, { u = 0, v = 0 }: Corner): Words {
  const base = colorWords(type, BASE, baseLevel(u)), offset = colorWords(type, OFFSET, offsetLevel(v));
  if (!type.textured) {
    if (type.twoVolumes) return [...base, JUNK, JUNK, JUNK];
    return type.colorType === 1 ? base : [JUNK, JUNK, ...base, JUNK];
  }
  const uv = type.shortUv ? [shortUv(u, v), JUNK] : [float(u), float(v)];
  if (type.colorType === 1) return [...uv, JUNK, JUNK, ...base, ...offset];
  return [...uv, ...base, ...offset, ...type.twoVolumes ? Array(8).fill(JUNK) : []];
}

function headerOf(type: VertexType): Words {
  const fields = { ...BLENDED, ...type.textured ? MODULATED : {}, ...type, shadow: type.twoVolumes ?? 0 };
  if (type.colorType !== 2) return header(fields, JUNK, JUNK, JUNK, JUNK);
  if (!type.twoVolumes && !(type.textured && type.offsetColor)) return header(fields, ...floats(BASE));
  return [...header(fields), ...floats(BASE), ...floats(OFFSET)];
}

const types = table("pvr/hardware/vertex-type", hardware("vertex-types"), [
  { id: "0-packed", type: { colorType: 0 } },
  { id: "0-offset-needs-a-texture", type: { colorType: 0, offsetColor: 1 } },
  { id: "1-float", type: { colorType: 1 } },
  { id: "2-intensity", type: { colorType: 2 } },
  { id: "2-short-header-without-a-texture", type: { colorType: 2, offsetColor: 1 } },
  { id: "3-textured-packed", type: { colorType: 0, textured: 1, offsetColor: 1 } },
  { id: "3-without-offset", type: { colorType: 0, textured: 1 } },
  { id: "4-short-uv-packed", type: { colorType: 0, textured: 1, offsetColor: 1, shortUv: 1 } },
  { id: "5-textured-float", type: { colorType: 1, textured: 1, offsetColor: 1 } },
  { id: "6-short-uv-float", type: { colorType: 1, textured: 1, offsetColor: 1, shortUv: 1 } },
  { id: "7-textured-intensity", type: { colorType: 2, textured: 1, offsetColor: 1 } },
  { id: "7-short-header-without-offset", type: { colorType: 2, textured: 1 } },
  { id: "8-short-uv-intensity", type: { colorType: 2, textured: 1, offsetColor: 1, shortUv: 1 } },
  { id: "9-two-volumes-packed", type: { colorType: 0, twoVolumes: 1 } },
  { id: "10-two-volumes-intensity", type: { colorType: 2, twoVolumes: 1 } },
  { id: "11-two-volumes-textured", type: { colorType: 0, twoVolumes: 1, textured: 1, offsetColor: 1 } },
  { id: "13-two-volumes-textured-intensity", type: { colorType: 2, twoVolumes: 1, textured: 1 } },
], ({ type }: { id: string; type: VertexType }) => ({
  scene: rawScene({
    ta: [
      headerOf(type),
      strip(cornersOf(RAW_FRAME, () => ({})), (corner) => vertexWords(type, corner)),
      END_OF_LIST,
    ],
    texture: TEXTURE,
  }),
  expect: [frameShows("each pixel is base times texel plus offset, blended by the base's alpha", (x, y) => {
    const base = dimmed(BASE, baseLevel(across(x)));
    if (!type.textured) return over(base);
    const offset = dimmed(OFFSET, type.offsetColor ? offsetLevel(across(y)) : 0);
    return over(eachChannel((c) => c === 3 ? base[c] : base[c] * texelColor(x, y)[c] + offset[c]));
  }, ONE_BLEND + 1)],
}));

const whole = (words: Words): Words => strip(cornersOf(RAW_FRAME, () => ({})), () => words);

const colors = table("pvr/hardware/vertex-color", hardware("vertex-types"), [
  {
    id: "floats-saturate",
    ta: [header({ ...BLENDED, colorType: 1 }), whole(floats([1.7, -0.3, 0.4, 2]))],
    color: [1, 0, 0.4],
  },
  {
    id: "intensity-saturates",
    ta: [header({ colorType: 2 }, ...floats(AMBER)), whole([0, 0, float(3), 0])],
    color: AMBER,
  },
  {
    id: "face-colour-saturates-first",
    ta: [header({ colorType: 2 }, ...floats([4, 0.8, 0, 1])), whole([0, 0, float(0.5), 0])],
    color: [0.5, 0.4, 0],
  },
  {
    id: "previous-face-colour",
    ta: [header({ colorType: 2 }, ...floats(AMBER)), header({ colorType: 3 }), whole([0, 0, float(0.5), 0])],
    color: dimmed(AMBER, 0.5),
  },
  { id: "alpha-ignored", ta: [header({ ...BLENDED, vertexAlpha: 0 }), quad(RAW_FRAME, BASE)], color: BASE },
], ({ ta, color }) => ({
  scene: rawScene({ ta: [...ta, END_OF_LIST] }),
  expect: [frameShows("the frame has the vertices' colour", color, 1)],
}));

/** Corners A to D clockwise from the top left, where z depends on x alone. */
function sprite([left, top, right, bottom]: readonly number[], leftZ: number, rightZ: number): Words {
  const corners = [left, top, leftZ, right, top, rightZ, right, bottom, rightZ, left, bottom];
  return [VERTEX_EOL, ...corners.map(float), JUNK, shortUv(0, 0), shortUv(1, 0), shortUv(1, 1)];
}

/** Where a value that runs from 0 to 1 stands, `t` of the way across the screen between two depths. */
function inPerspective(t: number, fromZ: number, toZ: number): number {
  return t * toZ / ((1 - t) * fromZ + t * toZ);
}

const sprites = table("pvr/hardware/sprite", hardware("sprites"), [
  {
    id: "two-of-one-header",
    ta: [header({ type: 5 }, packedColor(AMBER)), sprite([1, 2, 4, 7], 1, 1), sprite([5, 0, 7, 3], 1, 1)],
    shows: (x: number, y: number) =>
      inBox([1, 2, 3, 5], x, y) || inBox([5, 0, 2, 3], x, y) ? AMBER : BACKGROUND,
  },
  {
    id: "textured-with-offset",
    ta: [
      header({ type: 5, ...MODULATED, offsetColor: 1 }, packedColor(BASE), packedColor(OFFSET)),
      sprite([0, 0, 8, 8], 1, 1),
    ],
    shows: (x: number, y: number) => eachChannel((c) => BASE[c] * texelColor(x, y)[c] + OFFSET[c]),
  },
  ...[
    { id: "fourth-corner-in-perspective", leftZ: 1, rightZ: 0.3 },
    { id: "fourth-corner-nearer-than-1", leftZ: 2.5, rightZ: 1.4 },
  ].map(({ id, leftZ, rightZ }) => ({
    id,
    ta: [header({ type: 5, ...MODULATED, shading: 0 }), sprite([0, 0, 8, 8], leftZ, rightZ)],
    shows: (x: number, y: number) => {
      const z = leftZ + (rightZ - leftZ) * across(x);
      // v times z is 0 at A and B and `rightZ` at C, and lies in one plane.
      return texelColor(
        Math.floor(8 * inPerspective(across(x), leftZ, rightZ)),
        Math.floor(8 * across(y) * rightZ / z),
      );
    },
  })),
  {
    id: "fourth-corner-depth",
    ta: [
      header(),
      quad(RAW_FRAME, RED, 0.5),
      header({ type: 5, depthTest: 4 }, packedColor(GREEN)),
      sprite([0, 0, 8, 8], 0.8, 0.4),
    ],
    shows: (x: number) => x < 6 ? GREEN : RED,
  },
], ({ ta, shows }) => ({
  scene: rawScene({ ta: [...ta, END_OF_LIST], texture: TEXTURE }),
  expect: [frameShows("the sprites cover their four corners", shows, 2)],
}));

const ZIGZAG = [0, 1, 2, 3, 4, 5].map((n) => ({ x: 4 * (n >> 1), y: 8 * (n & 1), color: nthColor(n) }));

const strips = table("pvr/hardware/strip", hardware("strips"), [
  {
    id: "flat-takes-the-last-vertex",
    ta: [header({ gouraud: 0 }), strip(ZIGZAG)],
    shows: (x: number, y: number) => nthColor(2 + 2 * (x >> 2) + Number((x % 4 + 0.5) / 4 + across(y) > 1)),
    rounded: 0,
  },
  {
    id: "end-flag-separates",
    ta: [header(), quad([0, 1, 3, 2], RED), quad([4, 5, 3, 2], GREEN)],
    shows: (x: number, y: number) =>
      inBox([0, 1, 3, 2], x, y) ? RED : inBox([4, 5, 3, 2], x, y) ? GREEN : BACKGROUND,
    rounded: 0,
  },
  {
    id: "owns-top-and-left-edges",
    ta: [header(), quad([1.5, 2.5, 3, 4], RED)],
    shows: (x: number, y: number) => inBox([1, 2, 3, 4], x, y) ? RED : BACKGROUND,
    rounded: 0,
  },
  {
    id: "far-outside-the-frame",
    ta: [header(), quad([-30000, -20000, 30003, 90000], BLUE)],
    shows: (x: number) => x < 3 ? BLUE : BACKGROUND,
    rounded: 0,
  },
  {
    id: "colour-in-perspective",
    ta: [header(), strip(cornersOf(RAW_FRAME, (_, v) => ({ color: v ? BLUE : AMBER, z: v ? 0.25 : 1 })))],
    shows: (_: number, y: number) => mix(AMBER, BLUE, inPerspective(across(y), 1, 0.25)),
    rounded: 1,
  },
  ...[0, 1, 2].map((odd) => ({
    id: `only-vertex-${odd + 1}-differs`,
    ta: [
      header(),
      strip([[0, 0], [16, 0], [0, 16]].map(([x, y], n) => ({ x, y, color: n === odd ? RED : BLUE }))),
    ],
    shows: (x: number, y: number) =>
      mix(BLUE, RED, [1 - (across(x) + across(y)) / 2, across(x) / 2, across(y) / 2][odd]),
    rounded: 1,
  })),
  {
    id: "texture-in-perspective",
    ta: [header(MODULATED), strip(cornersOf(RAW_FRAME, (u) => ({ z: u ? 0.25 : 1, v: 0.4 })))],
    shows: (x: number) => texelColor(Math.floor(8 * inPerspective(across(x), 1, 0.25)), 3),
    rounded: 1,
  },
  {
    id: "header-without-vertices",
    ta: [block(0x80840012, JUNK, JUNK, JUNK, JUNK, JUNK, JUNK, JUNK), header(), quad(RAW_FRAME, RED)],
    shows: () => RED,
    rounded: 0,
  },
], ({ ta, shows, rounded }) => ({
  scene: rawScene({ ta: [...ta, END_OF_LIST], texture: TEXTURE }),
  expect: [frameShows("the strip covers and shades its triangles", shows, rounded)],
}));

export default [...types, ...colors, ...sprites, ...strips];
