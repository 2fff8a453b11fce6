/** Every blend factor, on a frame with and without alpha. */
import { record } from "../../../../backends/scene/builder.ts";
import { type Box, regionIs } from "../../../expect/mod.ts";
import { glTable, type Row } from "../../../table.ts";
import { fillWith, WHOLE } from "../../support/canvas.ts";
import { type Rgba, WHITE, withAlpha } from "../../support/colors.ts";
import { BLENDED, blended, type BlendFactor } from "../../support/fragments.ts";
import { slug } from "../../support/names.ts";
import { givenQuery } from "../../support/queried.ts";
import { onSheet, type Sheet } from "../../support/sheet.ts";
import { carryAlpha } from "../../support/textures.ts";

const OPTIONS = { clauses: ["gl/4.1.6/blending"] };
const ALPHA_OPTIONS = { clauses: ["gl/4.1.6/destination-alpha", "gl/4.1.6/blending"] };

const EITHER_SIDE = [
  "GL_ZERO",
  "GL_ONE",
  "GL_SRC_ALPHA",
  "GL_ONE_MINUS_SRC_ALPHA",
  "GL_DST_ALPHA",
  "GL_ONE_MINUS_DST_ALPHA",
] as const;
const SOURCE_FACTORS = [...EITHER_SIDE, "GL_DST_COLOR", "GL_ONE_MINUS_DST_COLOR"] as const;
const DESTINATION_FACTORS = [...EITHER_SIDE, "GL_SRC_COLOR", "GL_ONE_MINUS_SRC_COLOR"] as const;
const SATURATE = "GL_SRC_ALPHA_SATURATE";

const SOURCE: Rgba = [0.8, 0.2, 0.6, 0.4];
const STORED: Rgba = [0.4, 1, 0.2, 1];

/** A second pair, whose order in each channel is the reverse of the first's. */
const OTHER_SOURCE: Rgba = [0.2, 1, 0.4, 0.8];
const OTHER_STORED: Rgba = [0.8, 0.4, 1, 1];

type Factors = readonly [source: BlendFactor, destination: BlendFactor];

function needsOf(factor: BlendFactor): Row["needs"] {
  return factor === SATURATE ? ["blend-saturate"] : [];
}

/** Draws one colour, blends another over it, and returns what OpenGL makes of the two. */
function blendOver({ gl }: Sheet, box: Box, factors: Factors, source: Rgba, stored: Rgba): Rgba {
  fillWith(gl, stored, box);
  gl.glEnable("GL_BLEND");
  gl.glBlendFunc(...factors);
  fillWith(gl, source, box);
  gl.glDisable("GL_BLEND");
  return blended(...factors, source, stored);
}

function expectBlend(sheet: Sheet, factors: Factors, source: Rgba, stored: Rgba): void {
  const box = sheet.cell(), result = blendOver(sheet, box, factors, source, stored);
  sheet.region(`${factors.join(", ")} blends (${source}) over (${stored})`, box, result, BLENDED);
}

/** Each factor beside GL_ZERO and GL_ONE, so that a failure names the one factor at fault. */
const single = glTable("blend/factor", OPTIONS, [
  ...([...SOURCE_FACTORS, SATURATE] as const).map((factor) => ({
    id: slug("source", factor),
    needs: needsOf(factor),
    pairs: [[factor, "GL_ZERO"], [factor, "GL_ONE"]] as Factors[],
  })),
  ...DESTINATION_FACTORS.map((factor) => ({
    id: slug("destination", factor),
    pairs: [["GL_ZERO", factor], ["GL_ONE", factor]] as Factors[],
  })),
], ({ pairs }, port) =>
  onSheet((gl, sheet) => {
    if (pairs.flat().some((factor) => factor.includes("SRC_ALPHA"))) carryAlpha(gl, port);
    for (const factors of pairs) {
      expectBlend(sheet, factors, SOURCE, STORED);
      expectBlend(sheet, factors, OTHER_SOURCE, OTHER_STORED);
    }
  }));

/** Drivers have special paths for some pairs, so all of them are drawn once. */
const pairs = glTable("blend/pairs", OPTIONS, [
  { id: "alpha-factors", sources: EITHER_SIDE, destinations: EITHER_SIDE },
  { id: "destination-color", sources: SOURCE_FACTORS.slice(-2), destinations: DESTINATION_FACTORS },
  { id: "source-color", sources: EITHER_SIDE, destinations: DESTINATION_FACTORS.slice(-2) },
], ({ sources, destinations }, port) =>
  onSheet((gl, sheet) => {
    carryAlpha(gl, port);
    fillWith(gl, STORED, WHOLE);
    gl.glEnable("GL_BLEND");
    sources.forEach((source, row) =>
      destinations.forEach((destination, column) => {
        const box: Box = [4 * column, 4 * row, 4, 4];
        gl.glBlendFunc(source, destination);
        fillWith(gl, SOURCE, box);
        sheet.region(`${source}, ${destination}`, box, blended(source, destination, SOURCE, STORED), BLENDED);
      })
    );
  }));

const READING_ALPHA: Factors[] = [
  ["GL_DST_ALPHA", "GL_ZERO"],
  ["GL_ONE_MINUS_DST_ALPHA", "GL_ZERO"],
  ["GL_ZERO", "GL_DST_ALPHA"],
  ["GL_ZERO", "GL_ONE_MINUS_DST_ALPHA"],
  [SATURATE, "GL_ZERO"],
];

/** The stored alpha is what was drawn on a frame with alpha, and 1 on a frame without. */
const storedAlpha = glTable(
  "blend/stored-alpha",
  { ...ALPHA_OPTIONS, needs: ["queries"] },
  READING_ALPHA.map((factors) => ({ id: slug(...factors), needs: needsOf(factors[0]), factors })),
  ({ factors }) =>
    onSheet((gl, sheet) => {
      gl.glGetIntegerv("GL_ALPHA_BITS", record("GL_ALPHA_BITS", 1));
      for (const alpha of [0.2, 0.8]) {
        const box = sheet.cell(), what = `${factors.join(", ")} over a draw whose alpha was ${alpha}`;
        const kept = blendOver(sheet, box, factors, SOURCE, withAlpha(STORED, alpha));
        const opaque = blended(...factors, SOURCE, STORED);
        sheet.expect(
          givenQuery(what, "GL_ALPHA_BITS", (bits) =>
            regionIs(what, box, bits ? kept : opaque, { tolerance: BLENDED })),
        );
      }
    }),
);

/** White times the stored alpha shows what a blend has left there. */
const writtenAlpha = glTable(
  "blend/written-alpha",
  { ...ALPHA_OPTIONS, needs: ["destination-alpha"] },
  [
    { id: "source-factors", pairs: SOURCE_FACTORS.map((factor): Factors => [factor, "GL_ZERO"]) },
    { id: "destination-factors", pairs: DESTINATION_FACTORS.map((factor): Factors => ["GL_ZERO", factor]) },
    { id: "sums", pairs: [["GL_SRC_ALPHA", "GL_ONE_MINUS_SRC_ALPHA"], ["GL_ONE", "GL_ONE"]] as Factors[] },
    { id: "saturate", needs: ["blend-saturate"], pairs: [[SATURATE, "GL_ZERO"]] as Factors[] },
  ],
  ({ pairs }) =>
    onSheet((gl, sheet) => {
      for (const factors of pairs) {
        const box = sheet.cell(),
          [, , , alpha] = blendOver(sheet, box, factors, SOURCE, withAlpha(STORED, 0.8));
        gl.glEnable("GL_BLEND");
        gl.glBlendFunc("GL_DST_ALPHA", "GL_ZERO");
        fillWith(gl, WHITE, box);
        gl.glDisable("GL_BLEND");
        sheet.region(
          `${factors.join(", ")} blends alpha too, shown as a grey`,
          box,
          [alpha, alpha, alpha],
          BLENDED,
        );
      }
    }),
);

export default [...single, ...pairs, ...storedAlpha, ...writtenAlpha];
