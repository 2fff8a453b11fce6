/** Blend equations, the constant colour, and separate blending of alpha. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { glTable, type Row } from "../../../table.ts";
import { fillWith, WHOLE } from "../../support/canvas.ts";
import { BACKGROUND, clamp, eachChannel, type Rgba, WHITE } from "../../support/colors.ts";
import { BLENDED } from "../../support/fragments.ts";
import { keysOf, slug } from "../../support/names.ts";
import { onSheet, written } from "../../support/sheet.ts";
import { carryAlpha } from "../../support/textures.ts";

const SOURCE: Rgba = [0.8, 0.2, 0.4, 0.6], CONSTANT: Rgba = [0.6, 1, 0.2, 0.4];

const FACTORS = {
  GL_ZERO: () => 0,
  GL_ONE: () => 1,
  GL_SRC_ALPHA: () => SOURCE[3],
  GL_ONE_MINUS_SRC_ALPHA: () => 1 - SOURCE[3],
  GL_SRC_COLOR: (c) => SOURCE[c],
  GL_ONE_MINUS_SRC_COLOR: (c) => 1 - SOURCE[c],
  GL_DST_COLOR: (c, stored) => stored[c],
  GL_ONE_MINUS_DST_COLOR: (c, stored) => 1 - stored[c],
  GL_CONSTANT_COLOR: (c) => CONSTANT[c],
  GL_ONE_MINUS_CONSTANT_COLOR: (c) => 1 - CONSTANT[c],
  GL_CONSTANT_ALPHA: () => CONSTANT[3],
  GL_ONE_MINUS_CONSTANT_ALPHA: () => 1 - CONSTANT[3],
} satisfies Record<string, (channel: number, stored: Rgba) => number>;

/** Each takes the source and the stored value, and their two factors. */
const EQUATIONS = {
  GL_FUNC_ADD: (s, d, fs, fd) => s * fs + d * fd,
  GL_FUNC_SUBTRACT: (s, d, fs, fd) => s * fs - d * fd,
  GL_FUNC_REVERSE_SUBTRACT: (s, d, fs, fd) => d * fd - s * fs,
  GL_MIN: (s, d) => Math.min(s, d),
  GL_MAX: (s, d) => Math.max(s, d),
} satisfies Record<string, (s: number, d: number, fs: number, fd: number) => number>;

type Factor = keyof typeof FACTORS;
type Equation = keyof typeof EQUATIONS;
type Blending = readonly [Equation, Factor, Factor];

function blend([equation, source, destination]: Blending, stored: Rgba = BACKGROUND): Rgba {
  return eachChannel((c) =>
    clamp(
      EQUATIONS[equation](SOURCE[c], stored[c], FACTORS[source](c, stored), FACTORS[destination](c, stored)),
    )
  );
}

function startBlending(gl: SceneBuilder): void {
  gl.glEnable("GL_BLEND");
  gl.glColor4f(...SOURCE);
}

function needsOf(equation: Equation): Row["needs"] {
  return equation === "GL_MIN" || equation === "GL_MAX"
    ? ["blend-minmax"]
    : equation === "GL_FUNC_ADD"
    ? []
    : ["blend-subtract"];
}

const EQUATION = { clauses: ["gl2/4.1.8/equations"] };

const equations = glTable(
  "blend-equations/equation",
  EQUATION,
  keysOf(EQUATIONS).flatMap((equation) => [
    { id: slug(equation), needs: needsOf(equation), blending: [equation, "GL_ONE", "GL_ONE"] as const },
    {
      id: slug(equation, "weighted"),
      needs: needsOf(equation),
      blending: [equation, "GL_SRC_ALPHA", "GL_ONE_MINUS_SRC_ALPHA"] as const,
    },
  ]),
  ({ blending }, port) =>
    onSheet((gl, sheet) => {
      const [equation, source, destination] = blending;
      carryAlpha(gl, port);
      startBlending(gl);
      gl.glBlendFunc(source, destination);
      gl.glBlendEquation(equation);
      sheet.swatch(`${equation} with ${source} and ${destination}`, blend(blending), BLENDED);
    }),
);

const changes = glTable("blend-equations/equation", { ...EQUATION, needs: ["blend-subtract"] }, [
  {
    id: "changed-between-draws",
    write(gl, sheet) {
      startBlending(gl);
      gl.glBlendFunc("GL_ONE", "GL_ONE");
      for (const equation of ["GL_FUNC_ADD", "GL_FUNC_REVERSE_SUBTRACT", "GL_FUNC_ADD"] as const) {
        gl.glBlendEquation(equation);
        sheet.swatch(`the change to ${equation} is drawn`, blend([equation, "GL_ONE", "GL_ONE"]), BLENDED);
      }
    },
  },
  {
    id: "unused-without-blending",
    write(gl, sheet) {
      gl.glColor4f(...SOURCE);
      gl.glBlendEquation("GL_FUNC_REVERSE_SUBTRACT");
      sheet.swatch("the equation counts only while blending is on", SOURCE);
    },
  },
], written);

const CONSTANTS = keysOf(FACTORS).filter((factor) => factor.includes("CONSTANT"));
type FactorRow = Row & { factors: readonly [Factor, Factor] };
const asSource = (factor: Factor): FactorRow => ({
  id: slug("source", factor),
  factors: [factor, "GL_ZERO"] as const,
});
const asDestination = (factor: Factor): FactorRow => ({
  id: slug("destination", factor),
  factors: ["GL_ZERO", factor] as const,
});

const factors = glTable(
  "blend-equations/factor",
  { clauses: ["gl2/4.1.8/constant"], needs: ["blend-color"] },
  [
    ...[...CONSTANTS, "GL_SRC_COLOR", "GL_ONE_MINUS_SRC_COLOR"].map((factor) => asSource(factor as Factor)),
    ...[...CONSTANTS, "GL_DST_COLOR", "GL_ONE_MINUS_DST_COLOR"].map((factor) =>
      asDestination(factor as Factor)
    ),
  ],
  ({ factors: [source, destination] }) =>
    onSheet((gl, sheet) => {
      startBlending(gl);
      gl.glBlendFunc(source, destination);
      gl.glBlendColor(...WHITE);
      fillWith(gl, SOURCE, sheet.cell());
      gl.glBlendColor(...CONSTANT);
      sheet.swatch(`${source} and ${destination}`, blend(["GL_FUNC_ADD", source, destination]), BLENDED);
    }),
);

const STORED: Rgba = [0.2, 0.4, 0.6, 0.2];
const USUAL: Blending = ["GL_FUNC_ADD", "GL_SRC_ALPHA", "GL_ONE_MINUS_SRC_ALPHA"];

const separate = glTable("blend-equations/separate", {
  clauses: ["gl2/4.1.8/separate"],
  needs: ["blend-separate", "destination-alpha"],
}, [
  { id: "alpha-added", color: USUAL, alpha: ["GL_FUNC_ADD", "GL_ONE", "GL_ONE"] },
  { id: "alpha-kept", color: USUAL, alpha: ["GL_FUNC_ADD", "GL_ZERO", "GL_ONE"] },
  {
    id: "alpha-subtracted",
    color: USUAL,
    alpha: ["GL_FUNC_SUBTRACT", USUAL[1], USUAL[2]],
    needs: ["blend-subtract"],
  },
  { id: "colour-least", color: ["GL_MIN", USUAL[1], USUAL[2]], alpha: USUAL, needs: ["blend-minmax"] },
], ({ color, alpha }) =>
  onSheet((gl, sheet) => {
    fillWith(gl, STORED, WHOLE);
    startBlending(gl);
    gl.glBlendFuncSeparate(color[1], color[2], alpha[1], alpha[2]);
    gl.glBlendEquationSeparate(color[0], alpha[0]);
    sheet.swatch("the colour has the first equation and factors", blend(color, STORED), BLENDED);
    const box = sheet.cell(), [, , , result] = blend(alpha, STORED);
    fillWith(gl, SOURCE, box);
    // White times the stored alpha makes that alpha visible.
    gl.glBlendEquationSeparate("GL_FUNC_ADD", "GL_FUNC_ADD");
    gl.glBlendFunc("GL_DST_ALPHA", "GL_ZERO");
    fillWith(gl, WHITE, box);
    sheet.region("alpha has the second", box, [result, result, result], BLENDED);
  }));

export default [...equations, ...changes, ...factors, ...separate];
