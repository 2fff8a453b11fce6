/** What a stream uses of the chip, and so what MAME's agreement with its picture vouches for. */
import { spell } from "../../common/bit_fields.ts";
import { CONTROL, List, ParameterType, TEXTURE, TSP } from "../../pvr/format/parameters.ts";
import { decodeStream } from "../../pvr/gpu/gpu.ts";
import type { Draw } from "../../pvr/gpu/ta/header.ts";
import { isTwiddled } from "../../pvr/gpu/texture/shape.ts";
import type { PvrStream } from "../../stream.ts";

/** Such as "BILINEAR filter", each once and in alphabetical order. */
export function featuresOf(stream: PvrStream): string[] {
  return [...new Set(decodeStream(stream).draws.flatMap(featuresOfDraw))].sort();
}

function featuresOfDraw(draw: Draw): string[] {
  const { control, tsp, texture, list } = draw;
  const wrap = (clamp: number, mirror: number): string =>
    `${clamp ? "clamped" : mirror ? "mirrored" : "repeated"} coordinates`;
  const features = [
    control.type === ParameterType.SPRITE
      ? "sprites"
      : `strips with ${spell(CONTROL.colorType, control.colorType)} colours`,
  ];
  if (list === List.TRANSLUCENT) {
    features.push(
      `blending by ${spell(TSP.sourceFactor, tsp.sourceFactor)} and ${
        spell(TSP.destinationFactor, tsp.destinationFactor)
      }`,
    );
  }
  if (!control.textured) return features;
  return [
    ...features,
    `${spell(TEXTURE.format, texture.format)} texels, ${isTwiddled(draw) ? "twiddled" : "in rows"}${
      texture.vq ? ", VQ" : ""
    }`,
    `${spell(TSP.filter, tsp.filter)} filter`,
    `${spell(TSP.shading, tsp.shading)} shading`,
    wrap(tsp.clampU, tsp.mirrorU),
    wrap(tsp.clampV, tsp.mirrorV),
  ];
}
