/** Steps that set the state of the vertex pipeline and of rasterization. */
import { enums } from "../random.ts";
import { type Script, SIDE, type Step } from "../script.ts";
import { attributes, primitive } from "./drawing.ts";
import { withFreshMatrices } from "./exact.ts";

const FACES = "FRONT BACK FRONT_AND_BACK FRONT_AND_BACK";
const LIGHTS = "LIGHT0 LIGHT0 LIGHT0 LIGHT0 LIGHT1 LIGHT1 LIGHT1 LIGHT2 LIGHT3 LIGHT4 LIGHT5 LIGHT6 LIGHT7";
const MATERIAL_COLORS = "AMBIENT DIFFUSE SPECULAR EMISSION AMBIENT_AND_DIFFUSE";

function camera(s: Script): void {
  const near = s.real(1, 2.2), half = near * s.real(0.35, 0.6);
  s.call("glMatrixMode", "GL_PROJECTION");
  s.call("glLoadIdentity");
  if (s.chance(0.7)) s.call("glFrustum", -half, half * s.real(0.9, 1.1), -half, half, near, s.real(3, 6));
  else s.call("glOrtho", ...s.reals(1, -1.3, -1), 1.1, -1.1, s.real(1, 1.3), near, s.real(3, 6));
  s.call("glMatrixMode", "GL_MODELVIEW");
  s.call("glLoadIdentity");
  s.call("glTranslatef", 0, 0, -2.5);
}

/** Close to the identity, so that what is drawn stays in view. */
export function changeMatrix(s: Script): void {
  const { suffix } = s.pickType("f d");
  const matrix = s.reals(16, -0.15, 0.15).map((entry, i) =>
    i % 4 === 3 ? Number(i === 15) : entry + Number(i % 5 === 0)
  );
  s.pick([
    () => s.call(`glRotate${suffix}`, s.real(-180, 180), ...s.reals(3, -1, 1)),
    () => s.call(`glScale${suffix}`, ...s.reals(3, 0.7, 1.3).map((scale) => s.chance(0.1) ? -scale : scale)),
    () => s.call(`glTranslate${suffix}`, ...s.reals(3, -0.3, 0.3)),
    () => s.call(`glMultMatrix${suffix}`, matrix),
    () => s.call(`glLoadMatrix${suffix}`, matrix),
  ])();
}

export const TRANSFORMS: readonly Step[] = [
  camera,
  camera,
  changeMatrix,
  changeMatrix,
  (s) => s.call(s.pick(["glPushMatrix", "glPopMatrix"])),
  (s) => s.call("glViewport", ...s.integers(2, -6, 8), ...s.integers(2, SIDE - 14, SIDE + 8)),
  (s) => s.call("glDepthRange", ...s.pick([[s.real(-0.2, 0.4), s.real(0.6, 1.2)], [0.9, 0.1]])),
];

export const CLIPPING: readonly Step[] = [(s) => {
  const plane = s.pickEnum("CLIP_PLANE0 CLIP_PLANE1 CLIP_PLANE2 CLIP_PLANE3 CLIP_PLANE4 CLIP_PLANE5");
  s.call("glClipPlane", plane, [...s.reals(3, -1, 1), s.real(0.2, 1)]);
  s.toggle(plane.slice(3));
}];

function material(s: Script): void {
  const face = s.pickEnum(FACES);
  if (s.chance(0.75)) s.colorProperty("glMaterial", [face, s.pickEnum(MATERIAL_COLORS)], 0.7);
  else if (s.chance(0.8)) {
    s.property("glMaterial", [face, "GL_SHININESS"], [s.pick([1, 3, s.real(0, 30), 128])]);
  } else s.property("glMaterial", [face, "GL_COLOR_INDEXES"], s.integers(3, 0, 20));
}

function wholeMaterial(s: Script): void {
  for (const pname of enums(MATERIAL_COLORS)) {
    s.colorProperty("glMaterial", ["GL_FRONT_AND_BACK", pname], 0.5);
  }
  s.call("glMaterialf", "GL_FRONT_AND_BACK", "GL_SHININESS", s.real(1, 30));
}

/** In a list, Mesa gives the first vertex what it lacks from a later one, and does not leave the last one's current. */
function materialsByVertex(s: Script): void {
  // It garbles a back material that changes by vertex.
  s.call("glLightModeli", "GL_LIGHT_MODEL_TWO_SIDE", 0);
  let vertices = 0;
  const change = (): void => vertices++ === 0 ? wholeMaterial(s) : material(s);
  s.without(["GL_COLOR_MATERIAL"], () => {
    primitive(s, "POINTS LINE_STRIP TRIANGLES TRIANGLE_STRIP", change);
    wholeMaterial(s);
  });
}

function light(s: Script): void {
  const name = s.pickEnum(LIGHTS);
  const set = (pname: string, ...values: number[]): void => s.property("glLight", [name, pname], values);
  s.call("glEnable", name);
  for (const pname of enums("AMBIENT DIFFUSE SPECULAR")) {
    if (s.chance()) s.colorProperty("glLight", [name, pname], pname === "GL_AMBIENT" ? 0.3 : 1);
  }
  const w = s.pick([0, 1, 1, 2]);
  set("GL_POSITION", ...s.reals(2, -2, 2), s.real(0.5, 3), w);
  if (s.chance()) set("GL_SPOT_DIRECTION", ...s.reals(2, -0.5, 0.5), s.real(-2, -0.5));
  if (s.chance(0.3)) return;
  // Mesa gets the highlight of a light that fades wrong while the shininess is 0, as it is at first.
  s.call("glMaterialf", "GL_FRONT_AND_BACK", "GL_SHININESS", s.real(1, 30));
  set("GL_SPOT_CUTOFF", s.pick([180, 180, 90, s.real(20, 80)]));
  if (s.chance(0.4)) set("GL_SPOT_EXPONENT", s.pick([0, 2, s.real(0, 8)]));
  if (s.chance(0.3)) set("GL_CONSTANT_ATTENUATION", s.real(0.5, 2));
  if (s.chance(0.3)) set(s.pickEnum("LINEAR_ATTENUATION QUADRATIC_ATTENUATION"), s.real(0, 0.5));
}

export const LIGHTING: readonly Step[] = [
  (s) => s.call("glEnable", "GL_LIGHTING"),
  (s) => s.toggle("LIGHTING LIGHT0 NORMALIZE COLOR_MATERIAL"),
  light,
  light,
  material,
  material,
  (s) => s.colorProperty("glLightModel", ["GL_LIGHT_MODEL_AMBIENT"], 0.6),
  (s) =>
    s.property("glLightModel", [s.pickEnum("LIGHT_MODEL_LOCAL_VIEWER LIGHT_MODEL_TWO_SIDE")], [
      s.pick([0, 1, 1]),
    ]),
  (s) => {
    // Without the query, Mesa would apply the last colour under the new mode and not under the old.
    s.query("glGetFloatv", ["GL_CURRENT_COLOR"], { absolute: 0.01 }, 4);
    s.call("glColorMaterial", s.pickEnum(FACES), s.pickEnum(MATERIAL_COLORS));
  },
  materialsByVertex,
];

export const FOG: readonly Step[] = [(s) => {
  s.toggle("FOG");
  s.property("glFog", ["GL_FOG_MODE"], [s.pickEnum("LINEAR EXP EXP2")]);
  s.colorProperty("glFog", ["GL_FOG_COLOR"]);
  s.property("glFog", ["GL_FOG_DENSITY"], [s.real(0, 0.8)]);
  s.property("glFog", [s.pickEnum("FOG_START FOG_INDEX")], [s.real(0, 0.5)]);
  s.property("glFog", ["GL_FOG_END"], [s.integer(2, 5)]);
}];

/**
 * Inside the view volume, because Mesa does not close an outline along the near and far planes; and with edge
 * flags only where they count, because it obeys them in strips and fans too.
 */
function outlines(s: Script): void {
  const isStrip = s.chance(0.3);
  const face = s.pickEnum(FACES);
  s.call("glPushAttrib", "GL_POLYGON_BIT|GL_ENABLE_BIT");
  // A strip's inner edges are drawn twice, at depths that differ only by rounding.
  if (isStrip) s.call("glDisable", "GL_DEPTH_TEST");
  s.call("glPolygonMode", face, s.pickEnum("POINT LINE LINE"));
  // Mesa would give the filled faces a line's coverage.
  if (face !== "GL_FRONT_AND_BACK") s.call("glDisable", "GL_LINE_SMOOTH");
  withFreshMatrices(s, () => {
    s.call("glScalef", 0.8, 0.8, 0.8);
    primitive(s, isStrip ? "TRIANGLE_STRIP TRIANGLE_FAN" : "TRIANGLES POLYGON", () => {
      attributes(s);
      s.call("glEdgeFlag", isStrip || s.chance(0.7));
    });
  });
  s.call("glPopAttrib");
}

export const RASTERIZATION: readonly Step[] = [
  (s) => s.call("glShadeModel", s.pickEnum("FLAT SMOOTH")),
  (s) => s.call("glPointSize", s.pick([1, 2, 3, 6, s.real(0.2, 7)])),
  (s) => s.call("glLineWidth", s.pick([1, 2, 3, s.real(0.2, 4)])),
  (s) => s.toggle("CULL_FACE LINE_SMOOTH POLYGON_STIPPLE POLYGON_SMOOTH"),
  (s) => s.call("glCullFace", s.pickEnum("FRONT FRONT BACK BACK FRONT_AND_BACK")),
  (s) => s.call("glFrontFace", s.pickEnum("CW CCW")),
  outlines,
  outlines,
  (s) => s.call("glPolygonStipple", s.block("u8", s.integers(1024, 0, 255))),
  (s) => {
    s.call("glPolygonOffset", s.real(-3, 3), s.real(-100, 100));
    s.toggle("POLYGON_OFFSET_FILL POLYGON_OFFSET_FILL POLYGON_OFFSET_LINE POLYGON_OFFSET_POINT");
  },
  (s) => {
    const target = s.pickEnum("PERSPECTIVE_CORRECTION_HINT POINT_SMOOTH_HINT LINE_SMOOTH_HINT FOG_HINT");
    s.call("glHint", target, s.pickEnum("FASTEST NICEST DONT_CARE"));
  },
];
