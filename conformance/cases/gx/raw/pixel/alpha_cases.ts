/** The alpha test: two comparisons, and the logic that joins them. */
import type { CaseBody } from "../../../../case.ts";
import { table } from "../../../../table.ts";
import { keysOf, slug } from "../../../support/names.ts";
import { inkedWhere } from "../support/coverage.ts";
import { COMPARISONS } from "../support/data.ts";
import { type Comparison, named, type Tail } from "../support/enums.ts";
import { INK, plot, rawScene } from "../support/scene.ts";

const ALPHA_TEST = { clauses: ["opengx/3.2/alpha-test"] };
const ALPHAS = [0, 1, 99, 100, 101, 199, 200, 201, 254, 255];

const LOGIC = {
  AND: (first, second) => first && second,
  OR: (first, second) => first || second,
  XOR: (first, second) => first !== second,
  XNOR: (first, second) => first === second,
} satisfies Record<string, (first: boolean, second: boolean) => boolean>;

/** The arguments of GX_SetAlphaCompare. */
type Test = readonly [Comparison, number, Tail<"AOP">, Comparison, number];

/** A row of `ALPHAS` for each test. */
function alphaCase(what: string, tests: readonly Test[]): CaseBody {
  return {
    scene: rawScene(
      [ALPHAS.length, tests.length],
      (gx) =>
        tests.forEach(([first, low, logic, second, high], row) => {
          gx.GX_SetAlphaCompare(named(first), low, named("AOP", logic), named(second), high);
          plot(gx, row, ALPHAS.map((alpha) => ({ color: INK.with(3, alpha) })));
        }),
    ),
    expect: [inkedWhere(what, (x, y) => {
      const [first, low, logic, second, high] = tests[y];
      return LOGIC[logic](COMPARISONS[first](ALPHAS[x], low), COMPARISONS[second](ALPHAS[x], high));
    })],
  };
}

export default [
  ...table(
    "gx/raw/pixel/alpha/comparison",
    ALPHA_TEST,
    keysOf(COMPARISONS).map((name) => ({ id: slug(name), name })),
    ({ name }) =>
      alphaCase(`GX_${name} holds alpha against its reference, as the first comparison or the second`, [
        ...[0, 1, 100, 254, 255].flatMap((reference): Test[] => [
          [name, reference, "AND", "ALWAYS", 200],
          ["NEVER", 200, "OR", name, reference],
        ]),
        ["ALWAYS", 0, "AND", "ALWAYS", 0],
      ]),
  ),
  ...table(
    "gx/raw/pixel/alpha/logic",
    ALPHA_TEST,
    keysOf(LOGIC).map((name) => ({ id: slug(name), name })),
    ({ name }) =>
      alphaCase(`GX_AOP_${name} joins the two results`, [
        ["GREATER", 100, name, "LEQUAL", 200],
        ["LESS", 100, name, "GEQUAL", 200],
      ]),
  ),
];
