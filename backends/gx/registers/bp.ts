/** The pixel pipeline's registers, apart from the TEV's: rasteriser, textures, pixel engine and copies. */
import { BP, names, Register, SWITCH, times } from "./register.ts";

/** The eight comparisons: bit 0 passes less, bit 1 equal and bit 2 greater. */
export const COMPARISONS = names("NEVER LESS EQUAL LEQUAL GREATER NEQUAL GEQUAL ALWAYS");

export const GENERAL_MODE = new Register(BP + 0x00, "rasteriser", {
  texcoords: [0, 4],
  channels: [4, 3],
  multisampling: [9, 1, SWITCH],
  lastTevStage: [10, 4],
  culling: [14, 2, names("NONE BACK FRONT ALL")],
  indirectStages: [16, 3],
  coplanar: [19, 1, SWITCH],
});

const CORNER = { x: [12, 11], y: [0, 11] } as const;
const PAIR = { x: [0, 10], y: [10, 10] } as const;

export const SCISSOR_START = new Register(BP + 0x20, "scissor start", CORNER);

/** The last pixel inside. */
export const SCISSOR_END = new Register(BP + 0x21, "scissor end", CORNER);

/** In pairs of pixels. */
export const SCISSOR_OFFSET = new Register(BP + 0x59, "scissor offset", PAIR);

const TEXTURE_OFFSETS = names("0 1/16 1/8 1/4 1/2 1 1 1");

export const LINE_STYLE = new Register(BP + 0x22, "line", {
  sixths: [0, 8],
  textureOffset: [16, 3, TEXTURE_OFFSETS],
});

export const POINT_STYLE = new Register(BP + 0x22, "point", {
  sixths: [8, 8],
  textureOffset: [19, 3, TEXTURE_OFFSETS],
});

/** By coordinate, then s and t. The rasteriser multiplies by one more than `scale` to get texels. */
export const TEXCOORD_SCALE = times(
  8,
  (i) =>
    ["s", "t"].map((axis, second) =>
      new Register(BP + 0x30 + 2 * i + second, `texcoord ${i}, ${axis}`, { scale: [0, 16] })
    ),
);

export const TEXCOORD_OFFSETS = times(8, (i) =>
  new Register(BP + 0x30 + 2 * i, `texcoord ${i}`, {
    lineOffset: [18, 1, SWITCH],
    pointOffset: [19, 1, SWITCH],
  }));

export const DEPTH_MODE = new Register(BP + 0x40, "depth", {
  test: [0, 1, SWITCH],
  comparison: [1, 3, COMPARISONS],
  update: [4, 1, SWITCH],
});

const ALPHA_FACTORS = "SRCALPHA INVSRCALPHA DSTALPHA INVDSTALPHA";

export const BLEND_MODE = new Register(BP + 0x41, "pixel", {
  blending: [0, 1, SWITCH],
  logic: [1, 1, SWITCH],
  dither: [2, 1, SWITCH],
  colourUpdate: [3, 1, SWITCH],
  alphaUpdate: [4, 1, SWITCH],
  destinationFactor: [5, 3, names(`ZERO ONE SRCCLR INVSRCCLR ${ALPHA_FACTORS}`)],
  sourceFactor: [8, 3, names(`ZERO ONE DSTCLR INVDSTCLR ${ALPHA_FACTORS}`)],
  subtract: [11, 1, SWITCH],
  logicOperation: [
    12,
    4,
    names("CLEAR AND REVAND COPY INVAND NOOP XOR OR NOR EQUIV INV REVOR INVCOPY INVOR NAND SET"),
  ],
});

export const CONSTANT_ALPHA = new Register(BP + 0x42, "constant alpha", {
  value: [0, 8],
  enabled: [8, 1, SWITCH],
});

export const PIXEL_CONTROL = new Register(BP + 0x43, "EFB", {
  format: [0, 3, names("RGB8_Z24 RGBA6_Z24 RGB565_Z16 Z24 Y8 YUV420")],
  depthCompression: [3, 3, names("LINEAR NEAR MID FAR")],
  earlyDepth: [6, 1, SWITCH],
});

export const DRAW_DONE = new Register(BP + 0x45, "draw done", { signal: [1, 1, SWITCH] });

export const TOKEN = new Register(BP + 0x47, "token", { value: [0, 16] });

export const INTERRUPT_TOKEN = new Register(BP + 0x48, "token with interrupt", { value: [0, 16] });

export const COPY_ORIGIN = new Register(BP + 0x49, "copy origin", PAIR);

/** One less than the width and the height. */
export const COPY_EXTENT = new Register(BP + 0x4a, "copy extent", PAIR);

/** Addresses and strides in the pixel pipeline count lines of 32 bytes. */
const LINE = { line: [0, 24, "hex"] } as const;

export const COPY_ADDRESS = new Register(BP + 0x4b, "copy address", LINE);

export const COPY_STRIDE = new Register(BP + 0x4d, "copy stride", { lines: [0, 10] });

/** 256 leaves the height as it is. */
export const COPY_Y_SCALE = new Register(BP + 0x4e, "display copy", { rowStep: [0, 9] });

export const CLEAR_RED_ALPHA = new Register(BP + 0x4f, "clear", { red: [0, 8], alpha: [8, 8] });

export const CLEAR_BLUE_GREEN = new Register(BP + 0x50, "clear", { blue: [0, 8], green: [8, 8] });

export const CLEAR_DEPTH = new Register(BP + 0x51, "clear", { depth: [0, 24, "hex"] });

/** Writing it starts the copy. */
export const COPY = new Register(BP + 0x52, "copy", {
  clampTop: [0, 1, SWITCH],
  clampBottom: [1, 1, SWITCH],
  formatHigh: [3, 1],
  formatLow: [4, 3],
  gamma: [7, 2, names("1.0 1.7 2.2 2.2")],
  halve: [9, 1, SWITCH],
  clear: [11, 1, SWITCH],
  toDisplay: [14, 1, SWITCH],
  intensity: [15, 1, SWITCH],
  convert: [16, 1, SWITCH],
});

/** In 64ths: two taps for the row above, three for the row itself, two for the row below. */
export const COPY_FILTER = times(
  7,
  (i) => new Register(BP + 0x53 + (i >> 2), `copy filter tap ${i}`, { weight: [i % 4 * 6, 6] }),
);

/** For x, then y. Writing one sets the box that drawing then widens. */
export const BOUNDING_BOX = ["x", "y"].map((axis, i) =>
  new Register(BP + 0x55 + i, `bounding box ${axis}`, { least: [0, 10], greatest: [10, 10] })
);

export const PALETTE_ADDRESS = new Register(BP + 0x64, "palette address", LINE);

/** Writing it starts the load. A slot is 512 bytes of texture memory. */
export const PALETTE_LOAD = new Register(BP + 0x65, "palette load", { slot: [0, 10], lines: [10, 11] });

export const TEXTURE_INVALIDATE = new Register(BP + 0x66, "texture cache invalidate", {
  region: [0, 24, "hex"],
});

/** Limits which bits the next write changes. */
export const WRITE_MASK = new Register(BP + 0xfe, "next write", { mask: [0, 24, "hex"] });

function mapRegister(first: number, map: number): number {
  return BP + first + (map & 3) + (map >> 2) * 0x20;
}

const WRAPS = names("CLAMP REPEAT MIRROR");
const FILTERS = names("NEAR LINEAR");

export const TEXTURE_MODE = times(8, (i) =>
  new Register(mapRegister(0x80, i), `texture ${i}`, {
    wrapS: [0, 2, WRAPS],
    wrapT: [2, 2, WRAPS],
    magFilter: [4, 1, FILTERS],
    mipFilter: [5, 2, names("NONE NEAR LINEAR")],
    minFilter: [7, 1, FILTERS],
    diagonalLod: [8, 1, SWITCH],
    lodBias: [9, 8, "signed"],
    anisotropy: [19, 2, names("1 2 4")],
    biasClamp: [21, 1, SWITCH],
  }));

/** In sixteenths of a level. */
export const TEXTURE_LOD = times(
  8,
  (i) => new Register(mapRegister(0x84, i), `texture ${i}`, { minLod: [0, 8], maxLod: [8, 8] }),
);

export const TEXTURE_IMAGE = times(8, (i) =>
  new Register(mapRegister(0x88, i), `texture ${i}`, {
    lastColumn: [0, 10],
    lastRow: [10, 10],
    format: [20, 4, names("I4 I8 IA4 IA8 RGB565 RGB5A3 RGBA8 - CI4 CI8 CI14 - - - CMPR")],
  }));

/** By map, then the even and the odd half of its share of texture memory. */
export const TEXTURE_CACHE = times(
  8,
  (i) =>
    ["even", "odd"].map((half, odd) =>
      new Register(mapRegister(0x8c + 4 * odd, i), `texture ${i}, ${half} cache`, {
        line: [0, 15, "hex"],
        widthCode: [15, 3],
        heightCode: [18, 3],
        preloaded: [21, 1, SWITCH],
      })
    ),
);

export const TEXTURE_ADDRESS = times(
  8,
  (i) => new Register(mapRegister(0x94, i), `texture ${i} address`, LINE),
);

export const TEXTURE_PALETTE = times(8, (i) =>
  new Register(mapRegister(0x98, i), `texture ${i} palette`, {
    slot: [0, 10],
    format: [10, 2, names("IA8 RGB565 RGB5A3")],
  }));
