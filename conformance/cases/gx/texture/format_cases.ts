/** From each source format and requested format to the format in RAM: by its pixels, and byte for byte. */
import type { Case } from "../../../case.ts";
import { diagnosed } from "../../../expect/mod.ts";
import { type Row, table } from "../../../table.ts";
import { canvas, WHOLE } from "../../support/canvas.ts";
import { AMBER } from "../../support/colors.ts";
import { packed } from "../../support/images.ts";
import { onSheet } from "../../support/sheet.ts";
import { fillTextured, newTexture, setFilters } from "../../support/textures.ts";
import { byteNoise, type PlainFormat, storedAs, storedTexelsAre } from "./stored_texels.ts";
import {
  kept,
  LUMINANCE_ALPHA,
  type Request,
  RGB,
  RGBA,
  showsBlended,
  toleranceOf,
  uploadAs,
} from "./upload.ts";

interface FormatRow extends Row, Request {
  stored: PlainFormat;
  /** 16x8 unless given. */
  size?: readonly [number, number];
  /** The paper can be read as giving another format, so only the pixels are checked. */
  undecided?: boolean;
}

const CLAUSES = { RGB565: "opengx/4.3/rgb565", RGBA8: "opengx/4.3/rgba8", IA8: "opengx/4.3/ia8" };
const SOURCES = ["opengx/4.3/source-formats"];
const IGNORED = { clauses: ["opengx/4.3/compression-ignored"], needs: ["compressed-textures"] } as const;
const LUMINANCE = {
  source: "GL_LUMINANCE",
  internal: "GL_LUMINANCE",
  base: "GL_LUMINANCE",
  stored: "RGB565",
} as const;

const CONVERSIONS: FormatRow[] = [
  { id: "rgb", ...RGB, clauses: SOURCES },
  { id: "rgb-as-3", ...RGB, internal: 3 },
  { id: "rgb-as-rgba", ...RGB, internal: "GL_RGBA", base: "GL_RGBA" },
  { id: "rgb-of-floats", ...RGB, type: "GL_FLOAT" },
  { id: "bgr", ...RGB, source: "GL_BGR", needs: ["bgra-pixels"] },
  { id: "rgba-as-rgb", ...RGB, source: "GL_RGBA" },
  { id: "bgra-as-rgb", ...RGB, source: "GL_BGRA", needs: ["bgra-pixels"] },
  { id: "luminance", ...LUMINANCE, clauses: SOURCES },
  { id: "luminance-as-1", ...LUMINANCE, internal: 1 },
  { id: "luminance-as-rgb", ...RGB, source: "GL_LUMINANCE" },
  { id: "luminance-alpha-as-luminance", ...LUMINANCE, source: "GL_LUMINANCE_ALPHA" },
  { id: "rgba", ...RGBA, clauses: SOURCES },
  { id: "rgba-as-4", ...RGBA, internal: 4 },
  { id: "rgba-of-floats", ...RGBA, type: "GL_FLOAT" },
  { id: "bgra", ...RGBA, source: "GL_BGRA", needs: ["bgra-pixels"] },
  { id: "luminance-alpha-as-rgba", ...RGBA, source: "GL_LUMINANCE_ALPHA", undecided: true },
  { id: "alpha", ...RGBA, source: "GL_ALPHA", internal: "GL_ALPHA", base: "GL_ALPHA" },
  {
    id: "luminance-as-intensity",
    ...RGBA,
    source: "GL_LUMINANCE",
    internal: "GL_INTENSITY",
    base: "GL_INTENSITY",
  },
  { id: "luminance-alpha", ...LUMINANCE_ALPHA, clauses: SOURCES },
  { id: "luminance-alpha-as-2", ...LUMINANCE_ALPHA, internal: 2 },
  { id: "rgba-as-luminance-alpha", ...LUMINANCE_ALPHA, source: "GL_RGBA", level: "advisory" },
  { id: "rgba-compressed", ...RGBA, internal: "GL_COMPRESSED_RGBA", ...IGNORED },
  {
    id: "luminance-alpha-compressed",
    ...LUMINANCE_ALPHA,
    internal: "GL_COMPRESSED_LUMINANCE_ALPHA",
    ...IGNORED,
  },
  {
    id: "alpha-compressed",
    ...RGBA,
    source: "GL_ALPHA",
    internal: "GL_COMPRESSED_ALPHA",
    base: "GL_ALPHA",
    ...IGNORED,
  },
  {
    id: "intensity-compressed",
    ...RGBA,
    internal: "GL_COMPRESSED_INTENSITY",
    base: "GL_INTENSITY",
    ...IGNORED,
  },
];

/** Tall, narrower than a tile, flatter than a tile, and one texel. */
const SHAPES: FormatRow[] = [RGB, RGBA, LUMINANCE_ALPHA].flatMap((request) =>
  ([[8, 32], [2, 8], [16, 2], [1, 1]] as const).map((size) => ({
    id: `${request.stored.toLowerCase()}-${size.join("x")}`,
    ...request,
    size,
    needs: Math.min(...size) < 8 ? ["small-textures"] : [],
  }))
);

const ROWS = [...CONVERSIONS, ...SHAPES].map((row) => ({
  ...row,
  clauses: [...row.clauses ?? [], CLAUSES[row.stored]],
}));

const pixels = table("gx/texture/pixels", { clauses: [] }, ROWS, (row) =>
  onSheet((gl, sheet) => {
    const image = byteNoise(...row.size ?? [16, 8]);
    newTexture(gl);
    uploadAs(gl, row, image);
    showsBlended(sheet, "each texel has its colour and its alpha", kept(row, image), toleranceOf(row));
  }));

const DECIDED = ROWS.filter(({ undecided }) => !undecided);

const bytes = table("gx/texture/bytes", { clauses: [], level: "documented" }, DECIDED, (row) => {
  const image = byteNoise(...row.size ?? [16, 8]);
  return {
    scene: canvas((gl) => {
      newTexture(gl);
      uploadAs(gl, row, image);
      fillTextured(gl, [0, 0, 4, 4]);
    }),
    expect: [storedAs(row.stored, image), storedTexelsAre(row.stored, [kept(row, image)])],
  };
});

const only2d: Case[] = table("gx/texture/limits", { clauses: ["opengx/4.3/only-2d"], level: "documented" }, [
  { id: "one-dimensional" },
], () =>
  onSheet((gl, sheet) => {
    const texels = gl.data(packed(byteNoise(8, 1), "GL_RGB"));
    gl.glTexImage1D("GL_TEXTURE_1D", 0, "GL_RGB", 8, 0, "GL_RGB", "GL_UNSIGNED_BYTE", texels);
    setFilters(gl, "GL_NEAREST", "GL_NEAREST", "GL_TEXTURE_1D");
    gl.glEnable("GL_TEXTURE_1D");
    gl.glColor4f(...AMBER);
    fillTextured(gl, WHOLE);
    sheet.picture("the quad is drawn without the texture", AMBER);
    sheet.expect(diagnosed("the limit is reported", "unsupported", /texture-1d/));
  }));

export default [...pixels, ...bytes, ...only2d];
