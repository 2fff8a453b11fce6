/** Culling, depth, the user clip and the background. */
import { type Box, inBox } from "../../../expect/mod.ts";
import { table } from "../../../table.ts";
import {
  AMBER,
  BACKGROUND,
  BLACK,
  BLUE,
  eachChannel,
  GREEN,
  mix,
  RED,
  withAlpha,
} from "../../support/colors.ts";
import {
  across,
  block,
  cornersOf,
  END_OF_LIST,
  frameShows,
  hardware,
  header,
  quad,
  RAW_FRAME,
  rawScene,
  strip,
  TEXTURE_ADDRESS,
  type Words,
} from "../support/raw.ts";
import { colorOfTexel, float, inTwiddledOrder, LISTS, packedColor, texelBytes } from "../support/words.ts";

/** Each triangle of the big boxes has a determinant of 12, and each of the small ones a determinant of 4. */
const CULLED: Box[] = [[0, 0, 3, 4], [4, 0, 3, 4], [0, 5, 2, 2], [4, 5, 2, 2]];

const culling = table("pvr/hardware/cull", hardware("culling"), [
  { id: "none", cull: 0, area: 5, kept: [0, 1, 2, 3] },
  { id: "small", cull: 1, area: 5, kept: [0, 1] },
  { id: "small-keeps-the-threshold", cull: 1, area: 3.99, kept: [0, 1, 2, 3] },
  // Emulators keep a triangle that equals the register.
  { id: "small-drops-an-equal-one", cull: 1, area: 4, kept: [0, 1], level: "advisory" },
  { id: "negative", cull: 2, area: 0, kept: [0, 2] },
  { id: "positive", cull: 3, area: 0, kept: [1, 3] },
  { id: "positive-and-small", cull: 3, area: 5, kept: [1] },
], ({ cull, area, kept }) => {
  const strips = CULLED.map((box, n) => {
    const [a, b, c, d] = cornersOf(box, () => ({ color: RED }));
    return strip(n % 2 ? [a, c, b, d] : [a, b, c, d]);
  });
  return {
    scene: rawScene({ ta: [header({ cull }), ...strips, END_OF_LIST], registers: { cullArea: float(area) } }),
    expect: [frameShows(
      "of the clockwise strips on the left and the others on the right, the kept ones show whole",
      (x, y) => kept.some((n) => inBox(CULLED[n], x, y)) ? RED : BACKGROUND,
    )],
  };
});

/** Columns with a z below, equal to and above 1/2. */
const COLUMNS = [0.25, 0.5, 0.75].map((z, n) => quad([3 * n, 0, 3, 8], GREEN, z));
const TESTS = {
  never: "",
  less: "<",
  equal: "=",
  lequal: "<=",
  greater: ">",
  notequal: "<>",
  gequal: "=>",
  always: "<=>",
};

const depthTests = table(
  "pvr/hardware/depth-test",
  hardware("depth"),
  [
    ...Object.entries(TESTS).map(([id, passes], depthTest) => ({
      id,
      passes,
      depthTest,
      list: 0,
      presort: 1,
    })),
    { id: "pre-sorted-obeys", passes: "<", depthTest: 1, list: LISTS.translucent, presort: 1 },
    { id: "auto-sorted-forces-gequal", passes: "=>", depthTest: 1, list: LISTS.translucent, presort: 0 },
    { id: "punch-through-forces-gequal", passes: "=>", depthTest: 1, list: LISTS.punchThrough, presort: 1 },
  ],
  ({ passes, depthTest, list, presort }) => ({
    scene: rawScene({
      ta: [
        header(),
        quad(RAW_FRAME, RED, 0.5),
        list ? END_OF_LIST : [],
        header({ list, depthTest }),
        ...COLUMNS,
        END_OF_LIST,
      ],
      registers: { presort },
    }),
    expect: [frameShows(
      "of a farther, an equal and a nearer column, those that pass are green",
      (x) => passes.includes("<=>"[Math.floor(x / 3)]) ? GREEN : RED,
    )],
  }),
);

const depthWrites = table(
  "pvr/hardware/depth-write",
  hardware("depth"),
  (["opaque", "punchThrough", "translucent"] as const).map((name) => ({
    id: name.toLowerCase(),
    list: LISTS[name],
  })),
  ({ list }) => {
    // Its z runs from 0.2 to 1, and its first column fails against the background.
    const slope = (top: number): Words =>
      strip(cornersOf([0, top, 8, 4], (u) => ({ color: RED, z: 0.2 + 0.8 * u })));
    return {
      scene: rawScene({
        ta: [
          header({ list, depthTest: 6 }),
          slope(0),
          header({ list, depthTest: 6, keepDepth: 1 }),
          slope(4),
          header({ list, depthTest: 6 }),
          quad(RAW_FRAME, GREEN, 0.6),
          END_OF_LIST,
        ],
        registers: { backgroundDepth: float(0.3) },
      }),
      expect: [frameShows(
        "a slope hides the later quad where it is nearer, if it wrote its depth, as punch-through always does",
        (x, y) => (y < 4 || list === LISTS.punchThrough) && x >= 4 ? RED : GREEN,
      )],
    };
  },
);

/** Depths this many steps of a float above 1/2. */
const precision = table("pvr/hardware/depth-test/precision", hardware("depth"), [
  { id: "sixteen-steps-are-apart", steps: 16, shows: GREEN },
  // Emulators keep every bit.
  { id: "fifteen-steps-are-equal", steps: 15, shows: RED, level: "advisory" },
], ({ steps, shows }) => ({
  scene: rawScene({
    ta: [
      header(),
      quad(RAW_FRAME, RED, 0.5),
      header({ depthTest: 4 }),
      quad(RAW_FRAME, GREEN, 0.5 + steps * 2 ** -24),
      END_OF_LIST,
    ],
  }),
  expect: [frameShows("the nearer quad shows if 19 bits of mantissa tell it from the other", shows)],
}));

const tileClip = (...tiles: number[]): Words => block(0x20000000, 0, 0, 0, ...tiles);
const FRAME: Box = [0, 0, 100, 100], MIDDLE: Box = [32, 32, 32, 32];

const clips = table("pvr/hardware/tile-clip", hardware("tile-clip"), [
  { id: "inside", ta: [tileClip(1, 0, 2, 1), header({ userClip: 2 })], box: [32, 0, 64, 64], inside: true },
  { id: "outside", ta: [tileClip(1, 1, 1, 1), header({ userClip: 3 })], box: MIDDLE, inside: false },
  {
    id: "outside-at-the-edge",
    ta: [tileClip(0, 2, 1, 9), header({ userClip: 3 })],
    box: [0, 64, 64, 36],
    inside: false,
  },
  { id: "off", ta: [tileClip(1, 1, 1, 1), header({ userClip: 0 })], box: FRAME, inside: true },
  { id: "empty", ta: [tileClip(2, 0, 1, 2), header({ userClip: 3 })], box: FRAME, inside: true },
  {
    id: "last-one-counts",
    ta: [tileClip(0, 0, 0, 0), tileClip(1, 1, 1, 1), header({ userClip: 2 })],
    box: MIDDLE,
    inside: true,
  },
  {
    // The id is older than the finding that it does not: every header sets the mode.
    id: "mode-needs-group-enable",
    ta: [tileClip(1, 1, 1, 1), header({ userClip: 2 }), header({ group: 0, userClip: 0 })],
    box: FRAME,
    inside: true,
  },
  {
    id: "set-without-group-enable",
    ta: [tileClip(1, 1, 1, 1), header({ group: 0, userClip: 2 })],
    box: MIDDLE,
    inside: true,
  },
], ({ ta, box, inside }) => ({
  scene: rawScene({ ta: [...ta, quad(FRAME, RED), END_OF_LIST], size: [100, 100] }),
  expect: [
    frameShows(
      "the quad is cut at the tiles' edges",
      (x, y) => inBox(box, x, y) === inside ? RED : BACKGROUND,
    ),
  ],
}));

const PLANE_ADDRESS = 0x100020;
const CORNERS = [[0, 0], [8, 0], [0, 8]];
const texel = (x: number, y: number): number => 4 * x << 11 | 9 * y << 5 | 7;
const position = (corner: number[]): number[] => [...corner, 1].map(float);
/** The blend factors ONE and ZERO, and no fog. */
const TSP_WORD = (1 << 29) | (2 << 22);
const TEXTURE_WORD = 1 << 27 | TEXTURE_ADDRESS / 8;

const planes = table("pvr/hardware/background", hardware("background"), [
  {
    id: "gouraud-past-its-corners",
    words: [
      1 << 23,
      TSP_WORD,
      0,
      ...CORNERS.flatMap((at, n) => [...position(at), packedColor([BLACK, RED, BLUE][n])]),
    ],
    skip: 1,
    first: 0,
    shows: (x: number, y: number) => eachChannel((c) => RED[c] * across(x) + BLUE[c] * across(y)),
  },
  {
    id: "from-a-later-vertex",
    words: [
      0,
      TSP_WORD,
      0,
      ...[[9, 9], [9, 9], ...CORNERS].flatMap((at, n) => [...position(at), packedColor(n < 4 ? RED : AMBER)]),
    ],
    skip: 1,
    first: 2,
    shows: () => AMBER,
  },
  {
    id: "textured",
    words: [
      1 << 25,
      TSP_WORD,
      TEXTURE_WORD,
      ...CORNERS.flatMap(([x, y]) => [...position([x, y]), float(x / 8), float(y / 8), 0]),
    ],
    skip: 3,
    first: 0,
    shows: (x: number, y: number) => colorOfTexel("RGB565", texel(x, y)),
  },
  {
    id: "short-uv-and-offset",
    words: [
      1 << 25 | 1 << 24 | 1 << 22,
      TSP_WORD,
      TEXTURE_WORD,
      ...CORNERS.flatMap(([x, y]) => [...position([x, y]), float(x / 8) | float(y / 8) >>> 16, 0, 0x33]),
    ],
    skip: 3,
    first: 0,
    shows: (x: number, y: number) =>
      eachChannel((c) => colorOfTexel("RGB565", texel(x, y))[c] + (c === 2 ? 0.2 : 0)),
  },
  {
    id: "obeys-its-source-factor",
    words: [
      0,
      (4 << 29) | (2 << 22) | (1 << 20),
      0,
      ...CORNERS.flatMap((at) => [...position(at), packedColor(withAlpha(AMBER, 0.6))]),
    ],
    skip: 1,
    first: 0,
    shows: () => eachChannel((c) => 0.6 * AMBER[c]),
  },
  { id: "empty-memory-is-black", words: [0], skip: 1, first: 0, shows: () => BLACK },
], ({ words, skip, first, shows }) => ({
  scene: rawScene({
    ta: [],
    texture: texelBytes(inTwiddledOrder(8, 8, texel), 16),
    vram: [[PLANE_ADDRESS, Uint32Array.from(words)]],
    registers: { parameterBase: 0x100000, backgroundTag: skip << 24 | 0x20 / 4 << 3 | first },
  }),
  expect: [frameShows("the plane shades the whole frame", shows, 1)],
}));

const backgroundDepth = table("pvr/hardware/background", hardware("background"), [{ id: "depth" }], () => ({
  scene: rawScene({
    ta: [header({ depthTest: 4 }), ...COLUMNS, END_OF_LIST],
    registers: { backgroundDepth: float(0.5) },
  }),
  expect: [frameShows("only the column in front of the plane shows", (x) => x >= 6 ? GREEN : BACKGROUND)],
}));

const ramp = strip(cornersOf([0, 0, 64, 1], (u) => ({ color: u ? BLUE : AMBER })));

const frames = table("pvr/hardware/frame", hardware("frame"), [
  { id: "rgb0555", frameFormat: 0, bits: [5, 5, 5] },
  { id: "rgb565", frameFormat: 1, bits: [5, 6, 5] },
  { id: "argb4444", frameFormat: 2, bits: [4, 4, 4] },
  { id: "argb1555", frameFormat: 3, bits: [5, 5, 5] },
  { id: "argb8888", frameFormat: 6, bits: [8, 8, 8] },
], ({ frameFormat, bits }) => ({
  scene: rawScene({ ta: [header(), ramp, END_OF_LIST], size: [64, 1], registers: { frameFormat } }),
  expect: [frameShows("each channel keeps its top bits", (x) => {
    const color = mix(AMBER, BLUE, (x + 0.5) / 64);
    return bits.map((kept, c) => (Math.round(255 * color[c]) >> 8 - kept) / (2 ** kept - 1));
  }, 1)],
}));

/** The chip's thresholds, by row and column. */
const DITHER = [[5, 13, 7, 15], [9, 1, 11, 3], [6, 14, 4, 12], [10, 2, 8, 0]];

const dither = table("pvr/hardware/frame", hardware("frame"), [{ id: "dither" }], () => {
  // Each block of 4 by 4 pixels is a further sixteenth of a 4-bit step brighter in red.
  const byteAt = (block: number): number[] => [0x50 + block, 0xf0 + block, 0x2f - block];
  const blocks = Array.from(
    { length: 16 },
    (_, n) => quad([4 * n, 0, 4, 4], eachChannel((c) => (byteAt(n)[c] ?? 255) / 255)),
  );
  return {
    scene: rawScene({
      ta: [header(), ...blocks, END_OF_LIST],
      size: [64, 4],
      registers: { frameFormat: 8 | 2 },
    }),
    expect: [frameShows(
      "a colour between two steps takes the upper one in that share of each block, and white stays white",
      (x, y) => byteAt(x >> 2).map((byte) => Math.min((byte + DITHER[y][x % 4]) >> 4, 15) / 15),
    )],
  };
});

export default [
  ...culling,
  ...depthTests,
  ...depthWrites,
  ...precision,
  ...clips,
  ...planes,
  ...backgroundDepth,
  ...frames,
  ...dither,
];
