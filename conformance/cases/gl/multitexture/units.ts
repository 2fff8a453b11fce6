/** Sets up texture units, and draws with coordinates for each. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { alphaTexelStep, type Box, frameStep, roundings, type Tolerance } from "../../../expect/mod.ts";
import { blendByAlpha, corners, primitive } from "../../support/canvas.ts";
import { product, type Rgba } from "../../support/colors.ts";
import { over } from "../../support/fragments.ts";
import { type Image, recolored } from "../../support/images.ts";
import type { Sheet } from "../../support/sheet.ts";
import { cornerCoordinates, mapped, sampler, useTexture } from "../../support/textures.ts";

/** For a few units' arithmetic on texels that every format holds, such as those of `speckled`. */
export const CASCADED: Tolerance = [
  frameStep,
  alphaTexelStep,
  roundings(5, "the texture functions and blending"),
];

/** A pair of coordinates for each of a quad's corners. */
export type Corners = readonly (readonly [number, number])[];

export const UPRIGHT: Corners = cornerCoordinates();

/** Shows the image turned by a quarter, so that one unit's coordinates cannot pass for another's. */
export const TURNED: Corners = UPRIGHT.map(([s, t]) => [t, 1 - s]);

/** What `TURNED` shows of a square image. */
export function turned(image: Image): Image {
  return { ...image, at: (x, y) => image.at(y, image.height - 1 - x) };
}

/** Images of one size, multiplied texel by texel. */
export function modulated(...images: Image[]): Image {
  return { ...images[0], at: (x, y) => images.map((image) => image.at(x, y)).reduce(product) };
}

export function unitName(unit: number): EnumName {
  return `GL_TEXTURE${unit}` as EnumName;
}

/** Makes the unit active and gives it an enabled texture, whose name is one more than its number. */
export function useUnit(
  gl: SceneBuilder,
  unit: number,
  image: Image,
  format: "GL_RGB" | "GL_RGBA" = "GL_RGBA",
): void {
  gl.glActiveTexture(unitName(unit));
  useTexture(gl, image, format, unit + 1);
}

/** Sets a property of the active unit's environment. */
export function setEnvironment(gl: SceneBuilder, pname: EnumName, value: EnumName): void {
  gl.glTexEnvi("GL_TEXTURE_ENV", pname, value);
}

/** A quad with coordinates for each unit that has an entry. Unit 0's go through glTexCoord. */
export function fillUnits(gl: SceneBuilder, box: Box, byUnit: readonly (Corners | null)[]): void {
  primitive(gl, "GL_QUADS", corners(box), (i) =>
    byUnit.forEach((coordinates, unit) => {
      if (coordinates && unit === 0) gl.glTexCoord2f(...coordinates[i]);
      else if (coordinates) gl.glMultiTexCoord2f(unitName(unit), ...coordinates[i]);
    }));
}

/** A box that has been drawn shows this image once. */
export function holds(
  sheet: Sheet,
  what: string,
  box: Box,
  image: Image,
  tolerance: Tolerance = CASCADED,
): void {
  sheet.region(what, box, mapped(box, sampler(image)), tolerance);
}

/** Fills the next cell with these coordinates, and expects this image. */
export function showsUnits(
  sheet: Sheet,
  what: string,
  byUnit: readonly (Corners | null)[],
  image: Image,
  tolerance: Tolerance = CASCADED,
): void {
  const box = sheet.cell();
  fillUnits(sheet.gl, box, byUnit);
  holds(sheet, what, box, image, tolerance);
}

/** As `showsUnits`, blended over the background so that the image's alpha shows. */
export function showsUnitsBlended(
  sheet: Sheet,
  what: string,
  byUnit: readonly (Corners | null)[],
  image: Image,
  tolerance: Tolerance = CASCADED,
): void {
  blendByAlpha(sheet.gl);
  showsUnits(
    sheet,
    `${what}, by blending`,
    byUnit,
    recolored(image, (color: Rgba) => over(color)),
    tolerance,
  );
  sheet.gl.glDisable("GL_BLEND");
}
