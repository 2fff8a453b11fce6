import type { BlockList } from "../../format/block_list.ts";
import { Register } from "../../format/registers.ts";
import type { Memory } from "../memory.ts";
import { Accumulator } from "./accumulator.ts";
import { Interpolator } from "./interpolator.ts";
import { Isp } from "./isp.ts";
import { Tsp } from "./tsp.ts";

/**
 * The units that render one frame. The chip works a tile at a time, but tiles do not affect each other,
 * so the model keeps buffers for the whole frame.
 */
export class Core {
  readonly span: Interpolator;
  readonly isp: Isp;
  readonly tsp: Tsp;
  readonly accumulator: Accumulator;

  /** `watched` is the index of the pixel whose last draw is wanted, or -1. */
  constructor(
    readonly memory: Memory,
    readonly vertices: BlockList,
    readonly width: number,
    readonly height: number,
    watched: number,
  ) {
    this.span = new Interpolator(width);
    this.isp = new Isp(vertices, this.span, width, height, memory.float(Register.FPU_CULL_VAL));
    this.tsp = new Tsp(this.span, memory);
    this.accumulator = new Accumulator(width * height, watched);
  }
}
