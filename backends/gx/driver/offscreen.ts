/**
 * Framebuffer objects. GX draws only to the EFB, so the part of the window that a target covers is saved, the
 * target's image is drawn in its place, and afterwards the two are exchanged again.
 */
import { GL } from "../../api/gl_enums.ts";
import { GX } from "../../api/gx_enums.ts";
import type { DriverContext, OffscreenOperations, RenderTarget } from "../../gl/driver.ts";
import { Vertex } from "../../gl/geometry/vertex.ts";
import { Dirty } from "../../gl/state/dirty.ts";
import { type Box, type GLState, initialState } from "../../gl/state/state.ts";
import { createTexture } from "../../gl/state/texture.ts";
import * as lib from "../library/mod.ts";
import type { Copier } from "./copier.ts";
import { frameOf } from "./frame.ts";
import type { StateSender } from "./state/sender.ts";
import type { RgbaImage } from "./texture/tiling.ts";
import { WindowBatch } from "./vertices/window_batch.ts";

/** Opaque white, which leaves a modulated texel as it is. */
const WHITE_VERTEX = new Float64Array(Vertex.STRIDE).fill(1);

let plainState: GLState | undefined;

export class Offscreen implements OffscreenOperations {
  readonly #sender: StateSender;
  readonly #copier: Copier;
  #savedWindow: RgbaImage | undefined;

  constructor(sender: StateSender, copier: Copier) {
    this.#sender = sender;
    this.#copier = copier;
  }

  begin(gl: DriverContext, target: RenderTarget): void {
    const { gx } = this.#sender, frame = frameOf(gx, { renderTarget: target });
    if (frame.width < target.width || frame.height < target.height) {
      gl.report(
        "unsupported",
        `GX draws to only ${frame.width}x${frame.height} pixels of a framebuffer object`,
      );
    }
    const covered = this.#coveredPart(target);
    this.#savedWindow = { ...covered, rgba: this.#copier.read(gx.size[1], covered, GX.TF_RGBA8) };
    // The EFB has room for alpha only at six bits a channel.
    if (frame.hasAlpha) lib.GX_SetPixelFmt(gx, GX.PF_RGBA6_Z24, GX.ZC_LINEAR);
    lib.GX_SetDither(gx, GX.FALSE);
    if (target.color) {
      this.#paint(gl, target.color, { x: 0, y: 0, width: target.width, height: target.height });
    }
  }

  end(gl: DriverContext, target: RenderTarget): void {
    const { gx } = this.#sender, { width, height, hasAlpha } = frameOf(gx, { renderTarget: target });
    if (target.color && target.writesColor) {
      const drawn = this.#copier.read(height, { x: 0, y: 0, width, height }, GX.TF_RGBA8);
      for (let row = 0; row < height; row++) {
        target.color.rgba.set(drawn.subarray(4 * row * width, 4 * (row + 1) * width), 4 * row * target.width);
      }
    }
    if (hasAlpha) lib.GX_SetPixelFmt(gx, GX.PF_RGB8_Z24, GX.ZC_LINEAR);
    this.#paint(gl, this.#savedWindow!, this.#coveredPart(target));
    this.#savedWindow = undefined;
  }

  /** The window's top left corner, as far as the target reaches. */
  #coveredPart(target: RenderTarget): Box {
    const [windowWidth, windowHeight] = this.#sender.gx.size;
    const width = Math.min(target.width, windowWidth), height = Math.min(target.height, windowHeight);
    return { x: 0, y: windowHeight - height, width, height };
  }

  /** Draws an image texel for pixel, whatever the state is. */
  #paint(gl: DriverContext, image: RgbaImage, box: Box): void {
    const texture = createTexture(0, GL.TEXTURE_2D);
    const format = { internalFormat: GL.RGBA, baseFormat: GL.RGBA, sourceFormat: GL.RGBA };
    texture.levels[0] = { ...image, ...format, border: 0, sourceType: GL.UNSIGNED_BYTE };
    Object.assign(texture.parameters, { minFilter: GL.NEAREST, magFilter: GL.NEAREST });
    gl.dirty = Dirty.All;
    const batch = new WindowBatch(
      this.#sender,
      gl,
      { units: [{ number: 0, texture }], fog: null },
      plainState ??= initialState(true),
    );
    batch.spread(box, WHITE_VERTEX, [0], false);
    batch.flush();
    this.#sender.textures.release(texture);
    gl.dirty = Dirty.All;
  }
}
