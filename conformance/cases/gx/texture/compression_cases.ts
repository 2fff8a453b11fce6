/** CMPR textures. Encoders differ, so pixels are held to bounds that follow from the format. */
import { type Allowance, frameStep, type Tolerance } from "../../../expect/mod.ts";
import { type Row, table } from "../../../table.ts";
import { canvas } from "../../support/canvas.ts";
import { BLACK, eachChannel, mix, type Rgba, WHITE } from "../../support/colors.ts";
import type { Image } from "../../support/images.ts";
import { onSheet } from "../../support/sheet.ts";
import { fillTextured, newTexture } from "../../support/textures.ts";
import { byteNoise, storedAs } from "./stored_texels.ts";
import { COMPRESSED, kept, type Request, showsBlended, toleranceOf, uploadAs } from "./upload.ts";

interface CompressionRow extends Row, Partial<Request> {
  image: Image;
  /** How far apart the colours of one block lie on their line, where it has more than its two ends. */
  spread?: number;
}

const OPTIONS = { clauses: ["opengx/4.3/cmpr"], needs: ["compressed-textures"] } as const;

/** Each block of 4x4 has two colours of its own. `amount` places each texel between them. */
function blocks(width: number, height: number, amount: (x: number, y: number) => number, spread = 1): Image {
  const [first, second] = [byteNoise(width, height, 1), byteNoise(width, height, 2)];
  const at = (x: number, y: number): Rgba =>
    mix(first.at(x >> 2, y >> 2), second.at(x >> 2, y >> 2), spread * amount(x, y));
  return { width, height, at };
}

const speckles = byteNoise(32, 32, 3);
const either = (x: number, y: number): number => Math.round(speckles.at(x, y)[0]);
const TWO_COLORS = blocks(16, 8, either);

/** A texel on the line is at most half of the widest gap between palette entries, 3/8, from one of them. */
function betweenEntries(spread: number): Allowance {
  const steps = 255 * spread * 3 / 16;
  return { steps: [steps, steps, steps], reason: "half the gap between two colours of a CMPR block" };
}

const ROWS: CompressionRow[] = [
  { id: "flat-blocks", image: blocks(16, 16, () => 0) },
  { id: "tall", image: blocks(8, 16, either) },
  { id: "two-colors", image: TWO_COLORS },
  { id: "black-and-white", image: { width: 8, height: 8, at: (x, y) => either(x, y) ? WHITE : BLACK } },
  {
    id: "red-against-green",
    image: { width: 8, height: 8, at: (x, y) => eachChannel((c) => c === 3 || c === either(x, y) ? 1 : 0) },
  },
  { id: "four-shades", image: blocks(16, 8, (x, y) => (x + 3 * y) % 4 / 3, 0.5), spread: 0.5 },
  { id: "sixteen-shades", image: blocks(16, 8, (x, y) => (x % 4 + y % 4 * 4) / 15, 0.25), spread: 0.25 },
  { id: "one-block", image: blocks(4, 4, either), needs: ["small-textures"] },
  { id: "flatter-than-a-block", image: blocks(16, 2, either), needs: ["small-textures"] },
  { id: "one-texel", image: blocks(1, 1, either), needs: ["small-textures"] },
  { id: "from-bgr", image: TWO_COLORS, source: "GL_BGR", needs: ["bgra-pixels"] },
  { id: "from-rgba", image: TWO_COLORS, source: "GL_RGBA" },
  {
    id: "from-luminance",
    image: TWO_COLORS,
    source: "GL_LUMINANCE",
    internal: "GL_COMPRESSED_LUMINANCE",
    base: "GL_LUMINANCE",
  },
  { id: "rgb-as-compressed-rgba", image: TWO_COLORS, internal: "GL_COMPRESSED_RGBA", base: "GL_RGBA" },
];

/** Two corners of the colour cube to each block. Any encoder can keep them: they are RGB565 end points. */
const CUBE_CORNERS: Image = {
  width: 16,
  height: 16,
  at(x, y) {
    const block = (x >> 2) + 4 * (y >> 2), corner = either(x, y) ? block : 3 * block + (block >> 3);
    return eachChannel((c) => c === 3 ? 1 : (corner >> c) & 1);
  },
};

/** Not required, since an encoder may draw its end points inwards. */
const saturated = table(
  "gx/texture/cmpr/pixels",
  OPTIONS,
  [{ id: "saturated", level: "documented" }],
  () =>
    onSheet((gl, sheet) => {
      newTexture(gl);
      uploadAs(gl, COMPRESSED, CUBE_CORNERS);
      showsBlended(sheet, "empty and full channels stay so", CUBE_CORNERS, [frameStep]);
    }),
);

const pixels = table("gx/texture/cmpr/pixels", OPTIONS, ROWS, (row) =>
  onSheet((gl, sheet) => {
    const request = { ...COMPRESSED, ...row };
    const tolerance: Tolerance = [...toleranceOf(request), ...row.spread ? [betweenEntries(row.spread)] : []];
    newTexture(gl);
    uploadAs(gl, request, row.image);
    showsBlended(sheet, "every texel is opaque and near its colour", kept(request, row.image), tolerance);
  }));

const formats = table(
  "gx/texture/cmpr/stored",
  { ...OPTIONS, level: "documented" },
  // The paper does not say whether a request for compressed RGBA makes an opaque image a transparent texture.
  ROWS.filter(({ image, base }) => image === TWO_COLORS && base !== "GL_RGBA"),
  (row) => ({
    scene: canvas((gl) => {
      newTexture(gl);
      uploadAs(gl, { ...COMPRESSED, ...row }, row.image);
      fillTextured(gl, [0, 0, 4, 4]);
    }),
    expect: [storedAs("CMPR", row.image)],
  }),
);

export default [...pixels, ...saturated, ...formats];
