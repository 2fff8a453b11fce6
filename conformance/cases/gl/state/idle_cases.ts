/**
 * Calls that programs make as a matter of course, and that must leave the picture alone. They declare no
 * capability: a port that lacks the feature still has to take them.
 */
import { regionIs } from "../../../expect/mod.ts";
import { glTable, type Row } from "../../../table.ts";
import { fillWith } from "../../support/canvas.ts";
import { AMBER, GREEN } from "../../support/colors.ts";
import { slug } from "../../support/names.ts";
import { type Call, callText } from "../../support/settings.ts";
import { onSheet } from "../../support/sheet.ts";

interface IdleRow extends Row {
  call: Call;
}

const ROWS: IdleRow[] = [
  { id: "draw-buffer", clauses: ["gl/4.2.1/draw-buffer"], call: ["glDrawBuffer", "GL_BACK"] },
  { id: "read-buffer", clauses: ["gl/4.3.2/read-buffer"], call: ["glReadBuffer", "GL_BACK"] },
  { id: "depth-range", clauses: ["gl/2.10.1/depth-range"], call: ["glDepthRange", 0, 1] },
  { id: "color-mask", clauses: ["gl/4.2.2/color-mask"], call: ["glColorMask", true, true, true, true] },
  { id: "clear-depth", clauses: ["gl/4.2.3/clear"], call: ["glClearDepth", 1] },
  { id: "clear-depthf", clauses: ["gl/4.2.3/clear"], call: ["glClearDepthf", 1] },
  { id: "depth-rangef", clauses: ["gl/2.10.1/depth-range"], call: ["glDepthRangef", 0, 1] },
  { id: "clear-accum", clauses: ["gl/4.2.4/clear"], call: ["glClearAccum", 1, 0, 0, 1] },
  { id: "line-stipple", clauses: ["gl/3.4.2/line-stipple"], call: ["glLineStipple", 1, 0] },
  {
    id: "polygon-stipple",
    clauses: ["gl/3.5.2/polygon-stipple"],
    call: ["glPolygonStipple", new Array(128).fill(0)],
  },
  { id: "stencil-function", clauses: ["gl/4.1.4/stencil-test"], call: ["glStencilFunc", "GL_NEVER", 1, 1] },
  {
    id: "stencil-operation",
    clauses: ["gl/4.1.4/stencil-operations"],
    call: ["glStencilOp", "GL_ZERO", "GL_INCR", "GL_INVERT"],
  },
  { id: "clear-stencil", clauses: ["gl/4.2.3/clear"], call: ["glClearStencil", 1] },
  {
    id: "pixel-transferf",
    clauses: ["gl/3.6.4/scale-and-bias"],
    call: ["glPixelTransferf", "GL_RED_SCALE", 1],
  },
  { id: "pixel-transferi", clauses: ["gl/3.6.4/indices"], call: ["glPixelTransferi", "GL_INDEX_SHIFT", 0] },
  ...["fv", "uiv", "usv"].flatMap((type): IdleRow[] => [
    {
      id: `pixel-map${type}`,
      clauses: ["gl/3.6.2/maps"],
      call: [`glPixelMap${type}`, "GL_PIXEL_MAP_R_TO_R", 1, [0]],
    },
    {
      id: `get-pixel-map${type}`,
      clauses: ["gl/3.6.2/maps"],
      call: [`glGetPixelMap${type}`, "GL_PIXEL_MAP_R_TO_R", [0]],
    },
  ]),
  { id: "stencil-mask", clauses: ["gl/4.2.2/stencil-mask"], call: ["glStencilMask", 0] },
];

const harmless = glTable("state/idle", { clauses: [] }, ROWS, ({ call }) =>
  onSheet((gl, sheet) => {
    gl.glColor4f(...AMBER);
    sheet.swatch("an earlier draw stays", AMBER);
    gl.call(...call);
    gl.glColor4f(...GREEN);
    sheet.swatch(`${callText(call)} does not change the next draw`, GREEN);
  }));

const COPIES: Call[] = [
  ["glCopyTexImage1D", "GL_TEXTURE_1D", 0, "GL_RGB", 0, 0, 8, 0],
  ["glCopyTexImage2D", "GL_TEXTURE_2D", 0, "GL_RGB", 0, 0, 8, 8, 0],
  ["glCopyTexSubImage1D", "GL_TEXTURE_1D", 0, 0, 0, 0, 0],
  ["glCopyTexSubImage2D", "GL_TEXTURE_2D", 0, 0, 0, 0, 0, 0, 0],
  ["glReadPixels", 0, 0, 1, 1, "GL_RGBA", "GL_UNSIGNED_BYTE", [0, 0, 0, 0]],
];

/** The PVR cannot read a frame that it has not finished. A library may refuse such a call, but should not end the program. */
const refused = glTable(
  "state/idle",
  { clauses: ["gl/2.5/ignored"], level: "advisory", ports: ["pvr"] },
  COPIES.map((call) => ({ id: slug(call[0]), call })),
  ({ call }) =>
    onSheet((gl, sheet) => {
      const box = sheet.cell();
      gl.call(...call);
      fillWith(gl, GREEN, box);
      sheet.expect({ ...regionIs(`drawing goes on after ${call[0]}`, box, GREEN), allows: "unsupported" });
    }),
);

export default [...harmless, ...refused];
