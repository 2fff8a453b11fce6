/**
 * Tells from the state which capabilities a draw relies on, so that no port ignores one in silence.
 * Only those that some port lacks have a test: add one here when a port gives a capability up.
 */
import { GL } from "../api/gl_enums.ts";
import type { Capability } from "../capabilities/capabilities.ts";
import type { Draw } from "./draw.ts";
import type { Driver, DriverContext } from "./driver.ts";
import { isAffine, type Matrix } from "./matrix.ts";
import type { Light } from "./state/lighting.ts";
import {
  baseImage,
  innerSize,
  isComplete,
  isPowerOfTwo,
  type Texture,
  type TextureImage,
  usesMipmaps,
} from "./state/texture.ts";
import { texturingOf } from "./state/units.ts";

type Test = (gl: DriverContext, draw: Draw) => boolean;

export interface Feature {
  capability: Capability;
  isUsed: Test;
}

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

const shiny: Test = ({ state: { enabled, lighting } }) =>
  hasColor(lighting.front.specular) || (lighting.twoSide && hasColor(lighting.back.specular)) ||
  (enabled.has(GL.COLOR_MATERIAL) && lighting.colorMaterialMode === GL.SPECULAR);

function textured(
  test: (texture: Texture, base: TextureImage, gl: DriverContext) => boolean = () => true,
): Test {
  return (gl) => {
    const texture = gl.enabledTexture();
    const base = texture && baseImage(texture);
    return base ? test(texture, base, gl) : false;
  };
}

function repeatsOddSize(texture: Texture, base: TextureImage): boolean {
  if (innerSize(texture, base).every(isPowerOfTwo)) return false;
  const { wrapS, wrapT } = texture.parameters;
  return usesMipmaps(texture) ||
    [wrapS, wrapT].some((wrap) => wrap === GL.REPEAT || wrap === GL.MIRRORED_REPEAT);
}

/** Whether the second unit does more than a second pass over the frame could. */
const secondUnitInPipeline: Test = (gl, draw) =>
  gl.unitCount > 1 && gl.enabledTexture(1) !== null &&
  (texturingOf(gl.state, 1).envMode !== GL.MODULATE || on(GL.BLEND, GL.FOG, GL.ALPHA_TEST)(gl, draw));

/** Whether the matrix has only the entries that glFrustum or glOrtho fills. */
export function isStandardProjection(m: Matrix): boolean {
  const zero = (...entries: number[]): boolean => entries.every((entry) => m[entry] === 0);
  return zero(1, 2, 3, 4, 6, 7) && (m[11] === -1 ? zero(12, 13, 15) : m[15] === 1 && zero(8, 9, 11));
}

/** These bear on a clear as well as on a draw. */
const COLOR_WRITE_TESTS: Partial<Record<Capability, (gl: DriverContext) => boolean>> = {
  "channel-mask": ({ state: { colorBuffer: { colorMask: mask } } }) =>
    mask[0] !== mask[1] || mask[0] !== mask[2],
  "draw-buffer": ({ state, visual, renderTarget }) =>
    renderTarget
      ? !renderTarget.writesColor
      : state.colorBuffer.drawBuffer !== (visual.doubleBuffer ? GL.BACK : GL.FRONT),
};

const TESTS: Partial<Record<Capability, Test>> = {
  "specular": all(shiny, someLight((light) => hasColor(light.specular))),
  "eight-lights": someLight((_, index) => index >= 4),

  "antialiasing": any(
    all(points, on(GL.POINT_SMOOTH)),
    all(lines, on(GL.LINE_SMOOTH)),
    all(polygons, on(GL.POLYGON_SMOOTH)),
  ),
  "line-stipple": all(lines, on(GL.LINE_STIPPLE)),
  "polygon-stipple": all(polygons, on(GL.POLYGON_STIPPLE)),

  "projective-textures": all(
    textured(),
    any(on(GL.TEXTURE_GEN_Q), ({ state }) => !isAffine(state.matrices.texture)),
  ),
  "texture-1d": textured(({ target }) => target === GL.TEXTURE_1D),
  "texture-borders": textured((_, { border }) => border !== 0),
  "trilinear": textured(({ parameters }) => parameters.minFilter >= GL.NEAREST_MIPMAP_LINEAR),
  // The lowest bit of a filter's enum says whether it is linear within a level.
  "separate-filters": textured(({ parameters }) => ((parameters.minFilter ^ parameters.magFilter) & 1) !== 0),
  "texture-completeness": textured((texture) => !isComplete(texture)),
  "texture-env-blend": textured((_texture, _base, { state }) => state.texturing.envMode === GL.BLEND),
  "npot-repeat": textured(repeatsOddSize),
  "multitexture-environments": secondUnitInPipeline,

  "stencil": on(GL.STENCIL_TEST),
  "logic-op": on(GL.COLOR_LOGIC_OP),
  ...COLOR_WRITE_TESTS,
};

/** Reports what a clear of the colour buffer relies on and the driver lacks. */
export function reportColorWrites(gl: DriverContext): void {
  for (const [capability, isUsed] of Object.entries(COLOR_WRITE_TESTS)) {
    if (isUsed(gl)) gl.uses(capability as Capability);
  }
}

/** Every context of a port asks for the same set, and the same list. */
const declared = new WeakMap<readonly Capability[], ReadonlySet<Capability>>();
const lacked = new WeakMap<readonly Capability[], readonly Feature[]>();

/** The driver's capabilities, for quick look-up. */
export function capabilitySet({ capabilities }: Driver): ReadonlySet<Capability> {
  if (!declared.has(capabilities)) declared.set(capabilities, new Set(capabilities));
  return declared.get(capabilities)!;
}

/** The features that the front end has to watch for on this driver's behalf. */
export function featuresLackedBy({ capabilities }: Driver): readonly Feature[] {
  const features = lacked.get(capabilities) ?? (Object.entries(TESTS) as [Capability, Test][])
    .filter(([capability]) => !capabilities.includes(capability))
    .map(([capability, isUsed]) => ({ capability, isUsed }));
  lacked.set(capabilities, features);
  return features;
}
