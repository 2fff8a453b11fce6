/** Palettes that come with their indices, several shared palettes, and reading a palette back. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { table } from "../../../table.ts";
import { leavesInMemory } from "../../gl/pixels/support.ts";
import { eachChannel, type Rgba } from "../../support/colors.ts";
import type { Image } from "../../support/images.ts";
import { range, slug } from "../../support/names.ts";
import { samples } from "../../support/sampling.ts";
import { CELL, numbersOf, onSheet, type WrittenRow } from "../../support/sheet.ts";
import { shows, showsWithAlpha, STORED_WITH_ALPHA } from "../../support/texels.ts";
import { newTexture, sampler, setFilters, showsImage } from "../../support/textures.ts";
import { inRows, inTwiddledOrder } from "../support/words.ts";
import { refused, writtenOnPvr } from "./support.ts";

/** Channels of 0, 1/3, 2/3 and 1, which four bits hold. No two of 256 entries are alike. */
function entry(index: number, seed = 0): Rgba {
  const scrambled = (index * 37 + seed * 91 + 27) % 256;
  return eachChannel((c) => ((scrambled >> (2 * c)) & 3) / 3);
}

const indexAt = (bits: number, seed = 0) => (x: number, y: number): number =>
  (29 * x + 53 * y + x * y + 5 * seed) % (1 << bits);
const bytesOf = (color: readonly number[]): number[] => color.map((channel) => Math.round(255 * channel));

/** The first of two indices is the high half of their byte. */
function packedIndices(bits: number, indices: readonly number[]): number[] {
  return bits === 8
    ? [...indices]
    : range(Math.ceil(indices.length / 2)).map((n) => (indices[2 * n] << 4) | indices[2 * n + 1]);
}

/** The bits of each channel of an entry, from the top of its word. Eight bits mean bytes instead. */
const ENTRIES = {
  RGB8: [8, 8, 8],
  RGBA8: [8, 8, 8, 8],
  R5_G6_B5: [5, 6, 5],
  RGBA4: [4, 4, 4, 4],
  RGB5_A1: [5, 5, 5, 1],
} as const;

interface Oes {
  bits: 4 | 8;
  entries: keyof typeof ENTRIES;
  /** Of each level. */
  sides: readonly number[];
  seed?: number;
}

/** The bytes of an upload, and the images that they stand for. */
function oesImage({ bits, entries, sides, seed = 0 }: Oes): { bytes: Uint8Array; levels: Image[] } {
  const widths: readonly number[] = ENTRIES[entries];
  const fields = (index: number): number[] =>
    widths.map((width, c) => Math.round(entry(index, seed)[c] * (2 ** width - 1)));
  const palette = range(1 << bits).flatMap((index) => {
    if (widths[0] === 8) return fields(index);
    const word = fields(index).reduce((word, field, c) => (word << widths[c]) | field, 0);
    return [word & 255, word >> 8];
  });
  const indices = sides.flatMap((side, level) =>
    packedIndices(bits, inRows(side, side, indexAt(bits, level)))
  );
  const color = (index: number): Rgba =>
    eachChannel((c) => c < widths.length ? fields(index)[c] / (2 ** widths[c] - 1) : 1);
  return {
    bytes: Uint8Array.from([...palette, ...indices]),
    levels: sides.map((side, level) => ({
      width: side,
      height: side,
      at: (x, y) => color(indexAt(bits, level)(x, y)),
    })),
  };
}

function uploadOes(gl: SceneBuilder, how: Oes): Image[] {
  const { bytes, levels } = oesImage(how), [side] = how.sides;
  gl.glCompressedTexImage2DARB(
    "GL_TEXTURE_2D",
    1 - levels.length,
    `GL_PALETTE${how.bits}_${how.entries}_OES`,
    side,
    side,
    0,
    bytes.length,
    gl.data(bytes),
  );
  return levels;
}

const OES = { clauses: ["glkos/compressed/palettes"], needs: ["compressed-palettes"] } as const;

const formats = table(
  "pvr/kos/oes-palette/format",
  OES,
  ([4, 8] as const).flatMap((bits) =>
    (Object.keys(ENTRIES) as Oes["entries"][]).map((entries) => ({
      id: slug(`${bits}-bit`, entries),
      bits,
      entries,
    }))
  ),
  (row) =>
    onSheet((gl, sheet) => {
      newTexture(gl);
      showsWithAlpha(sheet, "each index has its entry", uploadOes(gl, { ...row, sides: [8] })[0]);
    }),
);

const uses = table("pvr/kos/oes-palette", OES, [
  {
    id: "one-palette-each",
    write(gl, sheet) {
      const images = ([4, 8, 4] as const).map((bits, seed) => {
        newTexture(gl, seed + 1);
        return uploadOes(gl, { bits, entries: "RGB8", sides: [8], seed })[0];
      });
      images.forEach((image, n) => {
        gl.glBindTexture("GL_TEXTURE_2D", n + 1);
        shows(sheet, `texture ${n + 1}`, image);
      });
    },
  },
  {
    id: "mipmaps",
    needs: ["mipmaps"],
    write(gl, sheet) {
      newTexture(gl);
      setFilters(gl, "GL_NEAREST_MIPMAP_NEAREST", "GL_NEAREST");
      uploadOes(gl, { bits: 4, entries: "RGB8", sides: [8, 4, 2, 1] }).forEach((image, level) =>
        samples(sheet, `level ${level}`, sampler(image), [0, 0, CELL / image.width, CELL / image.width])
      );
    },
  },
], writtenOnPvr);

const PLAIN_OES: Oes = { bits: 8, entries: "RGB8", sides: [8] };

const errors = table("pvr/kos/oes-palette/error", {
  clauses: ["glkos/compressed/errors"],
  needs: ["compressed-palettes", "errors"],
}, [
  { id: "positive-level", argument: 1, size: 832 },
  { id: "more-levels-than-fit", argument: -4, size: 854 },
  { id: "wrong-length", argument: 0, size: 831 },
], ({ argument: level, size }) =>
  refused(
    (gl) => {
      newTexture(gl);
      uploadOes(gl, PLAIN_OES);
    },
    oesImage(PLAIN_OES).levels[0],
    (gl) =>
      gl.glCompressedTexImage2DARB(
        "GL_TEXTURE_2D",
        level,
        "GL_PALETTE8_RGB8_OES",
        8,
        8,
        0,
        size,
        gl.data(new Uint8Array(1024)),
      ),
    "GL_INVALID_VALUE",
  ));

function colorTable(gl: SceneBuilder, target: EnumName, bits: number, seed: number): void {
  const bytes = range(1 << bits).flatMap((index) => bytesOf(entry(index, seed)));
  gl.glColorTableEXT(target, "GL_RGBA8", 1 << bits, "GL_RGBA", "GL_UNSIGNED_BYTE", gl.data({ u8: bytes }));
}

function uploadIndices(
  gl: SceneBuilder,
  internal: EnumName,
  format: EnumName,
  bytes: readonly number[],
): void {
  gl.glTexImage2D(
    "GL_TEXTURE_2D",
    0,
    internal,
    8,
    8,
    0,
    format,
    "GL_UNSIGNED_BYTE",
    gl.data({ u8: [...bytes] }),
  );
}

const through = (bits: number, seed: number): Image => ({
  width: 8,
  height: 8,
  at: (x, y) => entry(indexAt(bits)(x, y), seed),
});

const indexFormats = table("pvr/kos/twiddled/indices", {
  clauses: ["glkos/twiddled/internal-formats"],
  needs: ["twiddled-textures", "paletted-textures"],
}, [
  { id: "8-bit-in-rows", bits: 8, format: "GL_COLOR_INDEX", bytes: inRows(8, 8, indexAt(8)) },
  { id: "8-bit-by-their-own-name", bits: 8, format: "GL_COLOR_INDEX8_EXT", bytes: inRows(8, 8, indexAt(8)) },
  {
    id: "8-bit-twiddled",
    bits: 8,
    format: "GL_COLOR_INDEX8_TWID_KOS",
    bytes: inTwiddledOrder(8, 8, indexAt(8)),
  },
  {
    id: "4-bit-two-to-a-byte",
    bits: 4,
    format: "GL_COLOR_INDEX4_EXT",
    bytes: packedIndices(4, inRows(8, 8, indexAt(4))),
  },
], ({ bits, format, bytes }) =>
  onSheet((gl, sheet) => {
    newTexture(gl);
    colorTable(gl, "GL_TEXTURE_2D", bits, 0);
    uploadIndices(gl, `GL_COLOR_INDEX${bits}_TWID_KOS`, format, bytes);
    showsImage(sheet, "each index is in its place", through(bits, 0), STORED_WITH_ALPHA);
  }));

const banks = table("pvr/kos/palette-bank", { clauses: ["glkos/palette-banks"], needs: ["palette-banks"] }, [
  { id: "four-large-ones", bits: 8, banks: [0, 1, 2, 3] },
  { id: "small-ones-up-to-the-last", bits: 4, banks: [63, 5, 6, 17, 0] },
], ({ bits, banks }) =>
  onSheet((gl, sheet) => {
    gl.glEnable("GL_SHARED_TEXTURE_PALETTE_EXT");
    for (const bank of banks) colorTable(gl, `GL_SHARED_TEXTURE_PALETTE_${bank}_KOS`, bits, bank);
    banks.forEach((bank, n) => {
      newTexture(gl, n + 1);
      uploadIndices(
        gl,
        `GL_COLOR_INDEX${bits}_EXT`,
        `GL_COLOR_INDEX${bits}_EXT`,
        packedIndices(bits, inRows(8, 8, indexAt(bits))),
      );
      if (bank !== 0) gl.glTexParameteri("GL_TEXTURE_2D", "GL_SHARED_TEXTURE_BANK_KOS", bank);
    });
    banks.forEach((bank, n) => {
      gl.glBindTexture("GL_TEXTURE_2D", n + 1);
      showsImage(sheet, `the texture of bank ${bank}`, through(bits, bank), STORED_WITH_ALPHA);
    });
  }));

const choices = table(
  "pvr/kos/palette-bank",
  { clauses: ["glkos/palette-banks"], needs: ["palette-banks"] },
  [
    {
      id: "changed-between-draws",
      write(gl, sheet) {
        gl.glEnable("GL_SHARED_TEXTURE_PALETTE_EXT");
        colorTable(gl, "GL_SHARED_TEXTURE_PALETTE_EXT", 8, 0);
        colorTable(gl, "GL_SHARED_TEXTURE_PALETTE_1_KOS", 8, 1);
        newTexture(gl);
        uploadIndices(gl, "GL_COLOR_INDEX8_EXT", "GL_COLOR_INDEX", inRows(8, 8, indexAt(8)));
        for (const bank of [1, 0]) {
          gl.glTexParameterf("GL_TEXTURE_2D", "GL_SHARED_TEXTURE_BANK_KOS", bank);
          showsImage(sheet, `bank ${bank}`, through(8, bank), STORED_WITH_ALPHA);
        }
      },
    },
    {
      id: "past-the-last",
      needs: ["errors"],
      // The header names no error, so this is only what the reference does.
      level: "advisory",
      write(gl, sheet) {
        gl.glTexParameteri("GL_TEXTURE_2D", "GL_SHARED_TEXTURE_BANK_KOS", 64);
        sheet.error("GL_INVALID_VALUE");
      },
    },
  ],
  writtenOnPvr,
);

const queries = table(
  "pvr/kos/palette-query",
  { clauses: ["glkos/palette-queries"], needs: ["palette-queries"] },
  [
    ...([["GL_RGBA", 4], ["GL_RGB", 3]] as const).map(([format, size]): WrittenRow => ({
      id: slug("table-as", format),
      write(gl, sheet) {
        const wanted = range(16).flatMap((index) => bytesOf(entry(index)).slice(0, size));
        leavesInMemory(sheet, "the entries come back, and nothing after them", {
          type: "GL_UNSIGNED_BYTE",
          before: Array(wanted.length + 4).fill(77),
          wanted: [...wanted, 77, 77, 77, 77],
        }, (into) => gl.glGetColorTableEXT("GL_TEXTURE_2D", format, "GL_UNSIGNED_BYTE", into));
      },
    })),
    {
      id: "parameters",
      write(gl, sheet) {
        const answers = { WIDTH: 16, FORMAT: "GL_RGBA8", LUMINANCE_SIZE: 0 } as const;
        for (const name of ["WIDTH", "FORMAT", "LUMINANCE_SIZE"] as const) {
          const pname = `GL_COLOR_TABLE_${name}_EXT` as const, wanted = numbersOf(answers[name]);
          sheet.writes(
            `${pname} as an integer`,
            wanted,
            (into) => gl.glGetColorTableParameterivEXT("GL_TEXTURE_2D", pname, into),
          );
          sheet.writes(
            `${pname} as a float`,
            wanted,
            (into) => gl.glGetColorTableParameterfvEXT("GL_TEXTURE_2D", pname, into),
          );
        }
      },
    },
    {
      id: "errors",
      needs: ["errors"],
      write(gl, sheet) {
        const room = gl.data(new Uint8Array(1024));
        gl.glGetColorTableEXT("GL_FOG", "GL_RGBA", "GL_UNSIGNED_BYTE", room);
        sheet.error("GL_INVALID_ENUM", "a bad target");
        gl.glGetColorTableParameterivEXT("GL_TEXTURE_2D", "GL_FOG", room);
        sheet.error("GL_INVALID_ENUM", "a bad property");
      },
    },
  ],
  ({ write }: WrittenRow) =>
    onSheet((gl, sheet) => {
      newTexture(gl);
      colorTable(gl, "GL_TEXTURE_2D", 4, 0);
      write(gl, sheet, "pvr");
    }),
);

export default [...formats, ...uses, ...errors, ...indexFormats, ...banks, ...choices, ...queries];
