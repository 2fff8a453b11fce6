/** Images that arrive as 16-bit pixels, as most Dreamcast programs keep them. */
import type { EnumName } from "../../../../backends/api/api.ts";
import { table } from "../../../table.ts";
import { leavesInMemory } from "../../gl/pixels/support.ts";
import { fillWith } from "../../support/canvas.ts";
import { eachChannel, type Rgba } from "../../support/colors.ts";
import { type Image, recolored } from "../../support/images.ts";
import { range, slug } from "../../support/names.ts";
import { onSheet } from "../../support/sheet.ts";
import { complement, showsWithAlpha, speckled } from "../../support/texels.ts";
import { newTexture } from "../../support/textures.ts";

interface Packing {
  id: string;
  format: EnumName;
  type: EnumName;
  /** The lowest bit and the width of red, green, blue and alpha. */
  shifts: readonly number[];
  bits: readonly number[];
}

const PACKINGS: Packing[] = ([
  ["rgb-565", "GL_RGB", "GL_UNSIGNED_SHORT_5_6_5", [11, 5, 0], [5, 6, 5]],
  ["rgba-4444", "GL_RGBA", "GL_UNSIGNED_SHORT_4_4_4_4", [12, 8, 4, 0], [4, 4, 4, 4]],
  ["rgba-5551", "GL_RGBA", "GL_UNSIGNED_SHORT_5_5_5_1", [11, 6, 1, 0], [5, 5, 5, 1]],
  ["argb-4444", "GL_BGRA", "GL_UNSIGNED_SHORT_4_4_4_4_REV", [8, 4, 0, 12], [4, 4, 4, 4]],
  ["argb-1555", "GL_BGRA", "GL_UNSIGNED_SHORT_1_5_5_5_REV", [10, 5, 0, 15], [5, 5, 5, 1]],
] as const).map(([id, format, type, shifts, bits]) => ({ id, format, type, shifts, bits }));

const WIDTH = 8, HEIGHT = 8;
const IMAGE = speckled(WIDTH, HEIGHT);

function wordOf(color: Rgba, { shifts, bits }: Packing): number {
  return bits.reduce((word, width, c) => word | Math.round(color[c] * (2 ** width - 1)) << shifts[c], 0);
}

function wordsOf(image: Image, packing: Packing): number[] {
  return range(WIDTH * HEIGHT).map((n) => wordOf(image.at(n % WIDTH, Math.floor(n / WIDTH)), packing));
}

/** What is left of an image in the fields of a packing. */
function quantized(image: Image, { bits }: Packing): Image {
  return recolored(image, (color) =>
    eachChannel((c) => {
      const largest = 2 ** bits[c] - 1;
      return c < bits.length ? Math.round(color[c] * largest) / largest : 1;
    }));
}

const uploads = table(
  "pvr/texture/packed",
  { clauses: ["gldc/driver/packed-pixels"], needs: ["packed-pixels"] },
  PACKINGS.flatMap((packing) => [
    { id: packing.id, packing, replaced: false },
    { id: slug(packing.id, "sub-image"), packing, replaced: true },
  ]),
  ({ packing, replaced }) =>
    onSheet((gl, sheet) => {
      const { format, type } = packing, internal = format === "GL_RGB" ? "GL_RGB" : "GL_RGBA";
      const first = gl.data({ u16: wordsOf(replaced ? complement(IMAGE) : IMAGE, packing) });
      newTexture(gl);
      gl.glTexImage2D("GL_TEXTURE_2D", 0, internal, WIDTH, HEIGHT, 0, format, type, first);
      if (replaced) {
        const second = gl.data({ u16: wordsOf(IMAGE, packing) });
        gl.glTexSubImage2D("GL_TEXTURE_2D", 0, 0, 0, WIDTH, HEIGHT, format, type, second);
      }
      showsWithAlpha(sheet, `an image of ${type}`, quantized(IMAGE, packing));
    }),
);

/** Full and empty channels, which every width of field holds exactly. */
const PRIMARIES: Rgba[] = [[1, 0, 0, 1], [0, 1, 0, 1], [0, 0, 1, 1]];

const reads = table(
  "pvr/texture/packed/read",
  { clauses: ["gldc/driver/packed-pixels"], needs: ["packed-pixels", "read-pixels"] },
  PACKINGS,
  (packing) =>
    onSheet((gl, sheet) => {
      PRIMARIES.forEach((color, x) => fillWith(gl, color, [x, 0, 1, 1]));
      const wanted = PRIMARIES.map((color) => wordOf(color, packing));
      leavesInMemory(
        sheet,
        `red, green and blue each fill their field of ${packing.type}`,
        { type: "GL_UNSIGNED_SHORT", before: [77, 77, 77, 77], wanted: [...wanted, 77] },
        (into) => gl.glReadPixels(0, 0, 3, 1, packing.format, packing.type, into),
      );
    }),
);

export default [...uploads, ...reads];
