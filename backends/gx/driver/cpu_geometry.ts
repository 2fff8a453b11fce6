/**
 * Draws that GX's transform unit cannot express. The CPU transforms, lights and clips their vertices, and GX
 * rasterises the result as an unlit draw. The paper's limits on lighting hold here as well.
 */
import { GL } from "../../api/gl_enums.ts";
import { GX } from "../../api/gx_enums.ts";
import type { Draw } from "../../gl/draw.ts";
import type { DriverContext } from "../../gl/driver.ts";
import { isStandardProjection } from "../../gl/features.ts";
import { drawPrimitives } from "../../gl/geometry/pipeline.ts";
import { attenuatesPoints, pointSizeAt, replacesCoordinates } from "../../gl/geometry/points.ts";
import { Vertex } from "../../gl/geometry/vertex.ts";
import { isAffine } from "../../gl/matrix.ts";
import { clamp } from "../../gl/numbers.ts";
import { CLIP_PLANE_COUNT, type GLState } from "../../gl/state/state.ts";
import { onUnit } from "../../gl/state/units.ts";
import { LIMITS } from "./profile.ts";
import { activeLights, channelsCanHold } from "./state/lighting.ts";
import type { Fragments, StateSender } from "./state/sender.ts";
import type { Unit } from "./texture/units.ts";
import { type Attributes, hasComponent, hasUnitNormals } from "./vertices/attributes.ts";
import { WindowBatch } from "./vertices/window_batch.ts";

/** A depth is a float on its way through GX, so one unit of polygon offset is several of the buffer's steps. */
const DEPTH_RESOLUTION = 2 ** -21;

const NO_LIGHT = [0, 0, 0, 0];

/** What keeps a draw from GX's transform unit, if anything does. */
export function cpuGeometryReason(
  state: GLState,
  draw: Draw,
  attributes: Attributes,
  units: readonly Unit[],
): string | undefined {
  return positionReason(state, draw, attributes) ??
    (draw.mode >= GL.TRIANGLES ? polygonReason(state) : undefined) ??
    (draw.mode === GL.POINTS ? pointReason(state, units) : undefined) ??
    units.map(({ number }, slot) =>
      textureReason(state, number, attributes.texCoords[slot], attributes.count)
    ).find(Boolean) ??
    (attributes.normals ? lightingReason(state, draw, attributes) : undefined);
}

function positionReason(state: GLState, draw: Draw, { positions, count }: Attributes): string | undefined {
  if (!isAffine(state.matrices.modelview)) return "the modelview matrix is not affine";
  if (!isStandardProjection(state.matrices.projection)) {
    return "the projection has more than GX's six numbers";
  }
  if (draw.arrays.vertex.size === 4 && !hasComponent(positions, count, 3, 1)) return "a vertex's w is not 1";
  if (anyEnabled(state, GL.CLIP_PLANE0, CLIP_PLANE_COUNT)) return "a clip plane is on";
}

function polygonReason({ enabled, polygon, lighting }: GLState): string | undefined {
  if (polygon.frontMode !== GL.FILL || polygon.backMode !== GL.FILL) return "polygons are not filled";
  if (enabled.has(GL.POLYGON_OFFSET_FILL)) return "polygon offset is on";
  if (lighting.twoSide && enabled.has(GL.LIGHTING)) return "lighting is two-sided";
}

function pointReason(state: GLState, units: readonly Unit[]): string | undefined {
  if (changesPointSize(state)) return "point parameters change the size";
  if (
    state.point.spriteOrigin !== GL.UPPER_LEFT &&
    units.some(({ number }) => replacesCoordinates(state, number))
  ) {
    return "a sprite's t runs upwards";
  }
}

function changesPointSize(state: GLState): boolean {
  const { size, minSize, maxSize } = state.point;
  return attenuatesPoints(state) || size < minSize || size > (maxSize ?? Infinity);
}

function textureReason(
  state: GLState,
  unit: number,
  texCoords: Float32Array,
  count: number,
): string | undefined {
  if (anyEnabled(state, onUnit(GL.TEXTURE_GEN_S, unit), 4)) return "texture coordinates are generated";
  if (!hasComponent(texCoords, count, 2, 0) || !hasComponent(texCoords, count, 3, 1)) {
    return "a texture coordinate has an r or a q";
  }
}

function lightingReason(state: GLState, draw: Draw, attributes: Attributes): string | undefined {
  const lights = activeLights(state).map((index) => state.lighting.lights[index]);
  if (draw.materials) return "the material changes between vertices";
  if (lights.some((light) => light.spotCutoff !== 180)) return "a light is a spotlight";
  if (state.lighting.shadeModel === GL.FLAT && lights.some((light) => light.position[3] !== 0)) {
    return "flat shading needs a positional light at one vertex only";
  }
  if (!channelsCanHold(state, attributes)) return "a colour does not fit the channels' range of 0 to 1";
  if (state.enabled.has(GL.NORMALIZE)) return undefined;
  if (state.enabled.has(GL.RESCALE_NORMAL)) return "normals are rescaled, and GX would normalise them";
  if (!hasUnitNormals(state.matrices.modelview, attributes)) {
    return "a normal is not of unit length, and GX would normalise it";
  }
}

function anyEnabled({ enabled }: GLState, first: number, count: number): boolean {
  for (let i = 0; i < count; i++) if (enabled.has(first + i)) return true;
  return false;
}

export function drawWithCpuGeometry(
  sender: StateSender,
  gl: DriverContext,
  draw: Draw,
  fragments: Fragments,
): void {
  const batch = new WindowBatch(sender, gl, fragments);
  const numbers = fragments.units.map(({ number }) => number);
  const needsQuads = gl.state.enabled.has(GL.POINT_SPRITE) || changesPointSize(gl.state);
  drawPrimitives({ state: withinLightingLimits(gl.state), visual: gl.visual }, draw, {
    textured: numbers.includes(0),
    laterUnits: numbers.filter((number) => number > 0),
    depthResolution: DEPTH_RESOLUTION,
    point(vertices, a) {
      if (needsQuads) addPointAsQuad(batch, gl.state, numbers, vertices.subarray(a, a + Vertex.STRIDE));
      else batch.vertex(GX.POINTS, vertices, a);
    },
    line(vertices, a, b) {
      batch.vertex(GX.LINES, vertices, a);
      batch.vertex(GX.LINES, vertices, b);
    },
    triangle(vertices, a, b, c) {
      batch.vertex(GX.TRIANGLES, vertices, a);
      batch.vertex(GX.TRIANGLES, vertices, b);
      batch.vertex(GX.TRIANGLES, vertices, c);
    },
  });
  batch.flush();
}

function addPointAsQuad(
  batch: WindowBatch,
  state: GLState,
  units: readonly number[],
  vertex: Float64Array,
): void {
  const exact = clamp(pointSizeAt(state, vertex, 0), 1, LIMITS.maxPointSize);
  const size = state.enabled.has(GL.POINT_SPRITE) ? exact : Math.round(exact);
  const box = {
    x: vertex[Vertex.WINDOW] - size / 2,
    y: vertex[Vertex.WINDOW + 1] - size / 2,
    width: size,
    height: size,
  };
  const spanned = units.filter((unit) => replacesCoordinates(state, unit));
  batch.spread(box, vertex, spanned, state.point.spriteOrigin === GL.UPPER_LEFT);
}

/** No specular light and no light past the fourth, so that a model looks the same on either path. */
function withinLightingLimits(state: GLState): GLState {
  const lights = state.lighting.lights.map((light, index) =>
    index < LIMITS.maxLights
      ? { ...light, specular: NO_LIGHT }
      : { ...light, ambient: NO_LIGHT, diffuse: NO_LIGHT, specular: NO_LIGHT }
  );
  return { ...state, lighting: { ...state.lighting, lights } };
}
