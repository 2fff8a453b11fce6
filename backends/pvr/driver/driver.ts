/** GLdc: turns OpenGL's draws into a TA stream, texture memory and registers. */
import { KOS } from "../../api/kos_enums.ts";
import type { DrawNote, Picture } from "../../backend.ts";
import type { Draw } from "../../gl/draw.ts";
import type { Driver, DriverContext, DriverExtensions, PixelOperations } from "../../gl/driver.ts";
import type { Box } from "../../gl/state/state.ts";
import type { Texture } from "../../gl/state/texture.ts";
import type { PvrStream } from "../../stream.ts";
import { BlockList } from "../format/block_list.ts";
import { type Plan, planBatch } from "./batch.ts";
import { CAPABILITIES, IDENTITY, LIMITS, VISUAL } from "./capabilities.ts";
import { clear } from "./clear.ts";
import { type Batch, Frame, joined } from "./frame/frame.ts";
import { pipelineWork, transformInPlace } from "./geometry/in_place.ts";
import { drawInSoftware } from "./geometry/software.ts";
import type { Target } from "./geometry/target.ts";
import type { PolygonState } from "./polygon_state.ts";
import { answer, ENABLES } from "./queries.ts";
import { RawWrites } from "./raw_writes.ts";
import { readColors } from "./read_back.ts";
import type { Size } from "./scissor.ts";
import { inPassOrder, secondPassState } from "./second_pass.ts";
import { DirectBuffer } from "./submission/direct_buffer.ts";
import { chooseRoute, type Path, type Route } from "./submission/paths.ts";
import { stage, usedVertices } from "./submission/staging.ts";
import type { TextureBinding } from "./texture/binding.ts";
import { chooseFiltering, staysInside } from "./texture/filter.ts";
import { canStride, INTERNAL_FORMATS } from "./texture/formats.ts";
import { Palettes } from "./texture/palettes.ts";
import { TextureMemory } from "./texture/texture_memory.ts";

export class GldcDriver implements Driver {
  readonly capabilities = CAPABILITIES;
  readonly visual = VISUAL;
  readonly limits = LIMITS;
  readonly identity = IDENTITY;

  /** The vertices of the frame so far. */
  readonly vertices = new BlockList();
  readonly memory = new TextureMemory();
  #frame = new Frame(this.vertices, this.memory, 0, 1);
  readonly directBuffer = new DirectBuffer(this.vertices);
  readonly palettes = new Palettes();
  readonly raw = new RawWrites();

  readonly extensions: DriverExtensions = {
    enables: ENABLES,
    internalFormats: INTERNAL_FORMATS,
    takesSize: (width, height, level) => level === 0 && canStride(width) && height > 0,
    query: (gl, pname) => answer(gl, this, pname),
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
    const route = this.route(gl, draw), note: NonNullable<Batch["note"]> = { call: gl.call, ...route };
    const plan = planBatch(gl, draw.mode, this.#frame, this.size, this.palettes);
    if (!plan) return this.#frame.skip(note, "no pixel could pass the scissor test or the alpha test");

    const { state, rescaling, target, lightmap } = plan, first = this.vertices.length;
    const work = this.#addVertices(gl, draw, route.path, target), end = this.vertices.length;
    if (first === end) {
      return this.#frame.skip(note, "no triangle is left after assembly, clipping and culling");
    }
    this.#settle(gl, state, target, first);
    if (work) note.detail = joined(note.detail, `each vertex takes the whole CPU pipeline, for ${work}`);
    const batch = { state, rescaling, first, end, note };
    const second = lightmap && this.#secondPass(gl, draw, plan, lightmap);
    for (const each of second ? inPassOrder(batch, second) : [batch]) this.#frame.add(gl, each);
  }

  /** Decides what depends on the finished vertices from word `first` on, and puts the texture in VRAM. */
  #settle(gl: DriverContext, state: PolygonState, target: Target, first: number): void {
    const { texture } = state;
    if (target.depthScale) this.#frame.epoch.fit(this.vertices, first, texture !== undefined);
    if (!texture) return;
    chooseFiltering(gl, texture, this.vertices, first);
    texture.placement = this.memory.place(texture, staysInside(texture, this.vertices, first));
    if (texture.placement) return;
    gl.report("unsupported", "the frame's textures take more than the 8 MiB of VRAM, so one is not applied");
    state.texture = undefined;
  }

  #secondPass(gl: DriverContext, draw: Draw, plan: Plan, lightmap: TextureBinding): Batch | undefined {
    if (plan.target.secondaryColor) {
      gl.report("unsupported", "the PVR adds the secondary colour before a second texture is applied");
    }
    const state = secondPassState(plan.state, lightmap), first = this.vertices.length;
    const target = { ...plan.target, unit: 1, uvScale: lightmap.uvScale };
    drawInSoftware(gl, draw, target);
    this.#settle(gl, state, target, first);
    return state.texture && { state, rescaling: plan.rescaling, first, end: this.vertices.length };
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

  textureChanged(gl: DriverContext, texture: Texture, level: number, region: Box | null): void {
    if (level === 0 && !region) this.memory.defined(texture, gl.state.enabled.has(KOS.TEXTURE_TWIDDLE_KOS));
    this.memory.changed(texture);
  }

  textureDeleted(_: DriverContext, texture: Texture): void {
    this.memory.release(texture);
    this.palettes.forget(texture);
  }

  /** Nothing can see a frame once it is swapped away, so it is sent but not drawn. */
  swap(gl: DriverContext): void {
    this.directBuffer.abandon(gl, "the frame ends");
    this.#frame.send(gl);
    this.raw.parameters.length = 0;
    this.#frame = new Frame(this.vertices, this.memory, this.#frame.clearColor, this.#frame.clearDepth);
  }

  /** What the hardware gets when the buffers are swapped. */
  finish(gl: DriverContext): { stream: PvrStream; draws: DrawNote[] } {
    const { draws, ...sent } = this.#frame.send(gl);
    return { stream: this.raw.after({ port: "pvr", size: [...this.size], ...sent }), draws };
  }
}
