/** Rewrites of one function into another that does the same. */
import { prototypeOf } from "../../../backends/api/api.ts";
import { GL } from "../../../backends/api/gl_enums.ts";
import { frustum, type Matrix, ortho, rotation, scaling, translation } from "../../../backends/gl/matrix.ts";
import { toUnit } from "../../../backends/gl/numbers.ts";
import type { Argument, Call, Scene } from "../../../backends/scene/scene.ts";
import { spellingOf } from "../calls.ts";
import { passedArguments, replaceCalls, type Rewrite } from "./rewrite.ts";

type Translation = (call: Call, numbers: number[]) => Call[] | undefined;

const TYPES: Readonly<Record<string, number | undefined>> = {
  b: GL.BYTE,
  ub: GL.UNSIGNED_BYTE,
  s: GL.SHORT,
  us: GL.UNSIGNED_SHORT,
  i: GL.INT,
  ui: GL.UNSIGNED_INT,
};

/** How many components each attribute has in its plainest form. */
const PLAIN_SIZES: Readonly<Record<string, number | undefined>> = {
  glVertex: 3,
  glRasterPos: 3,
  glNormal: 3,
  glColor: 4,
  glTexCoord: 2,
};

const MATRICES: Readonly<Record<string, ((...args: number[]) => Matrix) | undefined>> = {
  glTranslate: translation,
  glScale: scaling,
  glRotate: rotation,
  glOrtho: ortho,
  glFrustum: frustum,
};

/** One rewrite for each function of the scene that has a synonym. */
export function formRewrites(scene: Scene): Rewrite[] {
  const passed = passedArguments(scene);
  const numbersOf = (args: unknown[] = []): number[] =>
    args.flatMap((arg) => ArrayBuffer.isView(arg) ? [...arg as Float32Array] : [arg as number]);
  const firsts = new Map(scene.calls.map(([name], index) => [name, index] as const).reverse());
  return [...firsts].reverse().flatMap(([name, first]) => {
    const translate = translationOf(name);
    const [synonym] = translate?.(scene.calls[first], numbersOf(passed[first]))?.[0] ?? [];
    if (!translate || !synonym) return [];
    const apply = (each: Scene): Scene | undefined => {
      const all = each === scene ? passed : passedArguments(each);
      return replaceCalls(
        each,
        (call, i) => call[0] === name ? translate(call, numbersOf(all[i])) : undefined,
      );
    };
    return [{ workaround: `call ${synonym} in place of ${name}`, apply }];
  });
}

function translationOf(name: string): Translation | undefined {
  const { family, type } = spellingOf(name);
  const matrixOf = MATRICES[family];
  if (matrixOf) return (_, numbers) => [["glMultMatrixf", [...matrixOf(...numbers)]]];
  if (PLAIN_SIZES[family]) return plainAttribute;
  if (family === "glRect") return rectangleAsQuad;
  if (name === "glLoadMatrixf") return (_, matrix) => [["glLoadIdentity"], ["glMultMatrixf", matrix]];
  if (family === "glGet") {
    return name === "glGetFloatv" ? undefined : ([, ...args]) => [["glGetFloatv", ...args]];
  }
  return type && !family.startsWith("glGet") ? otherType : undefined;
}

/** Floats, one by one, and as many as the attribute usually has. That form itself becomes a vector. */
function plainAttribute([name]: Call, numbers: number[]): Call[] {
  const { family, size, type } = spellingOf(name), plain = PLAIN_SIZES[family]!;
  const isScaled = family === "glColor" || family === "glNormal";
  const given = numbers.slice(0, size).map((value) =>
    isScaled ? toUnit(TYPES[type!] ?? GL.FLOAT, value) : value
  );
  const [x, y = 0, z = 0, w = 1] = given;
  const values = isScaled ? [x, y, z, w].slice(0, plain) : [x / w, y / w, z / w].slice(0, plain);
  const synonym = `${family}${plain}f`;
  return [synonym === name ? [`${synonym}v`, values] : [synonym, ...values]];
}

function rectangleAsQuad(_: Call, [x1, y1, x2, y2]: number[]): Call[] {
  const corners = [[x1, y1], [x2, y1], [x2, y2], [x1, y2]];
  return [["glBegin", "GL_QUADS"], ...corners.map(([x, y]): Call => ["glVertex3f", x, y, 0]), ["glEnd"]];
}

/** A property of one number goes between its scalar and its vector form. Other calls go to floats. */
function otherType([name, ...args]: Call, numbers: number[]): Call[] | undefined {
  const { family, type, isVector } = spellingOf(name);
  const lead = args.slice(0, -1), last = args.at(-1) as Argument;
  const takesProperty = prototypeOf(name)!.parameters.some((parameter) => parameter.name === "pname");
  let synonym: Call = [`${family}f${isVector ? "v" : ""}`, ...args];
  if (
    takesProperty && isVector && type === "i" &&
    /COLOR|AMBIENT|DIFFUSE|SPECULAR|EMISSION/.test(String(lead.at(-1)))
  ) {
    synonym = [`${family}fv`, ...lead, numbers.slice(lead.length).map((value) => toUnit(GL.INT, value))];
  } else if (takesProperty && !isVector && type === "f") {
    synonym = typeof last === "string" ? [`${family}i`, ...args] : [`${family}fv`, ...lead, [last as number]];
  } else if (takesProperty && type === "f" && Array.isArray(last) && last.length === 1) {
    synonym = [`${family}f`, ...lead, last[0]];
  }
  return synonym[0] !== name && prototypeOf(synonym[0]) ? [synonym] : undefined;
}
