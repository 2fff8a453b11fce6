/** OpenGL's lighting equation, for colours and for colour indices. */
import { GL } from "../../api/gl_enums.ts";
import type { Draw } from "../draw.ts";
import { clamp } from "../numbers.ts";
import { LIGHT_COUNT, type Material } from "../state/lighting.ts";
import type { GLState } from "../state/state.ts";
import { LightSource, type Surface } from "./light_source.ts";
import { type GeometryContext, Vertex } from "./vertex.ts";

const { COLOR, BACK_COLOR, SECONDARY, BACK_SECONDARY, STRIDE } = Vertex;

/** Where each of a material's colours lies in `reflectance`. */
const AMBIENT = 0, DIFFUSE = 4, SPECULAR = 8, EMISSION = 12;

/** The colours that follow the vertex colour, by glColorMaterial's mode. */
const TRACKED: Readonly<Record<number, readonly number[]>> = {
  [GL.AMBIENT]: [AMBIENT],
  [GL.DIFFUSE]: [DIFFUSE],
  [GL.SPECULAR]: [SPECULAR],
  [GL.EMISSION]: [EMISSION],
  [GL.AMBIENT_AND_DIFFUSE]: [AMBIENT, DIFFUSE],
};
const NONE_TRACKED: readonly number[] = [];

const sources = Array.from({ length: LIGHT_COUNT }, () => new LightSource());
let sourceCount = 0;
const surface: Surface = { side: 1, shiny: false, shininess: 0.5, localViewer: false };
const reflectance = new Float64Array(16);
const sceneAmbient = new Float64Array(3);
/** Vertices are lit in runs of this many, one light after another. */
const RUN = 64;
/** The ambient, diffuse and specular light at each vertex of a run, as three colours. */
const sums = new Float64Array(9 * RUN);

/** Replaces each vertex's colour by its lit colour, and under two-sided lighting gives it a back colour. */
export function lightVertices(gl: GeometryContext, draw: Draw, vertices: Float64Array): void {
  const { lighting, enabled } = gl.state;
  sourceCount = 0;
  for (let n = 0; n < LIGHT_COUNT; n++) {
    if (enabled.has(GL.LIGHT0 + n)) sources[sourceCount++].load(lighting.lights[n]);
  }
  for (let i = 0; i < 3; i++) sceneAmbient[i] = lighting.sceneAmbient[i];
  surface.localViewer = lighting.localViewer;

  const runs = draw.materials;
  for (let n = 0; n < (runs?.length ?? 1); n++) {
    const { front, back } = runs ? runs[n] : lighting;
    const from = (runs?.[n].from ?? 0) * STRIDE;
    const to = Math.min(runs?.[n + 1]?.from ?? Infinity, draw.vertexCount) * STRIDE;
    // The back goes first, because the front overwrites the colour that both may track.
    if (lighting.twoSide) lightFace(gl, GL.BACK, back, vertices, from, to);
    lightFace(gl, GL.FRONT, front, vertices, from, to);
  }
}

function lightFace(
  gl: GeometryContext,
  face: number,
  material: Material,
  vertices: Float64Array,
  from: number,
  to: number,
): void {
  const target = face === GL.FRONT ? COLOR : BACK_COLOR;
  const tracked = trackedColors(gl.state, face);
  const { specular } = material;
  surface.side = face === GL.FRONT ? 1 : -1;
  surface.shininess = material.shininess;
  surface.shiny = !gl.visual.rgba || tracked[0] === SPECULAR ||
    specular[0] !== 0 || specular[1] !== 0 || specular[2] !== 0;

  for (let i = 0; i < 4; i++) {
    reflectance[AMBIENT + i] = material.ambient[i];
    reflectance[DIFFUSE + i] = material.diffuse[i];
    reflectance[SPECULAR + i] = specular[i];
    reflectance[EMISSION + i] = material.emission[i];
  }
  for (let start = from; start < to; start += RUN * STRIDE) {
    const end = Math.min(start + RUN * STRIDE, to);
    sums.fill(0, 0, 9 * (end - start) / STRIDE);
    for (let n = 0; n < sourceCount; n++) sources[n].shine(vertices, start, end, surface, sums);
    if (gl.state.lighting.separateSpecular && gl.visual.rgba) {
      separateSpecular(tracked, vertices, start, end, face === GL.FRONT ? SECONDARY : BACK_SECONDARY);
    }
    if (gl.visual.rgba) lightColors(tracked, vertices, start, end, target);
    else lightIndices(material, vertices, start, end, target);
  }
}

function trackedColors({ enabled, lighting }: GLState, face: number): readonly number[] {
  const applies = lighting.colorMaterialFace === face || lighting.colorMaterialFace === GL.FRONT_AND_BACK;
  return applies && enabled.has(GL.COLOR_MATERIAL) ? TRACKED[lighting.colorMaterialMode] : NONE_TRACKED;
}

/** Moves the specular light out of `sums` and into the secondary colour at `target`. */
function separateSpecular(
  tracked: readonly number[],
  vertices: Float64Array,
  from: number,
  to: number,
  target: number,
): void {
  for (let at = from, sum = 6; at < to; at += STRIDE, sum += 9) {
    for (let i = 0; i < 3; i++) {
      const reflected = tracked[0] === SPECULAR ? vertices[at + COLOR + i] : reflectance[SPECULAR + i];
      vertices[at + target + i] = clamp(reflected * sums[sum + i], 0, 1);
      sums[sum + i] = 0;
    }
  }
}

function lightColors(
  tracked: readonly number[],
  vertices: Float64Array,
  from: number,
  to: number,
  target: number,
): void {
  for (let at = from, sum = 0; at < to; at += STRIDE, sum += 9) {
    for (let n = 0; n < tracked.length; n++) {
      for (let i = 0; i < 4; i++) reflectance[tracked[n] + i] = vertices[at + COLOR + i];
    }
    for (let i = 0; i < 3; i++) {
      const color = reflectance[EMISSION + i] + reflectance[AMBIENT + i] * (sceneAmbient[i] + sums[sum + i]) +
        reflectance[DIFFUSE + i] * sums[sum + i + 3] + reflectance[SPECULAR + i] * sums[sum + i + 6];
      vertices[at + target + i] = clamp(color, 0, 1);
    }
    vertices[at + target + 3] = clamp(reflectance[DIFFUSE + 3], 0, 1);
  }
}

/** The lights' intensities choose a place on the ramp that the material's three indices mark out. */
function lightIndices(
  material: Material,
  vertices: Float64Array,
  from: number,
  to: number,
  target: number,
): void {
  const [ambientIndex, diffuseIndex, specularIndex] = material.colorIndexes;
  for (let at = from, sum = 0; at < to; at += STRIDE, sum += 9) {
    const diffuse = 0.3 * sums[sum + 3] + 0.59 * sums[sum + 4] + 0.11 * sums[sum + 5];
    const specular = Math.min(0.3 * sums[sum + 6] + 0.59 * sums[sum + 7] + 0.11 * sums[sum + 8], 1);
    const index = ambientIndex + diffuse * (1 - specular) * (diffuseIndex - ambientIndex) +
      specular * (specularIndex - ambientIndex);
    vertices[at + target] = Math.min(index, specularIndex);
  }
}
