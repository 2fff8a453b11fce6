/** Probes for lighting. */
import type { Numeric } from "../../scene/builder.ts";
import { BLACK, drawn, GREEN, lamp, LIGHTING, litQuad, quad, RED, WHITE } from "./drawing.ts";
import { between, type Probe, resultProbe, type Step, switchProbe, type Way } from "./probe.ts";

const FACES = ["GL_FRONT_AND_BACK", "GL_FRONT"] as const;

const lit = (change: Step, draw: Step = litQuad): Way => between((gl) => lamp(gl), change, draw);

const material = (face: Numeric, name: Numeric, value: readonly number[]): Step => (gl) =>
  gl.glMaterialfv(face, name, value);

/** The light has no diffuse or ambient part that the specular material could be mistaken to scale. */
const highlight = (position: number[], shininess: number): Way => (gl, on) => {
  lamp(gl);
  gl.glLightfv("GL_LIGHT0", "GL_POSITION", position);
  gl.glMaterialfv("GL_FRONT_AND_BACK", "GL_SPECULAR", WHITE);
  gl.glMaterialfv("GL_FRONT_AND_BACK", "GL_SHININESS", [shininess]);
  gl.glLightfv("GL_LIGHT0", "GL_SPECULAR", on ? RED : BLACK);
  litQuad(gl);
};

const spot = (direction: number[], cutoff: number, exponent: number): Way =>
  lit((gl) => {
    gl.glLightfv("GL_LIGHT0", "GL_SPOT_DIRECTION", direction);
    gl.glLightfv("GL_LIGHT0", "GL_SPOT_CUTOFF", [cutoff]);
    gl.glLightfv("GL_LIGHT0", "GL_SPOT_EXPONENT", [exponent]);
  });

const seenFromBehind = (normal: number): Step => (gl) => {
  gl.glMaterialfv("GL_BACK", "GL_DIFFUSE", RED);
  quad(gl, { left: 0.75, right: -0.75, normal });
};

/** Only the vertices after the first have the second material, and the last has the first again. */
const materialBetweenVertices = (name: Numeric): Way => (gl, on) => {
  lamp(gl);
  quad(gl, { normal: 1, atCorner: (s) => gl.glMaterialfv("GL_FRONT_AND_BACK", name, on && s ? RED : GREEN) });
};

/** A dim partner keeps the product under 1, so a value of 2 looks like 1 only if it is clamped. */
const beyondOne = (write: (value: number[]) => Step): Way => (gl, on) => {
  lamp(gl);
  gl.glMaterialfv("GL_FRONT_AND_BACK", "GL_DIFFUSE", [0.3, 0.3, 0.3, 1]);
  gl.glLightfv("GL_LIGHT0", "GL_DIFFUSE", [0.3, 0.3, 0.3, 1]);
  write(on ? [2, 2, 2, 1] : [1, 1, 1, 1])(gl);
  litQuad(gl);
};

const normalOfLength = (length: number): Way => (gl, on) => {
  lamp(gl);
  quad(gl, { normal: on ? length : 1 });
};

/** By capability. */
export const LIGHTING_PROBES = {
  "color-material": switchProbe([
    lit((gl) => gl.glEnable("GL_COLOR_MATERIAL"), drawn({ color: RED, normal: 1 })),
    lit((gl) => {
      gl.glColorMaterial("GL_FRONT", "GL_DIFFUSE");
      gl.glEnable("GL_COLOR_MATERIAL");
    }, drawn({ color: GREEN, normal: 1 })),
  ], LIGHTING),
  "emission": switchProbe(FACES.map((face) => lit(material(face, "GL_EMISSION", RED))), LIGHTING),
  "specular": switchProbe([
    highlight([0, 0, 3, 1], 4),
    highlight([0, 0, 1, 0], 1),
    highlight([0, 0, 1, 0], 64),
  ], LIGHTING),
  "spotlights": switchProbe(
    [spot([0, 0, -1], 5, 0), spot([0, 0, -1], 80, 32), spot([0, 0, 1], 45, 0)],
    LIGHTING,
  ),
  "eight-lights": resultProbe(
    // All eight are on, since a driver may give its few hardware lights to whichever are.
    (["GL_LIGHT4", "GL_LIGHT7"] as const).map((light) => (gl, on) => {
      for (let i = 0; i < 8; i++) {
        const name = `GL_LIGHT${i}` as Numeric;
        lamp(gl, name);
        gl.glLightfv(name, "GL_AMBIENT", [0.05, 0.05, 0.05, 1]);
        gl.glLightfv(name, "GL_DIFFUSE", [0.05, 0.05, 0.05, 1]);
      }
      gl.glLightfv(light, "GL_DIFFUSE", on ? RED : GREEN);
      litQuad(gl);
    }),
    LIGHTING,
  ),
  "two-sided-lighting": switchProbe([
    lit((gl) => gl.glLightModeli("GL_LIGHT_MODEL_TWO_SIDE", 1), seenFromBehind(-1)),
    lit((gl) => gl.glLightModelfv("GL_LIGHT_MODEL_TWO_SIDE", [1]), seenFromBehind(1)),
  ], LIGHTING),
  "per-vertex-material": resultProbe([
    materialBetweenVertices("GL_DIFFUSE"),
    materialBetweenVertices("GL_AMBIENT"),
  ], LIGHTING),
  "unclamped-lighting": resultProbe([
    beyondOne((value) => (gl) => gl.glLightfv("GL_LIGHT0", "GL_DIFFUSE", value)),
    beyondOne((value) => material("GL_FRONT_AND_BACK", "GL_DIFFUSE", value)),
  ], LIGHTING),
  "unnormalized-normals": resultProbe([normalOfLength(0.5), normalOfLength(1.5)], LIGHTING),
} satisfies Record<string, Probe>;
