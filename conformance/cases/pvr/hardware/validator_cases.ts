/** Streams that would hang or corrupt a console: each gives one finding, at its byte offset, and a picture. */
import type { Diagnostic } from "../../../../backends/backend.ts";
import type { Expectation } from "../../../case.ts";
import { diagnosed, notDiagnosed } from "../../../expect/mod.ts";
import { table } from "../../../table.ts";
import { GREEN, RED } from "../../support/colors.ts";
import {
  block,
  type Corner,
  END_OF_LIST,
  frameShows,
  hardware,
  header,
  PUNCHED,
  quad,
  type RawFrame,
  rawScene,
  strip,
  TEXTURED,
  type Words,
} from "../support/raw.ts";
import { FORMATS, LISTS, VERTEX } from "../support/words.ts";

const CORNERS: Corner[] = [{ x: 4, y: 0 }, { x: 8, y: 0 }, { x: 4, y: 8 }].map((at) => ({
  ...at,
  color: RED,
}));
const TRIANGLE = strip(CORNERS);
const UNENDED = TRIANGLE.with(16, VERTEX);

/** A triangle over the sound quad, which must not be drawn. */
const spoilt = (n: number, change: Partial<Corner>): Words =>
  strip(CORNERS.map((corner, at) => ({ ...corner, x: corner.x - 4, ...at === n ? change : {} })));

/** A sound list on the left of the frame, which takes six blocks before the row's own. */
const SOUND = [header(PUNCHED), quad([0, 0, 4, 8], GREEN, 0.5), END_OF_LIST];

interface Broken {
  id: string;
  ta: readonly Words[];
  /** The block of `ta` that the finding points to. */
  at: number;
  says: RegExp;
  kind?: Diagnostic["kind"];
  cut?: number;
}

const inList = (...words: Words[]): Words[] => [...words, END_OF_LIST];
const textured = (fields: Parameters<typeof header>[0]): Words[] =>
  inList(header({ ...TEXTURED, ...fields }), TRIANGLE);
const MODIFIER_TRIANGLE = [...block(0xf0000000), ...block(0x60000000)];

const ROWS: Broken[] = [
  {
    id: "no-end-flag-before-list-end",
    ta: inList(header(), UNENDED),
    at: 3,
    says: /no end-of-strip flag.*END_OF_LIST/,
  },
  {
    id: "no-end-flag-before-header",
    ta: inList(header(), UNENDED, header(), TRIANGLE),
    at: 3,
    says: /no end-of-strip flag.*POLYGON/,
  },
  { id: "vertex-before-header", ta: [TRIANGLE.slice(16)], at: 0, says: /vertex comes before any header/ },
  {
    id: "vertex-after-a-list-of-long-vertices",
    ta: [...inList(header({ ...TEXTURED, colorType: 1 })), TRIANGLE.slice(16)],
    at: 2,
    says: /vertex comes before any header/,
  },
  {
    id: "list-reopened",
    ta: [...inList(header(), TRIANGLE), ...inList(header())],
    at: 5,
    says: /OPAQUE list is reopened/,
  },
  { id: "list-never-ended", ta: [header(), TRIANGLE], at: 0, says: /OPAQUE list is never ended/ },
  {
    id: "header-of-another-list",
    ta: inList(header(), header({ list: LISTS.translucent }), TRIANGLE),
    at: 1,
    says: /names the TRANSLUCENT list while the OPAQUE list is open/,
  },
  { id: "reserved-list", ta: inList(header({ list: 5 }), TRIANGLE), at: 0, says: /list type 5 is reserved/ },
  { id: "reserved-parameter-3", ta: [block(3 << 29)], at: 0, says: /parameter type 3 is reserved/ },
  {
    id: "reserved-parameter-6",
    ta: [END_OF_LIST, block(6 << 29)],
    at: 1,
    says: /parameter type 6 is reserved/,
  },
  {
    id: "reserved-user-clip",
    ta: inList(header({ userClip: 1 }), TRIANGLE),
    at: 0,
    says: /user clip mode 1/,
  },
  {
    id: "two-volumes-of-floats",
    ta: inList(header({ twoVolumes: 1, shadow: 1, colorType: 1 }), TRIANGLE),
    at: 0,
    says: /two volumes/,
  },
  { id: "cut-inside-a-block", ta: [END_OF_LIST], cut: 5, at: 0, says: /ends 27 bytes into/ },
  {
    id: "cut-inside-a-long-header",
    ta: [header({ ...TEXTURED, colorType: 2, offsetColor: 1 })],
    at: 0,
    says: /64-byte/,
  },
  { id: "reserved-format", ta: textured({ format: 7 }), at: 0, says: /texture format 7 is reserved/ },
  {
    id: "texture-past-vram",
    ta: textured({ address: 0x100000 - 15 }),
    at: 0,
    says: /128 bytes at 0x7FFF88 lies outside/,
  },
  {
    id: "mipmaps-past-vram",
    ta: textured({ address: 0x100000 - 21, mipmapped: 1 }),
    at: 0,
    says: /176 bytes/,
  },
  { id: "codebook-past-vram", ta: textured({ address: 0x100000 - 257, vq: 1 }), at: 0, says: /2064 bytes/ },
  {
    id: "indices-past-vram",
    ta: textured({ address: 0x100000, format: FORMATS.PAL4, width: 1 }),
    at: 0,
    says: /64 bytes/,
  },
  { id: "stride-unset", ta: textured({ linear: 1, strided: 1 }), at: 0, says: /stride register is 0/ },
  ...([["x", NaN, 0], ["y", Infinity, 1], ["z", NaN, 2], ["u", NaN, 1], ["v", -Infinity, 0]] as const).map((
    [name, value, n],
  ) => ({
    id: `${name}-not-finite`,
    ta: inList(
      header({ ...TEXTURED, format: FORMATS.RGB565, list: LISTS.translucent }),
      spoilt(n, { [name]: value }),
    ),
    at: 1 + n,
    says: new RegExp(`${name} is ${value}`),
  })),
  {
    id: "z-zero",
    ta: inList(header({ list: LISTS.translucent }), spoilt(0, { z: 0 })),
    at: 1,
    says: /z is 0/,
  },
  {
    id: "z-behind-the-eye",
    ta: inList(header({ list: LISTS.translucent }), spoilt(2, { z: -2 })),
    at: 3,
    says: /z is -2/,
  },
  {
    id: "short-strip",
    kind: "note",
    ta: inList(header(), TRIANGLE, TRIANGLE.slice(8)),
    at: 5,
    says: /after 2 of/,
  },
  { id: "oblong-mipmaps", kind: "note", ta: textured({ mipmapped: 1, height: 1 }), at: 0, says: /square/ },
  { id: "bump-map", kind: "unsupported", ta: textured({ format: FORMATS.bump }), at: 0, says: /bump maps/ },
  {
    id: "supersampling",
    kind: "unsupported",
    ta: textured({ supersample: 1 }),
    at: 0,
    says: /supersampling/,
  },
  { id: "object-list-set", kind: "unsupported", ta: [block(2 << 29)], at: 0, says: /object list/ },
  ...(["modifier", "translucentModifier"] as const).map((name, n): Broken => ({
    id: ["opaque-modifier-volume", "translucent-modifier-volume"][n],
    kind: "unsupported",
    ta: inList(
      header({ list: LISTS[name], twoVolumes: 1, colorType: 2 }),
      MODIFIER_TRIANGLE,
      MODIFIER_TRIANGLE,
    ),
    at: 0,
    says: /modifier volumes/,
  })),
];

const POINT = strip(Array(3).fill({ x: 6, y: 2 }));
const SPECK = strip([{ x: 6.25, y: 2.25 }, { x: 7, y: 2.25 }, { x: 6.25, y: 3 }]);
const TRILINEAR = { ...TEXTURED, mipmapped: 1 };

/** Valid streams that would look wrong on a console. A row without `says` is the same thing done right. */
const WARNINGS: {
  id: string;
  ta: readonly Words[];
  at?: number;
  says?: RegExp;
  registers?: RawFrame["registers"];
}[] = [
  {
    id: "painting-punch-through",
    ta: [header({ list: LISTS.punchThrough }), TRIANGLE],
    says: /paints the pixels that fail/,
  },
  { id: "additive-punch-through", ta: [header({ ...PUNCHED, destination: 1 }), TRIANGLE] },
  {
    id: "punch-through-keeping-depth",
    ta: [header({ ...PUNCHED, keepDepth: 1 }), TRIANGLE],
    says: /always writes depth/,
  },
  {
    id: "opaque-over-the-destination",
    ta: [header({ destination: 5 }), TRIANGLE],
    says: /another tile left/,
  },
  { id: "opaque-times-the-destination", ta: [header({ source: 2 }), TRIANGLE], says: /another tile left/ },
  { id: "opaque-times-its-alpha", ta: [header({ source: 4 }), TRIANGLE] },
  { id: "two-volumes-without-shadow", ta: [header({ twoVolumes: 1 }), TRIANGLE], says: /shadow bit/ },
  {
    id: "vq-in-rows",
    ta: [header({ ...TEXTURED, vq: 1, linear: 1 }), TRIANGLE],
    says: /VQ texture is not twiddled/,
  },
  {
    id: "mirrored-stride",
    ta: [header({ ...TEXTURED, linear: 1, strided: 1, mirrorV: 1 }), TRIANGLE],
    registers: { stride: 1 },
    says: /strided texture is mirrored/,
  },
  { id: "mirrored-rows", ta: [header({ ...TEXTURED, linear: 1, mirrorV: 1 }), TRIANGLE] },
  {
    id: "trilinear-without-mipmaps",
    ta: [header({ ...TEXTURED, filter: 2 }), TRIANGLE],
    says: /as point sampling/,
  },
  {
    id: "lone-first-pass",
    ta: [header({ ...TRILINEAR, filter: 2 }), TRIANGLE],
    says: /first trilinear pass has no second/,
  },
  {
    id: "lone-second-pass",
    ta: [header({ ...TRILINEAR, filter: 3 }), TRIANGLE],
    says: /second trilinear pass has no first/,
  },
  { id: "both-passes", ta: [2, 3].flatMap((filter) => [header({ ...TRILINEAR, filter }), TRIANGLE]) },
  { id: "three-equal-corners", ta: [header(), POINT], at: 3, says: /three equal corners/ },
  { id: "three-equal-corners-culled", ta: [header({ cull: 1 }), POINT] },
  {
    id: "speck-under-the-initial-cull-value",
    ta: [header({ cull: 1 }), SPECK],
    at: 3,
    says: /FPU_CULL_VAL is never written/,
  },
  { id: "speck-with-the-cull-value-written", ta: [header({ cull: 1 }), SPECK], registers: { cullArea: 0 } },
];

function onlyFindingAt(offset: number): Expectation {
  return {
    what: "it is the only finding, and has the offset of the parameter at fault",
    reads: ["diagnostics"],
    check({ diagnostics = [] }) {
      if (diagnostics.length === 1 && diagnostics[0].offset === offset) return undefined;
      const actual = diagnostics.map((found) => `byte ${found.offset}: ${found.message}`).join("; ");
      return { expected: `one finding, at byte ${offset}`, actual };
    },
  };
}

const broken = table(
  "pvr/hardware/validator",
  hardware("valid-stream"),
  ROWS,
  ({ ta, at, says, kind = "stream", cut }) => ({
    scene: rawScene({ ta: [...SOUND, ...ta], cut }),
    expect: [
      diagnosed("the fault is named", kind, says),
      onlyFindingAt(SOUND.flat().length * 4 + 32 * at),
      frameShows("the rest of the frame is drawn", (x) => x < 4 ? GREEN : undefined),
    ],
  }),
);

const stray = table(
  "pvr/hardware/validator",
  hardware("valid-stream"),
  [{ id: "vertex-first-of-all" }],
  () => ({
    scene: rawScene({ ta: [TRIANGLE.slice(16), ...SOUND] }),
    expect: [
      diagnosed("the fault is named", "stream", /vertex comes before any header/),
      onlyFindingAt(0),
      frameShows("the list after it is drawn", (x) => x < 4 ? GREEN : undefined),
    ],
  }),
);

const warned = table(
  "pvr/hardware/validator/warning",
  hardware("console-warnings"),
  WARNINGS,
  ({ ta, at = 0, says, registers }) => ({
    scene: rawScene({ ta: inList(...ta), registers }),
    expect: says
      ? [diagnosed("the validator warns", "note", says), onlyFindingAt(32 * at)]
      : [notDiagnosed("there is nothing to warn of", "note")],
  }),
);

export default [...broken, ...warned, ...stray];
