/**
 * GL_COMBINE as TEV stages. A stage cannot take one minus an input, so where the first or the second argument
 * is such a complement, a stage of its own works it out in REG1 or REG2. A unit takes at most three stages.
 */
import { GL } from "../../../api/gl_enums.ts";
import { GX } from "../../../api/gx_enums.ts";
import type { Combiner, TexturingState } from "../../../gl/state/texture.ts";
import type { Half, Source, Stage } from "./stage.ts";

/** What a unit's stages can read. */
export interface Surroundings {
  slot: number;
  /** The channel that holds the primary colour's alpha. */
  channel: number;
  primary: Source;
  previous: Source;
  baseFormat: number;
}

/** The inputs that differ between a stage's two halves. */
interface Side {
  zero: number;
  one: number;
  /** Those that read REG1 and REG2. */
  staged: readonly number[];
}

const COLOR: Side = { zero: GX.CC_ZERO, one: GX.CC_ONE, staged: [GX.CC_C1, GX.CC_C2] };

/** Alpha has no input for 1, so REG0's alpha has to hold it. */
const ALPHA: Side = { zero: GX.CA_ZERO, one: GX.CA_A0, staged: [GX.CA_A1, GX.CA_A2] };

/** A stage's colour half sees either the konst's colour or its alpha, as `Stage.konstIsAlpha` chooses. */
const KONST: Source = { color: GX.CC_KONST, alphaAsColor: GX.CC_KONST, alpha: GX.CA_KONST };

const TEXEL: Source = { color: GX.CC_TEXC, alphaAsColor: GX.CC_TEXA, alpha: GX.CA_TEXA };

const SCALES: Readonly<Record<number, number>> = { 1: GX.CS_SCALE_1, 2: GX.CS_SCALE_2, 4: GX.CS_SCALE_4 };

interface Argument {
  input: number;
  isComplement: boolean;
  /** For a colour input that reads the konst: whether it wants the konst's alpha. */
  wantsKonstAlpha: boolean;
}

function argumentCount({ func }: Combiner): number {
  return func === GL.REPLACE ? 1 : func === GL.INTERPOLATE ? 3 : 2;
}

function sourceOf(name: number, { primary, previous, baseFormat }: Surroundings): Source {
  if (name === GL.PRIMARY_COLOR) return primary;
  if (name === GL.PREVIOUS) return previous;
  if (name === GL.CONSTANT) return KONST;
  // To a combiner, an alpha texture is black.
  return baseFormat === GL.ALPHA ? { ...TEXEL, color: GX.CC_ZERO } : TEXEL;
}

function argumentsOf(combiner: Combiner, side: Side, surroundings: Surroundings): Argument[] {
  return combiner.operands.slice(0, argumentCount(combiner)).map((operand, n) => {
    const source = sourceOf(combiner.sources[n], surroundings);
    const readsAlpha = operand === GL.SRC_ALPHA || operand === GL.ONE_MINUS_SRC_ALPHA;
    return {
      input: side === ALPHA ? source.alpha : readsAlpha ? source.alphaAsColor : source.color,
      isComplement: operand === GL.ONE_MINUS_SRC_COLOR || operand === GL.ONE_MINUS_SRC_ALPHA,
      wantsKonstAlpha: side === COLOR && source === KONST && readsAlpha,
    };
  });
}

/** Puts an argument, or one minus it, into a register. */
function stagingHalf(argument: Argument | undefined, { zero, one }: Side, output: number): Half {
  const input = argument?.input ?? zero;
  return { inputs: argument?.isComplement ? [one, zero, input, zero] : [zero, zero, zero, input], output };
}

function functionHalf({ func, scale }: Combiner, args: Argument[], { zero }: Side): Half {
  const [first, second, third] = args.map(({ input }) => input);
  const half = { scale: SCALES[scale] };
  switch (func) {
    case GL.REPLACE:
      return { ...half, inputs: [zero, zero, zero, first] };
    case GL.ADD:
      return { ...half, inputs: [second, zero, zero, first] };
    case GL.ADD_SIGNED:
      return { ...half, inputs: [second, zero, zero, first], bias: GX.TB_SUBHALF };
    case GL.SUBTRACT:
      return { ...half, inputs: [second, zero, zero, first], operation: GX.TEV_SUB };
    case GL.INTERPOLATE:
      return {
        ...half,
        inputs: args[2].isComplement ? [first, second, third, zero] : [second, first, third, zero],
      };
    default:
      return { ...half, inputs: [zero, first, second, zero] };
  }
}

export function combineStages(
  { combineRgb, combineAlpha }: TexturingState,
  surroundings: Surroundings,
): Stage[] {
  const { slot, channel } = surroundings;
  const colors = argumentsOf(combineRgb, COLOR, surroundings);
  const alphas = argumentsOf(combineAlpha, ALPHA, surroundings);
  const stages: Stage[] = [];
  for (const n of [0, 1]) {
    const { input, isComplement, wantsKonstAlpha } = colors[n] ?? {};
    // The last stage keeps its one choice of konst for the third argument, if any argument wants the alpha.
    const needsOwnKonst = input === GX.CC_KONST && colors.some((each) => each.wantsKonstAlpha);
    if (!isComplement && !needsOwnKonst && !alphas[n]?.isComplement) continue;
    const color = stagingHalf(colors[n], COLOR, GX.TEVREG1 + n),
      alpha = stagingHalf(alphas[n], ALPHA, GX.TEVREG1 + n);
    stages.push({ slot, channel, color, alpha, konstIsAlpha: wantsKonstAlpha });
    if (colors[n]) colors[n].input = COLOR.staged[n];
    if (alphas[n]) alphas[n].input = ALPHA.staged[n];
  }
  const color = functionHalf(combineRgb, colors, COLOR), alpha = functionHalf(combineAlpha, alphas, ALPHA);
  return [...stages, { slot, channel, color, alpha, konstIsAlpha: colors[2]?.wantsKonstAlpha }];
}
