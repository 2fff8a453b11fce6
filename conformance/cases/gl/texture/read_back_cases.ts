/** What can be read back about a texture's levels, and what a proxy tells. */
import type { EnumName } from "../../../../backends/api/api.ts";
import { record } from "../../../../backends/scene/builder.ts";
import { type Margin, returnedSatisfies } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import type { Rgba } from "../../support/colors.ts";
import type { BaseFormat } from "../../support/fragments.ts";
import { componentsOf, type Image, patched, type PixelFormat, recolored } from "../../support/images.ts";
import { keysOf, slug } from "../../support/names.ts";
import {
  numbersOf,
  onSheet,
  type Sheet,
  type StateValue,
  written,
  writtenAfter,
} from "../../support/sheet.ts";
import { shows, speckled, texImage, texSubImage } from "../../support/texels.ts";
import { newTexture, useTexture } from "../../support/textures.ts";

const OPTIONS = { clauses: ["gl/3.8.3/level-state"], needs: ["queries"] } as const;
const IMAGE = speckled(16, 8);
const FOUR_BITS: Margin = { within: 17, reason: "one step of a 4-bit channel" };

/** For each base format, its components, and the RGBA that glGetTexImage makes of an uploaded texel. */
const BASES: Record<BaseFormat, { has: string[]; read(texel: Rgba): Rgba }> = {
  GL_ALPHA: { has: ["ALPHA"], read: ([, , , a]) => [0, 0, 0, a] },
  GL_LUMINANCE: { has: ["LUMINANCE"], read: ([r]) => [r, 0, 0, 1] },
  GL_LUMINANCE_ALPHA: { has: ["LUMINANCE", "ALPHA"], read: ([r, , , a]) => [r, 0, 0, a] },
  GL_INTENSITY: { has: ["INTENSITY"], read: ([r]) => [r, 0, 0, 1] },
  GL_RGB: { has: ["RED", "GREEN", "BLUE"], read: ([r, g, b]) => [r, g, b, 1] },
  GL_RGBA: { has: ["RED", "GREEN", "BLUE", "ALPHA"], read: (texel) => texel },
};

function readsBack(
  sheet: Sheet,
  what: string,
  image: Image,
  format: PixelFormat = "GL_RGBA",
  level = 0,
): void {
  sheet.writes(
    what,
    componentsOf(image, format),
    (into) => sheet.gl.glGetTexImage("GL_TEXTURE_2D", level, format, "GL_UNSIGNED_BYTE", into),
    FOUR_BITS,
  );
}

function levelHas(
  sheet: Sheet,
  target: EnumName,
  level: number,
  values: Partial<Record<EnumName, StateValue>>,
): void {
  for (const pname of keysOf(values)) {
    sheet.writes(
      `level ${level} of ${target} reports its ${pname}`,
      numbersOf(values[pname]!),
      (into) => sheet.gl.glGetTexLevelParameteriv(target, level, pname, into),
    );
  }
}

function sized(width: number, height: number): Partial<Record<EnumName, StateValue>> {
  return { GL_TEXTURE_WIDTH: width, GL_TEXTURE_HEIGHT: height };
}

const bases = glTable(
  "texture/read-back",
  OPTIONS,
  keysOf(BASES).map((base) => ({ id: slug(base), base })),
  ({ base }) =>
    onSheet((gl, sheet) => {
      newTexture(gl);
      texImage(gl, IMAGE, { internal: base, format: "GL_RGBA" });
      readsBack(sheet, `a ${base} texture reads back as RGBA`, recolored(IMAGE, BASES[base].read));
      levelHas(sheet, "GL_TEXTURE_2D", 0, { GL_TEXTURE_INTERNAL_FORMAT: base });
      for (const component of ["RED", "GREEN", "BLUE", "ALPHA", "LUMINANCE", "INTENSITY"] as const) {
        const pname = `GL_TEXTURE_${component}_SIZE` as const, has = BASES[base].has.includes(component);
        gl.glGetTexLevelParameteriv("GL_TEXTURE_2D", 0, pname, record(pname, 1));
        sheet.expect(returnedSatisfies(
          `a ${base} texture has bits for its own components alone`,
          pname,
          has ? "above 0" : "0",
          (bits) => Number(bits) > 0 === has,
        ));
      }
    }),
);

const levels = glTable("texture/read-back", OPTIONS, [
  {
    id: "as-luminance",
    level: "advisory",
    write(_, sheet) {
      const summed = recolored(IMAGE, ([red, green, blue]) => [Math.min(red + green + blue, 1), 0, 0, 1]);
      readsBack(sheet, "luminance is the sum of red, green and blue", summed, "GL_LUMINANCE");
    },
  },
  {
    id: "other-formats",
    write(_, sheet) {
      for (const format of ["GL_RGB", "GL_GREEN", "GL_ALPHA"] as const) {
        readsBack(sheet, `as ${format}`, IMAGE, format);
      }
    },
  },
  {
    id: "shorts",
    write(gl, sheet) {
      sheet.writes(
        "texels are scaled to the range of a short",
        componentsOf(IMAGE, "GL_RGBA").flatMap((highByte) => [undefined, highByte]),
        (into) => gl.glGetTexImage("GL_TEXTURE_2D", 0, "GL_RGBA", "GL_UNSIGNED_SHORT", into),
        FOUR_BITS,
      );
    },
  },
  {
    id: "after-a-sub-image",
    write(gl, sheet) {
      const patch = speckled(4, 4, 1);
      texSubImage(gl, patch, 8, 4, { format: "GL_RGBA" });
      readsBack(sheet, "the change reads back", patched(IMAGE, patch, 8, 4));
    },
  },
  {
    id: "each-level",
    needs: ["mipmaps", "oblong-mipmaps"],
    write(gl, sheet) {
      const smaller = speckled(8, 4, 1);
      texImage(gl, smaller, { level: 1, format: "GL_RGBA" });
      readsBack(sheet, "level 1 has its own texels", smaller, "GL_RGBA", 1);
      levelHas(sheet, "GL_TEXTURE_2D", 0, { ...sized(16, 8), GL_TEXTURE_BORDER: 0 });
      levelHas(sheet, "GL_TEXTURE_2D", 1, sized(8, 4));
      levelHas(sheet, "GL_TEXTURE_2D", 2, sized(0, 0));
    },
  },
], writtenAfter((gl) => useTexture(gl, IMAGE, "GL_RGBA")));

const PROXY = "GL_PROXY_TEXTURE_2D";

function propose({ gl }: Sheet, level: number, width: number, height: number): void {
  gl.glTexImage2D(PROXY, level, "GL_RGBA", width, height, 0, "GL_RGBA", "GL_UNSIGNED_BYTE", null);
}

const proxies = glTable(
  "texture/proxy",
  { clauses: ["gl/3.8.3/proxies"], needs: ["queries", "gl-1.1"] },
  [
    {
      id: "fits",
      write(_, sheet) {
        propose(sheet, 0, 64, 16);
        propose(sheet, 2, 16, 4);
        levelHas(sheet, PROXY, 0, { ...sized(64, 16), GL_TEXTURE_INTERNAL_FORMAT: "GL_RGBA" });
        levelHas(sheet, PROXY, 2, sized(16, 4));
      },
    },
    {
      id: "too-large",
      needs: ["errors"],
      write(_, sheet) {
        for (const [width, height] of [[2 ** 20, 8], [8, 2 ** 20]]) {
          propose(sheet, 0, 64, 16);
          propose(sheet, 0, width, height);
          sheet.error("GL_NO_ERROR");
          levelHas(sheet, PROXY, 0, sized(0, 0));
        }
      },
    },
    {
      id: "spares-the-bound-texture",
      write(gl, sheet) {
        useTexture(gl, IMAGE);
        propose(sheet, 0, 32, 32);
        levelHas(sheet, "GL_TEXTURE_2D", 0, sized(16, 8));
        shows(sheet, "the texture keeps its image", IMAGE, [0, 0, 16, 8]);
      },
    },
    {
      id: "one-dimensional",
      needs: ["texture-1d"],
      write(gl, sheet) {
        gl.glTexImage1D("GL_PROXY_TEXTURE_1D", 0, "GL_RGB", 32, 0, "GL_RGB", "GL_UNSIGNED_BYTE", null);
        levelHas(sheet, "GL_PROXY_TEXTURE_1D", 0, sized(32, 1));
        levelHas(sheet, PROXY, 0, sized(0, 0));
      },
    },
  ],
  written,
);

export default [...bases, ...levels, ...proxies];
