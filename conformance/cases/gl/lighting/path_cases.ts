/** Lighting on the routes that a driver may handle apart: arrays, lists, points and lines, textures, clipping. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { frameStep, opaqueTexelStep, roundings, sampleOffset } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { PROBE_COLORS, PROBE_NORMALS, TRIANGLE } from "../../support/attribute_probes.ts";
import { blendByAlpha, corners, toClip } from "../../support/canvas.ts";
import { eachChannel, PINK, product, type Rgba, WHITE } from "../../support/colors.ts";
import { over } from "../../support/fragments.ts";
import { solid } from "../../support/images.ts";
import { FAR_LAMP, lampColor, LIT, useLamp } from "../../support/lamp.ts";
import { scaled, sum, unit, type Vector } from "../../support/matrices.ts";
import { OUTLINES, PATHS, shapesOf, submit } from "../../support/meshes.ts";
import { keysOf, range, slug } from "../../support/names.ts";
import { cut, interpolated } from "../../support/shapes.ts";
import { onSheet } from "../../support/sheet.ts";
import { carryAlpha, useTexture } from "../../support/textures.ts";

const OPTIONS = { clauses: ["gl/2.13.1/equation"] };
const LAMP = [1.5, 0.5, 2, 1];
/** Dim enough that no sum passes 1, which OpenGX would clamp at each pixel and OpenGL at each vertex. */
const BRIGHTNESS = [0.75, 0.75, 0.75, 1];
const DIFFUSE: Rgba = [0.9, 0.6, 0.7, 0.6];

function light(gl: SceneBuilder, position: Vector = LAMP): void {
  useLamp(gl, position);
  gl.glLightfv("GL_LIGHT0", "GL_DIFFUSE", BRIGHTNESS);
  gl.glMaterialfv("GL_FRONT_AND_BACK", "GL_DIFFUSE", DIFFUSE);
}

function lit(vertex: Vector, normal: Vector, material: Rgba = DIFFUSE, position: Vector = LAMP): Rgba {
  return lampColor(vertex, normal, { position, light: BRIGHTNESS, material });
}

const PLAIN = { colored: true, tracks: false, textured: false, blended: false, z: 0 };

const VARIANTS = {
  "colors-ignored": PLAIN,
  "colors-tracked": { ...PLAIN, tracks: true },
  "textured": { ...PLAIN, colored: false, textured: true },
  "textured-and-tracked": { ...PLAIN, tracks: true, textured: true },
  "near-clipped": { ...PLAIN, colored: false, z: -2.5 },
  "alpha": { ...PLAIN, blended: true, clauses: ["gl/2.13.1/alpha"] },
  "alpha-tracked": { ...PLAIN, tracks: true, textured: true, blended: true, clauses: ["gl/2.13.1/alpha"] },
};

/** A triangle has colours where the row is about what becomes of them. OpenGX cannot store any in a list. */
const triangles = glTable(
  "lighting/path",
  OPTIONS,
  keysOf(PATHS).flatMap((path) =>
    Object.entries(VARIANTS).map(([name, variant]) => ({
      ...variant,
      id: slug(path, name),
      needs: variant.tracks ? [...PATHS[path], "color-material" as const] : PATHS[path],
      path,
    }))
  ),
  ({ path, colored, tracks, textured, blended, z }, port) =>
    onSheet((gl, sheet) => {
      const points = TRIANGLE.map(([x, y], i) => [x, y, i === 0 ? z : 0]), positions = points.map(toClip);
      const coordinates = textured ? positions.map(() => [0.5, 0.5]) : undefined;
      light(gl);
      if (blended) blendByAlpha(gl);
      if (tracks) gl.glEnable("GL_COLOR_MATERIAL");
      if (textured) useTexture(gl, solid(8, 8, PINK));
      else if (blended) carryAlpha(gl, port);
      submit(gl, path, "GL_TRIANGLES", {
        positions,
        normals: PROBE_NORMALS,
        colors: colored ? PROBE_COLORS : undefined,
        coordinates,
      });
      const at = interpolated(
        points,
        positions.map((vertex, i) => lit(vertex, PROBE_NORMALS[i], tracks ? PROBE_COLORS[i] : DIFFUSE)),
      );
      const color = (x: number, y: number): Rgba => {
        const fragment = at(x, y);
        const modulated = product(eachChannel((c) => fragment[c]), textured ? PINK : WHITE);
        return blended ? over(modulated) : modulated;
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

/** A unit normal that has this cosine with the direction from a vertex to `FAR_LAMP`. */
function turnedFromLamp(vertex: Vector, cosine: number): Vector {
  const toLamp = unit(sum(FAR_LAMP.slice(0, 3), scaled(vertex, -1)));
  const across = unit([toLamp[2], 0, -toLamp[0]]);
  return sum(scaled(toLamp, cosine), scaled(across, Math.sqrt(1 - cosine ** 2)));
}

const modes = glTable(
  "lighting/primitive",
  OPTIONS,
  (["GL_POINTS", "GL_LINES", "GL_LINE_LOOP", "GL_TRIANGLE_STRIP", "GL_QUADS", "GL_POLYGON"] as const).map((
    mode,
  ) => ({ id: slug(mode), mode })),
  ({ mode }) =>
    onSheet((gl, sheet) => {
      const points = OUTLINES[mode], positions = points.map(toClip);
      // Each normal is at the same angle to the light, so every vertex has the same colour.
      const normals = positions.map((vertex) => turnedFromLamp(vertex, 0.6));
      useLamp(gl);
      submit(gl, "immediate", mode, { positions, normals });
      sheet.shapes(
        "every vertex is lit",
        shapesOf(mode, points, () => lampColor(positions[0], normals[0])),
        LIT,
      );
    }),
);

/** Hardware that lights every vertex must still show one vertex's colour, worked out at that vertex's place. */
const flat = glTable(
  "lighting/flat",
  { clauses: ["gl/2.13.7/flat", ...OPTIONS.clauses], needs: ["flat-shading"] },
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
      light(gl, FAR_LAMP);
      submit(gl, path, "GL_QUADS", { positions, normals });
      sheet.shapes(
        "every tile is lit by its own normal",
        tiles.map(({ points, normal }) => ({
          points,
          color: interpolated(points, points.map((point) => lit(toClip(point), normal, DIFFUSE, FAR_LAMP))),
        })),
        LIT,
      );
    }),
);

export default [...triangles, ...modes, ...flat, ...long];
