/** The texture's part of a header. */
import { GL } from "../../../api/gl_enums.ts";
import { pack } from "../../../common/bit_fields.ts";
import type { DriverContext } from "../../../gl/driver.ts";
import {
  consistentLevels,
  createTexture,
  innerSize,
  isComplete,
  type Texture,
  usesMipmaps,
} from "../../../gl/state/texture.ts";
import { texturingOf } from "../../../gl/state/units.ts";
import { Filter, NEUTRAL_MIP_BIAS, Shading, SMALLEST_TEXTURE, TSP } from "../../format/parameters.ts";
import { paddedSize } from "./encoder.ts";
import type { Palette, Palettes } from "./palettes.ts";
import type { Placement, TextureUse } from "./texture_memory.ts";

export interface TextureBinding extends TextureUse {
  /** The TSP word's texture fields, but for those that follow. */
  tspBits: number;
  shading: number;
  /** The filter for the header. It is the one for magnifying until `chooseFiltering` has seen the draw. */
  filter: number;
  mipBias: number;
  minFilter: number;
  /** OpenGL's, in levels. */
  lodBias: number;
  /** As the header gives it, in texels. */
  size: readonly [number, number];
  /** The share of that size that the image fills, along u and v. */
  uvScale: readonly [number, number];
  /** Set once the draw's vertices are known. */
  placement?: Placement;
}

const WHITE: Texture = createTexture(0, GL.TEXTURE_2D);
WHITE.levels.push({
  width: 1,
  height: 1,
  border: 0,
  internalFormat: GL.RGB,
  baseFormat: GL.RGB,
  sourceFormat: GL.RGB,
  sourceType: GL.UNSIGNED_BYTE,
  rgba: Uint8Array.of(255, 255, 255, 255),
});

/** A unit's enabled texture, or nothing where OpenGL would draw without one. */
export function bindEnabledTexture(
  gl: DriverContext,
  unit: number,
  palettes: Palettes,
): TextureBinding | undefined {
  const texture = gl.enabledTexture(unit);
  if (!texture || !isComplete(texture)) return undefined;
  const { baseFormat } = texture.levels[0]!, { envMode, lodBias } = texturingOf(gl.state, unit);
  const palette = baseFormat === GL.COLOR_INDEX ? palettes.of(gl, texture) : undefined;
  if (baseFormat === GL.COLOR_INDEX && !palette) {
    gl.report("misuse", `paletted texture ${texture.name} has no colour table, so it is not applied`);
    return undefined;
  }
  const binding = bind(texture, shadingOf(envMode, palette?.baseFormat ?? baseFormat), palette);
  binding.lodBias += lodBias;
  const { wrapS, wrapT } = texture.parameters;
  if (
    (wrapS === GL.CLAMP || wrapT === GL.CLAMP) &&
    [binding.filter, binding.minFilter].includes(Filter.BILINEAR)
  ) {
    gl.report("note", "the PVR has no border colour, so GL_CLAMP filters as GL_CLAMP_TO_EDGE does");
  }
  return binding;
}

/** A texture that changes no colour, for a polygon that needs an offset colour. */
export function bindWhite(): TextureBinding {
  const binding = bind(WHITE, Shading.MODULATE_ALPHA);
  return { ...binding, filter: Filter.POINT };
}

/** GL_REPLACE keeps what the texture lacks from the vertex, which the PVR's own replace would not. */
function shadingOf(envMode: number, baseFormat: number): number {
  if (envMode === GL.DECAL) return Shading.DECAL;
  if (envMode !== GL.REPLACE) return Shading.MODULATE_ALPHA;
  if (baseFormat === GL.RGB || baseFormat === GL.LUMINANCE) return Shading.DECAL;
  return baseFormat === GL.ALPHA ? Shading.MODULATE : Shading.REPLACE;
}

/** The lowest bit of a filter's enum says whether it is linear within a level. */
function filterOf(filter: number): number {
  return filter & 1 ? Filter.BILINEAR : Filter.POINT;
}

function isClamped(wrap: number): boolean {
  return wrap !== GL.REPEAT && wrap !== GL.MIRRORED_REPEAT;
}

function bind(texture: Texture, shading: number, palette?: Palette): TextureBinding {
  const levels = consistentLevels(texture).slice(0, usesMipmaps(texture) ? undefined : 1);
  const [width, height] = paddedSize(texture, levels);
  const [imageWidth, imageHeight] = innerSize(texture, levels[0]);
  const { magFilter, minFilter, wrapS, wrapT, lodBias } = texture.parameters;
  const tspBits = pack(TSP, {
    clampU: isClamped(wrapS),
    clampV: isClamped(wrapT),
    mirrorU: wrapS === GL.MIRRORED_REPEAT,
    mirrorV: wrapT === GL.MIRRORED_REPEAT,
    width: Math.log2(width / SMALLEST_TEXTURE),
    height: Math.log2(height / SMALLEST_TEXTURE),
  });
  return {
    texture,
    levels,
    palette,
    tspBits,
    shading,
    filter: filterOf(magFilter),
    minFilter: filterOf(minFilter),
    mipBias: NEUTRAL_MIP_BIAS,
    lodBias,
    size: [width, height],
    uvScale: [imageWidth / width, imageHeight / height],
    placement: undefined,
  };
}
