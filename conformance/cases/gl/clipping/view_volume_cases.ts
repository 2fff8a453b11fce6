/** Clipping to the view volume. The near plane comes first, because the ports clip it themselves. */
import type { Capability } from "../../../../backends/capabilities/capabilities.ts";
import type { CaseBody } from "../../../case.ts";
import { frameStep, sampleOffset } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { type Point, primitive, primitiveAt, setProjection, SIDE, toClip } from "../../support/canvas.ts";
import { AMBER, nthColor, RED } from "../../support/colors.ts";
import { noise } from "../../support/images.ts";
import { frustum, toWindow, transform } from "../../support/matrices.ts";
import {
  assembled,
  gradient,
  type Mode,
  OUTLINES,
  type Path,
  PATHS,
  POLYGON_MODES,
  submit,
} from "../../support/meshes.ts";
import { patterns, range, slug } from "../../support/names.ts";
import { cut, interpolated, lineShapes, pointShape } from "../../support/shapes.ts";
import { onSheet, written } from "../../support/sheet.ts";
import { sampler, TEXTURED, useTexture } from "../../support/textures.ts";

const OPTIONS = { clauses: ["gl/2.11/view-volume"] };
const PLANES = [-1, 1, -1, 1, 1, 20] as const;
const PROJECTION = frustum(...PLANES);

/** The eye position that projects to a point of the canvas from a distance. */
function eyeAt(point: Point, distance: number): Point {
  const [x, y] = toClip(point);
  return [x * distance, y * distance, -distance];
}

/** The window polygon that the near and far planes leave of one in eye coordinates. */
function visible(polygon: readonly Point[]): Point[] {
  const clip = polygon.map((vertex) => transform(PROJECTION, vertex));
  return cut(cut(clip, ([, , z, w]) => w + z), ([, , z, w]) => w - z).map((vertex) => toWindow(vertex));
}

/** Culling is on, so a piece that is wound the wrong way goes missing. A second draw follows the clipped one. */
function clippedScene(mode: Mode, positions: readonly Point[], path: Path = "immediate"): CaseBody {
  return onSheet((gl, sheet) => {
    const next = [[27, 31], [31, 27], [31, 31]];
    setProjection(gl, () => gl.glFrustum(...PLANES));
    gl.glEnable("GL_CULL_FACE");
    gl.glColor4f(...AMBER);
    submit(gl, path, mode, { positions });
    gl.glColor4f(...RED);
    primitiveAt(gl, "GL_TRIANGLES", next.map((point) => eyeAt(point, 2)));
    const pieces = assembled(mode, positions.length).map((indices) =>
      visible(indices.map((i) => positions[i]))
    );
    sheet.shapes("what lies between the planes is drawn, and so is the next triangle", [
      ...pieces.map((points) => ({ points, color: AMBER })),
      { points: next, color: RED },
    ]);
  });
}

function placed(mode: Mode, pattern: string, outside = 0.5): Point[] {
  return [...pattern].map((letter, i) => eyeAt(OUTLINES[mode][i], letter === "i" ? 2 : outside));
}

const PATTERNS: [Mode, string[]][] = [
  ["GL_TRIANGLES", [...patterns(3).slice(1), "oooiii", "iooiio", "iioooo"]],
  ["GL_TRIANGLE_STRIP", [
    ...patterns(4).slice(1),
    "iioooii",
    "oooiooo",
    "iiioooo",
    "ooooiii",
    "ioioioi",
    "iiioiii",
    "iooooio",
  ]],
  ["GL_TRIANGLE_FAN", ["oiiiii", "iooooo", "iiooii", "oioioi", "ooooii"]],
];

const near = glTable(
  "clipping/near",
  OPTIONS,
  PATTERNS.flatMap(([mode, all]) => all.map((pattern) => ({ id: slug(mode, pattern), mode, pattern }))),
  ({ mode, pattern }) => clippedScene(mode, placed(mode, pattern)),
);

/** Quads and polygons have to be flat, so these lie on one slope through the near plane. */
const sloped = glTable(
  "clipping/near-slope",
  OPTIONS,
  POLYGON_MODES.flatMap((mode) =>
    (["immediate", "arrays", "elements"] as const).map((path) => ({
      id: slug(mode, path),
      needs: PATHS[path],
      mode,
      path,
    }))
  ),
  ({ mode, path }) => {
    const lean = { immediate: [1, 0.4], arrays: [-1, 0.6], elements: [0.3, -1] }[path];
    const distance = ([x, y]: Point): number => 1 / (0.9 + (lean[0] * (x - 16) + lean[1] * (y - 16)) / 40);
    return clippedScene(mode, OUTLINES[mode].map((point) => eyeAt(point, distance(point))), path);
  },
);

const FLOOR: Point[] = [[0.3, -0.6, 2], [3, -1.5, -4], [-2.5, 1, -5]];
const rotated = (vertices: Point[], by: number): Point[] =>
  vertices.map((_, i) => vertices[(i + by) % vertices.length]);

const behind = glTable("clipping/behind-the-eye", OPTIONS, [
  ...range(3).map((by) => ({ id: `one-vertex-${by}`, vertices: rotated(FLOOR, by) })),
  ...range(3).map((by) => ({
    id: `two-vertices-${by}`,
    vertices: rotated([[-2, -1, 1], [2, -1, 2], [0.5, 0.5, -6]], by),
  })),
  { id: "all-vertices", vertices: [[-1, -1, 2], [1, -1, 2], [0, 1, 2]] },
  { id: "w-zero", vertices: [[0.3, -0.6, 0], ...FLOOR.slice(1)] },
], ({ vertices }) => clippedScene("GL_TRIANGLES", vertices));

const far = glTable("clipping/far", { ...OPTIONS, needs: ["far-clip"] }, [
  ...["oii", "ioo", "ooo"].map((pattern) => ({
    id: pattern,
    vertices: placed("GL_TRIANGLES", pattern, 200).map((v, i) =>
      pattern[i] === "i" ? v.map((c) => c * 5) : v
    ),
  })),
  {
    id: "and-near",
    vertices: [[2, 3, 0.5], [30, 6, 4], [12, 29, 60]].map((point) => eyeAt(point, point[2])),
  },
], ({ vertices }) => clippedScene("GL_TRIANGLES", vertices));

const SIDES: { id: string; points: Point[]; needs?: Capability[] }[] = [
  { id: "left", points: [[-20, 8], [20, 3], [14, 28]] },
  { id: "right", points: [[6, 4], [55, 12], [10, 26]] },
  { id: "bottom", points: [[12, -25], [28, 20], [3, 16]] },
  { id: "top", points: [[4, 6], [27, 9], [18, 58]] },
  { id: "corner", points: [[10, 10], [60, 22], [20, 50]] },
  { id: "all-sides", points: [[-14, 4], [44, -4], [20, 46]] },
  { id: "far-outside", points: [[-3000, -1000], [3000, 1020], [-500, 4000]] },
  { id: "wholly-outside", points: [[34, 2], [60, 4], [40, 30]] },
  { id: "around-a-corner", points: [[-20, 12], [12, -20], [-20, -20]] },
  { id: "ortho-near", points: [[2, 3, -2], [30, 6, 0], [12, 29, 0.5]] },
  { id: "ortho-near-twice", points: [[2, 3, -2], [30, 6, 0.5], [12, 29, -1.5]] },
  { id: "ortho-far", needs: ["far-clip"], points: [[2, 3, 0], [30, 6, 2.5], [12, 29, 0.5]] },
];

const sides = glTable(
  "clipping/colors",
  { clauses: [...OPTIONS.clauses, "gl/2.13.8/clipped-attributes"] },
  SIDES,
  ({ points }) =>
    onSheet((gl, sheet) => {
      const colors = range(3).map(nthColor), placed = points.map(([x, y, z = 0]) => [x, y, z]);
      primitive(gl, "GL_TRIANGLES", placed, (i) => gl.glColor4f(...colors[i]));
      const left = cut(cut(placed, ([, , z]) => 1 + z), ([, , z]) => 1 - z);
      sheet.shapes("the visible part keeps its colours", [{
        points: left,
        color: interpolated(placed, colors),
      }], [frameStep, sampleOffset(1 / 12)]);
    }),
);

const textures = glTable(
  "clipping/texture",
  { clauses: ["gl/2.13.8/clipped-attributes"], needs: ["gl-1.1"] },
  ["iii", "oii", "ioi", "iio", "ooi", "ioo"].map((id) => ({ id })),
  ({ id }) =>
    onSheet((gl, sheet) => {
      const image = noise(8, 8), coordinates = [[0.1, 0], [0.9, 0.2], [0.3, 0.8]];
      const positions = [[1, 2], [31, 4], [9, 31]].map((point, i) =>
        eyeAt(point, id[i] === "i" ? 1.5 + i / 2 : 0.7)
      );
      setProjection(gl, () => gl.glFrustum(...PLANES));
      useTexture(gl, image);
      submit(gl, "immediate", "GL_TRIANGLES", { positions, coordinates });
      const at = interpolated(
          positions.map((vertex) => toWindow(transform(PROJECTION, vertex))),
          coordinates,
        ),
        lookup = sampler(image);
      sheet.shapes("the texture stays in place, in perspective", [{
        points: visible(positions),
        color: (x, y) => lookup(...at(x, y) as [number, number]),
      }], TEXTURED);
    }),
);

const others = glTable("clipping/other", OPTIONS, [
  {
    id: "lines-near",
    write(gl, sheet) {
      gl.glColor4f(...AMBER);
      primitive(gl, "GL_LINES", [[2, 5.5, -2], [30, 5.5, 0], [2, 12.5, 0], [30, 12.5, -4], [2, 20.5, -2], [
        30,
        20.5,
        -3,
      ]]);
      sheet.shapes("each line ends at the near plane", [
        ...lineShapes([16, 5.5], [30, 5.5], 1, AMBER),
        ...lineShapes([2, 12.5], [9, 12.5], 1, AMBER),
      ]);
    },
  },
  {
    id: "lines-sides",
    write(gl, sheet) {
      const ends = [[-SIDE, 5.5], [2 * SIDE, 5.5], [20.5, 50], [20.5, 12]];
      primitive(gl, "GL_LINES", ends, (i) => gl.glColor4f(...i < 2 ? AMBER : RED));
      sheet.shapes("each line runs to the frame's edge", [
        ...lineShapes(ends[0], ends[1], 1, AMBER),
        ...lineShapes(ends[2], ends[3], 1, RED),
      ]);
    },
  },
  {
    id: "line-colors",
    clauses: ["gl/2.13.8/clipped-attributes"],
    write(gl, sheet) {
      const ends = [[0, 9.5, -3], [SIDE, 9.5, 1]];
      primitive(gl, "GL_LINES", ends, (i) => gl.glColor4f(...gradient(ends[i][0], 9.5)));
      sheet.shapes("the rest of the line keeps its colours", lineShapes([16, 9.5], ends[1], 1, gradient), [
        frameStep,
        sampleOffset(4 / SIDE),
      ]);
    },
  },
  {
    id: "points-near",
    write(gl, sheet) {
      gl.glColor4f(...AMBER);
      primitive(gl, "GL_POINTS", [[4.5, 6.5, -1.2], [10.5, 6.5, -0.8]]);
      sheet.shapes("only the point inside is drawn", [pointShape([10.5, 6.5], 1, AMBER)]);
    },
  },
  {
    id: "points-and-lines-far",
    needs: ["far-clip"],
    write(gl, sheet) {
      gl.glColor4f(...AMBER);
      primitive(gl, "GL_POINTS", [[4.5, 6.5, 1.2], [10.5, 6.5, 0.8]]);
      primitive(gl, "GL_LINES", [[2, 20.5, 0], [30, 20.5, 2]]);
      sheet.shapes("nothing lies past the far plane", [
        pointShape([10.5, 6.5], 1, AMBER),
        ...lineShapes([2, 20.5], [16, 20.5], 1, AMBER),
      ]);
    },
  },
  {
    id: "flat-color-of-a-lost-vertex",
    needs: ["flat-shading"],
    clauses: ["gl/2.13.7/flat"],
    write(gl, sheet) {
      const points = [[2, 3, 0], [30, 6, 0], [12, 29, -2]];
      gl.glShadeModel("GL_FLAT");
      primitive(gl, "GL_TRIANGLES", points, (i) => gl.glColor4f(...nthColor(i)));
      sheet.shapes("the last vertex gives the colour though it is clipped", [{
        points: cut(points, ([, , z]) => 1 + z),
        color: nthColor(2),
      }]);
    },
  },
], written);

export default [...near, ...sloped, ...behind, ...far, ...sides, ...textures, ...others];
