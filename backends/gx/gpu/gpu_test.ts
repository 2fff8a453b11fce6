import assert from "node:assert/strict";
import fc from "fast-check";
import { GX } from "../../api/gx_enums.ts";
import { gxHardware } from "../hardware.ts";
import * as library from "../library/mod.ts";
import { Gpu } from "./gpu.ts";

const SEEDED = { seed: 1, numRuns: 150 };

function quad(gx, left, top, right, bottom) {
  library.GX_Begin(gx, GX.QUADS, GX.VTXFMT0, 4);
  for (const [x, y] of [[left, top], [right, top], [right, bottom], [left, bottom]]) {
    for (const value of [x, y, x / 8, y / 8]) gx.pipe.f32(value);
  }
}

/** A library that is ready to draw lit and textured quads, in pixels. */
function prepared() {
  const gx = library.GX_Init([8, 8]), texture = new library.GxTexObj();
  library.GX_LoadProjectionMtx(gx, [0.25, 0, 0, -1, 0, -0.25, 0, 1, 0, 0, 1, -0.5], GX.ORTHOGRAPHIC);
  for (const attribute of [GX.VA_POS, GX.VA_TEX0]) library.GX_SetVtxDesc(gx, attribute, GX.DIRECT);
  library.GX_SetVtxAttrFmt(gx, GX.VTXFMT0, GX.VA_POS, GX.POS_XY, GX.F32, 0);
  library.GX_SetVtxAttrFmt(gx, GX.VTXFMT0, GX.VA_TEX0, GX.TEX_ST, GX.F32, 0);
  library.GX_SetNumChans(gx, 1);
  library.GX_SetChanCtrl(gx, GX.COLOR0A0, 1, GX.SRC_REG, GX.SRC_REG, GX.LIGHT0, GX.DF_CLAMP, GX.AF_SPOT);
  gx.store(0x100, Uint8Array.from({ length: 256 }, (_, i) => 37 * i));
  library.GX_InitTexObj(texture, 0x100, 8, 8, GX.TF_RGBA8, GX.REPEAT, GX.MIRROR, GX.TRUE);
  library.GX_LoadTexObj(gx, texture, GX.TEXMAP0);
  library.GX_Flush(gx);
  return gx;
}

function drawn(write = () => {}) {
  const gx = prepared();
  write(gx);
  quad(gx, 1, 1, 7, 7);
  return gx.stream();
}

/** Every reader gets through the stream, and each complaint points into it. */
function assertSurvives(stream) {
  const { picture, diagnostics } = gxHardware.draw(stream);
  assert.equal(picture.pixels.length, 8 * 8 * 3);
  for (const { offset } of diagnostics) {
    assert.ok(offset >= 0 && offset <= stream.fifo.length, `offset ${offset}`);
  }
  return diagnostics;
}

function assertReadable(stream) {
  assertSurvives(stream);
  assert.match(gxHardware.listing(stream), /^GX stream/);
  for (const { offset } of gxHardware.describe(stream)) assert.ok(offset < stream.fifo.length);
  assert.ok(gxHardware.dump(stream).bytes.length > stream.fifo.length);
}

const word = fc.oneof(
  fc.integer(),
  fc.nat(0xfff),
  fc.constantFrom(0, -1, 0x7fc00000, 0x7f800000, 0x7f7fffff),
);

/** A whole command that sets something, as the calls on a pipe that write it. */
const command = fc.oneof(
  fc.tuple(fc.nat(255), word).map((
    [register, value],
  ) => [["u8", 0x61], ["u32", (register << 24) | (value & 0xffffff)]]),
  fc.tuple(fc.nat(255), word).map(([register, value]) => [["u16", 0x0800 | register], ["u32", value]]),
  fc.tuple(fc.oneof(fc.nat(0x67f), fc.integer({ min: 0x1000, max: 0x1057 })), word)
    .map(([address, value]) => [["u8", 0x10], ["u32", address], ["u32", value]]),
  fc.tuple(fc.nat(3), word).map(([array, value]) => [["u8", 0x20 + 8 * array], ["u32", value]]),
  fc.tuple(fc.nat(0x300), fc.nat(0x200)).map((
    [address, bytes],
  ) => [["u8", 0x40], ["u32", address], ["u32", bytes]]),
);

Deno.test("the stream that the properties start from is sound, and draws", () => {
  const { picture, diagnostics } = gxHardware.draw(drawn());
  assert.deepEqual(diagnostics, []);
  assert.ok(picture.pixels.some((byte) => byte > 0));
});

Deno.test("no bytes crash the model or a decoder", () => {
  fc.assert(
    fc.property(
      fc.uint8Array({ maxLength: 64, size: "max" }),
      (bytes) => assertReadable(drawn((gx) => gx.pipe.append(bytes))),
    ),
    { ...SEEDED, numRuns: 40 },
  );
});

Deno.test("no damage to a stream crashes the model", () => {
  const sound = drawn(), damage = fc.tuple(fc.nat(sound.fifo.length - 1), fc.nat(255));
  fc.assert(
    fc.property(fc.array(damage, { minLength: 1, maxLength: 6 }), (changes) => {
      const fifo = sound.fifo.slice();
      for (const [at, byte] of changes) fifo[at] = byte;
      assertSurvives({ ...sound, fifo });
    }),
    SEEDED,
  );
});

Deno.test("no values in the registers crash the model or a decoder", () => {
  fc.assert(
    fc.property(
      fc.array(command, { maxLength: 40, size: "max" }),
      (commands) =>
        assertReadable(drawn((gx) => commands.flat().forEach(([type, value]) => gx.pipe[type](value)))),
    ),
    { ...SEEDED, numRuns: 60 },
  );
});

Deno.test("a stream that is cut inside a command is blamed at that command's start", () => {
  const start = prepared().fifo.length, sound = drawn();
  for (let length = start + 1; length < sound.fifo.length; length++) {
    const diagnostics = assertSurvives({ ...sound, fifo: sound.fifo.subarray(0, length) });
    assert.deepEqual(diagnostics.map(({ kind, offset }) => [kind, offset]), [["stream", start]]);
  }
});

Deno.test("a stream draws the same in parts as whole", () => {
  const whole = drawn(), gpu = new Gpu(whole.size).run(prepared().stream()).run(whole);
  assert.deepEqual(gpu.picture(), gxHardware.draw(whole).picture);
});

Deno.test("a fault is reported once, and no more than fifty are", () => {
  const faults = (addresses) =>
    assertSurvives(drawn((gx) => addresses.forEach((at) => (gx.beginXfLoad(at, 1), gx.pipe.u32(0)))));
  assert.equal(faults([0x700, 0x700, 0x701]).length, 2);
  assert.equal(faults(Array.from({ length: 80 }, (_, i) => 0x700 + i)).length, 50);
});

Deno.test("the bounding box grows by blocks of 2x2 from when it is cleared", () => {
  const gx = prepared();
  quad(gx, 0, 0, 8, 8);
  library.GX_ClearBoundingBox(gx);
  quad(gx, 3, 4, 5, 7);
  assert.deepEqual(new Gpu(gx.size).run(gx.stream()).boundingBox(), { left: 2, right: 5, top: 4, bottom: 7 });
});

Deno.test("a picture larger than the EFB is reported", () => {
  assert.deepEqual(new Gpu([640, 528]).diagnostics, []);
  assert.match(new Gpu([8, 529]).diagnostics[0].message, /8x529, but the EFB ends at 640x528/);
});
