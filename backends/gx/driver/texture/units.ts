/** The texture units that a draw samples. */
import { GL } from "../../../api/gl_enums.ts";
import type { DriverContext } from "../../../gl/driver.ts";
import { baseImage, type Texture } from "../../../gl/state/texture.ts";

/** One of OpenGL's units. Its place in a draw's list is the number of its GX map, coordinate and konst colour. */
export interface Unit {
  number: number;
  texture: Texture;
}

/** Those with a two-dimensional image that has no border. The front end reports the others. */
export function unitsInUse(gl: DriverContext): Unit[] {
  const units: Unit[] = [];
  for (let number = 0; number < gl.unitCount; number++) {
    const texture = gl.enabledTexture(number);
    const base = texture && baseImage(texture);
    if (texture?.target === GL.TEXTURE_2D && base?.border === 0 && base.rgba.length > 0) {
      units.push({ number, texture });
    }
  }
  return units;
}

export function areSameUnits(a: readonly Unit[], b: readonly Unit[]): boolean {
  return a.length === b.length &&
    a.every(({ number, texture }, i) => number === b[i].number && texture === b[i].texture);
}
