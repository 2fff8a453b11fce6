/** Ranges of levels and of the level of detail, its bias, and generated mipmaps. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { CaseBody } from "../../../case.ts";
import { roundings, stepOf, type Tolerance } from "../../../expect/mod.ts";
import { glTable, type Row } from "../../../table.ts";
import { fillWith, WHOLE } from "../../support/canvas.ts";
import { BLUE, GREEN, mix, nthColor, PINK, RED, type Rgba, WHITE } from "../../support/colors.ts";
import { type Image, patched, solid } from "../../support/images.ts";
import { samples } from "../../support/sampling.ts";
import { onSheet, type Sheet, written, type WrittenRow } from "../../support/sheet.ts";
import { speckled, STORED, texImage, texSubImage } from "../../support/texels.ts";
import { sampler, setFilters } from "../../support/textures.ts";
import { extentAt, flatChain, newMipmappedTexture, uploadLevels, useChain } from "../mipmap/chain.ts";

const CHAIN = flatChain(64);

function setParameter(gl: SceneBuilder, pname: EnumName, value: number): void {
  if (pname.endsWith("LEVEL") || pname === "GL_GENERATE_MIPMAP") {
    gl.glTexParameteri("GL_TEXTURE_2D", pname, value);
  } else gl.glTexParameterf("GL_TEXTURE_2D", pname, value);
}

/** Draws at the scale at which level `natural` has a texel a pixel, and expects the colour of level `shown`. */
function chooses(sheet: Sheet, when: string, natural: number, shown: number): void {
  const what = `${when}, level ${shown} shows at the scale of level ${natural}`;
  samples(sheet, what, () => nthColor(shown), extentAt(CHAIN, 2 ** natural));
}

interface ChoiceRow extends Row {
  set: Partial<Record<EnumName, number>>;
  unitBias?: number;
  /** The levels that have an image. All do, unless this is given. */
  uploaded?: number[];
  /** The level that shows at the scale of level 0, 1 and so on. */
  shown: number[];
}

function choiceBody({ set, unitBias, uploaded, shown }: ChoiceRow): CaseBody {
  return onSheet((gl, sheet) => {
    newMipmappedTexture(gl);
    uploadLevels(gl, CHAIN, uploaded);
    gl.glBindTexture("GL_TEXTURE_2D", 1);
    for (const [pname, value] of Object.entries(set)) setParameter(gl, pname as EnumName, value!);
    if (unitBias) gl.glTexEnvf("GL_TEXTURE_FILTER_CONTROL", "GL_TEXTURE_LOD_BIAS", unitBias);
    shown.forEach((level, natural) => chooses(sheet, "with these settings", natural, level));
  });
}

const LEVELS = { clauses: ["gl2/3.8.8/level-range"], needs: ["mipmaps", "level-range"] } as const;

const levelRanges = glTable("texture-extensions/levels", LEVELS, [
  { id: "base", set: { GL_TEXTURE_BASE_LEVEL: 2 }, shown: [2, 2, 2, 3, 4] },
  { id: "max", set: { GL_TEXTURE_MAX_LEVEL: 2 }, shown: [0, 1, 2, 2, 2] },
  { id: "both", set: { GL_TEXTURE_BASE_LEVEL: 1, GL_TEXTURE_MAX_LEVEL: 3 }, shown: [1, 1, 2, 3, 3] },
  { id: "short-chain", set: { GL_TEXTURE_MAX_LEVEL: 2 }, uploaded: [0, 1, 2], shown: [0, 1, 2, 2] },
  { id: "one-level", set: { GL_TEXTURE_MAX_LEVEL: 0 }, uploaded: [0], shown: [0, 0, 0] },
  {
    id: "no-level-zero",
    set: { GL_TEXTURE_BASE_LEVEL: 1 },
    uploaded: [1, 2, 3, 4, 5, 6],
    shown: [1, 1, 2, 3],
  },
], choiceBody);

const levelChanges = glTable("texture-extensions/levels", LEVELS, [
  {
    id: "changed-between-draws",
    write(gl, sheet) {
      useChain(gl, CHAIN);
      for (const level of [0, 2, 1, 0]) {
        setParameter(gl, "GL_TEXTURE_BASE_LEVEL", level);
        chooses(sheet, `with the base level at ${level}`, 0, level);
      }
    },
  },
  {
    id: "base-without-mipmapping",
    write(gl, sheet) {
      useChain(gl, CHAIN);
      setFilters(gl, "GL_NEAREST");
      setParameter(gl, "GL_TEXTURE_BASE_LEVEL", 1);
      chooses(sheet, "under GL_NEAREST", 3, 1);
    },
  },
  {
    id: "base-past-max",
    needs: ["texture-completeness"],
    write(gl, sheet) {
      useChain(gl, CHAIN);
      setParameter(gl, "GL_TEXTURE_BASE_LEVEL", 3);
      setParameter(gl, "GL_TEXTURE_MAX_LEVEL", 2);
      samples(sheet, "an empty range of levels leaves the texture unused", () => WHITE, extentAt(CHAIN, 1));
    },
  },
], written);

const LOD = { clauses: ["gl2/3.8.8/lod"], needs: ["mipmaps"] } as const;
const RANGE = ["lod-range"] as const, BIAS = ["lod-bias"] as const;

const details = glTable("texture-extensions/lod", LOD, [
  { id: "min", needs: RANGE, set: { GL_TEXTURE_MIN_LOD: 2 }, shown: [2, 2, 2, 3] },
  { id: "max", needs: RANGE, set: { GL_TEXTURE_MAX_LOD: 1 }, shown: [0, 1, 1, 1] },
  { id: "max-magnifies", needs: RANGE, set: { GL_TEXTURE_MAX_LOD: -1 }, shown: [0, 0, 0] },
  {
    id: "from-base-level",
    needs: [...RANGE, "level-range"],
    set: { GL_TEXTURE_BASE_LEVEL: 1, GL_TEXTURE_MIN_LOD: 1, GL_TEXTURE_MAX_LOD: 2 },
    shown: [2, 2, 2, 3, 3],
  },
  { id: "texture-bias", needs: BIAS, set: { GL_TEXTURE_LOD_BIAS: 1 }, shown: [1, 2, 3] },
  { id: "unit-bias", needs: BIAS, set: {}, unitBias: 1, shown: [1, 2, 3] },
  { id: "negative-bias", needs: BIAS, set: {}, unitBias: -1, shown: [0, 0, 1, 2] },
  { id: "biases-add", needs: BIAS, set: { GL_TEXTURE_LOD_BIAS: 2 }, unitBias: -1, shown: [1, 2, 3] },
  {
    id: "bias-then-range",
    needs: [...BIAS, ...RANGE],
    set: { GL_TEXTURE_MAX_LOD: 2 },
    unitBias: 1,
    shown: [1, 2, 2],
  },
], choiceBody);

/** Each level is rounded to the texture's format, and the next is made from that. */
const AVERAGED: Tolerance = [
  ...STORED,
  stepOf([5, 5, 5], "a level that was averaged"),
  roundings(1, "averaging"),
];

function quarters(side: number, [a, b, c, d]: readonly Rgba[] = [RED, GREEN, BLUE, PINK]): Image {
  return {
    width: side,
    height: side,
    at: (x, y) => y < side / 2 ? (x < side / 2 ? a : b) : x < side / 2 ? c : d,
  };
}

const QUARTERS = quarters(64);

/** Looks at the middle of each quarter at the scale of a level, well away from where any filter mixes two. */
function showsQuarters(sheet: Sheet, when: string, image: Image, level: number): void {
  const [left, bottom] = sheet.cell(), half = 2 ** level / image.width, halfT = 2 ** level / image.height;
  for (const [i, j] of [[0, 0], [1, 0], [0, 1], [1, 1]]) {
    const [s, t] = [0.25 + i / 2, 0.25 + j / 2], color = image.at(s * image.width, t * image.height);
    const extent = [s - half, t - halfT, s + half, t + halfT] as const;
    samples(sheet, `${when}, level ${level} has the quarter (${i}, ${j})`, () => color, extent, AVERAGED, [
      left + 4 * i,
      bottom + 4 * j,
      2,
      2,
    ]);
  }
}

/** How mipmaps come about: `before` is called ahead of the first upload, and `after` behind each change. */
interface Generator {
  before(gl: SceneBuilder): void;
  after(gl: SceneBuilder): void;
}

function generationRows({ before, after }: Generator): WrittenRow[] {
  const use = (gl: SceneBuilder, image: Image, format: "GL_RGB" | "GL_RGBA" = "GL_RGB"): void => {
    newMipmappedTexture(gl);
    before(gl);
    texImage(gl, image, { format });
    after(gl);
  };
  return [
    {
      id: "levels",
      write(gl, sheet) {
        use(gl, QUARTERS);
        for (const level of [1, 2, 3]) showsQuarters(sheet, "after generation", QUARTERS, level);
      },
    },
    {
      id: "rgba",
      write(gl, sheet) {
        use(gl, QUARTERS, "GL_RGBA");
        showsQuarters(sheet, "after generation", QUARTERS, 2);
      },
    },
    {
      id: "oblong",
      needs: ["oblong-mipmaps"],
      write(gl, sheet) {
        const image: Image = { width: 64, height: 32, at: (x, y) => QUARTERS.at(x, 2 * y) };
        use(gl, image);
        showsQuarters(sheet, "after generation", image, 2);
      },
    },
    {
      id: "averages",
      write(gl, sheet) {
        const [first, second]: Rgba[] = [[1, 0, 1, 1], [0, 1, 1, 1]];
        // One texel of every four differs, so a filter that only picks texels, or averages along one axis, shows.
        use(gl, { width: 64, height: 64, at: (x, y) => x % 2 && y % 2 ? second : first });
        for (const level of [1, 3]) {
          samples(
            sheet,
            `level ${level} is the average of a fine pattern`,
            () => mix(first, second, 0.25),
            extentAt(CHAIN, 2 ** level),
            AVERAGED,
          );
        }
      },
    },
    {
      id: "base-level-kept",
      write(gl, sheet) {
        const image = speckled(64, 64);
        use(gl, image);
        samples(sheet, "level 0 is as it was uploaded", sampler(image), extentAt(CHAIN, 1));
      },
    },
    {
      id: "replaces-levels",
      write(gl, sheet) {
        useChain(gl, CHAIN);
        before(gl);
        texImage(gl, QUARTERS);
        after(gl);
        showsQuarters(sheet, "where a level had been uploaded", QUARTERS, 2);
      },
    },
    {
      id: "after-sub-image",
      write(gl, sheet) {
        use(gl, QUARTERS);
        texSubImage(gl, solid(32, 32, WHITE), 32, 0);
        after(gl);
        showsQuarters(sheet, "after a sub-image", patched(QUARTERS, solid(32, 32, WHITE), 32, 0), 2);
      },
    },
    {
      id: "after-copy",
      needs: ["copy-texture"],
      write(gl, sheet) {
        use(gl, QUARTERS);
        gl.glDisable("GL_TEXTURE_2D");
        fillWith(gl, WHITE, WHOLE);
        gl.glEnable("GL_TEXTURE_2D");
        gl.glCopyTexSubImage2D("GL_TEXTURE_2D", 0, 32, 0, ...WHOLE);
        after(gl);
        showsQuarters(sheet, "after a copy", patched(QUARTERS, solid(32, 32, WHITE), 32, 0), 2);
      },
    },
    {
      id: "within-level-range",
      needs: ["level-range"],
      write(gl, sheet) {
        useChain(gl, CHAIN);
        setParameter(gl, "GL_TEXTURE_BASE_LEVEL", 1);
        setParameter(gl, "GL_TEXTURE_MAX_LEVEL", 2);
        before(gl);
        texImage(gl, solid(32, 32, WHITE), { level: 1 });
        after(gl);
        setParameter(gl, "GL_TEXTURE_BASE_LEVEL", 0);
        setParameter(gl, "GL_TEXTURE_MAX_LEVEL", 1000);
        samples(sheet, "level 2 comes from the base level", () => WHITE, extentAt(CHAIN, 4));
        for (const level of [0, 3]) chooses(sheet, "outside the range", level, level);
      },
    },
  ];
}

const NOTHING = (): void => {};

const onRequest = glTable(
  "texture-extensions/generate",
  { clauses: ["ext/EXT_framebuffer_object/generate-mipmap"], needs: ["mipmaps", "generate-mipmap"] },
  [
    ...generationRows({ before: NOTHING, after: (gl) => gl.glGenerateMipmap("GL_TEXTURE_2D") }),
    {
      id: "only-once",
      write(gl, sheet) {
        newMipmappedTexture(gl);
        texImage(gl, QUARTERS);
        gl.glGenerateMipmap("GL_TEXTURE_2D");
        texSubImage(gl, solid(64, 64, WHITE), 0, 0);
        showsQuarters(sheet, "after a later change to level 0", QUARTERS, 2);
      },
    },
  ],
  written,
);

const automatic = glTable(
  "texture-extensions/automatic",
  { clauses: ["gl2/3.8.8/generation"], needs: ["mipmaps", "automatic-mipmaps"] },
  [
    ...generationRows({ before: (gl) => setParameter(gl, "GL_GENERATE_MIPMAP", 1), after: NOTHING }),
    {
      id: "only-on-a-change",
      write(gl, sheet) {
        useChain(gl, CHAIN);
        setParameter(gl, "GL_GENERATE_MIPMAP", 1);
        texImage(gl, CHAIN[1], { level: 1 });
        chooses(sheet, "while level 0 has not changed", 2, 2);
        setParameter(gl, "GL_GENERATE_MIPMAP", 0);
        texSubImage(gl, solid(64, 64, WHITE), 0, 0);
        chooses(sheet, "once it is off again", 2, 2);
      },
    },
  ],
  written,
);

export default [...levelRanges, ...levelChanges, ...details, ...onRequest, ...automatic];
