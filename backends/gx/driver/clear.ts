/** glClear. GX can clear only while it copies the frame out, so a quad is drawn over it instead. */
import { GL } from "../../api/gl_enums.ts";
import type { DriverContext } from "../../gl/driver.ts";
import { Dirty } from "../../gl/state/dirty.ts";
import type { GLState } from "../../gl/state/state.ts";
import { frameOf } from "./frame.ts";
import type { StateSender } from "./state/sender.ts";
import { WindowBatch } from "./vertices/window_batch.ts";

/** The state that `clearingState` replaces. */
const REPLACED = Dirty.AlphaTest | Dirty.Depth | Dirty.Blend;

export function clear(sender: StateSender, gl: DriverContext, mask: number): void {
  const { state } = gl;
  gl.dirty |= REPLACED;
  const batch = new WindowBatch(sender, gl, { units: [], fog: null }, clearingState(state, mask));
  const { width, height } = frameOf(sender.gx, gl);
  batch.rectangle({ x: 0, y: 0, width, height }, state.depth.clear, state.colorBuffer.clearColor);
  batch.flush();
  gl.dirty |= REPLACED;
}

/** Of all that can happen to a fragment, only the scissor box and the write masks apply to a clear. */
function clearingState(state: GLState, mask: number): GLState {
  const enabled = new Set<number>();
  if (state.enabled.has(GL.SCISSOR_TEST)) enabled.add(GL.SCISSOR_TEST);
  if (mask & GL.DEPTH_BUFFER_BIT) enabled.add(GL.DEPTH_TEST);
  const colorMask = mask & GL.COLOR_BUFFER_BIT ? state.colorBuffer.colorMask : [false, false, false, false];
  return {
    ...state,
    enabled,
    depth: { ...state.depth, func: GL.ALWAYS },
    colorBuffer: { ...state.colorBuffer, colorMask },
  };
}
