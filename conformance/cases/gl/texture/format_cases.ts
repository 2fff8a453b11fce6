/** The formats and types that texels come in, and the internal formats that they are kept in. */
import type { EnumName } from "../../../../backends/api/api.ts";
import { record } from "../../../../backends/scene/builder.ts";
import { type Box, frameStep, pictureIs, stepOf } from "../../../expect/mod.ts";
import { glTable, type Row } from "../../../table.ts";
import { blendByAlpha, WHOLE } from "../../support/canvas.ts";
import { AMBER, BLACK, clamped, eachChannel, type Rgba, WHITE } from "../../support/colors.ts";
import { BASE_FORMATS, type BaseFormat, textured } from "../../support/fragments.ts";
import {
  cropped,
  FORMAT_CHANNELS,
  type Image,
  type PixelFormat,
  recolored,
  throughFormat,
  TYPES,
} from "../../support/images.ts";
import { keysOf, range, slug } from "../../support/names.ts";
import { givenQuery } from "../../support/queried.ts";
import { onSheet, written, writtenAfter } from "../../support/sheet.ts";
import {
  saturated,
  shows,
  showsWithAlpha,
  speckled,
  STORED,
  STORED_WITH_ALPHA,
  texImage,
  texSubImage,
  type Upload,
} from "../../support/texels.ts";
import { fillTextured, mapped, newTexture, sampler, showsImage, useTexture } from "../../support/textures.ts";

const SOURCE = { clauses: ["gl/3.8/source-formats"] };
const INTERNAL = { clauses: ["gl/3.8/internal-formats"] };
const IMAGE = speckled(8, 8, 4);

function needsOf(format: PixelFormat): Row["needs"] {
  return format.startsWith("GL_BGR") ? ["bgra-pixels"] : [];
}

/** What a white fragment becomes under a texture of this base format. */
function keptAs(base: BaseFormat, image: Image): Image {
  return recolored(image, (texel) => textured("GL_MODULATE", base, texel, WHITE));
}

function uploadedAs(
  base: BaseFormat,
  how: Upload & { format: PixelFormat },
  image = IMAGE,
): ReturnType<typeof onSheet> {
  return onSheet((gl, sheet) => {
    newTexture(gl);
    texImage(gl, image, how);
    gl.glBindTexture("GL_TEXTURE_2D", 1);
    const what = `${how.format} texels kept as ${base}`;
    showsWithAlpha(sheet, what, keptAs(base, throughFormat(image, how.format)));
  });
}

/** Each base format from the source format of the same name: what most programs upload. */
const plain = glTable(
  "texture/format",
  { clauses: [...INTERNAL.clauses, ...SOURCE.clauses] },
  (["GL_RGB", "GL_RGBA", "GL_LUMINANCE", "GL_LUMINANCE_ALPHA", "GL_ALPHA"] as const)
    .map((format) => ({ id: slug(format), format })),
  ({ format }) => uploadedAs(format, { format }),
);

const counted = glTable("texture/format", INTERNAL, [
  { id: "1-component", internal: 1, format: "GL_LUMINANCE" },
  { id: "2-components", internal: 2, format: "GL_LUMINANCE_ALPHA" },
  { id: "3-components", internal: 3, format: "GL_RGB" },
  { id: "4-components", internal: 4, format: "GL_RGBA" },
], ({ internal, format }) => uploadedAs(format, { internal, format }));

/** Every source format into RGBA, and the common ones into every other base format. */
const converted = glTable(
  "texture/convert",
  { clauses: [...SOURCE.clauses, ...INTERNAL.clauses] },
  keysOf(FORMAT_CHANNELS).flatMap((format) =>
    BASE_FORMATS.filter((base) =>
      base !== format &&
      (base === "GL_RGBA" || format === "GL_RGBA" || format === "GL_RGB" ||
        base === "GL_RGB" && ["GL_BGR", "GL_BGRA", "GL_LUMINANCE"].includes(format))
    ).map((base) => ({ id: slug(format, "to", base), needs: needsOf(format), format, base }))
  ),
  ({ format, base }) => uploadedAs(base, { internal: base, format }),
);

const types = glTable(
  "texture/type",
  SOURCE,
  keysOf(TYPES).filter((type) => type !== "GL_DOUBLE" && type !== "GL_UNSIGNED_BYTE").flatMap((type) =>
    (["GL_RGB", "GL_RGBA"] as const).map((format) => ({ id: slug(type, format), type, format }))
  ),
  ({ type, format }) => uploadedAs(format, { format, type }),
);

/** The sized internal formats of each base format. */
const SIZED: Record<BaseFormat, EnumName[]> = {
  GL_ALPHA: ["GL_ALPHA4", "GL_ALPHA8", "GL_ALPHA12", "GL_ALPHA16"],
  GL_LUMINANCE: ["GL_LUMINANCE4", "GL_LUMINANCE8", "GL_LUMINANCE12", "GL_LUMINANCE16"],
  GL_LUMINANCE_ALPHA: [
    "GL_LUMINANCE4_ALPHA4",
    "GL_LUMINANCE6_ALPHA2",
    "GL_LUMINANCE8_ALPHA8",
    "GL_LUMINANCE12_ALPHA4",
    "GL_LUMINANCE12_ALPHA12",
    "GL_LUMINANCE16_ALPHA16",
  ],
  GL_INTENSITY: ["GL_INTENSITY4", "GL_INTENSITY8", "GL_INTENSITY12", "GL_INTENSITY16"],
  GL_RGB: ["GL_R3_G3_B2", "GL_RGB4", "GL_RGB5", "GL_RGB8", "GL_RGB10", "GL_RGB12", "GL_RGB16"],
  GL_RGBA: ["GL_RGBA2", "GL_RGBA4", "GL_RGB5_A1", "GL_RGBA8", "GL_RGB10_A2", "GL_RGBA12", "GL_RGBA16"],
};

/** Some of these have one or two bits a channel, so the texels are all 0 or 1. */
const sized = glTable(
  "texture/sized",
  INTERNAL,
  keysOf(SIZED).map((base) => ({ id: slug(base), base })),
  ({ base }) =>
    onSheet((gl, sheet) => {
      SIZED[base].forEach((internal, i) => {
        const image = saturated(8, 8, i);
        newTexture(gl, i + 1);
        texImage(gl, image, { internal, format: "GL_RGBA" });
        showsWithAlpha(sheet, `${internal} is a ${base} format`, keptAs(base, image));
      });
    }),
);

/** These have under four bits of some channel. */
const COARSE = /R3_G3_B2|RGBA2|_A[12]$|ALPHA2$/;

const EACH_SIZED = keysOf(SIZED).flatMap((base) =>
  SIZED[base].map((internal) => ({ id: slug(internal), base, internal }))
);

/** Each on its own and from the source format of its name, so that a library is held to those that it knows. */
const sizedAlone = glTable("texture/sized-format", INTERNAL, EACH_SIZED, ({ base, internal }) => {
  const format = base === "GL_INTENSITY" ? "GL_LUMINANCE" : base;
  return uploadedAs(base, { internal, format }, COARSE.test(internal) ? saturated(8, 8) : IMAGE);
});

/** A library may choose its storage otherwise when it is given no texels to look at. */
const filledLater = glTable(
  "texture/sized-then-filled",
  { clauses: [...INTERNAL.clauses, "gl/3.8/sub-image"] },
  EACH_SIZED.filter(({ internal }) => /^GL_(RGB(5|8|10|16)|RGBA[48])$/.test(internal)),
  ({ base, internal }) =>
    onSheet((gl, sheet) => {
      const format = base === "GL_RGB" ? "GL_RGB" : "GL_RGBA";
      newTexture(gl);
      gl.glTexImage2D("GL_TEXTURE_2D", 0, internal, 8, 8, 0, format, "GL_UNSIGNED_BYTE", null);
      const part: Box = [2, 1, 4, 5];
      texSubImage(gl, cropped(IMAGE, ...part), part[0], part[1], { format });
      fillTextured(gl, [0, 0, 8, 8]);
      sheet.region(`a null ${internal} image takes a sub-image`, part, IMAGE.at, STORED_WITH_ALPHA);
    }),
);

/** All 256 values in each channel, at three different slopes. */
const RAMP: Image = {
  width: 16,
  height: 16,
  at: (x, y) => [(16 * y + x) / 255, (16 * x + y) / 255, 1 - (16 * y + x) / 255, 1],
};

const values = glTable("texture/values", SOURCE, [
  {
    id: "extremes-are-exact",
    clauses: INTERNAL.clauses,
    write(gl, sheet) {
      for (const format of ["GL_RGB", "GL_RGBA"] as const) {
        const image = saturated(8, 8);
        useTexture(gl, image, format, format === "GL_RGB" ? 2 : 3);
        showsImage(sheet, `0 and 1 survive in ${format}`, image, [frameStep]);
      }
    },
  },
  {
    id: "every-grey",
    clauses: INTERNAL.clauses,
    write(gl, sheet) {
      // A block spans few enough greys for block compression.
      const grey = (x: number, y: number): number =>
        (64 * (y >> 2) + 16 * (x >> 2) + 4 * (y & 3) + (x & 3)) / 255;
      const image: Image = { width: 16, height: 16, at: (x, y) => eachChannel(() => grey(x, y)) };
      texImage(gl, image);
      showsImage(sheet, "each of the 256 values is kept to 5 bits or more", image, STORED, WHOLE);
    },
  },
  {
    id: "out-of-range",
    write(gl, sheet) {
      const wild = recolored(
        saturated(8, 8),
        (color): Rgba => eachChannel((c) => color[c] ? 1.3 + c : -0.4 - c),
      );
      texImage(gl, wild, { format: "GL_RGBA", type: "GL_FLOAT" });
      showsWithAlpha(sheet, "floats are clamped to 0..1", recolored(wild, clamped));
      const signed = recolored(saturated(8, 8, 1), (color): Rgba => eachChannel((c) => color[c] || -0.6));
      newTexture(gl, 2);
      texImage(gl, signed, { type: "GL_BYTE" });
      shows(sheet, "negative bytes give 0", recolored(signed, clamped));
    },
  },
  {
    id: "scale-and-bias",
    needs: ["pixel-transfer"],
    write(gl, sheet) {
      gl.glPixelTransferf("GL_RED_SCALE", 0.5);
      gl.glPixelTransferf("GL_GREEN_BIAS", 0.4);
      gl.glPixelTransferf("GL_ALPHA_SCALE", -1);
      gl.glPixelTransferf("GL_ALPHA_BIAS", 1);
      texImage(gl, IMAGE, { format: "GL_RGBA" });
      gl.glPixelTransferf("GL_BLUE_SCALE", 0);
      const changed = recolored(IMAGE, ([r, g, b, a]) => clamped([r / 2, g + 0.4, b, 1 - a]));
      showsWithAlpha(sheet, "the transfer modes of the upload's time apply", changed);
    },
  },
  {
    id: "color-indices",
    needs: ["pixel-transfer"],
    write(gl, sheet) {
      const colors: Rgba[] = [[1, 0, 0.4, 0.6], [0.2, 0.8, 0, 1], [0, 0.4, 1, 0.2], [0.8, 1, 0.6, 0.4]];
      const indexAt = (x: number, y: number): number => (x >> 2) + 2 * (y >> 2) + 4 * (x & 1);
      (["R", "G", "B", "A"] as const).forEach((channel, c) =>
        gl.glPixelMapfv(`GL_PIXEL_MAP_I_TO_${channel}`, 4, colors.map((color) => color[c]))
      );
      const indices = gl.data({ u8: range(64).map((i) => indexAt(i % 8, i >> 3)) });
      gl.glTexImage2D("GL_TEXTURE_2D", 0, "GL_RGBA", 8, 8, 0, "GL_COLOR_INDEX", "GL_UNSIGNED_BYTE", indices);
      const image: Image = { width: 8, height: 8, at: (x, y) => colors[indexAt(x, y) % 4] };
      showsWithAlpha(sheet, "indices go through the pixel maps", image);
    },
  },
], writtenAfter((gl) => newTexture(gl)));

/** The consoles' libraries report the bits that were asked for, not those that they keep. */
const precision = glTable("texture/values", { ...INTERNAL, ports: ["pgl"], needs: ["queries"] }, [{
  id: "reported-precision",
  write(gl, sheet) {
    const what = "texels are kept to as many bits as the texture reports", pname = "GL_TEXTURE_BLUE_SIZE";
    newTexture(gl);
    texImage(gl, RAMP, { internal: "GL_RGB8" });
    gl.glGetTexLevelParameteriv("GL_TEXTURE_2D", 0, pname, record(pname, 1));
    fillTextured(gl, WHOLE);
    sheet.expect(givenQuery(what, pname, (bits) =>
      pictureIs(what, mapped(WHOLE, sampler(RAMP)), {
        tolerance: bits >= 8 ? [frameStep] : [frameStep, stepOf([bits, bits, bits], `a ${bits}-bit texel`)],
      })));
  },
}], written);

/** The texels are undefined, but a component that the format lacks is not among them. */
const blank = glTable("texture/null-image", INTERNAL, [
  { id: "rgb", base: "GL_RGB", color: BLACK, blended: true },
  { id: "luminance", base: "GL_LUMINANCE", color: BLACK, blended: true },
  { id: "alpha", base: "GL_ALPHA", color: AMBER, blended: false },
], ({ base, color, blended }) =>
  onSheet((gl, sheet) => {
    newTexture(gl);
    gl.glTexImage2D("GL_TEXTURE_2D", 0, base, 16, 8, 0, base, "GL_UNSIGNED_BYTE", null);
    if (blended) blendByAlpha(gl);
    gl.glColor4f(...color);
    fillTextured(gl, WHOLE);
    sheet.picture(
      `every texel of ${base} leaves the fragment's ${blended ? "alpha" : "colour"} alone`,
      color,
    );
  }));

export default [
  ...blank,
  ...plain,
  ...counted,
  ...converted,
  ...types,
  ...sized,
  ...sizedAlone,
  ...filledLater,
  ...values,
  ...precision,
];
