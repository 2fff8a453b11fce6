/** pglCopyContext, group by group. */
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Scene } from "../../../../backends/scene/scene.ts";
import type { CaseBody } from "../../../case.ts";
import { diagnosed, inBox, pictureIs, returned } from "../../../expect/mod.ts";
import { ownBody, table } from "../../../table.ts";
import {
  boundScene,
  bytesOf,
  clearTo,
  colorOf,
  createContext,
  fillBox,
  ORANGE,
  succeeded,
  TEAL,
  WINDOW,
} from "../support.ts";
import { type Probe, PROBES, UNGROUPED } from "./groups.ts";

const ALL = "GL_ALL_ATTRIB_BITS";
type Step = (gl: SceneBuilder) => void;

/** The destination has drawn before the copy, so a library that caches state has something stale to use. */
function copyScene(mask: string | number, inSource: Step, inDestination: Step): Scene {
  return boundScene({}, (gl) => {
    createContext(gl, "destination");
    gl.pglMakeCurrent("hab", "destination", "window");
    fillBox(gl, WINDOW);
    gl.pglMakeCurrent("hab", "context", "window");
    inSource(gl);
    gl.pglCopyContext("hab", "context", "destination", mask, record("result"));
    gl.pglMakeCurrent("hab", "destination", "window");
    inDestination(gl);
  });
}

function labelOf({ get }: Probe): string {
  return get.join(" ");
}

function ask(gl: SceneBuilder, probes: readonly Probe[]): void {
  for (const probe of probes) gl.call(...probe.get, record(labelOf(probe), probe.changed.length));
}

function change(gl: SceneBuilder, probes: readonly Probe[]): void {
  for (const probe of probes) gl.call(...probe.set);
}

/** Changes every probe in the source, and expects just those in `copied` to arrive. */
function copying(
  mask: string | number,
  probes: readonly Probe[],
  copied: (probe: Probe) => boolean,
): CaseBody {
  return {
    scene: copyScene(mask, (gl) => change(gl, probes), (gl) => ask(gl, probes)),
    expect: [
      succeeded("pglCopyContext returns True", "result"),
      ...probes.map((probe) =>
        copied(probe)
          ? returned(`state in the mask is copied`, labelOf(probe), probe.changed)
          : returned(`state outside the mask is not copied`, labelOf(probe), probe.initial)
      ),
    ],
  };
}

const GROUPS = [...new Set(PROBES.flatMap((probe) => probe.groups))];

const groups = table(
  "pgl/copy-context/group",
  { clauses: ["pgl/5.6/groups"], needs: ["pgl-calls"] },
  [...GROUPS.map((group) => [group]), ["FOG", "LINE", "VIEWPORT"], []].map((names) => ({
    id: names.join("-and-").toLowerCase().replaceAll("_", "-") || "none",
    names,
  })),
  ({ names }) =>
    copying(
      names.map((name) => `GL_${name}_BIT`).join("|") || 0,
      PROBES,
      (p) => names.some((name) => p.groups.includes(name)),
    ),
);

const ungrouped = table(
  "pgl/copy-context/not-copied",
  { clauses: ["pgl/5.6/not-copied"], needs: ["pgl-calls", "gl-1.1"] },
  Object.entries(UNGROUPED).map(([id, probe]) => ({ id, probe })),
  ({ probe }) => copying(ALL, [probe], () => false),
);

const GL_RENDER = 0x1c00;

const others = table("pgl/copy-context/all", { clauses: ["pgl/5.6/all"], needs: ["pgl-calls"] }, [
  { id: "every-group", body: () => copying(ALL, PROBES, () => true) },
  {
    id: "source-is-unchanged",
    clauses: ["pgl/5.6/source-current"],
    body: () => ({
      scene: copyScene(ALL, (gl) => change(gl, PROBES), (gl) => {
        gl.pglMakeCurrent("hab", "context", "window");
        ask(gl, PROBES);
      }),
      expect: PROBES.map((probe) => returned("the source keeps its state", labelOf(probe), probe.changed)),
    }),
  },
  {
    id: "is-a-copy-not-a-link",
    body: () => ({
      scene: copyScene(ALL, () => {}, (gl) => {
        change(gl, PROBES);
        gl.pglMakeCurrent("hab", "context", "window");
        ask(gl, PROBES);
      }),
      expect: PROBES.map((probe) =>
        returned("a later change stays in the destination", labelOf(probe), probe.initial)
      ),
    }),
  },
  {
    id: "resets-to-initial-values",
    body: () => ({
      scene: boundScene({}, (gl) => {
        change(gl, PROBES);
        createContext(gl, "fresh");
        gl.pglMakeCurrent("hab", "fresh", "window");
        gl.pglCopyContext("hab", "fresh", "context", ALL);
        gl.pglMakeCurrent("hab", "context", "window");
        ask(gl, PROBES);
      }),
      expect: PROBES.map((probe) =>
        returned("initial values are copied like any others", labelOf(probe), probe.initial)
      ),
    }),
  },
  {
    id: "takes-effect-in-drawing",
    body: () => ({
      scene: copyScene(ALL, (gl) => {
        clearTo(gl, TEAL);
        gl.glColor3ubv(bytesOf(ORANGE));
        gl.glViewport(2, 0, 6, 4);
        gl.glScissor(0, 1, 5, 5);
        gl.glEnable("GL_SCISSOR_TEST");
      }, (gl) => fillBox(gl, WINDOW)),
      expect: [
        pictureIs(
          "the copied colour, viewport and scissor box are used",
          (x, y) => colorOf(inBox([2, 1, 3, 3], x, y) ? ORANGE : TEAL),
        ),
      ],
    }),
  },
  {
    id: "render-mode-is-not-copied",
    clauses: ["pgl/5.6/not-copied"],
    body: () => ({
      scene: copyScene(ALL, (gl) => {
        gl.glSelectBuffer(4, gl.data({ u32: [0, 0, 0, 0] }));
        gl.glRenderMode("GL_SELECT");
      }, (gl) => gl.glGetIntegerv("GL_RENDER_MODE", record("mode"))),
      expect: [returned("the destination still renders", "mode", GL_RENDER)],
    }),
  },
  {
    id: "source-not-current",
    clauses: ["pgl/5.6/source-current"],
    level: "advisory",
    body: () => ({
      scene: boundScene({}, (gl) => {
        createContext(gl, "other");
        gl.pglCopyContext("hab", "other", "context", "GL_FOG_BIT");
      }),
      expect: [diagnosed("the undefined copy is reported", "misuse", /pglCopyContext/)],
    }),
  },
], ownBody);

export default [...groups, ...ungrouped, ...others];
