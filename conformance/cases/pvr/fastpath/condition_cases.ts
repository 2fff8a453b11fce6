/** Each condition that enters or leaves the fast path: the path that is taken, and the picture, which stays. */
import type { EnumName } from "../../../../backends/api/api.ts";
import { offsetBy, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { DataPointer, Scene } from "../../../../backends/scene/scene.ts";
import { FRAME, samePicture } from "../../../expect/mod.ts";
import { type Row, table } from "../../../table.ts";
import { canvas } from "../../support/canvas.ts";
import { AMBER } from "../../support/colors.ts";
import { noise } from "../../support/images.ts";
import { useTexture } from "../../support/textures.ts";
import { pathsAre } from "../support/sent.ts";
import {
  fastBytes,
  type FastVertex,
  pointAt,
  ribbon,
  STRIP,
  submit,
  TRIANGLES,
} from "../support/submission.ts";

const VERTICES = ribbon(6, 1);
const CURRENT_UV = [0.3, 0.7] as const;

interface Condition extends Row {
  /** Departs from the article's pointers. */
  change?: (gl: SceneBuilder, array: DataPointer) => void;
  /** What the vertices mean after that. */
  means?: (vertex: FastVertex) => Partial<FastVertex>;
  mode?: EnumName;
  /** `arrays` unless given. */
  path?: string;
  missed?: RegExp;
}

const floats = (gl: SceneBuilder, of: (vertex: FastVertex) => readonly number[]): DataPointer =>
  gl.data({ f32: VERTICES.flatMap(of) });
const bgra = ({ color: [r, g, b, a] }: FastVertex): number[] =>
  [b, g, r, a].map((channel) => Math.round(255 * channel));

const ARRAYS = ["gldc/fastpath/needs-three-arrays"], POINTERS = ["gldc/fastpath/pointers"];
const MODES = ["gldc/fastpath/modes"];

const CONDITIONS: Condition[] = [
  { id: "strip", clauses: MODES, path: "fast" },
  { id: "triangles", clauses: MODES, mode: TRIANGLES, path: "fast" },
  {
    id: "with-a-normal-array",
    clauses: ARRAYS,
    change(gl) {
      gl.glEnableClientState("GL_NORMAL_ARRAY");
      gl.glNormalPointer("GL_FLOAT", 0, floats(gl, () => [0, 0, 1]));
    },
    path: "fast",
  },
  { id: "fan", clauses: MODES, mode: "GL_TRIANGLE_FAN", missed: /mode/ },
  { id: "quad-strip", clauses: MODES, mode: "GL_QUAD_STRIP", missed: /mode/ },
  { id: "lines", clauses: MODES, mode: "GL_LINE_STRIP", missed: /mode/ },
  {
    id: "no-colour-array",
    clauses: ARRAYS,
    change: (gl) => gl.glDisableClientState("GL_COLOR_ARRAY"),
    means: () => ({ color: AMBER }),
    missed: /GL_COLOR_ARRAY/,
  },
  {
    id: "no-coordinate-array",
    clauses: ARRAYS,
    change: (gl) => gl.glDisableClientState("GL_TEXTURE_COORD_ARRAY"),
    means: () => ({ uv: CURRENT_UV }),
    missed: /GL_TEXTURE_COORD_ARRAY/,
  },
  {
    id: "rgba-bytes",
    clauses: ["gldc/fastpath/needs-bgra"],
    change: (gl, array) => gl.glColorPointer(4, "GL_UNSIGNED_BYTE", 32, offsetBy(array, 24)),
    means: ({ color: [r, g, b, a] }) => ({ color: [b, g, r, a] }),
    missed: /GL_BGRA/,
  },
  {
    // A driver that chooses its path in the pointer calls alone keeps the fast one.
    id: "rgba-bytes-enabled-last",
    clauses: ["gldc/fastpath/needs-bgra"],
    change(gl, array) {
      gl.glDisableClientState("GL_COLOR_ARRAY");
      gl.glColorPointer(4, "GL_UNSIGNED_BYTE", 32, offsetBy(array, 24));
      gl.glEnableClientState("GL_COLOR_ARRAY");
    },
    means: ({ color: [r, g, b, a] }) => ({ color: [b, g, r, a] }),
    missed: /GL_BGRA/,
  },
  {
    id: "float-colours",
    clauses: ["gldc/fastpath/needs-bgra", "gldc/arrays/converted"],
    change: (gl) => gl.glColorPointer(4, "GL_FLOAT", 0, floats(gl, ({ color }) => color)),
    missed: /GL_BGRA/,
  },
  {
    id: "two-position-components",
    clauses: POINTERS,
    change: (gl, array) => gl.glVertexPointer(2, "GL_FLOAT", 32, offsetBy(array, 4)),
    means: ({ position: [x, y] }) => ({ position: [x, y, 0] }),
    missed: /position is not 3 floats/,
  },
  {
    id: "four-position-components",
    clauses: POINTERS,
    needs: ["projective-modelview"],
    change: (gl) =>
      gl.glVertexPointer(
        4,
        "GL_FLOAT",
        0,
        floats(gl, ({ position }) => [...position.map((value) => 2 * value), 2]),
      ),
    missed: /position is not 3 floats/,
  },
  {
    id: "double-positions",
    clauses: [...POINTERS, "gldc/arrays/converted"],
    change: (gl) =>
      gl.glVertexPointer(
        3,
        "GL_DOUBLE",
        32,
        gl.data({ f64: VERTICES.flatMap(({ position }) => [...position, 9]) }),
      ),
    missed: /position is not 3 floats/,
  },
  {
    id: "one-coordinate",
    clauses: POINTERS,
    change: (gl, array) => gl.glTexCoordPointer(1, "GL_FLOAT", 32, offsetBy(array, 16)),
    means: ({ uv: [u] }) => ({ uv: [u, 0] }),
    missed: /coordinates are not 2 floats/,
  },
  {
    id: "double-coordinates",
    clauses: [...POINTERS, "gldc/arrays/converted"],
    change: (gl) =>
      gl.glTexCoordPointer(2, "GL_DOUBLE", 32, gl.data({ f64: VERTICES.flatMap(({ uv }) => [...uv, 9, 9]) })),
    missed: /coordinates are not 2 floats/,
  },
  {
    id: "packed-positions",
    clauses: POINTERS,
    change: (gl) => gl.glVertexPointer(3, "GL_FLOAT", 0, floats(gl, ({ position }) => position)),
    missed: /position stride is 12 bytes, not 32/,
  },
  {
    id: "wider-coordinates",
    clauses: POINTERS,
    change: (gl) =>
      gl.glTexCoordPointer(2, "GL_FLOAT", 36, floats(gl, ({ uv }) => [...uv, ...Array(7).fill(9)])),
    missed: /coordinate stride is 36/,
  },
  {
    id: "packed-colours",
    clauses: POINTERS,
    change: (gl) =>
      gl.glColorPointer("GL_BGRA", "GL_UNSIGNED_BYTE", 0, gl.data({ u8: VERTICES.flatMap(bgra) })),
    missed: /colour stride is 4/,
  },
  {
    id: "coordinates-in-another-array",
    clauses: POINTERS,
    change: (gl) =>
      gl.glTexCoordPointer(2, "GL_FLOAT", 32, offsetBy(gl.data(fastBytes(STRIP, VERTICES)), 16)),
    missed: /12 bytes after the position/,
  },
  {
    id: "colour-in-the-padding",
    clauses: POINTERS,
    change: (gl, array) => gl.glColorPointer("GL_BGRA", "GL_UNSIGNED_BYTE", 32, offsetBy(array, 28)),
    means: () => ({ color: [0.2, 1, 0.6, 1] }),
    missed: /20 bytes after the position/,
  },
  { id: "indexed", clauses: MODES, path: "indexed", missed: /indexed/ },
];

function sceneOf({ change, mode = STRIP, path }: Condition): Scene {
  return canvas((gl) => {
    useTexture(gl, noise(8, 8));
    gl.glColor4f(...AMBER);
    gl.glTexCoord2f(...CURRENT_UV);
    const array = gl.data(fastBytes(mode, VERTICES.map((vertex) => ({ ...vertex, pad: 0xff33ff99 }))));
    pointAt(gl, array);
    change?.(gl, array);
    if (path === "indexed") {
      gl.glDrawElements(mode, 6, "GL_UNSIGNED_BYTE", gl.data({ u8: [0, 1, 2, 3, 4, 5] }));
    } else gl.glDrawArrays(mode, 0, 6);
  });
}

const paths = table(
  "pvr/fastpath/path",
  { clauses: [], needs: ["bgra-colors"], level: "documented" },
  CONDITIONS,
  (row) => ({
    scene: sceneOf(row),
    expect: [pathsAre([row.path ?? "arrays"], row.missed)],
  }),
);

const pictures = table(
  "pvr/fastpath/picture",
  { clauses: ["gldc/fastpath/same-picture"], needs: ["bgra-colors"] },
  CONDITIONS,
  (row) => {
    const meant = canvas((gl) => {
      useTexture(gl, noise(8, 8));
      submit(
        gl,
        "immediate",
        row.mode ?? STRIP,
        VERTICES.map((vertex) => ({ ...vertex, ...row.means?.(vertex) })),
      );
    });
    return {
      scene: sceneOf(row),
      expect: [samePicture("the arrays draw what glBegin would", meant, { tolerance: FRAME })],
    };
  },
);

const others = table("pvr/fastpath/path", { clauses: MODES, needs: ["bgra-colors"], level: "documented" }, [
  { id: "immediate", paths: ["immediate"], missed: /glBegin/ },
  { id: "left-and-entered-again", paths: ["fast", "arrays", "fast"], missed: undefined },
], ({ paths, missed }) => ({
  scene: canvas((gl) => paths.forEach((path) => submit(gl, path, TRIANGLES, VERTICES))),
  expect: [pathsAre(paths, missed)],
}));

export default [...paths, ...pictures, ...others];
