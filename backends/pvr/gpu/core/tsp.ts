/** The texture and shading processor: the colour of each pixel of a span, before blending. */
import { Filter, Fog, Shading, Word } from "../../format/parameters.ts";
import { Register } from "../../format/registers.ts";
import { add, ALPHA, alphaOf, clamp, cover, factorOf, modulate, RGB, scale } from "../color.ts";
import type { Memory } from "../memory.ts";
import type { Header } from "../ta/header.ts";
import { TextureCache } from "../texture/cache.ts";
import type { TextureLevel } from "../texture/decoder.ts";
import { Sampler } from "../texture/sampler.ts";
import { FogTable } from "./fog.ts";
import { type Interpolator, Plane, type Triangle } from "./interpolator.ts";

type Combiner = (colors: Int32Array, texels: Int32Array, count: number) => void;

const COMBINERS: Readonly<Record<number, Combiner>> = {
  [Shading.REPLACE](colors, texels, count) {
    for (let n = 0; n < count; n++) colors[n] = texels[n];
  },
  [Shading.MODULATE](colors, texels, count) {
    for (let n = 0; n < count; n++) colors[n] = (texels[n] & ALPHA) | (modulate(colors[n], texels[n]) & RGB);
  },
  [Shading.DECAL](colors, texels, count) {
    for (let n = 0; n < count; n++) colors[n] = cover(colors[n], texels[n], factorOf(alphaOf(texels[n])));
  },
  [Shading.MODULATE_ALPHA](colors, texels, count) {
    for (let n = 0; n < count; n++) colors[n] = modulate(colors[n], texels[n]);
  },
};

/** One of a vertex's two colours across a span. */
class ColorInput {
  readonly values: Int32Array;
  #constant = 0;
  varies = false;

  constructor(readonly span: Interpolator, readonly plane: number, readonly word: number) {
    this.values = new Int32Array(span.w.length);
  }

  /** A flat triangle has the colour of its last vertex. */
  load(triangle: Triangle, gouraud: number): void {
    const { vertices: { words }, a, b, c } = triangle, word = this.word;
    this.#constant = words[c + word] | 0;
    this.varies = gouraud === 1 &&
      (words[a + word] !== words[c + word] || words[b + word] !== words[c + word]);
    if (this.varies) this.span.loadColor(triangle, this.plane, word);
  }

  interpolate(): void {
    const values = this.values, constant = this.#constant;
    if (this.varies) this.span.colors(this.plane, values);
    else for (let n = 0, count = this.span.count; n < count; n++) values[n] = constant;
  }
}

/** Load a triangle, then shade its spans. The order is texture, offset colour, clamp, fog. */
export class Tsp {
  readonly #span: Interpolator;
  readonly #memory: Memory;
  readonly #textures: TextureCache;
  readonly #sampler: Sampler;
  readonly #base: ColorInput;
  readonly #offset: ColorInput;
  #fogTable?: FogTable;
  #header!: Header;
  #levels: readonly TextureLevel[] = [];

  constructor(span: Interpolator, memory: Memory) {
    this.#span = span;
    this.#memory = memory;
    this.#textures = new TextureCache(memory);
    this.#sampler = new Sampler(span, span.w.length);
    this.#base = new ColorInput(span, Plane.COLOR, Word.COLOR);
    this.#offset = new ColorInput(span, Plane.OFFSET_COLOR, Word.OFFSET_COLOR);
  }

  /** That of the loaded triangle. */
  get header(): Header {
    return this.#header;
  }

  /** The interpolator must hold the triangle's depth. */
  load(header: Header, triangle: Triangle): void {
    const { textured, offsetColor, gouraud } = header.control;
    if (textured && header !== this.#header) this.#levels = this.#textures.levels(header);
    this.#header = header;
    this.#base.load(triangle, gouraud);
    if (textured) this.#span.loadCoordinates(triangle);
    if (textured && offsetColor) this.#offset.load(triangle, gouraud);
  }

  /** The colours of `count` pixels from (x, y). They are valid until the next call. */
  shade(x: number, y: number, count: number): Int32Array {
    const { control, tsp } = this.#header, colors = this.#base.values;
    this.#span.moveTo(x, y, count);
    if (control.textured || this.#base.varies || tsp.fog !== Fog.OFF) this.#span.divide();
    this.#base.interpolate();
    if (!tsp.vertexAlpha) makeOpaque(colors, count);
    if (control.textured) this.#texture(colors, count);
    if (tsp.colorClamp) this.#clamp(colors, count);
    if (tsp.fog === Fog.VERTEX) this.#vertexFog(colors, count);
    else if (tsp.fog !== Fog.OFF) this.#tableFog(colors, count);
    if (control.textured && tsp.filter >= Filter.TRILINEAR_A && this.#levels.length > 1) {
      for (let n = 0; n < count; n++) colors[n] = scale(colors[n], this.#sampler.shares[n]);
    }
    return colors;
  }

  #texture(colors: Int32Array, count: number): void {
    const { control, tsp } = this.#header, texels = this.#sampler.texels, offsets = this.#offset.values;
    this.#sampler.sample(this.#levels, this.#header);
    if (tsp.ignoreTextureAlpha) makeOpaque(texels, count);
    COMBINERS[tsp.shading](colors, texels, count);
    if (!control.offsetColor) return;
    this.#offset.interpolate();
    for (let n = 0; n < count; n++) colors[n] = add(colors[n], offsets[n] & RGB);
  }

  #clamp(colors: Int32Array, count: number): void {
    const least = this.#memory.register(Register.FOG_CLAMP_MIN);
    const most = this.#memory.register(Register.FOG_CLAMP_MAX);
    for (let n = 0; n < count; n++) colors[n] = clamp(colors[n], least, most);
  }

  /** The amount is the offset colour's alpha, so a polygon without an offset colour has no vertex fog. */
  #vertexFog(colors: Int32Array, count: number): void {
    const { textured, offsetColor } = this.#header.control;
    if (!textured || !offsetColor) return;
    const fog = this.#memory.register(Register.FOG_COL_VERT), offsets = this.#offset.values;
    for (let n = 0; n < count; n++) colors[n] = cover(colors[n], fog, alphaOf(offsets[n]));
  }

  /** The second table mode draws the fog alone, with the amount as its alpha, for a later pass to blend. */
  #tableFog(colors: Int32Array, count: number): void {
    const table = this.#fogTable ??= new FogTable(this.#memory), w = this.#span.w;
    const fog = this.#memory.register(Register.FOG_COL_RAM) & RGB;
    const alone = this.#header.tsp.fog === Fog.TABLE_2;
    for (let n = 0; n < count; n++) {
      const amount = table.amount(1 / w[n]);
      colors[n] = alone ? (amount << 24) | fog : cover(colors[n], fog, factorOf(amount));
    }
  }
}

function makeOpaque(colors: Int32Array, count: number): void {
  for (let n = 0; n < count; n++) colors[n] |= ALPHA;
}
