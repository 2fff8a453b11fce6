/** The sixteen logic operations on RGBA colours. */
import { glTable } from "../../../table.ts";
import { blendByAlpha, fill, fillWith, WHOLE } from "../../support/canvas.ts";
import { eachChannel, type Rgba } from "../../support/colors.ts";
import { BLENDED, LOGIC_OPS, over } from "../../support/fragments.ts";
import { keysOf, slug } from "../../support/names.ts";
import { onSheet, type Write, writtenAfter } from "../../support/sheet.ts";

const OPTIONS = { clauses: ["gl/4.1.8/logic-op"], needs: ["logic-op", "gl-1.1"] } as const;

/** The top four bits of each channel hold all four pairs of a source and a stored bit. */
const SOURCE_BYTES = [0xcc, 0x55, 0x99, 0x66], STORED_BYTES = [0xaa, 0x33, 0x55, 0xff];
const SOURCE = eachChannel((c) => SOURCE_BYTES[c] / 255), STORED = eachChannel((c) => STORED_BYTES[c] / 255);

function resultOf(operation: keyof typeof LOGIC_OPS): Rgba {
  return eachChannel((c) => (LOGIC_OPS[operation](SOURCE_BYTES[c], STORED_BYTES[c]) & 255) / 255);
}

const setUp: Write = (gl) => {
  gl.glDisable("GL_DITHER");
  fillWith(gl, STORED, WHOLE);
  gl.glColor4f(...SOURCE);
};

const operations = glTable(
  "logic-op/operation",
  OPTIONS,
  keysOf(LOGIC_OPS).map((operation) => ({ id: slug(operation), operation })),
  ({ operation }) =>
    onSheet((gl, sheet) => {
      setUp(gl, sheet);
      gl.glEnable("GL_COLOR_LOGIC_OP");
      gl.glLogicOp(operation);
      sheet.swatch(`${operation} of the bytes ${SOURCE_BYTES} on ${STORED_BYTES}`, resultOf(operation));
    }),
);

const state = glTable("logic-op/state", OPTIONS, [
  {
    id: "off-and-on",
    write(gl, sheet) {
      gl.glLogicOp("GL_XOR");
      sheet.swatch("the operation does nothing before it is enabled", SOURCE);
      gl.glEnable("GL_COLOR_LOGIC_OP");
      sheet.swatch("enabling picks it up", resultOf("GL_XOR"));
      gl.glLogicOp("GL_AND");
      sheet.swatch("so does a change", resultOf("GL_AND"));
      gl.glDisable("GL_COLOR_LOGIC_OP");
      sheet.swatch("with it off again, the fragment is copied", SOURCE);
    },
  },
  {
    id: "initial",
    write(gl, sheet) {
      gl.glEnable("GL_COLOR_LOGIC_OP");
      sheet.swatch("the operation is GL_COPY at first", SOURCE);
    },
  },
  {
    id: "replaces-blending",
    write(gl, sheet) {
      gl.glEnable("GL_COLOR_LOGIC_OP");
      blendByAlpha(gl);
      sheet.swatch("even GL_COPY keeps blending out", SOURCE);
      gl.glLogicOp("GL_XOR");
      sheet.swatch("GL_XOR gets the unblended fragment", resultOf("GL_XOR"));
      gl.glDisable("GL_COLOR_LOGIC_OP");
      sheet.swatch("blending comes back without it", over(SOURCE, STORED), BLENDED);
    },
  },
  {
    id: "index-switch-is-ignored",
    write(gl, sheet) {
      gl.glLogicOp("GL_XOR");
      gl.glEnable("GL_INDEX_LOGIC_OP");
      sheet.swatch("GL_INDEX_LOGIC_OP does nothing to RGBA colours", SOURCE);
    },
  },
  {
    id: "xor-twice",
    write(gl, sheet) {
      gl.glEnable("GL_COLOR_LOGIC_OP");
      gl.glLogicOp("GL_XOR");
      fill(gl, WHOLE);
      sheet.swatch("a second GL_XOR undoes the first", STORED);
    },
  },
  {
    id: "masked",
    clauses: ["gl/4.2.2/color-mask"],
    needs: ["color-mask"],
    write(gl, sheet) {
      gl.glEnable("GL_COLOR_LOGIC_OP");
      gl.glLogicOp("GL_INVERT");
      gl.glColorMask(false, false, false, false);
      sheet.swatch("the colour mask holds for a logic operation", STORED);
    },
  },
], writtenAfter(setUp));

export default [...operations, ...state];
