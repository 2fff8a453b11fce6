/** Selection mode. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Margin } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { corners, fill, primitive, setProjection, toClip } from "../../support/canvas.ts";
import { AMBER } from "../../support/colors.ts";
import { leavesMode, UNTOUCHED } from "../../support/feedback.ts";
import { OUTLINES, PATHS, submit } from "../../support/meshes.ts";
import { keysOf, range, slug } from "../../support/names.ts";
import { onSheet, type Sheet, written, type WrittenRow } from "../../support/sheet.ts";

const NEEDS = ["selection"] as const;
const FARTHEST = 2 ** 32 - 1;
const DEPTH_STEP: Margin = { within: 2 ** 16, reason: "one step of a 16-bit depth" };

/** The names on the stack and, where a case is about them, the least and greatest window z. */
interface Hit {
  names: readonly number[];
  z?: readonly [number, number];
}

function hit(names: readonly number[], near?: number, far = near): Hit {
  return near === undefined ? { names } : { names, z: [near, far!] };
}

/** `draw` makes exactly these records. The buffer has room for `size` values, which is enough unless given. */
function selects(sheet: Sheet, what: string, hits: readonly Hit[], draw: () => void, size?: number): void {
  const { gl } = sheet;
  const counts = hits.flatMap(({ names }) => [names.length, undefined, undefined, ...names]);
  const depths = hits.flatMap((
    { names, z },
  ) => [
    undefined,
    ...[0, 1].map((end) => z && Math.round(z[end] * FARTHEST)),
    ...names.map(() => undefined),
  ]);
  size ??= counts.length + 8;
  const buffer = gl.data(new Uint32Array(size + 1).fill(UNTOUCHED)), kept = Math.min(size, counts.length);
  gl.glSelectBuffer(size, buffer);
  gl.glRenderMode("GL_SELECT");
  gl.glInitNames();
  draw();
  leavesMode(
    sheet,
    `${what}: glRenderMode counts the records`,
    kept < counts.length ? undefined : hits.length,
  );
  sheet.writes(
    `${what}: the names`,
    [...counts.slice(0, kept), UNTOUCHED],
    (into) => gl.record(buffer, "u32", kept + 1, into),
  );
  if (hits.some(({ z }) => z)) {
    sheet.writes(
      `${what}: the depths`,
      depths.slice(0, kept),
      (into) => gl.record(buffer, "u32", kept, into),
      DEPTH_STEP,
    );
  }
}

/** A quad at a window z. */
function quadAt(gl: SceneBuilder, depth: number): void {
  fill(gl, [4, 4, 8, 8], 2 * depth - 1);
}

/** Runs each draw under its own name, counted from 1. */
function underNames(gl: SceneBuilder, ...draws: (() => void)[]): void {
  gl.glInitNames();
  gl.glPushName(0);
  draws.forEach((draw, i) => {
    gl.glLoadName(i + 1);
    draw();
  });
}

const HITS = { clauses: ["gl/5.2/hits"], needs: NEEDS };

const modes = glTable(
  "selection/primitive",
  HITS,
  keysOf(OUTLINES).map((mode, i) => {
    const path = keysOf(PATHS)[i % 5];
    return { id: slug(mode, path), needs: PATHS[path], mode, path };
  }),
  ({ mode, path }) =>
    onSheet((gl, sheet) => {
      const draw = (shift: number) => (): void =>
        submit(gl, path, mode, { positions: OUTLINES[mode].map(([x, y]) => toClip([x + shift, y])) });
      selects(sheet, "only the draw inside the view volume is a hit", [hit([2])], () =>
        underNames(gl, draw(40), draw(0), draw(-40)));
    }),
);

const hits = glTable("selection/hits", HITS, [
  {
    id: "clipped",
    write: (gl, sheet) =>
      selects(
        sheet,
        "the depths are those of the visible part",
        [hit([1], 0, 0.75), hit([2], 0.25, 0.5)],
        () =>
          underNames(
            gl,
            () => primitive(gl, "GL_TRIANGLES", [[2, 3, -3], [30, 6, 0.5], [12, 29, 0]]),
            () => primitive(gl, "GL_LINES", [[16, 4, -0.5], [48, 4, 0.5]]),
          ),
      ),
  },
  {
    id: "no-vertex-inside",
    write: (gl, sheet) =>
      selects(
        sheet,
        "a polygon around the volume is a hit, and one past its corner is not",
        [hit([1])],
        () =>
          underNames(
            gl,
            () => fill(gl, [-40, -40, 120, 120]),
            () => primitive(gl, "GL_TRIANGLES", [[-20, 12], [12, -20], [-20, -20]]),
          ),
      ),
  },
  {
    id: "pick-region",
    write(gl, sheet) {
      setProjection(gl, () => gl.glOrtho(-0.6, -0.55, -0.45, -0.4, -1, 1));
      selects(
        sheet,
        "a narrow projection picks one quad",
        [hit([2])],
        () =>
          underNames(
            gl,
            () => fill(gl, [12, 4, 8, 8]),
            () => fill(gl, [4, 4, 8, 8], 0.5),
            () => fill(gl, [4, 12, 8, 8]),
          ),
      );
    },
  },
  {
    id: "culled",
    write(gl, sheet) {
      gl.glEnable("GL_CULL_FACE");
      selects(
        sheet,
        "a culled polygon is no hit",
        [hit([2])],
        () =>
          underNames(
            gl,
            () => primitive(gl, "GL_QUADS", corners([4, 4, 8, 8]).reverse()),
            () => quadAt(gl, 0.5),
          ),
      );
    },
  },
  {
    id: "clip-plane",
    needs: ["clip-planes"],
    write(gl, sheet) {
      gl.glClipPlane("GL_CLIP_PLANE0", [0, 0, 1, 0]);
      gl.glEnable("GL_CLIP_PLANE0");
      selects(
        sheet,
        "what a clip plane removes is no hit",
        [hit([2])],
        () => underNames(gl, () => quadAt(gl, 0.25), () => quadAt(gl, 0.75)),
      );
    },
  },
  {
    id: "fragment-tests-do-not-count",
    write(gl, sheet) {
      gl.glEnable("GL_DEPTH_TEST");
      gl.glDepthFunc("GL_NEVER");
      selects(
        sheet,
        "a polygon that would fail the depth test is a hit",
        [hit([])],
        () => quadAt(gl, 0.25),
      );
    },
  },
  {
    id: "raster-position",
    needs: ["draw-pixels"],
    write: (gl, sheet) =>
      selects(
        sheet,
        "a valid raster position is a hit",
        [hit([2])],
        () => underNames(gl, () => gl.glRasterPos3f(2, 0, 0), () => gl.glRasterPos3f(0, 0, 0.5)),
      ),
  },
  {
    id: "draws-nothing",
    write(gl, sheet) {
      const box = [20, 20, 8, 8] as const;
      gl.glColor4f(...AMBER);
      selects(sheet, "the quad is a hit", [hit([])], () => {
        quadAt(gl, 0.5);
        gl.glClearColor(1, 0, 0, 1);
        gl.glClear("GL_COLOR_BUFFER_BIT");
      });
      fill(gl, box);
      sheet.shapes("only the draw after selection mode shows", [{ points: corners(box), color: AMBER }]);
    },
  },
], written);

const records = glTable("selection/records", { clauses: ["gl/5.2/records"], needs: NEEDS }, [
  {
    id: "depths-gather",
    write: (gl, sheet) =>
      selects(
        sheet,
        "hits under one name make one record, and the next starts afresh",
        [hit([1], 0.125, 0.875), hit([2], 0.5)],
        () =>
          underNames(
            gl,
            () => [0.5, 0.875, 0.125, 0.25].forEach((depth) => quadAt(gl, depth)),
            () => quadAt(gl, 0.5),
          ),
      ),
  },
  {
    id: "every-name-command-ends-one",
    write(gl, sheet) {
      const large = 0xfedcba98, stacks = [[], [7], [7, large], [7, 9], [7, 9], [7], []];
      const changes = [
        () => gl.glPushName(7),
        () => gl.glPushName(large),
        () => gl.glLoadName(9),
        () => gl.glLoadName(9),
        () => gl.glPopName(),
        () => gl.glInitNames(),
      ];
      selects(
        sheet,
        "each record has the names from before the change",
        stacks.map((names, i) => hit(names, (i + 1) / 8)),
        () =>
          stacks.forEach((_, i) => {
            quadAt(gl, (i + 1) / 8);
            changes[i]?.();
          }),
      );
    },
  },
  {
    id: "depths-of-each-primitive",
    write(gl, sheet) {
      const points = [[2, 3, 0.5], [30, 6, -0.75], [12, 29, 0.75]];
      const draws = (["GL_POINTS", "GL_LINES", "GL_TRIANGLES"] as const).map((mode, i) => () =>
        primitive(gl, mode, points.slice(0, i + 1))
      );
      selects(
        sheet,
        "every vertex counts",
        [hit([1], 0.75), hit([2], 0.125, 0.75), hit([3], 0.125, 0.875)],
        () => underNames(gl, ...draws),
      );
    },
  },
  {
    id: "depth-range",
    needs: ["depth-range"],
    write(gl, sheet) {
      gl.glDepthRange(0.5, 0.75);
      selects(sheet, "depths are window z", [hit([], 0.5625)], () => quadAt(gl, 0.25));
    },
  },
  {
    id: "names-in-a-list",
    write(gl, sheet) {
      gl.glNewList(1, "GL_COMPILE");
      gl.glPushName(5);
      quadAt(gl, 0.25);
      gl.glPopName();
      gl.glEndList();
      selects(
        sheet,
        "name commands are stored with the draws",
        [hit([1, 5])],
        () => underNames(gl, () => gl.glCallList(1)),
      );
    },
  },
], written);

const names = glTable("selection/names", { clauses: ["gl/5.2/names"], needs: NEEDS }, [
  {
    id: "pushed-and-popped",
    write(gl, sheet) {
      selects(sheet, "a record has the names that are on the stack", [hit([7, 8]), hit([7])], () => {
        gl.glPushName(7);
        gl.glPushName(8);
        quadAt(gl, 0.5);
        gl.glPopName();
        quadAt(gl, 0.5);
      });
    },
  },
  {
    id: "empty-at-first",
    write(gl, sheet) {
      gl.glSelectBuffer(8, gl.data(new Uint32Array(8)));
      gl.glRenderMode("GL_SELECT");
      gl.glPushName(7);
      quadAt(gl, 0.5);
      leavesMode(sheet, "the name stack works without glInitNames", 1);
    },
  },
  {
    id: "sixty-four",
    write: (gl, sheet) =>
      selects(sheet, "the record holds them all", [hit(range(64))], () => {
        for (const name of range(64)) gl.glPushName(name);
        quadAt(gl, 0.5);
      }),
  },
  {
    id: "ignored-while-rendering",
    write(gl, sheet) {
      gl.glPushName(3);
      selects(sheet, "a name pushed in GL_RENDER is not there", [hit([])], () => quadAt(gl, 0.5));
    },
  },
  {
    id: "queries",
    needs: ["queries", "gl-1.1"],
    write(gl, sheet) {
      sheet.state("GL_SELECTION_BUFFER_SIZE", 0);
      selects(sheet, "names alone make no record", [], () => {
        gl.glPushName(3);
        gl.glPushName(4);
        sheet.state("GL_NAME_STACK_DEPTH", 2);
        sheet.state("GL_RENDER_MODE", "GL_SELECT");
      }, 6);
      sheet.state("GL_SELECTION_BUFFER_SIZE", 6);
    },
  },
], written);

const results = glTable(
  "selection/result",
  { clauses: ["gl/5.2/result"], needs: NEEDS },
  Object.entries({ "exact-fit": 8, "one-too-few": 7, "overflow-in-the-first": 2 }).map((
    [id, size],
  ): WrittenRow => ({
    id,
    write(gl, sheet) {
      const draw = (): void => underNames(gl, () => quadAt(gl, 0.25), () => quadAt(gl, 0.75));
      selects(sheet, `8 values go to a buffer of ${size}`, [hit([1]), hit([2])], draw, size);
      selects(
        sheet,
        "the next selection starts with no name and no overflow",
        [hit([])],
        () => quadAt(gl, 0.5),
      );
    },
  })),
  written,
);

export default [...modes, ...hits, ...records, ...names, ...results];
