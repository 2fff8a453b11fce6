import assert from "node:assert/strict";
import { GX } from "../../api/gx_enums.ts";
import { Gpu } from "../../gx/gpu/gpu.ts";
import { GxTexObj } from "../../gx/library/mod.ts";
import { MEM2_START } from "../../gx/registers/commands.ts";
import { callId, DECLARED_CALLS } from "./calls.ts";
import { GxCapture, GxRecord } from "./capture.ts";
import { encodeObject, OBJECT_TYPES } from "./objects.ts";

const SIZE: [number, number] = [8, 4];

/** One I8 tile, in which every texel differs. */
const TEXELS = Uint8Array.from({ length: 32 }, (_, texel) => 8 * texel);

/** What the generated C sends for a call. */
function send(capture: GxCapture, name: string, numbers: number[], object: Uint8Array = new Uint8Array()) {
  const prototype = DECLARED_CALLS.find((call) => call.name === name)!;
  const types = prototype.parameters.filter(({ type }) => type !== "string")
    .flatMap(({ type, length = 1 }) => Array(length).fill(type));
  const record = new DataView(new ArrayBuffer(8 + 4 * numbers.length + object.length));
  record.setUint32(4, callId(prototype));
  numbers.forEach((value, i) => record[types[i] === "float" ? "setFloat32" : "setUint32"](8 + 4 * i, value));
  new Uint8Array(record.buffer).set(object, 8 + 4 * numbers.length);
  capture.receive(GxRecord.GX_CALL, record, 0);
}

/** Draws the tile over the frame, with its corner this far right and down from the frame's. */
function blit(offset: number, beforeDraw = (_: GxCapture) => {}) {
  const capture = new GxCapture(SIZE, { read: (_, bytes) => TEXELS.slice(0, bytes), write() {} });
  const texture = Object.assign(new GxTexObj(), {
    address: MEM2_START,
    width: 8,
    height: 4,
    format: GX.TF_I8,
  });
  texture.minFilter = texture.magFilter = GX.NEAR;
  send(capture, "GX_LoadTexObj", [GX.TEXMAP0], encodeObject({ ...OBJECT_TYPES.texture.fresh(), ...texture }));
  send(capture, "GX_SetViewport", [offset, offset, ...SIZE, 0, 1]);
  const unitSquare = [2, 0, 0, -1, 0, -2, 0, 1, 0, 0, 1, -0.5, 0, 0, 0, 1];
  send(capture, "GX_LoadProjectionMtx", [...unitSquare, GX.ORTHOGRAPHIC]);
  send(capture, "GX_SetTevOp", [GX.TEVSTAGE0, GX.REPLACE]);
  for (const [attribute, components] of [[GX.VA_POS, GX.POS_XY], [GX.VA_TEX0, GX.TEX_ST]]) {
    send(capture, "GX_SetVtxDesc", [attribute, GX.DIRECT]);
    send(capture, "GX_SetVtxAttrFmt", [GX.VTXFMT0, attribute, components, GX.U8, 0]);
  }
  beforeDraw(capture);
  send(capture, "GX_Begin", [GX.QUADS, GX.VTXFMT0, 4]);
  const vertices = [[0, 0], [1, 0], [1, 1], [0, 1]].flatMap((corner) => [...corner, ...corner]);
  capture.receive(GxRecord.PIPE, new DataView(Uint8Array.of(0, 0, 0, 0, ...vertices).buffer), 0);
  const { stream, notes } = capture.finish();
  return { reds: [...new Gpu(SIZE).run(stream).picture().pixels.filter((_, at) => at % 3 === 0)], notes };
}

Deno.test("an image lands texel for pixel, with its corner on a pixel's corner or on its centre", () => {
  for (const offset of [0, 0.5]) assert.deepEqual(blit(offset).reds, [...TEXELS]);
});

Deno.test("texels that were never flushed are drawn, and get a note", () => {
  assert.match(blit(0).notes[0].message, /a texture at 0x10000000 was not flushed.* byte 1 of 32/);
});

Deno.test("a frame starts from the palettes, TEV colours and matrices that forgotten frames left", () => {
  const setUp = (capture: GxCapture) => {
    const palette = { address: MEM2_START, format: GX.TL_IA8, entries: 16 };
    send(capture, "GX_LoadTlut", [GX.TLUT3], encodeObject(palette));
    const indexed = { address: MEM2_START, width: 8, height: 4, format: GX.TF_CI4, palette: GX.TLUT3 };
    send(
      capture,
      "GX_LoadTexObj",
      [GX.TEXMAP0],
      encodeObject({ ...OBJECT_TYPES.texture.fresh(), ...indexed }),
    );
    send(capture, "GX_SetTevColor", [GX.TEVREG0, 20, 0, 0, 0]);
    send(capture, "GX_SetTevKColor", [GX.KCOLOR1, 200, 0, 0, 0]);
    send(capture, "GX_SetTevKColorSel", [GX.TEVSTAGE0, GX.TEV_KCSEL_K1]);
    send(capture, "GX_SetTevColorIn", [GX.TEVSTAGE0, GX.CC_ZERO, GX.CC_KONST, GX.CC_TEXC, GX.CC_C0]);
  };
  const { reds } = blit(0, setUp);
  assert.ok(new Set(reds).size > 8 && Math.min(...reds) >= 20, reds.join());
  const forgetful = blit(0, (capture) => {
    setUp(capture);
    capture.forget();
    capture.forget();
  });
  assert.deepEqual(forgetful.reds, reds);
});
