/** Raw frames that mix many parts of the chip. MAME has vouched for their stored pictures. */
import { matchesReference } from "../../../references/expectation.ts";
import { table } from "../../../table.ts";
import { nthColor, withAlpha } from "../../support/colors.ts";
import { range } from "../../support/names.ts";
import {
  BLENDED,
  cornersOf,
  END_OF_LIST,
  hardware,
  header,
  type RawFrame,
  rawScene,
  strip,
  TEXTURED,
} from "../support/raw.ts";
import { FORMATS, inTwiddledOrder, packedColor, texelBytes, texelOf } from "../support/words.ts";

const SIDE = 64;

/** Smooth, and the same at opposite edges, so that a last bit of a coordinate changes no pixel much. */
function wave(x: number, y: number): number[] {
  return [x, y, x + y, x - y].map((along) => 0.5 + 0.5 * Math.sin(Math.PI * along / 8));
}

const waves = (format: "RGB565" | "ARGB4444"): Uint8Array =>
  texelBytes(inTwiddledOrder(16, 16, (x, y) => texelOf(format, wave(x, y))), 16);
const FILTERED = { ...TEXTURED, width: 1, height: 1, filter: 1 };

/** A zigzag with a colour of its own at each vertex. */
const band = (top: number, alpha: number): readonly number[] =>
  strip(
    range(9).map((n) => ({
      x: 2.25 + 7.375 * n,
      y: top + 0.625 * n + 21 * (n % 2),
      color: withAlpha(nthColor(n + top), alpha),
    })),
  );

const FRAMES: Record<string, () => Omit<RawFrame, "size">> = {
  "floor": () => ({
    ta: [
      header({ ...FILTERED, format: FORMATS.RGB565, mirrorV: 1 }),
      strip([
        { x: 20.25, y: 6.25, z: 0.25, u: 0, v: 0 },
        { x: 45.75, y: 8.25, z: 0.25, u: 2, v: 0 },
        { x: -9, y: 60, z: 1, u: 0, v: 2 },
        { x: 70, y: 62, z: 1, u: 2, v: 2 },
      ]),
      END_OF_LIST,
    ],
    texture: waves("RGB565"),
  }),
  "layers": () => ({
    ta: [
      header(),
      band(3, 1),
      END_OF_LIST,
      header({ ...BLENDED, destination: 1 }),
      band(17, 0.4),
      header({ ...BLENDED, ...FILTERED, format: FORMATS.ARGB4444, shading: 3 }),
      strip(cornersOf([9, 14, 48, 44], (u, v) => ({ color: withAlpha(nthColor(u + 2 * v), 0.8) }))),
      END_OF_LIST,
    ],
    texture: waves("ARGB4444"),
  }),
  "palette": () => ({
    ta: [
      header({ ...FILTERED, format: FORMATS.PAL8, bank: 16, shading: 2, filter: 0, clampU: 1 }),
      strip(cornersOf([4, 6, 56, 52], (u, v) => ({ u: 1.75 * u, v: 1.625 * v, color: nthColor(u + 2 * v) }))),
      END_OF_LIST,
    ],
    texture: texelBytes(inTwiddledOrder(16, 16, (x, y) => 16 * y + x), 8),
    registers: {
      paletteFormat: 3,
      palette: range(512).map((n) => n < 256 ? 0 : packedColor(wave(n % 16, n >> 4))),
    },
  }),
};

export default table("pvr/hardware/picture", hardware("strips"), [
  { id: "floor", clauses: ["gldc/hardware/sampling"] },
  { id: "layers", clauses: ["gldc/hardware/blending"] },
  { id: "palette", clauses: ["gldc/hardware/texel-formats"] },
], ({ id }) => ({
  scene: rawScene({ size: [SIDE, SIDE], ...FRAMES[id]() }),
  expect: [matchesReference("the frame looks as it does in MAME")],
}));
