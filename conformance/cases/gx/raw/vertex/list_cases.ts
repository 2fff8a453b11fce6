/** Display lists. */
import { record, type SceneBuilder } from "../../../../../backends/scene/builder.ts";
import type { DataPointer } from "../../../../../backends/scene/scene.ts";
import { type Box, returned } from "../../../../expect/mod.ts";
import { table } from "../../../../table.ts";
import { inkedBoxes } from "../support/coverage.ts";
import { bigEndian } from "../support/data.ts";
import { corners, describeVertex, fill, INK, rawScene, sendVertex } from "../support/scene.ts";

const LISTS = { clauses: ["opengx/2/display-lists"] };
const BOX: Box = [1, 1, 2, 2], MOVED: Box = [5, 1, 2, 2], FRAME: Box = [0, 0, 8, 4];

/** Records a list, and its size under the label "size". */
function recorded(gx: SceneBuilder, write: () => void, capacity = 512): DataPointer {
  const list = gx.data(new Uint8Array(512));
  gx.GX_BeginDispList(list, capacity);
  write();
  gx.GX_EndDispList(record("size"));
  return list;
}

/** A draw of 67 bytes, with nothing about its vertices' form. */
function bareQuad(gx: SceneBuilder): void {
  gx.GX_Begin("GX_QUADS", "GX_VTXFMT0", 4);
  for (const at of corners(BOX)) sendVertex(gx, { at, color: INK });
}

function moveRight(gx: SceneBuilder): void {
  gx.GX_LoadPosMtxImm([1, 0, 0, 4, 0, 1, 0, 0, 0, 0, 1, 0], "GX_PNMTX1");
  gx.GX_SetCurrentMtx("GX_PNMTX1");
}

const SCENES: { id: string; what: string; inked: Box[]; write(gx: SceneBuilder): void }[] = [
  {
    id: "recording-draws-nothing",
    what: "only the draw after the recording shows",
    inked: [BOX],
    write(gx): void {
      recorded(gx, () => fill(gx, MOVED, INK));
      fill(gx, BOX, INK);
    },
  },
  {
    id: "called-twice",
    what: "each call draws with the matrix of its time",
    inked: [BOX, MOVED],
    write(gx): void {
      const list = recorded(gx, () => fill(gx, BOX, INK));
      gx.GX_CallDispList(list, "size");
      moveRight(gx);
      gx.GX_CallDispList(list, "size");
    },
  },
  {
    id: "state-outlasts-the-call",
    what: "a matrix chosen at the very end of a list moves the draw after it",
    inked: [MOVED],
    write(gx): void {
      gx.GX_CallDispList(recorded(gx, () => moveRight(gx)), "size");
      fill(gx, BOX, INK);
    },
  },
  {
    id: "state-from-before-the-recording",
    what: "a matrix chosen before a recording does not vanish into the list",
    inked: [MOVED],
    write(gx): void {
      moveRight(gx);
      recorded(gx, () => fill(gx, FRAME, INK));
      fill(gx, BOX, INK);
    },
  },
  {
    id: "recorded-state-stays-in-the-list",
    what: "a recorded mask does not reach the GPU with a later write to its register",
    inked: [BOX],
    write(gx): void {
      recorded(gx, () => gx.GX_SetColorUpdate(false));
      gx.GX_SetDither(false);
      fill(gx, BOX, INK);
    },
  },
  {
    id: "descriptor-of-the-call",
    what: "a list's vertices are read by the descriptor that is set when it is called",
    inked: [BOX],
    write(gx): void {
      describeVertex(gx, { normal: [0, 0, 1] });
      const list = recorded(gx, () => bareQuad(gx));
      describeVertex(gx, { color: INK });
      gx.GX_CallDispList(list, "size");
    },
  },
  {
    id: "made-by-the-program",
    what: "bytes in RAM are a list, up to the size that the call gives",
    inked: [[2, 1, 1, 1], [4, 1, 1, 1]],
    write(gx): void {
      const list = new Uint8Array(96);
      [2.5, 4.5, 6.5].forEach((x, line) =>
        list.set([0xb8, 0, 1, ...bigEndian("F32", [x, 1.5, 0.5]), ...INK], 32 * line)
      );
      describeVertex(gx, { color: INK });
      gx.GX_CallDispList(gx.data(list), 64);
    },
  },
];

export default [
  ...table("gx/raw/vertex/list", LISTS, SCENES, ({ what, inked, write }) => ({
    scene: rawScene([8, 4], write),
    expect: [inkedBoxes(what, ...inked)],
  })),
  ...table("gx/raw/vertex/list", LISTS, [
    { id: "just-fits", capacity: 96, size: "size", inked: [BOX] },
    { id: "overflows", capacity: 95, size: null, inked: [] },
  ], ({ capacity, size, inked }) => ({
    scene: rawScene([8, 4], (gx) => {
      describeVertex(gx, { color: INK });
      gx.GX_CallDispList(recorded(gx, () => bareQuad(gx), capacity), "size");
      fill(gx, MOVED, INK);
    }),
    expect: [
      // A size is recorded like a handle: as its label, or as null for 0.
      returned("the size is 0 only if the list, padded to 32 bytes, does not fit", "size", size),
      inkedBoxes("a list of no size draws nothing", MOVED, ...inked),
    ],
  })),
];
