/** Makes lighting calls and keeps the state that they set, so that the equation can say what each draw shows. */
import type { SceneBuilder } from "../../../backends/scene/builder.ts";
import type { CaseBody } from "../../case.ts";
import { frameStep, gxSampleOffset, roundings } from "../../expect/mod.ts";
import type { Row } from "../../table.ts";
import { blendByAlpha, corners, primitiveAt, setEnabled, toClip } from "./canvas.ts";
import { eachChannel, type Rgba, WHITE } from "./colors.ts";
import { over } from "./fragments.ts";
import {
  INITIAL_MATERIAL,
  INITIAL_SCENE_AMBIENT,
  initialLight,
  type Light,
  litColor,
  type Material,
} from "./lighting.ts";
import {
  IDENTITY,
  inverse,
  type Matrix,
  scaled,
  transform,
  transformPlane,
  unit,
  type Vector,
} from "./matrices.ts";
import { keysOf, range } from "./names.ts";
import { interpolated, painted } from "./shapes.ts";
import { CELL, onSheet, type Sheet } from "./sheet.ts";

export type Face = "GL_FRONT" | "GL_BACK" | "GL_FRONT_AND_BACK";
export type MaterialColor =
  | "GL_AMBIENT"
  | "GL_DIFFUSE"
  | "GL_SPECULAR"
  | "GL_EMISSION"
  | "GL_AMBIENT_AND_DIFFUSE";
type Switch = "GL_LIGHTING" | "GL_NORMALIZE" | "GL_COLOR_MATERIAL";

/** Eye z of every triangle. It is not 0, so that a local viewer does not look along the surface. */
const EYE_Z = -0.5;

/** A positional light that shines almost straight at every cell. */
export const OVERHEAD: Vector = [0, 0, 6, 1];

/** It starts with lighting and light 0 enabled, and makes no other call unasked. */
export class LitScene {
  readonly #lights = range(8).map(initialLight);
  readonly #enabledLights = new Set<number>();
  readonly #switches = new Set<Switch>();
  readonly #materials = { GL_FRONT: { ...INITIAL_MATERIAL }, GL_BACK: { ...INITIAL_MATERIAL } };
  readonly #model = { GL_LIGHT_MODEL_TWO_SIDE: false, GL_LIGHT_MODEL_LOCAL_VIEWER: false };
  #sceneAmbient: Vector = INITIAL_SCENE_AMBIENT;
  #tracked: [Face, MaterialColor] = ["GL_FRONT_AND_BACK", "GL_AMBIENT_AND_DIFFUSE"];
  #modelview = IDENTITY;
  #normal: Vector = [0, 0, 1];
  #color = WHITE;
  #blended = false;

  constructor(readonly gl: SceneBuilder, readonly sheet: Sheet) {
    this.turn("GL_LIGHTING", true);
    this.turnLight(0, true);
  }

  turn(cap: Switch, on: boolean): void {
    setEnabled(this.gl, cap, on);
    this.#switches[on ? "add" : "delete"](cap);
    this.#trackColor();
  }

  turnLight(index: number, on: boolean): void {
    this.gl.call(on ? "glEnable" : "glDisable", `GL_LIGHT${index}`);
    this.#enabledLights[on ? "add" : "delete"](index);
  }

  light(index: number, values: Partial<Light>): void {
    for (const [pname, value] of Object.entries(values)) {
      this.gl.call(typeof value === "number" ? "glLightf" : "glLightfv", `GL_LIGHT${index}`, pname, value);
    }
    const light = Object.assign(this.#lights[index], values);
    if (values.GL_POSITION) light.GL_POSITION = transform(this.#modelview, values.GL_POSITION);
    if (values.GL_SPOT_DIRECTION) {
      light.GL_SPOT_DIRECTION = transform(this.#modelview, [...values.GL_SPOT_DIRECTION, 0]);
    }
  }

  material(
    values: Partial<Material & Record<MaterialColor, Vector>>,
    face: Face = "GL_FRONT_AND_BACK",
  ): void {
    for (const pname of keysOf(values)) {
      const value = values[pname]!;
      this.gl.call(typeof value === "number" ? "glMaterialf" : "glMaterialfv", face, pname, value);
      this.#store(face, pname, value);
    }
  }

  sceneAmbient(color: Vector): void {
    this.gl.glLightModelfv("GL_LIGHT_MODEL_AMBIENT", color);
    this.#sceneAmbient = color;
  }

  model(pname: "GL_LIGHT_MODEL_TWO_SIDE" | "GL_LIGHT_MODEL_LOCAL_VIEWER", on: boolean): void {
    this.gl.glLightModeli(pname, Number(on));
    this.#model[pname] = on;
  }

  colorMaterial(face: Face, mode: MaterialColor): void {
    this.gl.glColorMaterial(face, mode);
    this.#tracked = [face, mode];
    this.#trackColor();
  }

  color(color: Rgba): void {
    this.gl.glColor4f(...color);
    this.#color = color;
    this.#trackColor();
  }

  normal(x: number, y: number, z: number): void {
    this.gl.glNormal3f(x, y, z);
    this.#normal = [x, y, z];
  }

  /** Later triangles still land in their cells: their vertices go through the inverse first. */
  modelview(matrix: Matrix): void {
    this.gl.glLoadMatrixf(matrix);
    this.#modelview = matrix;
  }

  /** Makes alpha visible in later draws. */
  blend(): void {
    blendByAlpha(this.gl);
    this.#blended = true;
  }

  /** Draws a triangle in the next cell. `before` may change the state ahead of each vertex. */
  draw(
    what: string,
    { back = false, before }: { back?: boolean; before?: (vertex: number) => void } = {},
  ): void {
    const box = this.sheet.cell();
    const points = corners(box, EYE_Z).slice(0, 3);
    if (back) points.reverse();
    const eye = points.map(toClip), toObject = inverse(this.#modelview), colors: Rgba[] = [];
    primitiveAt(this.gl, "GL_TRIANGLES", eye.map((vertex) => transform(toObject, vertex)), (i) => {
      before?.(i);
      colors.push(this.#colorAt(eye[i], back));
    });
    const spread = Math.max(
      ...colors.flatMap((color, i) => color.map((value, c) => Math.abs(value - colors[(i + 1) % 3][c]))),
    );
    const tolerance = [
      frameStep,
      gxSampleOffset(spread / CELL),
      roundings(2 + this.#enabledLights.size, "lighting"),
    ];
    const at = interpolated(points, colors), blended = this.#blended;
    const color = (x: number, y: number): Vector =>
      blended ? over(eachChannel((c) => at(x, y)[c])) : at(x, y);
    this.sheet.region(what, box, painted([{ points, color }]), tolerance);
  }

  #colorAt(vertex: Vector, back: boolean): Rgba {
    if (!this.#switches.has("GL_LIGHTING")) return this.#color;
    const reversed = back && this.#model.GL_LIGHT_MODEL_TWO_SIDE;
    const normal = scaled(transformPlane(this.#modelview, [...this.#normal, 0]), reversed ? -1 : 1);
    const lighting = {
      lights: [...this.#enabledLights].map((index) => this.#lights[index]),
      material: this.#materials[reversed ? "GL_BACK" : "GL_FRONT"],
      sceneAmbient: this.#sceneAmbient,
      localViewer: this.#model.GL_LIGHT_MODEL_LOCAL_VIEWER,
    };
    return litColor(lighting, vertex, this.#switches.has("GL_NORMALIZE") ? unit(normal) : normal);
  }

  #trackColor(): void {
    if (this.#switches.has("GL_COLOR_MATERIAL")) this.#store(...this.#tracked, this.#color);
  }

  #store(face: Face, pname: string, value: Vector | number): void {
    const change = pname === "GL_AMBIENT_AND_DIFFUSE"
      ? { GL_AMBIENT: value, GL_DIFFUSE: value }
      : { [pname]: value };
    if (face !== "GL_BACK") Object.assign(this.#materials.GL_FRONT, change);
    if (face !== "GL_FRONT") Object.assign(this.#materials.GL_BACK, change);
  }
}

export interface LitRow extends Row {
  write(lit: LitScene): void;
}

/**
 * What a table sets before each row. Real ports have long had a wrong initial normal or wrong directional
 * lights, which would otherwise fail every case about something else.
 */
const STARTS = {
  initial: (): void => {},
  normal: (lit: LitScene): void => lit.normal(0, 0, 1),
  lamp(lit: LitScene): void {
    lit.normal(0, 0, 1);
    lit.light(0, { GL_POSITION: OVERHEAD });
  },
};

/** Builds a row that writes a lit scene, from one of the starts. */
export function litFrom(start: keyof typeof STARTS): (row: LitRow) => CaseBody {
  return (row) =>
    onSheet((gl, sheet) => {
      const lit = new LitScene(gl, sheet);
      STARTS[start](lit);
      row.write(lit);
    });
}
