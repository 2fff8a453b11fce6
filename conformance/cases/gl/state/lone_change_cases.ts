/** One value changes between two draws, and nothing else. A driver that skips unchanged state can miss that. */
import { type Box, inBox } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { fillWith, WHOLE } from "../../support/canvas.ts";
import { BACKGROUND, GREEN, RED } from "../../support/colors.ts";
import { onSheet } from "../../support/sheet.ts";

/** Four of the PVR's tiles each way, so that any side of the first box can move by one. */
const FRAME = [128, 128] as const;
const FIRST_BOX: Box = [32, 32, 64, 64];

const SECOND_BOXES: { id: string; box: Box }[] = [
  { id: "scissor-x", box: [64, 32, 64, 64] },
  { id: "scissor-y", box: [32, 64, 64, 64] },
  { id: "scissor-width", box: [32, 32, 32, 64] },
  { id: "scissor-height", box: [32, 32, 64, 32] },
];

const scissor = glTable(
  "state/lone-change",
  { clauses: ["gl/4.1.2/scissor"], needs: ["scissor"] },
  SECOND_BOXES,
  ({ box }) =>
    onSheet((gl, sheet) => {
      gl.glEnable("GL_SCISSOR_TEST");
      gl.glScissor(...FIRST_BOX);
      fillWith(gl, RED, WHOLE);
      gl.glScissor(...box);
      fillWith(gl, GREEN, WHOLE);
      sheet.picture(
        "green has the second box, over red in the first",
        (x, y) => inBox(box, x, y) ? GREEN : inBox(FIRST_BOX, x, y) ? RED : BACKGROUND,
      );
    }, FRAME),
);

const NEAR = -0.5, FAR = 0.5;

const depthMask = glTable("state/lone-change", { clauses: ["gl/4.2.2/depth-mask"] }, [
  { id: "depth-mask-off", masks: [true, false] },
  { id: "depth-mask-on", masks: [false, true] },
], ({ masks }) =>
  onSheet((gl, sheet) => {
    gl.glEnable("GL_DEPTH_TEST");
    for (const writes of masks) {
      const cell = sheet.cell();
      gl.glDepthMask(writes);
      fillWith(gl, RED, cell, NEAR);
      const what = writes
        ? "near red wrote its depth, and hides far green"
        : "near red wrote no depth to hide green";
      sheet.region(what, cell, writes ? RED : GREEN);
    }
    fillWith(gl, GREEN, WHOLE, FAR);
  }));

export default [...scissor, ...depthMask];
