import assert from "node:assert/strict";
import { buildScene } from "../scene/builder.ts";
import { gx } from "./backend.ts";
import { toFrame } from "./fifo_log/frame.ts";
import { gxHardware } from "./hardware.ts";
import { decodeDraws } from "./inspect/draws.ts";

/** The stream of a textured point at each of `columns`, after some raw calls. */
function streamOf(write = () => {}, columns = [1]) {
  return gx.play(buildScene([4, 1], (gx) => {
    gx.GX_LoadProjectionMtx([0.5, 0, 0, -0.75, 0, 1, 0, 0, 0, 0, 1, -0.5, 0, 0, 0, 1], "GX_ORTHOGRAPHIC");
    gx.GX_InitTexObj(
      "texture",
      gx.data({ u8: Array(32).fill(0x9c) }),
      8,
      4,
      "GX_TF_I8",
      "GX_CLAMP",
      "GX_CLAMP",
      false,
    );
    gx.GX_LoadTexObj("texture", "GX_TEXMAP0");
    gx.GX_SetVtxDesc("GX_VA_POS", "GX_DIRECT");
    write(gx);
    for (const x of columns) {
      gx.GX_Begin("GX_POINTS", "GX_VTXFMT0", 1);
      gx.GX_Position2u8(x, 0);
    }
  })).stream;
}

Deno.test("a stage reads as its formula", () => {
  const formula = (inputs, ...operation) =>
    decodeDraws(streamOf((gx) => {
      gx.GX_SetTevColorIn(0, ...inputs.split(" ").map((input) => `GX_CC_${input}`));
      if (operation.length) gx.GX_SetTevColorOp(0, ...operation);
    }))[0].stages[0].formula.replace("; prev.a = tex", "");
  assert.equal(formula("ZERO ZERO ZERO TEXC"), "prev = tex");
  assert.equal(formula("ZERO TEXC RASC ZERO"), "prev.rgb = ras * tex");
  assert.equal(formula("C0 ZERO TEXA KONST"), "prev.rgb = 1/4 + reg0 * (1 - tex.a)");
  assert.equal(
    formula("C1 ONE A2 CPREV", "GX_TEV_SUB", "GX_TB_ADDHALF", "GX_CS_SCALE_2", false, "GX_TEVREG0"),
    "reg0.rgb = (prev - mix(reg1, 1, reg2.a) + 1/2) * 2 (unclamped)",
  );
  assert.equal(
    formula("TEXC RASC HALF ZERO", "GX_TEV_COMP_GR16_EQ", "GX_TB_ZERO", "GX_CS_SCALE_1", true, "GX_TEVPREV"),
    "prev.rgb = (tex.gr == ras.gr ? 1/2 : 0)",
  );
});

Deno.test("the listing has each command's fields, each draw's stages, and a fault at its offset", () => {
  const stream = streamOf((gx) => gx.GX_SetTevOp(0, "GX_MODULATE"));
  const broken = { ...stream, fifo: Uint8Array.of(...stream.fifo, 0x07) };
  const listing = gxHardware.listing(broken);
  assert.match(listing, /BP 0x88 = 0x100c07 +texture 0: last column 7, last row 3, format I8/);
  assert.match(listing, /draw 0: points, 1 vertex\n +\d+ +stage 0: prev = ras \* tex /);
  assert.match(listing, new RegExp(`\\n +${stream.fifo.length}  !!! stream: unknown opcode 0x07`));
});

Deno.test("a fact points at the command that set it", () => {
  const stream = streamOf((gx) => gx.GX_SetZMode(true, "GX_GREATER", false));
  const { value, offset } = gxHardware.describe(stream)[0].facts.find(({ name }) =>
    name === "depth comparison"
  );
  assert.equal(value, "GREATER");
  assert.deepEqual([...stream.fifo.subarray(offset, offset + 5)], [0x61, 0x40, 0, 0, 0x09]);
});

Deno.test("a pixel is laid to the last draw that changed it", () => {
  const stream = streamOf(undefined, [3, 1, 3]);
  assert.deepEqual([0, 1, 3].map((x) => gxHardware.lastDrawAt(stream, x, 0)), [undefined, 1, 0]);
});

Deno.test("a FIFO log holds a frame that draws what the stream does", () => {
  const stream = streamOf(), frame = toFrame(stream);
  assert.deepEqual(gxHardware.draw({ ...stream, ...frame }), gxHardware.draw(stream));
  const { bytes } = gxHardware.dump(stream), view = new DataView(bytes.buffer, bytes.byteOffset);
  const word = (at) => view.getUint32(at, true), record = word(60);
  assert.deepEqual([word(0), word(68)], [0x0d01f1f0, 1]);
  assert.deepEqual(bytes.subarray(word(record), word(record) + word(record + 8)), frame.fifo);
});
