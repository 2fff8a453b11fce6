/** The raster position is a point that goes through the pipeline and is kept instead of drawn. */
import { bytesOf } from "../../api/element_types.ts";
import { GL } from "../../api/gl_enums.ts";
import { type Draw, positionsAlone } from "../draw.ts";
import { range } from "../numbers.ts";
import { type RasterPosition, sumsColors } from "../state/state.ts";
import { UNIT_COUNT } from "../state/units.ts";
import { classify, clipPlanes, project } from "./clip_volume.ts";
import { type GeometryContext, textureSlot, Vertex } from "./vertex.ts";
import { processVertices } from "./vertex_processing.ts";

const LATER_UNITS = range(1, UNIT_COUNT - 1);

/** The raster position for four object coordinates. A clipped one only loses its valid bit. */
export function rasterPosition(gl: GeometryContext, object: ArrayLike<number>): RasterPosition {
  const { state } = gl;
  const v = processVertices(gl, singlePoint(object), true, LATER_UNITS);
  if (classify(clipPlanes(state), v, 0) !== 0) return { ...state.raster, valid: false };
  project(state, v, 1);
  const take = (at: number, count: number): number[] => Array.from(v.subarray(at, at + count), Math.fround);
  return {
    position: [...take(Vertex.WINDOW, 3), v[Vertex.CLIP + 3]],
    distance: Math.hypot(...take(Vertex.EYE, 3)),
    color: gl.visual.rgba ? take(Vertex.COLOR, 4) : state.raster.color,
    index: gl.visual.rgba ? state.raster.index : v[Vertex.COLOR],
    texCoord: take(Vertex.TEXTURE, 4),
    laterTexCoords: LATER_UNITS.map((unit) => take(textureSlot(unit), 4)),
    secondaryColor: sumsColors(state) ? take(Vertex.SECONDARY, 3) : [0, 0, 0],
    valid: true,
  };
}

function singlePoint(object: ArrayLike<number>): Draw {
  const vertex = {
    size: 4,
    bgra: false,
    type: GL.FLOAT,
    stride: 16,
    bytes: bytesOf(Float32Array.from(object)),
  };
  return {
    mode: GL.POINTS,
    source: "immediate",
    arrays: positionsAlone(vertex),
    first: 0,
    elements: null,
    vertexCount: 1,
    indices: null,
    count: 1,
    materials: null,
  };
}
