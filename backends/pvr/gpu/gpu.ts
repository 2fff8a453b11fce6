/**
 * The PowerVR2 as a function from a stream to a picture. It does not model timing, the size of the
 * vertex buffer, modifier volumes, bump maps or supersampling.
 */
import type { Diagnostic, Picture } from "../../backend.ts";
import type { PvrStream } from "../../stream.ts";
import { List } from "../format/parameters.ts";
import { ISP_FEED_CFG, Register } from "../format/registers.ts";
import { drawAutoSorted } from "./core/auto_sort.ts";
import { Core } from "./core/core.ts";
import { writeFrame } from "./core/frame_writer.ts";
import { PreSorted, PunchThrough } from "./core/layers.ts";
import { drawOpaque } from "./core/opaque.ts";
import { Findings } from "./findings.ts";
import { Memory } from "./memory.ts";
import type { Draw } from "./ta/header.ts";
import { type DisplayLists, type ParameterListener, readStream } from "./ta/tile_accelerator.ts";
import { validate } from "./validator.ts";

/** A stream, read and checked. */
export interface DecodedStream extends DisplayLists {
  memory: Memory;
  diagnostics: Diagnostic[];
}

/** Reads and checks a stream without drawing it. */
export function decodeStream(stream: PvrStream, listener?: ParameterListener): DecodedStream {
  const findings = new Findings(), memory = new Memory(stream);
  const lists = readStream(stream.ta, findings, listener);
  validate(lists, memory, findings);
  return { ...lists, memory, diagnostics: findings.list };
}

/** Draws the lists in the chip's order, whatever order they came in. */
function render(
  { draws, vertices, memory }: DecodedStream,
  [width, height]: PvrStream["size"],
  watched: number,
): Core {
  const core = new Core(memory, vertices, width, height, watched);
  const inList = (list: number): Draw[] => draws.filter((draw) => draw.list === list);
  drawOpaque(core, inList(List.OPAQUE));
  const punchThrough = new PunchThrough(core), preSorted = new PreSorted(core);
  for (const draw of inList(List.PUNCH_THROUGH)) core.isp.walk(draw, punchThrough);
  if (memory.field(Register.ISP_FEED_CFG, ISP_FEED_CFG.presort)) {
    for (const draw of inList(List.TRANSLUCENT)) core.isp.walk(draw, preSorted);
  } else {
    drawAutoSorted(core, inList(List.TRANSLUCENT));
  }
  return core;
}

/** Draws a frame. */
export function drawStream(stream: PvrStream): { picture: Picture; diagnostics: Diagnostic[] } {
  const decoded = decodeStream(stream);
  return { picture: writeFrame(render(decoded, stream.size, -1)), diagnostics: decoded.diagnostics };
}

/** Which of the stream's draws last changed a pixel. */
export function lastDrawAt(stream: PvrStream, x: number, y: number): number | undefined {
  const decoded = decodeStream(stream), [width] = stream.size;
  const { lastDraw } = render(decoded, stream.size, x >= 0 && x < width ? y * width + x : -1).accumulator;
  return lastDraw && decoded.draws.indexOf(lastDraw);
}
