/** Blending, logic operations, and the masks and formats that the result is written through. */
import type { SceneBuilder } from "../../../../../backends/scene/builder.ts";
import type { CaseBody } from "../../../../case.ts";
import { diagnosed } from "../../../../expect/mod.ts";
import { table } from "../../../../table.ts";
import { keysOf, range, slug } from "../../../support/names.ts";
import { asFactor, Dice, fieldsOf, narrowed } from "../support/data.ts";
import { named, words } from "../support/enums.ts";
import { type Numbers, pixelsAre, plot, rawScene, shown } from "../support/scene.ts";
import { showFrameAlphaBelow } from "../support/texture.ts";

const BLENDING = { clauses: ["opengx/3.2/blending"] }, FRAME = { clauses: ["opengx/2/frame-formats"] };
const SAMPLES = 16;
const EDGE_ALPHAS = [0, 1, 2, 127, 128, 255];

/** One channel of a result, from the source's colour and the frame's. */
type Rule = (source: Numbers, frame: Numbers, n: number) => number;

/** Draws random colours over others. With `hasAlpha` the frame is RGBA6, and its alpha is shown below. */
function overCase(
  seed: string,
  what: string,
  hasAlpha: boolean,
  calls: (gx: SceneBuilder) => void,
  rule: Rule,
): CaseBody {
  const dice = new Dice(seed),
    kept = (color: Numbers): Numbers =>
      hasAlpha ? color.map((byte) => narrowed(byte, 6)) : color.with(3, 255);
  const under = range(SAMPLES).map(() => dice.color());
  const over = range(SAMPLES).map((x) => dice.color().with(3, EDGE_ALPHAS[x] ?? dice.below(256)));
  const result = (x: number): Numbers => kept(range(4).map((n) => rule(over[x], kept(under[x]), n)));
  return {
    scene: rawScene([SAMPLES, hasAlpha ? 2 : 1], (gx) => {
      if (hasAlpha) {
        gx.GX_SetPixelFmt("GX_PF_RGBA6_Z24", "GX_ZC_LINEAR");
        gx.GX_SetDither(false);
      }
      plot(gx, 0, under.map((color) => ({ color })));
      calls(gx);
      plot(gx, 0, over.map((color) => ({ color })));
      if (hasAlpha) showFrameAlphaBelow(gx, [SAMPLES, 1]);
    }),
    expect: [pixelsAre(what, (x, y) => shown(result(x), y))],
  };
}

function factor(name: string, source: Numbers, frame: Numbers, n: number): number {
  if (name === "ONE" || name === "ZERO") return Number(name === "ONE");
  const byte = (name.includes("SRC") ? source : frame)[name.endsWith("CLR") ? n : 3];
  return asFactor(name.startsWith("INV") ? 255 - byte : byte);
}

function blended(from: string, to: string, source: Numbers, d: Numbers, n: number): number {
  // In Dolphin a source alpha of 1 counts as 0.
  const s = source[3] === 1 ? source.with(3, 0) : source;
  return Math.min(255, Math.floor(s[n] * factor(from, s, d, n) + d[n] * factor(to, s, d, n)));
}

const SOURCE_FACTORS = words("ZERO ONE DSTCLR INVDSTCLR SRCALPHA INVSRCALPHA DSTALPHA INVDSTALPHA");
const FRAME_FACTORS = words("ZERO ONE SRCCLR INVSRCCLR SRCALPHA INVSRCALPHA DSTALPHA INVDSTALPHA");

const LOGIC = {
  CLEAR: () => 0,
  AND: (s, d) => s & d,
  REVAND: (s, d) => s & ~d,
  COPY: (s) => s,
  INVAND: (s, d) => ~s & d,
  NOOP: (_, d) => d,
  XOR: (s, d) => s ^ d,
  OR: (s, d) => s | d,
  NOR: (s, d) => ~(s | d),
  EQUIV: (s, d) => ~(s ^ d),
  INV: (_, d) => ~d,
  REVOR: (s, d) => s | ~d,
  INVCOPY: (s) => ~s,
  INVOR: (s, d) => ~s | d,
  NAND: (s, d) => ~(s & d),
  SET: () => 255,
} satisfies Record<string, (s: number, d: number) => number>;

export default [
  ...table(
    "gx/raw/pixel/blend",
    BLENDING,
    [
      ...range(8).map((i) => ({ hasAlpha: false, from: SOURCE_FACTORS[i], to: FRAME_FACTORS[(i + 1) % 8] })),
      ...range(8).map((i) => ({ hasAlpha: true, from: SOURCE_FACTORS[i], to: FRAME_FACTORS[(i + 3) % 8] })),
      ...[
        { hasAlpha: false, from: "ONE", to: "ONE" },
        { hasAlpha: false, from: "SRCALPHA", to: "DSTALPHA" },
        { hasAlpha: false, from: "INVSRCALPHA", to: "INVSRCALPHA" },
        { hasAlpha: true, from: "SRCALPHA", to: "INVSRCALPHA" },
      ] as const,
    ].map((row) => ({ ...row, id: `${row.hasAlpha ? "rgba6" : "rgb8"}/${slug(row.from, row.to)}` })),
    ({ id, hasAlpha, from, to }) =>
      overCase(
        id,
        `the source times ${from} and the frame times ${to} are added, rounded down and capped`,
        hasAlpha,
        (gx) => gx.GX_SetBlendMode("GX_BM_BLEND", named("BL", from), named("BL", to), "GX_LO_XOR"),
        (source, frame, n) => blended(from, to, source, frame, n),
      ),
  ),
  ...table("gx/raw/pixel/blend", BLENDING, [{ id: "rgb8/subtract", hasAlpha: false }, {
    id: "rgba6/subtract",
    hasAlpha: true,
  }], ({ id, hasAlpha }) =>
    overCase(
      id,
      "the source is taken from the frame, down to 0, and the factors do not count",
      hasAlpha,
      (gx) => gx.GX_SetBlendMode("GX_BM_SUBTRACT", "GX_BL_SRCALPHA", "GX_BL_INVSRCALPHA", "GX_LO_XOR"),
      (s, d, n) => Math.max(0, d[n] - s[n]),
    )),
  ...table(
    "gx/raw/pixel/blend/logic",
    BLENDING,
    keysOf(LOGIC).map((name, i) => ({ id: slug(name), name, hasAlpha: i % 3 === 0 })),
    ({ id, name, hasAlpha }) =>
      overCase(
        id,
        `each bit is GX_LO_${name} of the source's and the frame's`,
        hasAlpha,
        (gx) => gx.GX_SetBlendMode("GX_BM_LOGIC", "GX_BL_SRCALPHA", "GX_BL_INVSRCALPHA", named("LO", name)),
        (s, d, n) => LOGIC[name](s[n], d[n]) & 255,
      ),
  ),
  ...table(
    "gx/raw/pixel/frame/mask",
    FRAME,
    [
      { id: "rgb8-no-colour", hasAlpha: false, color: false, alpha: true },
      { id: "rgb8-no-alpha", hasAlpha: false, color: true, alpha: false },
      { id: "rgba6-both", hasAlpha: true, color: true, alpha: true },
      { id: "rgba6-no-colour", hasAlpha: true, color: false, alpha: true },
      { id: "rgba6-no-alpha", hasAlpha: true, color: true, alpha: false },
    ],
    ({ id, hasAlpha, color, alpha }) =>
      overCase(id, "colour and alpha are each written only if their update is on", hasAlpha, (gx) => {
        gx.GX_SetColorUpdate(color);
        gx.GX_SetAlphaUpdate(alpha);
      }, (s, d, n) => (n < 3 ? color : alpha) ? s[n] : d[n]),
  ),
  ...table(
    "gx/raw/pixel/frame/mask",
    FRAME,
    [{ id: "rgb8-no-colour-blended" }],
    ({ id }) =>
      overCase(id, "the mask holds for a blend too", false, (gx) => {
        gx.GX_SetBlendMode("GX_BM_BLEND", "GX_BL_SRCALPHA", "GX_BL_INVSRCALPHA", "GX_LO_COPY");
        gx.GX_SetColorUpdate(false);
      }, (_, d, n) => d[n]),
  ),
  ...table(
    "gx/raw/pixel/frame",
    FRAME,
    [{ id: "constant-alpha" }],
    ({ id }) =>
      overCase(
        id,
        "the constant is written as alpha, and the source's own alpha still weighs the colour",
        true,
        (gx) => {
          gx.GX_SetBlendMode("GX_BM_BLEND", "GX_BL_SRCALPHA", "GX_BL_ZERO", "GX_LO_COPY");
          gx.GX_SetDstAlpha(true, 0xa7);
        },
        (s, d, n) => n < 3 ? blended("SRCALPHA", "ZERO", s, d, n) : 0xa7,
      ),
  ),
  ...table("gx/raw/pixel/frame", FRAME, [{ id: "dither" }], ({ id }) => {
    const dice = new Dice(id),
      colors = range(4).map((y) =>
        range(SAMPLES).map((x) => x < 2 ? Array(4).fill(y < 2 ? 0 : 255) : dice.color())
      );
    const dithered = (byte: number, x: number, y: number): number =>
      byte - Math.floor(byte / 64) + [[0, 2], [3, 1]][y % 2][x % 2];
    return {
      scene: rawScene([SAMPLES, 8], (gx) => {
        gx.GX_SetPixelFmt("GX_PF_RGBA6_Z24", "GX_ZC_LINEAR");
        colors.forEach((row, y) => plot(gx, y, row.map((color) => ({ color }))));
        showFrameAlphaBelow(gx, [SAMPLES, 4]);
      }),
      expect: [pixelsAre(
        "colour gets a pattern of 2x2 before it loses two bits, and alpha does not",
        (x, y) =>
          shown(colors[y % 4][x].map((byte, n) => narrowed(n < 3 ? dithered(byte, x, y) : byte, 6)), y >= 4),
      )],
    };
  }),
  ...table("gx/raw/pixel/frame", FRAME, [{ id: "rgb565" }], ({ id }) => {
    const dice = new Dice(id), colors = range(SAMPLES).map(() => dice.color());
    return {
      scene: rawScene([SAMPLES, 1], (gx) => {
        gx.GX_SetPixelFmt("GX_PF_RGB565_Z16", "GX_ZC_LINEAR");
        plot(gx, 0, colors.map((color) => ({ color })));
      }),
      expect: [
        pixelsAre(
          "five, six and five bits are kept",
          (x) => [5, 6, 5].map((bits, n) => narrowed(colors[x][n], bits)),
        ),
        diagnosed(
          "the multisampling that goes with it is reported as missing",
          "unsupported",
          /multisampling/,
        ),
      ],
    };
  }),
  ...table("gx/raw/pixel/frame/format-change", FRAME, [
    { id: "rgb8-to-rgba6", formats: ["RGB8", "RGBA6"], before: [8, 8, 8], after: [6, 6, 6, 6] },
    { id: "rgba6-to-rgb8", formats: ["RGBA6", "RGB8"], before: [6, 6, 6, 6], after: [8, 8, 8] },
  ], ({ id, formats, before, after }) => {
    const dice = new Dice(id), pixels = range(SAMPLES).map(() => dice.below(2 ** 24));
    const colorOf = (bits: number, widths: Numbers): Numbers => [...fieldsOf(bits, ...widths), 255];
    return {
      scene: rawScene([SAMPLES, 2], (gx) => {
        gx.GX_SetDither(false);
        gx.GX_SetPixelFmt(named("PF", formats[0], "Z24"), "GX_ZC_LINEAR");
        plot(gx, 0, pixels.map((bits) => ({ color: colorOf(bits, before) })));
        gx.GX_SetPixelFmt(named("PF", formats[1], "Z24"), "GX_ZC_LINEAR");
        showFrameAlphaBelow(gx, [SAMPLES, 1]);
      }),
      expect: [
        pixelsAre(
          "the same 24 bits are read in the new format",
          (x, y) => shown(colorOf(pixels[x], after), y),
        ),
      ],
    };
  }),
];
