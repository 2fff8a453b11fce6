/** Steps that draw from evaluators. */
import { REAL, type Script, type Step } from "../script.ts";
import { resetAttributes } from "./drawing.ts";

const COMPONENTS: Readonly<Record<string, number>> = {
  COLOR_4: 4,
  INDEX: 1,
  NORMAL: 3,
  TEXTURE_COORD_1: 1,
  TEXTURE_COORD_2: 2,
  TEXTURE_COORD_3: 3,
  TEXTURE_COORD_4: 4,
  VERTEX_3: 3,
  VERTEX_4: 4,
};

function defineMap(s: Script, dimensions: number, kind: string): void {
  const target = `GL_MAP${dimensions}_${kind}`, components = COMPONENTS[kind];
  const [uOrder, vOrder] = [s.integer(2, 4), dimensions === 1 ? 1 : s.integer(2, 3)];
  const stride = components + s.integer(0, 1);
  const value = (n: number): number => n === 3 ? s.real(0.8, 1) : s.real(kind === "COLOR_4" ? 0 : -1, 1);
  const points = Array.from({ length: uOrder * vOrder * stride }, (_, n) => value(n % stride));
  const axes = [[s.real(-0.3, 0), s.real(1, 1.3), stride, uOrder], [
    0,
    s.real(1, 1.3),
    stride * uOrder,
    vOrder,
  ]];
  s.call(
    `glMap${dimensions}${s.pickType("f d").suffix}`,
    target,
    ...axes.slice(0, dimensions).flat(),
    points,
  );
  s.call("glEnable", target);
  s.query(`glGetMap${s.pickType("f d").suffix}v`, [target, "GL_COEFF"], REAL, uOrder * vOrder * components);
  s.query("glGetMapiv", [target, "GL_ORDER"], REAL, dimensions);
}

function evaluate(s: Script, dimensions: number, isRational: boolean): void {
  const type = s.pickType("f d");
  defineMap(s, dimensions, isRational ? "VERTEX_4" : "VERTEX_3");
  for (let n = s.integer(0, 2); n > 0; n--) {
    defineMap(s, dimensions, s.pick(Object.keys(COMPONENTS).slice(0, -2)));
  }
  s.toggle("AUTO_NORMAL");
  s.call(`glMapGrid${dimensions}${type.suffix}`, ...[4, s.real(0, 0.2), 1, 3, 1, 0].slice(0, 3 * dimensions));
  if (s.chance()) {
    const mode = s.pickEnum(dimensions === 1 ? "POINT LINE" : "POINT LINE FILL FILL");
    return s.call(
      `glEvalMesh${dimensions}`,
      mode,
      ...[s.integer(0, 1), 4, 0, s.integer(2, 3)].slice(0, 2 * dimensions),
    );
  }
  s.call("glBegin", s.pickEnum("LINE_STRIP TRIANGLES"));
  for (let n = 0; n < 3; n++) {
    if (s.chance()) s.typed(`glEvalCoord${dimensions}`, type, [], s.reals(dimensions));
    else s.call(`glEvalPoint${dimensions}`, ...[2 * n, s.integer(0, 3)].slice(0, dimensions));
  }
  s.call("glEnd");
}

export const EVALUATORS: readonly Step[] = [(s) => {
  // Mesa lights a vertex as if its w were 1, and lets evaluated values become current.
  const isRational = s.chance();
  s.call("glPushAttrib", "GL_ENABLE_BIT|GL_LIGHTING_BIT");
  if (isRational) s.call("glDisable", "GL_LIGHTING");
  // Mesa makes a mesh of triangles, which would show in flat colours.
  s.call("glShadeModel", "GL_SMOOTH");
  evaluate(s, s.pick([1, 2, 2]), isRational);
  s.call("glPopAttrib");
  resetAttributes(s);
}];
