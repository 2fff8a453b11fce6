/** OpenGX: turns the front end's draws into GX calls, as section 4 of the paper describes. */
import { GL } from "../../api/gl_enums.ts";
import type { DrawNote } from "../../backend.ts";
import type { Draw } from "../../gl/draw.ts";
import type { Driver, DriverContext, PixelOperations } from "../../gl/driver.ts";
import type { Texture } from "../../gl/state/texture.ts";
import type { Gx } from "../library/mod.ts";
import { clear } from "./clear.ts";
import { cpuGeometryReason, drawWithCpuGeometry } from "./cpu_geometry.ts";
import { drawBitmap, drawPixels, type RamReader, readPixels } from "./pixels.ts";
import { CAPABILITIES, LIMITS, VISUAL } from "./profile.ts";
import { fogDistances } from "./state/fog.ts";
import { StateSender } from "./state/sender.ts";
import { COMPRESSED_FORMATS } from "./texture/format_choice.ts";
import { drawableTexture } from "./texture/store.ts";
import { stageAttributes } from "./vertices/attributes.ts";
import { sendVertices } from "./vertices/fifo.ts";
import { primitivesOf } from "./vertices/primitives.ts";

export class OpenGx implements Driver {
  readonly capabilities = CAPABILITIES;
  readonly visual = VISUAL;
  readonly limits = LIMITS;
  readonly identity = { renderer: "OpenGX", extensions: ["GL_EXT_bgra", "GL_SGIS_texture_edge_clamp"] };
  readonly extensions = { internalFormats: COMPRESSED_FORMATS };
  readonly pixels: PixelOperations = {
    read: (_gl, kind, box) => readPixels(this.#gx, this.#readRam, kind, box),
    draw: (gl, pixels) => this.#noted(gl, {}, () => drawPixels(this.#sender, gl, pixels)),
    bitmap: (gl, box, bits) => this.#noted(gl, {}, () => drawBitmap(this.#sender, gl, box, bits)),
  };
  /** One for each call that sent something to draw. */
  readonly notes: DrawNote[] = [];
  readonly #sender: StateSender;
  readonly #gx: Gx;
  readonly #readRam: RamReader;

  constructor(gx: Gx, readRam: RamReader) {
    this.#gx = gx;
    this.#readRam = readRam;
    this.#sender = new StateSender(gx);
  }

  clear(gl: DriverContext, mask: number): void {
    this.#noted(gl, {}, () => clear(this.#sender, gl, mask));
  }

  draw(gl: DriverContext, draw: Draw): void {
    const lit = gl.state.enabled.has(GL.LIGHTING);
    const texture = drawableTexture(gl.enabledTexture());
    const attributes = stageAttributes(gl.state, draw, lit, texture !== null);
    const fog = fogDistances(gl, attributes);
    const missed = cpuGeometryReason(gl.state, draw, attributes);
    if (missed) {
      const note = { path: "CPU geometry", missed };
      return this.#noted(gl, note, () => drawWithCpuGeometry(this.#sender, gl, draw, { texture, fog }));
    }
    const primitives = primitivesOf(draw, gl.state.lighting.shadeModel === GL.FLAT);
    if (primitives.count === 0) return;
    this.#noted(gl, { path: "GX geometry" }, () => {
      const setup = { space: "object", lit, vertexColors: attributes.colors !== null, texture, fog } as const;
      if (this.#sender.send(gl, setup)) sendVertices(this.#gx, attributes, primitives, lit);
    });
  }

  textureChanged(_gl: DriverContext, texture: Texture, level: number): void {
    this.#sender.textures.forgetLevel(texture, level);
  }

  textureDeleted(_gl: DriverContext, texture: Texture): void {
    this.#sender.textures.release(texture);
  }

  #noted(gl: DriverContext, note: Pick<DrawNote, "path" | "missed">, send: () => void): void {
    const offset = this.#gx.fifo.length;
    send();
    if (this.#gx.fifo.length > offset) this.notes.push({ call: gl.call, offset, ...note });
  }
}
