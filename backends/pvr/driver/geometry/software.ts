/** Draws that need lighting, clipping or other work on the CPU go through the shared pipeline, and end here. */
import { GL } from "../../../api/gl_enums.ts";
import type { Draw } from "../../../gl/draw.ts";
import type { DriverContext } from "../../../gl/driver.ts";
import { drawPrimitives, type PrimitiveSink } from "../../../gl/geometry/pipeline.ts";
import { textureSlot, Vertex } from "../../../gl/geometry/vertex.ts";
import { clamp } from "../../../gl/numbers.ts";
import type { GLState } from "../../../gl/state/state.ts";
import { BlockList } from "../../format/block_list.ts";
import { BLOCK_WORDS, Word } from "../../format/parameters.ts";
import { LIMITS } from "../capabilities.ts";
import { packColor } from "../color.ts";
import { depthResolution, FARTHEST_Z, vertexZ } from "../frame/depth.ts";
import { fogAmount } from "../frame/fog.ts";
import { Cutter } from "./cutter.ts";
import { StripWriter, type TriangleWriter } from "./strip_writer.ts";
import { isUsable, type Target } from "./target.ts";

const { WINDOW, COLOR, SECONDARY, FOG } = Vertex;

/** The corners of the primitive being written. */
const corners = new BlockList(4);
const [A, B, C, D] = [0, 1, 2, 3].map((n) => n * BLOCK_WORDS);

/** Adds a draw's finished vertices to the target's list. */
export function drawInSoftware(gl: DriverContext, draw: Draw, target: Target): void {
  drawPrimitives(withState(gl, widened(gl.state, target.guardBand)), draw, new TaSink(gl, draw, target));
}

/** Inheriting from `gl` would be shorter, but an object that has been a prototype is slow everywhere. */
function withState(gl: DriverContext, state: GLState): DriverContext {
  const { visual, renderTarget, unitCount, dirty, call } = gl;
  return {
    state,
    visual,
    renderTarget,
    unitCount,
    dirty,
    call,
    boundTexture: (target, unit) => gl.boundTexture(target, unit),
    enabledTexture: (unit) => gl.enabledTexture(unit),
    has: (capability) => gl.has(capability),
    report: (kind, message) => gl.report(kind, message),
    uses: (capability) => gl.uses(capability),
  };
}

/**
 * The same picture from a view volume that is `factor` times as wide and as high, so that the pipeline clips
 * at the guard band. The depth range is left for the frame to apply.
 */
function widened(state: GLState, factor: number): GLState {
  const { matrices, viewport: { x, y, width, height } } = state, margin = (factor - 1) / 2;
  const projection = matrices.projection.map((entry, n) => n % 4 < 2 ? entry / factor : entry);
  return {
    ...state,
    matrices: { ...matrices, projection },
    viewport: {
      x: x - margin * width,
      y: y - margin * height,
      width: factor * width,
      height: factor * height,
      near: 0,
      far: 1,
    },
  };
}

/** The PVR draws only triangles, so a point or a line becomes two. */
class TaSink implements PrimitiveSink {
  readonly textured: boolean;
  readonly laterUnits: readonly number[];
  /** Where the coordinates lie in a processed vertex. */
  readonly #coordinates: number;
  readonly depthResolution: number;
  readonly #writer: TriangleWriter;

  constructor(readonly gl: DriverContext, draw: Draw, readonly target: Target) {
    this.textured = target.uvScale !== null && target.unit === 0;
    this.laterUnits = target.unit === 0 ? [] : [target.unit];
    this.#coordinates = textureSlot(target.unit);
    this.depthResolution = depthResolution(target.depthScale);
    const strips = new StripWriter(target.list, draw.mode !== GL.TRIANGLES && !target.hasTwoPasses);
    this.#writer = target.cut ? new Cutter(target.cut, strips) : strips;
  }

  triangle(vertices: Float64Array, a: number, b: number, c: number): void {
    this.#corner(A, vertices, a, 0, 0);
    this.#corner(B, vertices, b, 0, 0);
    this.#corner(C, vertices, c, 0, 0);
    this.#writer.triangle(corners, A, B, C);
  }

  /** The square of whole pixels that OpenGL gives a point. */
  point(vertices: Float64Array, a: number): void {
    const size = clamp(Math.round(this.gl.state.point.size), 1, LIMITS.maxPointSize);
    const x = vertices[a + WINDOW], y = vertices[a + WINDOW + 1];
    const left = Math.floor(x - (size - 1) / 2) - x, bottom = Math.floor(y - (size - 1) / 2) - y;
    this.#corner(A, vertices, a, left, bottom);
    this.#corner(B, vertices, a, left + size, bottom);
    this.#corner(C, vertices, a, left, bottom + size);
    this.#corner(D, vertices, a, left + size, bottom + size);
    this.#quad();
  }

  /** As in OpenGL, a line's width is measured along the axis that it runs less along. */
  line(vertices: Float64Array, a: number, b: number): void {
    const half = clamp(Math.round(this.gl.state.line.width), 1, LIMITS.maxLineWidth) / 2;
    const run = vertices[b + WINDOW] - vertices[a + WINDOW],
      rise = vertices[b + WINDOW + 1] - vertices[a + WINDOW + 1];
    const dx = Math.abs(run) < Math.abs(rise) ? half : 0, dy = half - dx;
    this.#corner(A, vertices, a, -dx, -dy);
    this.#corner(B, vertices, a, dx, dy);
    this.#corner(C, vertices, b, -dx, -dy);
    this.#corner(D, vertices, b, dx, dy);
    this.#quad();
  }

  #quad(): void {
    this.#writer.triangle(corners, A, B, C);
    this.#writer.triangle(corners, C, B, D);
  }

  /** Packs the vertex at `from`, moved by (dx, dy) in window coordinates. */
  #corner(to: number, vertices: Float64Array, from: number, dx: number, dy: number): void {
    const { words, floats } = corners, { height, depthScale, uvScale, fog, secondaryColor } = this.target;
    const z = vertexZ(depthScale, vertices[from + WINDOW + 2], vertices[from + WINDOW + 3]);
    // Only a vertex at the eye itself, with all its clip coordinates 0, has no place in the window.
    floats[to + Word.X] = vertices[from + WINDOW] + dx || 0;
    floats[to + Word.Y] = height - (vertices[from + WINDOW + 1] + dy) || 0;
    floats[to + Word.Z] = z > FARTHEST_Z ? Math.min(z, 1 / FARTHEST_Z) : FARTHEST_Z;
    words[to + Word.COLOR] = packColor(vertices, from + COLOR);
    const secondary = secondaryColor ? packColor(vertices, from + SECONDARY) & 0xffffff : 0;
    words[to + Word.OFFSET_COLOR] = (fog ? fogAmount(fog, vertices[from + FOG]) << 24 : 0) | secondary;
    const coordinates = from + this.#coordinates;
    if (uvScale && vertices[coordinates + 3] !== 1) this.gl.uses("projective-textures");
    for (let axis = 0; axis < 2; axis++) {
      const coordinate = uvScale
        ? vertices[coordinates + axis] / vertices[coordinates + 3] * uvScale[axis]
        : 0;
      floats[to + Word.U + axis] = isUsable(coordinate) ? coordinate : 0;
    }
  }
}
