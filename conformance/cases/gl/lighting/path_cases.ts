/** Lighting on the routes that a driver may handle apart: arrays, lists, points and lines, textures, clipping. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { frameStep, opaqueTexelStep, roundings, sampleOffset } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { PROBE_COLORS, PROBE_NORMALS, TRIANGLE } from "../../support/attribute_probes.ts";
import { blendByAlpha, corners, toClip } from "../../support/canvas.ts";
import { eachChannel, PINK, product, type Rgba, WHITE } from "../../support/colors.ts";
import { over } from "../../support/fragments.ts";
import { solid } from "../../support/images.ts";
import { INITIAL_MATERIAL, INITIAL_SCENE_AMBIENT, initialLight, litColor } from "../../support/lighting.ts";
import { unit, type Vector } from "../../support/matrices.ts";
import { OUTLINES, PATHS, shapesOf, submit } from "../../support/meshes.ts";
import { keysOf, range, slug } from "../../support/names.ts";
import { cut, interpolated } from "../../support/shapes.ts";
import { onSheet } from "../../support/sheet.ts";
import { useTexture } from "../../support/textures.ts";

const OPTIONS = { clauses: ["gl/2.13.1/equation"] };
const LAMP = [1.5, 0.5, 2, 1], SUN = [1.5, 0.5, 2, 0];
/** Dim enough that no sum passes 1, which OpenGX would clamp at each pixel and OpenGL at each vertex. */
const BRIGHTNESS = [0.75, 0.75, 0.75, 1];
const DIFFUSE: Rgba = [0.9, 0.6, 0.7, 0.6];

function light(gl: SceneBuilder): void {
  gl.glEnable("GL_LIGHTING");
  gl.glEnable("GL_LIGHT0");
  gl.glLightfv("GL_LIGHT0", "GL_POSITION", LAMP);
  gl.glLightfv("GL_LIGHT0", "GL_DIFFUSE", BRIGHTNESS);
  gl.glMaterialfv("GL_FRONT_AND_BACK", "GL_AMBIENT_AND_DIFFUSE", DIFFUSE);
}

function lit(vertex: Vector, normal: Vector, color: Rgba = DIFFUSE, position = LAMP): Rgba {
  const material = { ...INITIAL_MATERIAL, GL_AMBIENT: color, GL_DIFFUSE: color };
  const lights = [{ ...initialLight(0), GL_POSITION: position, GL_DIFFUSE: BRIGHTNESS }];
  return litColor(
    { lights, material, sceneAmbient: INITIAL_SCENE_AMBIENT, localViewer: false },
    vertex,
    normal,
  );
}

const VARIANTS = {
  "colors-ignored": { tracks: false, textured: false, z: 0 },
  "colors-tracked": { tracks: true, textured: false, z: 0 },
  "textured": { tracks: false, textured: true, z: 0 },
  "textured-and-tracked": { tracks: true, textured: true, z: 0 },
  "near-clipped": { tracks: false, textured: false, z: -2.5 },
};

/** Every triangle has colours and normals, and is blended so that its alpha shows. */
const triangles = glTable(
  "lighting/path",
  { clauses: [...OPTIONS.clauses, "gl/2.13.1/alpha"] },
  keysOf(PATHS).flatMap((path) =>
    Object.entries(VARIANTS).map(([name, variant]) => ({
      ...variant,
      id: slug(path, name),
      needs: variant.tracks ? [...PATHS[path], "color-material" as const] : PATHS[path],
      path,
    }))
  ),
  ({ path, tracks, textured, z }) =>
    onSheet((gl, sheet) => {
      const points = TRIANGLE.map(([x, y], i) => [x, y, i === 0 ? z : 0]), positions = points.map(toClip);
      const coordinates = textured ? positions.map(() => [0.5, 0.5]) : undefined;
      light(gl);
      blendByAlpha(gl);
      if (tracks) gl.glEnable("GL_COLOR_MATERIAL");
      if (textured) useTexture(gl, solid(8, 8, PINK));
      submit(gl, path, "GL_TRIANGLES", {
        positions,
        normals: PROBE_NORMALS,
        colors: PROBE_COLORS,
        coordinates,
      });
      const at = interpolated(
        points,
        positions.map((vertex, i) => lit(vertex, PROBE_NORMALS[i], tracks ? PROBE_COLORS[i] : DIFFUSE)),
      );
      const color = (x: number, y: number): Rgba => {
        const fragment = at(x, y);
        return over(product(eachChannel((c) => fragment[c]), textured ? PINK : WHITE));
      };
      sheet.shapes(
        `each vertex is lit with its own normal and position, and ${
          tracks ? "its colour as" : "only"
        } the material`,
        [{ points: cut(points, ([, , z]) => 1 + z), color }],
        [
          frameStep,
          sampleOffset(1 / 28),
          roundings(5, "lighting and blending"),
          ...textured ? [opaqueTexelStep] : [],
        ],
      );
    }),
);

const modes = glTable(
  "lighting/primitive",
  OPTIONS,
  (["GL_POINTS", "GL_LINES", "GL_LINE_LOOP", "GL_TRIANGLE_STRIP", "GL_QUADS", "GL_POLYGON"] as const).map((
    mode,
  ) => ({ id: slug(mode), mode })),
  ({ mode }) =>
    onSheet((gl, sheet) => {
      const points = OUTLINES[mode], grey = 0.2 * 0.2 + 0.8 * 0.6;
      gl.glEnable("GL_LIGHTING");
      gl.glEnable("GL_LIGHT0");
      submit(gl, "immediate", mode, {
        positions: points.map(toClip),
        normals: points.map(() => [0.8, 0, 0.6]),
      });
      sheet.shapes("every vertex is lit", shapesOf(mode, points, () => [grey, grey, grey]), [
        frameStep,
        roundings(3, "lighting"),
      ]);
    }),
);

/** Hardware that lights every vertex must still show one vertex's colour, worked out at that vertex's place. */
const flat = glTable(
  "lighting/flat",
  { clauses: ["gl/2.13.7/flat", ...OPTIONS.clauses] },
  (["GL_TRIANGLE_STRIP", "GL_QUADS", "GL_POLYGON"] as const).map((mode) => ({ id: slug(mode), mode })),
  ({ mode }) =>
    onSheet((gl, sheet) => {
      const points = OUTLINES[mode], positions = points.map(toClip);
      const normals = points.map((_, i) => PROBE_NORMALS[i % 3]);
      light(gl);
      gl.glShadeModel("GL_FLAT");
      submit(gl, "immediate", mode, { positions, normals });
      sheet.shapes(
        "a lamp lights each polygon as it lights the provoking vertex",
        shapesOf(mode, points, (i) => lit(positions[i], normals[i])),
        [frameStep, roundings(3, "lighting")],
      );
    }),
);

/** A driver may light vertices in batches. These 256 make 64 tiles, each with a normal of its own. */
const long = glTable(
  "lighting/long-draw",
  OPTIONS,
  (["immediate", "elements"] as const).map((path) => ({ id: path, needs: PATHS[path], path })),
  ({ path }) =>
    onSheet((gl, sheet) => {
      const tiles = range(64).map((n) => ({
        points: corners([n % 8 * 4, (n >> 3) * 4, 4, 4]),
        normal: unit([Math.sin(n), Math.cos(2 * n), 1]),
      }));
      const positions = tiles.flatMap(({ points }) => points.map(toClip));
      const normals = tiles.flatMap(({ points, normal }) => points.map(() => normal));
      light(gl);
      gl.glLightfv("GL_LIGHT0", "GL_POSITION", SUN);
      submit(gl, path, "GL_QUADS", { positions, normals });
      sheet.shapes(
        "every tile is lit by its own normal",
        tiles.map(({ points, normal }) => ({ points, color: lit(toClip(points[0]), normal, DIFFUSE, SUN) })),
        [frameStep, roundings(3, "lighting")],
      );
    }),
);

export default [...triangles, ...modes, ...flat, ...long];
