/** pglChooseConfig on tables whose configs differ in one respect, which Table 1 is too uniform to show. */
import { table } from "../../../table.ts";
import { type Attributes, type MadeUpConfig, pglScene, setConfigs } from "../support.ts";
import { choose, chooseFromMadeUp, chose, type MadeUpChoice } from "./choice.ts";

const RGBA = "PGL_RGBA";
const needs = ["pgl-calls", "custom-configs"] as const;

/** Of the sizes that configs have, the one that is right for a size asked for. Null is no config. */
type Pick = [name: string, sizes: number[], wanted: number | undefined, right: number | null];

const LARGEST_WHEN_ASKED: Pick[] = [
  ["largest-when-asked", [4, 12, 8], 1, 12],
  ["largest-beats-exact", [8, 12, 4], 8, 12],
  ["exactly-the-minimum", [4, 12, 8], 12, 12],
  ["too-large", [4, 12, 8], 13, null],
];

const SMALLEST_OR_LARGEST: Pick[] = [
  ["smallest-when-0", [8, 4, 12], 0, 4],
  ["smallest-by-default", [8, 4, 12], undefined, 4],
  ...LARGEST_WHEN_ASKED,
];

const ABSENT_OR_LARGEST: Pick[] = [
  ["absent-when-0", [8, 0, 12], 0, 0],
  ["absent-by-default", [8, 0, 1], undefined, 0],
  ...LARGEST_WHEN_ASKED,
];

const SMALLEST: Pick[] = [
  ["smallest-when-0", [4, 2, 8], 0, 2],
  ["smallest-by-default", [4, 1, 8], undefined, 1],
  ["smallest-that-suffices", [8, 2, 4, 12], 3, 4],
  ["exactly-the-minimum", [8, 2, 4], 4, 4],
  ["too-large", [8, 2, 4], 9, null],
];

const ABSENT: Pick = ["absent-when-0", [1, 0, 8], 0, 0];

const LEVELS: Pick[] = [
  ["main-by-default", [1, 0, -1], undefined, 0],
  ["main", [1, 0, -1], 0, 0],
  ["first-overlay", [2, 0, 1, -1], 1, 1],
  ["second-overlay", [2, 0, 1, -2], 2, 2],
  ["underlay", [1, 0, -1, -2], -1, -1],
  ["not-a-minimum", [0, 2, 3], 1, null],
  ["no-main-plane", [1, -1], undefined, null],
];

const INDEX: MadeUpConfig = { rgba: 0, redSize: 0, greenSize: 0, blueSize: 0 };

/** The clause's name is also the attribute's. */
function attribute(clause: string, field: keyof MadeUpConfig, picks: Pick[]): MadeUpChoice[] {
  const token = `PGL_${clause.toUpperCase().replaceAll("-", "_")}`;
  const [base, mode] = field === "bufferSize" ? [INDEX, []] : [{}, [RGBA]];
  return picks.map(([id, sizes, wanted, right]) => ({
    id: `${clause}/${id}`,
    configs: sizes.map((size) => ({ ...base, [field]: size })),
    list: wanted === undefined ? mode : [...mode, token, wanted],
    passes: right === null ? [] : [sizes.indexOf(right) + 1],
    clauses: [`pgl/5.1/${clause}`, ...wanted === undefined ? ["pgl/5.1/defaults"] : []],
  }));
}

const integers = table("pgl/choose-config", { clauses: [], needs }, [
  ...attribute("red-size", "redSize", SMALLEST_OR_LARGEST),
  ...attribute("green-size", "greenSize", SMALLEST_OR_LARGEST),
  ...attribute("blue-size", "blueSize", SMALLEST_OR_LARGEST),
  ...attribute("alpha-size", "alphaSize", SMALLEST_OR_LARGEST),
  ...attribute("depth-size", "depthSize", ABSENT_OR_LARGEST),
  ...attribute("accum-red-size", "accumRedSize", ABSENT_OR_LARGEST),
  ...attribute("accum-green-size", "accumGreenSize", ABSENT_OR_LARGEST),
  ...attribute("accum-blue-size", "accumBlueSize", ABSENT_OR_LARGEST),
  ...attribute("accum-alpha-size", "accumAlphaSize", ABSENT_OR_LARGEST),
  ...attribute("buffer-size", "bufferSize", SMALLEST),
  ...attribute("stencil-size", "stencilSize", [ABSENT, ...SMALLEST.slice(2)]),
  ...attribute("aux-buffers", "auxBuffers", SMALLEST),
  ...attribute("level", "level", LEVELS),
], chooseFromMadeUp);

function row(
  id: string,
  clause: string,
  configs: MadeUpConfig[],
  list: Attributes,
  ...passes: number[]
): MadeUpChoice {
  return { id, configs, list, passes, clauses: [`pgl/5.1/${clause}`] };
}

const SINGLE: MadeUpConfig = { doubleBuffer: 0 };
const STEREO: MadeUpConfig = { stereo: 1 };

const kinds = table("pgl/choose-config/kinds", { clauses: ["pgl/5.1/booleans"], needs }, [
  row("rgba-among-both", "rgba", [INDEX, {}], [RGBA], 2),
  row("index-among-both", "rgba", [INDEX, {}], [], 1),
  row("rgba-never-gives-index", "rgba", [INDEX], [RGBA]),
  row("index-never-gives-rgba", "rgba", [{}], []),
  row("double-among-both", "doublebuffer", [SINGLE, {}], [RGBA, "PGL_DOUBLEBUFFER"], 2),
  row("double-never-gives-single", "doublebuffer", [SINGLE], [RGBA, "PGL_DOUBLEBUFFER"]),
  row("single-among-both", "singlebuffer", [SINGLE, {}], ["PGL_SINGLEBUFFER", RGBA], 1),
  row("single-unasked", "singlebuffer", [SINGLE], [RGBA], 1),
  row("single-and-double", "singlebuffer", [SINGLE, {}], [RGBA, "PGL_DOUBLEBUFFER", "PGL_SINGLEBUFFER"]),
  row("stereo-among-both", "stereo", [{}, STEREO], ["PGL_STEREO", RGBA], 2),
  row("stereo-unasked", "stereo", [STEREO], [RGBA], 1),
  row(
    "kind-beats-preference",
    "stereo",
    [{ redSize: 10 }, STEREO],
    [RGBA, "PGL_STEREO", "PGL_RED_SIZE", 1],
    2,
  ),
], chooseFromMadeUp);

const together = table("pgl/choose-config/together", { clauses: ["pgl/5.1/preferences"], needs }, [
  row(
    "minimum-beats-preference",
    "minimum",
    [{ redSize: 10, depthSize: 16 }, { redSize: 5, depthSize: 24 }],
    [RGBA, "PGL_RED_SIZE", 1, "PGL_DEPTH_SIZE", 24],
    2,
  ),
  row(
    "no-config-meets-both",
    "no-match",
    [{ alphaSize: 8 }, { stencilSize: 8 }],
    [RGBA, "PGL_ALPHA_SIZE", 1, "PGL_STENCIL_SIZE", 1],
  ),
  row(
    "best-on-every-count",
    "preferences",
    [{ depthSize: 16, stencilSize: 1 }, { depthSize: 32, stencilSize: 1 }, { depthSize: 32, stencilSize: 8 }],
    [RGBA, "PGL_DEPTH_SIZE", 1, "PGL_STENCIL_SIZE", 1],
    2,
  ),
  row(
    "worst-on-every-count-loses",
    "preferences",
    [{ redSize: 10, auxBuffers: 2 }, { redSize: 5, auxBuffers: 2 }, { redSize: 5 }],
    [RGBA, "PGL_RED_SIZE", 1],
    1,
    3,
  ),
  row(
    "one-channel-asked-for",
    "preferences",
    [{ redSize: 4, greenSize: 4 }, { redSize: 8, greenSize: 4 }, { redSize: 8, greenSize: 8 }],
    [RGBA, "PGL_RED_SIZE", 1],
    2,
  ),
  row(
    "unwanted-depths-are-alike",
    "depth-size",
    [{ depthSize: 16, stencilSize: 8 }, { depthSize: 24 }],
    [RGBA],
    2,
  ),
  row(
    "rgba-does-not-rank-by-buffer-size",
    "buffer-size",
    [{ bufferSize: 24, stencilSize: 8 }, { bufferSize: 32 }],
    [RGBA, "PGL_BUFFER_SIZE", 8],
    2,
  ),
], chooseFromMadeUp);

/** The reference's order of preferences, each with a config that is the worse for it when nothing is asked. */
const RANKING: [name: string, worse: MadeUpConfig][] = [
  ["red", { redSize: 9 }],
  ["green", { greenSize: 9 }],
  ["blue", { blueSize: 9 }],
  ["alpha", { alphaSize: 1 }],
  ["buffer-size", { bufferSize: 25 }],
  ["single", { doubleBuffer: 1 }],
  ["aux", { auxBuffers: 1 }],
  ["depth", { depthSize: 1 }],
  ["stencil", { stencilSize: 1 }],
  ["accum-red", { accumRedSize: 1 }],
  ["accum-green", { accumGreenSize: 1 }],
  ["accum-blue", { accumBlueSize: 1 }],
  ["accum-alpha", { accumAlphaSize: 1 }],
];

const RANKING_OPTIONS = { clauses: ["pgl/5.1/preferences"], needs, level: "advisory" } as const;

/** Colour-index configs, since the buffer size counts for them alone. */
const ranking = table(
  "pgl/choose-config/ranking",
  RANKING_OPTIONS,
  RANKING.slice(1).map(([later, worseInLater], i) => {
    const [earlier, worseInEarlier] = RANKING[i];
    const configs = [worseInEarlier, worseInLater].map((worse) => ({ rgba: 0, ...SINGLE, ...worse }));
    return { id: `${earlier}-before-${later}`, configs, list: [], passes: [2] };
  }),
  chooseFromMadeUp,
);

const ties = table("pgl/choose-config/ranking", RANKING_OPTIONS, [{ id: "table-order-breaks-ties" }], () => ({
  scene: pglScene((gl) => {
    setConfigs(gl, [{ depthSize: 24 }, { depthSize: 16 }, { depthSize: 32 }]);
    choose(gl, [RGBA], "id");
  }),
  expect: [chose([RGBA], [1], "id")],
}));

export default [...integers, ...kinds, ...together, ...ranking, ...ties];
