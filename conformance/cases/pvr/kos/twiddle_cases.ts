/** Pixels that arrive twiddled, internal formats that name a layout, and the switch for all others. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { table } from "../../../table.ts";
import { setEnabled, WHOLE } from "../../support/canvas.ts";
import { type Image, noise, packed, patched } from "../../support/images.ts";
import { slug } from "../../support/names.ts";
import { samples } from "../../support/sampling.ts";
import { numbersOf, onSheet, type Sheet } from "../../support/sheet.ts";
import { complement, shows, speckled } from "../../support/texels.ts";
import { fillTextured, newTexture, sampler, setFilters, upload, useTexture } from "../../support/textures.ts";
import { headerIs, textureBytesAre } from "../support/sent.ts";
import {
  type DirectFormat,
  FORMATS,
  inRows,
  inTwiddledOrder,
  texelBytes,
  texelOf,
} from "../support/words.ts";
import { AS_STORED, DIRECT_FORMATS, patchWithWords, showsStored, writtenOnPvr } from "./support.ts";

const NEEDS = ["twiddled-textures"] as const, SWITCH = "GL_TEXTURE_TWIDDLE_KOS";
const IMAGE = speckled(8, 8);

function wordsOf(format: DirectFormat, { width, height, at }: Image, twiddled: boolean): number[] {
  return (twiddled ? inTwiddledOrder : inRows)(width, height, (x, y) => texelOf(format, at(x, y)));
}

/** The last three arguments of an upload of 16-bit words. */
function pixels(
  gl: SceneBuilder,
  format: DirectFormat,
  image: Image,
  twiddled: boolean,
): [EnumName, EnumName, ReturnType<SceneBuilder["data"]>] {
  const [order, type] = AS_STORED[format];
  return [
    order,
    twiddled ? `GL_${type}_TWID_KOS` : `GL_${type}`,
    gl.data({ u16: wordsOf(format, image, twiddled) }),
  ];
}

function uploadWords(
  gl: SceneBuilder,
  internal: EnumName,
  format: DirectFormat,
  image: Image,
  twiddled: boolean,
): void {
  gl.glTexImage2D(
    "GL_TEXTURE_2D",
    0,
    internal,
    image.width,
    image.height,
    0,
    ...pixels(gl, format, image, twiddled),
  );
}

function formatIs(sheet: Sheet, wanted: EnumName): void {
  sheet.writes(
    `the texture is kept as ${wanted}`,
    numbersOf(wanted),
    (into) => sheet.gl.glGetIntegerv("GL_TEXTURE_INTERNAL_FORMAT_KOS", into),
  );
}

const TYPES = { clauses: ["glkos/twiddled/types"], needs: NEEDS };

const types = table(
  "pvr/kos/twiddled/type",
  TYPES,
  DIRECT_FORMATS.flatMap((format) => [
    { id: slug(format), format, replaced: false },
    { id: slug(format, "sub-image"), format, replaced: true },
  ]),
  ({ format, replaced }) =>
    onSheet((gl, sheet) => {
      newTexture(gl);
      uploadWords(gl, `GL_${format}_TWID_KOS`, format, replaced ? complement(IMAGE) : IMAGE, true);
      if (replaced) gl.glTexSubImage2D("GL_TEXTURE_2D", 0, 0, 0, 8, 8, ...pixels(gl, format, IMAGE, true));
      showsStored(sheet, "each word is in its place", format, IMAGE);
    }),
);

const shapes = table("pvr/kos/twiddled/type", TYPES, [
  { id: "wide", image: noise(32, 8), internal: "GL_RGB565_TWID_KOS" },
  { id: "tall", image: noise(8, 32), internal: "GL_RGB565_TWID_KOS" },
  { id: "into-a-generic-format", image: IMAGE, internal: "GL_RGB" },
], ({ image, internal }) =>
  onSheet((gl, sheet) => {
    newTexture(gl);
    uploadWords(gl, internal, "RGB565", image, true);
    shows(sheet, "each word is in its place", image, [0, 0, image.width, image.height]);
  }));

const INTERNAL = { clauses: ["glkos/twiddled/internal-formats"], needs: NEEDS };

const NAMED = [
  ...DIRECT_FORMATS.flatMap((format) => [
    { internal: `GL_${format}_KOS`, keptAs: `GL_${format}_KOS`, format, twiddled: false } as const,
    { internal: `GL_${format}_TWID_KOS`, keptAs: `GL_${format}_TWID_KOS`, format, twiddled: true } as const,
  ]),
  { internal: "GL_RGB_TWID_KOS", keptAs: "GL_RGB565_TWID_KOS", format: "RGB565", twiddled: true } as const,
  {
    internal: "GL_RGBA_TWID_KOS",
    keptAs: "GL_ARGB4444_TWID_KOS",
    format: "ARGB4444",
    twiddled: true,
  } as const,
].map((row) => ({ id: slug(row.internal), ...row }));

/** The switch is set against the format, which has to win. */
function defineNamed(gl: SceneBuilder, { internal, format, twiddled }: (typeof NAMED)[number]): void {
  setEnabled(gl, SWITCH, !twiddled);
  newTexture(gl);
  uploadWords(gl, internal, format, IMAGE, false);
}

const pictures = table("pvr/kos/twiddled/internal-format", INTERNAL, NAMED, (row) =>
  onSheet((gl, sheet) => {
    defineNamed(gl, row);
    showsStored(sheet, "rows of words keep their places", row.format, IMAGE);
  }));

const layouts = table("pvr/kos/twiddled/stored", INTERNAL, NAMED, (row) =>
  onSheet((gl, sheet) => {
    defineNamed(gl, row);
    formatIs(sheet, row.keptAs);
    fillTextured(gl, WHOLE);
    sheet.expect(
      headerIs("the header names that format", {
        format: FORMATS[row.format],
        linear: Number(!row.twiddled),
      }),
      textureBytesAre(
        "VRAM has the words in that order",
        texelBytes(wordsOf(row.format, IMAGE, row.twiddled), 16),
      ),
    );
  }));

const conversions = table("pvr/kos/twiddled/from-bytes", INTERNAL, [
  { id: "rgb-to-rgb565", internal: "GL_RGB565_KOS", source: "GL_RGB", format: "RGB565" },
  { id: "rgba-to-rgb565-twid", internal: "GL_RGB565_TWID_KOS", source: "GL_RGBA", format: "RGB565" },
  { id: "rgba-to-argb4444", internal: "GL_ARGB4444_KOS", source: "GL_RGBA", format: "ARGB4444" },
  { id: "rgba-to-argb1555-twid", internal: "GL_ARGB1555_TWID_KOS", source: "GL_RGBA", format: "ARGB1555" },
], ({ internal, source, format }) =>
  onSheet((gl, sheet) => {
    newTexture(gl);
    gl.glTexImage2D(
      "GL_TEXTURE_2D",
      0,
      internal,
      8,
      8,
      0,
      source,
      "GL_UNSIGNED_BYTE",
      gl.data(packed(IMAGE, source)),
    );
    showsStored(sheet, "bytes are converted", format, IMAGE);
  }));

const SWITCHED = { clauses: ["glkos/twiddled/switch"], needs: NEEDS };

const generic = table(
  "pvr/kos/twiddled/switch",
  SWITCHED,
  [true, false].flatMap((on) =>
    ([
      ["rgb-bytes", "GL_RGB", "RGB565"],
      ["rgba-bytes", "GL_RGBA", "ARGB4444"],
      ["rgb565-words", "GL_RGB", "RGB565"],
      ["argb4444-words", "GL_RGBA", "ARGB4444"],
      ["argb1555-words", "GL_RGBA", "ARGB1555"],
    ] as const)
      .map(([name, internal, format]) => ({
        id: `${on ? "on" : "off"}-${name}`,
        on,
        internal,
        format,
        words: name.endsWith("words"),
      }))
  ),
  ({ on, internal, format, words }) =>
    onSheet((gl, sheet) => {
      setEnabled(gl, SWITCH, on);
      newTexture(gl);
      if (words) uploadWords(gl, internal, format, IMAGE, false);
      else upload(gl, IMAGE, internal);
      formatIs(sheet, `GL_${internal === "GL_RGB" ? "RGB565" : "ARGB4444"}${on ? "_TWID" : ""}_KOS`);
      showsStored(sheet, "the picture is the same either way", format, IMAGE);
    }),
);

const switching = table("pvr/kos/twiddled/switch", SWITCHED, [
  {
    id: "starts-on",
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      formatIs(sheet, "GL_RGB565_TWID_KOS");
    },
  },
  {
    id: "reads-back",
    needs: ["queries"],
    write(gl, sheet) {
      for (const on of [false, true]) {
        setEnabled(gl, SWITCH, on);
        sheet.returns(`glIsEnabled gives ${on}`, on, (into) => gl.glIsEnabled(SWITCH, into));
      }
    },
  },
  {
    id: "leaves-earlier-textures",
    write(gl, sheet) {
      useTexture(gl, IMAGE, "GL_RGB", 1);
      gl.glDisable(SWITCH);
      useTexture(gl, complement(IMAGE), "GL_RGB", 2);
      gl.glEnable(SWITCH);
      shows(sheet, "the texture in rows", complement(IMAGE));
      gl.glDisable(SWITCH);
      gl.glBindTexture("GL_TEXTURE_2D", 1);
      shows(sheet, "the twiddled texture", IMAGE);
    },
  },
  {
    id: "redefined-the-other-way",
    write(gl, sheet) {
      useTexture(gl, complement(IMAGE));
      gl.glDisable(SWITCH);
      upload(gl, IMAGE);
      shows(sheet, "the second image, in its own layout", IMAGE);
    },
  },
  {
    id: "sub-image-in-rows",
    write(gl, sheet) {
      const patch = noise(4, 3, 2);
      gl.glDisable(SWITCH);
      useTexture(gl, IMAGE);
      gl.glEnable(SWITCH);
      patchWithWords(gl, patch, 3, 2);
      shows(sheet, "the patch follows the texture's layout, and the rest stays", patched(IMAGE, patch, 3, 2));
    },
  },
  {
    id: "mipmaps-while-off",
    needs: ["mipmaps"],
    write(gl, sheet) {
      const doubled: Image = { width: 16, height: 16, at: (x, y) => IMAGE.at(x >> 1, y >> 1) };
      gl.glDisable(SWITCH);
      useTexture(gl, doubled);
      gl.glGenerateMipmap("GL_TEXTURE_2D");
      setFilters(gl, "GL_NEAREST_MIPMAP_NEAREST", "GL_NEAREST");
      samples(sheet, "level 1 shows, although the PVR has no mipmaps in rows", sampler(IMAGE), [
        0,
        0,
        1,
        1,
      ]);
    },
  },
], writtenOnPvr);

export default [...types, ...shapes, ...pictures, ...layouts, ...conversions, ...generic, ...switching];
