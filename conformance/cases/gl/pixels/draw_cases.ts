/** glDrawPixels of colours: formats and types, placement and zoom. */
import { frameStep, roundings, type Tolerance } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { blendByAlpha, fillWith } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, clamped, eachChannel } from "../../support/colors.ts";
import { BLENDED, over } from "../../support/fragments.ts";
import { FORMAT_CHANNELS, noise, packed, recolored, solid, throughFormat } from "../../support/images.ts";
import { keysOf, slug } from "../../support/names.ts";
import { onSheet, written, type WrittenRow } from "../../support/sheet.ts";
import {
  AT,
  drawImage,
  EVEN,
  IMAGE,
  OPAQUE,
  opaque,
  PIXEL_TYPES,
  pure,
  rasterAt,
  showing,
  zoomed,
} from "./support.ts";

const needs = ["draw-pixels"] as const;

const SIGNED_BYTES: Tolerance = [frameStep, roundings(4, "a 7-bit colour and alpha, and blending")];

const formats = glTable(
  "pixels/formats",
  { clauses: ["gl/3.6.3/formats"], needs },
  [
    ...keysOf(FORMAT_CHANNELS).flatMap((format) =>
      PIXEL_TYPES.map((type) => ({
        id: slug(format, type),
        needs: format.startsWith("GL_BGR") ? ["bgra-pixels" as const] : [],
        format,
        type,
        // OpenGX draws these two as RGB565, which the last row shows.
        image: format === "GL_RGB" || format === "GL_BGR" ? pure(EVEN) : EVEN,
      }))
    ),
    { id: "rgb-keeps-its-precision", format: "GL_RGB", type: "GL_UNSIGNED_BYTE", image: EVEN },
  ],
  ({ format, type, image }) =>
    onSheet((gl, sheet) => {
      blendByAlpha(gl);
      rasterAt(gl, AT);
      gl.glDrawPixels(image.width, image.height, format, type, gl.data(packed(image, format, type)));
      sheet.picture(
        "each pixel has its colour and its alpha",
        showing([recolored(throughFormat(image, format), (color) => over(color)), AT]),
        type === "GL_BYTE" ? SIGNED_BYTES : BLENDED,
      );
    }),
);

const OUT_OF_RANGE = recolored(EVEN, (color) => eachChannel((c) => 3 * color[c] - 1));
const SIGNED = recolored(EVEN, (color) => eachChannel((c) => 2 * color[c] - 1));

const clamping = glTable(
  "pixels/clamping",
  { clauses: ["gl/3.6.4/scale-and-bias"], needs },
  [
    { id: "float", type: "GL_FLOAT", image: OUT_OF_RANGE },
    { id: "negative-short", type: "GL_SHORT", image: SIGNED },
    { id: "negative-int", type: "GL_INT", image: SIGNED },
  ],
  ({ type, image }) =>
    onSheet((gl, sheet) => {
      rasterAt(gl, AT);
      gl.glDrawPixels(
        image.width,
        image.height,
        "GL_RGBA",
        type,
        gl.data(packed(opaque(image), "GL_RGBA", type)),
      );
      sheet.picture("components stop at 0 and 1", showing([recolored(image, clamped), AT]));
    }),
);

const placement = glTable("pixels/placement", { clauses: ["gl/3.6.3/placement"], needs }, [
  ...[
    { id: "fraction-under-half", position: [3.25, 2.25], at: [3, 2] },
    { id: "fraction-over-half", position: [3.75, 2.75], at: [4, 3] },
    { id: "past-the-right-and-top", position: [29, 30], at: [29, 30] },
  ].map(({ id, position, at }): WrittenRow => ({
    id,
    write(gl, sheet) {
      drawImage(gl, OPAQUE, position);
      sheet.picture("the image covers the pixel centres that lie in it", showing([OPAQUE, at]));
    },
  })),
  {
    id: "past-the-left-and-bottom",
    write(gl, sheet) {
      rasterAt(gl, AT);
      gl.glBitmap(0, 0, 0, 0, -5, -3, null);
      gl.glDrawPixels(5, 3, "GL_RGBA", "GL_UNSIGNED_BYTE", gl.data(packed(OPAQUE, "GL_RGBA")));
      sheet.picture("the part inside the window is drawn", showing([OPAQUE, [-2, -1]]));
    },
  },
  {
    id: "alpha-without-blending",
    clauses: ["gl/3.6.3/fragments"],
    write(gl, sheet) {
      drawImage(gl, IMAGE);
      sheet.picture("with blending off, alpha does not show", showing([IMAGE, AT]));
    },
  },
  {
    id: "larger-than-the-window",
    write(gl, sheet) {
      const image = opaque(noise(41, 35));
      drawImage(gl, image, [0, 0]);
      sheet.picture("the image fills the window", showing([image, [0, 0]]));
    },
  },
  {
    id: "past-the-viewport",
    write(gl, sheet) {
      gl.glViewport(4, 8, 8, 4);
      drawImage(gl, OPAQUE, [24, 24]);
      sheet.picture("the viewport places the image and does not cut it", showing([OPAQUE, [10, 11]]));
    },
  },
  {
    id: "invalid-position",
    write(gl, sheet) {
      rasterAt(gl, [20, 20]);
      drawImage(gl, OPAQUE, [-1, 2]);
      drawImage(gl, OPAQUE, [9, 9]);
      sheet.picture("only the image at a valid position is drawn", showing([OPAQUE, [9, 9]]));
    },
  },
  {
    id: "position-stays",
    write(gl, sheet) {
      const small = opaque(noise(2, 1));
      drawImage(gl, OPAQUE);
      gl.glDrawPixels(2, 1, "GL_RGBA", "GL_UNSIGNED_BYTE", gl.data(packed(small, "GL_RGBA")));
      sheet.picture("the second image starts where the first did", showing([OPAQUE, AT], [small, AT]));
    },
  },
  {
    id: "empty",
    needs: ["errors"],
    write(gl, sheet) {
      drawImage(gl, OPAQUE, [20, 20]);
      rasterAt(gl, AT);
      const pixels = gl.data(packed(OPAQUE, "GL_RGBA"));
      gl.glDrawPixels(0, 3, "GL_RGBA", "GL_UNSIGNED_BYTE", pixels);
      gl.glDrawPixels(5, 0, "GL_RGBA", "GL_UNSIGNED_BYTE", pixels);
      sheet.error("GL_NO_ERROR");
      sheet.picture("an image with a side of 0 draws nothing", showing([OPAQUE, [20, 20]]));
    },
  },
  {
    id: "between-polygons",
    write(gl, sheet) {
      fillWith(gl, AMBER, [0, 0, 6, 6]);
      drawImage(gl, OPAQUE);
      fillWith(gl, BACKGROUND, [7, 3, 4, 4]);
      sheet.picture(
        "the three are drawn in order",
        showing([solid(6, 6, AMBER), [0, 0]], [OPAQUE, AT], [solid(4, 4, BACKGROUND), [7, 3]]),
      );
    },
  },
], written);

const MIDDLE = [16, 15];

const ZOOMS: Record<string, [number, number]> = {
  "both-axes": [2, 3],
  "x-alone": [3, 1],
  "y-alone": [1, 4],
  "mirrored": [-1, 1],
  "upside-down": [1, -1],
  "both-negative": [-3, -2],
  "fraction": [2.4, 1.4],
  "shrunk": [0.4, 0.7],
  "negative-fraction": [-1.6, -2.6],
  "past-the-window": [5, -7],
};

const zoom = glTable("pixels/zoom", { clauses: ["gl/3.6.3/zoom"], needs }, [
  ...Object.entries(ZOOMS).map(([id, factors]): WrittenRow => ({
    id,
    write(gl, sheet) {
      gl.glPixelZoom(...factors);
      drawImage(gl, OPAQUE, MIDDLE);
      sheet.picture("each pixel covers its rectangle", showing(zoomed(OPAQUE, MIDDLE, factors)));
    },
  })),
  {
    id: "changed-and-reset",
    write(gl, sheet) {
      gl.glPixelZoom(2, 3);
      drawImage(gl, OPAQUE);
      gl.glPixelZoom(3, 2);
      drawImage(gl, OPAQUE, MIDDLE);
      gl.glPixelZoom(1, 1);
      drawImage(gl, OPAQUE, [2, 25]);
      sheet.picture(
        "each image has its own zoom",
        showing(zoomed(OPAQUE, AT, [2, 3]), zoomed(OPAQUE, MIDDLE, [3, 2]), [OPAQUE, [2, 25]]),
      );
    },
  },
  {
    id: "zero",
    write(gl, sheet) {
      drawImage(gl, OPAQUE);
      gl.glPixelZoom(0, 2);
      drawImage(gl, OPAQUE, MIDDLE);
      sheet.picture("an image without width covers nothing", showing([OPAQUE, AT]));
    },
  },
], written);

export default [...formats, ...clamping, ...placement, ...zoom];
