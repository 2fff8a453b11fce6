/** OpenGX: turns the front end's draws into GX calls, as section 4 of the paper describes. */
import { GL } from "../../api/gl_enums.ts";
import type { DrawNote } from "../../backend.ts";
import type { Draw } from "../../gl/draw.ts";
import type { Driver, DriverContext, OffscreenOperations, PixelOperations } from "../../gl/driver.ts";
import type { Texture } from "../../gl/state/texture.ts";
import type { Gx } from "../library/mod.ts";
import { clear } from "./clear.ts";
import { Copier, type RamReader } from "./copier.ts";
import { cpuGeometryReason, drawWithCpuGeometry } from "./cpu_geometry.ts";
import { frameOf } from "./frame.ts";
import { Offscreen } from "./offscreen.ts";
import { drawBitmap, drawPixels, readPixels } from "./pixels.ts";
import { CAPABILITIES, LIMITS, VISUAL } from "./profile.ts";
import { fogDistances } from "./state/fog.ts";
import { StateSender } from "./state/sender.ts";
import { COMPRESSED_FORMATS } from "./texture/format_choice.ts";
import { unitsInUse } from "./texture/units.ts";
import { stageAttributes } from "./vertices/attributes.ts";
import { sendVertices } from "./vertices/fifo.ts";
import { primitivesOf } from "./vertices/primitives.ts";

/** The console around the driver. */
export interface Host {
  readRam: RamReader;
  /** Shows the frame and starts the next, with a new stream. `call` is the scene's. */
  swap(call: number): void;
}

export class OpenGx implements Driver {
  readonly capabilities = CAPABILITIES;
  readonly visual = VISUAL;
  readonly limits = LIMITS;
  readonly identity = { renderer: "OpenGX", extensions: ["GL_EXT_bgra", "GL_SGIS_texture_edge_clamp"] };
  readonly extensions = { internalFormats: COMPRESSED_FORMATS };
  readonly pixels: PixelOperations = {
    read: (gl, kind, box) => readPixels(this.#copier, frameOf(this.#gx, gl), kind, box),
    draw: (gl, pixels) => this.#noted(gl, {}, () => drawPixels(this.#sender, gl, pixels)),
    bitmap: (gl, box, bits) => this.#noted(gl, {}, () => drawBitmap(this.#sender, gl, box, bits)),
  };
  readonly offscreen: OffscreenOperations;
  /** One for each call of this frame that sent something to draw. */
  readonly notes: DrawNote[] = [];
  readonly #sender: StateSender;
  readonly #gx: Gx;
  readonly #copier: Copier;
  readonly #host: Host;

  constructor(gx: Gx, host: Host) {
    this.#gx = gx;
    this.#host = host;
    this.#sender = new StateSender(gx);
    this.#copier = new Copier(gx, this.#sender.textures, (address, length) => host.readRam(address, length));
    const offscreen = new Offscreen(this.#sender, this.#copier);
    this.offscreen = {
      begin: (gl, target) =>
        this.#noted(
          gl,
          { detail: "starts drawing to a framebuffer object" },
          () => offscreen.begin(gl, target),
        ),
      end: (gl, target) =>
        this.#noted(gl, { detail: "brings the window back" }, () => offscreen.end(gl, target)),
    };
  }

  clear(gl: DriverContext, mask: number): void {
    this.#noted(gl, {}, () => clear(this.#sender, gl, mask));
  }

  draw(gl: DriverContext, draw: Draw): void {
    const lit = gl.state.enabled.has(GL.LIGHTING);
    const units = unitsInUse(gl);
    const attributes = stageAttributes(gl.state, draw, lit, units);
    const fog = fogDistances(gl, attributes);
    const missed = cpuGeometryReason(gl.state, draw, attributes, units);
    if (missed) {
      const note = { path: "CPU geometry", missed };
      return this.#noted(gl, note, () => drawWithCpuGeometry(this.#sender, gl, draw, { units, fog }));
    }
    const primitives = primitivesOf(draw, gl.state.lighting.shadeModel === GL.FLAT);
    if (primitives.count === 0) return;
    this.#noted(gl, { path: "GX geometry" }, () => {
      const sprites = draw.mode === GL.POINTS && gl.state.enabled.has(GL.POINT_SPRITE);
      const setup = {
        space: "object",
        lit,
        vertexColors: attributes.colors !== null,
        sprites,
        units,
        fog,
      } as const;
      if (this.#sender.send(gl, setup)) sendVertices(this.#gx, attributes, primitives, lit);
    });
  }

  swap(gl: DriverContext): void {
    this.#host.swap(gl.call);
    this.notes.length = 0;
  }

  textureChanged(_gl: DriverContext, texture: Texture, level: number): void {
    this.#sender.textures.forgetLevel(texture, level);
  }

  textureDeleted(_gl: DriverContext, texture: Texture): void {
    this.#sender.textures.release(texture);
  }

  #noted(gl: DriverContext, note: Pick<DrawNote, "path" | "missed" | "detail">, send: () => void): void {
    const offset = this.#gx.fifo.length;
    send();
    if (this.#gx.fifo.length > offset) this.notes.push({ call: gl.call, offset, ...note });
  }
}
