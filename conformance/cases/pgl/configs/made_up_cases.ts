/** Contexts of configs that Table 1 does not have. */
import { record } from "../../../../backends/scene/builder.ts";
import type { Expectation } from "../../../case.ts";
import { returned } from "../../../expect/mod.ts";
import { table } from "../../../table.ts";
import { createWindow, type MadeUpConfig, pglScene, setConfigs } from "../support.ts";

const ROWS: { id: string; config: MadeUpConfig; query: string; value: number }[] = [
  { id: "red-9", config: { redSize: 9 }, query: "GL_RED_BITS", value: 9 },
  { id: "green-5", config: { greenSize: 5 }, query: "GL_GREEN_BITS", value: 5 },
  { id: "alpha-1", config: { alphaSize: 1 }, query: "GL_ALPHA_BITS", value: 1 },
  { id: "index-4", config: { rgba: 0, bufferSize: 4 }, query: "GL_INDEX_BITS", value: 4 },
  { id: "depth-16", config: { depthSize: 16 }, query: "GL_DEPTH_BITS", value: 16 },
  { id: "stencil-1", config: { stencilSize: 1 }, query: "GL_STENCIL_BITS", value: 1 },
  { id: "accum-blue-alone", config: { accumBlueSize: 16 }, query: "GL_ACCUM_BLUE_BITS", value: 16 },
  { id: "aux-2", config: { auxBuffers: 2 }, query: "GL_AUX_BUFFERS", value: 2 },
  { id: "stereo", config: { stereo: 1 }, query: "GL_STEREO", value: 1 },
];

const cases = table(
  "pgl/configs/made-up",
  { clauses: ["pgl/5.3/create", "pgl/5.3/error"], needs: ["custom-configs"] },
  ROWS,
  ({ config, query, value }) => ({
    scene: pglScene((gl) => {
      // A first context is there to answer the query if the second is refused.
      setConfigs(gl, [{}, config].map((one) => ({ depthSize: 24, stencilSize: 8, ...one })));
      gl.pglQueryConfigs("hab", record("array"));
      createWindow(gl, "window");
      for (const place of [0, 1]) {
        gl.hostConfigAt("array", place, record("config"));
        gl.pglCreateContext("hab", "config", null, false, record(`context ${place}`));
        gl.pglMakeCurrent("hab", `context ${place}`, "window");
      }
      gl.call("glGetIntegerv", query, record(query));
    }),
    expect: [refusedOrHas(query, value)],
  }),
);

function refusedOrHas(query: string, value: number): Expectation {
  const has = returned("the context has the config's buffers, if it is created at all", query, value);
  return {
    ...has,
    allows: "unsupported",
    check: (observed, context) =>
      observed.returns?.["context 1"] === null ? undefined : has.check(observed, context),
  };
}

export default cases;
