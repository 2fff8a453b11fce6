/** What happens to an index on its way into the buffer, and out of it again. */
import type { EnumName } from "../../../../backends/api/api.ts";
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import { returned, returnedSatisfies } from "../../../expect/mod.ts";
import { LOGIC_OPS } from "../../support/fragments.ts";
import { slug } from "../../support/names.ts";
import { table } from "../../../table.ts";
import { fillRow, GROUND, INDEX_NEEDS, type IndexRow, inIndexRow, WIDTH } from "./support.ts";

/** With the ground, it has all four pairs of bits in each half. */
const SOURCE = 0x5c;

function filledAfter(
  id: string,
  prepare: (gl: SceneBuilder) => void,
  indices: IndexRow["indices"] = SOURCE,
): IndexRow {
  return {
    id,
    draw(gl) {
      prepare(gl);
      fillRow(gl, SOURCE);
    },
    indices,
  };
}

const fragments = table("pgl/index/fragments", {
  clauses: ["gl/index/fragments", "pgl/4/color-index"],
  needs: INDEX_NEEDS,
}, [
  filledAfter("no-blending", (gl) => {
    gl.glEnable("GL_BLEND");
    gl.glBlendFunc("GL_ZERO", "GL_ONE");
  }),
  filledAfter("no-alpha-test", (gl) => {
    gl.glEnable("GL_ALPHA_TEST");
    gl.glAlphaFunc("GL_NEVER", 0);
  }),
  filledAfter("scissor", (gl) => {
    gl.glEnable("GL_SCISSOR_TEST");
    gl.glScissor(1, 0, 2, 1);
  }, [GROUND, SOURCE, SOURCE, GROUND]),
  filledAfter("depth", (gl) => {
    gl.glEnable("GL_DEPTH_TEST");
    gl.glIndexi(9);
    gl.glRecti(0, 0, 1, 1);
  }, [9, SOURCE, SOURCE, SOURCE]),
  filledAfter("stencil", (gl) => {
    gl.glEnable("GL_STENCIL_TEST");
    gl.glStencilFunc("GL_EQUAL", 0, 0xff);
    gl.glStencilOp("GL_KEEP", "GL_KEEP", "GL_INCR");
    gl.glIndexi(9);
    gl.glRecti(2, 0, 3, 1);
  }, [SOURCE, SOURCE, 9, SOURCE]),
  filledAfter("dither-keeps-whole-indices", (gl) => gl.glEnable("GL_DITHER")),
  {
    id: "dither-picks-a-neighbour",
    draw(gl) {
      gl.glEnable("GL_DITHER");
      fillRow(gl, 20.5);
      gl.glReadPixels(0, 0, WIDTH, 1, "GL_COLOR_INDEX", "GL_UNSIGNED_BYTE", record("dithered", WIDTH));
      fillRow(gl, SOURCE);
    },
    indices: SOURCE,
    also: [
      returnedSatisfies(
        "20.5 is dithered",
        "dithered",
        "20s and 21s",
        (v) => [v].flat().every((i) => i === 20 || i === 21),
      ),
    ],
  },
], inIndexRow);

function enableLogicOp(gl: SceneBuilder, name: string, cap: EnumName = "GL_INDEX_LOGIC_OP"): void {
  gl.glEnable(cap);
  gl.glLogicOp(`GL_${name}` as EnumName);
}

const logicOps = table("pgl/index/logic-op", {
  clauses: ["gl/index/logic-op", "pgl/4/color-index"],
  needs: INDEX_NEEDS,
}, [
  ...Object.entries(LOGIC_OPS).map(([name, apply]) =>
    filledAfter(
      slug(name),
      (gl) => enableLogicOp(gl, name.slice("GL_".length)),
      apply(SOURCE, GROUND) & 0xff,
    )
  ),
  {
    ...filledAfter("colour-enable-is-ignored", (gl) => enableLogicOp(gl, "XOR", "GL_COLOR_LOGIC_OP")),
    needs: ["gl-1.1"],
  },
  filledAfter("turned-off-again", (gl) => {
    enableLogicOp(gl, "XOR");
    fillRow(gl, 3);
    gl.glDisable("GL_INDEX_LOGIC_OP");
  }),
], inIndexRow);

function clearedAfter(
  id: string,
  prepare: (gl: SceneBuilder) => void,
  indices: IndexRow["indices"],
): IndexRow {
  return {
    id,
    draw(gl) {
      gl.glClearIndex(SOURCE);
      prepare(gl);
      gl.glClear("GL_COLOR_BUFFER_BIT");
    },
    indices,
  };
}

const MASK = 0x4e;
const masked = (index: number): number => index & MASK | GROUND & ~MASK;

const masks = table("pgl/index/masks", {
  clauses: ["gl/index/masks", "pgl/4/color-index"],
  needs: INDEX_NEEDS,
}, [
  filledAfter("draw", (gl) => gl.glIndexMask(MASK), masked(SOURCE)),
  filledAfter("after-the-logic-op", (gl) => {
    gl.glIndexMask(MASK);
    enableLogicOp(gl, "XOR");
  }, masked(SOURCE ^ GROUND)),
  filledAfter("changed-between-draws", (gl) => {
    gl.glIndexMask(0);
    fillRow(gl, 3);
    gl.glIndexMask(MASK);
  }, masked(SOURCE)),
  filledAfter("colour-mask-is-ignored", (gl) => gl.glColorMask(false, false, false, false)),
  clearedAfter("clear", (gl) => gl.glIndexMask(MASK), masked(SOURCE)),
  clearedAfter("clear-index-wraps", (gl) => gl.glClearIndex(0x2c9), 0xc9),
  clearedAfter("clear-ignores-colour", (gl) => {
    gl.glClearColor(1, 1, 1, 1);
    gl.glColorMask(false, false, false, false);
  }, SOURCE),
  clearedAfter("clear-ignores-logic-op", (gl) => enableLogicOp(gl, "XOR"), SOURCE),
], inIndexRow);

const IMAGE = [3, 130, 77, 14];

function drawnAfter(id: string, prepare: (gl: SceneBuilder) => void, indices: IndexRow["indices"]): IndexRow {
  return {
    id,
    draw(gl) {
      gl.glRasterPos2i(0, 0);
      prepare(gl);
      gl.glDrawPixels(WIDTH, 1, "GL_COLOR_INDEX", "GL_UNSIGNED_BYTE", IMAGE);
    },
    indices,
  };
}

/** Draws the image first, untouched. */
function afterImage(
  id: string,
  rest: (gl: SceneBuilder) => void,
  indices: number[],
  also: IndexRow["also"] = [],
): IndexRow {
  const image = drawnAfter(id, () => {}, IMAGE);
  return {
    id,
    draw(gl) {
      image.draw(gl);
      rest(gl);
    },
    indices,
    also,
  };
}

function shiftAndOffset(gl: SceneBuilder, shift: number, offset: number): void {
  gl.glPixelTransferi("GL_INDEX_SHIFT", shift);
  gl.glPixelTransferi("GL_INDEX_OFFSET", offset);
}

const MAP = [200, 150, 100, 50];

const pixels = table("pgl/index/pixels", {
  clauses: ["gl/index/pixels", "pgl/4/color-index"],
  needs: INDEX_NEEDS,
}, [
  drawnAfter("draw", () => {}, IMAGE),
  drawnAfter("shift-left-then-offset", (gl) => shiftAndOffset(gl, 1, 5), IMAGE.map((i) => (2 * i + 5) % 256)),
  drawnAfter("mapped", (gl) => {
    gl.glPixelMapuiv("GL_PIXEL_MAP_I_TO_I", MAP.length, MAP);
    gl.glPixelTransferi("GL_MAP_COLOR", true);
    shiftAndOffset(gl, 0, 1);
  }, IMAGE.map((i) => MAP[(i + 1) % MAP.length])),
  drawnAfter("map-not-enabled", (gl) => gl.glPixelMapuiv("GL_PIXEL_MAP_I_TO_I", MAP.length, MAP), IMAGE),
  drawnAfter("zoomed", (gl) => gl.glPixelZoom(2, 1), [3, 3, 130, 130]),
  drawnAfter("through-the-index-mask", (gl) => gl.glIndexMask(MASK), IMAGE.map(masked)),
  afterImage("one-bit-indices", (gl) => {
    shiftAndOffset(gl, 3, 2);
    gl.glDrawPixels(WIDTH, 1, "GL_COLOR_INDEX", "GL_BITMAP", [0b1011_0000, 0, 0, 0]);
  }, [10, 2, 10, 10]),
  {
    ...afterImage(
      "colours-are-refused",
      (gl) => gl.glDrawPixels(1, 1, "GL_RGBA", "GL_UNSIGNED_BYTE", [9, 9, 9, 9]),
      IMAGE,
    ),
    error: "GL_INVALID_OPERATION",
  },
  afterImage("depth-pixels-take-the-raster-index", (gl) => {
    gl.glIndexi(201);
    gl.glRasterPos2i(1, 0);
    gl.glDrawPixels(1, 1, "GL_DEPTH_COMPONENT", "GL_FLOAT", [0.25]);
  }, [3, 201, 77, 14]),
  afterImage(
    "bitmap-takes-the-raster-index",
    (gl) => {
      gl.glIndexi(201);
      gl.glRasterPos2i(0, 0);
      gl.glIndexi(9);
      gl.glBitmap(WIDTH, 1, 0, 0, 0, 0, [0b1011_0000, 0, 0, 0]);
      gl.glGetFloatv("GL_CURRENT_RASTER_INDEX", record("raster index"));
    },
    [201, 130, 201, 201],
    [returned("the raster position keeps its index", "raster index", 201)],
  ),
  afterImage("copy", (gl) => {
    shiftAndOffset(gl, 0, 100);
    gl.glRasterPos2i(2, 0);
    gl.glCopyPixels(1, 0, 2, 1, "GL_COLOR");
  }, [3, 130, 230, 177]),
  afterImage(
    "read-shifted",
    (gl) => {
      shiftAndOffset(gl, -1, 7);
      gl.glReadPixels(1, 0, 1, 1, "GL_COLOR_INDEX", "GL_UNSIGNED_BYTE", record("read", 1));
    },
    IMAGE,
    [returned("the index is shifted right, then offset", "read", 130 / 2 + 7)],
  ),
  afterImage(
    "read-as-colour",
    (gl) => {
      ["R", "G", "B", "A"].forEach((channel, i) =>
        gl.call("glPixelMapfv", `GL_PIXEL_MAP_I_TO_${channel}`, 2, [0, (i + 1) / 5])
      );
      gl.glReadPixels(2, 0, 1, 1, "GL_RGBA", "GL_UNSIGNED_BYTE", record("read", 4));
    },
    IMAGE,
    [returned("an odd index finds each map's second entry", "read", [51, 102, 153, 204], {
      within: 1,
      reason: "a byte's rounding",
    })],
  ),
], inIndexRow);

export default [...fragments, ...logicOps, ...masks, ...pixels];
