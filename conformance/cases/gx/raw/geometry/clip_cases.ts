/** Clipping by depth, and the guard band around the viewport. */
import type { Box } from "../../../../expect/mod.ts";
import { table } from "../../../../table.ts";
import { COVERAGE_SAMPLE, inkedBoxes, inkedWhere } from "../support/coverage.ts";
import { named, words } from "../support/enums.ts";
import { NEAR_PLANE, projectFrustum } from "../support/frustum.ts";
import { corners, draw, fill, INK, plot, rawScene } from "../support/scene.ts";

const CLIPPING = { clauses: ["opengx/3/clipping"] };

export default [
  ...table("gx/raw/geometry/clip/depth", CLIPPING, [
    { id: "on", mode: "ENABLE", quad: [4, 0, 8, 2], line: [4, 3, 8, 1] },
    { id: "off", mode: "DISABLE", quad: [0, 0, 16, 2], line: [0, 3, 16, 1] },
  ], ({ mode, quad, line }) => ({
    // Depth runs from -1/2 at the left to 3/2 at the right.
    scene: rawScene([16, 4], (gx) => {
      gx.GX_SetClipMode(named("CLIP", mode));
      const sloped = ([x, y]: readonly number[]) => ({ at: [x, y, x / 8 - 0.5], color: INK });
      draw(gx, "QUADS", corners([0, 0, 16, 2]).map(sloped));
      draw(gx, "LINES", [[0, 3.5], [16, 3.5]].map(sloped));
    }),
    expect: [inkedBoxes("only clipping cuts at the near and far planes", quad, line)],
  })),
  ...table("gx/raw/geometry/clip/depth", CLIPPING, [{ id: "on-the-planes" }], () => ({
    scene: rawScene([4, 2], (gx) => {
      for (const [row, mode] of words("ENABLE DISABLE").entries()) {
        gx.GX_SetClipMode(named("CLIP", mode));
        [-1 / 1024, 0, 1, 1 + 1 / 1024].forEach((depth, x) => fill(gx, [x, row, 1, 1], INK, depth));
      }
    }),
    expect: [inkedBoxes("what lies wholly beyond a plane is dropped, even with clipping off", [1, 0, 2, 2])],
  })),
  ...table("gx/raw/geometry/clip/depth", CLIPPING, [{ id: "points" }], () => ({
    scene: rawScene(
      [4, 1],
      (gx) => plot(gx, 0, [-0.25, 0.25, 0.75, 1.25].map((depth) => ({ depth, color: INK }))),
    ),
    expect: [inkedBoxes("a point beyond a plane is dropped", [1, 0, 2, 1])],
  })),
  ...table("gx/raw/geometry/clip/line", CLIPPING, [
    { id: "before-the-near-plane", ends: [[0, 1.5, -0.5], [8, 1.5, -0.25]] },
    // One end is before the near plane and the other right of the guard band, so no one plane rejects it.
    { id: "past-a-corner", ends: [[0, 1.5, -3], [64, 1.5, 0.5]] },
  ], ({ ends }) => ({
    scene: rawScene([8, 6], (gx) => {
      draw(gx, "LINES", [...ends, [0, 4.5, 0.5], [8, 4.5, 0.5]].map((at) => ({ at, color: INK })));
    }),
    expect: [inkedBoxes("a line that is wholly cut away is dropped, and the next is drawn", [0, 4, 8, 1])],
  })),
  ...table("gx/raw/geometry/clip", CLIPPING, [{ id: "behind-the-eye" }], () => ({
    // A floor half a unit below the eye and one wide, from behind the eye to 12 in front of it.
    scene: rawScene([32, 32], (gx) => {
      projectFrustum(gx);
      gx.GX_SetCullMode("GX_CULL_BACK");
      draw(gx, "QUADS", corners([-0.25, -12, 1, 15]).map(([x, z]) => ({ at: [x, -0.5, z], color: INK })));
    }),
    expect: [inkedWhere("the floor shows from the near plane on, facing front", (x, y) => {
      const [right, up] = [(x + COVERAGE_SAMPLE) / 16 - 0.5, 0.25 - (y + COVERAGE_SAMPLE) / 32];
      const distance = -0.5 / up;
      return distance > NEAR_PLANE && distance < 12 && Math.abs(right * distance - 0.25) < 0.5;
    })],
  })),
  // The viewport is the middle 8x8 of 24x24, and positions count thirds of its pixels.
  ...table("gx/raw/geometry/clip/guard-band", CLIPPING, [
    {
      id: "drawn-past-the-viewport",
      boxes: [[-6, 3, 36, 6], [3, -9, 3, 42]],
      inked: [[6, 9, 12, 2], [9, 5, 1, 14]],
    },
    { id: "cut-at-twice-the-viewport", boxes: [[-24, -24, 72, 72]], inked: [[4, 4, 16, 16]] },
    {
      id: "wholly-beyond-one-side",
      boxes: [[-9, 0, 6, 24], [27, 0, 6, 24], [0, -9, 24, 6], [0, 27, 24, 6], [9, 9, 6, 6]],
      inked: [[11, 11, 2, 2]],
    },
  ] as { id: string; boxes: Box[]; inked: Box[] }[], ({ boxes, inked }) => ({
    scene: rawScene([24, 24], (gx) => {
      gx.GX_SetViewport(8, 8, 8, 8, 0, 1);
      for (const box of boxes) fill(gx, box, INK);
    }),
    expect: [inkedBoxes("what touches the viewport is drawn out to twice its size", ...inked)],
  })),
  ...table("gx/raw/geometry/clip/guard-band", CLIPPING, [
    { id: "shown-on-the-left", scissor: [7, 10, 9, 8] },
    { id: "shown-on-the-right", scissor: [8, 10, 9, 8] },
    { id: "shown-above", scissor: [8, 9, 8, 9] },
    { id: "shown-below", scissor: [8, 10, 8, 9] },
  ], ({ scissor }) => ({
    scene: rawScene([24, 24], (gx) => {
      gx.GX_SetViewport(8, 10, 8, 8, 0, 1);
      gx.GX_SetScissor(...scissor as Box);
      fill(gx, [-24, -24, 72, 72], INK);
    }),
    expect: [inkedBoxes("a scissor box one pixel larger than the viewport is filled", scissor)],
  })),
];
