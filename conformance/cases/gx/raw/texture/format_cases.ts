/** The eleven texture formats, from random bytes. */
import { record } from "../../../../../backends/scene/builder.ts";
import { returned } from "../../../../expect/mod.ts";
import { table } from "../../../../table.ts";
import { keysOf, slug } from "../../../support/names.ts";
import { named } from "../support/enums.ts";
import { imageCase, imageSize, PALETTE_ENTRIES, PALETTE_FORMATS, TEXEL_BITS } from "../support/formats.ts";
import { pixelsAre, plot, rawScene, type Size } from "../support/scene.ts";
import { loadTexels, showTexture } from "../support/texture.ts";

const FORMATS = { clauses: ["opengx/3.2/texture-formats"] };

/** No format's tiles fit it in either direction. */
const RAGGED: Size = [18, 10];

/** The levels of a 20x6 texture. */
const LEVELS: Size[] = [[20, 6], [10, 3], [5, 1], [2, 1], [1, 1]];

export default [
  ...table(
    "gx/raw/texture/format",
    FORMATS,
    keysOf(TEXEL_BITS).flatMap((format) =>
      format in PALETTE_ENTRIES
        ? PALETTE_FORMATS.map((paletteFormat) => ({ id: slug(format, paletteFormat), format, paletteFormat }))
        : [{ id: slug(format), format }]
    ),
    ({ id, ...setup }) => imageCase(id, { ...setup, size: RAGGED }),
  ),
  ...table("gx/raw/texture/format", FORMATS, [{ id: "cmpr-equal-ends" }], ({ id }) =>
    imageCase(id, {
      format: "CMPR",
      size: [8, 8],
      // Equal ends leave three colours and a transparent one. The other blocks' ends are one apart.
      adjust: (bytes) =>
        [0, 1, -1].forEach((step, i) => bytes.splice(8 * i, 5, 0x9a, 0x56, 0x9a, 0x56 + step, 0b00011011)),
    })),
  ...table(
    "gx/raw/texture/size",
    FORMATS,
    [{ id: "one-texel" }],
    ({ id }) => imageCase(id, { format: "IA8", size: [1, 1] }),
  ),
  ...table("gx/raw/texture/size", FORMATS, [
    { id: "widest", size: [1024, 1] },
    { id: "tallest", size: [1, 1024] },
  ], ({ size }) => {
    const places = [0, 1, 511, 512, 1022, 1023],
      colorOf = (n: number): number[] => [n >> 2, 60 * (n & 3), 9, 255];
    return {
      scene: rawScene([places.length, 1], (gx) => {
        loadTexels(gx, size, (x, y) => colorOf(Math.max(x, y)));
        showTexture(gx);
        plot(gx, 0, places.map((n) => ({ tex: [[(n + 0.5) / 1024, (n + 0.5) / 1024]] })));
      }),
      expect: [pixelsAre("all 1024 texels can be reached", (x) => colorOf(places[x]))],
    };
  }),
  ...table("gx/raw/texture/buffer-size", { clauses: ["opengx/2/library"] }, [
    { id: "one-level", mipmap: false, asked: 3, levels: 1 },
    { id: "three-levels", mipmap: true, asked: 3, levels: 3 },
    { id: "more-levels-than-there-are", mipmap: true, asked: 11, levels: 5 },
  ], ({ mipmap, asked, levels }) => {
    const formats = [
      ...keysOf(TEXEL_BITS).filter((format) => !(format in PALETTE_ENTRIES)).map((format) =>
        [`TF_${format}`, format] as const
      ),
      // libogc takes every indexed texel for 16 bits, and these four copies for half of what they write.
      ["TF_CI4", "CI14"],
      ["TF_CI8", "CI14"],
      ["TF_CI14", "CI14"],
      ["CTF_RA4", "I4"],
      ["CTF_RG8", "I8"],
      ["CTF_GB8", "I8"],
      ["CTF_YUVA8", "IA8"],
      ["TF_Z24X8", "RGBA8"],
      ["CTF_G8", "I8"],
    ] as const;
    return {
      scene: rawScene([1, 1], (gx) => {
        for (const [name] of formats) {
          gx.GX_GetTexBufferSize(...LEVELS[0], named(name), mipmap, asked, record(name));
        }
      }),
      expect: formats.map(([name, format]) =>
        returned(
          `each level of GX_${name} takes whole tiles`,
          name,
          LEVELS.slice(0, levels).reduce((bytes, size) => bytes + imageSize(format, size), 0),
        )
      ),
    };
  }),
];
