/** Shows how often and how fully a primitive covers each pixel. */
import type { EnumName } from "../../../backends/api/api.ts";
import type { Picture } from "../../../backends/backend.ts";
import type { SceneBuilder } from "../../../backends/scene/builder.ts";
import { colorAt } from "../../expect/mod.ts";
import { BLACK, type Rgba, WHITE } from "./colors.ts";
import { range } from "./names.ts";
import type { Sheet } from "./sheet.ts";

/** What `countFragments` leaves in a pixel that got one fragment. A second one doubles it. */
export const ONCE: Rgba = [0.4, 0.2, 0.3, 1];

function addOnBlack(gl: SceneBuilder, sourceFactor: EnumName, color: Rgba): void {
  gl.glClearColor(...BLACK);
  gl.glClear("GL_COLOR_BUFFER_BIT");
  gl.glEnable("GL_BLEND");
  gl.glBlendFunc(sourceFactor, "GL_ONE");
  gl.glColor4f(...color);
}

/** Clears to black, and makes each fragment add `ONCE`. */
export function countFragments(gl: SceneBuilder): void {
  addOnBlack(gl, "GL_ONE", ONCE);
}

/** Clears to black, turns on a kind of antialiasing, and makes each fragment add its coverage as a grey. */
export function showCoverage(gl: SceneBuilder, smoothing: EnumName): void {
  addOnBlack(gl, "GL_SRC_ALPHA", WHITE);
  gl.glEnable(smoothing);
}

/** How far a position lies inside a shape, in pixels. It is negative outside. */
export type Depth = (x: number, y: number) => number;

/** The pixels inside a shape are white and those outside black. OpenGL leaves the filter on the rim open. */
export function expectSolid(sheet: Sheet, shape: string, depth: Depth): void {
  sheet.picture(`${shape} is solid a pixel inside its rim, and absent a pixel outside`, (x, y) => {
    const inside = depth(x + 0.5, y + 0.5);
    return Math.abs(inside) < 1 ? undefined : inside > 0 ? WHITE : BLACK;
  });
}

/** As `expectSolid`, and the rim is neither all in nor all out, whatever the filter. */
export function expectSmooth(sheet: Sheet, shape: string, depth: Depth): void {
  expectSolid(sheet, shape, depth);
  sheet.expect({
    what: `the rim of ${shape} is partly covered`,
    reads: ["picture"],
    check({ picture }) {
      const rim = rimOf(picture, depth), greys = rim.filter(({ drawn }) => drawn > 0 && drawn < 1).length;
      if (greys >= rim.length / 4) return undefined;
      return {
        expected: `a grey in a quarter or more of the ${rim.length} pixels that the rim crosses`,
        actual: `in ${greys}`,
      };
    },
  });
}

/** Of full coverage. It leaves room for a 4x4 grid of samples. */
const MEAN_RIM_ERROR = 0.08;

/** The rim follows the box filter that OpenGL calls ideal. Others are allowed, so this suits advisory cases. */
export function expectBoxFiltered(sheet: Sheet, shape: string, depth: Depth): void {
  sheet.expect({
    what: `each pixel on the rim of ${shape} has the share of it that is covered`,
    reads: ["picture"],
    check({ picture }) {
      const rim = rimOf(picture, depth);
      const mean = rim.reduce((sum, { drawn, share }) => sum + Math.abs(drawn - share), 0) / rim.length;
      if (mean <= MEAN_RIM_ERROR) return undefined;
      return {
        expected: `a mean error of at most ${MEAN_RIM_ERROR} over ${rim.length} pixels`,
        actual: mean.toFixed(3),
        tolerance: "what a 4x4 grid of samples can be off by",
      };
    },
  });
}

/** The pixels that a shape covers in part: how much of each, and how much was drawn. */
function rimOf(picture: Picture, depth: Depth): { share: number; drawn: number }[] {
  return range(picture.height).flatMap((y) =>
    range(picture.width).map((x) => ({
      share: depth(x + 0.5, y + 0.5) + 0.5,
      drawn: colorAt(picture, x, y)[1],
    }))
  ).filter(({ share }) => share > 0 && share < 1);
}
