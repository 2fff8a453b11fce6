/** Giving a texture its image: sizes, layout in memory, and when the image is read. */
import { offsetBy } from "../../../../backends/scene/builder.ts";
import { glTable, type Row } from "../../../table.ts";
import { WHOLE } from "../../support/canvas.ts";
import { componentsOf, cropped, type Image, packed, throughFormat } from "../../support/images.ts";
import { slug } from "../../support/names.ts";
import { onSheet, written, writtenAfter, type WrittenRow } from "../../support/sheet.ts";
import {
  drawUnchecked,
  shows,
  showsWithAlpha,
  speckled,
  STORED,
  STORED_WITH_ALPHA,
  texImage,
  withoutPadding,
} from "../../support/texels.ts";
import {
  type Extent,
  fillTextured,
  mapped,
  newTexture,
  sampler,
  setFilters,
  useTexture,
} from "../../support/textures.ts";

const OPTIONS = { clauses: ["gl/3.8/image"] };

const SIZES = [
  [8, 8],
  [16, 8],
  [8, 16],
  [32, 8],
  [8, 32],
  [32, 32],
  [128, 16],
  [16, 64],
  [1, 1],
  [2, 2],
  [4, 4],
  [16, 2],
  [1, 8],
  [4, 16],
] as const;

function needsOf(...sides: number[]): Row["needs"] {
  return Math.min(...sides) < 8 ? ["small-textures"] : [];
}

/** One texel for each pixel, centred on the image's corner, so that its first and last texels show. */
const sizes = glTable(
  "texture/size",
  OPTIONS,
  SIZES.flatMap(([width, height]) =>
    (["GL_RGB", "GL_RGBA"] as const).map((format) => ({
      id: slug(`${width}x${height}`, format),
      needs: needsOf(width, height),
      width,
      height,
      format,
    }))
  ),
  ({ width, height, format }) =>
    onSheet((gl, sheet) => {
      const image = speckled(width, height);
      const isWhole = width <= 32 && height <= 32;
      const extent: Extent = isWhole ? [0, 0, 1, 1] : [-16 / width, -16 / height, 16 / width, 16 / height];
      if (format === "GL_RGB" && width < 4) {
        newTexture(gl);
        withoutPadding(gl, (tight) => texImage(gl, image, tight));
        gl.glBindTexture("GL_TEXTURE_2D", 1);
      } else useTexture(gl, image, format);
      fillTextured(gl, WHOLE, extent);
      sheet.picture(
        "every texel is in its place",
        mapped(WHOLE, sampler(image), extent),
        format === "GL_RGB" ? STORED : STORED_WITH_ALPHA,
      );
    }),
);

/** Sides that are past 8 bits, and that fill the consoles' size fields. */
const long = glTable("texture/size", OPTIONS, [
  { id: "512x8", width: 512, height: 8 },
  { id: "8x1024", width: 8, height: 1024 },
], ({ width, height }) =>
  onSheet((gl, sheet) => {
    const image = speckled(width, height);
    useTexture(gl, image);
    for (let part = 0; part < 16; part++) {
      const box = sheet.cell(), along = Math.round(part * (Math.max(width, height) - 8) / 15);
      const [x, y] = width > height ? [along, 0] : [0, along];
      const extent: Extent = [x / width, y / height, (x + 8) / width, (y + 8) / height];
      fillTextured(gl, box, extent);
      sheet.region(`the texels from (${x}, ${y}) on`, box, mapped(box, sampler(image), extent), STORED);
    }
  }));

const FIRST = speckled(8, 8, 1), SECOND = speckled(8, 8, 2);
const WIDE = speckled(32, 16, 3);

const uploads = glTable("texture/upload", OPTIONS, [
  {
    id: "no-bind-afterwards",
    write(gl, sheet) {
      newTexture(gl);
      texImage(gl, FIRST);
      shows(sheet, "an image is used without binding its texture again", FIRST);
    },
  },
  {
    id: "before-enabling",
    write(gl, sheet) {
      gl.glGenTextures(1, [1]);
      gl.glBindTexture("GL_TEXTURE_2D", 1);
      texImage(gl, FIRST);
      setFilters(gl, "GL_NEAREST");
      gl.glEnable("GL_TEXTURE_2D");
      shows(sheet, "the image may come before the filters and the switch", FIRST);
    },
  },
  {
    id: "replaced-before-a-draw",
    write(gl, sheet) {
      useTexture(gl, FIRST);
      texImage(gl, SECOND);
      shows(sheet, "the second image replaces the first", SECOND);
    },
  },
  {
    id: "replaced-between-draws",
    needs: ["texture-history"],
    write(gl, sheet) {
      useTexture(gl, FIRST);
      shows(sheet, "the earlier draw keeps the first image", FIRST);
      texImage(gl, SECOND);
      shows(sheet, "the later draw has the second", SECOND);
    },
  },
  ...Object.entries({ "larger": [FIRST, WIDE], "smaller": [WIDE, FIRST], "same-size": [FIRST, SECOND] }).map((
    [id, [before, after]],
  ): WrittenRow => ({
    id: `replaced-by-${id}`,
    write(gl, sheet) {
      useTexture(gl, before);
      drawUnchecked(sheet);
      texImage(gl, after);
      shows(sheet, "a texture that has been drawn takes a new image", after, WHOLE);
    },
  })),
  ...([["GL_RGB", "GL_RGBA"], ["GL_RGBA", "GL_RGB"]] as const).map(([before, format]): WrittenRow => ({
    id: slug(before, "replaced-by", format),
    write(gl, sheet) {
      useTexture(gl, FIRST, before);
      drawUnchecked(sheet);
      texImage(gl, SECOND, { format });
      showsWithAlpha(sheet, "the new image brings its own format", throughFormat(SECOND, format));
    },
  })),
  {
    id: "client-memory-reused",
    write(gl, sheet) {
      const pixels = gl.data(packed(FIRST, "GL_RGB"));
      newTexture(gl);
      gl.glTexImage2D("GL_TEXTURE_2D", 0, "GL_RGB", 8, 8, 0, "GL_RGB", "GL_UNSIGNED_BYTE", pixels);
      // Any call that writes through a pointer will do to spoil the first texels.
      gl.glGenTextures(12, pixels);
      shows(sheet, "the image was copied when it was given", FIRST);
    },
  },
  {
    id: "odd-address",
    write(gl, sheet) {
      const pixels = offsetBy(gl.data({ u8: [7, ...componentsOf(FIRST, "GL_RGBA")] }), 1);
      newTexture(gl);
      gl.glPixelStorei("GL_UNPACK_ALIGNMENT", 1);
      gl.glTexImage2D("GL_TEXTURE_2D", 0, "GL_RGBA", 8, 8, 0, "GL_RGBA", "GL_UNSIGNED_BYTE", pixels);
      showsWithAlpha(sheet, "an image of bytes may start at any address", FIRST);
    },
  },
], written);

function fromLargerImage(id: string, large: Image, left: number, bottom: number): WrittenRow {
  return {
    id,
    needs: ["pixel-store"],
    write(gl, sheet) {
      const store = (rowLength: number, skipPixels: number, skipRows: number): void => {
        gl.glPixelStorei("GL_UNPACK_ROW_LENGTH", rowLength);
        gl.glPixelStorei("GL_UNPACK_SKIP_PIXELS", skipPixels);
        gl.glPixelStorei("GL_UNPACK_SKIP_ROWS", skipRows);
      };
      store(large.width === 8 ? 0 : large.width, left, bottom);
      const pixels = gl.data(packed(large, "GL_RGB"));
      gl.glTexImage2D("GL_TEXTURE_2D", 0, "GL_RGB", 8, 8, 0, "GL_RGB", "GL_UNSIGNED_BYTE", pixels);
      store(0, 0, 0);
      shows(
        sheet,
        `the image is cut from (${left}, ${bottom}) of a larger one`,
        cropped(large, left, bottom, 8, 8),
      );
      newTexture(gl, 2);
      texImage(gl, SECOND);
      shows(sheet, "with the modes reset, the next image is read whole", SECOND);
    },
  };
}

const unpacking = glTable("texture/unpack", { clauses: ["gl/3.8/source-formats"] }, [
  ...[undefined, 1, 2, 4, 8].map((alignment): WrittenRow => ({
    id: `alignment-${alignment ?? "initial"}`,
    needs: ["small-textures"],
    write(gl, sheet) {
      if (alignment) gl.glPixelStorei("GL_UNPACK_ALIGNMENT", alignment);
      for (const width of [1, 2, 4]) {
        const image = speckled(width, 8, width);
        newTexture(gl, 1 + width);
        texImage(gl, image, { alignment });
        shows(sheet, `rows of ${3 * width} bytes are padded to a multiple of ${alignment ?? 4}`, image);
      }
    },
  })),
  {
    id: "pack-modes-are-ignored",
    needs: ["small-textures"],
    write(gl, sheet) {
      const image = speckled(2, 8);
      gl.glPixelStorei("GL_PACK_ALIGNMENT", 1);
      texImage(gl, image);
      shows(sheet, "rows are still padded to 4 bytes", image);
    },
  },
  fromLargerImage("row-length", speckled(13, 8), 0, 0),
  fromLargerImage("skip-rows", speckled(8, 12), 0, 4),
  fromLargerImage("skip-pixels-and-rows", speckled(17, 16), 4, 8),
  {
    id: "swap-bytes",
    needs: ["pixel-store"],
    write(gl, sheet) {
      // Unswapped, the constant byte would be the significant one.
      const shorts = componentsOf(FIRST, "GL_RGB").map((byte) => 0x8000 | byte);
      gl.glPixelStorei("GL_UNPACK_SWAP_BYTES", true);
      gl.glTexImage2D(
        "GL_TEXTURE_2D",
        0,
        "GL_RGB",
        8,
        8,
        0,
        "GL_RGB",
        "GL_UNSIGNED_SHORT",
        gl.data({ u16: shorts }),
      );
      shows(sheet, "the bytes of each short are swapped", FIRST);
      newTexture(gl, 2);
      texImage(gl, SECOND);
      shows(sheet, "single bytes are not", SECOND);
    },
  },
], writtenAfter((gl) => newTexture(gl)));

export default [...sizes, ...long, ...uploads, ...unpacking];
