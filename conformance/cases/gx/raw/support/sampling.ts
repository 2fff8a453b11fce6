/** Wrapping and filtering, worked out in fractions. */
import type { CaseBody } from "../../../../case.ts";
import { range } from "../../../support/names.ts";
import { Dice } from "./data.ts";
import type { Filter, Wrap } from "./enums.ts";
import { type Numbers, pixelsAre, plot, rawScene, shown, type Size, withAlphaShown } from "./scene.ts";
import { fixedPoint, loadTexels, showTexture, type Texels } from "./texture.ts";

export interface Image {
  size: Size;
  texels: Texels;
}

function wrapped(texel: number, size: number, mode: string): number {
  if (mode === "CLAMP") return Math.max(0, Math.min(texel, size - 1));
  const turns = Math.floor(texel / size), within = texel - turns * size;
  return mode === "MIRROR" && turns % 2 ? size - 1 - within : within;
}

/** The colour at a coordinate, which counts whole textures. `filter` is "NEAR" or "LINEAR". */
export function sampled(
  { size, texels }: Image,
  at: Numbers,
  filter: string,
  wrap: readonly string[],
): Numbers {
  const texel = (x: number, y: number): Numbers =>
    texels(wrapped(x, size[0], wrap[0]), wrapped(y, size[1], wrap[1]));
  const [s, t] = at.map((value, axis) => fixedPoint(value * size[axis]) - (filter === "NEAR" ? 0 : 0.5));
  const [x, y] = [Math.floor(s), Math.floor(t)];
  if (filter === "NEAR") return texel(x, y);
  const row = (y: number): Numbers => between(texel(x, y), texel(x + 1, y), s - x);
  return between(row(y), row(y + 1), t - y).map(Math.floor);
}

export function between(from: Numbers, to: Numbers, share: number): number[] {
  return from.map((value, n) => value + (to[n] - value) * share);
}

/** Random texels at random coordinates, from two textures before the first to two after it. Alpha is below. */
export function samplingCase(
  seed: string,
  size: Size,
  filter: Filter,
  wrap: readonly [Wrap, Wrap],
): CaseBody {
  const dice = new Dice(seed), colors = range(size[1]).map(() => range(size[0]).map(() => dice.color()));
  const image = { size, texels: (x: number, y: number) => colors[y]?.[x] ?? [0, 0, 0, 0] };
  // The first lie on the edges of textures, and the next within the first texture.
  const anywhere = (n: number): number =>
    n < 8 ? dice.below(5) - 2 : n < 20 ? dice.below(1024) / 1024 : dice.below(5120) / 1024 - 2;
  const places = range(48).map((n) => [anywhere(n), anywhere(n)]),
    samples = places.map((at) => ({ tex: [at] }));
  return {
    scene: rawScene([places.length, 2], (gx) => {
      loadTexels(gx, size, image.texels, { filter, wrap });
      showTexture(gx);
      plot(gx, 0, samples);
      withAlphaShown(gx, 1, () => plot(gx, 1, samples));
    }),
    expect: [pixelsAre(
      `the filter is GX_${filter}, with GX_${wrap[0]} in s and GX_${wrap[1]} in t`,
      (x, y) => shown(sampled(image, places[x], filter, wrap), y),
    )],
  };
}
