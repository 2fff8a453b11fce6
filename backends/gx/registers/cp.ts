/** The command processor's registers: what a vertex holds, and in which form. */
import { range, toggle } from "../../common/bit_fields.ts";
import { CP, names, Register, times } from "./register.ts";

/** The attributes that can come from an array, in the order that a vertex holds them. */
export const ATTRIBUTES = [
  "position",
  "normal",
  "colour 0",
  "colour 1",
  "texcoord 0",
  "texcoord 1",
  "texcoord 2",
  "texcoord 3",
  "texcoord 4",
  "texcoord 5",
  "texcoord 6",
  "texcoord 7",
] as const;

/** Indices into `ATTRIBUTES`. The arrays for indexed XF loads follow the attributes' own. */
export const POSITION = 0, NORMAL = 1, COLOR0 = 2, TEXCOORD0 = 4, XF_ARRAYS = 12;

/** The position matrix, then each texture coordinate's. */
export const MATRIX_USERS: readonly string[] = ["position", ...times(8, (i) => `texcoord ${i}`)];

/** The row at which each of `MATRIX_USERS` finds its matrix. XF keeps a copy of these registers. */
export function matrixIndices(first: number, second: number): readonly Register<"row">[] {
  return MATRIX_USERS.map((user, i) =>
    new Register(i < 5 ? first : second, `${user} matrix`, { row: range(5, 0) }, 6 * (i % 5))
  );
}

export const MATRIX_INDEX = matrixIndices(CP + 0x30, CP + 0x40);

export const VERTEX_MATRIX = MATRIX_USERS.map((user, i) =>
  new Register(CP + 0x50, `${user} matrix index`, { perVertex: toggle(i) })
);

export const VERTEX_INPUT = ATTRIBUTES.map((name, i) =>
  new Register(
    CP + (i < TEXCOORD0 ? 0x50 : 0x60),
    `vertex ${name}`,
    { input: range(1, 0, names("NONE DIRECT INDEX8 INDEX16")) },
    i < TEXCOORD0 ? 9 + 2 * i : 2 * (i - TEXCOORD0),
  )
);

/** Where each attribute's fields start, counting through a format's three registers. */
const FORMAT_BITS = [0, 9, 13, 17, 21, 32, 41, 50, 59, 69, 78, 87];
const NUMBER_TYPES = names("U8 S8 U16 S16 F32");
const COLOR_TYPES = names("RGB565 RGB8 RGBX8 RGBA4 RGBA6 RGBA8");
const COMPONENTS = ["XY XYZ", "XYZ NBT", "RGB RGBA", "RGB RGBA", "S ST"].map(names);

/** Whether an attribute is one of the two colours. */
export function isColor(attribute: number): boolean {
  return attribute === COLOR0 || attribute === COLOR0 + 1;
}

/** A format has three registers, at 0x70, 0x80 and 0x90. Returns the one that holds a bit of the 96. */
function formatRegister(format: number, bit: number): number {
  return CP + 0x70 + 0x10 * Math.floor(bit / 32) + format;
}

/** By format, then attribute. */
export const VERTEX_FORMAT = times(
  8,
  (format) =>
    FORMAT_BITS.map((bit, i) =>
      new Register(formatRegister(format, bit), `format ${format}, ${ATTRIBUTES[i]}`, {
        components: range(0, 0, COMPONENTS[Math.min(i, TEXCOORD0)]),
        type: range(3, 1, isColor(i) ? COLOR_TYPES : NUMBER_TYPES),
      }, bit % 32)
    ),
);

/** By format, then attribute. Normals and colours have none. Texcoord 4's starts the third register. */
export const VERTEX_FRACTION = times(8, (format) =>
  FORMAT_BITS.map((start, i) => {
    if (i !== POSITION && i < TEXCOORD0) return undefined;
    const bit = start + (i === TEXCOORD0 + 4 ? 5 : 4);
    const name = `format ${format}, ${ATTRIBUTES[i]}`;
    return new Register(formatRegister(format, bit), name, { fractionBits: range(4, 0) }, bit % 32);
  }));

export const VERTEX_OPTIONS = times(8, (format) =>
  new Register(CP + 0x70 + format, `format ${format}`, {
    byteFractions: toggle(30),
    threeNormalIndices: toggle(31),
  }));

const ARRAYS = [...ATTRIBUTES, "position matrix", "normal matrix", "texture matrix", "light"];

export const ARRAY_BASE = ARRAYS.map((name, i) =>
  new Register(CP + 0xa0 + i, `${name} array`, { address: range(28, 0, "hex") })
);

export const ARRAY_STRIDE = ARRAYS.map((name, i) =>
  new Register(CP + 0xb0 + i, `${name} array`, { stride: range(7, 0) })
);
