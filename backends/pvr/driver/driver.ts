/** GLdc: turns OpenGL's draws into a TA stream, texture memory and registers. */
import { GL } from "../../api/gl_enums.ts";
import { KOS } from "../../api/kos_enums.ts";
import type { DrawNote, Picture } from "../../backend.ts";
import type { Draw } from "../../gl/draw.ts";
import type { Driver, DriverContext, DriverExtensions, PixelOperations } from "../../gl/driver.ts";
import type { Texture } from "../../gl/state/texture.ts";
import type { PvrStream } from "../../stream.ts";
import { BlockList } from "../format/block_list.ts";
import { planBatch } from "./batch.ts";
import { CAPABILITIES, IDENTITY, LIMITS, VISUAL } from "./capabilities.ts";
import { clear } from "./clear.ts";
import { Frame } from "./frame/frame.ts";
import { pipelineWork, transformInPlace } from "./geometry/in_place.ts";
import { drawInSoftware } from "./geometry/software.ts";
import type { Target } from "./geometry/target.ts";
import { RawWrites } from "./raw_writes.ts";
import { readColors } from "./read_back.ts";
import type { Size } from "./scissor.ts";
import { DirectBuffer } from "./submission/direct_buffer.ts";
import { chooseRoute, type Path, type Route } from "./submission/paths.ts";
import { stage, usedVertices } from "./submission/staging.ts";
import { chooseFiltering } from "./texture/filter.ts";
import { Palettes } from "./texture/palettes.ts";

export class GldcDriver implements Driver {
  readonly capabilities = CAPABILITIES;
  readonly visual = VISUAL;
  readonly limits = LIMITS;
  readonly identity = IDENTITY;

  /** The vertices of the frame so far. */
  readonly vertices = new BlockList();
  #frame = new Frame(this.vertices, 0, 1);
  readonly directBuffer = new DirectBuffer(this.vertices);
  readonly palettes = new Palettes();
  readonly raw = new RawWrites();

  readonly extensions: DriverExtensions = {
    enables: [KOS.DIRECT_BUFFER_KOS, KOS.SHARED_TEXTURE_PALETTE_EXT],
    internalFormats: { [GL.COLOR_INDEX4_EXT]: GL.COLOR_INDEX, [GL.COLOR_INDEX8_EXT]: GL.COLOR_INDEX },
    query: (_, pname) => pname === KOS.DIRECT_BUFFER_ADDRESS ? [this.directBuffer.address] : undefined,
  };

  readonly pixels: PixelOperations = {
    read: (gl, kind, box) => {
      if (kind === "rgba") return readColors(this.render(this.finish(gl).stream), box);
      gl.report("unsupported", "the PVR keeps depth on the chip, so it cannot be read");
      return { kind, width: box.width, height: box.height, values: new Float64Array(box.width * box.height) };
    },
  };

  /** `render` stands for the hardware. Reading pixels has it draw the frame so far. */
  constructor(readonly size: Size, readonly render: (stream: PvrStream) => Picture) {}

  clear(gl: DriverContext, mask: number): void {
    this.directBuffer.abandon(gl, "a clear");
    this.#frame = clear(gl, this.#frame, this.size, mask);
  }

  draw(gl: DriverContext, draw: Draw): void {
    const route = this.route(gl, draw), note = { call: gl.call, ...route };
    const plan = planBatch(gl, draw.mode, this.#frame, this.size, this.palettes);
    if (!plan) return this.#frame.skip(note, "no pixel could pass the scissor test or the alpha test");

    const { state, rescaling, target } = plan, first = this.vertices.length;
    const work = this.#addVertices(gl, draw, route.path, target), end = this.vertices.length;
    if (first === end) {
      return this.#frame.skip(note, "no triangle is left after assembly, clipping and culling");
    }
    if (state.texture) chooseFiltering(state.texture, this.vertices, first);
    if (target.depthScale) this.#frame.epoch.fit(this.vertices, first, state.texture !== undefined);
    const detail = work && `each vertex takes the whole CPU pipeline, for ${work}`;
    this.#frame.add(gl, { state, rescaling, first, end, note: { ...note, ...detail && { detail } } });
  }

  /** The path that a draw takes. Asking ends the direct buffer's reservation. */
  route(gl: DriverContext, draw: Draw): Route {
    const route = chooseRoute(draw);
    return this.directBuffer.claim(gl, draw, route) ? { path: "direct" } : route;
  }

  /** Returns what the draw needed the software pipeline for, if it did. */
  #addVertices(gl: DriverContext, draw: Draw, path: Path, target: Target): string | undefined {
    const first = this.vertices.length, work = pipelineWork(gl.state, draw, target);
    if (!work) {
      if (usedVertices(draw) === 0) return undefined;
      stage(this.vertices, draw, path, gl.state.current);
      if (transformInPlace(gl.state, target, first)) return undefined;
      // The pipeline reads every vertex before it writes one, so a direct draw's own memory can take the result.
      this.vertices.length = first;
    }
    drawInSoftware(gl, draw, target);
    return work ?? "clipping";
  }

  textureChanged(_: DriverContext, texture: Texture): void {
    this.#frame.textures.forget(texture);
  }

  /** What the hardware gets when the buffers are swapped. */
  finish(gl: DriverContext): { stream: PvrStream; draws: DrawNote[] } {
    const { draws, ...sent } = this.#frame.send(gl);
    return { stream: this.raw.after({ port: "pvr", size: [...this.size], ...sent }), draws };
  }
}
