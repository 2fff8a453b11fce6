/** Generated texture coordinates, seen by the texels that land on a triangle. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { glTable } from "../../../table.ts";
import { TRIANGLE } from "../../support/attribute_probes.ts";
import { corners, fill, type Point, primitiveAt, setEnabled, toClip } from "../../support/canvas.ts";
import { noise } from "../../support/images.ts";
import {
  dot,
  IDENTITY,
  inverse,
  type Matrix,
  rotation,
  scaled,
  scaling,
  sum,
  times,
  transform,
  transformPlane,
  translation,
  unit,
  type Vector,
} from "../../support/matrices.ts";
import { type Path, PATHS, submit } from "../../support/meshes.ts";
import { slug } from "../../support/names.ts";
import { interpolated } from "../../support/shapes.ts";
import { onSheet, type Sheet, writtenAfter, type WrittenRow } from "../../support/sheet.ts";
import { fillTextured, sampler, TEXTURED, useTexture } from "../../support/textures.ts";

const OPTIONS = { clauses: ["gl/2.10.4/texgen"], needs: ["texgen"] } as const;
const IMAGE = noise(8, 8);
const MODES = ["GL_OBJECT_LINEAR", "GL_EYE_LINEAR", "GL_SPHERE_MAP"] as const;
type Mode = (typeof MODES)[number];

const PLANES = {
  GL_OBJECT_PLANE: [[0.4, 0.15, -0.3, 0.45], [-0.1, 0.35, 0.25, 0.6]],
  GL_EYE_PLANE: [[0.1, -0.45, 0.2, 0.5], [0.5, 0.1, -0.35, 0.3]],
};
const INITIAL_PLANES = [[1, 0, 0, 0], [0, 1, 0, 0]];

const WHEN_GIVEN = times(translation(0.2, -0.3, 0.1), rotation(25, 0, 1, 2));
const WHEN_DRAWN = times(translation(-0.3, 0.1, 0.4), rotation(-40, 1, 1, 3));

/** Window positions with a depth of their own, in front of the eye. */
const POINTS: Point[] = TRIANGLE.map(([x, y], i) => [x, y, [-0.9, -0.5, -0.7][i]]);
const NORMALS = [[-0.3, 0.1, 1], [0.2, -0.4, 1], [0.3, 0.5, 1]].map(unit);
const GIVEN = [[0.1, 0.8], [0.9, 0.6], [0.3, 0.05]];

function sphereMap(eye: Vector, normal: Vector): Vector {
  const toVertex = unit(eye), [x, y, z] = sum(toVertex, scaled(normal, -2 * dot(toVertex, normal)));
  const m = 2 * Math.hypot(x, y, z + 1);
  return [x / m + 0.5, y / m + 0.5];
}

interface Generation {
  /** For s and t. Without a mode, the coordinate is the given one. */
  modes: readonly (Mode | undefined)[];
  objectPlanes?: readonly Vector[];
  /** In eye coordinates. */
  eyePlanes?: readonly Vector[];
  modelview?: Matrix;
  path?: Path;
  /** What later stages make of s and t. */
  finish?(st: Vector, eye: Vector): Vector;
}

/** Draws the triangle, and expects the texels that section 2.10.4 gives. */
function drawGenerated(sheet: Sheet, what: string, generation: Generation): void {
  const { modes, objectPlanes = INITIAL_PLANES, eyePlanes = INITIAL_PLANES, modelview = IDENTITY } =
    generation;
  const eyes = POINTS.map((point) => [...toClip(point), 1]);
  const positions = eyes.map((eye) => transform(inverse(modelview), eye));
  const coordinates = eyes.map((eye, i) => {
    const normal = unit(transformPlane(modelview, [...NORMALS[i], 0]));
    const st = modes.map((mode, c) =>
      mode === undefined ? GIVEN[i][c] : {
        GL_OBJECT_LINEAR: dot(objectPlanes[c], positions[i]),
        GL_EYE_LINEAR: dot(eyePlanes[c], eye),
        GL_SPHERE_MAP: sphereMap(eye, normal)[c],
      }[mode]
    );
    return generation.finish?.(st, eye) ?? st;
  });
  sheet.gl.glLoadMatrixf(modelview);
  submit(sheet.gl, generation.path ?? "immediate", "GL_TRIANGLES", {
    positions: positions.map((position) => position.slice(0, 3)),
    normals: modes.includes("GL_SPHERE_MAP") ? NORMALS : undefined,
    coordinates: modes.includes(undefined) ? GIVEN : undefined,
  });
  const at = interpolated(POINTS, coordinates), lookup = sampler(IMAGE);
  sheet.shapes(what, [{
    points: POINTS,
    color(x, y) {
      const [s, t, q = 1] = at(x, y);
      return lookup(s / q, t / q);
    },
  }], TEXTURED);
}

/** Sets both kinds of plane, so that taking the wrong kind shows. */
function generate(gl: SceneBuilder, modes: readonly (Mode | undefined)[], whenGiven = IDENTITY): Generation {
  gl.glLoadMatrixf(whenGiven);
  (["S", "T"] as const).forEach((letter, c) => {
    gl.glTexGenfv(`GL_${letter}`, "GL_OBJECT_PLANE", PLANES.GL_OBJECT_PLANE[c]);
    gl.glTexGenfv(`GL_${letter}`, "GL_EYE_PLANE", PLANES.GL_EYE_PLANE[c]);
    if (!modes[c]) return;
    gl.glTexGeni(`GL_${letter}`, "GL_TEXTURE_GEN_MODE", modes[c]);
    gl.glEnable(`GL_TEXTURE_GEN_${letter}`);
  });
  const eyePlanes = PLANES.GL_EYE_PLANE.map((plane) => transformPlane(whenGiven, plane));
  return { modes, objectPlanes: PLANES.GL_OBJECT_PLANE, eyePlanes, modelview: WHEN_DRAWN };
}

/** Lights points outside the frame, so that a library which reuses earlier vertices' normals has wrong ones. */
function leaveOtherNormals(gl: SceneBuilder): void {
  gl.glEnable("GL_LIGHTING");
  gl.glNormal3f(-1, 0, 0);
  primitiveAt(gl, "GL_POINTS", new Array(4).fill([9, 9]));
  gl.glDisable("GL_LIGHTING");
}

const combinations = glTable(
  "texgen/modes",
  OPTIONS,
  MODES.flatMap((mode, i) => [
    ...(["immediate", "elements", "list"] as const).map((path) => ({
      id: slug(mode, path),
      needs: PATHS[path],
      modes: [mode, mode],
      path,
    })),
    ...[[mode, undefined], [undefined, mode], [mode, MODES[(i + 1) % 3]]].map((modes) => ({
      id: slug("s", modes[0] ?? "given", "t", modes[1] ?? "given"),
      modes,
      path: "immediate" as const,
    })),
  ]),
  ({ modes, path }) =>
    onSheet((gl, sheet) => {
      leaveOtherNormals(gl);
      useTexture(gl, IMAGE);
      drawGenerated(sheet, "s and t each follow their own mode", { ...generate(gl, modes), path });
    }),
);

/** One mode for both coordinates, which is all that OpenGX has. */
const LINEAR = ["GL_EYE_LINEAR", "GL_EYE_LINEAR"] as const;

/** A plane that gives the centre of this column or row of texels everywhere. */
function constantPlane(index: number): Vector {
  return [0, 0, 0, (index + 0.5) / 8];
}

/** Generates the coordinates of one texel for every vertex. */
function generateTexel(gl: SceneBuilder, column: number, row: number): void {
  gl.glTexGenfv("GL_S", "GL_EYE_PLANE", constantPlane(column));
  gl.glTexGenfv("GL_T", "GL_EYE_PLANE", constantPlane(row));
  gl.glEnable("GL_TEXTURE_GEN_S");
  gl.glEnable("GL_TEXTURE_GEN_T");
}

const others = glTable("texgen/other", OPTIONS, [
  {
    id: "initial",
    write(gl, sheet) {
      gl.glEnable("GL_TEXTURE_GEN_S");
      gl.glEnable("GL_TEXTURE_GEN_T");
      drawGenerated(sheet, "s and t are eye x and y", {
        modes: ["GL_EYE_LINEAR", "GL_EYE_LINEAR"],
        modelview: WHEN_DRAWN,
      });
    },
  },
  {
    id: "eye-plane-given-under-a-modelview",
    write(gl, sheet) {
      const generation = generate(gl, ["GL_EYE_LINEAR", "GL_EYE_LINEAR"], WHEN_GIVEN);
      drawGenerated(sheet, "an eye plane goes through the modelview of its own time", generation);
    },
  },
  {
    id: "object-plane-given-under-a-modelview",
    write(gl, sheet) {
      const generation = generate(gl, ["GL_OBJECT_LINEAR", "GL_OBJECT_LINEAR"], WHEN_GIVEN);
      drawGenerated(sheet, "an object plane is kept as it is given", generation);
    },
  },
  ...["glTexGenf", "glTexGend", "glTexGeniv", "glTexGenfv", "glTexGendv"].map((call): WrittenRow => ({
    id: slug("set-by", call),
    write(gl, sheet) {
      const isVector = call.endsWith("v"), objectPlanes = [[0, 1, 0, 0], [1, 0, -1, 0]];
      (["S", "T"] as const).forEach((letter, c) => {
        gl.call(
          call,
          `GL_${letter}`,
          "GL_TEXTURE_GEN_MODE",
          isVector ? ["GL_OBJECT_LINEAR"] : "GL_OBJECT_LINEAR",
        );
        gl.call(isVector ? call : "glTexGenfv", `GL_${letter}`, "GL_OBJECT_PLANE", objectPlanes[c]);
        gl.glEnable(`GL_TEXTURE_GEN_${letter}`);
      });
      drawGenerated(sheet, `${call} sets the state`, {
        modes: ["GL_OBJECT_LINEAR", "GL_OBJECT_LINEAR"],
        objectPlanes,
      });
    },
  })),
  {
    id: "sphere-map-normalized",
    write(gl, sheet) {
      gl.glEnable("GL_NORMALIZE");
      const generation = generate(gl, ["GL_SPHERE_MAP", "GL_SPHERE_MAP"]);
      drawGenerated(sheet, "GL_NORMALIZE applies without lighting too", {
        ...generation,
        modelview: scaling(3, 2, 2.5),
      });
    },
  },
  {
    id: "then-the-texture-matrix",
    clauses: ["gl/2.10.2/texture-matrix"],
    needs: ["texture-matrix"],
    write(gl, sheet) {
      const matrix = times(translation(0.3, 0.1, 0), rotation(60, 0, 0, 1));
      gl.glMatrixMode("GL_TEXTURE");
      gl.glLoadMatrixf(matrix);
      gl.glMatrixMode("GL_MODELVIEW");
      drawGenerated(sheet, "generated coordinates go through the matrix", {
        ...generate(gl, LINEAR),
        finish: (st) => transform(matrix, st).slice(0, 2),
      });
    },
  },
  {
    id: "r-through-the-texture-matrix",
    needs: ["texture-matrix"],
    write(gl, sheet) {
      const plane = [0.2, 0.3, 0, 0.1];
      gl.glTexGenfv("GL_R", "GL_EYE_PLANE", plane);
      gl.glEnable("GL_TEXTURE_GEN_R");
      gl.glMatrixMode("GL_TEXTURE");
      gl.glRotatef(90, 0, 1, 0);
      gl.glMatrixMode("GL_MODELVIEW");
      drawGenerated(sheet, "the matrix turns a generated r into s", {
        ...generate(gl, LINEAR),
        finish: ([, t], eye) => [dot(plane, eye), t],
      });
    },
  },
  {
    id: "q",
    needs: ["projective-textures"],
    write(gl, sheet) {
      const plane = [0.3, -0.2, 0, 1.3];
      gl.glTexGenfv("GL_Q", "GL_EYE_PLANE", plane);
      gl.glEnable("GL_TEXTURE_GEN_Q");
      drawGenerated(sheet, "a generated q divides s and t at each pixel", {
        ...generate(gl, LINEAR),
        finish: (st, eye) => [...st, dot(plane, eye)],
      });
    },
  },
  {
    id: "changed-between-draws",
    write(gl, sheet) {
      const shows = (what: string, index: number): void => sheet.swatch(what, IMAGE.at(index, 5), TEXTURED);
      gl.glTexCoord2f(1.5 / 8, 5.5 / 8);
      gl.glTexGenfv("GL_S", "GL_EYE_PLANE", constantPlane(3));
      gl.glTexGenfv("GL_S", "GL_OBJECT_PLANE", constantPlane(6));
      shows("a plane does not enable generation", 1);
      setEnabled(gl, "GL_TEXTURE_GEN_S", true);
      shows("enabled, the eye plane is used", 3);
      gl.glTexGenfv("GL_S", "GL_EYE_PLANE", constantPlane(4));
      shows("a new plane is picked up", 4);
      gl.glTexGeni("GL_S", "GL_TEXTURE_GEN_MODE", "GL_OBJECT_LINEAR");
      shows("so is a new mode", 6);
      setEnabled(gl, "GL_TEXTURE_GEN_S", false);
      shows("disabled, the current coordinate is as it was", 1);
    },
  },
  {
    id: "mode-changed",
    write(gl, sheet) {
      generateTexel(gl, 3, 5);
      gl.glTexGenfv("GL_S", "GL_OBJECT_PLANE", constantPlane(6));
      gl.glTexGenfv("GL_T", "GL_OBJECT_PLANE", constantPlane(2));
      sheet.swatch("the eye planes are used at first", IMAGE.at(3, 5), TEXTURED);
      for (const coordinate of ["GL_S", "GL_T"] as const) {
        gl.glTexGeni(coordinate, "GL_TEXTURE_GEN_MODE", "GL_OBJECT_LINEAR");
      }
      sheet.swatch("a new mode is picked up", IMAGE.at(6, 2), TEXTURED);
    },
  },
  {
    id: "given-coordinates-are-replaced",
    write(gl, sheet) {
      const box = sheet.cell();
      generateTexel(gl, 3, 5);
      fillTextured(gl, box);
      sheet.region("generated coordinates take the place of a vertex's own", box, IMAGE.at(3, 5), TEXTURED);
    },
  },
  {
    id: "modelview-changed",
    write(gl, sheet) {
      const box = sheet.cell();
      generateTexel(gl, 0, 5);
      gl.glTexGenfv("GL_S", "GL_EYE_PLANE", [0, 0, 1, 0.5 / 8]);
      fill(gl, box);
      gl.glTranslatef(0.5, 0, 3 / 8);
      fill(gl, box);
      sheet.shapes("eye-linear coordinates follow a new modelview", [
        { points: corners(box), color: IMAGE.at(0, 5) },
        { points: corners(sheet.cell()), color: IMAGE.at(3, 5) },
      ], TEXTURED);
    },
  },
], writtenAfter((gl) => useTexture(gl, IMAGE)));

export default [...combinations, ...others];
