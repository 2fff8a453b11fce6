/** Tells from the state which capabilities a draw relies on, so that no port ignores one in silence. */
import { GL } from "../api/gl_enums.ts";
import type { Capability } from "../capabilities/capabilities.ts";
import type { Draw } from "./draw.ts";
import type { Driver, DriverContext } from "./driver.ts";
import { IDENTITY, isAffine, type Matrix } from "./matrix.ts";
import type { Light, Material } from "./state/lighting.ts";
import { CLIP_PLANE_COUNT } from "./state/state.ts";
import { isComplete, type Texture, type TextureImage, usesMipmaps } from "./state/texture.ts";

type Test = (gl: DriverContext, draw: Draw) => boolean;

export interface Feature {
  capability: Capability;
  isUsed: Test;
}

/** Scissor boxes on these multiples suit a tile-based GPU. */
const TILE_SIDE = 32;

const on = (...caps: number[]): Test => ({ state }) => caps.some((cap) => state.enabled.has(cap));
const all = (...tests: Test[]): Test => (gl, draw) => tests.every((test) => test(gl, draw));
const any = (...tests: Test[]): Test => (gl, draw) => tests.some((test) => test(gl, draw));

const polygons: Test = (_, { mode }) => mode >= GL.TRIANGLES;
const polygonsAs = (mode: number): Test =>
  all(polygons, ({ state: { polygon } }) => polygon.frontMode === mode || polygon.backMode === mode);
const points = any((_, { mode }) => mode === GL.POINTS, polygonsAs(GL.POINT));
const lines = any((_, { mode }) => mode > GL.POINTS && mode < GL.TRIANGLES, polygonsAs(GL.LINE));

const hasColor = (color: readonly number[]): boolean => color[0] !== 0 || color[1] !== 0 || color[2] !== 0;

function someLight(test: (light: Light, index: number) => boolean): Test {
  return ({ state: { enabled, lighting } }) =>
    enabled.has(GL.LIGHTING) &&
    lighting.lights.some((light, i) => test(light, i) && enabled.has(GL.LIGHT0 + i));
}

function materialHas(property: keyof Material & ("specular" | "emission"), mode: number): Test {
  return ({ state: { enabled, lighting } }) =>
    hasColor(lighting.front[property]) || (lighting.twoSide && hasColor(lighting.back[property])) ||
    (enabled.has(GL.COLOR_MATERIAL) && lighting.colorMaterialMode === mode);
}

function textured(
  test: (texture: Texture, base: TextureImage, gl: DriverContext) => boolean = () => true,
): Test {
  return (gl) => {
    const texture = gl.enabledTexture();
    return texture?.levels[0] !== undefined && test(texture, texture.levels[0], gl);
  };
}

/** Whether the matrix has only the entries that glFrustum or glOrtho fills. */
export function isStandardProjection(m: Matrix): boolean {
  const zero = (...entries: number[]): boolean => entries.every((entry) => m[entry] === 0);
  return zero(1, 2, 3, 4, 6, 7) && (m[11] === -1 ? zero(12, 13, 15) : m[15] === 1 && zero(8, 9, 11));
}

/** These bear on a clear as well as on a draw. */
const COLOR_WRITE_TESTS: Partial<Record<Capability, (gl: DriverContext) => boolean>> = {
  "color-mask": ({ state }) => state.colorBuffer.colorMask.slice(0, 3).includes(false),
  "channel-mask": ({ state: { colorBuffer: { colorMask: mask } } }) =>
    mask[0] !== mask[1] || mask[0] !== mask[2],
  "draw-buffer": ({ state, visual }) =>
    state.colorBuffer.drawBuffer !== (visual.doubleBuffer ? GL.BACK : GL.FRONT),
};

const TESTS: Partial<Record<Capability, Test>> = {
  "projective-modelview": ({ state }) => !isAffine(state.matrices.modelview),
  "general-projection": ({ state }) => !isStandardProjection(state.matrices.projection),
  "clip-planes": on(...Array.from({ length: CLIP_PLANE_COUNT }, (_, i) => GL.CLIP_PLANE0 + i)),
  "depth-range": ({ state }) => state.viewport.near !== 0 || state.viewport.far !== 1,

  "color-material": all(on(GL.LIGHTING), on(GL.COLOR_MATERIAL)),
  "emission": all(on(GL.LIGHTING), materialHas("emission", GL.EMISSION)),
  "specular": all(materialHas("specular", GL.SPECULAR), someLight((light) => hasColor(light.specular))),
  "spotlights": someLight((light) => light.spotCutoff !== 180),
  "eight-lights": someLight((_, index) => index >= 4),
  "two-sided-lighting": all(({ state }) => state.lighting.twoSide, on(GL.LIGHTING), polygons),
  "per-vertex-material": (gl, draw) => draw.materials !== null && gl.state.enabled.has(GL.LIGHTING),

  "antialiasing": any(
    all(points, on(GL.POINT_SMOOTH)),
    all(lines, on(GL.LINE_SMOOTH)),
    all(polygons, on(GL.POLYGON_SMOOTH)),
  ),
  "line-stipple": all(lines, on(GL.LINE_STIPPLE)),
  "polygon-stipple": all(polygons, on(GL.POLYGON_STIPPLE)),
  "polygon-mode": any(polygonsAs(GL.POINT), polygonsAs(GL.LINE)),
  "polygon-offset": any(
    all(on(GL.POLYGON_OFFSET_FILL), polygons),
    all(on(GL.POLYGON_OFFSET_LINE), polygonsAs(GL.LINE)),
    all(on(GL.POLYGON_OFFSET_POINT), polygonsAs(GL.POINT)),
  ),

  "texgen": all(textured(), on(GL.TEXTURE_GEN_S, GL.TEXTURE_GEN_T, GL.TEXTURE_GEN_R, GL.TEXTURE_GEN_Q)),
  "texture-matrix": all(
    textured(),
    ({ state }) => state.matrices.texture.some((entry, i) => entry !== IDENTITY[i]),
  ),
  "projective-textures": all(
    textured(),
    any(on(GL.TEXTURE_GEN_Q), ({ state }) => !isAffine(state.matrices.texture)),
  ),
  "texture-1d": textured(({ target }) => target === GL.TEXTURE_1D),
  "texture-borders": textured((_, { border }) => border !== 0),
  "small-textures": textured((_, { width, height }) => Math.min(width, height) < 8),
  "mipmaps": textured(usesMipmaps),
  "oblong-mipmaps": textured((texture, { width, height }) => usesMipmaps(texture) && width !== height),
  "trilinear": textured(({ parameters }) => parameters.minFilter >= GL.NEAREST_MIPMAP_LINEAR),
  // The lowest bit of a filter's enum says whether it is linear within a level.
  "separate-filters": textured(({ parameters }) => ((parameters.minFilter ^ parameters.magFilter) & 1) !== 0),
  "texture-completeness": textured((texture) => !isComplete(texture)),
  "texture-env-decal": textured((_texture, _base, { state }) => state.texturing.envMode === GL.DECAL),
  "texture-env-blend": textured((_texture, _base, { state }) => state.texturing.envMode === GL.BLEND),

  "fog": on(GL.FOG),
  "scissor": on(GL.SCISSOR_TEST),
  "pixel-scissor": all(
    on(GL.SCISSOR_TEST),
    ({ state: { scissor: { x, y, width, height }, viewport } }) =>
      x % TILE_SIDE !== 0 || y % TILE_SIDE !== 0 ||
      ((x + width) % TILE_SIDE !== 0 && x + width < viewport.width) ||
      ((y + height) % TILE_SIDE !== 0 && y + height < viewport.height),
  ),
  "alpha-test": on(GL.ALPHA_TEST),
  "stencil": on(GL.STENCIL_TEST),
  "blend-saturate": all(on(GL.BLEND), ({ state }) => state.colorBuffer.blendSource === GL.SRC_ALPHA_SATURATE),
  "logic-op": on(GL.COLOR_LOGIC_OP),
  ...COLOR_WRITE_TESTS,
};

/** Reports what a clear of the colour buffer relies on and the driver lacks. */
export function reportColorWrites(gl: DriverContext): void {
  for (const [capability, isUsed] of Object.entries(COLOR_WRITE_TESTS)) {
    if (isUsed(gl)) gl.uses(capability as Capability);
  }
}

/** Every context of a port asks for the same list. */
const lacked = new WeakMap<readonly Capability[], readonly Feature[]>();

/** The features that the front end has to watch for on this driver's behalf. */
export function featuresLackedBy({ capabilities }: Driver): readonly Feature[] {
  const features = lacked.get(capabilities) ?? (Object.entries(TESTS) as [Capability, Test][])
    .filter(([capability]) => !capabilities.includes(capability))
    .map(([capability, isUsed]) => ({ capability, isUsed }));
  lacked.set(capabilities, features);
  return features;
}
