/** Wrapping and filtering within one level. */
import { table } from "../../../../table.ts";
import { range, slug } from "../../../support/names.ts";
import { words } from "../support/enums.ts";
import { samplingCase } from "../support/sampling.ts";

const FILTERING = { clauses: ["opengx/3.2/texture-filtering"] };
const WRAPS = words("CLAMP REPEAT MIRROR");

export default [
  ...table(
    "gx/raw/texture/sample",
    FILTERING,
    words("NEAR LINEAR").flatMap((filter) =>
      range(3).map((i) => {
        const wrap = [WRAPS[i], WRAPS[(i + 1) % 3]] as const;
        return { id: slug(filter, ...wrap), filter, wrap };
      })
    ),
    ({ id, filter, wrap }) => samplingCase(id, [8, 4], filter, wrap),
  ),
  ...table("gx/raw/texture/sample", FILTERING, [
    { id: "near-odd-size", filter: "NEAR", size: [7, 5], wrap: "CLAMP" },
    { id: "linear-odd-size", filter: "LINEAR", size: [7, 5], wrap: "CLAMP" },
    { id: "linear-one-column", filter: "LINEAR", size: [1, 2], wrap: "MIRROR" },
  ], ({ id, filter, size, wrap }) => samplingCase(id, size, filter, [wrap, wrap])),
];
