/** The lighting equation of section 2.13.1, with the initial values of table 2.7. */
import { BLACK, clamp, eachChannel, type Rgba, WHITE } from "./colors.ts";
import { dot, scaled, sum, unit, type Vector } from "./matrices.ts";

/** A light, with its position and direction in eye coordinates. */
export interface Light {
  GL_AMBIENT: Vector;
  GL_DIFFUSE: Vector;
  GL_SPECULAR: Vector;
  GL_POSITION: Vector;
  GL_SPOT_DIRECTION: Vector;
  GL_SPOT_EXPONENT: number;
  GL_SPOT_CUTOFF: number;
  GL_CONSTANT_ATTENUATION: number;
  GL_LINEAR_ATTENUATION: number;
  GL_QUADRATIC_ATTENUATION: number;
}

export interface Material {
  GL_AMBIENT: Vector;
  GL_DIFFUSE: Vector;
  GL_SPECULAR: Vector;
  GL_EMISSION: Vector;
  GL_SHININESS: number;
}

/** What lights one face. */
export interface Lighting {
  /** The enabled lights. */
  lights: readonly Light[];
  material: Material;
  sceneAmbient: Vector;
  localViewer: boolean;
}

export const INITIAL_SCENE_AMBIENT: Rgba = [0.2, 0.2, 0.2, 1];

/** A scene ambient light too faint to show. It is not black, which a driver may take to turn all ambient light off. */
export const FAINT: Rgba = [0.001, 0.001, 0.001, 1];

export const INITIAL_MATERIAL: Readonly<Material> = {
  GL_AMBIENT: [0.2, 0.2, 0.2, 1],
  GL_DIFFUSE: [0.8, 0.8, 0.8, 1],
  GL_SPECULAR: BLACK,
  GL_EMISSION: BLACK,
  GL_SHININESS: 0,
};

export function initialLight(index: number): Light {
  return {
    GL_AMBIENT: BLACK,
    GL_DIFFUSE: index === 0 ? WHITE : BLACK,
    GL_SPECULAR: index === 0 ? WHITE : BLACK,
    GL_POSITION: [0, 0, 1, 0],
    GL_SPOT_DIRECTION: [0, 0, -1],
    GL_SPOT_EXPONENT: 0,
    GL_SPOT_CUTOFF: 180,
    GL_CONSTANT_ATTENUATION: 1,
    GL_LINEAR_ATTENUATION: 0,
    GL_QUADRATIC_ATTENUATION: 0,
  };
}

/** The clamped colour of a vertex, whose position and normal are in eye coordinates. */
export function litColor(lighting: Lighting, vertex: Vector, normal: Vector): Rgba {
  const { lights, material, sceneAmbient } = lighting;
  const terms = lights.map((light) => contribution(light, lighting, vertex.slice(0, 3), normal.slice(0, 3)));
  return eachChannel((c) => {
    if (c === 3) return clamp(material.GL_DIFFUSE[3]);
    const base = material.GL_EMISSION[c] + material.GL_AMBIENT[c] * sceneAmbient[c];
    return clamp(terms.reduce((total, term) => total + term[c], base));
  });
}

function contribution(
  light: Light,
  { material, localViewer }: Lighting,
  vertex: Vector,
  normal: Vector,
): Rgba {
  const w = light.GL_POSITION[3], position = light.GL_POSITION.slice(0, 3);
  const offset = w === 0 ? position : sum(scaled(position, 1 / w), scaled(vertex, -1));
  const toLight = unit(offset);
  const toEye = localViewer ? unit(scaled(vertex, -1)) : [0, 0, 1];
  const diffuse = Math.max(dot(normal, toLight), 0);
  const specular = diffuse === 0
    ? 0
    : Math.max(dot(normal, unit(sum(toLight, toEye))), 0) ** material.GL_SHININESS;
  const strength = (w === 0 ? 1 : attenuation(light, Math.hypot(...offset))) * spot(light, toLight);
  return eachChannel((c) =>
    strength *
    (material.GL_AMBIENT[c] * light.GL_AMBIENT[c] + diffuse * material.GL_DIFFUSE[c] * light.GL_DIFFUSE[c] +
      specular * material.GL_SPECULAR[c] * light.GL_SPECULAR[c])
  );
}

function attenuation(light: Light, distance: number): number {
  return 1 /
    (light.GL_CONSTANT_ATTENUATION + light.GL_LINEAR_ATTENUATION * distance +
      light.GL_QUADRATIC_ATTENUATION * distance ** 2);
}

function spot(light: Light, toLight: Vector): number {
  if (light.GL_SPOT_CUTOFF === 180) return 1;
  const cosine = Math.max(-dot(toLight, unit(light.GL_SPOT_DIRECTION)), 0);
  return cosine >= Math.cos(light.GL_SPOT_CUTOFF * Math.PI / 180) ? cosine ** light.GL_SPOT_EXPONENT : 0;
}
