/** Each draw of a stream as facts. A field that cannot change the draw's pixels is left out. */
import type { DescribedDraw, DrawFact, HeldBits, PvrStream } from "../../stream.ts";
import { type Field, hex, type Layout, spell, write } from "../../common/bit_fields.ts";
import type { BlockList } from "../format/block_list.ts";
import {
  BlendFactor,
  BLOCK_WORDS,
  ColorType,
  CONTROL,
  Fog,
  ISP,
  List,
  ParameterType,
  TEXTURE,
  TSP,
  UserClip,
  Word,
} from "../format/parameters.ts";
import { FB_W_CTRL, ISP_FEED_CFG, PT_ALPHA_REF, Register } from "../format/registers.ts";
import { readBackground } from "../gpu/core/background.ts";
import { FogTable } from "../gpu/core/fog.ts";
import { decodeStream } from "../gpu/gpu.ts";
import type { Memory } from "../gpu/memory.ts";
import { type Draw, Mark, streamOffset } from "../gpu/ta/header.ts";
import { TextureCache } from "../gpu/texture/cache.ts";
import type { TextureLevel } from "../gpu/texture/decoder.ts";
import { textureShape } from "../gpu/texture/shape.ts";
import { argbText, checksum, counted, firstFew, tuple } from "../../common/abridge.ts";

/** So many vertices get facts of their own. The rest share one for each attribute. */
const SPELT_OUT = 8;
/** The facts of a larger draw do not keep its vertices' words. */
const MOST_HELD_VERTICES = 1000;

/** Decodes each draw. */
export function describe(stream: PvrStream): DescribedDraw[] {
  const { draws, vertices, memory } = decodeStream(stream);
  const textures = new TextureCache(memory), described = new WeakMap<TextureLevel[], DrawFact[]>();
  const texels = (draw: Draw): DrawFact[] => {
    const levels = textures.levels(draw);
    if (!described.has(levels)) described.set(levels, texelFacts(draw, levels, memory));
    return described.get(levels)!;
  };
  const frame = frameFacts(memory);
  return draws.map((draw) => {
    const strips = stripLengths(draw, vertices);
    const state = [
      ...visibilityFacts(draw, memory),
      ...shadingFacts(draw, memory),
      ...draw.control.textured ? texels(draw) : [],
    ].map((fact) => ({ ...fact, offset: draw.offset }));
    const flags: DrawFact = {
      name: "end-of-strip flags",
      value: flagText(draw, vertices, strips),
      kind: "setting",
    };
    const last = streamOffset(vertices.words[draw.end - BLOCK_WORDS]);
    return {
      offset: draw.offset,
      summary: summary(draw, strips),
      facts: [...state, { ...flags, offset: last }, ...vertexFacts(draw, vertices), ...frame],
    };
  });
}

/** The layouts of a header's four words, in their order. */
const HEADER = { control: CONTROL, isp: ISP, tsp: TSP, texture: TEXTURE };

type HeaderWord = keyof typeof HEADER;
type FieldOf<W extends HeaderWord> = keyof (typeof HEADER)[W] & string;

/** A setting that some fields of a header's word hold. */
function headerFact<W extends HeaderWord>(
  draw: Draw,
  name: string,
  value: string,
  word: W,
  ...keys: FieldOf<W>[]
): DrawFact {
  const layout: Layout = HEADER[word], values: Record<string, number> = draw[word];
  const at = draw.offset + 4 * Object.keys(HEADER).indexOf(word);
  const mask = keys.reduce((bits, key) => write(layout[key], bits, -1), 0);
  const bits = keys.reduce((bits, key) => write(layout[key], bits, values[key]), 0);
  return { name, value, kind: "setting", held: [{ space: "stream", at, words: [bits], mask }] };
}

/** One fact for each of these fields. */
function fieldFacts<W extends HeaderWord>(draw: Draw, word: W, ...keys: FieldOf<W>[]): DrawFact[] {
  const layout: Layout = HEADER[word], values: Record<string, number> = draw[word];
  return keys.map((key) => headerFact(draw, layout[key].label, spell(layout[key], values[key]), word, key));
}

/** For a value that is not simply what the header says, such as the list that was open. */
function fieldFact(field: Field, value: number): DrawFact {
  return { name: field.label, value: spell(field, value), kind: "setting" };
}

function heldInRegisters(memory: Memory, at: number, count = 1, mask?: number): HeldBits[] {
  return [{ space: "register", at, words: [...memory.table(at, count)], mask }];
}

function registerFact(memory: Memory, register: number, field: Field): DrawFact {
  const held = heldInRegisters(memory, register, 1, write(field, 0, -1));
  return { ...fieldFact(field, memory.field(register, field)), held };
}

function colorFact(name: string, argb: number): DrawFact {
  const numbers = [24, 16, 8, 0].map((shift) => (argb >>> shift) & 0xff);
  return { name, value: argbText(argb), kind: "color", numbers };
}

function visibilityFacts(draw: Draw, memory: Memory): DrawFact[] {
  const { list, userClip, tileClip } = draw;
  const facts = [fieldFact(CONTROL.list, list)];
  const presorted = list === List.TRANSLUCENT && memory.field(Register.ISP_FEED_CFG, ISP_FEED_CFG.presort);
  if (list === List.TRANSLUCENT) {
    facts.push(registerFact(memory, Register.ISP_FEED_CFG, ISP_FEED_CFG.presort));
  }
  if (list === List.PUNCH_THROUGH) {
    facts.push(registerFact(memory, Register.PT_ALPHA_REF, PT_ALPHA_REF.reference));
  }
  if (list === List.OPAQUE || presorted) facts.push(...fieldFacts(draw, "isp", "depthTest", "keepDepth"));
  facts.push(...fieldFacts(draw, "isp", "cull"));
  facts.push(
    headerFact(draw, CONTROL.userClip.label, spell(CONTROL.userClip, userClip), "control", "userClip"),
  );
  if (userClip !== UserClip.OFF) {
    const { left, top, right, bottom } = tileClip;
    facts.push({
      name: "tile clip",
      value: `tiles (${left}, ${top}) to (${right}, ${bottom})`,
      kind: "setting",
    });
  }
  return facts;
}

function fogFacts({ tsp }: Draw, memory: Memory): DrawFact[] {
  if (tsp.fog === Fog.OFF) return [];
  const register = tsp.fog === Fog.VERTEX ? Register.FOG_COL_VERT : Register.FOG_COL_RAM;
  const color = {
    ...colorFact("fog colour", memory.register(register)),
    held: heldInRegisters(memory, register),
  };
  if (tsp.fog === Fog.VERTEX) return [color];
  const { density, entries } = new FogTable(memory);
  return [color, {
    name: "fog density",
    value: String(density),
    kind: "measure",
    numbers: [density],
    held: heldInRegisters(memory, Register.FOG_DENSITY),
  }, {
    name: "fog table",
    value: firstFew([...entries].map((entry) => hex(entry, 4)), 4),
    kind: "data",
    held: heldInRegisters(memory, Register.FOG_TABLE, entries.length),
  }];
}

/** Whether a draw's alpha can reach its pixels. Even the opaque list applies the blend factors. */
function usesAlpha({ list, tsp }: Draw): boolean {
  return list !== List.OPAQUE || tsp.sourceFactor >= BlendFactor.SOURCE_ALPHA;
}

function shadingFacts(draw: Draw, memory: Memory): DrawFact[] {
  const { list, control, tsp } = draw;
  const [least, most] = [Register.FOG_CLAMP_MIN, Register.FOG_CLAMP_MAX].map((at) => memory.register(at));
  const replaces = list === List.OPAQUE && tsp.sourceFactor === BlendFactor.ONE;
  const clamps = tsp.colorClamp && (least !== 0 || most !== 0xffffffff);
  return [
    ...fieldFacts(draw, "control", "gouraud", "textured"),
    ...fieldFacts(draw, "tsp", "fog"),
    ...fogFacts(draw, memory),
    headerFact(
      draw,
      TSP.colorClamp.label,
      clamps ? `${argbText(least)} to ${hex(most)}` : "off",
      "tsp",
      "colorClamp",
    ),
    ...usesAlpha(draw) ? fieldFacts(draw, "tsp", "vertexAlpha") : [],
    ...replaces ? [] : fieldFacts(draw, "tsp", "sourceFactor", "destinationFactor"),
    ...list === List.TRANSLUCENT ? fieldFacts(draw, "tsp", "secondSource", "secondDestination") : [],
    ...control.textured ? textureFacts(draw, memory) : [],
  ];
}

function textureFacts(draw: Draw, memory: Memory): DrawFact[] {
  const { tsp } = draw, { twiddled, mipmapped, pitch } = textureShape(draw, memory);
  const wrap = (clamp: number, mirror: number): string => clamp ? "clamp" : mirror ? "mirror" : "repeat";
  return [
    ...fieldFacts(draw, "texture", "format", "vq"),
    headerFact(
      draw,
      "texture layout",
      twiddled ? "twiddled" : `rows of ${pitch} texels`,
      "texture",
      "linear",
      "strided",
    ),
    ...fieldFacts(draw, "tsp", "width", "height", "filter", "shading"),
    headerFact(draw, TEXTURE.mipmapped.label, mipmapped ? "on" : "off", "texture", "mipmapped"),
    ...mipmapped ? fieldFacts(draw, "tsp", "mipBias") : [],
    headerFact(draw, "wrap in U", wrap(tsp.clampU, tsp.mirrorU), "tsp", "clampU", "mirrorU"),
    headerFact(draw, "wrap in V", wrap(tsp.clampV, tsp.mirrorV), "tsp", "clampV", "mirrorV"),
    ...usesAlpha(draw) ? fieldFacts(draw, "tsp", "ignoreTextureAlpha") : [],
    ...fieldFacts(draw, "control", "offsetColor"),
  ];
}

/** Each level is held by the whole texture's bytes, since the levels of a compressed one share its codes. */
function texelFacts(draw: Draw, levels: TextureLevel[], memory: Memory): DrawFact[] {
  const { address, bytes } = textureShape(draw, memory);
  const held = [{ space: "memory", at: address, bytes: memory.vram(address, bytes) } as const];
  return levels.map(({ texels }, level) => {
    const first = [...texels.subarray(0, 3)].map((texel) => hex(texel)).join(" ");
    const value = `ARGB ${first} ... (${checksum(texels)})`;
    return { name: `texels of level ${level}`, value, kind: "data", series: "texels", held };
  });
}

function stripLengths({ first, end }: Draw, { words }: BlockList): number[] {
  const lengths = [];
  for (let at = first, start = first; at < end; at += BLOCK_WORDS) {
    if (!(words[at] & Mark.END_OF_STRIP) && at + BLOCK_WORDS < end) continue;
    lengths.push((at - start) / BLOCK_WORDS + 1);
    start = at + BLOCK_WORDS;
  }
  return lengths;
}

function flagText(draw: Draw, { words }: BlockList, strips: readonly number[]): string {
  const ended = words[draw.end - BLOCK_WORDS] & Mark.END_OF_STRIP;
  let count = 0;
  const flagged = (ended ? strips : strips.slice(0, -1)).map((length) => String(count += length));
  const text = flagged.length ? `on vertex ${firstFew(flagged, 12)}` : "on no vertex";
  return `${text} of ${(draw.end - draw.first) / BLOCK_WORDS}${ended ? "" : ": the last strip is not ended"}`;
}

function summary({ control, list, first, end }: Draw, strips: readonly number[]): string {
  const kind = control.type === ParameterType.SPRITE ? "sprite" : "strip";
  const count = counted(strips.length, kind);
  return `${count}, ${(end - first) / BLOCK_WORDS} vertices, ${spell(CONTROL.list, list)} list`;
}

/** One part of a vertex: where its words start, and how it reads. */
interface Attribute {
  name: string;
  word: number;
  count: number;
  factAt(at: number): Omit<DrawFact, "name">;
}

function attributesOf({ control }: Draw, { words, floats }: BlockList): Attribute[] {
  const measure = (
    name: string,
    word: number,
    count: number,
    text: (numbers: number[]) => string,
  ): Attribute => ({
    name,
    word,
    count,
    factAt(at) {
      const numbers = [...floats.subarray(at, at + count)];
      return { value: text(numbers), kind: "measure", numbers };
    },
  });
  const color = (name: string, word: number): Attribute => ({
    name,
    word,
    count: 1,
    factAt: (at) => colorFact(name, words[at]),
  });
  return [
    measure("position", Word.X, 2, (xy) => tuple(xy, 2)),
    color("colour", Word.COLOR),
    ...control.textured ? [measure("UV", Word.U, 2, (uv) => tuple(uv, 4))] : [],
    ...control.textured && control.offsetColor ? [color("offset colour", Word.OFFSET_COLOR)] : [],
    // Depth is last: drivers scale it differently, and that should not hide a difference that matters.
    measure("z", Word.Z, 1, ([z]) => String(Number(z.toPrecision(6)))),
  ];
}

function vertexFacts(draw: Draw, vertices: BlockList): DrawFact[] {
  const { words } = vertices, { type, colorType, shortUv, twoVolumes } = draw.control;
  // Only a packed vertex lies in the stream as it does in the decoded list.
  const isPacked = type === ParameterType.POLYGON && colorType === ColorType.PACKED && !shortUv &&
    !twoVolumes;
  const all = Array.from(
    { length: (draw.end - draw.first) / BLOCK_WORDS },
    (_, n) => draw.first + n * BLOCK_WORDS,
  );
  return attributesOf(draw, vertices).flatMap(({ name, word, count, factAt }) => {
    const placed = (some: number[]): Partial<DrawFact> => ({
      series: `vertex ${name}`,
      offset: streamOffset(words[some[0]]),
      held: !isPacked || all.length > MOST_HELD_VERTICES ? undefined : some.map((at) => ({
        space: "stream",
        at: streamOffset(words[at]) + 4 * word,
        words: [...words.subarray(at + word, at + word + count)],
      })),
    });
    const facts = all.slice(0, SPELT_OUT)
      .map((at, n): DrawFact => ({
        ...factAt(at + word),
        name: `vertex ${n + 1}, ${name}`,
        ...placed([at]),
      }));
    const rest = all.slice(SPELT_OUT);
    if (rest.length === 0) return facts;
    const value = firstFew(rest.map((at) => factAt(at + word).value), 2);
    return [...facts, { name: `later vertices, ${name}`, value, kind: "data", ...placed(rest) }];
  });
}

function frameFacts(memory: Memory): DrawFact[] {
  const triangle = readBackground(memory)?.triangle;
  const color = (triangle ? triangle.vertices.words[triangle.c + Word.COLOR] : 0) & 0xffffff;
  const depth = memory.float(Register.ISP_BACKGND_D);
  return [
    { ...colorFact("background colour", color), value: `RGB ${hex(color, 6)}` },
    {
      name: "background depth",
      value: depth.toPrecision(6),
      kind: "measure",
      numbers: [depth],
      held: heldInRegisters(memory, Register.ISP_BACKGND_D),
    },
    registerFact(memory, Register.FB_W_CTRL, FB_W_CTRL.format),
    registerFact(memory, Register.FB_W_CTRL, FB_W_CTRL.dither),
  ];
}
