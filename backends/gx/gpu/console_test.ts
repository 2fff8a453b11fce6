/** Holds the model to what the `gxtest` programs of Dolphin's hwtests (f28077b) record of real consoles. */
import assert from "node:assert/strict";
import fc from "fast-check";
import { GX } from "../../api/gx_enums.ts";
import * as lib from "../library/mod.ts";
import * as bp from "../registers/bp.ts";
import { XF_ADDRESS } from "../registers/commands.ts";
import { Gpu } from "./gpu.ts";

const BYTES = Array.from({ length: 256 }, (_, i) => i);
const WHITE = [255, 255, 255, 255];

/** Draws with positions in clip space and one stage that shows the vertex colour. */
function drawn(size, write) {
  const gx = lib.GX_Init(size);
  lib.GX_LoadProjectionMtx(gx, [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, -0.5], GX.ORTHOGRAPHIC);
  lib.GX_SetCullMode(gx, GX.CULL_NONE);
  lib.GX_SetNumChans(gx, 1);
  lib.GX_SetNumTexGens(gx, 0);
  lib.GX_SetTevOrder(gx, 0, GX.TEXCOORDNULL, GX.TEXMAP_NULL, GX.COLOR0A0);
  lib.GX_SetTevOp(gx, 0, GX.PASSCLR);
  for (const attribute of [GX.VA_POS, GX.VA_CLR0]) lib.GX_SetVtxDesc(gx, attribute, GX.DIRECT);
  lib.GX_SetVtxAttrFmt(gx, 0, GX.VA_POS, GX.POS_XY, GX.F32, 0);
  lib.GX_SetVtxAttrFmt(gx, 0, GX.VA_CLR0, GX.CLR_RGBA, GX.RGBA8, 0);
  write(gx);
  const gpu = new Gpu(size).run(gx.stream());
  assert.deepEqual(gpu.diagnostics, []);
  return gpu;
}

function send(gx, primitive, vertices) {
  lib.GX_Begin(gx, primitive, 0, vertices.length);
  for (const [x, y, color] of vertices) {
    gx.pipe.f32(x);
    gx.pipe.f32(y);
    gx.pipe.append(Uint8Array.from(color));
  }
}

/** One point for each colour, from the left of a row of pixels. */
function plot(gx, row, colors, left = 0) {
  const [width, height] = gx.size;
  send(
    gx,
    GX.POINTS,
    colors.map((color, x) => [(2 * (left + x) + 1) / width - 1, 1 - (2 * row + 1) / height, color]),
  );
}

function band(gx, left, right) {
  send(gx, GX.QUADS, [[left, 1, WHITE], [right, 1, WHITE], [right, -1, WHITE], [left, -1, WHITE]]);
}

function reds(gpu) {
  return [...gpu.picture().pixels.filter((_, at) => at % 3 === 0)];
}

/** A byte as a factor. The upper half counts one more, so that 255 is 1. */
function factor(byte) {
  return (byte < 128 ? byte : byte + 1) / 256;
}

Deno.test("an edge loses its pixel between the two floats that a console tells apart", () => {
  const covers = (offset) =>
    reds(drawn([100, 1], (gx) => {
      lib.GX_SetViewport(gx, offset, 0, 100, 1, 0, 1);
      band(gx, 0, 1);
    }))[50] === 255;
  assert.deepEqual([0.583328247070, 0.583328306675].map((x) => covers(Math.fround(x))), [true, false]);
});

Deno.test("a viewport of 0.00004 pixels covers a pixel only where it does on a console", () => {
  const half = Math.fround(2e-5);
  const covers = (left) =>
    reds(drawn([1, 1], (gx) => {
      gx.beginXfLoad(XF_ADDRESS.viewport, 6);
      const centre = Math.fround(342 + Math.fround(left)) + half;
      for (const value of [half, -50, 0xffffff, centre, 392, 0xffffff]) gx.pipe.f32(value);
      band(gx, -1, 1);
    }))[0] === 255;
  assert.deepEqual([0.58325, 0.58331, 0.583328247070, 0.5834].map(covers), [false, true, true, false]);
});

Deno.test("a quad that touches the viewport is drawn in the guard band, out to twice the viewport", () => {
  const row = (left, right) =>
    reds(drawn([16, 1], (gx) => {
      lib.GX_SetViewport(gx, 6, 0, 4, 1, 0, 1);
      band(gx, left, right);
    })).map((red) => red ? "#" : ".").join("");
  assert.equal(row(-2, -1), "....##..........");
  assert.equal(row(-2.5, -1.25), "................");
});

Deno.test("all 65,536 materials and ambient lights multiply as on a console", () => {
  const gpu = drawn([256, 256], (gx) => {
    lib.GX_SetChanCtrl(gx, GX.COLOR0A0, GX.ENABLE, GX.SRC_REG, GX.SRC_VTX, 0, GX.DF_NONE, GX.AF_NONE);
    for (const ambient of BYTES) {
      lib.GX_SetChanAmbColor(gx, GX.COLOR0A0, [ambient, 0, 0, 0]);
      plot(gx, ambient, BYTES.map((material) => [material, 0, 0, 0]));
    }
  });
  assert.deepEqual(
    reds(gpu),
    BYTES.flatMap((ambient) => BYTES.map((material) => Math.floor(material * factor(ambient)))),
  );
});

/** A stage's result with D at zero, in real numbers. */
function stageResult({ a, b, c, subtract, bias, scale, clamp }) {
  const share = factor(c & 255);
  const blend = (a & 255) * (1 - share) + (b & 255) * share;
  const offset = [0, 128, -128][bias], sign = subtract ? -1 : 1;
  // A half rounds up when adding and down when subtracting. Halving does not round.
  const round = subtract ? (value) => Math.ceil(value - 0.5) : Math.round;
  const result = scale === GX.CS_DIVIDE_2
    ? Math.floor((offset + sign * Math.floor(blend)) / 2)
    : offset * 2 ** scale + sign * round(blend * 2 ** scale);
  const [least, greatest] = clamp ? [0, 255] : [-1024, 1023];
  return Math.min(Math.max(result, least), greatest) + 0;
}

Deno.test("4,096 random TEV stages give a console's result, in all eleven bits", () => {
  const input = fc.noBias(fc.integer({ min: -1024, max: 1023 }));
  const stage = fc.record({
    a: input,
    b: input,
    c: input,
    subtract: fc.nat(1),
    bias: fc.nat(2),
    scale: fc.nat(3),
    clamp: fc.nat(1),
  });
  const stages = fc.sample(fc.noBias(stage), { seed: 1, numRuns: 4096 });
  // A pixel has only the low eight bits. Three more stages shift the top ones down to it, with their sign.
  const [low, high] = [1, 4].map((count) =>
    reds(drawn([64, 64], (gx) => {
      lib.GX_SetNumTevStages(gx, count);
      lib.GX_SetTevColorIn(gx, 0, GX.CC_C0, GX.CC_C1, GX.CC_C2, GX.CC_ZERO);
      for (let later = 1; later < count; later++) {
        lib.GX_SetTevOrder(gx, later, GX.TEXCOORDNULL, GX.TEXMAP_NULL, GX.COLORNULL);
        lib.GX_SetTevOp(gx, later, GX.PASSCLR);
        lib.GX_SetTevColorOp(gx, later, GX.TEV_ADD, GX.TB_ZERO, GX.CS_DIVIDE_2, GX.FALSE, GX.TEVPREV);
      }
      stages.forEach(({ a, b, c, subtract, bias, scale, clamp }, n) => {
        [a, b, c].forEach((red, i) => lib.GX_SetTevColorS10(gx, GX.TEVREG0 + i, [red, 0, 0, 0]));
        lib.GX_SetTevColorOp(gx, 0, subtract, bias, scale, clamp, GX.TEVPREV);
        plot(gx, n >> 6, [WHITE], n % 64);
      });
    }))
  );
  const results = low.map((byte, n) => 8 * Int8Array.of(high[n])[0] + (byte % 8));
  assert.deepEqual(results, stages.map(stageResult));
});

Deno.test("each of the 32 konst choices gives a console's value, for colour and for alpha", () => {
  const konsts = [0, 1, 2, 3].map((k) => [10 + k, 20 + k, 30 + k, 40 + k]);
  const choices = BYTES.slice(0, 32);
  const gpu = drawn([32, 2], (gx) => {
    konsts.forEach((color, k) => lib.GX_SetTevKColor(gx, k, color));
    lib.GX_SetTevColorIn(gx, 0, GX.CC_ZERO, GX.CC_ZERO, GX.CC_ZERO, GX.CC_KONST);
    lib.GX_SetTevAlphaIn(gx, 0, GX.CA_ZERO, GX.CA_ZERO, GX.CA_ZERO, GX.CA_KONST);
    lib.GX_SetNumTevStages(gx, 2);
    lib.GX_SetTevOrder(gx, 1, GX.TEXCOORDNULL, GX.TEXMAP_NULL, GX.COLORNULL);
    lib.GX_SetTevOp(gx, 1, GX.PASSCLR);
    [GX.CC_CPREV, GX.CC_APREV].forEach((shown, row) => {
      lib.GX_SetTevColorIn(gx, 1, GX.CC_ZERO, GX.CC_ZERO, GX.CC_ZERO, shown);
      for (const choice of choices) {
        lib.GX_SetTevKColorSel(gx, 0, choice);
        lib.GX_SetTevKAlphaSel(gx, 0, choice);
        plot(gx, row, [WHITE], choice);
      }
    });
  });
  const fractions = [255, 223, 191, 159, 128, 96, 64, 32], none = [0, 0, 0, 0];
  const components = [0, 1, 2, 3].flatMap((n) => konsts.map((color) => color[n]));
  const color = [...fractions, ...none, ...konsts.map(([red]) => red), ...components];
  assert.deepEqual(reds(gpu), [...color, ...fractions, ...none, ...none, ...components]);
});

/** Copies four rows of colours to RAM, and returns the second row's red, green and blue. */
function copied(rows, format, setUp = () => {}) {
  const gpu = drawn([256, 4], (gx) => {
    rows.forEach((colors, y) => plot(gx, y, colors));
    lib.GX_SetTexCopySrc(gx, 0, 0, 256, 4);
    lib.GX_SetTexCopyDst(gx, 256, 4, format, GX.FALSE);
    setUp(gx);
    lib.GX_CopyTex(gx, 0x1000, GX.FALSE);
  });
  const tiles = gpu.ram.read(0x1000, 4096);
  return BYTES.map((x) => [1, 32, 33].map((byte) => tiles[64 * (x >> 2) + 8 + 2 * (x % 4) + byte]));
}

const NOISE = [0, 1, 2, 3].map((y) =>
  BYTES.map((x) => [(x + 77 * y) % 256, (7 * x + y) % 256, (29 * x + 90 * y) % 256, 255])
);

Deno.test("a copy's luma and chroma are a console's", () => {
  const expected = NOISE[1].map(([red, green, blue]) => [
    16 + Math.round((66 * red + 129 * green + 25 * blue) / 256),
    128 + Math.round((-38 * red - 74 * green + 112 * blue) / 256),
    128 + Math.round((112 * red - 94 * green - 18 * blue) / 256),
  ]);
  assert.deepEqual(copied(NOISE, GX.CTF_YUVA8), expected);
});

Deno.test("a copy's filter and gamma are a console's, with a sum that wraps at 512", () => {
  for (const [above, middle, below] of [[0, 64, 0], [16, 32, 16], [0, 129, 0], [63, 126, 63], [1, 2, 60]]) {
    [1, 1.7, 2.2, 2.2].forEach((gamma, code) => {
      const third = Math.floor(middle / 3);
      const found = copied(NOISE, GX.TF_RGBA8, (gx) => {
        lib.GX_SetCopyFilter(gx, GX.FALSE, null, GX.TRUE, [
          above,
          0,
          third,
          middle - 2 * third,
          third,
          below,
          0,
        ]);
        gx.remember(bp.COPY, { gamma: code });
      });
      const expected = BYTES.map((x) =>
        [0, 1, 2].map((n) => {
          const sum = above * NOISE[0][x][n] + middle * NOISE[1][x][n] + below * NOISE[2][x][n];
          return Math.round(255 * (Math.min(Math.floor(sum / 64) % 512, 255) / 255) ** (1 / gamma));
        })
      );
      assert.deepEqual(found, expected);
    });
  }
});
