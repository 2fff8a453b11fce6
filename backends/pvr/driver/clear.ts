/** glClear. The PVR has none: a frame starts from its background plane, and any other clear is a polygon. */
import { GL } from "../../api/gl_enums.ts";
import type { DriverContext } from "../../gl/driver.ts";
import { floatToWord } from "../../common/bit_fields.ts";
import { VERTEX, VERTEX_EOL } from "../format/parameters.ts";
import { packColor } from "./color.ts";
import { DepthEpoch, zAtDepth } from "./frame/depth.ts";
import { Frame } from "./frame/frame.ts";
import { keepColor, plainPolygon, writesColor } from "./polygon_state.ts";
import { scissorArea, type Size } from "./scissor.ts";

/** Returns the frame to go on with, which is a new one where nothing of the old one would show. */
export function clear(gl: DriverContext, frame: Frame, size: Size, mask: number): Frame {
  const { state } = gl;
  const clearsColor = (mask & GL.COLOR_BUFFER_BIT) !== 0 && writesColor(state);
  const clearsDepth = (mask & GL.DEPTH_BUFFER_BIT) !== 0 && state.depth.mask;
  if (!clearsColor && !clearsDepth) return frame;
  const color = packColor(state.colorBuffer.clearColor), depth = state.depth.clear;
  const area = scissorArea(state, size);
  if (!area && (frame.isEmpty || clearsColor && clearsDepth)) {
    return new Frame(
      frame.vertices,
      frame.textures,
      clearsColor ? color : frame.clearColor,
      clearsDepth ? depth : frame.clearDepth,
    );
  }

  if (clearsDepth && !area) frame.epoch = new DepthEpoch();
  const { vertices, epoch } = frame, first = vertices.length;
  const { left, top, right, bottom } = area ?? { left: 0, top: 0, right: size[0], bottom: size[1] };
  [[left, top], [right, top], [left, bottom], [right, bottom]].forEach(([x, y], n) => {
    vertices.push([n === 3 ? VERTEX_EOL : VERTEX, ...[x, y, 1].map(floatToWord), 0, 0, color]);
  });
  const polygon = { ...plainPolygon(), keepDepth: !clearsDepth };
  if (!clearsColor) keepColor(polygon);
  frame.add(gl, {
    state: polygon,
    first,
    end: vertices.length,
    note: { call: gl.call, detail: "a clear of part of the frame, or of one buffer, is a polygon" },
    rescaling: () => ({ factor: 0, shift: zAtDepth(epoch.scale, depth) }),
  });
  return frame;
}
