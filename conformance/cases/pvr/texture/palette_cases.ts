/** Colour-index textures and their tables. */
import type { EnumName } from "../../../../backends/api/api.ts";
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import {
  type Box,
  diagnosed,
  errorIs,
  type GlError,
  inBox,
  pictureIs,
  streamFactIs,
} from "../../../expect/mod.ts";
import { table } from "../../../table.ts";
import { blendByAlpha, canvas, type Draw, WHOLE } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, type Rgba, withAlpha } from "../../support/colors.ts";
import { over } from "../../support/fragments.ts";
import { fillTextured, newTexture, TEXTURED_AND_BLENDED } from "../../support/textures.ts";
import { headerIs, registerOf, sentVertices, textureBytesAre } from "../support/sent.ts";
import {
  colorOfTexel,
  FORMATS,
  inTwiddledOrder,
  packedColor,
  REGISTERS,
  texelBytes,
} from "../support/words.ts";

const PALETTES = { clauses: ["gldc/driver/palettes"], needs: ["paletted-textures"] } as const;
const SHARED = "GL_SHARED_TEXTURE_PALETTE_EXT";

/** Sixteen levels a channel, which any palette format that has alpha keeps. */
function entry(index: number, seed = 0): Rgba {
  const level = (step: number): number => (step * index + 5 * seed + step * (index >> 4)) % 16 / 15;
  return [level(1), level(7), level(11), 1 - level(3) * 8 / 15];
}

const entryBytes = (color: Rgba): number[] => color.map((channel) => Math.round(255 * channel));
const index = (x: number, y: number): number => (37 * x + 11 * y * y + 3) % 256;

interface ColorTable {
  size?: number;
  seed?: number;
  target?: EnumName;
  internal?: EnumName;
  format?: "GL_RGB" | "GL_RGBA";
}

function colorTable(
  gl: SceneBuilder,
  { size = 256, seed = 0, target = "GL_TEXTURE_2D", internal = "GL_RGBA8", format = "GL_RGBA" }: ColorTable =
    {},
): void {
  const bytes = Array.from(
    { length: size },
    (_, n) => entryBytes(entry(n, seed)).slice(0, format === "GL_RGB" ? 3 : 4),
  );
  gl.glColorTableEXT(
    target,
    internal,
    size,
    format,
    "GL_UNSIGNED_BYTE",
    gl.data(Uint8Array.from(bytes.flat())),
  );
}

/** A new texture of 16 by 8 indices. */
function indices(gl: SceneBuilder, bits: 4 | 8 = 8, name = 1): void {
  const bytes = Uint8Array.from({ length: 128 }, (_, n) => index(n % 16, n >> 4) % (1 << bits));
  newTexture(gl, name);
  gl.glTexImage2D(
    "GL_TEXTURE_2D",
    0,
    `GL_COLOR_INDEX${bits}_EXT`,
    16,
    8,
    0,
    "GL_COLOR_INDEX",
    "GL_UNSIGNED_BYTE",
    gl.data(bytes),
  );
}

const stored = table("pvr/texture/palette/stored", {
  ...PALETTES,
  clauses: ["gldc/driver/texture-formats"],
  level: "documented",
}, [
  { id: "4-bit", bits: 4, format: FORMATS.PAL4, earlier: 0 },
  { id: "8-bit", bits: 8, format: FORMATS.PAL8, earlier: 0 },
  { id: "8-bit-in-the-last-bank", bits: 8, format: FORMATS.PAL8, earlier: 3 },
], ({ bits, format, earlier }) => ({
  scene: canvas((gl) => {
    for (let n = earlier; n >= 0; n--) {
      indices(gl, bits, n + 1);
      colorTable(gl, { size: 1 << bits, seed: n });
      fillTextured(gl, WHOLE);
    }
  }),
  expect: [
    headerIs("the header names a palette format", { format, width: 1, height: 0 }),
    textureBytesAre(
      "the indices are twiddled",
      texelBytes(inTwiddledOrder(16, 8, (x, y) => index(x, y) % (1 << bits)), bits),
    ),
    streamFactIs("entry 5 of the header's bank has its colour", "pvr", packedColor(entry(5)), (stream) => {
      const { bank = 0, offset } = sentVertices(stream).at(-1)?.header ?? {};
      const word = registerOf(stream, REGISTERS.palette + 4 * (16 * bank + 5)) ?? 0;
      // GLdc has kept its palettes as ARGB8888 and as ARGB4444.
      const is4444 = registerOf(stream, REGISTERS.paletteFormat) === FORMATS.ARGB4444;
      return { value: is4444 ? packedColor(colorOfTexel("ARGB4444", word)) : word, offset };
    }),
  ],
}));

/** Eight places for a texture, texel for pixel. */
const cell = (n: number): Box => [16 * (n % 2), 8 * (n >> 1), 16, 8];

/** A step leaves the texture of one cell bound, and says what colour each index should have there. */
type Step = readonly [prepare: Draw, color: (index: number) => Rgba];

const own = (name: number, bits: 4 | 8, size = 1 << bits): Step => [(gl) => {
  indices(gl, bits, name);
  colorTable(gl, { size, seed: name });
}, (n) => entry(n % (1 << bits) % size, name)];

const shared = (size: number): Draw => (gl) => {
  colorTable(gl, { target: SHARED, seed: 9, size });
  gl.glEnable(SHARED);
};

const opaque = (table: ColorTable): Step => [(gl) => {
  indices(gl);
  colorTable(gl, table);
}, (n) => withAlpha(entry(n), 1)];

const SEQUENCES: Record<string, Step[]> = {
  "8-bit": [own(1, 8)],
  "4-bit": [own(1, 4)],
  "short-table-wraps": [own(1, 8, 32)],
  "rgb-table": [opaque({ internal: "GL_RGB8" })],
  "rgb-data": [opaque({ format: "GL_RGB" })],
  "unsized-format": [[(gl) => {
    indices(gl);
    colorTable(gl, { internal: "GL_RGBA" });
  }, (n) => entry(n)]],
  "one-table-each": [own(1, 8), own(2, 8), own(3, 8)],
  "tables-of-both-depths": [own(1, 4), own(2, 8), own(3, 4), own(4, 8, 4), own(5, 4)],
  "more-than-palette-ram-holds": [1, 2, 3, 4, 5, 6].map((name) => own(name, 8)),
  "shared": [own(1, 8), [shared(256), (n) => entry(n, 9)], [
    (gl) => gl.glDisable(SHARED),
    (n) => entry(n, 1),
  ]],
  "shared-by-both-depths": [own(1, 4), [shared(16), (n) => entry(n % 16, 9)], [
    (gl) => indices(gl, 8, 2),
    (n) => entry(n % 16, 9),
  ]],
  "replaced-after-a-draw": [own(1, 8), [(gl) => colorTable(gl, { seed: 4 }), (n) => entry(n, 4)]],
  "sub-table": [own(1, 4), [
    (gl) =>
      gl.glColorSubTableEXT(
        "GL_TEXTURE_2D",
        13,
        3,
        "GL_RGBA",
        "GL_UNSIGNED_BYTE",
        gl.data({ u8: [0, 1, 2].flatMap((n) => entryBytes(entry(n, 7))) }),
      ),
    (n) => n % 16 < 13 ? entry(n % 16, 1) : entry(n % 16 - 13, 7),
  ]],
  "replace-keeps-vertex-alpha-without-table-alpha": [[(gl) => {
    opaque({ internal: "GL_RGB8" })[0](gl);
    gl.glTexEnvi("GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", "GL_REPLACE");
    gl.glColor4f(0, 1, 0, 0.6);
  }, (n) => withAlpha(entry(n), 0.6)]],
};

const OUTLIVE_A_TABLE = ["more-than-palette-ram-holds", "replaced-after-a-draw", "sub-table"];

const pictures = table(
  "pvr/texture/palette",
  PALETTES,
  Object.entries(SEQUENCES).map(([id, steps]) => ({
    id,
    steps,
    needs: OUTLIVE_A_TABLE.includes(id) ? ["texture-history" as const] : [],
  })),
  ({ steps }) => ({
    scene: canvas((gl) => {
      blendByAlpha(gl);
      steps.forEach(([prepare], n) => {
        prepare(gl);
        fillTextured(gl, cell(n));
      });
    }),
    expect: [pictureIs("each draw shows the table that it had", (x, y) => {
      const step = steps.find((_, n) => inBox(cell(n), x, y));
      return step ? over(step[1](index(x % 16, y % 8))) : BACKGROUND;
    }, { tolerance: TEXTURED_AND_BLENDED })],
  }),
);

const missing = table(
  "pvr/texture/palette",
  { ...PALETTES, level: "documented" },
  [{ id: "no-table" }],
  () => ({
    scene: canvas((gl) => {
      indices(gl);
      gl.glColor4f(...AMBER);
      fillTextured(gl, WHOLE);
    }),
    expect: [
      diagnosed("the missing table is named", "misuse", /no colour table/),
      pictureIs("the quad is untextured", AMBER),
    ],
  }),
);

const define =
  (target: EnumName, internal: EnumName, width: number, format: EnumName, type: EnumName): Draw => (gl) =>
    gl.glColorTableEXT(target, internal, width, format, type, gl.data(new Uint8Array(2048)));
const sized = (width: number): Draw =>
  define("GL_TEXTURE_2D", "GL_RGBA8", width, "GL_RGBA", "GL_UNSIGNED_BYTE");
const part = (start: number, count: number): Draw => (gl) =>
  gl.glColorSubTableEXT(
    "GL_TEXTURE_2D",
    start,
    count,
    "GL_RGBA",
    "GL_UNSIGNED_BYTE",
    gl.data(new Uint8Array(2048)),
  );

const ERRORS: Record<string, readonly [Draw, GlError]> = {
  "one-entry": [sized(1), "GL_NO_ERROR"],
  "no-entries": [sized(0), "GL_INVALID_VALUE"],
  "not-a-power-of-two": [sized(24), "GL_INVALID_VALUE"],
  "too-wide": [sized(512), "GL_INVALID_VALUE"],
  "target": [define("GL_FOG", "GL_RGBA8", 16, "GL_RGBA", "GL_UNSIGNED_BYTE"), "GL_INVALID_ENUM"],
  "internal-format": [
    define("GL_TEXTURE_2D", "GL_FOG", 16, "GL_RGBA", "GL_UNSIGNED_BYTE"),
    "GL_INVALID_ENUM",
  ],
  "format": [define("GL_TEXTURE_2D", "GL_RGBA8", 16, "GL_FOG", "GL_UNSIGNED_BYTE"), "GL_INVALID_ENUM"],
  "type": [define("GL_TEXTURE_2D", "GL_RGBA8", 16, "GL_RGBA", "GL_FOG"), "GL_INVALID_ENUM"],
  "whole-sub-table": [part(0, 16), "GL_NO_ERROR"],
  "empty-sub-table": [part(4, 0), "GL_NO_ERROR"],
  "sub-table-past-the-end": [part(9, 8), "GL_INVALID_VALUE"],
  "sub-table-before-the-start": [part(-1, 4), "GL_INVALID_VALUE"],
  "sub-table-of-negative-length": [part(4, -1), "GL_INVALID_VALUE"],
  "mipmaps-of-indices": [(gl) => gl.glGenerateMipmapEXT("GL_TEXTURE_2D"), "GL_INVALID_OPERATION"],
  "mipmaps-of-nothing": [(gl) => gl.glGenerateMipmapEXT("GL_TEXTURE_1D"), "GL_INVALID_OPERATION"],
};

const errors = table(
  "pvr/texture/palette/error",
  { ...PALETTES, needs: ["paletted-textures", "errors"], level: "documented" },
  Object.entries(ERRORS).map(([id, [call, error]]) => ({ id, call, error })),
  ({ call, error }) => ({
    scene: canvas((gl) => {
      own(1, 4)[0](gl);
      call(gl);
      gl.glGetError(record("error"));
    }),
    expect: [errorIs(error)],
  }),
);

export default [...stored, ...pictures, ...missing, ...errors];
