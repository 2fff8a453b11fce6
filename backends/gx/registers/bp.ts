/** The pixel pipeline's registers, apart from the TEV's: rasteriser, textures, pixel engine and copies. */
import { range, toggle } from "../../common/bit_fields.ts";
import { BP, names, Register, times } from "./register.ts";

/** The eight comparisons: bit 0 passes less, bit 1 equal and bit 2 greater. */
export const COMPARISONS = names("NEVER LESS EQUAL LEQUAL GREATER NEQUAL GEQUAL ALWAYS");

export const GENERAL_MODE = new Register(BP + 0x00, "rasteriser", {
  texcoords: range(3, 0),
  channels: range(6, 4),
  multisampling: toggle(9),
  lastTevStage: range(13, 10),
  culling: range(15, 14, names("NONE BACK FRONT ALL")),
  indirectStages: range(18, 16),
  coplanar: toggle(19),
});

const CORNER = { x: range(22, 12), y: range(10, 0) };
const PAIR = { x: range(9, 0), y: range(19, 10) };

export const SCISSOR_START = new Register(BP + 0x20, "scissor start", CORNER);

/** The last pixel inside. */
export const SCISSOR_END = new Register(BP + 0x21, "scissor end", CORNER);

/** In pairs of pixels. */
export const SCISSOR_OFFSET = new Register(BP + 0x59, "scissor offset", PAIR);

const TEXTURE_OFFSETS = names("0 1/16 1/8 1/4 1/2 1 1 1");

export const LINE_STYLE = new Register(BP + 0x22, "line", {
  sixths: range(7, 0),
  textureOffset: range(18, 16, TEXTURE_OFFSETS),
});

export const POINT_STYLE = new Register(BP + 0x22, "point", {
  sixths: range(15, 8),
  textureOffset: range(21, 19, TEXTURE_OFFSETS),
});

/** By coordinate, then s and t. The rasteriser multiplies by one more than `scale` to get texels. */
export const TEXCOORD_SCALE = times(
  8,
  (i) =>
    ["s", "t"].map((axis, second) =>
      new Register(BP + 0x30 + 2 * i + second, `texcoord ${i}, ${axis}`, { scale: range(15, 0) })
    ),
);

export const TEXCOORD_OFFSETS = times(8, (i) =>
  new Register(BP + 0x30 + 2 * i, `texcoord ${i}`, {
    lineOffset: toggle(18),
    pointOffset: toggle(19),
  }));

export const DEPTH_MODE = new Register(BP + 0x40, "depth", {
  test: toggle(0),
  comparison: range(3, 1, COMPARISONS),
  update: toggle(4),
});

const ALPHA_FACTORS = "SRCALPHA INVSRCALPHA DSTALPHA INVDSTALPHA";

export const BLEND_MODE = new Register(BP + 0x41, "pixel", {
  blending: toggle(0),
  logic: toggle(1),
  dither: toggle(2),
  colourUpdate: toggle(3),
  alphaUpdate: toggle(4),
  destinationFactor: range(7, 5, names(`ZERO ONE SRCCLR INVSRCCLR ${ALPHA_FACTORS}`)),
  sourceFactor: range(10, 8, names(`ZERO ONE DSTCLR INVDSTCLR ${ALPHA_FACTORS}`)),
  subtract: toggle(11),
  logicOperation: range(
    15,
    12,
    names("CLEAR AND REVAND COPY INVAND NOOP XOR OR NOR EQUIV INV REVOR INVCOPY INVOR NAND SET"),
  ),
});

export const CONSTANT_ALPHA = new Register(BP + 0x42, "constant alpha", {
  value: range(7, 0),
  enabled: toggle(8),
});

export const PIXEL_CONTROL = new Register(BP + 0x43, "EFB", {
  format: range(2, 0, names("RGB8_Z24 RGBA6_Z24 RGB565_Z16 Z24 Y8 YUV420")),
  depthCompression: range(5, 3, names("LINEAR NEAR MID FAR")),
  earlyDepth: toggle(6),
});

export const DRAW_DONE = new Register(BP + 0x45, "draw done", { signal: toggle(1) });

export const TOKEN = new Register(BP + 0x47, "token", { value: range(15, 0) });

export const INTERRUPT_TOKEN = new Register(BP + 0x48, "token with interrupt", { value: range(15, 0) });

export const COPY_ORIGIN = new Register(BP + 0x49, "copy origin", PAIR);

/** One less than the width and the height. */
export const COPY_EXTENT = new Register(BP + 0x4a, "copy extent", PAIR);

/** Addresses and strides in the pixel pipeline count lines of this many bytes. */
export const LINE_BYTES = 32;

const LINE = { line: range(23, 0, "hex") };

export const COPY_ADDRESS = new Register(BP + 0x4b, "copy address", LINE);

export const COPY_STRIDE = new Register(BP + 0x4d, "copy stride", { lines: range(9, 0) });

/** 256 leaves the height as it is. */
export const COPY_Y_SCALE = new Register(BP + 0x4e, "display copy", { rowStep: range(8, 0) });

export const CLEAR_RED_ALPHA = new Register(BP + 0x4f, "clear", { red: range(7, 0), alpha: range(15, 8) });

export const CLEAR_BLUE_GREEN = new Register(BP + 0x50, "clear", { blue: range(7, 0), green: range(15, 8) });

export const CLEAR_DEPTH = new Register(BP + 0x51, "clear", { depth: range(23, 0, "hex") });

/** Writing it starts the copy. */
export const COPY = new Register(BP + 0x52, "copy", {
  clampTop: toggle(0),
  clampBottom: toggle(1),
  formatHigh: range(3, 3),
  formatLow: range(6, 4),
  gamma: range(8, 7, names("1.0 1.7 2.2 2.2")),
  halve: toggle(9),
  clear: toggle(11),
  toDisplay: toggle(14),
  intensity: toggle(15),
  convert: toggle(16),
});

/** In 64ths: two taps for the row above, three for the row itself, two for the row below. */
export const COPY_FILTER = times(7, (tap) => {
  const address = tap < 4 ? 0x53 : 0x54;
  return new Register(BP + address, `copy filter tap ${tap}`, { weight: range(5, 0) }, 6 * (tap % 4));
});

/** For x, then y. Writing one sets the box that drawing then widens. */
export const BOUNDING_BOX = ["x", "y"].map((axis, i) =>
  new Register(BP + 0x55 + i, `bounding box ${axis}`, { least: range(9, 0), greatest: range(19, 10) })
);

export const PALETTE_ADDRESS = new Register(BP + 0x64, "palette address", LINE);

/** Writing it starts the load. A slot is 512 bytes of texture memory. */
export const PALETTE_LOAD = new Register(BP + 0x65, "palette load", {
  slot: range(9, 0),
  lines: range(20, 10),
});

export const TEXTURE_INVALIDATE = new Register(BP + 0x66, "texture cache invalidate", {
  region: range(23, 0, "hex"),
});

/** Limits which bits the next write changes. */
export const WRITE_MASK = new Register(BP + 0xfe, "next write", { mask: range(23, 0, "hex") });

/** Maps 0 to 3 have one register each from `first` on, and maps 4 to 7 the same from 0x20 further. */
function mapRegister(first: number, map: number): number {
  const bank = map < 4 ? 0x00 : 0x20;
  return BP + first + bank + (map % 4);
}

const WRAPS = names("CLAMP REPEAT MIRROR");
const FILTERS = names("NEAR LINEAR");

export const TEXTURE_MODE = times(8, (i) =>
  new Register(mapRegister(0x80, i), `texture ${i}`, {
    wrapS: range(1, 0, WRAPS),
    wrapT: range(3, 2, WRAPS),
    magFilter: range(4, 4, FILTERS),
    mipFilter: range(6, 5, names("NONE NEAR LINEAR")),
    minFilter: range(7, 7, FILTERS),
    diagonalLod: toggle(8),
    lodBias: range(16, 9, "signed"),
    anisotropy: range(20, 19, names("1 2 4")),
    biasClamp: toggle(21),
  }));

/** In sixteenths of a level. */
export const TEXTURE_LOD = times(
  8,
  (i) => new Register(mapRegister(0x84, i), `texture ${i}`, { minLod: range(7, 0), maxLod: range(15, 8) }),
);

export const TEXTURE_IMAGE = times(8, (i) =>
  new Register(mapRegister(0x88, i), `texture ${i}`, {
    lastColumn: range(9, 0),
    lastRow: range(19, 10),
    format: range(23, 20, names("I4 I8 IA4 IA8 RGB565 RGB5A3 RGBA8 - CI4 CI8 CI14 - - - CMPR")),
  }));

/** By map, then the even and the odd half of its share of texture memory. */
export const TEXTURE_CACHE = times(
  8,
  (i) =>
    ["even", "odd"].map((half, odd) =>
      new Register(mapRegister(0x8c + 4 * odd, i), `texture ${i}, ${half} cache`, {
        line: range(14, 0, "hex"),
        widthCode: range(17, 15),
        heightCode: range(20, 18),
        preloaded: toggle(21),
      })
    ),
);

export const TEXTURE_ADDRESS = times(
  8,
  (i) => new Register(mapRegister(0x94, i), `texture ${i} address`, LINE),
);

export const TEXTURE_PALETTE = times(8, (i) =>
  new Register(mapRegister(0x98, i), `texture ${i} palette`, {
    slot: range(9, 0),
    format: range(11, 10, names("IA8 RGB565 RGB5A3")),
  }));
