/** The matrix commands, seen by where a triangle lands. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { CaseBody } from "../../../case.ts";
import { frameStep, sampleOffset } from "../../../expect/mod.ts";
import { glTable, type Row } from "../../../table.ts";
import { type Point, primitiveAt, setProjection } from "../../support/canvas.ts";
import { nthColor } from "../../support/colors.ts";
import {
  fromRows,
  frustum,
  IDENTITY,
  type Matrix,
  ortho,
  rotation,
  scaling,
  times,
  toWindow,
  transform,
  translation,
} from "../../support/matrices.ts";
import { range, slug } from "../../support/names.ts";
import { interpolated, type Shape } from "../../support/shapes.ts";
import { onBareSheet, onSheet, written, type WrittenRow } from "../../support/sheet.ts";

type Command = readonly [name: string, ...args: (number | string | Matrix)[]];
type Step = Command | "draw";

const TRIANGLE: Point[] = [[-0.5, -0.4, 0.2], [0.6, -0.2, -0.3], [-0.1, 0.55, 0.35]];
const AFFINE = fromRows([0.9, -0.4, 0.5, 0.2], [0.3, 1.1, -0.6, -0.15], [-0.5, 0.4, 0.8, 0.25], [0, 0, 0, 1]);
const PROJECTIVE = fromRows([1, 0.2, 0, 0.1], [0, 0.9, 0.3, 0], [0, 0, 1, 0], [0.5, -0.3, 0.4, 1.2]);

const FACTORS: Record<string, (...args: number[]) => Matrix> = {
  glTranslate: translation,
  glScale: scaling,
  glRotate: rotation,
  glFrustum: frustum,
  glOrtho: ortho,
  glMultMatrix: (...m) => m,
};

/** Makes the calls, follows them on stacks of its own, and gives the shape of each draw. */
function play(gl: SceneBuilder, steps: readonly Step[]): Shape[] {
  const stacks: Record<string, Matrix[]> = {
    GL_MODELVIEW: [IDENTITY],
    GL_PROJECTION: [IDENTITY],
    GL_TEXTURE: [IDENTITY],
  };
  const shapes: Shape[] = [];
  let stack = stacks.GL_MODELVIEW;
  for (const step of steps) {
    if (step === "draw") {
      const matrix = times(stacks.GL_PROJECTION[0], stacks.GL_MODELVIEW[0]), color = nthColor(shapes.length);
      gl.glColor4f(...color);
      primitiveAt(gl, "GL_TRIANGLES", TRIANGLE);
      shapes.push({ points: TRIANGLE.map((vertex) => toWindow(transform(matrix, vertex))), color });
      continue;
    }
    const [name, ...args] = step, stem = name.replace(/[fd]$/, ""), numbers = args.flat() as number[];
    gl.call(name, ...args);
    if (stem === "glMatrixMode") stack = stacks[args[0] as string];
    else if (stem === "glPushMatrix") stack.unshift(stack[0]);
    else if (stem === "glPopMatrix") stack.shift();
    else if (stem === "glLoadIdentity") stack[0] = IDENTITY;
    else stack[0] = stem === "glLoadMatrix" ? numbers : times(stack[0], FACTORS[stem](...numbers));
  }
  return shapes;
}

function placedBySteps({ steps }: Row & { steps: readonly Step[] }): CaseBody {
  return onSheet((gl, sheet) =>
    sheet.shapes("each triangle lands where the matrices put it", play(gl, steps))
  );
}

const PROJECTION: Step = ["glMatrixMode", "GL_PROJECTION"];
const MODELVIEW: Step = ["glMatrixMode", "GL_MODELVIEW"];
const PUSH: Step = ["glPushMatrix"];
const POP: Step = ["glPopMatrix"];
const RESET: Step = ["glLoadIdentity"];
const LEFT: Step = ["glTranslatef", -0.4, 0.3, 0];
const SHRINK: Step = ["glScalef", 0.5, 0.7, 1];
const TURN: Step = ["glRotatef", 70, 0, 0, 1];
const BACK_OFF: Step = ["glTranslatef", 0, 0, -2];

/** Under this camera a change of z shows as a change of size. */
const CAMERA: Step[] = [PROJECTION, ["glFrustum", -0.5, 0.5, -0.5, 0.5, 1, 9], MODELVIEW, BACK_OFF];

const commandsWith = (factor: Matrix): Command[] =>
  ["f", "d"].flatMap((type): Command[] => [
    [`glTranslate${type}`, 0.3, -0.2, 0.5],
    [`glScale${type}`, 1.4, 0.6, -1.8],
    [`glRotate${type}`, 50, 1, -2, 3],
    [`glMultMatrix${type}`, factor],
  ]);

const modelview = glTable("transform/modelview", { clauses: ["gl/2.10.2/modelview"] }, [
  ...commandsWith(AFFINE).flatMap((step) => [
    { id: slug(step[0]), steps: ["draw", step, "draw"] as const },
    { id: slug(step[0], "perspective"), steps: [...CAMERA, TURN, step, "draw"] as const },
  ]),
  ...["f", "d"].map((type) => ({
    id: `load-matrix${type}`,
    steps: [
      ...CAMERA,
      SHRINK,
      "draw",
      [`glLoadMatrix${type}`, times(translation(0, 0, -2.2), AFFINE)],
      "draw",
    ] as const,
  })),
  ...Object.entries({
    "x": [50, 1, 0, 0],
    "y": [50, 0, 1, 0],
    "z": [50, 0, 0, 1],
    "minus-x": [50, -1, 0, 0],
    "minus-y": [50, 0, -1, 0],
    "minus-z": [50, 0, 0, -1],
    "long-axis": [50, 0, 0, 7],
    "short-axis": [50, 0.01, 0.02, 0],
    "negative": [-130, 0, 0, 1],
    "quarter": [90, 0, 0, 1],
    "half": [180, 0, 1, 0],
    "over-a-turn": [765, 0, 0, 1],
    "none": [0, 1, 0, 0],
  }).map(([id, args]) => ({
    id: `rotate-${id}`,
    steps: [...CAMERA, ["glRotatef", ...args], "draw"] as const,
  })),
  { id: "load-identity", steps: [LEFT, TURN, "draw", RESET, "draw"] },
  { id: "translate-then-scale", steps: [LEFT, SHRINK, "draw"] },
  { id: "scale-then-translate", steps: [SHRINK, LEFT, "draw"] },
  { id: "scale-then-rotate", steps: [SHRINK, TURN, "draw"] },
  { id: "rotate-then-translate", steps: [TURN, LEFT, "draw"] },
  {
    id: "translate-z-after-rotation",
    steps: [["glRotatef", 50, 1, 1, 0], ["glTranslatef", 0, 0, 0.4], "draw"],
  },
  { id: "flattened", steps: [["glScalef", 1.2, 0.8, 0], "draw"] },
  { id: "projective", needs: ["projective-modelview"], steps: [["glMultMatrixf", PROJECTIVE], "draw"] },
  {
    id: "uniform-w",
    needs: ["projective-modelview"],
    steps: [["glMultMatrixf", AFFINE.map((value) => value * 2)], "draw"],
  },
], placedBySteps);

/** OpenGL defines no rotation about a null axis, but programs make them and expect nothing to happen. */
const nullAxis = glTable(
  "transform/modelview",
  { clauses: ["gl/2.10.2/modelview"], level: "advisory" },
  [0, 50].map((angle): WrittenRow => ({
    id: angle ? `rotate-null-axis-by-${angle}` : "rotate-null-axis",
    write(gl, sheet) {
      gl.glRotatef(angle, 0, 0, 0);
      sheet.shapes("the matrix is unharmed", play(gl, ["draw"]));
    },
  })),
  written,
);

const projection = glTable("transform/projection", { clauses: ["gl/2.10.2/projection"] }, [
  ...Object.entries(
    {
      "ortho": ["glOrtho", -0.7, 1.3, -1.1, 0.6, 1, 4],
      "ortho-mirrored": ["glOrtho", 1.3, -0.7, 0.6, -1.1, 1, 4],
      "ortho-negative-near": ["glOrtho", -0.7, 1.3, -1.1, 0.6, -5, 3],
      "ortho-reversed-depth": ["glOrtho", -0.7, 1.3, -1.1, 0.6, 4, 1],
      "frustum-off-centre": ["glFrustum", -0.35, 0.65, -0.55, 0.3, 1, 4],
      "frustum-near-tenth": ["glFrustum", -0.04, 0.05, -0.05, 0.04, 0.1, 100],
      "frustum-near-hundredth": ["glFrustum", -0.004, 0.005, -0.005, 0.004, 0.01, 10],
      "frustum-far-away": ["glFrustum", -0.4, 0.5, -0.5, 0.4, 1, 100000],
      "frustum-thin": ["glFrustum", -0.6, 0.7, -0.7, 0.6, 1.5, 2.5],
      "loaded-frustum": ["glLoadMatrixf", frustum(-0.35, 0.65, -0.55, 0.3, 1, 4)],
      "loaded-infinite-frustum": [
        "glLoadMatrixf",
        frustum(-0.4, 0.5, -0.5, 0.4, 1, 4).with(10, -1).with(14, -2),
      ],
      "loaded-ortho": ["glLoadMatrixf", ortho(-0.7, 1.3, -1.1, 0.6, 1, 4)],
    } satisfies Record<string, Step>,
  ).map(([id, step]) => ({ id, steps: [PROJECTION, step, MODELVIEW, BACK_OFF, "draw"] as const })),
  {
    id: "frustum-near-fifty",
    steps: [
      PROJECTION,
      ["glFrustum", -0.7, 0.8, -0.8, 0.7, 50, 90],
      MODELVIEW,
      ["glTranslatef", 0, 0, -60],
      "draw",
    ],
  },
  { id: "multiplies-ortho", steps: [PROJECTION, SHRINK, ["glOrtho", -0.7, 0.5, -0.5, 0.6, -2, 2], "draw"] },
  {
    id: "multiplies-frustum",
    steps: [BACK_OFF, PROJECTION, SHRINK, ["glFrustum", -0.3, 0.4, -0.3, 0.4, 1, 4], "draw"],
  },
  { id: "ortho-in-modelview", steps: [LEFT, ["glOrtho", -1, 3, -1, 2, -2, 2], "draw"] },
  {
    id: "perspective-then-ortho",
    steps: [...CAMERA, "draw", PROJECTION, RESET, ["glOrtho", -1, 3, -1, 2, 1, 4], "draw"],
  },
  {
    id: "ortho-then-perspective",
    steps: [BACK_OFF, PROJECTION, ["glOrtho", -0.6, 1, -1, 1, 1, 4], "draw", RESET, [
      "glFrustum",
      -1,
      0.5,
      -1,
      1,
      1,
      9,
    ], "draw"],
  },
  {
    id: "camera-in-projection",
    needs: ["general-projection"],
    steps: [...CAMERA.slice(0, 2), BACK_OFF, TURN, "draw"],
  },
  {
    id: "general",
    needs: ["general-projection"],
    steps: [SHRINK, PROJECTION, ["glLoadMatrixf", PROJECTIVE], "draw"],
  },
], placedBySteps);

/** No element is 0 or 1, or equal to another. */
const DENSE = fromRows([0.9, -0.4, 0.5, 0.2], [0.3, 1.1, -0.6, -0.15], [-0.7, 0.45, 0.8, 0.25], [
  0.35,
  -0.3,
  0.1,
  1.2,
]);

/** A small triangle can hide an error in a matrix's depth or bottom row, so these read the matrix back. */
const elements = glTable(
  "transform/elements",
  { clauses: ["gl/2.10.2/modelview"], needs: ["queries"] },
  commandsWith(DENSE).map((step) => ({ id: slug(step[0]), step })),
  ({ step: [name, ...args] }) =>
    onBareSheet((gl, sheet) => {
      const type = name.at(-1), factor = FACTORS[name.slice(0, -1)](...args.flat() as number[]);
      gl.call(`glLoadMatrix${type}`, DENSE);
      sheet.state("GL_MODELVIEW_MATRIX", DENSE, "all sixteen elements are loaded");
      gl.call(name, ...args);
      sheet.state("GL_MODELVIEW_MATRIX", times(DENSE, factor), "all sixteen elements are multiplied");
    }),
);

const NUDGE: Step = ["glTranslatef", 0.04, -0.03, 0];
const repeated = (count: number, ...steps: Step[]): Step[] => range(count).flatMap(() => steps);

const stacks = glTable("transform/stack", { clauses: ["gl/2.10.2/stacks"] }, [
  { id: "push-copies", steps: [LEFT, PUSH, "draw", SHRINK, "draw"] },
  { id: "pop-restores", steps: [LEFT, PUSH, RESET, TURN, "draw", POP, "draw"] },
  { id: "nested", steps: [SHRINK, PUSH, LEFT, PUSH, LEFT, TURN, "draw", POP, "draw", POP, "draw"] },
  { id: "sixteen-deep", steps: [SHRINK, ...repeated(15, PUSH, NUDGE), "draw", ...repeated(14, POP), "draw"] },
  {
    id: "thirty-two-deep",
    steps: [
      SHRINK,
      ...repeated(31, PUSH, NUDGE),
      "draw",
      ...repeated(12, POP),
      "draw",
      ...repeated(19, POP),
      "draw",
    ],
  },
  { id: "projection", steps: [PROJECTION, LEFT, PUSH, SHRINK, LEFT, "draw", POP, "draw"] },
  {
    id: "projection-pop-leaves-modelview",
    steps: [PUSH, TURN, PROJECTION, PUSH, SHRINK, POP, MODELVIEW, "draw"],
  },
  {
    id: "modelview-pop-leaves-projection",
    steps: [PROJECTION, PUSH, SHRINK, MODELVIEW, PUSH, TURN, POP, "draw"],
  },
  {
    id: "identity-leaves-the-other",
    steps: [TURN, PROJECTION, SHRINK, RESET, "draw", LEFT, MODELVIEW, RESET, "draw"],
  },
  {
    id: "texture-leaves-the-others",
    needs: ["texture-matrix"],
    steps: [PUSH, LEFT, ["glMatrixMode", "GL_TEXTURE"], PUSH, TURN, POP, SHRINK, "draw"],
  },
], placedBySteps);

const perspective = glTable(
  "transform/perspective",
  { clauses: ["gl/3.5.1/interpolation"], needs: ["perspective-color"] },
  [{ id: "color" }],
  () =>
    onSheet((gl, sheet) => {
      const vertices = [[-1, -1, -1.2], [4, -3, -5], [0, 2, -2.5]], colors = range(3).map(nthColor);
      const points = vertices.map((vertex) => toWindow(transform(frustum(-1, 1, -1, 1, 1, 9), vertex)));
      setProjection(gl, () => gl.glFrustum(-1, 1, -1, 1, 1, 9));
      primitiveAt(gl, "GL_TRIANGLES", vertices, (i) => gl.glColor4f(...colors[i]));
      sheet.shapes("colours are linear in eye space", [{ points, color: interpolated(points, colors) }], [
        frameStep,
        sampleOffset(1 / 8),
      ]);
    }),
);

export default [...modelview, ...nullAxis, ...projection, ...elements, ...stacks, ...perspective];
