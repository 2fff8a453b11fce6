/** Evaluators: maps, grids and meshes. */
import type { NumberArray } from "../../api/element_types.ts";
import { GL } from "../../api/gl_enums.ts";
import type { GLContext } from "../context.ts";
import { checkEnum, checkRoom, checkValue, invalidEnum, Misuse } from "../errors.ts";
import {
  CONSTANT_AXIS,
  evaluate,
  type EvaluatorMap,
  initialMap,
  type MapAxis,
  MAX_EVAL_ORDER,
  SURFACE_OFFSET,
  surfaceNormal,
} from "../evaluator.ts";
import type { CurrentValues, Grid } from "../state/state.ts";
import { type Answer, attributeCommands, type Commands, family, getterCommands } from "./command.ts";
import { begin, end, vertex } from "./vertices.ts";

/** Points in one glEvalMesh, far more than any surface needs. */
const MAX_MESH_POINTS = 1 << 20;

/** The curve maps that can supply each attribute. The first that is enabled does. */
const SOURCES: readonly [keyof CurrentValues, ...number[]][] = [
  ["color", GL.MAP1_COLOR_4],
  ["index", GL.MAP1_INDEX],
  ["normal", GL.MAP1_NORMAL],
  [
    "texCoord",
    GL.MAP1_TEXTURE_COORD_4,
    GL.MAP1_TEXTURE_COORD_3,
    GL.MAP1_TEXTURE_COORD_2,
    GL.MAP1_TEXTURE_COORD_1,
  ],
];

type Axis = [from: number, to: number, stride: number, order: number];

function mapOf(gl: GLContext, target: number): EvaluatorMap {
  const map = gl.evaluatorMaps.get(target) ?? initialMap(target);
  if (!map) throw invalidEnum("map", target);
  return map;
}

function defineMap(gl: GLContext, target: number, axes: Axis[], values: NumberArray | null): void {
  const size = mapOf(gl, target).points[0].length;
  if ((target >= GL.MAP2_COLOR_4) !== (axes.length === 2)) throw invalidEnum("map", target);
  const [u, v = CONSTANT_AXIS] = axes.map(([from, to, stride, order]): MapAxis => {
    checkValue(from !== to, "the domain is empty");
    checkValue(stride >= size, `the stride is less than a control point's ${size} values`);
    checkValue(order >= 1 && order <= MAX_EVAL_ORDER, `the order is outside 1 to ${MAX_EVAL_ORDER}`);
    return { from, to, order };
  });
  const starts = Array.from(
    { length: u.order * v.order },
    (_, i) => Math.floor(i / v.order) * axes[0][2] + (i % v.order) * (axes[1]?.[2] ?? 0),
  );
  const source = checkRoom("the list of control points", values, starts.at(-1)! + size);
  gl.evaluatorMaps.set(target, {
    u,
    v,
    points: starts.map((start) => [...source.subarray(start, start + size)]),
  });
}

/** Makes a vertex from the enabled curve maps, or from the surface maps where `v` is given. */
function evaluateVertex(gl: GLContext, u: number, v?: number): void {
  const { state } = gl;
  const enabledMap = (targets: number[]): EvaluatorMap | undefined => {
    const target = targets.map((curve) => v === undefined ? curve : curve + SURFACE_OFFSET).find((cap) =>
      state.enabled.has(cap)
    );
    return target === undefined ? undefined : mapOf(gl, target);
  };
  const positions = enabledMap([GL.MAP1_VERTEX_4, GL.MAP1_VERTEX_3]);
  if (!positions) return;
  const evaluated: Partial<CurrentValues> = {};
  for (const [name, ...targets] of SOURCES) {
    const map = enabledMap(targets);
    const values = map && evaluate(map, u, v ?? 0);
    if (values) evaluated[name] = [...values, ...[0, 0, 0, 1].slice(values.length)];
  }
  if (v !== undefined && state.enabled.has(GL.AUTO_NORMAL)) evaluated.normal = surfaceNormal(positions, u, v);
  for (const name of Object.keys(evaluated)) {
    gl.immediate.varies[name as keyof typeof gl.immediate.varies] = true;
  }

  // Evaluated attributes belong to this vertex alone; they do not become current.
  const { current } = state;
  const [x, y, z, w = 1] = evaluate(positions, u, v ?? 0);
  state.current = { ...current, ...evaluated };
  try {
    vertex(gl, x, y, z, w);
  } finally {
    state.current = current;
  }
}

function gridPoint({ segments, from, to }: Grid, i: number): number {
  return i === segments ? to : from + i * (to - from) / segments;
}

function grid(segments: number, from: number, to: number): Grid {
  checkValue(segments > 0, "the grid has no segments");
  return { segments, from, to };
}

function curvePoint(gl: GLContext, i: number): void {
  evaluateVertex(gl, gridPoint(gl.state.grids.curve, i));
}

function surfacePoint(gl: GLContext, i: number, j: number): void {
  evaluateVertex(gl, gridPoint(gl.state.grids.u, i), gridPoint(gl.state.grids.v, j));
}

/** One primitive from the steps `first` to `last`. */
function primitive(
  gl: GLContext,
  mode: number,
  first: number,
  last: number,
  step: (at: number) => void,
): void {
  begin(gl, mode);
  for (let at = first; at <= last; at++) step(at);
  end(gl);
}

function checkMeshSize(...sides: number[]): void {
  const points = sides.reduce((product, side) => product * Math.max(1, side + 1), 1);
  if (points > MAX_MESH_POINTS) {
    throw new Misuse(`${points} points are over the limit of ${MAX_MESH_POINTS} in a mesh`);
  }
}

/** A row is a quad strip, which may be split along either diagonal. Unless the quads show, this takes Mesa's. */
function filledRowMode({ state: { lighting, polygon } }: GLContext): number {
  const quadsShow = lighting.shadeModel === GL.FLAT || polygon.frontMode !== GL.FILL ||
    polygon.backMode !== GL.FILL;
  return quadsShow ? GL.QUAD_STRIP : GL.TRIANGLE_STRIP;
}

function surfaceMesh(gl: GLContext, mode: number, i1: number, i2: number, j1: number, j2: number): void {
  checkEnum("mesh mode", mode, [GL.POINT, GL.LINE, GL.FILL]);
  checkMeshSize(i2 - i1, j2 - j1);
  const rowMode = mode === GL.FILL ? filledRowMode(gl) : mode === GL.LINE ? GL.LINE_STRIP : GL.POINTS;
  for (let j = j1; j <= (mode === GL.FILL ? j2 - 1 : j2); j++) {
    primitive(gl, rowMode, i1, i2, (i) => {
      surfacePoint(gl, i, j);
      if (mode === GL.FILL) surfacePoint(gl, i, j + 1);
    });
  }
  if (mode !== GL.LINE) return;
  for (let i = i1; i <= i2; i++) primitive(gl, GL.LINE_STRIP, j1, j2, (j) => surfacePoint(gl, i, j));
}

function getMap(gl: GLContext, target: number, query: number): Answer {
  const { u, v, points } = mapOf(gl, target);
  const axes = target >= GL.MAP2_COLOR_4 ? [u, v] : [u];
  if (query === GL.COEFF) return points.flat();
  if (query === GL.ORDER) return axes.map(({ order }) => order);
  if (query === GL.DOMAIN) return axes.flatMap(({ from, to }) => [from, to]);
  throw invalidEnum("map query", query);
}

export const EVALUATOR_COMMANDS: Commands = {
  ...family(
    "glMap1",
    () => (gl, target: number, ...rest: [...Axis, NumberArray | null]) =>
      defineMap(gl, target, [rest.slice(0, 4) as Axis], rest[4]),
  ),
  ...family(
    "glMap2",
    () => (gl, target: number, ...rest: [...Axis, ...Axis, NumberArray | null]) =>
      defineMap(gl, target, [rest.slice(0, 4) as Axis, rest.slice(4, 8) as Axis], rest[8]),
  ),
  ...getterCommands("glGetMap", getMap),
  ...family(
    "glMapGrid1",
    () => ({ state }, n: number, from: number, to: number) => state.grids.curve = grid(n, from, to),
  ),
  ...family(
    "glMapGrid2",
    () => ({ state }, un: number, u1: number, u2: number, vn: number, v1: number, v2: number) =>
      Object.assign(state.grids, { u: grid(un, u1, u2), v: grid(vn, v1, v2) }),
  ),
  ...attributeCommands("glEvalCoord1", "as-is", (gl, u) => evaluateVertex(gl, u)),
  ...family(
    "glEvalCoord2",
    (_, isVector) => isVector ? (gl, at: NumberArray) => evaluateVertex(gl, at[0], at[1]) : evaluateVertex,
  ),
  glEvalPoint1: curvePoint,
  glEvalPoint2: surfacePoint,
  glEvalMesh1(gl, mode: number, first: number, last: number): void {
    checkEnum("mesh mode", mode, [GL.POINT, GL.LINE]);
    checkMeshSize(last - first);
    primitive(gl, mode === GL.POINT ? GL.POINTS : GL.LINE_STRIP, first, last, (i) => curvePoint(gl, i));
  },
  glEvalMesh2: surfaceMesh,
};
