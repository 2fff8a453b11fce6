/** Steps that draw primitives, by every route. */
import type { Argument } from "../../../../backends/scene/scene.ts";
import { enums } from "../random.ts";
import { type NumberType, numberType, scaled, type Script, type Step } from "../script.ts";

/** Quadrilaterals come apart, because the way they are split shows on one that is not convex. */
export const MODES = "POINTS LINES LINE_STRIP LINE_LOOP TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN POLYGON";

/** Elements in every array. */
const ELEMENTS = 8;

/** Coordinates of an integer type are this many times as large. */
const WHOLE_SCALE = 1000;

export function position(s: Script): number[] {
  return [...s.reals(2, -1.15, 1.15), s.real(-0.9, 0.9)];
}

export function normal(s: Script): number[] {
  const vector = s.reals(3, -1, 1);
  return vector.map((component) => component / Math.hypot(...vector));
}

function coordinates(type: NumberType, values: number[]): number[] {
  return type.one === 1 ? values : values.map((value) => Math.round(value * WHOLE_SCALE) + 0);
}

function texCoord(s: Script, type: NumberType): number[] {
  return type.one === 1
    ? [...s.reals(3, -0.6, 1.6), s.real(0.7, 1.4)]
    : [...s.integers(3, -1, 2), s.integer(1, 2)];
}

/** Sets some or all of the current values, each through any of its forms. */
export function attributes(s: Script, all = false): void {
  const [color, size] = [s.pickType("b ub s us i ui f d"), s.colorSize];
  if (all || s.chance(0.8)) s.typed(`glColor${size}`, color, [], scaled(color, s.reals(size)));
  const direction = s.pickType("b s i f d");
  if (all || s.chance(0.7)) s.typed("glNormal3", direction, [], scaled(direction, normal(s)));
  // Whole texture coordinates would put every sample of a primitive on the edge of a texel.
  const [real, dimensions] = [s.pickType("f d"), s.texCoordSize];
  s.typed(`glTexCoord${dimensions}`, real, [], texCoord(s, real).slice(0, dimensions));
  if (all || s.chance(0.2)) s.call("glEdgeFlag", s.chance(0.8));
  if (s.chance(0.1)) s.call("glEdgeFlagv", [s.chance(0.8)]);
}

/** The forms of the current values that only a query can show. */
function unseenAttributes(s: Script): void {
  const [whole, size] = [s.pickType("s i"), s.texCoordSize];
  s.typed(`glTexCoord${size}`, whole, [], texCoord(s, whole).slice(0, size));
  s.query("glGetFloatv", ["GL_CURRENT_TEXTURE_COORDS"], { absolute: 0 }, 4);
  s.typed("glIndex", s.pickType("ub s i f d"), [], [s.integer(0, 200)]);
  attributes(s);
}

export function primitive(s: Script, modes: string = MODES, between: Step = attributes): void {
  s.call("glBegin", s.pickEnum(modes));
  attributes(s, true);
  for (let n = s.integer(3, 8); n > 0; n--) {
    between(s);
    s.typed("glVertex3", s.pickType("f d"), [], position(s));
  }
  s.call("glEnd");
}

/**
 * Draws with coordinates of any type and size. Two coordinates put everything in one plane, where the depth
 * test would compare rounding errors; and Mesa lights a vertex as if its w were 1.
 */
function withAnyCoordinates(s: Script, draw: (type: NumberType, size: number) => void): void {
  const [type, size] = [s.pickType("s i f d"), s.integer(2, 4)];
  const scale = type.one === 1 || size === 4 ? 1 : 1 / WHOLE_SCALE;
  s.without(enums("DEPTH_TEST LIGHTING FOG TEXTURE_GEN_S TEXTURE_GEN_T TEXTURE_GEN_Q"), () => {
    s.call("glPushMatrix");
    s.call("glScaled", scale, scale, scale);
    draw(type, size);
    s.call("glPopMatrix");
  });
}

function anyPosition(s: Script, type: NumberType, size: number): number[] {
  return coordinates(type, [...position(s), s.real(0.8, 1.5)].slice(0, size));
}

function anyVertices(s: Script): void {
  withAnyCoordinates(s, (type, size) => {
    s.call("glBegin", s.pickEnum(MODES));
    for (let n = 0; n < 4; n++) s.typed(`glVertex${size}`, type, [], anyPosition(s, type, size));
    s.call("glEnd");
    const [from, to] = [anyPosition(s, type, 2), anyPosition(s, type, 2)];
    if (size === 2) s.call(`glRect${type.suffix}`, ...from, ...to);
    if (size === 3) s.call(`glRect${type.suffix}v`, from, to);
  });
}

function anyRasterPosition(s: Script): void {
  withAnyCoordinates(s, (type, size) => s.typed(`glRasterPos${size}`, type, [], anyPosition(s, type, size)));
}

/** Points an array at new elements, with or without a gap after each. */
function point(
  s: Script,
  name: string,
  leading: Argument[],
  type: NumberType,
  element: () => number[],
): void {
  const gap = s.pick([0, 0, 4]);
  const elements = Array.from({ length: ELEMENTS }, () => [...element(), ...Array(gap).fill(0)]);
  s.call(name, ...leading, gap && elements[0].length * type.bytes, s.block(type.element, elements.flat()));
}

function pointArrays(s: Script): void {
  const [real, color, direction] = [
    s.pickType("f d"),
    s.pickType("b ub s us i ui f d"),
    s.pickType("s i f d"),
  ];
  const [colors, texCoords] = [s.colorSize, s.texCoordSize];
  point(s, "glVertexPointer", [3, real.name], real, () => position(s));
  point(s, "glColorPointer", [colors, color.name], color, () => scaled(color, s.reals(colors)));
  point(s, "glNormalPointer", [direction.name], direction, () => scaled(direction, normal(s)));
  point(s, "glTexCoordPointer", [texCoords, real.name], real, () => texCoord(s, real).slice(0, texCoords));
  point(s, "glIndexPointer", [real.name], real, () => s.integers(1, 0, 9));
  point(s, "glEdgeFlagPointer", [], numberType("ub"), () => [Number(s.chance(0.7))]);
  s.call("glEnableClientState", "GL_VERTEX_ARRAY");
  for (const array of enums("COLOR_ARRAY NORMAL_ARRAY TEXTURE_COORD_ARRAY INDEX_ARRAY EDGE_FLAG_ARRAY")) {
    s.call(s.chance(0.7) ? "glEnableClientState" : "glDisableClientState", array);
  }
}

function interleaveArrays(s: Script): void {
  const format = s.pickEnum(
    "V3F C4UB_V3F C3F_V3F N3F_V3F C4F_N3F_V3F T2F_V3F T2F_C4UB_V3F T2F_C3F_V3F T2F_N3F_V3F T2F_C4F_N3F_V3F",
  );
  const part = (name: string): number[] =>
    name === "V3F"
      ? position(s)
      : name === "N3F"
      ? normal(s)
      : s.reals(name === "C4UB" ? 1 : Number(name[1]));
  const elements = Array.from({ length: ELEMENTS }, () => format.split("_").slice(1).flatMap(part));
  s.call("glInterleavedArrays", format, s.pick([0, 4 * elements[0].length]), s.block("f32", elements.flat()));
}

export function setArrays(s: Script): void {
  s.pick([pointArrays, pointArrays, interleaveArrays])(s);
}

export function drawArrays(s: Script, routes = 3): void {
  // No element comes twice, or two triangles could lie in one plane.
  const [start, stride] = [s.integer(0, 7), s.pick([1, 3, 5, 7])];
  const indices = Array.from({ length: s.integer(3, ELEMENTS) }, (_, n) => (start + n * stride) % ELEMENTS);
  const [mode, type, route] = [s.pickEnum(MODES), s.pickType("ub us ui"), s.integer(0, routes - 1)];
  if (route === 0) s.call("glDrawArrays", mode, s.integer(0, 3), s.integer(3, ELEMENTS - 3));
  if (route === 1) {
    s.call("glDrawElements", mode, indices.length, type.name, s.block(type.element, indices));
  }
  if (route === 2) {
    s.call("glBegin", mode);
    for (const index of indices) s.call("glArrayElement", index);
    s.call("glEnd");
  }
}

function arrays(s: Script): void {
  setArrays(s);
  drawArrays(s);
  // The current value of an enabled array is undefined after a draw.
  resetAttributes(s);
}

/** Gives every current value a new one, and has Mesa bring its own copies of them up to date. */
export function resetAttributes(s: Script): void {
  s.call("glGetFloatv", "GL_CURRENT_COLOR", s.block("f32", [0, 0, 0, 0]));
  attributes(s, true);
  s.call("glIndexi", 1);
}

/** Convex ones. Mesa splits GL_QUADS along either diagonal, so nothing may vary across those. */
function quadrilaterals(s: Script): void {
  const isStrip = s.chance();
  const corners = isStrip
    ? [[-1, -1], [-1, 1], [0, -1], [0, 1], [1, -1], [1, 1]]
    : [[-1, -1], [1, -1], [1, 1], [-1, 1]];
  const [size, z] = [s.real(0.3, 1), s.real(-0.9, 0.9)];
  s.call("glPushAttrib", "GL_LIGHTING_BIT|GL_ENABLE_BIT");
  if (!isStrip) {
    s.call("glShadeModel", "GL_FLAT");
    for (const cap of enums("TEXTURE_1D TEXTURE_2D")) s.call("glDisable", cap);
  }
  s.call("glBegin", isStrip ? "GL_QUAD_STRIP" : "GL_QUADS");
  for (const corner of corners) {
    attributes(s, true);
    s.call("glVertex3f", ...corner.map((place) => size * (place + s.real(-0.3, 0.3))), z);
  }
  s.call("glEnd");
  s.call("glPopAttrib");
}

export const DRAWING: readonly Step[] = [
  primitive,
  primitive,
  primitive,
  primitive,
  arrays,
  arrays,
  arrays,
  anyVertices,
  quadrilaterals,
];
export const CURRENT_VALUES: readonly Step[] = [attributes, unseenAttributes, anyRasterPosition];
