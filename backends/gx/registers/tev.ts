/** The registers of the texture environment (TEV), and of fog, the alpha test and Z textures after it. */
import { COMPARISONS } from "./bp.ts";
import { BP, names, Register, SWITCH, times } from "./register.ts";

export const TEV_REGISTER_NAMES = names("PREV REG0 REG1 REG2");

export const INDIRECT_COMMAND = times(
  16,
  (i) => new Register(BP + 0x10 + i, `TEV stage ${i}, indirect`, { command: [0, 21, "hex"] }),
);

export const TEV_ORDER = times(16, (i) =>
  new Register(BP + 0x28 + (i >> 1), `TEV stage ${i},`, {
    textureMap: [0, 3],
    texcoord: [3, 3],
    texturing: [6, 1, SWITCH],
    channel: [7, 3, names("COLOR0A0 COLOR1A1 - - - ALPHA_BUMP ALPHA_BUMPN ZERO")],
  }, i % 2 * 12));

/** With the bias at COMPARE, `subtract` chooses equality and `scale` how much is compared. */
const OPERATION = {
  bias: [16, 2, names("ZERO ADDHALF SUBHALF COMPARE")],
  subtract: [18, 1, SWITCH],
  clamp: [19, 1, SWITCH],
  scale: [20, 2, names("1 2 4 1/2")],
  output: [22, 2, TEV_REGISTER_NAMES],
} as const;

const COLOR_INPUTS = names("CPREV APREV C0 A0 C1 A1 C2 A2 TEXC TEXA RASC RASA ONE HALF KONST ZERO");
const ALPHA_INPUTS = names("APREV A0 A1 A2 TEXA RASA KONST ZERO");

export const TEV_COLOR = times(16, (i) =>
  new Register(BP + 0xc0 + 2 * i, `TEV stage ${i}, colour`, {
    inputA: [12, 4, COLOR_INPUTS],
    inputB: [8, 4, COLOR_INPUTS],
    inputC: [4, 4, COLOR_INPUTS],
    inputD: [0, 4, COLOR_INPUTS],
    ...OPERATION,
  }));

export const TEV_ALPHA = times(16, (i) =>
  new Register(BP + 0xc1 + 2 * i, `TEV stage ${i}, alpha`, {
    inputA: [13, 3, ALPHA_INPUTS],
    inputB: [10, 3, ALPHA_INPUTS],
    inputC: [7, 3, ALPHA_INPUTS],
    inputD: [4, 3, ALPHA_INPUTS],
    ...OPERATION,
  }));

/** A stage's colour or alpha half. */
export type CombinerRegister = (typeof TEV_COLOR)[number];

export const TEV_SWAP = times(
  16,
  (i) => new Register(BP + 0xc1 + 2 * i, `TEV stage ${i},`, { rasterSwap: [0, 2], textureSwap: [2, 2] }),
);

/** The four TEV registers and the four konst colours share addresses; `konst` says which a write is for. */
export const TEV_RED_ALPHA = times(4, (i) =>
  new Register(BP + 0xe0 + 2 * i, `TEV colour ${i}`, {
    red: [0, 11, "signed"],
    alpha: [12, 11, "signed"],
    konst: [23, 1, SWITCH],
  }));

export const TEV_BLUE_GREEN = times(4, (i) =>
  new Register(BP + 0xe1 + 2 * i, `TEV colour ${i}`, {
    blue: [0, 11, "signed"],
    green: [12, 11, "signed"],
    konst: [23, 1, SWITCH],
  }));

const KONST_CHOICES = [
  ...names("1 7/8 3/4 5/8 1/2 3/8 1/4 1/8 - - - - K0 K1 K2 K3"),
  ...times(16, (i) => `K${i & 3}_${"RGBA"[i >> 2]}`),
];

export const TEV_KONST = times(16, (i) =>
  new Register(BP + 0xf6 + (i >> 1), `TEV stage ${i}, konst`, {
    colour: [4, 5, KONST_CHOICES],
    alpha: [9, 5, KONST_CHOICES],
  }, i % 2 * 10));

const CHANNELS = names("red green blue alpha");

/** By table, then the channel that is fed. */
export const SWAP_TABLE = times(
  4,
  (table) =>
    CHANNELS.map((channel, i) =>
      new Register(BP + 0xf6 + 2 * table + (i >> 1), `swap table ${table}, ${channel}`, {
        source: [i % 2 * 2, 2, CHANNELS],
      })
    ),
);

export const FOG_RANGE = new Register(BP + 0xe8, "fog range", {
  centre: [0, 10],
  adjustment: [10, 1, SWITCH],
});

/** Fog's A and C are floats without their low twelve bits. */
export const FOG_A = new Register(BP + 0xee, "fog", { parameterA: [0, 20, "hex"] });

export const FOG_B = new Register(BP + 0xef, "fog", { magnitudeB: [0, 24] });

export const FOG_SHIFT = new Register(BP + 0xf0, "fog", { shiftB: [0, 5] });

export const FOG_MODE = new Register(BP + 0xf1, "fog", {
  parameterC: [0, 20, "hex"],
  projection: [20, 1, names("PERSPECTIVE ORTHOGRAPHIC")],
  function: [21, 3, names("NONE - LIN - EXP EXP2 REVEXP REVEXP2")],
});

export const FOG_COLOR = new Register(BP + 0xf2, "fog", { red: [16, 8], green: [8, 8], blue: [0, 8] });

export const ALPHA_TEST = new Register(BP + 0xf3, "alpha test", {
  comparison0: [16, 3, COMPARISONS],
  reference0: [0, 8],
  logic: [22, 2, names("AND OR XOR XNOR")],
  comparison1: [19, 3, COMPARISONS],
  reference1: [8, 8],
});

export const Z_TEXTURE_BIAS = new Register(BP + 0xf4, "Z texture", { bias: [0, 24] });

export const Z_TEXTURE = new Register(BP + 0xf5, "Z texture", {
  format: [0, 2, names("Z8 Z16 Z24X8")],
  operation: [2, 2, names("DISABLE ADD REPLACE")],
});
