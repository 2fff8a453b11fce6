/** Seeded set-ups that mix what the tables try one at a time. */
import type { CaseBody } from "../../../../case.ts";
import { unit } from "../../../support/matrices.ts";
import { keysOf, range } from "../../../support/names.ts";
import { Dice } from "./data.ts";
import { words } from "./enums.ts";
import { imageCase, PALETTE_ENTRIES, PALETTE_FORMATS, TEXEL_BITS } from "./formats.ts";
import { attenuated, type Control, type Light, lightingCase } from "./lighting.ts";
import { samplingCase } from "./sampling.ts";
import { ALPHA_INPUTS, COLOR_INPUTS, type Half, KONST_FRACTIONS, tevCase } from "./tev.ts";

const COMPARES = words("R8 GR16 BGR24 RGB8").flatMap((width) =>
  [`COMP_${width}_GT`, `COMP_${width}_EQ`] as const
);
const WRAPS = words("CLAMP REPEAT MIRROR");

function anyHalf(dice: Dice, isAlpha: boolean): Half {
  const konst = `K${dice.below(4)}`;
  return {
    inputs: range(4).map(() => dice.pick(isAlpha ? ALPHA_INPUTS : COLOR_INPUTS)).join(" "),
    op: dice.pick(dice.below(5) ? words("ADD SUB") : COMPARES),
    bias: dice.pick(["ZERO", "ZERO", "ADDHALF", "SUBHALF"]),
    scale: dice.pick(["SCALE_1", "SCALE_1", "SCALE_2", "SCALE_4", "DIVIDE_2"]),
    unclamped: dice.pick([false, true]),
    output: dice.pick(["PREV", "PREV", "REG0", "REG1", "REG2"]),
    konst: dice.pick([
      dice.pick(KONST_FRACTIONS),
      `${konst}_${dice.pick([..."RGBA"])}`,
      ...isAlpha ? [] : [konst],
    ]),
  };
}

function tev(seed: string): CaseBody {
  const dice = new Dice(seed);
  return tevCase(seed, "the stages give what their formulas do", {
    stages: range(1 + dice.below(dice.pick([3, 16]))).map(() => ({
      color: anyHalf(dice, false),
      alpha: anyHalf(dice, true),
      swaps: [dice.below(4), dice.below(4)],
    })),
    swapTables: range(4).map(() => range(4).map(() => dice.pick([..."RGBA"])).join("")),
    wide: dice.pick([false, true]),
  });
}

function anyLight(dice: Dice): Light {
  const shines = unit([...dice.vector(2), -1]);
  return {
    color: dice.color().map((byte) => byte >> 1),
    position: [dice.between(-8, 24), dice.between(-8, 8), dice.between(-2, 14)],
    shines,
    halfway: shines.map((value) => -value),
    ...attenuated(dice.vector(3).with(2, dice.between(0, 2)), [
      dice.between(0.5, 1.5),
      dice.between(0, 1 / 8),
      dice.between(0, 1 / 64),
    ]),
  };
}

function anyControl(dice: Dice): Control {
  return {
    lights: dice.below(8) ? range(8).filter(() => dice.below(3) === 0) : undefined,
    material: dice.pick(["REG", "VTX"]),
    ambient: dice.pick(["REG", "REG", "VTX"]),
    diffuse: dice.pick(["NONE", "SIGNED", "CLAMP"]),
    attenuation: dice.pick(["NONE", "SPOT", "SPEC"]),
  };
}

function lighting(seed: string): CaseBody {
  const dice = new Dice(seed);
  return lightingCase(seed, "the channel is its material times its light", {
    channel: dice.below(2),
    color: anyControl(dice),
    alpha: anyControl(dice),
    lights: range(8).map(() => anyLight(dice)),
    material: dice.color(),
    ambient: dice.color().map((byte) => byte >> 2),
  });
}

function texture(seed: string): CaseBody {
  const dice = new Dice(seed), format = dice.pick(keysOf(TEXEL_BITS));
  const paletteFormat = format in PALETTE_ENTRIES ? dice.pick(PALETTE_FORMATS) : undefined;
  return imageCase(seed, { format, paletteFormat, size: [1 + dice.below(40), 1 + dice.below(40)] });
}

function sampling(seed: string): CaseBody {
  const dice = new Dice(seed), size = [1 << dice.below(6), 1 << dice.below(6)] as const;
  return samplingCase(seed, size, dice.pick(["NEAR", "LINEAR", "LINEAR"]), [
    dice.pick(WRAPS),
    dice.pick(WRAPS),
  ]);
}

/** Each makes a case from a seed. */
export const RANDOM_SETUPS: Readonly<Record<string, (seed: string) => CaseBody>> = {
  tev,
  lighting,
  texture,
  sampling,
};
