/** Which levels a draw takes its texels from, and how it filters them. */
import type { Port } from "../../../../backends/backend.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Allowance, Box, Tolerance } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { corners, primitive, primitiveAt, setProjection, SIDE } from "../../support/canvas.ts";
import { mix, nthColor } from "../../support/colors.ts";
import { slug } from "../../support/names.ts";
import { filteredAt, samples } from "../../support/sampling.ts";
import { CELL, onSheet, type Sheet, writtenAfter } from "../../support/sheet.ts";
import { saturated, STORED } from "../../support/texels.ts";
import { type Extent, fillTextured, type Lookup, sampler, setFilters } from "../../support/textures.ts";
import { type Chain, chainOf, extentAt, flatChain, useChain } from "./chain.ts";

const OPTIONS = { clauses: ["gl/3.8.1/level-of-detail"], needs: ["mipmaps"] } as const;
const FLAT = flatChain(16);

function takesLevel(sheet: Sheet, what: string, extent: Extent, level: number): void {
  samples(sheet, `${what} takes level ${level}`, () => nthColor(level), extent);
}

/** A quarter of a level to either side of each level, and far into magnification. */
const DETAILS = [-3, 0.25, 0.75, 1.25, 1.75, 2.25, 2.75, 3.25];

/** One account of the PVR has it round the level down and another to the nearest, so it is judged where both agree. */
function isJudged(detail: number, port: Port): boolean {
  return port !== "pvr" || detail < 0 || (detail % 1 >= 0.05 && detail % 1 <= 0.4);
}

/** With one coordinate constant, every approximation that OpenGL allows gives the same scale. */
const directions = glTable("mipmap/level", OPTIONS, [
  { id: "s-along-x", perX: [1, 0], perY: [0, 0] },
  { id: "t-along-y", perX: [0, 0], perY: [0, 1] },
  { id: "s-along-y", perX: [0, 0], perY: [-1, 0] },
  { id: "t-along-x", perX: [0, -1], perY: [0, 0] },
  { id: "oblong-s", perX: [1, 0], perY: [0, 0], height: 8, needs: ["oblong-mipmaps"] },
  { id: "oblong-t", perX: [0, 0], perY: [0, 1], height: 8, needs: ["oblong-mipmaps"] },
], (row, port) =>
  onSheet((gl, sheet) => {
    const size = [16, row.height ?? 16];
    useChain(gl, flatChain(size[0], size[1]));
    for (const detail of DETAILS.filter((detail) => isJudged(detail, port))) {
      const box = sheet.cell(), points = corners([0, 0, CELL, CELL]);
      const level = Math.max(Math.round(detail), 0);
      primitive(gl, "GL_QUADS", corners(box), (i) => {
        const [s, t] = size.map((side, axis) =>
          2 ** detail * (row.perX[axis] * points[i][0] + row.perY[axis] * points[i][1]) / side
        );
        gl.glTexCoord2f(s, t);
      });
      sheet.region(`a level of detail of ${detail} takes level ${level}`, box, nthColor(level), STORED);
    }
  }));

const levels = glTable("mipmap/level", OPTIONS, [
  {
    id: "shrinking-quads",
    write(gl, sheet) {
      [16, 8, 4, 2].forEach((side, level) => {
        const box: Box = [SIDE - 2 * side, 3, side, side];
        fillTextured(gl, box);
        sheet.region(
          `the whole texture on ${side}x${side} pixels takes level ${level}`,
          box,
          nthColor(level),
          STORED,
        );
      });
    },
  },
  {
    id: "past-the-last",
    write(_, sheet, port) {
      for (const scale of [port === "pvr" ? 17 : 14, 40, 1000]) {
        takesLevel(sheet, `${scale} texels a pixel`, extentAt(FLAT, scale, 0), 4);
      }
    },
  },
  {
    id: "steeper-direction",
    write(_, sheet) {
      takesLevel(sheet, "4 texels a pixel in s and 1/2 in t", extentAt(FLAT, 4, 0.5), 2);
      takesLevel(sheet, "1 texel a pixel in s and 8 in t", extentAt(FLAT, 1, 8), 3);
    },
  },
  {
    id: "by-the-viewport",
    write(gl, sheet) {
      // It is halfway up, so it does not matter which way up rows are counted.
      gl.glViewport(8, 14, 4, 4);
      fillTextured(gl, [0, 0, SIDE, SIDE]);
      sheet.region("the scale is measured in pixels of the window", [8, 14, 4, 4], nthColor(2), STORED);
    },
  },
  {
    id: "by-the-texture-matrix",
    needs: ["texture-matrix"],
    write(gl, sheet) {
      gl.glMatrixMode("GL_TEXTURE");
      gl.glScalef(4, 4, 1);
      takesLevel(sheet, "1 texel a pixel, scaled by 4,", extentAt(FLAT, 1), 2);
    },
  },
  {
    id: "filter-changed",
    write(gl, sheet) {
      for (
        const filter of [
          "GL_NEAREST_MIPMAP_NEAREST",
          "GL_NEAREST",
          "GL_LINEAR_MIPMAP_NEAREST",
          "GL_LINEAR",
        ] as const
      ) {
        setFilters(gl, filter, filter.startsWith("GL_LINEAR") ? "GL_LINEAR" : "GL_NEAREST");
        takesLevel(
          sheet,
          `4 texels a pixel under ${filter}`,
          extentAt(FLAT, 4),
          filter.includes("MIPMAP") ? 2 : 0,
        );
      }
    },
  },
  { id: "receding-floor", write: (gl, sheet, port) => recedingPlane(gl, sheet, port, "floor") },
  { id: "receding-wall", write: (gl, sheet, port) => recedingPlane(gl, sheet, port, "wall") },
], writtenAfter((gl) => useChain(gl, FLAT)));

/** A plane from distance 1 to 4, whose level of detail changes from pixel to pixel. Only t varies. */
function recedingPlane(gl: SceneBuilder, sheet: Sheet, port: Port, kind: "floor" | "wall"): void {
  const texelsPerUnit = 24, near = [[-1, -1, -1], [1, -1, -1]], far = [[4, 4, -4], [-4, 4, -4]];
  const vertices = [...near, ...far].map(([x, y, z]) => kind === "wall" ? [y, x, z] : [x, y, z]);
  setProjection(gl, () => gl.glFrustum(-0.5, 0.5, -0.5, 0.5, 0.5, 9));
  primitiveAt(gl, "GL_QUADS", vertices, (i) => gl.glTexCoord2f(0.5, -vertices[i][2] * texelsPerUnit / 16));
  sheet.picture("farther pixels take smaller levels", (x, y) => {
    // One over the distance falls evenly from 1 to 1/4.
    const fall = 0.75 / SIDE, distance = 1 / (1 - fall * ((kind === "wall" ? x : y) + 0.5));
    const detail = Math.log2(texelsPerUnit * fall * distance ** 2);
    return Math.abs(detail - Math.round(detail)) > 0.3 || !isJudged(detail, port)
      ? undefined
      : nthColor(Math.max(Math.round(detail), 0));
  }, STORED);
}

/** Hardware takes a logarithm as straight between powers of two, which is off by 0.09, and keeps 4 bits of it. */
const ROUGH_DETAIL: Allowance = { steps: [38, 38, 38], reason: "a level of detail that is off by 0.15" };

const trilinear = glTable(
  "mipmap/between-levels",
  { ...OPTIONS, needs: ["mipmaps", "trilinear"] },
  ([["GL_NEAREST_MIPMAP_LINEAR", "GL_NEAREST"], ["GL_LINEAR_MIPMAP_LINEAR", "GL_LINEAR"]] as const)
    .map(([min, mag]) => ({ id: slug(min), min, mag })),
  ({ min, mag }) =>
    onSheet((gl, sheet) => {
      useChain(gl, FLAT);
      setFilters(gl, min, mag);
      for (const detail of [-1, 0, 0.3, 0.7, 1, 1.5, 2, 2.3, 3.7, 4, 5.5]) {
        const within = Math.min(Math.max(detail, 0), 4), larger = Math.floor(within);
        const color = mix(nthColor(larger), nthColor(larger + 1), within - larger);
        const tolerance: Tolerance = within === larger ? STORED : [...STORED, ROUGH_DETAIL];
        samples(
          sheet,
          `a level of detail of ${detail}`,
          () => color,
          extentAt(FLAT, 2 ** detail, 0),
          tolerance,
        );
      }
    }),
);

const CRISP: Chain = chainOf(32, 32, saturated);

/** A quarter of a texel off the centres of a level, where nearest and linear filters differ clearly. */
function offCentre(level: number): Extent {
  const texel = 2 ** level / 32;
  return [0.25 * texel, 2.25 * texel, 8.25 * texel, 2.25 * texel];
}

const within = glTable(
  "mipmap/filter",
  { clauses: ["gl/3.8.1/filters", "gl/3.8.2/magnification"], needs: ["mipmaps"] },
  (["GL_NEAREST", "GL_LINEAR"] as const).flatMap((filter) =>
    (["NEAREST", "LINEAR"] as const).flatMap((between) =>
      (["GL_NEAREST", "GL_LINEAR"] as const).map((mag) => ({
        id: slug(filter, "mipmap", between, "mag", mag),
        needs: [
          ...between === "LINEAR" ? ["trilinear"] as const : [],
          ...mag !== filter ? ["separate-filters"] as const : [],
        ],
        min: `${filter}_MIPMAP_${between}` as const,
        filter,
        mag,
      }))
    )
  ),
  ({ min, filter, mag }) =>
    onSheet((gl, sheet) => {
      useChain(gl, CRISP);
      setFilters(gl, min, mag);
      const magnified: Lookup = sampler(CRISP[0], { filter: mag });
      samples(
        sheet,
        `level 0 is magnified by ${mag}`,
        magnified,
        [3 / 32, 3 / 32, 5 / 32, 5 / 32],
        filteredAt(1 / 4),
      );
      for (const level of [1, 2]) {
        const lookup = sampler(CRISP[level], { filter });
        samples(
          sheet,
          `level ${level} is filtered by ${filter}`,
          lookup,
          offCentre(level),
          filteredAt(1 / 2),
        );
      }
    }),
);

export default [...directions, ...levels, ...trilinear, ...within];
