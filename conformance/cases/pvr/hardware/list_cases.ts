/** The three lists: their order, the alpha reference, sorting and blending. */
import { table } from "../../../table.ts";
import {
  AMBER,
  BACKGROUND,
  BLACK,
  BLUE,
  clamped,
  eachChannel,
  GREEN,
  RED,
  type Rgba,
  withAlpha,
} from "../../support/colors.ts";
import { over } from "../../support/fragments.ts";
import {
  BLENDED,
  cornersOf,
  END_OF_LIST,
  frameShows,
  hardware,
  header,
  ONE_BLEND,
  PUNCHED,
  quad,
  RAW_FRAME,
  rawScene,
  strip,
} from "../support/raw.ts";
import { LISTS } from "../support/words.ts";

const GLASS = withAlpha(BLUE, 0.4), SMOKE = withAlpha(AMBER, 0.6), FILM = withAlpha(GREEN, 0.2);

const SENT = {
  o: [header(), quad([0, 0, 6, 8], withAlpha(RED, 0.2)), END_OF_LIST],
  p: [
    header(PUNCHED),
    quad([0, 0, 8, 5], SMOKE),
    END_OF_LIST,
  ],
  t: [header(BLENDED), quad([3, 2, 5, 6], GLASS), END_OF_LIST],
};

const order = table("pvr/hardware/list-order", hardware("lists"), [
  { id: "as-drawn", sent: ["o", "p", "t"] },
  { id: "reversed", sent: ["t", "p", "o"] },
  { id: "by-number", sent: ["o", "t", "p"] },
], ({ sent }) => ({
  scene: rawScene({ ta: sent.flatMap((list) => SENT[list]) }),
  expect: [
    frameShows("punch-through covers opaque, both are solid, and translucent lies over both", (x, y) => {
      const under = y < 5 ? AMBER : x < 6 ? RED : BACKGROUND;
      return x >= 3 && y >= 2 ? over(GLASS, under) : under;
    }, ONE_BLEND),
  ],
}));

const ALPHAS = [0, 1, 99, 100, 101, 200, 254, 255];
const columns = ALPHAS.map((alpha, x) => quad([x, 0, 1, 8], withAlpha(RED, alpha / 255)));

const punchThrough = table(
  "pvr/hardware/punch-through",
  hardware("punch-through"),
  [0, 100, 255].map((alphaReference) => ({ id: `reference-${alphaReference}`, alphaReference })),
  ({ alphaReference }) => ({
    scene: rawScene({
      ta: [
        header(PUNCHED),
        ...columns,
        quad([0, 0, 8, 4], GREEN, 0.5),
        END_OF_LIST,
        // Black by the inverse of the alpha that is there: nothing, over a pixel that counts as opaque.
        header({ list: LISTS.translucent, source: 7, destination: 1 }),
        quad(RAW_FRAME, [1, 1, 1, 1]),
        END_OF_LIST,
      ],
      registers: { alphaReference },
    }),
    expect: [frameShows(
      "a pixel that reaches the reference is opaque, and one that does not leaves no depth",
      (x, y) => ALPHAS[x] >= alphaReference ? RED : y < 4 ? GREEN : BACKGROUND,
    )],
  }),
);

const rejected = table("pvr/hardware/punch-through", hardware("punch-through"), [
  { id: "one-and-zero-paint-a-rejected-pixel", source: 1, destination: 0, passed: RED, failed: RED },
  { id: "source-alpha-and-zero-blacken-it", source: 4, destination: 0, passed: RED, failed: BLACK },
  { id: "inverse-factors-show-only-it", source: 5, destination: 4, passed: BACKGROUND, failed: RED },
], ({ source, destination, passed, failed }) => ({
  scene: rawScene({
    ta: [header({ ...PUNCHED, source, destination }), ...columns, END_OF_LIST],
    registers: { alphaReference: 100 },
  }),
  expect: [
    frameShows(
      "the test makes alpha 1 or 0, and the factors do the rest",
      (x) => ALPHAS[x] >= 100 ? passed : failed,
    ),
  ],
}));

const opaqueFactors = table("pvr/hardware/blend/opaque", hardware("blending"), [
  { id: "zero", source: 0, share: 0 },
  { id: "source-alpha", source: 4, share: SMOKE[3] },
  { id: "inverse-source-alpha", source: 5, share: 1 - SMOKE[3] },
], ({ source, share }) => ({
  scene: rawScene({ ta: [header({ source }), quad(RAW_FRAME, SMOKE), END_OF_LIST] }),
  expect: [
    frameShows("an opaque polygon is weighed by its source factor", eachChannel((c) => SMOKE[c] * share), 1),
  ],
}));

const LAYERS = [GLASS, SMOKE, FILM];

const sorting = table("pvr/hardware/sort", hardware("sorting"), [
  { id: "pre-sorted-keeps-the-order", presort: 1, depths: [0.9, 0.3, 0.6], order: [0, 1, 2] },
  { id: "auto-far-to-near", presort: 0, depths: [0.3, 0.6, 0.9], order: [0, 1, 2] },
  { id: "auto-near-to-far", presort: 0, depths: [0.9, 0.6, 0.3], order: [2, 1, 0] },
  { id: "auto-last-in-between", presort: 0, depths: [0.9, 0.3, 0.6], order: [1, 2, 0] },
  { id: "auto-ties-keep-the-order", presort: 0, depths: [0.6, 0.6, 0.3], order: [2, 0, 1] },
  { id: "auto-behind-the-background", presort: 0, depths: [0.9, 0.1, 0.6], order: [2, 0] },
], ({ presort, depths, order }) => ({
  scene: rawScene({
    ta: [header(BLENDED), ...LAYERS.map((color, n) => quad(RAW_FRAME, color, depths[n])), END_OF_LIST],
    registers: { presort },
  }),
  expect: [
    frameShows(
      "the layers are blended in order",
      order.reduce((under, n) => over(LAYERS[n], under), BACKGROUND),
      ONE_BLEND + 1,
    ),
  ],
}));

const crossing = table("pvr/hardware/sort", hardware("sorting"), [{ id: "auto-is-per-pixel" }], () => ({
  scene: rawScene({
    size: [8, 40],
    ta: [
      header(BLENDED),
      strip(cornersOf([0, 0, 8, 38], (u) => ({ color: SMOKE, z: 0.02 + 0.8 * u }))),
      header({ ...BLENDED, source: 1, destination: 1 }),
      quad([0, 3, 8, 37], [0.2, 0, 0.4, 1], 0.42),
      END_OF_LIST,
    ],
    registers: { presort: 0 },
  }),
  expect: [frameShows("two layers that cross swap order where they do, each with its own factors", (x, y) => {
    const smoke = (under: Rgba): Rgba => y < 38 && x > 0 ? over(SMOKE, under) : under;
    const glow = (under: Rgba): Rgba =>
      y < 3 ? under : clamped(eachChannel((c) => under[c] + [0.2, 0, 0.4, 1][c]));
    return x < 4 ? glow(smoke(BACKGROUND)) : smoke(glow(BACKGROUND));
  }, ONE_BLEND)],
}));

const SOURCE: Rgba = [0.8, 0.4, 0.2, 0.6], DESTINATION: Rgba = [0.4, 1, 0.6, 0.2];
const FACTORS = [
  "zero",
  "one",
  "other",
  "inverse-other",
  "source-alpha",
  "inverse-source-alpha",
  "destination-alpha",
  "inverse-destination-alpha",
];

function factor(index: number, other: number): number {
  const value = [0, other, SOURCE[3], DESTINATION[3]][index >> 1];
  return index & 1 ? 1 - value : value;
}

const blending = table(
  "pvr/hardware/blend",
  hardware("blending"),
  FACTORS.map((id, source) => ({ id, source })),
  ({ source }) => ({
    scene: rawScene({
      ta: [
        header(),
        quad(RAW_FRAME, DESTINATION),
        END_OF_LIST,
        ...FACTORS.flatMap((
          _,
          x,
        ) => [header({ list: LISTS.translucent, source, destination: x }), quad([x, 0, 1, 8], SOURCE)]),
        END_OF_LIST,
      ],
    }),
    expect: [frameShows(
      "each column is the sum for this source factor and one destination factor",
      (x) =>
        eachChannel((c) =>
          SOURCE[c] * factor(source, DESTINATION[c]) + DESTINATION[c] * factor(x, SOURCE[c])
        ),
      ONE_BLEND,
    )],
  }),
);

const accumulation = table("pvr/hardware/blend", hardware("blending"), [
  {
    id: "second-buffer",
    ta: [
      header({ list: LISTS.translucent, secondDestination: 1 }),
      quad([0, 2, 8, 6], SOURCE),
      header({ list: LISTS.translucent, secondDestination: 1, source: 2 }),
      quad(RAW_FRAME, SMOKE),
      header({ ...BLENDED, secondSource: 1 }),
      quad([3, 0, 5, 8], RED),
    ],
    shows: (x: number, y: number) =>
      x >= 3 && y >= 2 ? over(eachChannel((c) => SOURCE[c] * SMOKE[c])) : BACKGROUND,
  },
  {
    id: "alpha-is-blended-too",
    ta: [
      header({ list: LISTS.translucent, source: 4, destination: 0 }),
      quad(RAW_FRAME, SOURCE),
      header({ list: LISTS.translucent, source: 6, destination: 0 }),
      quad(RAW_FRAME, AMBER),
    ],
    shows: () => AMBER.map((channel) => channel * SOURCE[3] ** 2),
  },
], ({ ta, shows }) => ({
  scene: rawScene({ ta: [...ta, END_OF_LIST] }),
  expect: [frameShows("the last pass uses what the earlier ones left", shows, 2)],
}));

export default [
  ...order,
  ...punchThrough,
  ...rejected,
  ...opaqueFactors,
  ...sorting,
  ...crossing,
  ...blending,
  ...accumulation,
];
