/**
 * Some drivers map every frame to 640 by 480, whatever the video mode and the viewport are. That is right
 * for nearly all programs on a console, and would put every small scene out of sight. So their vertices are
 * scaled to the scene, and only the cases about viewports fail.
 */
import { read } from "../../common/bit_fields.ts";
import { BLOCK_BYTES, CONTROL, ParameterType } from "../../pvr/format/parameters.ts";
import type { PvrStream } from "../../stream.ts";
import type { Correction } from "../kit.ts";

const SCREEN = [640, 480] as const;
const PROBE_SIDE = 32;
const X_OFFSET = 4, Y_OFFSET = 8;

/** Each vertex parameter. The second half of a long one starts with a colour, which never looks like one. */
function verticesIn(ta: Uint8Array): DataView[] {
  const blocks = Array.from(
    { length: Math.floor(ta.length / BLOCK_BYTES) },
    (_, i) => new DataView(ta.buffer, ta.byteOffset + i * BLOCK_BYTES, BLOCK_BYTES),
  );
  return blocks.filter((block) => read(CONTROL.type, block.getUint32(0, true)) === ParameterType.VERTEX);
}

/** Finds such a driver by where it puts the frame's bottom right corner. */
export const fixedScreen: Correction<PvrStream> = {
  note: `the driver draws on ${SCREEN.join(" by ")} whatever the viewport, so its vertices were scaled`,
  probe: {
    format: 1,
    size: [PROBE_SIDE, PROBE_SIDE],
    calls: [
      ["glViewport", 0, 0, PROBE_SIDE, PROBE_SIDE],
      ["glBegin", "GL_TRIANGLES"],
      ["glVertex3f", 1, -1, 0],
      ["glVertex3f", 1, 1, 0],
      ["glVertex3f", -1, 1, 0],
      ["glEnd"],
    ],
  },
  isNeeded: ({ ta }) =>
    verticesIn(ta).some((vertex) =>
      Math.round(vertex.getFloat32(X_OFFSET, true)) === SCREEN[0] &&
      Math.round(vertex.getFloat32(Y_OFFSET, true)) === SCREEN[1]
    ),
  apply({ ta, size }) {
    for (const vertex of verticesIn(ta)) {
      vertex.setFloat32(X_OFFSET, vertex.getFloat32(X_OFFSET, true) * size[0] / SCREEN[0], true);
      vertex.setFloat32(Y_OFFSET, vertex.getFloat32(Y_OFFSET, true) * size[1] / SCREEN[1], true);
    }
  },
};
