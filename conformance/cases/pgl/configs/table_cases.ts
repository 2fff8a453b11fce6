/** What the library says of itself: its configs, its capability and its version. */
import { offsetBy, record } from "../../../../backends/scene/builder.ts";
import type { Scene } from "../../../../backends/scene/scene.ts";
import type { Expectation } from "../../../case.ts";
import { returned, returnedSatisfies } from "../../../expect/mod.ts";
import { type BodyRow, ownBody, table } from "../../../table.ts";
import {
  boundScene,
  createWindow,
  FIELD_COUNT,
  fieldsOf,
  INDEX_CONFIG,
  pglScene,
  succeeded,
  type Table1Row,
  TABLE_1,
} from "../support.ts";

const PLACES = TABLE_1.map((_, place) => place);

const listing = (): Scene =>
  pglScene((gl) => {
    gl.pglQueryConfigs("hab", record("array"));
    for (const place of PLACES) {
      gl.hostConfigAt("array", place, record(`pointer ${place}`));
      gl.hostConfigFields(`pointer ${place}`, record(`config ${place}`, FIELD_COUNT));
    }
    gl.hostConfigAt("array", PLACES.length, record("end"));
  });

/** The document gives no buffer size for an RGBA config, so any passes. */
function isListed({ vid, color: [redSize, greenSize, blueSize, alphaSize], accum }: Table1Row): Expectation {
  const isIndex = vid === INDEX_CONFIG;
  const wanted = fieldsOf({
    ...{
      vid,
      rgba: Number(!isIndex),
      redSize,
      greenSize,
      blueSize,
      alphaSize,
      bufferSize: isIndex ? 8 : NaN,
    },
    ...{ accumRedSize: accum, accumGreenSize: accum, accumBlueSize: accum, accumAlphaSize: accum },
    ...{ depthSize: 24, stencilSize: 8 },
  });
  return {
    what: `config ${vid} is listed once, as Table 1 has it`,
    reads: ["returns"],
    check({ returns = {} }) {
      const found = PLACES.map((place) => [returns[`config ${place}`]].flat()).filter(([id]) => id === vid);
      if (found.length === 1 && wanted.every((value, i) => Number.isNaN(value) || value === found[0][i])) {
        return;
      }
      return {
        expected: wanted.join(" ").replace("NaN", "any"),
        actual: found.map((f) => f.join(" ")).join("; ") || "absent",
      };
    },
  };
}

const needs = ["pgl-calls"] as const;

const listed = table(
  "pgl/configs/listed",
  { clauses: ["pgl/4/table-1", "pgl/5.2/list"], needs },
  TABLE_1,
  (row) => ({
    scene: listing(),
    expect: [isListed(row)],
  }),
);

const list = table("pgl/configs/listed", { clauses: ["pgl/5.2/list"], needs: ["pgl-calls"] }, [
  {
    id: "ends-with-null",
    body: () => ({
      scene: listing(),
      expect: [returned("NULL follows the fifth config", "end", null)],
    }),
  },
  {
    id: "all-usable",
    clauses: ["pgl/5.2/usable"],
    body: () => ({
      scene: pglScene((gl) => {
        gl.pglQueryConfigs("hab", record("array"));
        for (const place of PLACES) {
          gl.hostConfigAt("array", place, record("config"));
          gl.pglCreateContext("hab", "config", null, false, record("context"));
          createWindow(gl, "window");
          gl.pglMakeCurrent("hab", "context", "window", record(`bound ${place}`));
        }
      }),
      expect: PLACES.map((place) => succeeded(`entry ${place} makes a context that binds`, `bound ${place}`)),
    }),
  },
], ownBody);

function queriesOf({ vid, color, accum }: Table1Row): Record<string, number> {
  const isIndex = vid === INDEX_CONFIG;
  const channels = ["RED", "GREEN", "BLUE", "ALPHA"];
  return {
    GL_RGBA_MODE: Number(!isIndex),
    GL_INDEX_MODE: Number(isIndex),
    GL_DOUBLEBUFFER: 1,
    GL_STEREO: 0,
    GL_AUX_BUFFERS: 0,
    GL_DEPTH_BITS: 24,
    GL_STENCIL_BITS: 8,
    ...isIndex
      ? { GL_INDEX_BITS: 8 }
      : Object.fromEntries(channels.map((name, i) => [`GL_${name}_BITS`, color[i]])),
    ...Object.fromEntries(channels.map((name) => [`GL_ACCUM_${name}_BITS`, accum])),
  };
}

const queried = table(
  "pgl/configs/queried",
  { clauses: ["pgl/5.3/create", "pgl/4/direct-and-indirect", "pgl/4/table-1"], needs },
  TABLE_1.flatMap((row) =>
    [true, false].map((direct) => ({ ...row, direct, id: `${row.id}-${direct ? "direct" : "indirect"}` }))
  ),
  (row) => ({
    scene: boundScene(row, (gl) => {
      for (const name of Object.keys(queriesOf(row))) gl.call("glGetIntegerv", name, record(name));
    }),
    expect: Object.entries(queriesOf(row)).map(([name, value]) =>
      returned(`${name} is as in Table 1`, name, value)
    ),
  }),
);

const capabilityWith = (id: string, direct: boolean, value: number): BodyRow => ({
  id,
  level: "advisory",
  needs: ["display-choice"],
  body: () => ({
    scene: pglScene((gl) => {
      gl.hostSetDirect(direct);
      gl.pglQueryCapability("hab", record("capability"));
    }),
    expect: [returned("the capability says whether contexts can be direct", "capability", value)],
  }),
});

const machine = table("pgl/configs/machine", { clauses: ["pgl/5.15/capability"], needs: ["pgl-calls"] }, [
  {
    id: "has-opengl",
    body: () => ({
      scene: pglScene((gl) => gl.pglQueryCapability("hab", record("capability"))),
      expect: [
        returnedSatisfies("OpenGL is supported", "capability", "above 0", (value) => Number(value) > 0),
      ],
    }),
  },
  capabilityWith("blit-only", false, 1),
  capabilityWith("advanced", true, 2),
  {
    id: "version",
    clauses: ["pgl/5.16/version"],
    level: "documented",
    body: () => ({
      scene: pglScene((gl) => {
        const numbers = gl.data({ i32: [-1, -1] });
        gl.pglQueryVersion("hab", numbers, offsetBy(numbers, 4));
        gl.record(numbers, "i32", 2, record("version"));
      }),
      expect: [returned("both numbers are written, and the release is 1.0", "version", [1, 0])],
    }),
  },
], ownBody);

export default [...listed, ...list, ...queried, ...machine];
