/** The driver under a shadow. It notes what is drawn from what, and passes the drawing on only when asked to. */
import { GL } from "../api/gl_enums.ts";
import { CAPABILITIES, type Capability } from "../capabilities/capabilities.ts";
import type { GLContext } from "../gl/context.ts";
import type { Draw } from "../gl/draw.ts";
import type {
  Driver,
  DriverContext,
  Limits,
  OffscreenOperations,
  PixelOperations,
  Visual,
} from "../gl/driver.ts";
import { Dirty } from "../gl/state/dirty.ts";
import type { Box } from "../gl/state/state.ts";
import type { Texture } from "../gl/state/texture.ts";
import { type DrawnTextures, type Frames, union } from "./drawn_textures.ts";
import type { TracedWindow } from "./traced_window.ts";

/** Makes a driver that draws into a window of this size. */
export type Painter = (width: number, height: number) => Driver;

/** Where the replay stands. */
export interface Progress {
  readonly painter: Painter;
  readonly drawn: DrawnTextures;
  /** Counted from 1. */
  frame: number;
  /** Whether this frame is really drawn. */
  isDrawing: boolean;
  window: TracedWindow;
  /** Counts what reaches a window, and the calls that use the raster position. */
  windowDraws: number;
  rasterDraws: number;
}

const EVERY_CAPABILITY = Object.keys(CAPABILITIES) as Capability[];

export class ShadowDriver implements Driver {
  readonly capabilities: readonly Capability[] = EVERY_CAPABILITY;
  readonly identity: Driver["identity"] = { renderer: "", extensions: [] };
  readonly visual: Visual;
  readonly limits: Limits;
  readonly pixels: PixelOperations = {
    read: (gl, kind, box) => this.#painterFor(gl).pixels!.read(gl, kind, box),
    draw: (gl, pixels) => this.#drawsRaster(gl)?.pixels?.draw?.(gl, pixels),
    bitmap: (gl, box, bits) => this.#drawsRaster(gl)?.pixels?.bitmap?.(gl, box, bits),
    accumulate: (gl, operation, value) => this.#draws(gl)?.pixels?.accumulate?.(gl, operation, value),
  };
  readonly offscreen: OffscreenOperations = {
    begin: (gl, target) => this.isDrawing && this.#painterFor(gl).offscreen?.begin(gl, target),
    end: (gl, target) => this.isDrawing && this.#painter.offscreen?.end(gl, target),
  };
  readonly #progress: Progress;
  #painter: Driver;
  #paintedSize = "";

  constructor(progress: Progress) {
    this.#progress = progress;
    this.#painter = progress.painter(1, 1);
    this.visual = this.#painter.visual;
    // A PC takes larger textures than any port. The scene keeps them, and each port says what it makes of them.
    this.limits = { ...this.#painter.limits, maxTextureSize: 8192 };
  }

  /** Whether this frame is really drawn. */
  get isDrawing(): boolean {
    return this.#progress.isDrawing;
  }

  clear(gl: DriverContext, mask: number): void {
    const { renderTarget: target, state: { enabled, colorBuffer } } = gl;
    const isWhole = mask & GL.COLOR_BUFFER_BIT && !enabled.has(GL.SCISSOR_TEST) &&
      colorBuffer.colorMask.every(Boolean);
    if (isWhole && target?.texture && target.level === 0) this.#progress.drawn.overwrite(target.texture, []);
    this.#draws(gl)?.clear(gl, mask);
  }

  draw(gl: DriverContext, draw: Draw): void {
    let sampled: Frames = [];
    for (let unit = 0; unit < gl.unitCount; unit++) {
      sampled = union(sampled, this.#progress.drawn.framesOf(gl.enabledTexture(unit)));
    }
    if (!gl.renderTarget) this.#progress.window.noteDraw(gl.state.viewport);
    this.#draws(gl, sampled)?.draw(gl, draw);
  }

  textureChanged(gl: DriverContext, texture: Texture, level: number, region: Box | null): void {
    this.#painter.textureChanged?.(gl, texture, level, region);
  }

  /** The bound texture has a new image from the program. */
  noteUpload(gl: GLContext, target: number): void {
    if (target === GL.TEXTURE_2D && !gl.lists.open) {
      this.#progress.drawn.overwrite(gl.boundTexture(target), []);
    }
  }

  /** A part of the bound texture, or all of it, was copied from the framebuffer that is read. */
  noteCopy(gl: GLContext, target: number, box?: Box): void {
    const { drawn, window, frame } = this.#progress;
    const { read } = gl.framebuffers;
    const color = read?.attached.color;
    const sources = read
      ? drawn.framesOf(color && "texture" in color ? color.texture : null)
      : window.sources;
    drawn.overwrite(gl.boundTexture(target), union(sources, [frame]), box);
  }

  /** Notes a draw. Gives the painter if the draw is to be carried out. */
  #draws(gl: DriverContext, sampled: Frames = []): Driver | undefined {
    const progress = this.#progress;
    const { renderTarget } = gl;
    if (renderTarget?.texture) progress.drawn.add(renderTarget.texture, union(sampled, [progress.frame]));
    if (!renderTarget) {
      progress.window.sources = union(progress.window.sources, sampled);
      progress.windowDraws++;
    }
    return this.isDrawing ? this.#painterFor(gl) : undefined;
  }

  #drawsRaster(gl: DriverContext): Driver | undefined {
    this.#progress.rasterDraws++;
    return this.#draws(gl);
  }

  #painterFor(gl: DriverContext): Driver {
    const { painter, window: { room: [width, height] } } = this.#progress;
    if (this.#paintedSize !== `${width}x${height}`) {
      this.#painter = painter(width, height);
      this.#paintedSize = `${width}x${height}`;
      gl.dirty = Dirty.All;
    }
    return this.#painter;
  }
}
