/** Where a fragment's index comes from: vertices, shading, lighting, fog and coverage. */
import type { EnumName } from "../../../../backends/api/api.ts";
import { offsetBy, record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { ElementType } from "../../../../backends/scene/scene.ts";
import { returned } from "../../../expect/mod.ts";
import { table } from "../../../table.ts";
import { fillRow, GROUND, INDEX_NEEDS, type IndexRow, inIndexRow, WIDTH } from "./support.ts";

const CORNERS = [[0, 0], [WIDTH, 0], [WIDTH, 1], [0, 1]];

const calls = ["ub", "s", "i", "f", "d"].map((suffix): IndexRow => ({
  id: `index-${suffix}`,
  needs: suffix === "ub" ? ["gl-1.1"] : [],
  draw(gl) {
    gl.call(`glIndex${suffix}`, 201);
    fillRow(gl);
    gl.call(`glIndex${suffix}v`, [77]);
    gl.glRecti(0, 0, 1, 1);
  },
  indices: [77, 201, 201, 201],
}));

const ARRAY_TYPES: [EnumName, ElementType, bytes: number][] = [
  ["GL_UNSIGNED_BYTE", "u8", 1],
  ["GL_SHORT", "i16", 2],
  ["GL_INT", "i32", 4],
  ["GL_FLOAT", "f32", 4],
  ["GL_DOUBLE", "f64", 8],
];

const arrays = ARRAY_TYPES.map(([type, element, bytes]): IndexRow => ({
  id: `array-${element}`,
  needs: ["gl-1.1"],
  draw(gl) {
    const indices = gl.data({ [element]: [0, 9, 0, 201, 0, 77, 0, 130] });
    gl.glIndexPointer(type, 2 * bytes, offsetBy(indices, bytes));
    gl.glVertexPointer(2, "GL_FLOAT", 0, [0.5, 0.5, 1.5, 0.5, 2.5, 0.5, 3.5, 0.5]);
    gl.glEnableClientState("GL_VERTEX_ARRAY");
    gl.glEnableClientState("GL_INDEX_ARRAY");
    gl.glDrawArrays("GL_POINTS", 1, 3);
  },
  indices: [GROUND, 201, 77, 130],
}));

const vertices = table("pgl/index/vertices", {
  clauses: ["gl/index/vertices", "pgl/4/color-index"],
  needs: INDEX_NEEDS,
}, [
  ...calls,
  ...arrays,
  { id: "initial-index", draw: (gl) => fillRow(gl), indices: 1 },
  { id: "masked-to-8-bits", draw: (gl) => fillRow(gl, 0x3c9), indices: 0xc9 },
  { id: "fraction-rounds-down", draw: (gl) => fillRow(gl, 20.25), indices: 20 },
  {
    id: "colour-is-ignored",
    draw(gl) {
      gl.glIndexi(77);
      gl.glColor3f(1, 0, 0);
      fillRow(gl);
      gl.glGetFloatv("GL_CURRENT_INDEX", record("current"));
    },
    indices: 77,
    also: [returned("the current index is kept", "current", 77)],
  },
  {
    id: "from-a-display-list",
    draw(gl) {
      gl.glNewList(1, "GL_COMPILE");
      gl.glIndexi(77);
      gl.glEndList();
      fillRow(gl);
      gl.glCallList(1);
      gl.glRecti(2, 0, 4, 1);
    },
    indices: [1, 1, 77, 77],
  },
  {
    id: "from-an-evaluator",
    draw(gl) {
      gl.glMap1f("GL_MAP1_VERTEX_3", 0, 1, 3, 2, [0.5, 0.5, 0, 3.5, 0.5, 0]);
      gl.glMap1f("GL_MAP1_INDEX", 0, 1, 1, 2, [10, 100]);
      gl.glEnable("GL_MAP1_VERTEX_3");
      gl.glEnable("GL_MAP1_INDEX");
      gl.glMapGrid1f(3, 0, 1);
      gl.glEvalMesh1("GL_POINT", 0, 3);
    },
    indices: [10, 40, 70, 100],
  },
  {
    id: "in-feedback",
    draw(gl) {
      const buffer = gl.data({ f32: Array(8).fill(0) });
      gl.glFeedbackBuffer(8, "GL_3D_COLOR", buffer);
      gl.glRenderMode("GL_FEEDBACK");
      gl.glIndexi(77);
      gl.glBegin("GL_POINTS");
      gl.glVertex2f(1, 0.5);
      gl.glEnd();
      gl.glRenderMode("GL_RENDER", record("count"));
      gl.record(offsetBy(buffer, 16), "f32", 1, record("index"));
    },
    indices: GROUND,
    also: [returned("a colour is one value", "count", 5), returned("it is the index", "index", 77)],
  },
], inIndexRow);

/** A quad from x = `left` to `right`, with an index at each side. */
function ramp(gl: SceneBuilder, [left, right]: number[], [from, to]: number[]): void {
  gl.glBegin("GL_QUADS");
  for (const [x, y] of CORNERS) {
    gl.glIndexf(x ? to : from);
    gl.glVertex2f(x ? right : left, y);
  }
  gl.glEnd();
}

const shading = table("pgl/index/shading", {
  clauses: ["gl/index/shading", "pgl/4/color-index"],
  needs: INDEX_NEEDS,
}, [
  { id: "smooth-quad", draw: (gl) => ramp(gl, [0, 4], [16, 176]), indices: [36, 76, 116, 156] },
  { id: "clipped-quad", draw: (gl) => ramp(gl, [-4, 6], [0, 200]), indices: [90, 110, 130, 150] },
  {
    id: "flat-quad",
    draw(gl) {
      gl.glShadeModel("GL_FLAT");
      ramp(gl, [4, 0], [16, 176]);
    },
    indices: 16,
  },
  {
    id: "smooth-line",
    draw(gl) {
      gl.glBegin("GL_LINES");
      gl.glIndexi(200);
      gl.glVertex2f(0.5, 0.5);
      gl.glIndexi(140);
      gl.glVertex2f(3.5, 0.5);
      gl.glEnd();
    },
    indices: [200, 180, 160, GROUND],
  },
], inIndexRow);

interface Lit {
  id: string;
  diffuse?: number[];
  specular?: number[];
  /** Towards the light, of unit length. The normal is (0, 0, 1). */
  direction?: number[];
  /** How many equal lights there are. */
  lights?: number;
  shininess?: number;
  /** Whether the back of the quad is seen, in two-sided lighting. */
  back?: boolean;
}

const FRONT_INDICES = [20, 120, 220];
const BACK_INDICES = [5, 65, 95];

function litIndex(
  { diffuse = [0, 0, 0], specular = [0, 0, 0], direction = [0, 0, 1], lights = 1, shininess = 0, back }: Lit,
): number {
  const intensity = ([red, green, blue]: number[]): number =>
    lights * (0.3 * red + 0.59 * green + 0.11 * blue);
  const facing = Math.max(back ? -direction[2] : direction[2], 0);
  const halfway = Math.sqrt((1 + direction[2]) / 2);
  const s = facing > 0 ? Math.min(intensity(specular) * halfway ** shininess, 1) : 0;
  const [ambient, diffuseIndex, specularIndex] = back ? BACK_INDICES : FRONT_INDICES;
  const index = ambient + intensity(diffuse) * facing * (1 - s) * (diffuseIndex - ambient) +
    s * (specularIndex - ambient);
  return Math.round(Math.min(index, specularIndex));
}

function drawLit(gl: SceneBuilder, row: Lit): void {
  const {
    diffuse = [0, 0, 0],
    specular = [0, 0, 0],
    direction = [0, 0, 1],
    lights = 1,
    shininess = 0,
    back = false,
  } = row;
  gl.glEnable("GL_LIGHTING");
  gl.glLightModeli("GL_LIGHT_MODEL_TWO_SIDE", back);
  gl.glFrontFace(back ? "GL_CW" : "GL_CCW");
  gl.glMaterialfv("GL_FRONT", "GL_COLOR_INDEXES", FRONT_INDICES);
  gl.glMaterialfv("GL_BACK", "GL_COLOR_INDEXES", BACK_INDICES);
  gl.glMaterialf("GL_FRONT", "GL_SHININESS", shininess);
  for (let i = 0; i < lights; i++) {
    const light = `GL_LIGHT${i}` as EnumName;
    gl.glEnable(light);
    gl.glLightfv(light, "GL_AMBIENT", [1, 1, 1, 1]);
    gl.glLightfv(light, "GL_DIFFUSE", [...diffuse, 1]);
    gl.glLightfv(light, "GL_SPECULAR", [...specular, 1]);
    gl.glLightfv(light, "GL_POSITION", [...direction, 0]);
  }
  fillRow(gl, 99);
}

const LIT: Lit[] = [
  { id: "no-lights", lights: 0 },
  { id: "red-weighs-30", diffuse: [1, 0, 0] },
  { id: "green-weighs-59", diffuse: [0, 1, 0] },
  { id: "blue-weighs-11", diffuse: [0, 0, 1] },
  { id: "at-an-angle", diffuse: [1, 1, 1], direction: [0.8, 0, 0.6] },
  { id: "from-behind", diffuse: [1, 1, 1], specular: [1, 1, 1], direction: [0.8, 0, -0.6] },
  { id: "lights-add", diffuse: [1, 0, 1], lights: 2 },
  { id: "specular", specular: [1, 0, 1] },
  { id: "shininess", specular: [1, 1, 1], direction: [0.8, 0, 0.6], shininess: 4 },
  { id: "specular-displaces-diffuse", diffuse: [1, 1, 1], specular: [0, 1, 0] },
  { id: "specular-is-clamped", diffuse: [1, 1, 1], specular: [1, 1, 1], lights: 3 },
  { id: "never-past-the-specular-index", diffuse: [1, 1, 1], lights: 3 },
  { id: "back-material", diffuse: [1, 1, 1], direction: [0.8, 0, -0.6], back: true },
];

const lighting = table(
  "pgl/index/lighting",
  { clauses: ["gl/index/lighting", "pgl/4/color-index"], needs: INDEX_NEEDS },
  LIT.map((row): IndexRow => ({ id: row.id, draw: (gl) => drawLit(gl, row), indices: litIndex(row) })),
  inIndexRow,
);

/** At a distance of 8. The row is shrunk in eye space, so that depth and true distance agree. */
const FOG_FACTORS: [id: string, mode: EnumName, factor: number][] = [
  ["linear", "GL_LINEAR", (13 - 8) / (13 - 3)],
  ["exp", "GL_EXP", Math.exp(-0.2 * 8)],
  ["exp2", "GL_EXP2", Math.exp(-((0.2 * 8) ** 2))],
];

const fog = table(
  "pgl/index/fog",
  { clauses: ["gl/index/fog", "pgl/4/color-index"], needs: INDEX_NEEDS },
  FOG_FACTORS.map(([id, mode, factor]): IndexRow => ({
    id,
    draw(gl) {
      gl.glEnable("GL_FOG");
      gl.glFogi("GL_FOG_MODE", mode);
      gl.glFogf("GL_FOG_START", 3);
      gl.glFogf("GL_FOG_END", 13);
      gl.glFogf("GL_FOG_DENSITY", 0.2);
      gl.glFogf("GL_FOG_INDEX", 40);
      gl.glMatrixMode("GL_PROJECTION");
      gl.glScalef(100, 100, 1);
      gl.glMatrixMode("GL_MODELVIEW");
      gl.glTranslatef(0, 0, -8);
      gl.glScalef(0.01, 0.01, 1);
      fillRow(gl, 100);
    },
    indices: Math.round(100 + (1 - factor) * 40),
  })),
  inIndexRow,
);

const antialiasing = table("pgl/index/antialiasing", {
  clauses: ["gl/index/antialiasing", "pgl/4/color-index"],
  needs: INDEX_NEEDS,
}, [{
  id: "covered-by-a-polygon",
  draw(gl) {
    gl.glEnable("GL_POLYGON_SMOOTH");
    gl.glHint("GL_POLYGON_SMOOTH_HINT", "GL_NICEST");
    gl.glIndexi(0xa2);
    // A viewport this large leaves the triangle unclipped, and so in one piece.
    gl.glViewport(-20, -20, 60, 60);
    gl.glBegin("GL_TRIANGLES");
    for (const corner of [[0, 0], [WIDTH, 0], [1, 1]]) gl.glVertex2fv(corner);
    gl.glEnd();
  },
  indices: 0xaf,
}, {
  id: "covered-by-a-line",
  draw(gl) {
    gl.glEnable("GL_LINE_SMOOTH");
    gl.glLineWidth(3);
    gl.glIndexi(0x52);
    gl.glViewport(-4, 0, 3 * WIDTH, 1);
    gl.glBegin("GL_LINES");
    for (const x of [0, WIDTH]) gl.glVertex2f(x, 0.5);
    gl.glEnd();
  },
  indices: 0x5f,
}], inIndexRow);

export default [...vertices, ...shading, ...lighting, ...fog, ...antialiasing];
