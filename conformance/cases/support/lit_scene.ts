/** Makes lighting calls and keeps the state that they set, so that the equation can say what each draw shows. */
import type { Port } from "../../../backends/backend.ts";
import type { SceneBuilder } from "../../../backends/scene/builder.ts";
import type { CaseBody } from "../../case.ts";
import { frameStep, gxSampleOffset, roundings } from "../../expect/mod.ts";
import type { Row } from "../../table.ts";
import { blendByAlpha, corners, primitiveAt, setEnabled, toClip } from "./canvas.ts";
import { BLACK, type Rgba, WHITE } from "./colors.ts";
import { over } from "./fragments.ts";
import {
  FAINT,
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
import { carryAlpha } from "./textures.ts";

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

/** How `LitScene.draw` draws its triangle. */
export interface LitDraw {
  /** Clockwise, so that it is a back face. */
  back?: boolean;
  /** May change the state ahead of each vertex. */
  before?: (vertex: number) => void;
  /** The vertices take the current normal. Otherwise each is given it again, which is the plainer way. */
  inheritsNormal?: boolean;
}

/** It starts with lighting and light 0 enabled, and sets no other state unasked. */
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

  /** Makes light 0 black. That is plainer than turning it off, which GLdc does not notice. */
  darken(): void {
    this.light(0, { GL_DIFFUSE: BLACK });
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

  /** Sets the shininess with one of the forms of glMaterial. */
  shininess(call: string, value: number): void {
    this.gl.call(call, "GL_FRONT_AND_BACK", "GL_SHININESS", call.endsWith("v") ? [value] : value);
    this.#store("GL_FRONT_AND_BACK", "GL_SHININESS", value);
  }

  sceneAmbient(color: Vector): void {
    this.gl.glLightModelfv("GL_LIGHT_MODEL_AMBIENT", color);
    this.#sceneAmbient = color;
  }

  model(
    pname: "GL_LIGHT_MODEL_TWO_SIDE" | "GL_LIGHT_MODEL_LOCAL_VIEWER",
    on: boolean,
    call = "glLightModeli",
  ): void {
    this.gl.call(call, pname, call.endsWith("v") ? [Number(on)] : Number(on));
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
  blend(port?: Port): void {
    if (port) carryAlpha(this.gl, port);
    blendByAlpha(this.gl);
    this.#blended = true;
  }

  /** Draws a triangle in the next cell. */
  draw(what: string, { back = false, before, inheritsNormal = false }: LitDraw = {}): void {
    const box = this.sheet.cell();
    const points = corners(box, EYE_Z).slice(0, 3);
    if (back) points.reverse();
    const eye = points.map(toClip), toObject = inverse(this.#modelview), colors: Rgba[] = [];
    primitiveAt(this.gl, "GL_TRIANGLES", eye.map((vertex) => transform(toObject, vertex)), (i) => {
      const normal = this.#normal;
      before?.(i);
      if (!inheritsNormal && normal === this.#normal) this.normal(normal[0], normal[1], normal[2]);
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
    const color = (x: number, y: number): Vector => blended ? over(at(x, y)) : at(x, y);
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
  write(lit: LitScene, port: Port): void;
}

/**
 * What a table sets before each row. Real ports have wrong directional lights and a wrong scene ambient
 * term, which would otherwise fail every case about something else.
 */
const STARTS = {
  /** OpenGL's initial state. */
  initial: (): void => {},
  /** Light 0 still shines along z, and the scene's ambient light does not show. */
  sun: (lit: LitScene): void => lit.sceneAmbient(FAINT),
  /** As `sun`, with light 0 at `OVERHEAD`. */
  lamp(lit: LitScene): void {
    lit.sceneAmbient(FAINT);
    lit.light(0, { GL_POSITION: OVERHEAD });
  },
  /** OpenGX has highlights only from directional lights, and GLdc only from positional ones. */
  highlight(lit: LitScene, port: Port): void {
    if (port === "gx") return STARTS.sun(lit);
    STARTS.lamp(lit);
    // GLdc starts with a local viewer.
    if (port === "pvr") lit.model("GL_LIGHT_MODEL_LOCAL_VIEWER", false);
  },
};

/** Builds a row that writes a lit scene, from one of the starts. */
export function litFrom(start: keyof typeof STARTS): (row: LitRow, port: Port) => CaseBody {
  return (row, port) =>
    onSheet((gl, sheet) => {
      const lit = new LitScene(gl, sheet);
      STARTS[start](lit, port);
      row.write(lit, port);
    });
}
