/** Draw commands, display lists and synchronisation. */
import * as bp from "../registers/bp.ts";
import { OPCODE, physical } from "../registers/commands.ts";
import { TEV_ORDER } from "../registers/tev.ts";
import { type Gx, GxMisuse } from "./context.ts";
import { wholeLines } from "./heap.ts";
import { Pipe } from "./pipe.ts";

/** The vertices follow on `gx.pipe`. */
export function GX_Begin(gx: Gx, primitive: number, format: number, count: number): void {
  GX_Flush(gx);
  gx.pipe.u8(primitive | (format & 7));
  gx.pipe.u16(count);
}

/** The count in the draw command ends it, so there is nothing to send. */
export function GX_End(_gx: Gx): void {}

/** Sends the state that was waiting for a draw. */
export function GX_Flush(gx: Gx): void {
  if (gx.scalesStale) matchScalesToTextures(gx);
  gx.sendDeferred();
}

/** The rasteriser turns coordinates into texels, so it needs the size of the texture that each one reads. */
function matchScalesToTextures(gx: Gx): void {
  const lastStage = bp.GENERAL_MODE.get(gx.shadow, "lastTevStage");
  for (let stage = 0; stage <= lastStage; stage++) {
    const { texturing, texcoord, textureMap } = TEV_ORDER[stage].read(gx.shadow);
    if (!texturing || !((gx.stagesWithTexcoord >> stage) & 1) || (gx.manualScales >> texcoord) & 1) continue;
    const [s, t] = bp.TEXCOORD_SCALE[texcoord];
    gx.defer(s, { scale: bp.TEXTURE_IMAGE[textureMap].get(gx.shadow, "lastColumn") });
    gx.defer(t, { scale: bp.TEXTURE_IMAGE[textureMap].get(gx.shadow, "lastRow") });
  }
  gx.scalesStale = false;
}

export function GX_BeginDispList(gx: Gx, address: number, capacity: number): void {
  if (gx.recording) throw new GxMisuse("a display list is already being recorded");
  GX_Flush(gx);
  gx.recording = { address, capacity, shadow: gx.shadow.slice() };
  gx.pipe = new Pipe();
}

/** Stores the list in RAM and returns its bytes, padded to whole lines: none if it did not fit. */
export function endDisplayList(gx: Gx): Uint8Array {
  const { recording, pipe } = gx;
  if (!recording) throw new GxMisuse("no display list is being recorded");
  GX_Flush(gx);
  pipe.zeros(wholeLines(pipe.length) - pipe.length);
  gx.pipe = gx.fifo;
  gx.recording = undefined;
  // The GPU has not seen the recorded writes, so later calls must not build on them.
  gx.shadow.set(recording.shadow);
  if (pipe.length > recording.capacity) return new Uint8Array();
  gx.store(recording.address, pipe.bytes());
  return pipe.bytes();
}

/** Returns the list's size in bytes, or 0 if it did not fit. */
export function GX_EndDispList(gx: Gx): number {
  return endDisplayList(gx).length;
}

export function GX_CallDispList(gx: Gx, address: number, bytes: number): void {
  GX_Flush(gx);
  gx.pipe.u8(OPCODE.callList);
  gx.pipe.u32(physical(address));
  gx.pipe.u32(bytes);
}

export function GX_SetDrawDone(gx: Gx): void {
  gx.write(bp.DRAW_DONE, { signal: 1 });
}

/** A stream is ordered, RAM updates included, so there is nothing to wait for. */
export function GX_WaitDrawDone(_gx: Gx): void {}

export function GX_DrawDone(gx: Gx): void {
  GX_SetDrawDone(gx);
}

export function GX_SetDrawSync(gx: Gx, token: number): void {
  gx.write(bp.INTERRUPT_TOKEN, { value: token });
  gx.write(bp.TOKEN, { value: token });
}

/** Any write to this register waits for the pixel engine. */
export function GX_PixModeSync(gx: Gx): void {
  gx.send(bp.PIXEL_CONTROL.index);
}
