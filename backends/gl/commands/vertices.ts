/** glBegin, glEnd and the current values. */
import type { NumberArray } from "../../api/element_types.ts";
import { GL } from "../../api/gl_enums.ts";
import { trackColorMaterial } from "../color_material.ts";
import type { GLContext } from "../context.ts";
import { checkEnumRange, checkOperation, Misuse } from "../errors.ts";
import type { LaterAttributeName } from "../state/client.ts";
import type { CurrentValues } from "../state/state.ts";
import { COORDINATE_NAMES } from "../state/units.ts";
import { attributeCommands, type Commands, family } from "./command.ts";
import { unitNamed } from "./environment.ts";

export function checkPrimitive(mode: number): void {
  checkEnumRange("primitive", mode, GL.POINTS, GL.POLYGON);
}

export function begin(gl: GLContext, mode: number): void {
  checkPrimitive(mode);
  if (gl.renderMode === GL.RENDER) gl.framebuffers.aim(gl, "draw");
  gl.immediate.begin(mode);
}

/** Draws the vertices that have been given since glBegin, or since this was last called. */
export function drawGathered(gl: GLContext): void {
  const draw = gl.immediate.take(gl.state);
  if (draw) gl.submit(draw);
}

export function end(gl: GLContext): void {
  checkOperation(gl.immediate.mode !== null, "there was no glBegin");
  drawGathered(gl);
  gl.immediate.mode = null;
  if (gl.immediate.varies.color) trackColorMaterial(gl);
}

export function vertex(gl: GLContext, x: number, y: number, z: number, w: number): void {
  if (gl.immediate.mode === null) throw new Misuse("a vertex outside glBegin and glEnd is undefined");
  gl.immediate.add(gl.state, x, y, z, w);
}

export function setCurrent(
  gl: GLContext,
  name: Exclude<keyof CurrentValues, LaterAttributeName>,
  x: number,
  y: number,
  z: number,
  w: number,
): void {
  const value = gl.state.current[name];
  value[0] = x;
  if (value.length > 1) {
    value[1] = y;
    value[2] = z;
  }
  if (value.length > 3) value[3] = w;
  gl.immediate.varies[name] = true;
  // Between glBegin and glEnd the colour array carries the change to the driver.
  if (name === "color" && gl.immediate.mode === null) trackColorMaterial(gl);
}

/** As `setCurrent`, for the attributes past OpenGL 1.1 too. */
export function setAnyCurrent(
  gl: GLContext,
  name: keyof CurrentValues,
  x: number,
  y: number,
  z: number,
  w: number,
): void {
  if (name in gl.immediate.varies) {
    return setCurrent(gl, name as keyof typeof gl.immediate.varies, x, y, z, w);
  }
  const value = gl.state.current[name];
  gl.immediate.willChange(name as LaterAttributeName, value);
  value[0] = x;
  value[1] = y;
  value[2] = z;
  if (value.length > 3) value[3] = w;
}

function unitCoordinateCommands(size: number): Commands {
  return family(
    `glMultiTexCoord${size}`,
    (_, isVector) => (gl, target: number, ...rest: (number | NumberArray)[]) => {
      const [s, t = 0, r = 0, q = 1] = isVector
        ? (rest[0] as NumberArray).subarray(0, size)
        : rest as number[];
      setAnyCurrent(gl, COORDINATE_NAMES[unitNamed(gl, target)], s, t, r, q);
    },
  );
}

function rectangle(gl: GLContext, x1: number, y1: number, x2: number, y2: number): void {
  begin(gl, GL.POLYGON);
  for (const [x, y] of [[x1, y1], [x2, y1], [x2, y2], [x1, y2]]) vertex(gl, x, y, 0, 1);
  end(gl);
}

function edgeFlag(gl: GLContext, flag: number): void {
  setCurrent(gl, "edgeFlag", Number(flag !== 0), 0, 0, 0);
}

export const VERTEX_COMMANDS: Commands = {
  glBegin: begin,
  glEnd: end,
  ...attributeCommands("glVertex", "as-is", vertex),
  ...attributeCommands("glColor", "scaled", (gl, r, g, b, a) => setCurrent(gl, "color", r, g, b, a)),
  ...attributeCommands("glNormal", "scaled", (gl, x, y, z) => setCurrent(gl, "normal", x, y, z, 0)),
  ...attributeCommands("glTexCoord", "as-is", (gl, s, t, r, q) => setCurrent(gl, "texCoord", s, t, r, q)),
  ...attributeCommands("glIndex", "as-is", (gl, index) => setCurrent(gl, "index", index, 0, 0, 0)),
  ...Object.assign({}, ...[1, 2, 3, 4].map(unitCoordinateCommands)),
  ...attributeCommands(
    "glSecondaryColor",
    "scaled",
    (gl, r, g, b) => setAnyCurrent(gl, "secondaryColor", r, g, b, 1),
  ),
  glEdgeFlag: edgeFlag,
  glEdgeFlagv: (gl, flag: NumberArray) => edgeFlag(gl, flag[0]),
  ...family(
    "glRect",
    (_, isVector) =>
      isVector ? (gl, a: NumberArray, b: NumberArray) => rectangle(gl, a[0], a[1], b[0], b[1]) : rectangle,
  ),
};
