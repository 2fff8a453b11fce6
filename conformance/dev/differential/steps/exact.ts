/** Steps whose result is only defined to the pixel or to the bit in a plain setting, which they make and undo. */
import { enums } from "../random.ts";
import { type Script, SIDE, type Step } from "../script.ts";
import { resetAttributes } from "./drawing.ts";

const SHADING = enums(
  `LIGHTING FOG TEXTURE_1D TEXTURE_2D BLEND ALPHA_TEST DEPTH_TEST STENCIL_TEST SCISSOR_TEST
  CULL_FACE LINE_SMOOTH POLYGON_STIPPLE POLYGON_SMOOTH COLOR_LOGIC_OP DITHER
  CLIP_PLANE0 CLIP_PLANE1 CLIP_PLANE2 CLIP_PLANE3 CLIP_PLANE4 CLIP_PLANE5`,
);

/** Runs `body` with the identity for the projection and the modelview matrix. */
export function withFreshMatrices(s: Script, body: () => void): void {
  const onBoth = (...names: string[]): void => {
    for (const mode of enums("PROJECTION MODELVIEW")) {
      s.call("glMatrixMode", mode);
      for (const name of names) s.call(name);
    }
  };
  onBoth("glPushMatrix", "glLoadIdentity");
  body();
  onBoth("glPopMatrix");
}

/** Runs `body` in window coordinates, with nothing between a colour and the frame. */
export function plainly(s: Script, body: () => void): void {
  s.call("glPushAttrib", "GL_ALL_ATTRIB_BITS");
  for (const cap of SHADING) s.call("glDisable", cap);
  s.call("glColorMask", true, true, true, true);
  s.call("glShadeModel", "GL_SMOOTH");
  s.call("glViewport", 0, 0, SIDE, SIDE);
  withFreshMatrices(s, () => {
    s.call("glOrtho", 0, SIDE, 0, SIDE, -1, 1);
    body();
  });
  s.call("glPopAttrib");
  resetAttributes(s);
}

export const LOGIC_OPS = `CLEAR AND AND_REVERSE COPY AND_INVERTED NOOP XOR OR NOR EQUIV INVERT OR_REVERSE
  COPY_INVERTED OR_INVERTED NAND SET`;

function logicOp(s: Script): void {
  const [x, y] = s.integers(2, 0, SIDE - 12);
  s.call("glColor4ubv", s.integers(4, 0, 255));
  s.call("glRecti", x, y, x + 12, y + 12);
  s.call("glEnable", "GL_COLOR_LOGIC_OP");
  s.toggle("BLEND INDEX_LOGIC_OP");
  s.call("glLogicOp", s.pickEnum(LOGIC_OPS));
  s.call("glColor4ubv", s.integers(4, 0, 255));
  s.call("glRecti", x + 2, y + 1, x + 11, y + 9);
}

/** Along rows and columns, where counting fragments and measuring lengths give the same dashes. */
function stippledLines(s: Script): void {
  let [x, y] = s.integers(2, 2, 20);
  s.call("glEnable", "GL_LINE_STIPPLE");
  s.call("glLineStipple", s.integer(0, 3), s.integer(0, 0xffff));
  s.call("glBegin", s.pickEnum("LINES LINE_STRIP"));
  for (let n = 0; n < 4; n++) {
    // Mesa rounds a length up, so each is a hair short of a whole number.
    s.call("glVertex2f", x + 0.5 - n / 64, y + 0.5 - n / 64);
    if (n % 2 === 0) x += s.integer(3, 12);
    else y += s.integer(3, 24);
  }
  s.call("glEnd");
}

/** Whole and half coordinates put samples exactly on edges, where the fill rule decides. */
function ties(s: Script): void {
  s.call("glBegin", s.pickEnum("TRIANGLES POINTS"));
  for (let n = 0; n < 6; n++) {
    s.call("glColor3fv", s.reals(3));
    s.call("glVertex2fv", s.integers(2, 2, 30).map((steps) => steps * 1.5));
  }
  s.call("glEnd");
}

/** Over a polygon in the same plane, only the offset decides which shows. */
function decal(s: Script): void {
  const corners = [[2, 2], [SIDE - 2, 4], [20, SIDE - 2]].map((corner) => [...corner, s.real(-0.8, 0.8)]);
  s.call("glEnable", "GL_DEPTH_TEST");
  s.call("glEnable", "GL_POLYGON_OFFSET_FILL");
  s.call("glDepthMask", true);
  for (const func of ["GL_ALWAYS", s.pickEnum("LESS GREATER")]) {
    const [sign, isFirst] = [s.pick([-1, 1]), func === "GL_ALWAYS"];
    s.call("glDepthFunc", func);
    s.call("glPolygonOffset", ...isFirst ? [0, 0] : s.pick([[sign, 0], [0, 8 * sign], [sign, sign]]));
    s.call("glColor3fv", s.reals(3));
    s.call("glBegin", "GL_TRIANGLES");
    for (const corner of corners) s.call("glVertex3fv", corner);
    s.call("glEnd");
  }
}

/** llvmpipe makes a smooth point round but gives it no coverage, so only the pixels half covered or more are kept. */
function smoothPoint(s: Script): void {
  s.call("glEnable", "GL_POINT_SMOOTH");
  s.call("glEnable", "GL_ALPHA_TEST");
  s.call("glAlphaFunc", "GL_GREATER", 0.5);
  s.call("glColorMask", true, true, true, false);
  s.call("glPointSize", s.integer(4, 20));
  s.call("glColor4f", ...s.reals(3), 1);
  s.call("glBegin", "GL_POINTS");
  s.call("glVertex2f", ...s.reals(2, 10, SIDE - 10));
  s.call("glEnd");
}

export const EXACT_DRAWING: readonly Step[] = [logicOp, stippledLines, ties, decal, smoothPoint]
  .map((step) => (s) => plainly(s, () => step(s)));
