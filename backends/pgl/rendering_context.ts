/** An HGC: an OpenGL context on the software renderer, which can move from window to window. */
import { copyAttributes } from "../gl/attribute_groups.ts";
import { GLContext } from "../gl/context.ts";
import type { DiagnosticLog } from "../gl/diagnostic_log.ts";
import { entryPoint } from "../gl/dispatch.ts";
import { Dirty } from "../gl/state/dirty.ts";
import type { VisualConfig } from "./configs.ts";
import { Framebuffer } from "./renderer/framebuffer.ts";
import { Renderer } from "./renderer/renderer.ts";

/** Whether the renderer has a config's buffers. It has all of Table 1's, but a scene can make up others. */
export function canRender(config: VisualConfig): boolean {
  const { redSize, greenSize, blueSize, alphaSize, accumRedSize } = config;
  const channels = config.rgba ? [redSize, greenSize, blueSize, alphaSize || 1] : [config.bufferSize];
  const accumulation = [accumRedSize, config.accumGreenSize, config.accumBlueSize, config.accumAlphaSize];
  return channels.every((bits) => bits >= 1 && bits <= 8) &&
    accumulation.every((bits) => bits === (accumRedSize ? 16 : 0)) &&
    config.depthSize === 24 && config.stencilSize === 8 && config.auxBuffers === 0 && !config.stereo;
}

/** A context, whether or not it is current. */
export class RenderingContext {
  readonly gl: GLContext;
  readonly renderer: Renderer;
  #everBound = false;

  /** With `partner`, the two have the same display lists. */
  constructor(
    readonly config: VisualConfig,
    readonly direct: boolean,
    log: DiagnosticLog,
    partner?: RenderingContext,
  ) {
    this.renderer = new Renderer(new Framebuffer(config, 0, 0));
    this.gl = new GLContext(this.renderer, log, partner?.gl);
  }

  /** False inside a primitive or a list, where glNewList would be refused. */
  get canStartList(): boolean {
    return this.gl.immediate.mode === null && !this.gl.lists.open;
  }

  /** Draws into these buffers from now on. Only the first that a context gets sizes its viewport. */
  attach(framebuffer: Framebuffer): void {
    this.renderer.framebuffer = framebuffer;
    if (!this.#everBound) this.gl.setInitialSize(framebuffer.width, framebuffer.height);
    this.#everBound = true;
    this.gl.dirty = Dirty.All;
  }

  /** Takes the attribute groups in `mask` from another context. */
  copyFrom(source: RenderingContext, mask: number): void {
    copyAttributes(source.gl, this.gl, mask);
  }

  /** Makes an OpenGL call on PGL's own behalf. */
  call(name: string, ...args: unknown[]): void {
    entryPoint(this.gl, name)!(...args as never[]);
  }
}
