/** Commands that the library never sends, and the state that GX_Init leaves. */
import { buildScene, type SceneBuilder } from "../../../../../backends/scene/builder.ts";
import { table } from "../../../../table.ts";
import { bpWrite, cpWrite, sendCommands, xfLoad, xfWrite } from "../support/commands.ts";
import { inkedBoxes } from "../support/coverage.ts";
import { bigEndian } from "../support/data.ts";
import {
  BLACK,
  corners,
  describeVertex,
  draw,
  fill,
  INK,
  pixelsAre,
  plot,
  projectPixels,
  rawScene,
  WHITE,
} from "../support/scene.ts";
import { landmarkAt, loadTexels, showLandmarks } from "../support/texture.ts";

const ENCODING = { clauses: ["opengx/2/encoding"] }, INITIAL = { clauses: ["opengx/2/initial-state"] };

function showRegister0(gx: SceneBuilder): void {
  gx.GX_SetTevColorIn("GX_TEVSTAGE0", "GX_CC_ZERO", "GX_CC_ZERO", "GX_CC_ZERO", "GX_CC_C0");
}

export default [
  ...table("gx/raw/stream/command", ENCODING, [{ id: "write-mask" }], () => ({
    scene: rawScene([1, 1], (gx) => {
      showRegister0(gx);
      gx.GX_SetTevColor("GX_TEVREG0", [0x12, 0x34, 0x56, 0]);
      sendCommands(gx, [...bpWrite(0xfe, 0x0000f0), ...bpWrite(0xe2, 0x0000ab), ...bpWrite(0xe3, 0x0cd0ef)]);
      plot(gx, 0, [{ color: INK }]);
    }),
    expect: [pixelsAre("a mask limits the next write, and that one only", () => [0xa2, 0xcd, 0xef])],
  })),
  ...table("gx/raw/stream/command", ENCODING, [{ id: "second-quad-opcode" }], () => ({
    scene: rawScene([4, 4], (gx) => {
      describeVertex(gx, { color: INK });
      const vertices = corners([1, 1, 2, 2]).flatMap((at) => [...bigEndian("F32", [...at, 0.5]), ...INK]);
      sendCommands(gx, [0x88, 0, 4, ...vertices]);
    }),
    expect: [inkedBoxes("0x88 draws quads, as 0x80 does", [1, 1, 2, 2])],
  })),
  ...table("gx/raw/stream/command", ENCODING, [{ id: "several-registers-in-one-load" }], () => ({
    scene: rawScene([1, 1], (gx) => {
      // The materials of both channels, then channel 0's control: unlit, from the register.
      sendCommands(gx, xfLoad(0x100c, [...INK, ...WHITE, 0, 0, 0, 0]));
      plot(gx, 0, [{ color: WHITE }]);
    }),
    expect: [pixelsAre("each word goes to the next register", () => INK)],
  })),
  ...table("gx/raw/stream/command", ENCODING, [{ id: "post-matrices-off" }], () => ({
    scene: rawScene([1, 1], (gx) => {
      showLandmarks(gx);
      gx.GX_LoadTexMtxImm([2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1, 0], "GX_DTTIDENTITY", "GX_MTX3x4");
      sendCommands(gx, xfWrite(0x1012, 0));
      plot(gx, 0, [{ tex: [[0.2, 0.4]] }]);
    }),
    expect: [pixelsAre("no second matrix is applied", () => landmarkAt([0.2, 0.4]))],
  })),
  ...table("gx/raw/stream/command", ENCODING, [{ id: "whole-bytes" }], () => ({
    scene: rawScene([8, 4], (gx) => {
      describeVertex(gx, { color: INK });
      gx.GX_LoadPosMtxImm([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0.5], "GX_PNMTX0");
      // Two unsigned bytes with a fraction of 1, then RGBA8. Bit 30, which libogc always sets, is clear.
      const vertices = corners([2, 1, 4, 2]).flatMap((at) => [...at, ...INK]);
      sendCommands(gx, [...cpWrite(0x70, (1 << 4) | (1 << 13) | (5 << 14)), 0x80, 0, 4, ...vertices]);
    }),
    expect: [inkedBoxes("without the switch for byte fractions, bytes are whole numbers", [2, 1, 4, 2])],
  })),
  ...table("gx/raw/stream/initial", INITIAL, [{ id: "textured-and-culled" }], () => ({
    scene: buildScene([8, 2], (gx) => {
      projectPixels(gx, [8, 2]);
      loadTexels(gx, [2, 1], (x) => x ? INK : WHITE);
      const quad = (x: number, depth: number, s: number) =>
        corners([x, 0, 2, 2]).map((at) => ({ at: [...at, depth], tex: [[s, 0]] }));
      draw(gx, "QUADS", [
        ...quad(0, 0.5, 0.75),
        ...quad(2, 0.5, 0.75),
        ...quad(4, 0.5, 0.75).reverse(),
        ...quad(6, 1, 0.75),
      ]);
      draw(gx, "QUADS", [...quad(0, 0.5, 0.25), ...quad(2, 0.75, 0.25)]);
    }),
    expect: [pixelsAre(
      "texture 0 replaces, back faces are culled, and depth passes when it is less or equal",
      (x) => [WHITE, INK, BLACK, INK][x >> 1],
    )],
  })),
  ...table("gx/raw/stream/initial", INITIAL, [{ id: "channel-colours" }], () => ({
    scene: rawScene([2, 1], (gx) => {
      gx.GX_SetChanCtrl(
        "GX_COLOR0A0",
        false,
        "GX_SRC_REG",
        "GX_SRC_REG",
        "GX_LIGHTNULL",
        "GX_DF_NONE",
        "GX_AF_NONE",
      );
      fill(gx, [0, 0, 2, 1], INK);
      gx.GX_SetChanCtrl(
        "GX_COLOR0A0",
        true,
        "GX_SRC_REG",
        "GX_SRC_REG",
        "GX_LIGHTNULL",
        "GX_DF_NONE",
        "GX_AF_NONE",
      );
      fill(gx, [1, 0, 1, 1], INK);
    }),
    expect: [pixelsAre("the material is white, and the ambient black", (x) => x ? BLACK : WHITE)],
  })),
  ...table("gx/raw/stream/initial", INITIAL, [{ id: "points-and-lines" }], () => ({
    scene: rawScene([8, 4], (gx) => {
      // A twelfth of a pixel more on either side would reach the next sample.
      draw(gx, "POINTS", [[1.125, 1.125], [4, 2]].map((at) => ({ at, color: INK })));
      draw(gx, "LINES", [[5, 1.125], [8, 1.125], [5, 4], [8, 4]].map((at) => ({ at, color: INK })));
    }),
    expect: [
      inkedBoxes("points and lines are one pixel wide", [1, 1, 1, 1], [3, 1, 1, 1], [5, 1, 3, 1], [
        5,
        3,
        3,
        1,
      ]),
    ],
  })),
];
