/** The clear that follows a copy, which is the only one that GX has. */
import { type Box, inBox } from "../../../../expect/mod.ts";
import { table } from "../../../../table.ts";
import { narrowed } from "../support/data.ts";
import { BLACK, fill, INK, pixelsAre, rawScene, shown, type Size, WHITE } from "../support/scene.ts";
import {
  clearBox,
  copyToTexture,
  depthBytes,
  drawTextured,
  loadTexture,
  MIDDLE,
  showDepth,
  showFrameAlphaBelow,
  showTexture,
} from "../support/texture.ts";

const COPIES = { clauses: ["opengx/2/copies"] };
const SIZE: Size = [10, 6], ALL: Box = [0, 0, ...SIZE], BOX: Box = [4, 2, 4, 2];
const CLEAR = [17, 201, 94, 150], CLEAR_DEPTH = 0x92c4e7;

export default [
  ...table("gx/raw/copy/clear/colour", COPIES, [
    { id: "rgb8", bits: 8, color: true, alpha: true },
    { id: "rgb8-masked", bits: 8, color: false, alpha: true },
    { id: "rgba6", bits: 6, color: true, alpha: true },
    { id: "rgba6-colour-masked", bits: 6, color: false, alpha: true },
    { id: "rgba6-alpha-masked", bits: 6, color: true, alpha: false },
  ], ({ bits, color, alpha }) => ({
    scene: rawScene([SIZE[0], 2 * SIZE[1]], (gx) => {
      gx.GX_SetPixelFmt(bits === 6 ? "GX_PF_RGBA6_Z24" : "GX_PF_RGB8_Z24", "GX_ZC_LINEAR");
      gx.GX_SetDither(false);
      fill(gx, ALL, INK);
      gx.GX_SetColorUpdate(color);
      gx.GX_SetAlphaUpdate(alpha);
      clearBox(gx, BOX, CLEAR, CLEAR_DEPTH);
      showFrameAlphaBelow(gx, SIZE);
    }),
    expect: [
      pixelsAre(
        "the copy's rectangle takes the clear colour, as far as the masks and the format allow",
        (x, y) => {
          const cleared = [color, color, color, alpha && bits === 6].map((isOn) =>
            isOn && inBox(BOX, x, y % SIZE[1])
          );
          return shown(
            cleared.map((isCleared, n) => narrowed((isCleared ? CLEAR : INK)[n], bits)),
            y >= SIZE[1],
          );
        },
      ),
    ],
  })),
  ...table("gx/raw/copy/clear/depth", COPIES, [
    { id: "whatever-the-test", update: true },
    { id: "masked", update: false },
  ], ({ update }) => ({
    scene: rawScene(SIZE, (gx) => {
      fill(gx, ALL, INK);
      gx.GX_SetZMode(false, "GX_NEVER", update);
      clearBox(gx, BOX, CLEAR, CLEAR_DEPTH);
      showDepth(gx, SIZE);
    }),
    expect: [pixelsAre(
      "the rectangle takes the clear depth if depth updates are on",
      (x, y) => depthBytes(update && inBox(BOX, x, y) ? CLEAR_DEPTH : MIDDLE),
    )],
  })),
  ...table("gx/raw/copy/clear", COPIES, [{ id: "after-the-copy" }], () => ({
    scene: rawScene(SIZE, (gx) => {
      fill(gx, BOX, INK);
      loadTexture(gx, copyToTexture(gx, BOX, "TF_RGBA8", { clear: true }), [4, 2]);
      showTexture(gx);
      drawTextured(gx, [0, 0, 4, 2]);
    }),
    expect: [pixelsAre(
      "the copy has the old pixels, and the frame GX_Init's clear colour",
      (x, y) => inBox(BOX, x, y) ? [64, 64, 64] : x < 4 && y < 2 ? INK : BLACK,
    )],
  })),
  ...table(
    "gx/raw/copy/clear",
    { clauses: [...COPIES.clauses, "opengx/2/library"] },
    [{ id: "keeps-the-modes" }],
    () => ({
      scene: rawScene([4, 2], (gx) => {
        gx.GX_SetBlendMode("GX_BM_LOGIC", "GX_BL_ONE", "GX_BL_ONE", "GX_LO_XOR");
        gx.GX_SetZMode(true, "GX_GREATER", true);
        clearBox(gx, [0, 0, 4, 2], CLEAR, MIDDLE);
        fill(gx, [0, 0, 2, 2], WHITE, 0.25);
        fill(gx, [2, 0, 2, 2], WHITE, 0.75);
      }),
      expect: [
        pixelsAre(
          "later draws still have their depth test and logic operation",
          (x) => CLEAR.map((byte) => x < 2 ? byte : 255 - byte),
        ),
      ],
    }),
  ),
];
