/** The texture's part of a header. */
import { GL } from "../../../api/gl_enums.ts";
import type { DriverContext } from "../../../gl/driver.ts";
import {
  consistentLevels,
  createTexture,
  innerSize,
  isComplete,
  type Texture,
  usesMipmaps,
} from "../../../gl/state/texture.ts";
import { pack } from "../../../common/bit_fields.ts";
import { Filter, NEUTRAL_MIP_BIAS, Shading, SMALLEST_TEXTURE, TSP } from "../../format/parameters.ts";
import { storedSize } from "./encoder.ts";
import type { Palette, Palettes } from "./palettes.ts";
import type { TextureMemory } from "./texture_memory.ts";

export interface TextureBinding {
  /** The TSP word's texture fields, but for those that follow. */
  tspBits: number;
  shading: number;
  /** The filter for the header. It is the one for magnifying until `chooseFiltering` has seen the draw. */
  filter: number;
  minFilter: number;
  mipmapped: boolean;
  mipBias: number;
  /** Of the stored texture, in texels. */
  size: readonly [number, number];
  controlWord: number;
  /** The share of the stored texture that the image fills, along u and v. */
  uvScale: readonly [number, number];
}

const WHITE: Texture = {
  ...createTexture(0, GL.TEXTURE_2D),
  levels: [{
    width: 1,
    height: 1,
    border: 0,
    internalFormat: GL.RGB,
    baseFormat: GL.RGB,
    sourceFormat: GL.RGB,
    sourceType: GL.UNSIGNED_BYTE,
    rgba: Uint8Array.of(255, 255, 255, 255),
  }],
};

/** The enabled texture, or nothing where OpenGL would draw without one. */
export function bindEnabledTexture(
  gl: DriverContext,
  memory: TextureMemory,
  palettes: Palettes,
): TextureBinding | undefined {
  const texture = gl.enabledTexture();
  if (!texture || !isComplete(texture)) return undefined;
  const { baseFormat } = texture.levels[0]!;
  const palette = baseFormat === GL.COLOR_INDEX ? palettes.of(gl, texture) : undefined;
  if (baseFormat === GL.COLOR_INDEX && !palette) {
    gl.report("misuse", `paletted texture ${texture.name} has no colour table, so it is not applied`);
    return undefined;
  }
  return bind(
    gl,
    memory,
    texture,
    shadingOf(gl.state.texturing.envMode, palette?.baseFormat ?? baseFormat),
    palette,
  );
}

/** A texture that changes no colour, for a polygon that needs an offset colour. */
export function bindWhite(gl: DriverContext, memory: TextureMemory): TextureBinding | undefined {
  return bind(gl, memory, WHITE, Shading.MODULATE_ALPHA);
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

function bind(
  gl: DriverContext,
  memory: TextureMemory,
  texture: Texture,
  shading: number,
  palette?: Palette,
): TextureBinding | undefined {
  const levels = consistentLevels(texture).slice(0, usesMipmaps(texture) ? undefined : 1);
  const controlWord = memory.place(texture, levels, palette);
  if (controlWord === undefined) {
    gl.report("unsupported", "the frame's textures take more than the 8 MiB of VRAM, so one is not applied");
    return undefined;
  }
  const [width, height] = storedSize(texture, levels),
    [imageWidth, imageHeight] = innerSize(texture, levels[0]);
  const { magFilter, minFilter, wrapS, wrapT } = texture.parameters;
  const filters = [magFilter, minFilter].map(filterOf);
  if ((wrapS === GL.CLAMP || wrapT === GL.CLAMP) && filters.includes(Filter.BILINEAR)) {
    gl.report("note", "the PVR has no border colour, so GL_CLAMP filters as GL_CLAMP_TO_EDGE does");
  }
  const tspBits = pack(TSP, {
    clampU: wrapS !== GL.REPEAT,
    clampV: wrapT !== GL.REPEAT,
    width: Math.log2(width / SMALLEST_TEXTURE),
    height: Math.log2(height / SMALLEST_TEXTURE),
  });
  const uvScale = [imageWidth / width, imageHeight / height] as const;
  return {
    tspBits,
    shading,
    controlWord,
    filter: filters[0],
    minFilter: filters[1],
    mipmapped: levels.length > 1,
    mipBias: NEUTRAL_MIP_BIAS,
    size: [width, height],
    uvScale,
  };
}
