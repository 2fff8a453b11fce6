/** The depth test, where it comes in the pipeline, and depths that come from a texture. */
import { table } from "../../../../table.ts";
import { keysOf, range, slug } from "../../../support/names.ts";
import { COMPARISONS, Dice } from "../support/data.ts";
import { named, words } from "../support/enums.ts";
import { decoded, imageSize } from "../support/formats.ts";
import { BLACK, draw, fill, INK, pixelsAre, plot, rawScene, WHITE } from "../support/scene.ts";
import {
  clearBox,
  depthBytes,
  drawTextured,
  FAR,
  loadTexels,
  loadTexture,
  MIDDLE,
  showDepth,
  showTexture,
} from "../support/texture.ts";

const DEPTH_TEST = { clauses: ["opengx/3.2/depth-test"] };
const STORED = [0, MIDDLE - 1, MIDDLE, MIDDLE + 1, FAR];

/** The texture format that holds each kind of depth, and a texel's depth. */
const Z_FORMATS = {
  Z8: { format: "I8", depth: (texel: readonly number[]) => texel[3] },
  Z16: { format: "IA8", depth: (texel: readonly number[]) => 256 * texel[3] + texel[0] },
  Z24X8: {
    format: "RGBA8",
    depth: ([red, green, blue]: readonly number[]) => 65536 * red + 256 * green + blue,
  },
} as const;

export default [
  ...table(
    "gx/raw/pixel/depth/comparison",
    DEPTH_TEST,
    keysOf(COMPARISONS).map((name) => ({ id: slug(name), name })),
    ({ name }) => ({
      // The top row is tested before the TEV. The other is tested after it, as an alpha test has to come first.
      scene: rawScene([2 * STORED.length, 4], (gx) => {
        STORED.forEach((depth, i) => clearBox(gx, [2 * i, 0, 2, 4], BLACK, depth));
        gx.GX_SetZMode(true, named(name), true);
        fill(gx, [0, 0, 2 * STORED.length, 1], INK);
        gx.GX_SetZCompLoc(false);
        gx.GX_SetAlphaCompare("GX_GREATER", 9, "GX_AOP_AND", "GX_ALWAYS", 0);
        fill(gx, [0, 1, 2 * STORED.length, 1], INK);
      }),
      expect: [pixelsAre(
        `GX_${name} holds the new depth against the stored one, to the last bit`,
        (x, y) => y < 2 && COMPARISONS[name](MIDDLE, STORED[x >> 1]) ? INK : BLACK,
      )],
    }),
  ),
  ...table("gx/raw/pixel/depth/write", DEPTH_TEST, [
    { id: "early", test: true, update: true, early: true, written: [true, true, false] },
    { id: "late", test: true, update: true, early: false, written: [false, true, false] },
    { id: "early-without-update", test: true, update: false, early: true, written: [false, false, false] },
    { id: "late-without-update", test: true, update: false, early: false, written: [false, false, false] },
    { id: "test-off", test: false, update: true, early: false, written: [false, false, false] },
  ], ({ test, update, early, written }) => ({
    // The first point fails the alpha test, and the last is behind what is there.
    scene: rawScene([3, 1], (gx) => {
      fill(gx, [2, 0, 1, 1], WHITE, 0);
      gx.GX_SetZMode(test, "GX_LESS", update);
      gx.GX_SetZCompLoc(early);
      gx.GX_SetAlphaCompare("GX_GREATER", 9, "GX_AOP_AND", "GX_ALWAYS", 0);
      plot(gx, 0, [{ color: INK.with(3, 9) }, { color: INK }, { color: INK }]);
      showDepth(gx, [3, 1]);
    }),
    expect: [pixelsAre(
      "depth is written where the test is on and passes, and an early test does not wait for alpha",
      (x) => depthBytes(written[x] ? MIDDLE : x === 2 ? 0 : FAR),
    )],
  })),
  ...table("gx/raw/pixel/depth", DEPTH_TEST, [{ id: "off" }], () => ({
    scene: rawScene([2, 1], (gx) => {
      fill(gx, [0, 0, 2, 1], WHITE, 0.25);
      gx.GX_SetZMode(false, "GX_NEVER", true);
      fill(gx, [0, 0, 1, 1], INK);
      gx.GX_SetZMode(true, "GX_LESS", true);
      fill(gx, [1, 0, 1, 1], INK);
    }),
    expect: [pixelsAre("with the test off, its comparison does not count", (x) => x ? WHITE : INK)],
  })),
  ...table("gx/raw/pixel/depth/within-a-draw", DEPTH_TEST, [{ id: "early", early: true }, {
    id: "late",
    early: false,
  }], ({ early }) => ({
    scene: rawScene([1, 1], (gx) => {
      gx.GX_SetZCompLoc(early);
      gx.GX_SetAlphaCompare("GX_GREATER", 9, "GX_AOP_AND", "GX_ALWAYS", 0);
      const layers = [[0.875, [9, 9, 9, 0]], [0.75, WHITE], [0.25, INK], [0.5, WHITE]] as const;
      draw(gx, "POINTS", layers.map(([depth, color]) => ({ at: [0.5, 0.5, depth], color })));
    }),
    expect: [pixelsAre("the nearest of a draw's own points wins", () => INK)],
  })),
  ...table(
    "gx/raw/pixel/depth/texture",
    DEPTH_TEST,
    keysOf(Z_FORMATS).flatMap((name) =>
      words("REPLACE ADD").map((operation) => ({
        id: slug(name, operation),
        name,
        operation,
        ...Z_FORMATS[name],
      }))
    ),
    ({ id, name, operation, format, depth }) => {
      const dice = new Dice(id), bytes = dice.bytes(imageSize(format, [8, 4])), bias = dice.below(FAR);
      return {
        scene: rawScene([8, 4], (gx) => {
          loadTexture(gx, gx.data({ u8: bytes }), [8, 4], { format: name });
          showTexture(gx);
          gx.GX_SetZCompLoc(false);
          gx.GX_SetZTexture(named("ZT", operation), named("TF", name), bias);
          drawTextured(gx, [0, 0, 8, 4]);
          showDepth(gx, [8, 4]);
        }),
        expect: [
          pixelsAre(
            "the depth is the texel plus the bias, and with GX_ZT_ADD the polygon's too, in 24 bits",
            (x, y) => {
              const total = depth(decoded(format, 8, bytes)(x, y)) + bias +
                (operation === "ADD" ? MIDDLE : 0);
              return depthBytes(total % (FAR + 1));
            },
          ),
        ],
      };
    },
  ),
  ...table("gx/raw/pixel/depth/texture", DEPTH_TEST, [
    { id: "tested", early: false, seen: [true, true, false, false] },
    { id: "too-late-for-an-early-test", early: true, seen: [true, true, true, true] },
  ], ({ early, seen }) => {
    const texel = (x: number): number[] => [0x20 + 0x40 * x, 50, 90, 255];
    return {
      scene: rawScene([4, 1], (gx) => {
        fill(gx, [0, 0, 4, 1], WHITE);
        loadTexels(gx, [4, 1], texel);
        showTexture(gx);
        gx.GX_SetZCompLoc(early);
        gx.GX_SetZTexture("GX_ZT_REPLACE", "GX_TF_Z24X8", 0);
        plot(gx, 0, range(4).map((x) => ({ depth: 0.25, tex: [[(x + 0.5) / 4, 0.5]] })));
      }),
      expect: [pixelsAre("only a late test sees the texture's depth", (x) => seen[x] ? texel(x) : WHITE)],
    };
  }),
];
