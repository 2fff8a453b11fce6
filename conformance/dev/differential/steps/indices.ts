/** Steps for colour-index mode. Each sets an index and the grey of that level; a frame heeds only one of them. */
import { enums } from "../random.ts";
import { type Script, SIDE, type Step } from "../script.ts";
import { MODES, normal, position } from "./drawing.ts";
import { LOGIC_OPS, plainly } from "./exact.ts";

function grey(level: number): number[] {
  return [level / 255, level / 255, level / 255, 1];
}

function shade(s: Script): void {
  const index = s.integer(0, 255);
  s.typed("glIndex", s.pickType("ub s i f d"), [], [index]);
  s.call("glColor3ub", index, index, index);
}

export function clearToIndex(s: Script): void {
  const index = s.integer(0, 255);
  s.call("glClearIndex", index);
  s.call("glClearColor", ...grey(index));
  s.call("glClear", "GL_COLOR_BUFFER_BIT");
}

function primitive(s: Script): void {
  s.call("glShadeModel", s.pickEnum("FLAT SMOOTH SMOOTH"));
  s.call("glBegin", s.pickEnum(MODES));
  for (let n = s.integer(3, 6); n > 0; n--) {
    shade(s);
    s.call("glNormal3fv", normal(s));
    s.call("glVertex3fv", position(s));
  }
  s.call("glEnd");
}

/** Under one white light with no highlight, the ramp of indices is an emission plus a diffuse term. */
function lit(s: Script): void {
  const [ambient, diffuse] = [s.integer(0, 100), s.integer(120, 255)];
  s.call("glPushAttrib", "GL_LIGHTING_BIT|GL_ENABLE_BIT");
  for (const cap of enums("LIGHTING LIGHT0 NORMALIZE")) s.call("glEnable", cap);
  s.call("glLightfv", "GL_LIGHT0", "GL_SPECULAR", grey(0));
  s.call("glMaterialiv", "GL_FRONT", "GL_COLOR_INDEXES", [ambient, diffuse, 255]);
  s.call("glMaterialfv", "GL_FRONT", "GL_AMBIENT", grey(0));
  s.call("glMaterialfv", "GL_FRONT", "GL_EMISSION", grey(ambient));
  s.call("glMaterialfv", "GL_FRONT", "GL_DIFFUSE", grey(diffuse - ambient));
  primitive(s);
  s.call("glPopAttrib");
}

/** From index 0, adding the fog's index is the same as mixing towards its colour. */
function fogged(s: Script): void {
  const index = s.integer(100, 255);
  s.call("glEnable", "GL_FOG");
  s.call("glFogi", "GL_FOG_INDEX", index);
  s.call("glFogfv", "GL_FOG_COLOR", grey(index));
  s.call("glIndexi", 0);
  s.call("glColor3ub", 0, 0, 0);
  s.call("glBegin", "GL_TRIANGLES");
  for (let n = 0; n < 3; n++) s.call("glVertex3f", ...s.reals(2, -1, 1), s.real(-0.9, -0.1));
  s.call("glEnd");
  s.call("glDisable", "GL_FOG");
}

function logicOp(s: Script): void {
  const [x, y] = s.integers(2, 0, SIDE - 12);
  plainly(s, () => {
    shade(s);
    s.call("glRecti", x, y, x + 12, y + 12);
    for (const cap of enums("INDEX_LOGIC_OP COLOR_LOGIC_OP")) s.call("glEnable", cap);
    s.call("glLogicOp", s.pickEnum(LOGIC_OPS));
    shade(s);
    s.call("glRecti", x + 2, y + 1, x + 11, y + 9);
  });
}

export const INDEX_DRAWING: readonly Step[] = [primitive, primitive, lit, fogged];
export const INDEX_OPERATIONS: readonly Step[] = [logicOp, logicOp, logicOp, clearToIndex];
