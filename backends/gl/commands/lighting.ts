/** Lights, materials and the light model. */
import { GL } from "../../api/gl_enums.ts";
import {
  changeMaterial,
  FACES,
  MATERIAL_COLORS,
  materialColorChange,
  trackColorMaterial,
} from "../color_material.ts";
import type { GLContext } from "../context.ts";
import { checkEnum, checkEnumRange, checkValue, invalidEnum, lookUpEnum } from "../errors.ts";
import { checkOffered } from "../extensions.ts";
import { transformPoint } from "../matrix.ts";
import { Dirty } from "../state/dirty.ts";
import type { Light, Material } from "../state/lighting.ts";
import { type Answer, type Commands, getterCommands, type Property, setterCommands } from "./command.ts";
import { drawGathered } from "./vertices.ts";

const LIGHT_PROPERTIES: Readonly<Record<number, keyof Light>> = {
  [GL.AMBIENT]: "ambient",
  [GL.DIFFUSE]: "diffuse",
  [GL.SPECULAR]: "specular",
  [GL.POSITION]: "position",
  [GL.SPOT_DIRECTION]: "spotDirection",
  [GL.SPOT_EXPONENT]: "spotExponent",
  [GL.SPOT_CUTOFF]: "spotCutoff",
  [GL.CONSTANT_ATTENUATION]: "constantAttenuation",
  [GL.LINEAR_ATTENUATION]: "linearAttenuation",
  [GL.QUADRATIC_ATTENUATION]: "quadraticAttenuation",
};

function lightOf(gl: GLContext, name: number): Light {
  return gl.state.lighting.lights[checkEnumRange("light", name, GL.LIGHT0, GL.LIGHT7)];
}

function checkExponent(value: number): number {
  checkValue(value >= 0 && value <= 128, `the exponent ${value} is outside 0 to 128`);
  return value;
}

function setLight(gl: GLContext, { pname, value, values, color }: Property, name: number): void {
  const light = lightOf(gl, name);
  const { modelview } = gl.state.matrices;
  const property = lookUpEnum("light property", pname, LIGHT_PROPERTIES);
  switch (property) {
    case "ambient":
    case "diffuse":
    case "specular":
      light[property] = color;
      break;
    case "position":
      light.position = transformPoint(modelview, values);
      break;
    case "spotDirection":
      light.spotDirection = transformPoint(modelview, [...values, 0]).slice(0, 3);
      break;
    case "spotExponent":
      light.spotExponent = checkExponent(value);
      break;
    case "spotCutoff":
      checkValue(
        (value >= 0 && value <= 90) || value === 180,
        `the cutoff ${value} is neither 0 to 90 nor 180`,
      );
      light.spotCutoff = value;
      break;
    default:
      checkValue(value >= 0, "an attenuation factor is negative");
      light[property] = value;
  }
  gl.dirty |= Dirty.Lighting;
}

function getLight(gl: GLContext, name: number, pname: number): Answer {
  const value = lightOf(gl, name)[lookUpEnum("light property", pname, LIGHT_PROPERTIES)];
  return pname in MATERIAL_COLORS ? { unit: value as number[] } : value;
}

function materialChange({ pname, value, values, color }: Property): Partial<Material> {
  if (pname === GL.SHININESS) return { shininess: checkExponent(value) };
  if (pname === GL.COLOR_INDEXES) return { colorIndexes: values };
  lookUpEnum("material property", pname, MATERIAL_COLORS);
  return materialColorChange(pname, color);
}

function setMaterial(gl: GLContext, property: Property, face: number): void {
  checkEnum("face", face, FACES);
  const change = materialChange(property);
  // Splitting the draw here lets hardware with one material a draw get it right.
  if (gl.immediate.isBetweenPrimitives) drawGathered(gl);
  changeMaterial(gl, face, change);
  trackColorMaterial(gl);
}

function getMaterial(gl: GLContext, face: number, pname: number): Answer {
  const { front, back } = gl.state.lighting;
  const material = checkEnum("face", face, [GL.FRONT, GL.BACK]) === GL.FRONT ? front : back;
  if (pname === GL.SHININESS) return material.shininess;
  if (pname === GL.COLOR_INDEXES) return material.colorIndexes;
  const properties = MATERIAL_COLORS[pname];
  if (properties?.length !== 1) throw invalidEnum("material property", pname);
  return { unit: material[properties[0]] };
}

function setLightModel(gl: GLContext, { pname, value, color }: Property): void {
  const { lighting } = gl.state;
  if (pname === GL.LIGHT_MODEL_AMBIENT) lighting.sceneAmbient = color;
  else if (pname === GL.LIGHT_MODEL_LOCAL_VIEWER) lighting.localViewer = value !== 0;
  else if (pname === GL.LIGHT_MODEL_TWO_SIDE) lighting.twoSide = value !== 0;
  else if (checkOffered(gl, pname) === GL.LIGHT_MODEL_COLOR_CONTROL) {
    checkEnumRange("colour control", value, GL.SINGLE_COLOR, GL.SEPARATE_SPECULAR_COLOR);
    lighting.separateSpecular = value === GL.SEPARATE_SPECULAR_COLOR;
  } else throw invalidEnum("light model property", pname);
  gl.dirty |= Dirty.Lighting;
}

export const LIGHTING_COMMANDS: Commands = {
  ...setterCommands("glLight", setLight),
  ...getterCommands("glGetLight", getLight),
  ...setterCommands("glMaterial", setMaterial),
  ...getterCommands("glGetMaterial", getMaterial),
  ...setterCommands("glLightModel", setLightModel),
  glColorMaterial(gl, face: number, mode: number): void {
    checkEnum("face", face, FACES);
    lookUpEnum("colour material mode", mode, MATERIAL_COLORS);
    Object.assign(gl.state.lighting, { colorMaterialFace: face, colorMaterialMode: mode });
    gl.dirty |= Dirty.Lighting;
    trackColorMaterial(gl);
  },
};
