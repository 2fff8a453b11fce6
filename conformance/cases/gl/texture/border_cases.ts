/** What a linear filter finds past the edge of a clamped texture. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { roundings } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { blendByAlpha } from "../../support/canvas.ts";
import { nthColor, type Rgba } from "../../support/colors.ts";
import { over } from "../../support/fragments.ts";
import { cropped, type Image, patched, solid } from "../../support/images.ts";
import { range } from "../../support/names.ts";
import { FILTERED, samples, samplesAt, setWraps } from "../../support/sampling.ts";
import { type Sheet, written, writtenAfter } from "../../support/sheet.ts";
import { complement, saturated, shows, texImage, texSubImage } from "../../support/texels.ts";
import {
  type Lookup,
  newTexture,
  sampler,
  type Sampling,
  setFilters,
  useTexture,
} from "../../support/textures.ts";

const OPTIONS = { clauses: ["gl/3.8.1/border"], needs: ["texture-borders"] } as const;
const CLAMPED: Sampling = { filter: "GL_LINEAR", wrapS: "GL_CLAMP", wrapT: "GL_CLAMP" };

const IMAGE = saturated(16, 8, 1);
const COLOR: Rgba = [0.2, 1, 0.6, 0.4];

/** Past each edge and two corners, and a quarter of a texel inside two edges. */
const RIM = [[-1, 3.5 / 8], [2, 4.25 / 8], [5.5 / 16, -0.5], [9.75 / 16, 1], [0, 0], [3, 3], [
  0.25 / 16,
  7.75 / 8,
]];

function checkRim(sheet: Sheet, what: string, lookup: Lookup, tolerance = FILTERED): void {
  for (const [s, t] of RIM) samplesAt(sheet, what, lookup, s, t, tolerance);
}

function clampLinearly(gl: SceneBuilder): void {
  setFilters(gl, "GL_LINEAR");
  setWraps(gl, "GL_CLAMP");
}

function setBorderColor(gl: SceneBuilder, color: Rgba): void {
  gl.glTexParameterfv("GL_TEXTURE_2D", "GL_TEXTURE_BORDER_COLOR", color);
}

/** Any port has to keep the opposite edge out, whether it takes the border or the edge texel. */
const anyPort = glTable("texture/border", { clauses: ["gl/3.8/wrap"] }, [{
  id: "opposite-edge-stays-out",
  write(gl, sheet) {
    const black: Rgba = [0, 0, 0, 1];
    useTexture(gl, patched(solid(8, 8, [1, 1, 0, 1]), solid(4, 4, black), 0, 0));
    clampLinearly(gl);
    for (const [s, t] of [[0, 0.25], [-0.3, 0.25], [0.25, 0], [0, 0]]) {
      samplesAt(sheet, "a black edge stays black beside the initial, black border", () => black, s, t);
    }
  },
}], written);

const color = glTable("texture/border", OPTIONS, [
  {
    id: "color-changed",
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      clampLinearly(gl);
      checkRim(
        sheet,
        "the border is black at first",
        sampler(IMAGE, { ...CLAMPED, border: () => [0, 0, 0, 0] }),
      );
      setBorderColor(gl, COLOR);
      checkRim(sheet, "then it has the border colour", sampler(IMAGE, { ...CLAMPED, border: () => COLOR }));
    },
  },
  {
    id: "color-alpha",
    write(gl, sheet) {
      const lookup = sampler(IMAGE, { ...CLAMPED, border: () => COLOR });
      useTexture(gl, IMAGE, "GL_RGBA");
      clampLinearly(gl);
      setBorderColor(gl, COLOR);
      blendByAlpha(gl);
      checkRim(sheet, "the border colour has an alpha", (s, t) => over(lookup(s, t)!), [
        ...FILTERED,
        roundings(3, "blending"),
      ]);
    },
  },
  {
    id: "color-by-base-format",
    write(gl, sheet) {
      newTexture(gl);
      texImage(gl, solid(8, 8, [1, 1, 1, 1]), { format: "GL_LUMINANCE" });
      clampLinearly(gl);
      setBorderColor(gl, COLOR);
      blendByAlpha(gl);
      const grey = (1 + COLOR[0]) / 2;
      samplesAt(
        sheet,
        "a luminance texture takes the colour's red, and not its alpha",
        () => [grey, grey, grey, 1],
        0,
        0.5,
      );
    },
  },
  {
    id: "color-in-one-direction",
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      setFilters(gl, "GL_LINEAR");
      setBorderColor(gl, COLOR);
      for (const [wrapS, wrapT] of [["GL_CLAMP", "GL_REPEAT"], ["GL_CLAMP_TO_EDGE", "GL_CLAMP"]] as const) {
        setWraps(gl, wrapS, wrapT);
        const lookup = sampler(IMAGE, { filter: "GL_LINEAR", wrapS, wrapT, border: () => COLOR });
        checkRim(sheet, `under ${wrapS} and ${wrapT}, only GL_CLAMP reaches the border`, lookup);
      }
    },
    needs: ["clamp-to-edge"],
  },
], written);

/** The image with a rim of other texels. */
const FRAMED = patched(saturated(18, 10, 2), IMAGE, 1, 1);

function framedLookup(framed: Image): Lookup {
  return sampler(cropped(framed, 1, 1, 16, 8), { ...CLAMPED, border: (i, j) => framed.at(i + 1, j + 1) });
}

const texels = glTable("texture/border", OPTIONS, [
  {
    id: "texels-lie-outside",
    write(gl, sheet) {
      texImage(gl, FRAMED, { border: 1 });
      shows(sheet, "0 to 1 spans the texels inside the border", IMAGE, [0, 16, 16, 8]);
      samples(sheet, "repeating skips the border", sampler(IMAGE), [-0.25, -0.5, 0.25, 0.5]);
    },
  },
  {
    id: "texels-of-mipmaps",
    needs: ["mipmaps"],
    write(gl, sheet) {
      for (const level of range(4)) {
        const side = 8 >> level, inner = solid(side, side, nthColor(level));
        texImage(gl, patched(solid(side + 2, side + 2, COLOR), inner, 1, 1), { level, border: 1 });
      }
      setFilters(gl, "GL_NEAREST_MIPMAP_NEAREST", "GL_NEAREST");
      for (const level of range(4)) {
        samples(sheet, `level ${level} is halved inside its border`, () => nthColor(level), [
          0,
          0,
          2 ** level,
          2 ** level,
        ]);
      }
    },
  },
  {
    id: "texels-and-sub-image",
    clauses: ["gl/3.8/sub-image"],
    write(gl, sheet) {
      const patch = cropped(complement(FRAMED), 3, 2, 5, 4);
      texImage(gl, FRAMED, { border: 1 });
      texSubImage(gl, patch, 2, 1);
      shows(sheet, "offsets count from inside the border", patched(IMAGE, patch, 2, 1), [0, 16, 16, 8]);
    },
  },
  // Most libraries, and Mesa among them, drop the border's texels.
  {
    id: "texels-are-filtered",
    level: "advisory",
    write(gl, sheet) {
      const patch = cropped(complement(FRAMED), 0, 0, 2, 6);
      texImage(gl, FRAMED, { border: 1 });
      clampLinearly(gl);
      setBorderColor(gl, COLOR);
      checkRim(sheet, "border texels take the place of the border colour", framedLookup(FRAMED));
      texSubImage(gl, patch, -1, -1);
      checkRim(sheet, "a sub-image at -1 reaches them", framedLookup(patched(FRAMED, patch, 0, 0)));
    },
  },
], writtenAfter((gl) => newTexture(gl)));

export default [...anyPort, ...color, ...texels];
