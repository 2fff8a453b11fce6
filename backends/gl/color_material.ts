/** Changes to materials, by glMaterial and by the current colour. */
import { GL } from "../api/gl_enums.ts";
import type { DriverContext } from "./driver.ts";
import { Dirty } from "./state/dirty.ts";
import type { Material } from "./state/lighting.ts";

export const FACES: readonly number[] = [GL.FRONT, GL.BACK, GL.FRONT_AND_BACK];

/** The colours of a material that each enum names. */
export const MATERIAL_COLORS: Readonly<
  Record<number, readonly ("ambient" | "diffuse" | "specular" | "emission")[] | undefined>
> = {
  [GL.AMBIENT]: ["ambient"],
  [GL.DIFFUSE]: ["diffuse"],
  [GL.SPECULAR]: ["specular"],
  [GL.EMISSION]: ["emission"],
  [GL.AMBIENT_AND_DIFFUSE]: ["ambient", "diffuse"],
};

export function changeMaterial(gl: DriverContext, face: number, change: Partial<Material>): void {
  const { lighting } = gl.state;
  if (face !== GL.BACK) lighting.front = { ...lighting.front, ...change };
  if (face !== GL.FRONT) lighting.back = { ...lighting.back, ...change };
  gl.dirty |= Dirty.Lighting;
}

export function materialColorChange(pname: number, color: readonly number[]): Partial<Material> {
  return Object.fromEntries(MATERIAL_COLORS[pname]!.map((property) => [property, color]));
}

/** While GL_COLOR_MATERIAL is on, copies the current colour into the properties that follow it. */
export function trackColorMaterial(gl: DriverContext): void {
  const { enabled, lighting, current } = gl.state;
  if (!enabled.has(GL.COLOR_MATERIAL)) return;
  changeMaterial(
    gl,
    lighting.colorMaterialFace,
    materialColorChange(lighting.colorMaterialMode, [...current.color]),
  );
}
