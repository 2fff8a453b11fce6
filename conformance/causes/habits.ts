/**
 * A driver of another origin sets the hardware up in its own way, so its streams differ from the reference's
 * even where they are right. Its habits are the differences that it shows in a few plain scenes which it
 * draws correctly. A failure is not blamed on them.
 */
import { buildScene, type SceneBuilder } from "../../backends/scene/builder.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import { likenessOf, referenceLimit } from "../references/likeness.ts";
import { differingFacts, factKey, isRounding } from "./difference.ts";
import { observe, type Subject } from "../judge/subject.ts";
import { traceOf } from "./trace.ts";

const SIDE = 32;
const TEXTURE_SIDE = 8;
const CORNERS = [[-1, -1], [1, -1], [1, 1], [-1, 1]] as const;

type Feature = (gl: SceneBuilder) => void;

const depthTested: Feature = (gl) => gl.glEnable("GL_DEPTH_TEST");

const colorMaterial: Feature = (gl) => gl.glEnable("GL_COLOR_MATERIAL");

const lit: Feature = (gl) => {
  gl.glMaterialfv("GL_FRONT_AND_BACK", "GL_DIFFUSE", [0.7, 0.3, 0.5, 1]);
  gl.glEnable("GL_LIGHTING");
  gl.glEnable("GL_LIGHT0");
  gl.glNormal3f(0, 0, 1);
};

const pointLight: Feature = (gl) => {
  gl.glLightfv("GL_LIGHT0", "GL_POSITION", [1, 2, 9, 1]);
  gl.glLightfv("GL_LIGHT0", "GL_AMBIENT", [0.3, 0.2, 0.1, 1]);
};

const blended: Feature = (gl) => {
  gl.glEnable("GL_BLEND");
  gl.glBlendFunc("GL_SRC_ALPHA", "GL_ONE_MINUS_SRC_ALPHA");
};

const inPerspective: Feature = (gl) => {
  gl.glMatrixMode("GL_PROJECTION");
  gl.glFrustum(-0.5, 0.5, -0.5, 0.5, 1, 10);
  gl.glMatrixMode("GL_MODELVIEW");
  gl.glTranslatef(0, 0, -2);
};

/** The texels are white in any format, so that only a wrong conversion would make a habit of them. */
const textured = (format: "GL_RGB" | "GL_RGBA" | "GL_LUMINANCE"): Feature => (gl) => {
  const texels = gl.data(new Uint8Array(4 * TEXTURE_SIDE ** 2).fill(255));
  gl.glBindTexture("GL_TEXTURE_2D", 1);
  gl.glTexImage2D(
    "GL_TEXTURE_2D",
    0,
    format,
    TEXTURE_SIDE,
    TEXTURE_SIDE,
    0,
    format,
    "GL_UNSIGNED_BYTE",
    texels,
  );
  gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_MIN_FILTER", "GL_NEAREST");
  gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_MAG_FILTER", "GL_NEAREST");
  gl.glEnable("GL_TEXTURE_2D");
};

const PLAIN_SCENES: Feature[][] = [
  [],
  [depthTested, inPerspective],
  [lit],
  [lit, pointLight],
  [lit, colorMaterial],
  [lit, textured("GL_RGB")],
  [textured("GL_RGB")],
  [textured("GL_LUMINANCE")],
  [blended],
  [blended, textured("GL_RGBA")],
];

const learnt = new WeakMap<Subject, Promise<ReadonlySet<string>>>();

/**
 * The keys of a fork's habits. Only a program is asked for them: a module that hung in a plain scene would
 * take the worker with it, and the failure that was being explained.
 */
export function habitsOf(subject: Subject): Promise<ReadonlySet<string>> {
  if (subject.kind !== "program") return Promise.resolve(new Set());
  if (!learnt.has(subject)) learnt.set(subject, learn(subject));
  return learnt.get(subject)!;
}

async function learn(subject: Subject): Promise<Set<string>> {
  const keys: string[] = [];
  // A scene that the fork cannot play teaches nothing, and the cases report why it cannot.
  for (const features of PLAIN_SCENES) {
    keys.push(...await harmlessIn(quadWith(features), subject).catch(() => []));
  }
  return new Set(keys);
}

async function harmlessIn(scene: Scene, subject: Subject): Promise<string[]> {
  const { observation } = await observe(await subject.play(scene));
  const { own, reference, pairs } = await traceOf(scene, observation, subject);
  const { steps } = referenceLimit(subject.port, {});
  if (likenessOf(reference.observation.picture, observation.picture, steps).wrong) return [];
  return pairs.flatMap((pair) =>
    differingFacts(pair, reference.draws, own.draws).filter((fact) => !isRounding(fact)).map(factKey)
  );
}

function quadWith(features: Feature[]): Scene {
  return buildScene([SIDE, SIDE], (gl) => {
    gl.glClear("GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT");
    for (const feature of features) feature(gl);
    gl.glColor4f(0.8, 0.6, 0.2, 1);
    gl.glBegin("GL_QUADS");
    for (const [x, y] of CORNERS) {
      gl.glTexCoord2f((x + 1) / 2, (y + 1) / 2);
      gl.glVertex3f(x / 2, y / 2, 0);
    }
    gl.glEnd();
  });
}
