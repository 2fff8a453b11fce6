/** Mirrored repeat, clamping to the border, and sides that are no powers of two. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { glTable } from "../../../table.ts";
import { WHOLE } from "../../support/canvas.ts";
import { BLUE, eachChannel, GREEN, RED, type Rgba } from "../../support/colors.ts";
import { type Image, patched, solid } from "../../support/images.ts";
import { samples, samplesAt, setWraps } from "../../support/sampling.ts";
import { onSheet, type Sheet, written } from "../../support/sheet.ts";
import { complement, saturated, speckled, STORED, texImage, texSubImage } from "../../support/texels.ts";
import {
  type Extent,
  type Lookup,
  newTexture,
  sampler,
  setFilters,
  useTexture,
} from "../../support/textures.ts";
import { showsLevel, useChain } from "../mipmap/chain.ts";

function setWrap(gl: SceneBuilder, axes: string, mode: EnumName): void {
  if (axes.includes("s")) gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_WRAP_S", mode);
  if (axes.includes("t")) gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_WRAP_T", mode);
}

const AXES = ["s", "t", "st"].map((axes) => ({ id: axes === "st" ? "both" : axes, axes }));
const IMAGE = speckled(8, 8), STARK = saturated(8, 8);

/** Two copies either way from the origin, at a texel a pixel. */
const FOUR_COPIES: Extent = [-2, -2, 2, 2];

function mirror(coordinate: number): number {
  const whole = Math.floor(coordinate), fraction = coordinate - whole;
  return whole % 2 === 0 ? fraction : 1 - fraction;
}

/** Along the other axis it repeats. */
function mirrored(image: Image, axes: string, filter: "GL_NEAREST" | "GL_LINEAR" = "GL_NEAREST"): Lookup {
  const [inS, inT] = [axes.includes("s"), axes.includes("t")];
  const lookup = sampler(image, {
    filter,
    wrapS: inS ? "GL_CLAMP_TO_EDGE" : "GL_REPEAT",
    wrapT: inT ? "GL_CLAMP_TO_EDGE" : "GL_REPEAT",
  });
  return (s, t) => lookup(inS ? mirror(s) : s, inT ? mirror(t) : t);
}

const MIRROR = { clauses: ["gl2/3.8.7/mirrored-repeat"], needs: ["mirrored-repeat"] } as const;

const mirrorAxes = glTable("texture-extensions/mirror", MIRROR, AXES, ({ axes }) =>
  onSheet((gl, sheet) => {
    useTexture(gl, IMAGE);
    setWrap(gl, axes, "GL_MIRRORED_REPEAT");
    samples(
      sheet,
      `every other copy is turned round in ${axes}`,
      mirrored(IMAGE, axes),
      FOUR_COPIES,
      STORED,
      WHOLE,
    );
  }));

/** The copy to the right of the first and above it. */
const NEXT_COPY: Extent = [1, 1, 2, 2];

const mirrorChanges = glTable("texture-extensions/mirror", MIRROR, [
  ...(["GL_REPEAT", "GL_CLAMP"] as const).map((other) => ({
    id: other === "GL_REPEAT" ? "after-repeat" : "after-clamp",
    write(gl: SceneBuilder, sheet: Sheet): void {
      useTexture(gl, IMAGE);
      setWraps(gl, other);
      samples(sheet, `with ${other}`, sampler(IMAGE), [0, 0, 1, 1]);
      setWrap(gl, "st", "GL_MIRRORED_REPEAT");
      samples(sheet, `mirroring replaces ${other}`, mirrored(IMAGE, "st"), NEXT_COPY);
      setWraps(gl, other);
      samples(
        sheet,
        `${other} replaces mirroring`,
        sampler(IMAGE, { wrapS: other, wrapT: other }),
        NEXT_COPY,
      );
    },
  })),
  {
    id: "replaces-clamp",
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      setWraps(gl, "GL_CLAMP");
      setWrap(gl, "st", "GL_MIRRORED_REPEAT");
      samples(sheet, "the last mode that was set counts", mirrored(IMAGE, "st"), NEXT_COPY);
    },
  },
  {
    id: "before-upload",
    write(gl, sheet) {
      newTexture(gl);
      setWrap(gl, "st", "GL_MIRRORED_REPEAT");
      texImage(gl, IMAGE);
      samples(sheet, "the wrap mode outlasts an upload", mirrored(IMAGE, "st"), NEXT_COPY);
    },
  },
  {
    id: "oblong",
    write(gl, sheet) {
      const image = speckled(16, 8);
      useTexture(gl, image);
      setWrap(gl, "st", "GL_MIRRORED_REPEAT");
      samples(sheet, "each axis turns at its own size", mirrored(image, "st"), [-1, -2, 1, 2], STORED, WHOLE);
    },
  },
  {
    id: "linear",
    write(gl, sheet) {
      useTexture(gl, STARK);
      setFilters(gl, "GL_LINEAR");
      setWrap(gl, "st", "GL_MIRRORED_REPEAT");
      for (const [s, t] of [[1, 0.3125], [0, 0.5625], [0.1875, 2], [1.25, -0.375], [-1.03125, 0.96875]]) {
        samplesAt(sheet, "the filter stays within one copy", mirrored(STARK, "st", "GL_LINEAR"), s, t);
      }
    },
  },
], written);

const BORDER: Rgba = [1, 0, 1, 1];

function bordered(image: Image, axes: string, filter: "GL_NEAREST" | "GL_LINEAR" = "GL_NEAREST"): Lookup {
  // A frame of the border colour, two texels wide, turns the border into an edge that is clamped to.
  const [x, y] = [axes.includes("s") ? 2 : 0, axes.includes("t") ? 2 : 0];
  const framed = patched(solid(image.width + 2 * x, image.height + 2 * y, BORDER), image, x, y);
  const lookup = sampler(framed, {
    filter,
    wrapS: x ? "GL_CLAMP_TO_EDGE" : "GL_REPEAT",
    wrapT: y ? "GL_CLAMP_TO_EDGE" : "GL_REPEAT",
  });
  return (s, t) => lookup((s * image.width + x) / framed.width, (t * image.height + y) / framed.height);
}

function useBorder(gl: SceneBuilder, axes: string, color: Rgba = BORDER): void {
  setWrap(gl, axes, "GL_CLAMP_TO_BORDER");
  gl.glTexParameterfv("GL_TEXTURE_2D", "GL_TEXTURE_BORDER_COLOR", color);
}

const TO_BORDER = { clauses: ["gl2/3.8.7/clamp-to-border"], needs: ["clamp-to-border"] } as const;

const borderAxes = glTable(
  "texture-extensions/border",
  TO_BORDER,
  AXES,
  ({ axes }) =>
    onSheet((gl, sheet) => {
      useTexture(gl, IMAGE);
      useBorder(gl, axes);
      samples(
        sheet,
        `outside the image in ${axes} lies the border colour`,
        bordered(IMAGE, axes),
        FOUR_COPIES,
        STORED,
        WHOLE,
      );
    }),
);

const borderChanges = glTable("texture-extensions/border", TO_BORDER, [
  {
    id: "linear",
    write(gl, sheet) {
      useTexture(gl, STARK);
      setFilters(gl, "GL_LINEAR");
      useBorder(gl, "st");
      for (const [s, t] of [[1, 0.3125], [-0.03125, 0.5625], [0.1875, 1.0625], [3, 3], [-2, 0.5], [0, 1]]) {
        samplesAt(
          sheet,
          "the border takes over within half a texel",
          bordered(STARK, "st", "GL_LINEAR"),
          s,
          t,
        );
      }
    },
  },
  {
    id: "colour-changed",
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      for (const color of [BORDER, GREEN]) {
        useBorder(gl, "st", color);
        samples(sheet, `the border is (${color})`, () => color, NEXT_COPY);
      }
    },
  },
], written);

/** Rows are packed tightly, so that a port that ignores the alignment fails only the cases for that. */
function useOddSize(gl: SceneBuilder, image: Image, format: "GL_RGB" | "GL_RGBA" = "GL_RGBA"): void {
  newTexture(gl);
  setWraps(gl, "GL_CLAMP_TO_EDGE");
  gl.glPixelStorei("GL_UNPACK_ALIGNMENT", 1);
  texImage(gl, image, { format, alignment: 1 });
  gl.glBindTexture("GL_TEXTURE_2D", 1);
}

const CLAMPED = { wrapS: "GL_CLAMP_TO_EDGE", wrapT: "GL_CLAMP_TO_EDGE" } as const;

/** Looks at each corner of the image, at a texel a pixel. */
function showsCorners(sheet: Sheet, what: string, image: Image): void {
  const [s, t] = [Math.min(8 / image.width, 1), Math.min(8 / image.height, 1)];
  for (const [left, bottom] of [[0, 0], [1 - s, 0], [0, 1 - t], [1 - s, 1 - t]]) {
    const corner = `${bottom > 0 ? "top" : "bottom"} ${left > 0 ? "right" : "left"}`;
    samples(sheet, `${what}, at its ${corner}`, sampler(image, CLAMPED), [
      left,
      bottom,
      left + s,
      bottom + t,
    ]);
  }
}

const ANY_SIZE = { clauses: ["gl2/3.8.1/any-size"], needs: ["npot-textures", "clamp-to-edge"] } as const;
const ANY = ["npot-any-size"] as const;

const sizes = glTable("texture-extensions/odd-size", ANY_SIZE, [
  { id: "96x8", width: 96, height: 8 },
  { id: "160x32", width: 160, height: 32 },
  { id: "96x16-rgb", width: 96, height: 16, format: "GL_RGB" },
  { id: "320x240", width: 320, height: 240, needs: ANY },
  { id: "12x20", width: 12, height: 20, needs: ANY },
  { id: "13x9", width: 13, height: 9, needs: ANY },
  { id: "13x9-rgb", width: 13, height: 9, needs: ANY, format: "GL_RGB" },
  { id: "16x24", width: 16, height: 24, needs: ANY },
  { id: "3x5", width: 3, height: 5, needs: [...ANY, "small-textures"] },
], (row) =>
  onSheet((gl, sheet) => {
    const image = speckled(row.width, row.height);
    useOddSize(gl, image, "format" in row ? row.format : "GL_RGBA");
    showsCorners(sheet, "the image is whole", image);
  }));

const THIRDS: Image = { width: 96, height: 8, at: (x) => [RED, GREEN, BLUE][x >> 5] };
const ODD = speckled(12, 20), REPEATED = { needs: [...ANY, "npot-repeat"] } as const;

const oddUses = glTable("texture-extensions/odd-size", ANY_SIZE, [
  {
    id: "packed",
    needs: ["packed-pixels"],
    write(gl, sheet) {
      newTexture(gl);
      setWraps(gl, "GL_CLAMP_TO_EDGE");
      const words = Array.from({ length: 96 * 8 }, (_, n) => [0xf800, 0x07e0, 0x001f][n % 96 >> 5]);
      gl.glTexImage2D(
        "GL_TEXTURE_2D",
        0,
        "GL_RGB",
        96,
        8,
        0,
        "GL_RGB",
        "GL_UNSIGNED_SHORT_5_6_5",
        gl.data({ u16: words }),
      );
      const pure: Image = { ...THIRDS, at: (x) => eachChannel((c) => Number(c === x >> 5 || c === 3)) };
      samples(sheet, "0 to 1 spans all three thirds", sampler(pure, CLAMPED), [0, 0, 1, 1], STORED, WHOLE);
    },
  },
  {
    id: "sub-image",
    write(gl, sheet) {
      const image = speckled(96, 8), patch = complement(speckled(8, 4));
      useOddSize(gl, image);
      texSubImage(gl, patch, 88, 4, { format: "GL_RGBA" });
      showsCorners(sheet, "a sub-image lands by the image's own width", patched(image, patch, 88, 4));
    },
  },
  {
    id: "beside-power-of-two",
    write(gl, sheet) {
      useTexture(gl, IMAGE, "GL_RGB", 2);
      useOddSize(gl, THIRDS);
      samples(sheet, "the odd size is drawn", sampler(THIRDS, CLAMPED), [28 / 96, 0, 36 / 96, 1]);
      gl.glBindTexture("GL_TEXTURE_2D", 2);
      samples(sheet, "and leaves no scale behind for the next texture", sampler(IMAGE), [0, 0, 1, 1]);
    },
  },
  {
    id: "clamped-outside",
    needs: ANY,
    write(gl, sheet) {
      useOddSize(gl, ODD);
      samples(sheet, "past 1 lies the image's own last texel", sampler(ODD, CLAMPED), [
        8 / 12,
        16 / 20,
        16 / 12,
        24 / 20,
      ]);
    },
  },
  {
    ...REPEATED,
    id: "repeat",
    write(gl, sheet) {
      useOddSize(gl, ODD);
      setWraps(gl, "GL_REPEAT");
      samples(
        sheet,
        "the image repeats at its own size",
        sampler(ODD),
        [-16 / 12, -8 / 20, 16 / 12, 24 / 20],
        STORED,
        WHOLE,
      );
    },
  },
  {
    ...REPEATED,
    id: "repeat-linear",
    write(gl, sheet) {
      const image = saturated(12, 20);
      useOddSize(gl, image);
      setWraps(gl, "GL_REPEAT");
      setFilters(gl, "GL_LINEAR");
      for (const [s, t] of [[1, 0.375], [-2, 1], [0.125, 0]]) {
        samplesAt(
          sheet,
          "the filter reaches round to the other side",
          sampler(image, { filter: "GL_LINEAR" }),
          s,
          t,
        );
      }
    },
  },
  {
    id: "mipmaps",
    needs: [...REPEATED.needs, "mipmaps", "oblong-mipmaps"],
    write(gl, sheet) {
      const chain = [[24, 12], [12, 6], [6, 3], [3, 1], [1, 1]].map(([width, height], level) =>
        speckled(width, height, level)
      );
      useChain(gl, chain);
      for (const level of [0, 1, 2]) showsLevel(sheet, "with sides that halve and round down", chain, level);
    },
  },
], written);

export default [...mirrorAxes, ...mirrorChanges, ...borderAxes, ...borderChanges, ...sizes, ...oddUses];
