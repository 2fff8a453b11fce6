/** What each kind of map gives. Feedback shows the values of a vertex more exactly than a picture does. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { glTable } from "../../../table.ts";
import { AMBER } from "../../support/colors.ts";
import { type Entry, feedsBack } from "../../support/feedback.ts";
import { solid } from "../../support/images.ts";
import { dot, scaled, sum, toWindow, unit, type Vector } from "../../support/matrices.ts";
import { keysOf, range, slug } from "../../support/names.ts";
import { expectQuery } from "../../support/settings.ts";
import { onBareSheet, onSheet, type Sheet, written, type WrittenRow } from "../../support/sheet.ts";
import { MAP_TARGETS } from "../../support/state_families.ts";
import { useTexture } from "../../support/textures.ts";
import { along, type Net, surfaceAt, U_DOMAIN, useCurve, useSurface, V_DOMAIN } from "./bezier.ts";

const OPTIONS = { clauses: ["gl/5.1/maps"], needs: ["evaluators", "feedback"] } as const;
const DIMENSIONS = [1, 2] as const;
type Target = keyof typeof MAP_TARGETS;

/** Unrelated numbers from 0.1 to 0.7, with a fourth from 0.8 to 1 that can serve as w, q or alpha. */
function netFor(target: Target, uOrder: number, vOrder: number): Net {
  const size = MAP_TARGETS[target].length, seed = keysOf(MAP_TARGETS).indexOf(target);
  const value = (i: number, j: number, c: number): number => {
    const step = (3 * i * i + 5 * j + 2 * i * j + 4 * c + c * i + seed) % 7;
    return c === 3 ? 0.8 + step / 30 : 0.1 + step / 10;
  };
  return range(uOrder).map((i) => range(vOrder).map((j) => range(size).map((c) => value(i, j, c))));
}

/** Fractions of the two domains. */
const SAMPLES = [[0, 1], [0.3, 0.6], [0.875, 0.25]];

/** Enables maps of one dimension, and keeps their control points. */
class Maps {
  readonly #nets = new Map<Target, Net>();

  constructor(readonly gl: SceneBuilder, readonly dimension: 1 | 2) {}

  use(target: Target, uOrder = 3, vOrder = 4, type = "f"): void {
    const net = netFor(target, uOrder, this.dimension === 1 ? 1 : vOrder);
    this.#nets.set(target, net);
    if (this.dimension === 1) useCurve(this.gl, target, net.flat(), type);
    else useSurface(this.gl, target, net, type);
  }

  at(target: Target, [u, v]: Vector): Vector {
    return surfaceAt(this.#nets.get(target)!, u, v);
  }

  /** The window x, y and z that a vertex map gives. */
  window(target: Target, sample: Vector): number[] {
    const [x, y, z, w = 1] = this.at(target, sample), point = toWindow([x, y, z, w]);
    return [point[0], point[1], (point[2] + 1) / 2];
  }

  /** Evaluates a point at each sample. `suffix` chooses the form of glEvalCoord. */
  evaluate(suffix = "f"): void {
    this.gl.glBegin("GL_POINTS");
    for (const [u, v] of SAMPLES) {
      const values = [along(U_DOMAIN, u), along(V_DOMAIN, v)].slice(0, this.dimension);
      this.gl.call(`glEvalCoord${this.dimension}${suffix}`, ...suffix.endsWith("v") ? [values] : values);
    }
    this.gl.glEnd();
  }
}

const points = (values: (sample: Vector) => Entry[]): Entry[] =>
  SAMPLES.flatMap((sample): Entry[] => ["GL_POINT_TOKEN", ...values(sample)]);
const WHITE = [1, 1, 1, 1];

function mapRow(
  id: string,
  write: (maps: Maps, sheet: Sheet) => void,
  more: Partial<WrittenRow> = {},
): WrittenRow[] {
  return DIMENSIONS.map((dimension) => ({
    ...more,
    id: `${dimension}d-${id}`,
    write: (gl, sheet) => write(new Maps(gl, dimension), sheet),
  }));
}

function showsPositions(maps: Maps, sheet: Sheet, what: string, target: Target, suffix?: string): void {
  feedsBack(
    sheet,
    what,
    "GL_3D",
    points((sample) => maps.window(target, sample)),
    () => maps.evaluate(suffix),
  );
}

/** After the position, each vertex has these values: a colour, and perhaps texture coordinates. */
function showsAttributes(maps: Maps, sheet: Sheet, what: string, values: (sample: Vector) => Vector): void {
  const type = values(SAMPLES[0]).length > 4 ? "GL_3D_COLOR_TEXTURE" : "GL_3D_COLOR";
  feedsBack(
    sheet,
    what,
    type,
    points((sample) => [...maps.window("VERTEX_3", sample), ...values(sample)]),
    () => maps.evaluate(),
  );
}

const LIGHT = unit([0.3, 0.5, 0.8]);

function light(gl: SceneBuilder): void {
  gl.glEnable("GL_LIGHTING");
  gl.glEnable("GL_LIGHT0");
  gl.glLightfv("GL_LIGHT0", "GL_POSITION", [...LIGHT, 0]);
}

function litBy(normal: Vector): Vector {
  const grey = 0.04 + 0.8 * Math.max(dot(LIGHT, normal), 0);
  return [grey, grey, grey, 1];
}

const maps = glTable("evaluators/map", OPTIONS, [
  ...([["f", 1, 2], ["fv", 2, 1], ["d", 4, 3], ["dv", 8, 8]] as const).flatMap(([suffix, uOrder, vOrder]) =>
    mapRow(`order-${uOrder}-${suffix}`, (maps, sheet) => {
      maps.use("VERTEX_3", uOrder, vOrder, suffix[0]);
      showsPositions(maps, sheet, "each point is on the polynomial", "VERTEX_3", suffix);
    })
  ),
  ...mapRow("color", (maps, sheet) => {
    maps.use("VERTEX_3");
    maps.use("COLOR_4", 2, 3);
    showsAttributes(
      maps,
      sheet,
      "colours have a map of their own order",
      (sample) => maps.at("COLOR_4", sample),
    );
  }),
  ...mapRow("normal", (maps, sheet) => {
    light(maps.gl);
    maps.gl.glEnable("GL_NORMALIZE");
    maps.use("VERTEX_3");
    maps.use("NORMAL", 2, 2);
    showsAttributes(
      maps,
      sheet,
      "points are lit by the map's normals",
      (sample) => litBy(unit(maps.at("NORMAL", sample))),
    );
  }),
  ...mapRow("redefined", (maps, sheet) => {
    for (const order of [4, 2]) {
      maps.use("VERTEX_3", order);
      showsPositions(maps, sheet, `the map has order ${order}`, "VERTEX_3");
    }
  }),
], written);

const precedence = glTable("evaluators/precedence", { ...OPTIONS, clauses: ["gl/5.1/precedence"] }, [
  ...mapRow("vertex", (maps, sheet) => {
    maps.use("VERTEX_4");
    maps.use("VERTEX_3");
    showsPositions(maps, sheet, "the rational map wins", "VERTEX_4");
    maps.gl.call("glDisable", `GL_MAP${maps.dimension}_VERTEX_4`);
    showsPositions(maps, sheet, "until it is disabled", "VERTEX_3");
    maps.gl.call("glDisable", `GL_MAP${maps.dimension}_VERTEX_3`);
    new Maps(maps.gl, maps.dimension === 1 ? 2 : 1).use("VERTEX_3");
    feedsBack(
      sheet,
      "with only the other dimension's map there is no vertex",
      "GL_3D",
      [],
      () => maps.evaluate(),
    );
  }, { needs: ["projective-modelview"] }),
  ...([1, 2, 3, 4] as const).flatMap((size) =>
    mapRow(`texture-${size}`, (maps, sheet) => {
      useTexture(maps.gl, solid(8, 8, AMBER));
      maps.use("VERTEX_3");
      for (const smaller of range(size).reverse()) maps.use(`TEXTURE_COORD_${smaller + 1}` as Target);
      showsAttributes(
        maps,
        sheet,
        `the map with ${size} coordinates wins, and the rest are 0, 0, 1`,
        (sample) => [...WHITE, ...maps.at(`TEXTURE_COORD_${size}`, sample), ...[0, 0, 0, 1].slice(size)],
      );
    }, { needs: size === 4 ? ["projective-textures"] : [] })
  ),
], written);

const current = glTable(
  "evaluators/current",
  { ...OPTIONS, clauses: ["gl/5.1/current-values"] },
  mapRow("color", (maps, sheet) => {
    maps.gl.glColor4f(...AMBER);
    maps.use("VERTEX_3");
    maps.use("COLOR_4");
    showsAttributes(maps, sheet, "the map gives the colour", (sample) => maps.at("COLOR_4", sample));
    maps.gl.call("glDisable", `GL_MAP${maps.dimension}_COLOR_4`);
    showsAttributes(maps, sheet, "without it the current colour is used, as it was", () => AMBER);
  }),
  written,
);

/** A dome that faces the eye. The rational one has a weight at each point. */
function dome(rational: boolean): Net {
  return range(3).map((i) =>
    range(3).map((j) => {
      const point = [0.6 * i - 0.6 + 0.1 * j, 0.5 * j - 0.5, 0.4 * (i % 2) + 0.3 * (j % 2) - 0.1 * i];
      return rational ? scaled([...point, 1], 1 + (i + 2 * j) % 3 / 4) : point;
    })
  );
}

const autoNormals = glTable(
  "evaluators/auto-normal",
  { ...OPTIONS, clauses: ["gl/5.1/auto-normal"] },
  [{ id: "vertex-3", rational: false }, { id: "vertex-4", rational: true, needs: ["projective-modelview"] }],
  ({ rational }) =>
    onSheet((gl, sheet) => {
      const net = dome(rational), size = rational ? 4 : 3;
      const position = (u: number, v: number): Vector => {
        const [x, y, z, w = 1] = surfaceAt(net, u, v);
        return [x / w, y / w, z / w];
      };
      const normal = ([u, v]: Vector): Vector => {
        const step = 1e-6, back = scaled(position(u, v), -1);
        const a = sum(position(u + step, v), back), b = sum(position(u, v + step), back);
        return unit(range(3).map((c) => a[(c + 1) % 3] * b[(c + 2) % 3] - a[(c + 2) % 3] * b[(c + 1) % 3]));
      };
      const shows = (what: string, normalAt: (sample: Vector) => Vector): void =>
        feedsBack(
          sheet,
          what,
          "GL_3D_COLOR",
          points((sample) => [undefined, undefined, undefined, ...litBy(normalAt(sample))]),
          () => {
            gl.glBegin("GL_POINTS");
            for (const [u, v] of SAMPLES) gl.glEvalCoord2f(2 * u, v);
            gl.glEnd();
          },
        );
      light(gl);
      gl.call("glMap2f", `GL_MAP2_VERTEX_${size}`, 0, 2, 3 * size, 3, 0, 1, size, 3, net.flat(2));
      gl.call("glEnable", `GL_MAP2_VERTEX_${size}`);
      useSurface(gl, "NORMAL", [[[1, 0, 0]]]);
      gl.glEnable("GL_AUTO_NORMAL");
      shows("the surface's own normal wins over a normal map", normal);
      gl.glDisable("GL_AUTO_NORMAL");
      shows("until it is disabled", () => [1, 0, 0]);
    }),
);

const queries = glTable(
  "evaluators/query",
  { clauses: ["gl/6/queries", "gl/6/initial"], needs: ["evaluators", "queries"] },
  keysOf(MAP_TARGETS).map((target) => ({ id: slug(target), target })),
  ({ target }) =>
    onBareSheet((gl, sheet) => {
      for (const dimension of DIMENSIONS) {
        const reads = (when: string, type: string, query: string, value: Vector): void =>
          expectQuery(sheet, when, [`glGetMap${type}v`, `GL_MAP${dimension}_${target}`, query], value);
        reads("at first", "i", "GL_ORDER", [1, 1].slice(0, dimension));
        reads("at first", "f", "GL_DOMAIN", [0, 1, 0, 1].slice(0, 2 * dimension));
        reads("at first", "d", "GL_COEFF", MAP_TARGETS[target]);
        new Maps(gl, dimension).use(target, 2, 3, "d");
        reads("follows glMap", "f", "GL_ORDER", [2, 3].slice(0, dimension));
        reads("follows glMap", "i", "GL_DOMAIN", [...U_DOMAIN, ...V_DOMAIN].slice(0, 2 * dimension));
        reads(
          "gives the points without gaps",
          "f",
          "GL_COEFF",
          netFor(target, 2, dimension === 1 ? 1 : 3).flat(2),
        );
      }
    }),
);

export default [...maps, ...precedence, ...current, ...autoNormals, ...queries];
