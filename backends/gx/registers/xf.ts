/** The transform unit's registers: colour channels and texture coordinate generation. */
import { range, toggle } from "../../common/bit_fields.ts";
import { matrixIndices } from "./cp.ts";
import { names, Register, times, XF } from "./register.ts";

export const CLIPPING = new Register(XF + 0x05, "clipping", { disabled: toggle(0) });

export const INPUT_COUNTS = new Register(XF + 0x08, "XF input", {
  colours: range(1, 0),
  normals: range(3, 2, names("NONE XYZ NBT")),
  texcoords: range(7, 4),
});

export const CHANNEL_COUNT = new Register(XF + 0x09, "colour channel", { count: range(1, 0) });

const RGBA = { red: range(31, 24), green: range(23, 16), blue: range(15, 8), alpha: range(7, 0) };

export const AMBIENT_COLOR = times(2, (i) => new Register(XF + 0x0a + i, `channel ${i}, ambient`, RGBA));

export const MATERIAL_COLOR = times(2, (i) => new Register(XF + 0x0c + i, `channel ${i}, material`, RGBA));

const SOURCES = names("REG VTX");

/** Colour 0, colour 1, alpha 0, alpha 1. */
export const CHANNEL_CONTROL = times(
  4,
  (i) =>
    new Register(XF + 0x0e + i, `channel ${i & 1}, ${i < 2 ? "colour" : "alpha"}`, {
      materialSource: range(0, 0, SOURCES),
      lighting: toggle(1),
      lowLights: range(5, 2, "hex"),
      ambientSource: range(6, 6, SOURCES),
      diffuseFunction: range(8, 7, names("NONE SIGNED CLAMP")),
      attenuation: range(10, 9, names("NONE SPEC NONE SPOT")),
      highLights: range(14, 11, "hex"),
    }),
);

export const POST_TRANSFORM = new Register(XF + 0x12, "post matrices", { enabled: toggle(0) });

export const XF_MATRIX_INDEX = matrixIndices(XF + 0x18, XF + 0x19);

export const TEXGEN_COUNT = new Register(XF + 0x3f, "texgen", { count: range(3, 0) });

/** What a texture coordinate can be made from, by the hardware's numbering. */
export const TEXGEN_SOURCES = names("POS NRM COLORS BINRM TANGENT TEX0 TEX1 TEX2 TEX3 TEX4 TEX5 TEX6 TEX7");

export const TEXGEN = times(8, (i) =>
  new Register(XF + 0x40 + i, `texgen ${i}`, {
    matrixSize: range(1, 1, names("2x4 3x4")),
    inputForm: range(2, 2, names("AB11 ABC1")),
    type: range(6, 4, names("MATRIX BUMP COLOR0 COLOR1")),
    source: range(11, 7, TEXGEN_SOURCES),
    bumpSource: range(14, 12),
    bumpLight: range(17, 15),
  }));

export const TEXGEN_POST = times(
  8,
  (i) => new Register(XF + 0x50 + i, `texgen ${i}`, { postMatrixRow: range(5, 0), normalize: toggle(8) }),
);

/** The lights that a channel's control register turns on, by number. */
export function lightsOf(control: (typeof CHANNEL_CONTROL)[number], registers: Uint32Array): number[] {
  const mask = control.get(registers, "lowLights") | (control.get(registers, "highLights") << 4);
  return [0, 1, 2, 3, 4, 5, 6, 7].filter((light) => (mask >> light) & 1);
}
