/** PGL's software renderer: rasterization and the fragment operations, behind the front end. */
import { GL } from "../../api/gl_enums.ts";
import type { Picture } from "../../backend.ts";
import type { Capability } from "../../capabilities/capabilities.ts";
import { EXTENSION_CAPABILITIES } from "../../capabilities/extensions.ts";
import { GL_CAPABILITIES } from "../../capabilities/gl.ts";
import type { Draw } from "../../gl/draw.ts";
import type {
  Driver,
  DriverContext,
  Limits,
  OffscreenOperations,
  PixelOperations,
  Visual,
} from "../../gl/driver.ts";
import { drawPrimitives } from "../../gl/geometry/pipeline.ts";
import { clamp } from "../../gl/numbers.ts";
import { Dirty } from "../../gl/state/dirty.ts";
import { LIGHT_COUNT } from "../../gl/state/lighting.ts";
import type { GLState } from "../../gl/state/state.ts";
import type { Texture } from "../../gl/state/texture.ts";
import type { Bounds } from "../../raster/triangle.ts";
import { accumulate, clearAccumulation } from "./accumulation.ts";
import { clear } from "./clear.ts";
import { ColorWriter, sidesOf } from "./color_writer.ts";
import { drawBitmap, drawPixels } from "./draw_pixels.ts";
import { FragmentPipeline, type Target } from "./fragment_pipeline.ts";
import type { Framebuffer, PixelFormat } from "./framebuffer.ts";
import { MAX_SIZE, SUBPIXEL_BITS } from "./grid.ts";
import { offscreenBuffers } from "./offscreen.ts";
import { Rasterizer } from "./rasterizer.ts";
import { readPixels } from "./read_pixels.ts";
import { forgetImage } from "./sampler.ts";
import { TextureStages } from "./texture_stages.ts";

/** Everything that the front end knows. */
export const RENDERER_CAPABILITIES = Object.keys({
  ...GL_CAPABILITIES,
  ...EXTENSION_CAPABILITIES,
}) as readonly Capability[];

const LIMITS: Limits = {
  maxLights: LIGHT_COUNT,
  maxTextureSize: 4096,
  subpixelBits: SUBPIXEL_BITS,
  maxPointSize: MAX_SIZE,
  maxLineWidth: MAX_SIZE,
  sizeGranularity: 0.125,
};

const IDENTITY = {
  renderer: "Triptych PGL software renderer",
  extensions: ["GL_EXT_bgra", "GL_SGIS_texture_edge_clamp"],
};

/** The driver of one context. */
export class Renderer implements Driver {
  readonly capabilities = RENDERER_CAPABILITIES;
  readonly limits = LIMITS;
  readonly identity = IDENTITY;
  readonly visual: Visual;
  readonly pixels: PixelOperations = {
    read: (gl, kind, box) => readPixels(gl.state, this.#offscreen ?? this.#framebuffer, kind, box),
    draw: (gl, pixels) => drawPixels(this.#pipeline(gl), pixels),
    bitmap: (gl, box, bits) => drawBitmap(this.#pipeline(gl), box, bits),
    accumulate: (gl, operation, value) => accumulate(this.#target(gl), operation, value),
  };
  readonly offscreen: OffscreenOperations = {
    begin: (_gl, target) => this.#offscreen = offscreenBuffers(target),
    end: () => this.#offscreen = undefined,
  };
  #framebuffer: Framebuffer;
  /** Takes the window's place while a framebuffer object is drawn to. */
  #offscreen?: Framebuffer;
  /** Each is undefined from a change of its state until it is next needed. */
  #writer?: ColorWriter;
  #textures?: TextureStages | null;

  constructor(framebuffer: Framebuffer) {
    this.#framebuffer = framebuffer;
    this.visual = visualOf(framebuffer.format);
  }

  get framebuffer(): Framebuffer {
    return this.#framebuffer;
  }

  /** Binds the context to a window of the same format. Another context may have changed a shared texture. */
  set framebuffer(framebuffer: Framebuffer) {
    this.#framebuffer = framebuffer;
    this.#textures = undefined;
  }

  /** The colour buffer being drawn to: the back one where that is both or neither. */
  picture({ colorBuffer }: GLState): Picture {
    return this.#framebuffer.picture(
      sidesOf(colorBuffer.drawBuffer, this.#framebuffer.format).at(-1) ?? "back",
    );
  }

  clear(gl: DriverContext, mask: number): void {
    const target = this.#target(gl);
    clear(target, mask);
    if (mask & GL.ACCUM_BUFFER_BIT && gl.visual.accumBits[0] > 0) clearAccumulation(target);
  }

  draw(gl: DriverContext, draw: Draw): void {
    const pipeline = this.#pipeline(gl);
    drawPrimitives(gl, draw, new Rasterizer(pipeline));
    pipeline.flush();
  }

  textureChanged(_gl: DriverContext, texture: Texture, level: number): void {
    const image = texture.levels[level];
    if (image) forgetImage(image);
    this.#textures = undefined;
  }

  #target(gl: DriverContext): Target {
    if (gl.dirty & Dirty.Blend) this.#writer = undefined;
    if (gl.dirty & Dirty.Texture) this.#textures = undefined;
    gl.dirty = 0;
    const { state } = gl, framebuffer = this.#offscreen ?? this.#framebuffer;
    const writer = this.#writer ??= new ColorWriter(state, framebuffer.format, drawBufferOf(gl));
    return { state, framebuffer, bounds: boundsOf(state, framebuffer), writer, visual: gl.visual };
  }

  #pipeline(gl: DriverContext): FragmentPipeline {
    const target = this.#target(gl);
    if (this.#textures === undefined) {
      const stages = target.visual.rgba ? new TextureStages(gl) : null;
      this.#textures = stages?.isEmpty ? null : stages;
    }
    return new FragmentPipeline(target, this.#textures);
  }
}

function drawBufferOf({ state, renderTarget }: DriverContext): number {
  if (!renderTarget) return state.colorBuffer.drawBuffer;
  return renderTarget.writesColor ? GL.FRONT : GL.NONE;
}

function visualOf(format: PixelFormat): Visual {
  const { rgba, doubleBuffer, redSize, greenSize, blueSize, alphaSize } = format;
  return {
    rgba,
    doubleBuffer,
    colorBits: rgba ? [redSize, greenSize, blueSize, alphaSize] : [0, 0, 0, 0],
    indexBits: rgba ? 0 : format.bufferSize,
    depthBits: 24,
    stencilBits: 8,
    accumBits: Array(4).fill(format.accumRedSize > 0 ? 16 : 0),
  };
}

function boundsOf({ enabled, scissor }: GLState, { width, height }: Framebuffer): Bounds {
  if (!enabled.has(GL.SCISSOR_TEST)) return { left: 0, right: width, lowY: 0, highY: height };
  return {
    left: clamp(scissor.x, 0, width),
    right: clamp(scissor.x + scissor.width, 0, width),
    lowY: clamp(scissor.y, 0, height),
    highY: clamp(scissor.y + scissor.height, 0, height),
  };
}
