/** Lights and materials. */
import { GL } from "../../api/gl_enums.ts";
import { range } from "../numbers.ts";

/** Lights that the front end keeps. A port may draw with fewer. */
export const LIGHT_COUNT = 8;

export interface Light {
  ambient: readonly number[];
  diffuse: readonly number[];
  specular: readonly number[];
  /** In eye coordinates. */
  position: readonly number[];
  /** In eye coordinates, and not normalised. */
  spotDirection: readonly number[];
  spotExponent: number;
  spotCutoff: number;
  constantAttenuation: number;
  linearAttenuation: number;
  quadraticAttenuation: number;
}

/** Replaced as a whole when it changes, so a draw can hold on to the one that each vertex had. */
export interface Material {
  readonly ambient: readonly number[];
  readonly diffuse: readonly number[];
  readonly specular: readonly number[];
  readonly emission: readonly number[];
  readonly shininess: number;
  /** The ambient, diffuse and specular indices. */
  readonly colorIndexes: readonly number[];
}

export interface LightingState {
  shadeModel: number;
  lights: Light[];
  front: Material;
  back: Material;
  sceneAmbient: readonly number[];
  localViewer: boolean;
  twoSide: boolean;
  /** Specular light goes to the secondary colour, which is added after texturing. */
  separateSpecular: boolean;
  /** While GL_COLOR_MATERIAL is on, these properties come from each vertex's colour. */
  colorMaterialFace: number;
  colorMaterialMode: number;
}

const BLACK = [0, 0, 0, 1];
const WHITE = [1, 1, 1, 1];
const FROM_THE_VIEWER = [0, 0, 1, 0];
const AWAY = [0, 0, -1];
const LIGHT_NUMBERS = range(0, LIGHT_COUNT - 1);

export function initialLighting(): LightingState {
  const material: Material = {
    ambient: [0.2, 0.2, 0.2, 1],
    diffuse: [0.8, 0.8, 0.8, 1],
    specular: BLACK,
    emission: BLACK,
    shininess: 0,
    colorIndexes: [0, 1, 1],
  };
  return {
    shadeModel: GL.SMOOTH,
    lights: LIGHT_NUMBERS.map((i) => ({
      ambient: BLACK,
      diffuse: i === 0 ? WHITE : BLACK,
      specular: i === 0 ? WHITE : BLACK,
      position: FROM_THE_VIEWER,
      spotDirection: AWAY,
      spotExponent: 0,
      spotCutoff: 180,
      constantAttenuation: 1,
      linearAttenuation: 0,
      quadraticAttenuation: 0,
    })),
    front: material,
    back: material,
    sceneAmbient: [0.2, 0.2, 0.2, 1],
    localViewer: false,
    twoSide: false,
    separateSpecular: false,
    colorMaterialFace: GL.FRONT_AND_BACK,
    colorMaterialMode: GL.AMBIENT_AND_DIFFUSE,
  };
}
