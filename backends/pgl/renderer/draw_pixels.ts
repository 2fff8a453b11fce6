/** Rasterizes pixel rectangles and bitmaps. What they do not supply, a fragment takes from the raster position. */
import type { PixelRectangle } from "../../gl/driver.ts";
import { Vertex } from "../../gl/geometry/vertex.ts";
import { clamp } from "../../gl/numbers.ts";
import type { Box } from "../../gl/state/state.ts";
import { type FragmentPipeline, PLAIN, type Style } from "./fragment_pipeline.ts";
import { throughMask } from "./fragment_tests.ts";
import { fragments } from "./fragments.ts";
import { DEPTH_MAX } from "./framebuffer.ts";
import { CONSTANT } from "./interpolation.ts";

const { xs, ys, colors, depths } = fragments;

const vertex = new Float64Array(Vertex.STRIDE);

function beginAtRasterPosition(out: FragmentPipeline, style: Style): void {
  const { state: { raster }, framebuffer } = out.target;
  vertex.set([0, 0, raster.position[2], 1], Vertex.WINDOW);
  vertex.set(framebuffer.format.rgba ? raster.color : [raster.index], Vertex.COLOR);
  vertex.set(raster.texCoord, Vertex.TEXTURE);
  vertex.set(raster.laterTexCoords.flat(), Vertex.LATER_TEXTURES);
  vertex.set(raster.secondaryColor, Vertex.SECONDARY);
  vertex[Vertex.FOG] = raster.distance;
  out.begin(style, CONSTANT, vertex, 0, 0, 0);
}

export function drawBitmap(out: FragmentPipeline, box: Box, bits: Uint8Array): void {
  beginAtRasterPosition(out, PLAIN);
  for (let y = 0; y < box.height; y++) {
    for (let x = 0; x < box.width; x++) {
      if (bits[y * box.width + x]) out.addRectangle(box.x + x, box.y + y, 1, 1);
    }
  }
  out.flush();
}

/** Along one axis: the window's pixels whose centres the zoomed image covers, and which of its own each shows. */
class ZoomedAxis {
  readonly from: number;
  readonly to: number;
  readonly #origin: number;
  readonly #zoom: number;
  readonly #size: number;

  constructor(
    origin: number,
    zoom: number,
    size: number,
    low: number,
    high: number,
  ) {
    this.#size = size;
    this.#zoom = zoom;
    this.#origin = origin;
    const end = origin + zoom * size;
    this.from = clamp(Math.ceil(Math.min(origin, end) - 0.5), low, high);
    this.to = clamp(Math.ceil(Math.max(origin, end) - 0.5), low, high);
  }

  /** A centre on the line between two of the image's pixels belongs to the one above it, or to its right. */
  source(pixel: number): number {
    const place = (pixel + 0.5 - this.#origin) / this.#zoom;
    return clamp(this.#zoom > 0 ? Math.floor(place) : Math.ceil(place) - 1, 0, this.#size - 1);
  }
}

export function drawPixels(out: FragmentPipeline, { kind, width, height, values }: PixelRectangle): void {
  const { state: { raster, pixelMode, stencil }, bounds, framebuffer } = out.target;
  const columns = new ZoomedAxis(raster.position[0], pixelMode.zoomX, width, bounds.left, bounds.right);
  const rows = new ZoomedAxis(raster.position[1], pixelMode.zoomY, height, bounds.lowY, bounds.highY);
  const sourceAt = (x: number, y: number): number => rows.source(y) * width + columns.source(x);

  if (kind === "stencil") {
    // Stencil indices skip every fragment operation but the scissor test and their own write mask.
    const buffer = framebuffer.stencil;
    for (let y = rows.from; y < rows.to; y++) {
      for (let x = columns.from, at = y * framebuffer.width + x; x < columns.to; x++, at++) {
        buffer[at] = throughMask(buffer[at], values[sourceAt(x, y)], stencil.writeMask);
      }
    }
    return;
  }
  const override = (from: number, to: number): void => {
    for (let i = from; i < to; i++) {
      const source = sourceAt(xs[i], ys[i]);
      if (kind === "depth") depths[i] = Math.round(clamp(values[source]) * DEPTH_MAX);
      else if (kind === "index") colors[4 * i] = values[source];
      else for (let n = 0; n < 4; n++) colors[4 * i + n] = clamp(values[4 * source + n]);
    }
  };
  beginAtRasterPosition(out, { ...PLAIN, override });
  out.addRectangle(columns.from, rows.from, columns.to - columns.from, rows.to - rows.from);
  out.flush();
}
