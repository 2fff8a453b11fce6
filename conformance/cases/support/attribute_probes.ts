/**
 * For each vertex attribute, one triangle whose picture depends on every component at every vertex. The
 * cases for vertex commands and for arrays differ only in how they deliver the numbers.
 */
import type { Port } from "../../../backends/backend.ts";
import type { Capability } from "../../../backends/capabilities/capabilities.ts";
import type { SceneBuilder } from "../../../backends/scene/builder.ts";
import { frameStep, gxSampleOffset, roundings } from "../../expect/mod.ts";
import { blendByAlpha, toClip, usePixelCoordinates } from "./canvas.ts";
import { type Rgba, WHITE, withAlpha } from "./colors.ts";
import { BLENDED, over } from "./fragments.ts";
import { type DataType, encodeComponent, noise } from "./images.ts";
import { lampColor, useLamp } from "./lamp.ts";
import { fromRows, scaled, type Vector } from "./matrices.ts";
import { interpolated } from "./shapes.ts";
import type { Sheet } from "./sheet.ts";
import { carryAlpha, sampler, TEXTURED, useTexture } from "./textures.ts";

/** In window coordinates. */
export const TRIANGLE = [[1, 2], [31, 5], [6, 31]];

/** No colour changes by more than this from one pixel of the triangle to the next. */
const SLOPE = 1 / 28;

export interface AttributeProbe {
  sizes: readonly number[];
  types: readonly DataType[];
  needs(size: number): Capability[];
  /** Sets the state that makes the attribute visible, and stale values that a short form has to replace. */
  setUp(gl: SceneBuilder, port: Port): void;
  /** The numbers to deliver for each vertex. */
  values(size: number, type: DataType): Vector[];
  expect(sheet: Sheet, size: number): void;
}

const COORDINATE_TYPES: readonly DataType[] = ["GL_SHORT", "GL_INT", "GL_FLOAT", "GL_DOUBLE"];

/** Adds z to x and moves the origin to the centre, so that z and the sign of each number show. */
const SHEAR = fromRows([1, 0, 1, 16], [0, 1, 0, 16], [0, 0, 1, 0], [0, 0, 0, 1]);
const DEPTHS = [3, -2, 5];

/** The triangle has the initial colour, since GLdc takes the current one only with arrays of three floats. */
const position: AttributeProbe = {
  sizes: [2, 3, 4],
  types: COORDINATE_TYPES,
  needs: (size) => size === 4 ? ["projective-modelview"] : [],
  setUp(gl) {
    usePixelCoordinates(gl);
    gl.glLoadMatrixf(SHEAR);
  },
  values: (size) =>
    TRIANGLE.map(([x, y], i) => {
      const z = size > 2 ? DEPTHS[i] : 0;
      return scaled([x - 16 - z, y - 16, z, 1], size === 4 ? i + 2 : 1).slice(0, size);
    }),
  expect: (sheet) => sheet.shapes("the triangle is in its place", [{ points: TRIANGLE, color: WHITE }]),
};

export const PROBE_COLORS: readonly Rgba[] = [[1, 0.2, 0.6, 0.8], [0.2, 0.8, 0, 0.4], [0.6, 0.4, 1, 1]];

const color: AttributeProbe = {
  sizes: [3, 4],
  types: ["GL_BYTE", "GL_UNSIGNED_BYTE", "GL_UNSIGNED_SHORT", "GL_UNSIGNED_INT", ...COORDINATE_TYPES],
  needs: () => [],
  setUp(gl, port) {
    carryAlpha(gl, port);
    blendByAlpha(gl);
    gl.glColor4f(0, 0, 0, 0.2);
  },
  values: (size, type) =>
    PROBE_COLORS.map((rgba) => rgba.slice(0, size).map((value) => encodeComponent(type, value))),
  expect(sheet, size) {
    const at = interpolated(TRIANGLE, PROBE_COLORS.map((rgba) => size === 4 ? rgba : withAlpha(rgba, 1)));
    const shade = (x: number, y: number): Rgba => over(at(x, y));
    sheet.shapes("each vertex has its colour and alpha", [{ points: TRIANGLE, color: shade }], [
      ...BLENDED,
      gxSampleOffset(SLOPE),
      roundings(2, "a signed byte"),
    ]);
  },
};

export const PROBE_NORMALS: readonly Vector[] = [[0.8, 0, 0.6], [-0.36, 0.8, 0.48], [0, -0.28, 0.96]];
const LAMP = [6.4, 2.88, 3.84, 1];

const normal: AttributeProbe = {
  sizes: [3],
  types: ["GL_BYTE", ...COORDINATE_TYPES],
  needs: () => [],
  setUp: (gl) => useLamp(gl, LAMP),
  values: (_, type) => PROBE_NORMALS.map((vector) => vector.map((value) => encodeComponent(type, value))),
  expect(sheet) {
    const colors = PROBE_NORMALS.map((vector, i) =>
      lampColor(toClip(TRIANGLE[i]), vector, { position: LAMP })
    );
    const shade = interpolated(TRIANGLE, colors);
    sheet.shapes("each vertex is lit by its normal", [{ points: TRIANGLE, color: shade }], [
      frameStep,
      gxSampleOffset(SLOPE),
      roundings(4, "lighting and a signed byte"),
    ]);
  },
};

export const PROBE_IMAGE = noise(8, 8);
export const PROBE_COORDINATES: readonly Vector[] = [[-1, 0, 5, 1], [1, 0, -7, 1], [0, 1, 2, 1]];

const coordinate: AttributeProbe = {
  sizes: [1, 2, 3, 4],
  types: COORDINATE_TYPES,
  needs: (size) => size === 4 ? ["gl-1.1", "projective-textures"] : ["gl-1.1"],
  setUp(gl) {
    useTexture(gl, PROBE_IMAGE);
    // A missing t is 0, which repeating would put on the edge between two rows.
    gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_WRAP_T", "GL_CLAMP");
    gl.glTexCoord2f(0.3, 0.7);
  },
  values: (size) => PROBE_COORDINATES.map((strq) => scaled(strq, size === 4 ? 3 : 1).slice(0, size)),
  expect(sheet, size) {
    const at = interpolated(TRIANGLE, PROBE_COORDINATES),
      lookup = sampler(PROBE_IMAGE, { wrapT: "GL_CLAMP" });
    const shade = (x: number, y: number): Rgba | undefined => {
      const [s, t] = at(x, y);
      return lookup(s, size > 1 ? t : 0);
    };
    sheet.shapes("each vertex has its texture coordinates", [{ points: TRIANGLE, color: shade }], TEXTURED);
  },
};

/** By the stem of the attribute's commands. */
export const PROBES = { Vertex: position, Color: color, Normal: normal, TexCoord: coordinate };

/** Every attribute in every size and type. */
export function attributeForms(): {
  stem: keyof typeof PROBES;
  probe: AttributeProbe;
  size: number;
  type: DataType;
}[] {
  return (["Vertex", "Color", "Normal", "TexCoord"] as const).flatMap((stem) => {
    const probe = PROBES[stem];
    return probe.sizes.flatMap((size) => probe.types.map((type) => ({ stem, probe, size, type })));
  });
}
