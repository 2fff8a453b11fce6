/** Which colour buffers a draw reaches. A picture shows only one, so both are read back. */
import { glTable } from "../../../table.ts";
import { blendByAlpha, fillWith, WHOLE } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, GREEN, RED, type Rgba, withAlpha } from "../../support/colors.ts";
import { holds } from "../../support/depth_probe.ts";
import { over } from "../../support/fragments.ts";
import { slug } from "../../support/names.ts";
import { type Sheet, writtenAfter, type WrittenRow } from "../../support/sheet.ts";

const OLD_FRONT = GREEN, OLD_BACK = BACKGROUND;

function buffersHold(sheet: Sheet, when: string, front: Rgba, back: Rgba): void {
  for (const [buffer, color] of [["GL_FRONT", front], ["GL_BACK", back]] as const) {
    sheet.gl.glReadBuffer(buffer);
    sheet.writes(
      `${when}, ${buffer} holds (${color.slice(0, 3).map((channel) => +channel.toFixed(2))})`,
      color.slice(0, 3).map((channel) => Math.round(255 * channel)),
      (into) => sheet.gl.glReadPixels(3, 5, 1, 1, "GL_RGB", "GL_UNSIGNED_BYTE", into),
      { within: 9, reason: "one step of a 5-bit channel" },
    );
  }
}

/** Without stereo, whether each name takes in the front and the back buffer. */
const NAMES = [
  ["GL_NONE", false, false],
  ["GL_FRONT", true, false],
  ["GL_BACK", false, true],
  ["GL_FRONT_LEFT", true, false],
  ["GL_BACK_LEFT", false, true],
  ["GL_LEFT", true, true],
  ["GL_FRONT_AND_BACK", true, true],
] as const;

export default glTable(
  "draw-buffer/target",
  { clauses: ["gl/4.2.1/draw-buffer"], needs: ["draw-buffer", "read-pixels"] },
  [
    ...NAMES.map(([name, front, back]): WrittenRow => ({
      id: slug(name),
      write(gl, sheet) {
        gl.glDrawBuffer(name);
        fillWith(gl, AMBER, WHOLE);
        buffersHold(sheet, `after a draw to ${name}`, front ? AMBER : OLD_FRONT, back ? AMBER : OLD_BACK);
        gl.glClearColor(...RED);
        gl.glClear("GL_COLOR_BUFFER_BIT");
        buffersHold(sheet, `after a clear of ${name}`, front ? RED : OLD_FRONT, back ? RED : OLD_BACK);
      },
    })),
    {
      id: "blended-separately",
      write(gl, sheet) {
        const glass = withAlpha(RED, 0.4);
        gl.glDrawBuffer("GL_FRONT_AND_BACK");
        gl.glEnable("GL_DEPTH_TEST");
        blendByAlpha(gl);
        fillWith(gl, glass, WHOLE);
        buffersHold(
          sheet,
          "after one blended, depth-tested draw",
          over(glass, OLD_FRONT),
          over(glass, OLD_BACK),
        );
      },
    },
    {
      id: "none-writes-depth",
      write(gl, sheet) {
        gl.glDrawBuffer("GL_NONE");
        gl.glEnable("GL_DEPTH_TEST");
        fillWith(gl, AMBER, WHOLE, 0.25);
        gl.glDrawBuffer("GL_BACK");
        holds(sheet, "after a draw to no colour buffer", WHOLE, OLD_BACK, 0.25);
      },
    },
  ],
  writtenAfter((gl) => {
    gl.glDrawBuffer("GL_FRONT");
    fillWith(gl, OLD_FRONT, WHOLE);
  }),
);
