/** Each draw of a stream as facts. A field that cannot change the draw's pixels is left out. */
import type { DescribedDraw, DrawFact, PvrStream } from "../../stream.ts";
import { type Field, type Fields, hex, type Layout, spell } from "../../common/bit_fields.ts";
import type { BlockList } from "../format/block_list.ts";
import {
  BLOCK_WORDS,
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
import { argbText, checksum, counted, excerpt, rounded } from "./digests.ts";

/** So many vertices get facts of their own. The rest share one for each attribute. */
const SPELT_OUT = 8;

/** Decodes each draw. */
export function describe(stream: PvrStream): DescribedDraw[] {
  const { draws, vertices, memory } = decodeStream(stream);
  const textures = new TextureCache(memory), texelFacts = new WeakMap<TextureLevel[], DrawFact[]>();
  const texels = (draw: Draw): DrawFact[] => {
    const levels = textures.levels(draw);
    if (!texelFacts.has(levels)) texelFacts.set(levels, levels.map(levelFact));
    return texelFacts.get(levels)!;
  };
  const frame = frameFacts(memory);
  return draws.map((draw) => {
    const strips = stripLengths(draw, vertices);
    const state = [
      ...visibilityFacts(draw, memory),
      ...shadingFacts(draw, memory),
      ...draw.control.textured ? [...textureFacts(draw, memory), ...texels(draw)] : [],
    ].map((fact) => ({ ...fact, offset: draw.offset }));
    const flags = { name: "end-of-strip flags", value: flagText(draw, vertices, strips) };
    const last = streamOffset(vertices.words[draw.end - BLOCK_WORDS]);
    return {
      offset: draw.offset,
      summary: summary(draw, strips),
      facts: [...state, { ...flags, offset: last }, ...vertexFacts(draw, vertices), ...frame],
    };
  });
}

function fieldFacts<L extends Layout>(layout: L, values: Fields<L>, ...names: (keyof L)[]): DrawFact[] {
  return names.map((name) => fieldFact(layout[name], values[name]));
}

function fieldFact(field: Field, value: number): DrawFact {
  return { name: field.label, value: spell(field, value) };
}

function registerFact(memory: Memory, register: number, field: Field): DrawFact {
  return fieldFact(field, memory.field(register, field));
}

function visibilityFacts({ list, isp, userClip, tileClip }: Draw, memory: Memory): DrawFact[] {
  const facts = [fieldFact(CONTROL.list, list)];
  const presorted = list === List.TRANSLUCENT && memory.field(Register.ISP_FEED_CFG, ISP_FEED_CFG.presort);
  if (list === List.TRANSLUCENT) {
    facts.push(registerFact(memory, Register.ISP_FEED_CFG, ISP_FEED_CFG.presort));
  }
  if (list === List.PUNCH_THROUGH) {
    facts.push(registerFact(memory, Register.PT_ALPHA_REF, PT_ALPHA_REF.reference));
  }
  if (list === List.OPAQUE || presorted) facts.push(...fieldFacts(ISP, isp, "depthTest"));
  if (list !== List.TRANSLUCENT || presorted) facts.push(...fieldFacts(ISP, isp, "keepDepth"));
  facts.push(...fieldFacts(ISP, isp, "cull"), fieldFact(CONTROL.userClip, userClip));
  if (userClip !== UserClip.OFF) {
    const { left, top, right, bottom } = tileClip;
    facts.push({ name: "tile clip", value: `tiles (${left}, ${top}) to (${right}, ${bottom})` });
  }
  return facts;
}

function shadingFacts({ list, control, tsp }: Draw, memory: Memory): DrawFact[] {
  const facts = [...fieldFacts(CONTROL, control, "gouraud", "textured"), ...fieldFacts(TSP, tsp, "fog")];
  const color = (name: string, register: number): DrawFact => ({
    name,
    value: argbText(memory.register(register)),
  });
  if (tsp.fog === Fog.VERTEX) facts.push(color("fog colour", Register.FOG_COL_VERT));
  else if (tsp.fog !== Fog.OFF) {
    const { density, entries } = new FogTable(memory);
    facts.push(color("fog colour", Register.FOG_COL_RAM), { name: "fog density", value: String(density) });
    facts.push({ name: "fog table", value: excerpt([...entries].map((entry) => hex(entry, 4)), 4) });
  }
  const [least, most] = [Register.FOG_CLAMP_MIN, Register.FOG_CLAMP_MAX].map((at) => memory.register(at));
  const clamps = tsp.colorClamp && (least !== 0 || most !== 0xffffffff);
  facts.push({ name: TSP.colorClamp.label, value: clamps ? `${argbText(least)} to ${hex(most)}` : "off" });
  if (list !== List.OPAQUE) facts.push(...fieldFacts(TSP, tsp, "vertexAlpha"));
  if (list === List.TRANSLUCENT) {
    facts.push(
      ...fieldFacts(TSP, tsp, "sourceFactor", "destinationFactor", "secondSource", "secondDestination"),
    );
  }
  return facts;
}

function textureFacts(draw: Draw, memory: Memory): DrawFact[] {
  const { control, tsp, texture, list } = draw;
  const { twiddled, mipmapped, pitch } = textureShape(draw, memory);
  const wrap = (clamp: number, mirror: number): string => clamp ? "clamp" : mirror ? "mirror" : "repeat";
  return [
    ...fieldFacts(TEXTURE, texture, "format", "vq"),
    { name: "texture layout", value: twiddled ? "twiddled" : `rows of ${pitch} texels` },
    ...fieldFacts(TSP, tsp, "width", "height", "filter", "shading"),
    fieldFact(TEXTURE.mipmapped, Number(mipmapped)),
    ...mipmapped ? fieldFacts(TSP, tsp, "mipBias") : [],
    { name: "wrap in U", value: wrap(tsp.clampU, tsp.mirrorU) },
    { name: "wrap in V", value: wrap(tsp.clampV, tsp.mirrorV) },
    ...list === List.OPAQUE ? [] : fieldFacts(TSP, tsp, "ignoreTextureAlpha"),
    ...fieldFacts(CONTROL, control, "offsetColor"),
  ];
}

function levelFact({ texels }: TextureLevel, level: number): DrawFact {
  const first = [...texels.subarray(0, 3)].map((texel) => hex(texel)).join(" ");
  return { name: `texels of level ${level}`, value: `ARGB ${first} ... (${checksum(texels)})` };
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
  const text = flagged.length ? `on vertex ${excerpt(flagged, 12)}` : "on no vertex";
  return `${text} of ${(draw.end - draw.first) / BLOCK_WORDS}${ended ? "" : ": the last strip is not ended"}`;
}

function summary({ control, list, first, end }: Draw, strips: readonly number[]): string {
  const kind = control.type === ParameterType.SPRITE ? "sprite" : "strip";
  const count = counted(strips.length, kind);
  return `${count}, ${(end - first) / BLOCK_WORDS} vertices, ${spell(CONTROL.list, list)} list`;
}

function vertexFacts(draw: Draw, { words, floats }: BlockList): DrawFact[] {
  const { textured, offsetColor } = draw.control;
  const pair = (at: number, decimals: number): string =>
    `(${rounded(floats[at], decimals)}, ${rounded(floats[at + 1], decimals)})`;
  const attributes: [string, (at: number) => string][] = [
    ["position", (at) => pair(at + Word.X, 2)],
    ["colour", (at) => argbText(words[at + Word.COLOR])],
  ];
  if (textured) attributes.push(["UV", (at) => pair(at + Word.U, 4)]);
  if (textured && offsetColor) {
    attributes.push(["offset colour", (at) => argbText(words[at + Word.OFFSET_COLOR])]);
  }
  // Depth is last: drivers scale it differently, and that should not hide a difference that matters.
  attributes.push(["z", (at) => String(Number(floats[at + Word.Z].toPrecision(6)))]);

  const all = Array.from(
    { length: (draw.end - draw.first) / BLOCK_WORDS },
    (_, n) => draw.first + n * BLOCK_WORDS,
  );
  return attributes.flatMap(([name, text]) => {
    const facts = all.slice(0, SPELT_OUT).map((at, n) => (
      { name: `vertex ${n + 1}, ${name}`, value: text(at), offset: streamOffset(words[at]) }
    ));
    const rest = all.slice(SPELT_OUT);
    if (rest.length === 0) return facts;
    const value = excerpt(rest.map(text), 2);
    return [...facts, { name: `later vertices, ${name}`, value, offset: streamOffset(words[rest[0]]) }];
  });
}

function frameFacts(memory: Memory): DrawFact[] {
  const triangle = readBackground(memory)?.triangle;
  const color = triangle ? triangle.vertices.words[triangle.c + Word.COLOR] : 0;
  return [
    { name: "background colour", value: `RGB ${hex(color & 0xffffff, 6)}` },
    { name: "background depth", value: memory.float(Register.ISP_BACKGND_D).toPrecision(6) },
    registerFact(memory, Register.FB_W_CTRL, FB_W_CTRL.format),
    registerFact(memory, Register.FB_W_CTRL, FB_W_CTRL.dither),
  ];
}
