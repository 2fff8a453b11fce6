/** pglChooseConfig on the five configs of Table 1. */
import { record } from "../../../../backends/scene/builder.ts";
import { returned } from "../../../expect/mod.ts";
import { table } from "../../../table.ts";
import { type Attributes, pglScene } from "../support.ts";
import { type Choice, chooseFromTable1 } from "./choice.ts";

const RGBA = "PGL_RGBA";

function row(id: string, clause: string, list: Attributes, ...passes: number[]): Choice {
  return { id, list, passes, clauses: [`pgl/5.1/${clause}`, ...passes.length ? [] : ["pgl/5.1/no-match"]] };
}

const booleans = table(
  "pgl/choose-config/booleans",
  { clauses: ["pgl/5.1/booleans"], needs: ["pgl-calls"] },
  [
    row("empty-list", "defaults", [], 2),
    row("rgba", "rgba", [RGBA], 3),
    row("use-gl", "use-gl", ["PGL_USE_GL"], 2),
    row("use-gl-takes-no-value", "use-gl", ["PGL_USE_GL", RGBA], 3),
    row("double-index", "doublebuffer", ["PGL_DOUBLEBUFFER"], 2),
    row("double-takes-no-value", "doublebuffer", ["PGL_DOUBLEBUFFER", RGBA, "PGL_ALPHA_SIZE", 1], 4),
    row("single-index", "singlebuffer", ["PGL_SINGLEBUFFER"]),
    row("single-rgba", "singlebuffer", [RGBA, "PGL_SINGLEBUFFER"]),
    row("single-and-double", "singlebuffer", [RGBA, "PGL_SINGLEBUFFER", "PGL_DOUBLEBUFFER"]),
    row("stereo-index", "stereo", ["PGL_STEREO"]),
    row("stereo-rgba", "stereo", [RGBA, "PGL_STEREO"]),
  ],
  chooseFromTable1,
);

/** A small minimum favours config 5 for that channel and config 3 for all else, so both pass. */
const color = ([["red", 3], ["green", 3], ["blue", 2]] as const).flatMap(([channel, bits]) => {
  const size = (wanted: number, ...passes: number[]): Choice =>
    row(
      `${channel}-${wanted}`,
      `${channel}-size`,
      [RGBA, `PGL_${channel.toUpperCase()}_SIZE`, wanted],
      ...passes,
    );
  return [size(0, 3), size(bits, 3, 5), size(bits + 1, 5), size(8, 5), size(9)];
});

const accumulation = ["red", "green", "blue", "alpha"].flatMap((channel) => {
  const token = `PGL_ACCUM_${channel.toUpperCase()}_SIZE`;
  const size = (wanted: number, ...passes: number[]): Choice =>
    row(`accum-${channel}-${wanted}`, `accum-${channel}-size`, [RGBA, token, wanted], ...passes);
  return [size(0, 3), size(16, 1), size(17)];
});

const sizes = table("pgl/choose-config/sizes", { clauses: ["pgl/5.1/minimum"], needs: ["pgl-calls"] }, [
  ...color,
  row("red-without-rgba", "rgba", ["PGL_RED_SIZE", 1]),
  row("alpha-1", "alpha-size", [RGBA, "PGL_ALPHA_SIZE", 1], 4),
  row("alpha-8", "alpha-size", [RGBA, "PGL_ALPHA_SIZE", 8], 4),
  row("alpha-9", "alpha-size", [RGBA, "PGL_ALPHA_SIZE", 9]),
  row("index-8", "buffer-size", ["PGL_BUFFER_SIZE", 8], 2),
  row("index-9", "buffer-size", ["PGL_BUFFER_SIZE", 9]),
  row("index-256", "buffer-size", ["PGL_BUFFER_SIZE", 256]),
  row("index-size-with-rgba", "buffer-size", ["PGL_BUFFER_SIZE", 256, RGBA], 3),
  row("depth-0-excludes-nothing", "depth-size", [RGBA, "PGL_DEPTH_SIZE", 0], 3),
  row("depth-24", "depth-size", ["PGL_DEPTH_SIZE", 24], 2),
  row("depth-25", "depth-size", [RGBA, "PGL_DEPTH_SIZE", 25]),
  row("stencil-0-excludes-nothing", "stencil-size", [RGBA, "PGL_STENCIL_SIZE", 0], 3),
  row("stencil-8", "stencil-size", [RGBA, "PGL_STENCIL_SIZE", 8], 3),
  row("stencil-9", "stencil-size", ["PGL_STENCIL_SIZE", 9]),
  row("aux-0", "aux-buffers", [RGBA, "PGL_AUX_BUFFERS", 0], 3),
  row("aux-1", "aux-buffers", [RGBA, "PGL_AUX_BUFFERS", 1]),
  row("overlay", "level", [RGBA, "PGL_LEVEL", 1]),
  row("underlay", "level", [RGBA, "PGL_LEVEL", -1]),
  ...accumulation,
  row("accum-without-rgba", "rgba", ["PGL_ACCUM_RED_SIZE", 1]),
  row("accum-and-deep-colour", "minimum", [RGBA, "PGL_ACCUM_BLUE_SIZE", 1, "PGL_GREEN_SIZE", 4], 5),
  row("one-minimum-of-three-fails", "minimum", [
    RGBA,
    "PGL_RED_SIZE",
    8,
    "PGL_DEPTH_SIZE",
    32,
    "PGL_ALPHA_SIZE",
    8,
  ]),
], chooseFromTable1);

const parsing = table("pgl/choose-config/list", { clauses: ["pgl/5.1/list"], needs: ["pgl-calls"] }, [
  row("zero-value-is-not-the-end", "list", ["PGL_LEVEL", 0, RGBA, "PGL_RED_SIZE", 0, "PGL_ALPHA_SIZE", 1], 4),
  row("none-is-the-end", "list", [RGBA, 0, "PGL_STEREO"], 3),
  // 4 is PGL_RGBA, 6 is PGL_STEREO and 18 is PGL_SINGLEBUFFER.
  row("value-is-not-rgba", "list", ["PGL_STENCIL_SIZE", 4], 2),
  row("value-is-not-stereo", "list", [RGBA, "PGL_RED_SIZE", 6], 5),
  row("value-is-not-singlebuffer", "list", [RGBA, "PGL_DEPTH_SIZE", 18], 3),
  row("rgba-may-come-last", "list", ["PGL_BLUE_SIZE", 5, RGBA], 5),
], chooseFromTable1);

const badLists = table("pgl/choose-config/bad-list", {
  clauses: ["pgl/5.1/bad-list"],
  needs: ["pgl-calls"],
  level: "advisory",
}, [
  row("unknown-token", "bad-list", [RGBA, 19, 0]),
  row("negative-token", "bad-list", [-4, 0]),
  row("negative-size", "bad-list", [RGBA, "PGL_DEPTH_SIZE", -1]),
  row("last-repeat-lowers", "bad-list", [RGBA, "PGL_RED_SIZE", 9, "PGL_RED_SIZE", 0], 3),
  row("last-repeat-raises", "bad-list", [RGBA, "PGL_RED_SIZE", 0, "PGL_RED_SIZE", 8], 5),
], chooseFromTable1);

const nullList = table(
  "pgl/choose-config/bad-list",
  { clauses: ["pgl/5.1/bad-list"], needs: ["pgl-calls"], level: "advisory" },
  [{ id: "null" }],
  () => ({
    scene: pglScene((gl) => gl.pglChooseConfig("hab", null, record("config"))),
    expect: [returned("a null list gives NULL", "config", null)],
  }),
);

/** As integers, so that a fork is also held to the token values of pgl.h. */
const programs = table("pgl/choose-config/programs", { clauses: ["pgl/5.1/minimum"], needs: ["pgl-calls"] }, [
  row("specification-example", "example", [4, 8, 4, 9, 4, 10, 4], 5),
  row("ibm-sample", "doublebuffer", [5, 4], 3),
  row("released-manual-example", "example", [4, 8, 4, 9, 4, 10, 4, 5], 5),
  row("crystal-space-rgba", "depth-size", [4, 5, 12, 1], 3),
  row("crystal-space-index", "depth-size", [5, 12, 1], 2),
  row("odin-depth-16", "buffer-size", [1, 5, 4, 3, 0, 12, 16, 2, 16], 3),
  row("odin-depth-32", "depth-size", [1, 5, 4, 3, 0, 12, 32, 2, 16]),
  row("quake-style-driver", "preferences", [4, 5, 8, 1, 9, 1, 10, 1, 12, 16], 3, 5),
  row("gltest-pas", "red-size", [4, 5, 12, 16, 8, 4], 5),
  row("aux-fixture", "booleans", [4, 12, 24], 3),
], chooseFromTable1);

export default [...booleans, ...sizes, ...parsing, ...badLists, ...nullList, ...programs];
