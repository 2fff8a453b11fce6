/** The GL_ADD and GL_COMBINE texture environments. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { CaseBody } from "../../../case.ts";
import { alphaTexelStep, frameStep, roundings, type Tolerance } from "../../../expect/mod.ts";
import { glTable, type Row } from "../../../table.ts";
import { clamp, eachChannel, product, type Rgba, withAlpha } from "../../support/colors.ts";
import { BASE_FORMATS, type BaseFormat } from "../../support/fragments.ts";
import { type Image, recolored } from "../../support/images.ts";
import { keysOf, slug } from "../../support/names.ts";
import { onSheet, writtenAfter } from "../../support/sheet.ts";
import { speckled, texImage } from "../../support/texels.ts";
import { newTexture, useTexture } from "../../support/textures.ts";
import { CASCADED, setEnvironment, showsUnits, showsUnitsBlended, UPRIGHT, useUnit } from "./units.ts";

const PRIMARY: Rgba = [0.8, 0.2, 0.4, 0.6], CONSTANT: Rgba = [0.2, 0.6, 1, 0.8];
const IMAGE = speckled(8, 8), SECOND = speckled(8, 8, 1);

/** What the texture functions see of an uploaded texel, by the table of source colours. */
function sourceColor(base: BaseFormat, [red, green, blue, alpha]: Rgba): Rgba {
  return {
    GL_ALPHA: [0, 0, 0, alpha],
    GL_LUMINANCE: [red, red, red, 1],
    GL_LUMINANCE_ALPHA: [red, red, red, alpha],
    GL_INTENSITY: [red, red, red, red],
    GL_RGB: [red, green, blue, 1],
    GL_RGBA: [red, green, blue, alpha],
  }[base] as unknown as Rgba;
}

function added(base: BaseFormat, texel: Rgba, fragment: Rgba): Rgba {
  const source = sourceColor(base, texel);
  return eachChannel((c) =>
    c < 3 || base === "GL_INTENSITY" ? clamp(fragment[c] + source[c]) : fragment[c] * source[c]
  );
}

/** Uploads `IMAGE` in the format that is closest to the base format, so that little has to be converted. */
function useFormat(gl: SceneBuilder, base: BaseFormat): void {
  newTexture(gl);
  texImage(gl, IMAGE, { internal: base, format: base === "GL_INTENSITY" ? "GL_LUMINANCE" : base });
  gl.glBindTexture("GL_TEXTURE_2D", 1);
}

/** For an opaque texture, which a port may keep in 16 bits. */
const IN_ANY_FORMAT: Tolerance = [...CASCADED, roundings(4, "a texel of 5 bits")];

const ADD = { clauses: ["gl2/3.8.13/add"], needs: ["texture-env-add"] } as const;
const FORMAT_ROWS = BASE_FORMATS.map((base) => ({ id: slug(base), base }));

const addFormats = glTable("multitexture/add", ADD, FORMAT_ROWS, ({ base }) =>
  onSheet((gl, sheet) => {
    useFormat(gl, base);
    setEnvironment(gl, "GL_TEXTURE_ENV_MODE", "GL_ADD");
    gl.glColor4f(...PRIMARY);
    const sum = recolored(IMAGE, (texel) => added(base, texel, PRIMARY));
    showsUnits(sheet, `GL_ADD on ${base}`, [UPRIGHT], sum, IN_ANY_FORMAT);
    showsUnitsBlended(sheet, `GL_ADD's alpha on ${base}`, [UPRIGHT], sum, IN_ANY_FORMAT);
  }));

const SUM = recolored(IMAGE, (texel) => added("GL_RGBA", texel, PRIMARY));
const PRODUCT = recolored(IMAGE, (texel) => product(texel, PRIMARY));

/** `IMAGE` on unit 0, under `PRIMARY`. */
function oneUnit(gl: SceneBuilder): void {
  useTexture(gl, IMAGE, "GL_RGBA");
  gl.glColor4f(...PRIMARY);
}

const addChanges = glTable("multitexture/add", ADD, [
  {
    id: "on-and-off",
    write(gl, sheet) {
      showsUnits(sheet, "GL_MODULATE comes first", [UPRIGHT], PRODUCT);
      setEnvironment(gl, "GL_TEXTURE_ENV_MODE", "GL_ADD");
      showsUnits(sheet, "the change to GL_ADD is drawn", [UPRIGHT], SUM);
      setEnvironment(gl, "GL_TEXTURE_ENV_MODE", "GL_MODULATE");
      showsUnits(sheet, "and the change back", [UPRIGHT], PRODUCT);
    },
  },
  {
    id: "set-as-float",
    write(gl, sheet) {
      gl.glTexEnvf("GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", "GL_ADD");
      showsUnits(sheet, "glTexEnvf takes the mode too", [UPRIGHT], SUM);
    },
  },
  {
    id: "second-unit",
    needs: ["multitexture-environments"],
    write(gl, sheet) {
      useUnit(gl, 1, SECOND);
      setEnvironment(gl, "GL_TEXTURE_ENV_MODE", "GL_ADD");
      const sum = {
        ...IMAGE,
        at: (x: number, y: number) => added("GL_RGBA", SECOND.at(x, y), PRODUCT.at(x, y)),
      };
      showsUnits(sheet, "unit 1 adds to unit 0's product", [UPRIGHT, UPRIGHT], sum);
      showsUnitsBlended(sheet, "and multiplies its alpha", [UPRIGHT, UPRIGHT], sum);
    },
  },
  {
    id: "clamped-between-units",
    needs: ["multitexture-environments"],
    write(gl, sheet) {
      setEnvironment(gl, "GL_TEXTURE_ENV_MODE", "GL_ADD");
      useUnit(gl, 1, SECOND);
      const result = { ...IMAGE, at: (x: number, y: number) => product(SUM.at(x, y), SECOND.at(x, y)) };
      showsUnits(sheet, "a sum stops at 1 before the next unit sees it", [UPRIGHT, UPRIGHT], result);
    },
  },
], writtenAfter(oneUnit));

const FUNCTIONS = {
  GL_REPLACE: (a) => a,
  GL_MODULATE: (a, b) => a * b,
  GL_ADD: (a, b) => a + b,
  GL_ADD_SIGNED: (a, b) => a + b - 0.5,
  GL_INTERPOLATE: (a, b, c) => a * c + b * (1 - c),
  GL_SUBTRACT: (a, b) => a - b,
} satisfies Record<string, (a: number, b: number, c: number) => number>;

const OPERANDS = {
  GL_SRC_COLOR: (color, channel) => color[channel],
  GL_ONE_MINUS_SRC_COLOR: (color, channel) => 1 - color[channel],
  GL_SRC_ALPHA: (color) => color[3],
  GL_ONE_MINUS_SRC_ALPHA: (color) => 1 - color[3],
} satisfies Record<string, (color: Rgba, channel: number) => number>;

const SOURCES = ["GL_TEXTURE", "GL_CONSTANT", "GL_PRIMARY_COLOR", "GL_PREVIOUS"] as const;

type Source = typeof SOURCES[number] | "GL_TEXTURE0" | "GL_TEXTURE1";
type Part = "RGB" | "ALPHA";

/** What a case changes of one combiner. An argument without an operand keeps the initial one. */
interface Combiner {
  func?: keyof typeof FUNCTIONS | "GL_DOT3_RGB" | "GL_DOT3_RGBA";
  args?: readonly (readonly [Source, (keyof typeof OPERANDS)?])[];
  scale?: number;
}

function setCombiner(gl: SceneBuilder, part: Part, { func, args = [], scale }: Combiner): void {
  if (func) setEnvironment(gl, `GL_COMBINE_${part}`, func);
  args.forEach(([source, operand], n) => {
    setEnvironment(gl, `GL_SOURCE${n}_${part}` as EnumName, source);
    if (operand) setEnvironment(gl, `GL_OPERAND${n}_${part}` as EnumName, operand);
  });
  if (scale) gl.glTexEnvf("GL_TEXTURE_ENV", `GL_${part}_SCALE`, scale);
}

const INITIAL_SOURCES = ["GL_TEXTURE", "GL_PREVIOUS", "GL_CONSTANT"] as const;

/** The tables of combiner functions and arguments. */
function combined(rgb: Combiner, alpha: Combiner, colors: Record<Source, Rgba>): Rgba {
  return eachChannel((channel) => {
    const { func = "GL_MODULATE", args = [], scale = 1 } = channel < 3 || rgb.func === "GL_DOT3_RGBA"
      ? rgb
      : alpha;
    const argument = (n: number, of: number): number => {
      const [source, operand = n === 2 ? "GL_SRC_ALPHA" : "GL_SRC_COLOR"] = args[n] ?? [INITIAL_SOURCES[n]];
      return OPERANDS[operand](colors[source], of);
    };
    const value = func === "GL_DOT3_RGB" || func === "GL_DOT3_RGBA"
      ? 4 * [0, 1, 2].reduce((sum, c) => sum + (argument(0, c) - 0.5) * (argument(1, c) - 0.5), 0)
      : FUNCTIONS[func](argument(0, channel), argument(1, channel), argument(2, channel));
    return clamp(scale * value);
  });
}

interface CombineRow extends Row {
  rgb?: Combiner;
  alpha?: Combiner;
  /** The unit that combines, where a second one is on. The other modulates. */
  unit?: 0 | 1;
  base?: BaseFormat;
}

function resultOf({ rgb = {}, alpha = {}, unit, base = "GL_RGBA" }: CombineRow): Image {
  const at = (x: number, y: number): Rgba => {
    const texels = [sourceColor(base, IMAGE.at(x, y)), SECOND.at(x, y)];
    const result = combined(rgb, alpha, {
      GL_TEXTURE: texels[unit ?? 0],
      GL_TEXTURE0: texels[0],
      GL_TEXTURE1: texels[1],
      GL_CONSTANT: CONSTANT,
      GL_PRIMARY_COLOR: PRIMARY,
      GL_PREVIOUS: unit === 1 ? product(PRIMARY, texels[0]) : PRIMARY,
    });
    return unit === 0 ? product(result, texels[1]) : result;
  };
  return { ...IMAGE, at };
}

/** A scale, and the 4 in a dot product, multiply what came before them. */
function toleranceOf({ rgb = {}, alpha = {}, base }: CombineRow): Tolerance {
  const gain = Math.max(rgb.scale ?? 1, alpha.scale ?? 1) * (rgb.func?.startsWith("GL_DOT3") ? 4 : 1);
  if (gain === 1) return base ? IN_ANY_FORMAT : CASCADED;
  return [
    frameStep,
    alphaTexelStep,
    roundings(2 * gain + 3, `a combiner that multiplies by ${gain}, and blending`),
  ];
}

function combineBody(given: CombineRow): CaseBody {
  // A row about alpha alone takes the texel's colour as it is, so that a fault in colours does not fail it.
  const row: CombineRow = given.alpha ? { rgb: { func: "GL_REPLACE" }, ...given } : given;
  return onSheet((gl, sheet) => {
    const { rgb, alpha, unit, base = "GL_RGBA" } = row;
    useFormat(gl, base);
    if (unit !== undefined) useUnit(gl, 1, SECOND);
    if (unit === 0) gl.glActiveTexture("GL_TEXTURE0");
    gl.glColor4f(...PRIMARY);
    setEnvironment(gl, "GL_TEXTURE_ENV_MODE", "GL_COMBINE");
    gl.glTexEnvfv("GL_TEXTURE_ENV", "GL_TEXTURE_ENV_COLOR", CONSTANT);
    setCombiner(gl, "RGB", rgb ?? {});
    setCombiner(gl, "ALPHA", alpha ?? {});
    const coordinates = unit === undefined ? [UPRIGHT] : [UPRIGHT, UPRIGHT];
    if (given.rgb || !alpha) {
      showsUnits(sheet, "the combined colour", coordinates, resultOf(row), toleranceOf(row));
    }
    if (alpha || !rgb) {
      showsUnitsBlended(sheet, "the combined alpha", coordinates, resultOf(row), toleranceOf(row));
    }
  });
}

/** A row for the colour's combiner and one for alpha's. */
function forBothParts(id: string, combiner: Combiner, more: Partial<CombineRow> = {}): CombineRow[] {
  return [{ ...more, id: `rgb-${id}`, rgb: combiner }, { ...more, id: `alpha-${id}`, alpha: combiner }];
}

const COMBINE = { clauses: ["gl2/3.8.13/combine"], needs: ["texture-env-combine"] } as const;
const ARGUMENTS = { ...COMBINE, clauses: ["gl2/3.8.13/arguments"] };
const DOT3 = { needs: ["texture-env-dot3"] } as const;
const TEXTURE_AND_CONSTANT = [["GL_TEXTURE"], ["GL_CONSTANT"]] as const;

const functions = glTable("multitexture/combine", COMBINE, [
  { id: "initial" },
  ...keysOf(FUNCTIONS).flatMap((func) => forBothParts(slug(func), { func })),
  ...[2, 4].flatMap((scale) => forBothParts(`scale-${scale}`, { scale })),
  ...forBothParts("subtract-scaled", { func: "GL_SUBTRACT", scale: 2 }),
  ...forBothParts("add-signed-scaled", { func: "GL_ADD_SIGNED", scale: 2 }),
  { id: "apart", rgb: { func: "GL_ADD" }, alpha: { func: "GL_REPLACE", args: [["GL_CONSTANT"]] } },
  { ...DOT3, id: "dot3-rgb", rgb: { func: "GL_DOT3_RGB", args: TEXTURE_AND_CONSTANT }, alpha: {} },
  {
    ...DOT3,
    id: "dot3-rgba",
    rgb: { func: "GL_DOT3_RGBA", args: TEXTURE_AND_CONSTANT },
    alpha: { func: "GL_ADD" },
  },
], combineBody);

const ON_SECOND = { unit: 1, needs: ["multitexture-environments"] } as const;
const CROSSBAR = { needs: ["multitexture-environments", "texture-env-crossbar"] } as const;
const ALPHA_OPERANDS = ["GL_SRC_ALPHA", "GL_ONE_MINUS_SRC_ALPHA"] as const;

const sources = glTable("multitexture/arguments", ARGUMENTS, [
  ...SOURCES.flatMap((source): CombineRow[] => [
    ...keysOf(OPERANDS).map((operand): CombineRow => ({
      id: `rgb-${slug(source, operand)}`,
      rgb: { func: "GL_REPLACE", args: [[source, operand]] },
    })),
    ...ALPHA_OPERANDS.map((operand): CombineRow => ({
      id: `alpha-${slug(source, operand)}`,
      alpha: { func: "GL_REPLACE", args: [[source, operand]] },
    })),
    ...forBothParts(`${slug(source)}-on-second-unit`, { func: "GL_REPLACE", args: [[source]] }, ON_SECOND),
  ]),
  ...(["GL_MODULATE", "GL_ADD", "GL_ADD_SIGNED", "GL_SUBTRACT"] as const).flatMap((func) => [
    ...forBothParts(`${slug(func)}-first-inverted`, {
      func,
      args: [["GL_TEXTURE", "GL_ONE_MINUS_SRC_ALPHA"]],
    }),
    ...forBothParts(`${slug(func)}-second-inverted`, {
      func,
      args: [["GL_CONSTANT"], ["GL_TEXTURE", "GL_ONE_MINUS_SRC_ALPHA"]],
    }),
  ]),
  ...forBothParts("interpolate-by-texture", {
    func: "GL_INTERPOLATE",
    args: [["GL_CONSTANT"], ["GL_PRIMARY_COLOR"], ["GL_TEXTURE"]],
  }),
  ...forBothParts("interpolate-inverted", {
    func: "GL_INTERPOLATE",
    args: [["GL_TEXTURE"], ["GL_PRIMARY_COLOR"], ["GL_CONSTANT", "GL_ONE_MINUS_SRC_ALPHA"]],
  }),
  {
    id: "rgb-interpolate-by-colour",
    rgb: {
      func: "GL_INTERPOLATE",
      args: [["GL_TEXTURE"], ["GL_PRIMARY_COLOR"], ["GL_CONSTANT", "GL_SRC_COLOR"]],
    },
  },
  { ...ON_SECOND, id: "overbright-light-map", rgb: { scale: 2 } },
  {
    ...ON_SECOND,
    id: "two-textures-mixed",
    rgb: { func: "GL_INTERPOLATE", args: [["GL_TEXTURE"], ["GL_PREVIOUS"], ["GL_PRIMARY_COLOR"]] },
  },
  { ...ON_SECOND, id: "subtraction-stops-at-zero", unit: 0, rgb: { func: "GL_SUBTRACT" } },
  ...forBothParts("earlier-unit", { func: "GL_ADD", args: [["GL_TEXTURE0"], ["GL_TEXTURE1"]] }, {
    ...CROSSBAR,
    unit: 1,
  }),
  ...forBothParts("later-unit", { func: "GL_REPLACE", args: [["GL_TEXTURE1"]] }, { ...CROSSBAR, unit: 0 }),
  ...FORMAT_ROWS.map(({ id, base }): CombineRow => ({
    id: `source-${id}`,
    base,
    rgb: { func: "GL_REPLACE" },
    alpha: { func: "GL_REPLACE" },
  })),
], combineBody);

const changes = glTable(
  "multitexture/combine",
  COMBINE,
  [
    {
      id: "changed-between-draws",
      write(gl, sheet) {
        const steps: Combiner[] = [
          { func: "GL_ADD" },
          { func: "GL_SUBTRACT" },
          { func: "GL_SUBTRACT", args: [["GL_PRIMARY_COLOR"], ["GL_TEXTURE"]] },
        ];
        for (const [n, rgb] of steps.entries()) {
          setCombiner(gl, "RGB", rgb);
          showsUnits(sheet, `change ${n + 1} is drawn`, [UPRIGHT], resultOf({ id: "", rgb }));
        }
      },
    },
    {
      id: "constant-changed",
      write(gl, sheet) {
        setCombiner(gl, "RGB", { args: TEXTURE_AND_CONSTANT });
        for (const constant of [CONSTANT, withAlpha(PRIMARY, 1)]) {
          gl.glTexEnvfv("GL_TEXTURE_ENV", "GL_TEXTURE_ENV_COLOR", constant);
          showsUnits(
            sheet,
            `the constant (${constant}) is drawn`,
            [UPRIGHT],
            recolored(IMAGE, (texel) => product(texel, constant)),
          );
        }
      },
    },
    {
      id: "constant-of-each-unit",
      needs: ["multitexture-environments"],
      write(gl, sheet) {
        gl.glTexEnvfv("GL_TEXTURE_ENV", "GL_TEXTURE_ENV_COLOR", CONSTANT);
        setCombiner(gl, "RGB", { func: "GL_REPLACE", args: [["GL_CONSTANT"]] });
        useUnit(gl, 1, SECOND);
        setEnvironment(gl, "GL_TEXTURE_ENV_MODE", "GL_COMBINE");
        gl.glTexEnvfv("GL_TEXTURE_ENV", "GL_TEXTURE_ENV_COLOR", PRIMARY);
        setCombiner(gl, "RGB", { args: [["GL_CONSTANT"]] });
        showsUnits(
          sheet,
          "each unit has its own constant",
          [UPRIGHT, UPRIGHT],
          recolored(IMAGE, () => product(CONSTANT, PRIMARY)),
        );
      },
    },
    {
      id: "unused-in-other-modes",
      write(gl, sheet) {
        setCombiner(gl, "RGB", { func: "GL_SUBTRACT", scale: 4 });
        setEnvironment(gl, "GL_TEXTURE_ENV_MODE", "GL_MODULATE");
        showsUnits(sheet, "GL_MODULATE ignores the combiner and its scale", [UPRIGHT], PRODUCT);
      },
    },
  ],
  writtenAfter((gl) => {
    oneUnit(gl);
    setEnvironment(gl, "GL_TEXTURE_ENV_MODE", "GL_COMBINE");
  }),
);

export default [...addFormats, ...addChanges, ...functions, ...sources, ...changes];
