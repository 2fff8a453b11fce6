/** The plainest lighting: one positional light on the initial material, with no ambient term to speak of. */
import type { SceneBuilder } from "../../../backends/scene/builder.ts";
import { type Color, type Formula, frameStep, roundings, type Tolerance } from "../../expect/mod.ts";
import { corners, SIDE, toClip } from "./canvas.ts";
import type { Rgba } from "./colors.ts";
import { FAINT, INITIAL_MATERIAL, initialLight, litColor } from "./lighting.ts";
import type { Vector } from "./matrices.ts";
import { interpolated } from "./shapes.ts";
import { CELL } from "./sheet.ts";

/** So far off that the light hardly changes across a cell, and within the 10 units that GLdc's lights reach. */
export const FAR_LAMP: Vector = [0, 0, 9, 1];

/** The normal of a surface that faces the viewer. */
export const FACING = [0, 0, 1] as const;

/** For a colour that one light has lit. */
export const LIT: Tolerance = [frameStep, roundings(3, "lighting")];

/** Enables lighting, with light 0 as a lamp. Give each vertex its own normal. */
export function useLamp(gl: SceneBuilder, position: Vector = FAR_LAMP): void {
  gl.glEnable("GL_LIGHTING");
  gl.glEnable("GL_LIGHT0");
  gl.glLightModelfv("GL_LIGHT_MODEL_AMBIENT", FAINT);
  gl.glLightfv("GL_LIGHT0", "GL_POSITION", position);
}

/** What differs from the state that `useLamp` leaves. */
export interface LampChanges {
  position?: Vector;
  light?: Color;
  material?: Color;
}

/** The colour of a vertex, given in eye coordinates. */
export function lampColor(vertex: Vector, normal: Vector, changes: LampChanges = {}): Rgba {
  const first = initialLight(0);
  const { position = FAR_LAMP, light = first.GL_DIFFUSE, material = INITIAL_MATERIAL.GL_DIFFUSE } = changes;
  const lighting = {
    lights: [{ ...first, GL_POSITION: position, GL_DIFFUSE: light }],
    material: { ...INITIAL_MATERIAL, GL_DIFFUSE: material },
    sceneAmbient: FAINT,
    localViewer: false,
  };
  return litColor(lighting, vertex, normal);
}

/**
 * The colours of a surface on the canvas that has one normal. Under a lamp as far off as `FAR_LAMP`, the light
 * is so nearly linear across a cell that it does not matter how the cell is cut into triangles.
 */
export function underLamp(normal: Vector, z = 0, changes?: LampChanges): Formula {
  const cells = new Map<number, ReturnType<typeof interpolated>>();
  const cellAt = (left: number, bottom: number): ReturnType<typeof interpolated> => {
    const points = corners([left, bottom, CELL, CELL], z);
    return interpolated(points, points.map((point) => lampColor(toClip(point), normal, changes)));
  };
  return (x, y) => {
    const left = x - x % CELL, bottom = y - y % CELL, key = bottom * SIDE + left;
    if (!cells.has(key)) cells.set(key, cellAt(left, bottom));
    return cells.get(key)!(x + 0.5, y + 0.5);
  };
}
