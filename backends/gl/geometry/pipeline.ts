/**
 * From a draw to primitives in window coordinates: flat shading, clipping, culling, the choice of a face's
 * colour, polygon offset and polygon mode. Every polygon is split into triangles first.
 */
import { GL } from "../../api/gl_enums.ts";
import { Clipper, type ClipPlane } from "../../raster/clipper.ts";
import { doubleArea } from "../../raster/triangle.ts";
import { type Draw, readAttribute } from "../draw.ts";
import { type GLState, sumsColors } from "../state/state.ts";
import { classify, clipPlanes, project } from "./clip_volume.ts";
import { type PrimitiveVisitor, TriangleFlag, visitPrimitives } from "./topology.ts";
import { type GeometryContext, Vertex } from "./vertex.ts";
import { NO_UNITS, processVertices } from "./vertex_processing.ts";

const { WINDOW, COLOR, BACK_COLOR, EDGE_FLAG, LATER, SECONDARY, BACK_SECONDARY, LATER_TEXTURES, STRIDE } =
  Vertex;
const { EDGE_AB, EDGE_BC, EDGE_CA, FIRST, FLAGGED } = TriangleFlag;

/**
 * Takes what is left of each primitive. `a`, `b` and `c` are the offsets of vertices in `vertices`, laid out
 * as `Vertex` says, with the colour to use in `COLOR`. They are valid only during the call.
 */
export interface PrimitiveSink {
  /** Whether the sink needs unit 0's texture coordinates. */
  readonly textured: boolean;
  /** The other units whose coordinates it needs. */
  readonly laterUnits?: readonly number[];
  /** One unit of polygon offset, or null for feedback and selection, which see none. */
  readonly depthResolution: number | null;
  point(vertices: Float64Array, a: number): void;
  /** `restart` says that the line stipple starts again. */
  line(vertices: Float64Array, a: number, b: number, restart: boolean): void;
  triangle(vertices: Float64Array, a: number, b: number, c: number): void;
}

/** Runs a draw through the whole of the vertex pipeline. It leaves the dirty bits alone. */
export function drawPrimitives(gl: GeometryContext, draw: Draw, sink: PrimitiveSink): void {
  const { textured, laterUnits = NO_UNITS } = sink;
  const vertices = processVertices(gl, draw, textured, laterUnits);
  clipper.width = laterUnits.length > 0 || sumsColors(gl.state) ? STRIDE : LATER;
  const { current, polygon } = gl.state;
  if (polygon.frontMode !== GL.FILL || polygon.backMode !== GL.FILL) {
    readAttribute(draw, "edgeFlag", current, vertices, EDGE_FLAG, STRIDE);
  }
  visitPrimitives(draw, new Assembler(gl.state, vertices, draw.vertexCount, sink));
}

/** What happens to polygons that face one way. */
interface Face {
  culled: boolean;
  mode: number;
  offset: boolean;
  backColor: boolean;
}

const OFFSET_ENABLES: Readonly<Record<number, number>> = {
  [GL.POINT]: GL.POLYGON_OFFSET_POINT,
  [GL.LINE]: GL.POLYGON_OFFSET_LINE,
  [GL.FILL]: GL.POLYGON_OFFSET_FILL,
};

function describeFace({ enabled, polygon, lighting }: GLState, front: boolean): Face {
  const mode = front ? polygon.frontMode : polygon.backMode;
  return {
    culled: enabled.has(GL.CULL_FACE) && polygon.cullFace !== (front ? GL.BACK : GL.FRONT),
    mode,
    offset: enabled.has(OFFSET_ENABLES[mode]),
    backColor: !front && lighting.twoSide && enabled.has(GL.LIGHTING),
  };
}

/** Holds the copy of any primitive whose vertices have to change, whether or not it is clipped. */
const clipper = new Clipper(STRIDE);
let outcodes = new Int32Array(64);

class Assembler implements PrimitiveVisitor {
  readonly #state: GLState;
  readonly #vertices: Float64Array;
  readonly #sink: PrimitiveSink;
  readonly #planes: readonly ClipPlane[];
  readonly #flat: boolean;
  readonly #counterClockwise: Face;
  readonly #clockwise: Face;
  /** Outlives a segment that is clipped away, so that the next one still restarts the stipple. */
  #restart = true;

  constructor(state: GLState, vertices: Float64Array, count: number, sink: PrimitiveSink) {
    this.#state = state;
    this.#vertices = vertices;
    this.#sink = sink;
    this.#planes = clipPlanes(state);
    this.#flat = state.lighting.shadeModel === GL.FLAT;
    this.#counterClockwise = describeFace(state, state.polygon.frontFace === GL.CCW);
    this.#clockwise = describeFace(state, state.polygon.frontFace === GL.CW);
    if (outcodes.length < count) outcodes = new Int32Array(count);
    for (let n = 0; n < count; n++) outcodes[n] = classify(this.#planes, vertices, n * STRIDE);
    project(state, vertices, count);
  }

  point(a: number): void {
    if (outcodes[a] === 0) this.#sink.point(this.#vertices, a * STRIDE);
  }

  line(a: number, b: number, first: boolean): void {
    if (first) this.#restart = true;
    const crossed = outcodes[a] | outcodes[b];
    if (crossed === 0 && !this.#flat) return this.#emitLine(this.#vertices, a * STRIDE, b * STRIDE);
    clipper.begin();
    clipper.add(this.#vertices, a * STRIDE);
    clipper.add(this.#vertices, b * STRIDE);
    if (this.#flat) flatten(clipper.vertices, 2, STRIDE);
    if (clipper.clipLine(this.#planes, crossed) === 0) return;
    project(this.#state, clipper.vertices, 2);
    this.#emitLine(clipper.vertices, 0, STRIDE);
  }

  triangle(a: number, b: number, c: number, flags: number): void {
    if (flags & FIRST) this.#restart = true;
    if (outcodes[a] & outcodes[b] & outcodes[c]) return;
    const crossed = outcodes[a] | outcodes[b] | outcodes[c];
    a *= STRIDE, b *= STRIDE, c *= STRIDE;
    if (crossed === 0) {
      const face = this.#faceOf(windowArea(this.#vertices, a, b, c));
      if (face.culled) return;
      if (face.mode === GL.FILL && !face.offset && !face.backColor && !this.#flat) {
        return this.#sink.triangle(this.#vertices, a, b, c);
      }
    }
    clipper.begin();
    this.#addCorner(c, flags & EDGE_CA, flags);
    this.#addCorner(a, flags & EDGE_AB, flags);
    this.#addCorner(b, flags & EDGE_BC, flags);
    if (this.#flat) flatten(clipper.vertices, 3, 0);
    const count = clipper.clipPolygon(this.#planes, crossed);
    if (count > 0) this.#finishPolygon(clipper.vertices, count);
  }

  #addCorner(at: number, isEdge: number, flags: number): void {
    const hidden = (flags & FLAGGED) !== 0 && this.#vertices[at + EDGE_FLAG] === 0;
    clipper.add(this.#vertices, at, isEdge !== 0 && !hidden);
  }

  #faceOf(area: number): Face {
    return area > 0 ? this.#counterClockwise : this.#clockwise;
  }

  #finishPolygon(v: Float64Array, count: number): void {
    const end = count * STRIDE;
    project(this.#state, v, count);
    let area = 0;
    for (let at = 2 * STRIDE; at < end; at += STRIDE) area += windowArea(v, 0, at - STRIDE, at);
    const face = this.#faceOf(area);
    if (face.culled) return;
    if (face.backColor) {
      for (let at = 0; at < end; at += STRIDE) {
        for (let i = 0; i < 4; i++) v[at + COLOR + i] = v[at + BACK_COLOR + i];
        for (let i = 0; i < 3; i++) v[at + SECONDARY + i] = v[at + BACK_SECONDARY + i];
      }
    }
    if (face.offset && this.#sink.depthResolution !== null) {
      const { offsetFactor, offsetUnits } = this.#state.polygon;
      const offset = offsetFactor * depthSlope(v, end, area) + offsetUnits * this.#sink.depthResolution;
      for (let at = 0; at < end; at += STRIDE) v[at + WINDOW + 2] += offset;
    }
    if (face.mode !== GL.FILL) return this.#emitBoundary(v, count, face.mode);
    for (let at = 2 * STRIDE; at < end; at += STRIDE) this.#sink.triangle(v, at - STRIDE, at, 0);
  }

  #emitBoundary(v: Float64Array, count: number, mode: number): void {
    for (let n = 0; n < count; n++) {
      if (!clipper.edges[n]) continue;
      if (mode === GL.POINT) this.#sink.point(v, n * STRIDE);
      else this.#emitLine(v, n * STRIDE, (n + 1) % count * STRIDE);
    }
  }

  #emitLine(v: Float64Array, a: number, b: number): void {
    this.#sink.line(v, a, b, this.#restart);
    this.#restart = false;
  }
}

/** Gives the first `count` vertices the front and back colours of the one at offset `source`. */
function flatten(v: Float64Array, count: number, source: number): void {
  for (let at = 0; at < count * STRIDE; at += STRIDE) {
    for (let i = COLOR; i < BACK_COLOR + 4; i++) v[at + i] = v[source + i];
    if (clipper.width === LATER) continue;
    for (let i = SECONDARY; i < LATER_TEXTURES; i++) v[at + i] = v[source + i];
  }
}

/** Twice the area of a triangle's shadow on the plane of two window axes. */
function windowArea(v: Float64Array, a: number, b: number, c: number, first = 0, second = 1): number {
  const x = WINDOW + first, y = WINDOW + second;
  return doubleArea(v[a + x], v[a + y], v[b + x], v[b + y], v[c + x], v[c + y]);
}

/** The steeper of the polygon's two depth slopes. Each is a ratio of the polygon's shadows. */
function depthSlope(v: Float64Array, end: number, area: number): number {
  let alongX = 0, alongY = 0;
  for (let at = 2 * STRIDE; at < end; at += STRIDE) {
    alongX += windowArea(v, 0, at - STRIDE, at, 2, 1);
    alongY += windowArea(v, 0, at - STRIDE, at, 0, 2);
  }
  return area === 0 ? 0 : Math.max(Math.abs(alongX), Math.abs(alongY)) / Math.abs(area);
}
