/** Calls that the library refuses, and features that the GPU model says it lacks. */
import { offsetBy, type SceneBuilder } from "../../../../../backends/scene/builder.ts";
import { diagnosed, notDiagnosed } from "../../../../expect/mod.ts";
import { table } from "../../../../table.ts";
import { bpWrite, sendCommands } from "../support/commands.ts";
import { inkedBoxes } from "../support/coverage.ts";
import { fill, INK, rawScene } from "../support/scene.ts";
import { drawTextured, loadTexels, loadTexture, showTexture } from "../support/texture.ts";

type Calls = (gx: SceneBuilder) => void;

function block(gx: SceneBuilder) {
  return gx.data(new Uint8Array(64));
}

function loadPalette(gx: SceneBuilder, name: number): void {
  gx.GX_InitTlutObj("palette", block(gx), "GX_TL_IA8", 16);
  gx.GX_LoadTlut("palette", name);
}

/** Each tries the values on both sides of what is allowed. */
const MISUSES: Readonly<Record<string, readonly [Calls, ...RegExp[]]>> = {
  "stage-count": [
    (gx) => [0, 17].forEach((count) => gx.GX_SetNumTevStages(count)),
    /1 to 16 stages, found 0/,
    /found 17/,
  ],
  stage: [(gx) => gx.GX_SetTevOp(16, "GX_REPLACE"), /GX_SetTevOp: there is no stage 16/],
  channel: [(gx) => gx.GX_SetChanMatColor("GX_COLORZERO", INK), /there is no colour channel 6/],
  light: [
    (gx) => [0, 3, 256].forEach((id) => gx.GX_LoadLightObj("light", id)),
    / 0 is not the id/,
    / 3 is not/,
    / 256 is not/,
  ],
  "texture-size": [
    (gx) => [0, 1025].forEach((width) => loadTexture(gx, block(gx), [width, 4])),
    /1 to 1024 texels a side, found 0x4/,
    /found 1025x4/,
  ],
  "texture-address": [(gx) => loadTexture(gx, offsetBy(block(gx), 16), [1, 1]), /16 past a multiple of 32/],
  "texture-format": [(gx) => gx.GX_GetTexBufferSize(8, 8, 7, false, 1), /there is no texture format 7/],
  "copy-format": [(gx) => gx.GX_SetTexCopyDst(8, 8, "GX_TF_CMPR", false), /there is no copy format 14/],
  palette: [(gx) => loadPalette(gx, 20), /there is no palette 20/],
  "null-pointer": [(gx) => gx.GX_SetArray("GX_VA_POS", null, 12), /array is a null pointer/],
  "list-nesting": [
    (gx) => {
      for (const _ of [0, 1]) gx.GX_BeginDispList(block(gx), 64);
      for (const _ of [0, 1]) gx.GX_EndDispList();
    },
    /already being recorded/,
    /no display list is being recorded/,
  ],
};

const LIMITS: Readonly<Record<string, readonly [Calls, RegExp]>> = {
  "indirect-stages": [(gx) => gx.GX_SetNumIndStages(1), /indirect texturing/],
  "indirect-command": [(gx) => sendCommands(gx, bpWrite(0x10, 0x000200)), /indirect texturing/],
  coplanar: [(gx) => gx.GX_SetCoPlanar(true), /coplanar/],
  "fog-range": [(gx) => sendCommands(gx, bpWrite(0xe8, 0x000400)), /fog range/],
  "video-format": [(gx) => gx.GX_SetPixelFmt("GX_PF_Y8", "GX_ZC_LINEAR"), /video formats/],
  anisotropy: [(gx) => {
    gx.GX_InitTexObjLOD("texture", "GX_NEAR", "GX_NEAR", 0, 0, 0, false, true, "GX_ANISO_2");
    gx.GX_LoadTexObj("texture", "GX_TEXMAP2");
  }, /anisotropic/],
  "preloaded-texture": [(gx) => sendCommands(gx, bpWrite(0x8e, 0x200000)), /preloaded/],
};

function texturedAfter(calls: Calls) {
  return rawScene([3, 1], (gx) => {
    loadTexels(gx, [1, 1], () => INK, { map: 2 });
    showTexture(gx, 0, 2);
    calls(gx);
    drawTextured(gx, [1, 0, 2, 1]);
  });
}

export default [
  ...table(
    "gx/raw/stream/misuse",
    { clauses: ["opengx/2/library"], level: "documented" },
    Object.entries(MISUSES).map(([id, [calls, ...messages]]) => ({ id, calls, messages })),
    ({ calls, messages }) => ({
      scene: rawScene([3, 1], (gx) => {
        calls(gx);
        fill(gx, [1, 0, 2, 1], INK);
      }),
      expect: [
        ...messages.map((message) => diagnosed("the call is refused, with the reason", "misuse", message)),
        inkedBoxes("it changes nothing", [1, 0, 2, 1]),
      ],
    }),
  ),
  ...table(
    "gx/raw/stream/limit",
    { clauses: ["opengx/2/limits"] },
    Object.entries(LIMITS).map(([id, [calls, message]]) => ({ id, calls, message })),
    ({ calls, message }) => ({
      scene: texturedAfter(calls),
      expect: [
        diagnosed("the missing feature is named", "unsupported", message),
        inkedBoxes("the draw is made without it", [1, 0, 2, 1]),
      ],
    }),
  ),
  ...table("gx/raw/stream/limit", { clauses: ["opengx/2/limits"] }, [{ id: "not-in-use" }], () => ({
    scene: texturedAfter((gx) => {
      // An indirect command that is taken back, one for a stage that does not run, and a map that no stage reads.
      sendCommands(gx, [...bpWrite(0x10, 0x000200), ...bpWrite(0x11, 0x000200), ...bpWrite(0x8c, 0x200000)]);
      gx.GX_SetTevDirect("GX_TEVSTAGE0");
    }),
    expect: [
      notDiagnosed("a feature that no draw uses is not reported", "unsupported"),
      inkedBoxes("the draw is made", [1, 0, 2, 1]),
    ],
  })),
];
