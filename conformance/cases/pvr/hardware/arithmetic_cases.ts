/** The chip's products to the last bit, as measured on one console. The other tables allow for either rounding. */
import { table } from "../../../table.ts";
import { eachChannel, type Rgba } from "../../support/colors.ts";
import {
  BLENDED,
  cornersOf,
  END_OF_LIST,
  frameShows,
  header,
  quad,
  RAW_FRAME,
  rawScene,
  reported,
  strip,
  TEXTURED,
} from "../support/raw.ts";
import { FORMATS, inTwiddledOrder, packedColor, texelBytes } from "../support/words.ts";

/** One for each column of the frame. */
const BYTES = [0, 1, 77, 127, 128, 200, 254, 255];

const grey = (byte: number, alpha = 255): Rgba => eachChannel((c) => (c === 3 ? alpha : byte) / 255);
const WHITE_TEXELS = texelBytes(Array(64).fill(0xffff), 16);
const columns = (color: (byte: number) => Rgba): (readonly number[])[] =>
  BYTES.map((byte, x) => quad([x, 0, 1, 8], color(byte)));

export default table("pvr/hardware/arithmetic", reported("arithmetic"), [
  {
    id: "modulation-truncates",
    ta: [header({ ...TEXTURED, shading: 3 }), ...columns(grey)],
    texture: WHITE_TEXELS,
    byteAt: (x: number) => Math.floor(BYTES[x] * 255 / 256),
  },
  {
    id: "each-blend-product-truncates",
    ta: [
      header(),
      quad(RAW_FRAME, grey(99)),
      END_OF_LIST,
      header(BLENDED),
      ...columns((alpha) => grey(201, alpha)),
    ],
    texture: WHITE_TEXELS,
    byteAt(x: number) {
      const factor = BYTES[x] === 255 ? 1 : BYTES[x] / 256;
      return Math.floor(201 * factor) + Math.floor(99 * (1 - factor));
    },
  },
  {
    id: "vertex-fog-is-never-total",
    ta: [
      header({ ...TEXTURED, offsetColor: 1, fog: 1 }),
      ...BYTES.map((amount, x) => strip(cornersOf([x, 0, 1, 8], () => ({ offset: grey(0, amount) })))),
    ],
    texture: WHITE_TEXELS,
    byteAt: (x: number) => Math.floor((255 * (256 - BYTES[x]) + 40 * BYTES[x]) / 256),
  },
  {
    // From the centre of a black texel towards a white one, by 1/80 of a texel to a pixel.
    id: "bilinear-weights-have-five-bits",
    ta: [
      header({ ...TEXTURED, format: FORMATS.RGB565, filter: 1 }),
      strip(cornersOf(RAW_FRAME, (u) => ({ u: (0.5 + u / 10) / 8 }))),
    ],
    texture: texelBytes(inTwiddledOrder(8, 8, (x) => x ? 0xffff : 0), 16),
    byteAt: (x: number) => Math.floor(255 * Math.floor(32 * (x + 0.5) / 80 + 1e-9) / 32),
  },
], ({ ta, texture, byteAt }) => ({
  scene: rawScene({
    ta: [...ta, END_OF_LIST],
    texture,
    registers: { vertexFogColor: packedColor(grey(40)) },
  }),
  expect: [frameShows("each column has exactly the chip's result", (x) => grey(byteAt(x)))],
}));
