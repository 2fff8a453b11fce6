/** One stage's arithmetic, on twelve sets of inputs each. */
import { table } from "../../../../table.ts";
import { slug } from "../../../support/names.ts";
import { words } from "../support/enums.ts";
import { both, type Sample, tevCase } from "../support/tev.ts";

const OPERATION = { clauses: ["opengx/3.2/tev-operation"] };
const OPS = ["ADD", "SUB"] as const;
const SCALES = ["SCALE_1", "SCALE_2", "SCALE_4", "DIVIDE_2"] as const;
const BIASES = ["ZERO", "ADDHALF", "SUBHALF"] as const;
const ALL_FOUR = "C0 C1 C2 CPREV";

/** Makes b equal to a in some channels and one off in others, so that every byte of a comparison decides. */
function nearlyEqual({ registers }: Sample, n: number): void {
  const steps = [[0, 0, 0, 0], [1, 0, 0, -1], [-1, 1, 0, 1], [0, -1, 1, 0], [0, 0, -1, 1], [-1, -1, 1, -1], [
    1,
    0,
    -1,
    0,
  ], [0, 0, 1, 0]];
  if (steps[n]) registers[2] = registers[1].map((value, i) => (value & 255) + steps[n][i]);
}

export default [
  ...table(
    "gx/raw/tev/clamped",
    OPERATION,
    OPS.flatMap((op) =>
      BIASES.flatMap((bias) => SCALES.map((scale) => ({ id: slug(op, bias, scale), op, bias, scale })))
    ),
    ({ id, ...operation }) =>
      tevCase(id, "the result is d ± the blend, biased, scaled and clamped to 0..255", {
        stages: [both({ inputs: ALL_FOUR, ...operation })],
      }),
  ),
  ...table(
    "gx/raw/tev/unclamped",
    OPERATION,
    OPS.flatMap((op) => SCALES.map((scale) => ({ id: slug(op, scale), op, scale }))),
    ({ id, ...operation }) =>
      tevCase(id, "d and the result have eleven bits, a, b and c eight, and the pixel gets the low eight", {
        stages: [both({ inputs: ALL_FOUR, unclamped: true, ...operation })],
        wide: true,
      }),
  ),
  ...table("gx/raw/tev/zero-inputs", { clauses: ["opengx/3.2/fixed-inputs", ...OPERATION.clauses] }, [
    { id: "only-a", inputs: "RASC ZERO ZERO ZERO" },
    { id: "only-wide-a", inputs: "C0 ZERO ZERO ZERO" },
    { id: "only-wide-d", inputs: "ZERO ZERO ZERO C0" },
    { id: "product", inputs: "ZERO C0 C1 ZERO" },
    { id: "product-plus-d", inputs: "ZERO TEXC RASC KONST" },
    { id: "sum", inputs: "TEXC ZERO ZERO RASC" },
    { id: "inverse-product", inputs: "TEXC ZERO RASC ZERO" },
    { id: "blend", inputs: "TEXC C1 RASC ZERO" },
  ], ({ id, inputs }) =>
    tevCase(id, "an input of ZERO drops its term, and the rest is unchanged", {
      // The second stage would show it if the first had let more than eight bits through.
      stages: [both({ inputs }), both({ inputs: "ZERO ZERO ZERO CPREV", scale: "DIVIDE_2" })],
      wide: true,
    })),
  ...table("gx/raw/tev/pass-through", { clauses: ["opengx/3.2.1/pass-through"] }, [
    { id: "subtract", half: { op: "SUB" } },
    { id: "bias", half: { bias: "SUBHALF" } },
    { id: "scale", half: { scale: "SCALE_2" } },
  ], ({ id, half }) =>
    tevCase(id, "d passes through a subtraction, but not through a bias or a scale", {
      stages: [both({ inputs: "ZERO ZERO ZERO TEXC", ...half })],
    })),
  ...table("gx/raw/tev/carry", { clauses: [...OPERATION.clauses, "opengx/3.2/tev-registers"] }, [
    { id: "above-255", first: { scale: "SCALE_2" }, second: { scale: "DIVIDE_2" } },
    { id: "below-0", first: { op: "SUB" }, second: { bias: "ADDHALF" } },
    { id: "clamped-later", first: { op: "SUB", scale: "SCALE_2" }, second: {} },
  ], ({ id, first, second }) =>
    tevCase(id, "an unclamped result reaches the next stage's d whole", {
      stages: [
        both({ inputs: ALL_FOUR, unclamped: true, ...first }),
        both({ inputs: "ZERO ZERO ZERO CPREV", ...second }),
      ],
    })),
  ...table(
    "gx/raw/tev/compare",
    { clauses: ["opengx/3.2/tev-compare"] },
    words("R8 GR16 BGR24 RGB8").flatMap((width) =>
      words("GT EQ").map((relation) => ({
        id: slug(width, relation),
        op: `COMP_${width}_${relation}` as const,
        wide: relation === "EQ",
      }))
    ),
    ({ id, op, wide }) =>
      tevCase(id, "c is added to d where the comparison of a with b holds", {
        stages: [both({ inputs: ALL_FOUR, op, unclamped: wide })],
        wide,
        adjust: nearlyEqual,
      }),
  ),
];
