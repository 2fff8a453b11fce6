/** The registers of the texture environment (TEV), and of fog, the alpha test and Z textures after it. */
import { range, toggle } from "../../common/bit_fields.ts";
import { COMPARISONS } from "./bp.ts";
import { BP, names, Register, times } from "./register.ts";

export const TEV_REGISTER_NAMES = names("PREV REG0 REG1 REG2");

export const INDIRECT_COMMAND = times(
  16,
  (i) => new Register(BP + 0x10 + i, `TEV stage ${i}, indirect`, { command: range(20, 0, "hex") }),
);

/** Two stages share a register, twelve bits each. */
export const TEV_ORDER = times(16, (i) =>
  new Register(BP + 0x28 + (i >> 1), `TEV stage ${i},`, {
    textureMap: range(2, 0),
    texcoord: range(5, 3),
    texturing: toggle(6),
    channel: range(9, 7, names("COLOR0A0 COLOR1A1 - - - ALPHA_BUMP ALPHA_BUMPN ZERO")),
  }, 12 * (i % 2)));

/** With the bias at COMPARE, `subtract` chooses equality and `scale` how much is compared. */
const OPERATION = {
  bias: range(17, 16, names("ZERO ADDHALF SUBHALF COMPARE")),
  subtract: toggle(18),
  clamp: toggle(19),
  scale: range(21, 20, names("1 2 4 1/2")),
  output: range(23, 22, TEV_REGISTER_NAMES),
};

const COLOR_INPUTS = names("CPREV APREV C0 A0 C1 A1 C2 A2 TEXC TEXA RASC RASA ONE HALF KONST ZERO");
const ALPHA_INPUTS = names("APREV A0 A1 A2 TEXA RASA KONST ZERO");

export const TEV_COLOR = times(16, (i) =>
  new Register(BP + 0xc0 + 2 * i, `TEV stage ${i}, colour`, {
    inputA: range(15, 12, COLOR_INPUTS),
    inputB: range(11, 8, COLOR_INPUTS),
    inputC: range(7, 4, COLOR_INPUTS),
    inputD: range(3, 0, COLOR_INPUTS),
    ...OPERATION,
  }));

export const TEV_ALPHA = times(16, (i) =>
  new Register(BP + 0xc1 + 2 * i, `TEV stage ${i}, alpha`, {
    inputA: range(15, 13, ALPHA_INPUTS),
    inputB: range(12, 10, ALPHA_INPUTS),
    inputC: range(9, 7, ALPHA_INPUTS),
    inputD: range(6, 4, ALPHA_INPUTS),
    ...OPERATION,
  }));

/** A stage's colour or alpha half. */
export type CombinerRegister = (typeof TEV_COLOR)[number];

export const TEV_SWAP = times(
  16,
  (i) =>
    new Register(BP + 0xc1 + 2 * i, `TEV stage ${i},`, { rasterSwap: range(1, 0), textureSwap: range(3, 2) }),
);

/** The four TEV registers and the four konst colours share addresses; `konst` says which a write is for. */
export const TEV_RED_ALPHA = times(4, (i) =>
  new Register(BP + 0xe0 + 2 * i, `TEV colour ${i}`, {
    red: range(10, 0, "signed"),
    alpha: range(22, 12, "signed"),
    konst: toggle(23),
  }));

export const TEV_BLUE_GREEN = times(4, (i) =>
  new Register(BP + 0xe1 + 2 * i, `TEV colour ${i}`, {
    blue: range(10, 0, "signed"),
    green: range(22, 12, "signed"),
    konst: toggle(23),
  }));

const KONST_CHOICES = [
  ...names("1 7/8 3/4 5/8 1/2 3/8 1/4 1/8 - - - - K0 K1 K2 K3"),
  ...times(16, (i) => `K${i & 3}_${"RGBA"[i >> 2]}`),
];

/** Two stages share a register, above the four bits that hold half a swap table. */
export const TEV_KONST = times(16, (i) =>
  new Register(BP + 0xf6 + (i >> 1), `TEV stage ${i}, konst`, {
    colour: range(8, 4, KONST_CHOICES),
    alpha: range(13, 9, KONST_CHOICES),
  }, 10 * (i % 2)));

const CHANNELS = names("red green blue alpha");

/** By table, then the channel that is fed. */
export const SWAP_TABLE = times(
  4,
  (table) =>
    CHANNELS.map((channel, i) =>
      new Register(BP + 0xf6 + 2 * table + (i >> 1), `swap table ${table}, ${channel}`, {
        source: range(1, 0, CHANNELS),
      }, 2 * (i % 2))
    ),
);

export const FOG_RANGE = new Register(BP + 0xe8, "fog range", {
  centre: range(9, 0),
  adjustment: toggle(10),
});

/** Fog's A and C are floats without their low twelve bits. */
export const FOG_DROPPED_BITS = 12;

export const FOG_A = new Register(BP + 0xee, "fog", { parameterA: range(19, 0, "hex") });

export const FOG_B = new Register(BP + 0xef, "fog", { magnitudeB: range(23, 0) });

export const FOG_SHIFT = new Register(BP + 0xf0, "fog", { shiftB: range(4, 0) });

export const FOG_MODE = new Register(BP + 0xf1, "fog", {
  parameterC: range(19, 0, "hex"),
  projection: range(20, 20, names("PERSPECTIVE ORTHOGRAPHIC")),
  function: range(23, 21, names("NONE - LIN - EXP EXP2 REVEXP REVEXP2")),
});

export const FOG_COLOR = new Register(BP + 0xf2, "fog", {
  red: range(23, 16),
  green: range(15, 8),
  blue: range(7, 0),
});

export const ALPHA_TEST = new Register(BP + 0xf3, "alpha test", {
  comparison0: range(18, 16, COMPARISONS),
  reference0: range(7, 0),
  logic: range(23, 22, names("AND OR XOR XNOR")),
  comparison1: range(21, 19, COMPARISONS),
  reference1: range(15, 8),
});

export const Z_TEXTURE_BIAS = new Register(BP + 0xf4, "Z texture", { bias: range(23, 0) });

export const Z_TEXTURE = new Register(BP + 0xf5, "Z texture", {
  format: range(1, 0, names("Z8 Z16 Z24X8")),
  operation: range(3, 2, names("DISABLE ADD REPLACE")),
});
