/** The transform unit's registers: colour channels and texture coordinate generation. */
import { matrixIndices } from "./cp.ts";
import { names, Register, SWITCH, times, XF } from "./register.ts";

export const CLIPPING = new Register(XF + 0x05, "clipping", { disabled: [0, 1, SWITCH] });

export const INPUT_COUNTS = new Register(XF + 0x08, "XF input", {
  colours: [0, 2],
  normals: [2, 2, names("NONE XYZ NBT")],
  texcoords: [4, 4],
});

export const CHANNEL_COUNT = new Register(XF + 0x09, "colour channel", { count: [0, 2] });

const RGBA = { red: [24, 8], green: [16, 8], blue: [8, 8], alpha: [0, 8] } as const;

export const AMBIENT_COLOR = times(2, (i) => new Register(XF + 0x0a + i, `channel ${i}, ambient`, RGBA));

export const MATERIAL_COLOR = times(2, (i) => new Register(XF + 0x0c + i, `channel ${i}, material`, RGBA));

const SOURCES = names("REG VTX");

/** Colour 0, colour 1, alpha 0, alpha 1. */
export const CHANNEL_CONTROL = times(
  4,
  (i) =>
    new Register(XF + 0x0e + i, `channel ${i & 1}, ${i < 2 ? "colour" : "alpha"}`, {
      materialSource: [0, 1, SOURCES],
      lighting: [1, 1, SWITCH],
      lowLights: [2, 4, "hex"],
      ambientSource: [6, 1, SOURCES],
      diffuseFunction: [7, 2, names("NONE SIGNED CLAMP")],
      attenuation: [9, 2, names("NONE SPEC NONE SPOT")],
      highLights: [11, 4, "hex"],
    }),
);

export const POST_TRANSFORM = new Register(XF + 0x12, "post matrices", { enabled: [0, 1, SWITCH] });

export const XF_MATRIX_INDEX = matrixIndices(XF + 0x18, XF + 0x19);

export const TEXGEN_COUNT = new Register(XF + 0x3f, "texgen", { count: [0, 4] });

/** What a texture coordinate can be made from, by the hardware's numbering. */
export const TEXGEN_SOURCES = names("POS NRM COLORS BINRM TANGENT TEX0 TEX1 TEX2 TEX3 TEX4 TEX5 TEX6 TEX7");

export const TEXGEN = times(8, (i) =>
  new Register(XF + 0x40 + i, `texgen ${i}`, {
    matrixSize: [1, 1, names("2x4 3x4")],
    inputForm: [2, 1, names("AB11 ABC1")],
    type: [4, 3, names("MATRIX BUMP COLOR0 COLOR1")],
    source: [7, 5, TEXGEN_SOURCES],
    bumpSource: [12, 3],
    bumpLight: [15, 3],
  }));

export const TEXGEN_POST = times(
  8,
  (i) => new Register(XF + 0x50 + i, `texgen ${i}`, { postMatrixRow: [0, 6], normalize: [8, 1, SWITCH] }),
);

/** The lights that a channel's control register turns on, by number. */
export function lightsOf(control: (typeof CHANNEL_CONTROL)[number], registers: Uint32Array): number[] {
  const mask = control.get(registers, "lowLights") | control.get(registers, "highLights") << 4;
  return [0, 1, 2, 3, 4, 5, 6, 7].filter((light) => mask >> light & 1);
}
