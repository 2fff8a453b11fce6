/** From OpenGL's state to a polygon header. */
import { GL } from "../../api/gl_enums.ts";
import { toByte } from "../../gl/numbers.ts";
import type { DriverContext } from "../../gl/driver.ts";
import type { GLState } from "../../gl/state/state.ts";
import { pack } from "../../common/bit_fields.ts";
import {
  BlendFactor,
  CONTROL,
  Cull,
  DepthTest,
  Fog,
  ISP,
  List,
  ParameterType,
  TEXTURE,
  TSP,
  UserClip,
} from "../format/parameters.ts";
import type { TextureBinding } from "./texture/binding.ts";

/** What a header says. */
export interface PolygonState {
  list: number;
  depthTest: number;
  keepDepth: boolean;
  cull: number;
  gouraud: boolean;
  sourceFactor: number;
  destinationFactor: number;
  fog: number;
  /** For the secondary colour, or for vertex fog. */
  offsetColor: boolean;
  texture?: TextureBinding;
  /** The user clip: the first tile's column and row, then the last one's. */
  tiles?: readonly number[];
}

/** The PVR's z grows towards the eye, so less and greater change places. */
const DEPTH_TESTS: Readonly<Record<number, number>> = {
  [GL.NEVER]: DepthTest.NEVER,
  [GL.LESS]: DepthTest.GREATER,
  [GL.EQUAL]: DepthTest.EQUAL,
  [GL.LEQUAL]: DepthTest.GEQUAL,
  [GL.GREATER]: DepthTest.LESS,
  [GL.NOTEQUAL]: DepthTest.NOTEQUAL,
  [GL.GEQUAL]: DepthTest.LEQUAL,
  [GL.ALWAYS]: DepthTest.ALWAYS,
};

/** An RGB565 frame has a destination alpha of 1, whatever the PVR's accumulation buffer holds. */
const BLEND_FACTORS: Readonly<Record<number, number>> = {
  [GL.ZERO]: BlendFactor.ZERO,
  [GL.ONE]: BlendFactor.ONE,
  [GL.SRC_COLOR]: BlendFactor.OTHER_COLOR,
  [GL.DST_COLOR]: BlendFactor.OTHER_COLOR,
  [GL.ONE_MINUS_SRC_COLOR]: BlendFactor.INVERSE_OTHER_COLOR,
  [GL.ONE_MINUS_DST_COLOR]: BlendFactor.INVERSE_OTHER_COLOR,
  [GL.SRC_ALPHA]: BlendFactor.SOURCE_ALPHA,
  [GL.ONE_MINUS_SRC_ALPHA]: BlendFactor.INVERSE_SOURCE_ALPHA,
  [GL.DST_ALPHA]: BlendFactor.ONE,
  [GL.ONE_MINUS_DST_ALPHA]: BlendFactor.ZERO,
  [GL.SRC_ALPHA_SATURATE]: BlendFactor.ZERO,
};

/** An alpha that no pixel reaches. */
export const UNREACHABLE_ALPHA = 256;

/** A polygon that replaces every colour and leaves depth alone. */
export function plainPolygon(): PolygonState {
  return {
    list: List.OPAQUE,
    depthTest: DepthTest.ALWAYS,
    keepDepth: true,
    // With no culling at all, a triangle that has collapsed to a point fills a row of its tile.
    cull: Cull.SMALL,
    gouraud: false,
    sourceFactor: BlendFactor.ONE,
    destinationFactor: BlendFactor.ZERO,
    fog: Fog.OFF,
    offsetColor: false,
    texture: undefined,
    tiles: undefined,
  };
}

/** Whether the depth test alone decides between this draw and another like it, so that order does not matter. */
export function isSortedByDepth({ depthTest, keepDepth }: PolygonState): boolean {
  return !keepDepth && (depthTest === DepthTest.GREATER || depthTest === DepthTest.GEQUAL);
}

/** Whether a draw is of polygons, and both faces are filled. */
export function isFilled({ polygon }: GLState, mode: number): boolean {
  return mode >= GL.TRIANGLES && polygon.frontMode === GL.FILL && polygon.backMode === GL.FILL;
}

/** Whether any of red, green and blue may be written. The PVR cannot mask them one by one. */
export function writesColor({ colorBuffer: { colorMask, drawBuffer } }: GLState): boolean {
  return drawBuffer !== GL.NONE && (colorMask[0] || colorMask[1] || colorMask[2]);
}

/** The PVR has no colour mask, but a blend can keep what is there. */
export function keepColor(state: PolygonState): void {
  state.list = List.TRANSLUCENT;
  state.sourceFactor = BlendFactor.ZERO;
  state.destinationFactor = BlendFactor.ONE;
}

/** The least alpha that passes the alpha test, or nothing where no pixel is to be dropped. */
export function leastAlpha(gl: DriverContext): number | undefined {
  const { enabled, colorBuffer: { alphaFunc, alphaRef } } = gl.state;
  if (!enabled.has(GL.ALPHA_TEST) || alphaFunc === GL.ALWAYS) return undefined;
  if (alphaFunc === GL.NEVER) return UNREACHABLE_ALPHA;
  if (alphaFunc === GL.GREATER || alphaFunc === GL.GEQUAL) {
    return toByte(alphaRef) + Number(alphaFunc === GL.GREATER);
  }
  gl.uses("alpha-test-functions");
  return undefined;
}

/** All of a header but its texture, its fog and its clip. Only `filled` polygons are culled by the hardware. */
export function polygonState(gl: DriverContext, filled: boolean, alphaTested: boolean): PolygonState {
  const { enabled, depth, polygon, colorBuffer, lighting } = gl.state;
  const state = plainPolygon();
  state.gouraud = lighting.shadeModel === GL.SMOOTH;
  if (enabled.has(GL.DEPTH_TEST)) {
    state.depthTest = DEPTH_TESTS[depth.func];
    state.keepDepth = !depth.mask;
  }
  if (filled && enabled.has(GL.CULL_FACE)) {
    const cullsClockwise = (polygon.cullFace === GL.BACK) === (polygon.frontFace === GL.CCW);
    state.cull = cullsClockwise ? Cull.CLOCKWISE : Cull.COUNTER_CLOCKWISE;
  }
  if (!writesColor(gl.state)) keepColor(state);
  else if (enabled.has(GL.BLEND)) {
    state.list = List.TRANSLUCENT;
    state.sourceFactor = BLEND_FACTORS[colorBuffer.blendSource];
    state.destinationFactor = BLEND_FACTORS[colorBuffer.blendDestination];
  }
  if (alphaTested) addAlphaTest(gl, state);
  return state;
}

function addAlphaTest(gl: DriverContext, state: PolygonState): void {
  if (state.list === List.TRANSLUCENT) {
    return gl.report(
      "unsupported",
      "the PVR cannot test alpha while it blends or masks colour, so the test is left out",
    );
  }
  state.list = List.PUNCH_THROUGH;
  // A pixel that fails the test is still blended, with an alpha of 0.
  state.sourceFactor = BlendFactor.SOURCE_ALPHA;
  state.destinationFactor = BlendFactor.INVERSE_SOURCE_ALPHA;
  const { depthTest, keepDepth } = state;
  if (depthTest === DepthTest.GREATER || depthTest === DepthTest.GEQUAL) return;
  if (depthTest === DepthTest.ALWAYS && keepDepth) return;
  gl.report("unsupported", "the PVR tests the depth of alpha-tested draws as GL_LEQUAL does");
}

/** The four control words. */
export function headerWords(state: PolygonState): number[] {
  const { list, gouraud, depthTest, cull, sourceFactor, destinationFactor, fog, texture } = state;
  const { filter, mipBias, shading, placement } = texture ?? {};
  const tsp = pack(TSP, {
    sourceFactor,
    destinationFactor,
    fog,
    vertexAlpha: true,
    filter,
    mipBias,
    shading,
  });
  // Punch-through writes depth whatever its header says. The frame makes up for that.
  const keepDepth = state.keepDepth && list !== List.PUNCH_THROUGH;
  return [
    pack(CONTROL, {
      type: ParameterType.POLYGON,
      list,
      group: true,
      userClip: state.tiles ? UserClip.INSIDE : UserClip.OFF,
      textured: texture !== undefined,
      offsetColor: state.offsetColor,
      gouraud,
    }),
    pack(ISP, { depthTest, cull, keepDepth }),
    (tsp | (texture?.tspBits ?? 0)) >>> 0,
    placement ? pack(TEXTURE, { address: placement.block.address / 8 }, placement.controlWord) : 0,
  ];
}
