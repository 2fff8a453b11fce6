/** Where a stage's inputs come from, and where its result goes. */
import { table } from "../../../../table.ts";
import { keysOf, range, slug } from "../../../support/names.ts";
import { named } from "../support/enums.ts";
import { ALPHA_INPUTS, both, COLOR_INPUTS, KONST_FRACTIONS, type Stage, tevCase } from "../support/tev.ts";

function clausesFor(input: string): string[] {
  const own = {
    TEXC: "3.2/tex-input",
    RASC: "3.2/ras-input",
    ONE: "3.2/fixed-inputs",
    HALF: "3.2/fixed-inputs",
  }[input];
  return own ? [`opengx/${own}`] : /^A|A$/.test(input) ? ["opengx/3.2.1/channel-choice"] : [];
}

/** Takes an input as a, then the mean of that and the same input as d. */
function mean(input: string): Stage["color"] {
  return { inputs: `${input} ZERO ZERO ${input}`, scale: "DIVIDE_2" };
}

/** What each preset stands for. IN is RAS in the first stage, and PREV after it. */
const PRESETS = {
  MODULATE: ["ZERO TEXC IN ZERO", "ZERO TEXA IN ZERO"],
  DECAL: ["IN TEXC TEXA ZERO", "ZERO ZERO ZERO IN"],
  BLEND: ["IN ONE TEXC ZERO", "ZERO TEXA IN RASA"],
  REPLACE: ["ZERO ZERO ZERO TEXC", "ZERO ZERO ZERO TEXA"],
  PASSCLR: ["ZERO ZERO ZERO IN", "ZERO ZERO ZERO IN"],
};

export default [
  ...table(
    "gx/raw/tev/input",
    { clauses: ["opengx/3.2/tev-inputs", "opengx/3.2/combination"] },
    COLOR_INPUTS.map((color, i) => ({
      id: slug(color),
      color,
      alpha: ALPHA_INPUTS[(i + 3) % 8],
      clauses: clausesFor(color),
    })),
    ({ id, color, alpha }) =>
      tevCase(id, `colour is ${color}, and alpha is ${alpha}`, {
        stages: [{ color: mean(color), alpha: mean(alpha) }],
      }),
  ),
  ...table("gx/raw/tev/konst", { clauses: ["opengx/3.2/konst"] }, [
    ...KONST_FRACTIONS.map((color, i) => ({
      id: slug("fraction", color),
      color,
      alpha: KONST_FRACTIONS[(i + 3) % 8],
    })),
    ...range(4).map((k) => ({ id: `k${k}`, color: `K${k}`, alpha: `K${3 - k}_${"RGBA"[k]}` })),
    ...range(4).map((k) => ({
      id: slug(`k${k}`, "rgba"[3 - k]),
      color: `K${k}_${"RGBA"[3 - k]}`,
      alpha: `K${k}_${"GRAB"[k]}`,
    })),
  ], ({ id, color, alpha }) =>
    tevCase(id, `KONST is ${color} for colour and ${alpha} for alpha`, {
      stages: [{ color: { ...mean("KONST"), konst: color }, alpha: { ...mean("KONST"), konst: alpha } }],
    })),
  ...table(
    "gx/raw/tev/swap",
    { clauses: ["opengx/3.2.1/channel-choice"] },
    [
      { id: "initial-red-and-green", swaps: [1, 2], swapTables: undefined },
      { id: "initial-blue", swaps: [0, 3], swapTables: undefined },
      { id: "tables-0-and-1", swaps: [0, 1], swapTables: ["GBAR", "ABGR", "RGBA", "RGBA"] },
      { id: "tables-3-and-2", swaps: [3, 2], swapTables: ["RGBA", "RGBA", "BARG", "AARB"] },
    ],
    ({ id, swaps, swapTables }) =>
      tevCase(id, "RAS and TEX each go through the table that the stage names", {
        stages: [{ ...both({ inputs: "RASC TEXC KONST ZERO", konst: "3_8" }), swaps }],
        swapTables,
      }),
  ),
  ...table("gx/raw/tev/output", { clauses: ["opengx/3.2/tev-registers", "opengx/3.2/tev-output"] }, [
    { id: "reg0-and-reg1", color: "REG0", alpha: "REG1" },
    { id: "reg1-and-reg2", color: "REG1", alpha: "REG2" },
    { id: "reg2-and-prev", color: "REG2", alpha: "PREV" },
    { id: "prev-and-reg0", color: "PREV", alpha: "REG0" },
  ], ({ id, color, alpha }) =>
    tevCase(id, "the first stage changes only the registers that it names", {
      stages: [
        {
          color: { inputs: "ZERO RASC TEXC ZERO", output: color },
          alpha: { inputs: "ZERO RASA TEXA ZERO", output: alpha },
        },
        both({ inputs: "C0 C1 C2 CPREV", scale: "DIVIDE_2" }),
      ],
    })),
  ...table(
    "gx/raw/tev/order",
    { clauses: ["opengx/3.2/tev-registers"] },
    [{ id: "read-before-write" }],
    ({ id }) =>
      tevCase(id, "colour reads the alpha that PREV had before the stage", {
        stages: range(2).map(() => ({
          color: { inputs: "CPREV APREV RASC ZERO" },
          alpha: { inputs: "APREV TEXA RASA ZERO" },
        })),
      }),
  ),
  ...table(
    "gx/raw/tev/stages",
    { clauses: ["opengx/3.2/tev-stages", "opengx/3.2/konst"] },
    [2, 3, 8, 15, 16].map((count) => ({ id: String(count), count })),
    ({ id, count }) =>
      tevCase(id, "each stage moves PREV a little towards a konst colour of its own", {
        stages: range(count).map((i) => ({
          color: { inputs: "CPREV KONST A0 ZERO", konst: i % 3 ? `K${i % 4}` : KONST_FRACTIONS[i % 8] },
          alpha: { inputs: "APREV KONST A0 ZERO", konst: `K${i % 4}_${"RGB"[i % 3]}` },
        })),
        adjust: ({ registers }, n) => registers[1] = [0, 0, 0, 24 + 2 * n],
      }),
  ),
  ...table(
    "gx/raw/tev/preset",
    { clauses: ["opengx/3.2/combination", "opengx/2/library"] },
    keysOf(PRESETS).map((mode) => ({ id: slug(mode), mode, inputs: PRESETS[mode] })),
    ({ id, mode, inputs }) =>
      tevCase(id, `GX_SetTevOp with GX_${mode} works on RAS in stage 0, and on PREV in stage 1`, {
        stages: [["RASC", "RASA"], ["CPREV", "APREV"]].map(([color, alpha]) => ({
          color: { inputs: inputs[0].replace("IN", color) },
          alpha: { inputs: inputs[1].replace("IN", alpha) },
        })),
        calls(gx) {
          for (const stage of [0, 1]) {
            gx.GX_SetTevColorIn(stage, "GX_CC_ONE", "GX_CC_C1", "GX_CC_HALF", "GX_CC_C0");
            gx.GX_SetTevAlphaOp(stage, "GX_TEV_SUB", "GX_TB_ADDHALF", "GX_CS_SCALE_2", false, "GX_TEVREG1");
            gx.GX_SetTevOp(stage, named(mode));
          }
        },
      }),
  ),
];
