/** The GPU model. It draws from FIFO bytes and RAM, and sees nothing else. */
import type { Diagnostic, Picture } from "../../backend.ts";
import type { GxStream } from "../../stream.ts";
import * as bp from "../registers/bp.ts";
import { EFB_HEIGHT, EFB_WIDTH } from "../registers/commands.ts";
import { checkCounts, checkInputs, missingFeatures } from "./checks.ts";
import { type CommandListener, CommandReader, type DrawCommand } from "./command/reader.ts";
import { VertexLoader } from "./command/vertex_loader.ts";
import { Efb } from "./efb.ts";
import { clearAfterCopy, copyToTexture } from "./efb_copy.ts";
import { PrimitiveAssembler } from "./geometry/primitives.ts";
import { transform } from "./geometry/transform.ts";
import { Viewport } from "./geometry/viewport.ts";
import { PixelProgram } from "./pixel/program.ts";
import { Rasterizer } from "./pixel/rasterizer.ts";
import { CONSOLE_SAMPLING, type Sampling } from "./pixel/sampling.ts";
import type { Memory } from "./ram.ts";
import type { GpuState } from "./state.ts";
import { TextureCache } from "./texture/cache.ts";

/** Shared by every context, like the rest of the scratch memory. */
const loader = new VertexLoader();

/** The parts after the transform unit, set up for the current registers. */
interface Stages {
  assembler: PrimitiveAssembler;
  rasterizer: Rasterizer;
}

/** A subclass can watch the commands by overriding the listener's methods. */
export class Gpu implements CommandListener {
  readonly efb = new Efb();
  protected readonly reader = new CommandReader(this);
  readonly #textures = new TextureCache(this.reader.state, this.reader.reporter);
  /** What was worked out from the registers, and the versions of those that it holds for. */
  #program: PixelProgram | undefined;
  #stages: Stages | undefined;
  readonly #built = { bp: 0, xf: 0 };
  readonly #sampling: Sampling;
  readonly #size: readonly [number, number];

  /** `size` is the picture's. */
  constructor(size: readonly [number, number], sampling: Sampling = CONSOLE_SAMPLING) {
    this.#sampling = sampling;
    this.#size = size;
    this.efb.cover(...size);
    if (size[0] > EFB_WIDTH || size[1] > EFB_HEIGHT) {
      const message = `the picture is ${size.join("x")}, but the EFB ends at ${EFB_WIDTH}x${EFB_HEIGHT}`;
      this.reader.reporter.report("unsupported", message);
    }
  }

  get diagnostics(): Diagnostic[] {
    return this.reader.reporter.diagnostics;
  }

  get ram(): Memory {
    return this.reader.state.ram;
  }

  get state(): GpuState {
    return this.reader.state;
  }

  /** Makes ready for a new stream, with the registers and RAM as they are, and the EFB as it was at first. */
  restart(): void {
    this.reader.restart();
    this.efb.clear();
  }

  /** Carries out what the stream has gained since the last call. It must end on a whole command. */
  run(stream: Pick<GxStream, "fifo" | "memory">): this {
    this.reader.run(stream);
    return this;
  }

  picture(): Picture {
    return this.efb.picture(...this.#size);
  }

  /** The 2x2 blocks drawn since the stream last cleared the box. The edges are inclusive. */
  boundingBox(): { left: number; right: number; top: number; bottom: number } {
    const [left, right, top, bottom] = this.efb.boundingBox ?? [1023, 0, 1023, 0];
    return { left, right, top, bottom };
  }

  draw(command: DrawCommand): void {
    const { state } = this.reader;
    loader.load(command, state);
    checkInputs(state.registers, command.layout);
    const { assembler, rasterizer } = this.#currentStages();
    rasterizer.begin();
    assembler.draw(command.primitive, transform(state, loader), loader.order, loader.places);
    rasterizer.finish();
  }

  register(index: number): void {
    const { registers } = this.reader.state, axis = index - bp.BOUNDING_BOX[0].index;
    if (index === bp.COPY.index) this.#copy();
    else if (index === bp.PIXEL_CONTROL.index) this.efb.setFormat(bp.PIXEL_CONTROL.get(registers, "format"));
    else if (index === bp.TEXTURE_INVALIDATE.index) {
      this.#textures.invalidate();
      this.#program = undefined;
    } else if (axis === 0 || axis === 1) {
      const { least, greatest } = bp.BOUNDING_BOX[axis].read(registers);
      (this.efb.boundingBox ??= new Int32Array(4)).set([least, greatest], 2 * axis);
      this.#program = undefined;
    }
  }

  ramChange(address: number, bytes: number): void {
    if (this.#textures.forget(address, bytes)) this.#program = undefined;
  }

  #currentStages(): Stages {
    const { reader: { state, reporter } } = this, built = this.#built, { registers, versions } = state;
    if (built.bp !== versions.bp) this.#program = undefined;
    if (this.#program && this.#stages && built.xf === versions.xf) return this.#stages;
    checkCounts(registers);
    if (!this.#program) {
      for (const feature of missingFeatures(registers)) {
        reporter.report("unsupported", `the GPU model draws without ${feature}`);
      }
      this.#program = new PixelProgram(state, this.#textures, this.efb);
    }
    const viewport = new Viewport(state);
    const rasterizer = new Rasterizer(this.efb, this.#program, viewport.bounds, this.#sampling);
    built.bp = versions.bp;
    built.xf = versions.xf;
    return this.#stages = { rasterizer, assembler: new PrimitiveAssembler(registers, viewport, rasterizer) };
  }

  /** A picture is read from the EFB, so a copy to the display has no effect but its clear. */
  #copy(): void {
    const { registers } = this.reader.state;
    if (!bp.COPY.get(registers, "toDisplay")) {
      for (const { address, bytes } of copyToTexture(registers, this.efb)) {
        this.reader.store(address, bytes, "a copy");
      }
    }
    if (bp.COPY.get(registers, "clear")) clearAfterCopy(registers, this.efb);
  }
}
