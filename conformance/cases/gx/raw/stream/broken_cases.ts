/** Streams that would hang a console, or make it read wild memory. */
import type { SceneBuilder } from "../../../../../backends/scene/builder.ts";
import type { Expectation } from "../../../../case.ts";
import { diagnosed } from "../../../../expect/mod.ts";
import { table } from "../../../../table.ts";
import { bpWrite, cpWrite, inHex, listCall, sendCommands, xfWrite } from "../support/commands.ts";
import { inkedBoxes } from "../support/coverage.ts";
import { bigEndian } from "../support/data.ts";
import { fill, INK, type Numbers, rawScene, showVertexColor } from "../support/scene.ts";
import { showLandmarks } from "../support/texture.ts";

const BROKEN = { clauses: ["opengx/2/broken-streams"] };

/** The first byte past the 24 MiB of RAM, and past a Wii's second bank. */
const END = 0x01800000, SECOND_END = 0x14000000;

/** A point as `fill` leaves the descriptor, between the two quads. */
const POINT = [0xb8, 0, 1, ...bigEndian("F32", [2.5, 0.5, 0.5]), ...INK];
const INDEXED_POINT = [0xb8, 0, 1, 2, ...INK];

interface Fault {
  id: string;
  calls?(gx: SceneBuilder): void;
  /** Commands that are sound by themselves. */
  before?: Numbers;
  /** The command that has to be blamed. */
  command: Numbers;
  message: RegExp;
  /** Whether nothing after it can be read. */
  halts?: boolean;
}

function withList(bytes: Numbers): (gx: SceneBuilder) => void {
  return (gx) => gx.GX_CallDispList(gx.data({ u8: [...bytes, ...Array(32 - bytes.length).fill(0)] }), 32);
}

const INDEXED_POSITION = [...cpWrite(0x50, 0x2400), ...cpWrite(0xb0, 12)];

const FAULTS: Fault[] = [
  {
    id: "unknown-opcode",
    before: [0x00, 0x44, 0x48],
    command: [0x62],
    message: /^unknown opcode 0x62$/,
    halts: true,
  },
  {
    id: "opcode-past-the-draws",
    before: [0x00],
    command: [0xc0],
    message: /^unknown opcode 0xc0$/,
    halts: true,
  },
  {
    id: "vertex-too-many",
    command: [0x3f, 0x80, 0, 0],
    before: [0x90, 0, 0],
    message: /0x3f; the vertices before it/,
    halts: true,
  },
  {
    id: "vertex-too-few",
    command: [0x90, 0x7f, 0xff],
    message: /a draw with its vertices takes 524275 bytes/,
    halts: true,
  },
  {
    id: "no-position",
    before: cpWrite(0x50, 0x2000),
    command: [0xb8, 0, 1, ...INK],
    message: /has no position/,
  },
  {
    id: "reserved-number-type",
    before: cpWrite(0x71, 0x0b),
    command: [0xb9, 0, 1],
    message: /reserved type 5/,
    halts: true,
  },
  {
    id: "inputs-disagree",
    before: xfWrite(0x1008, 0x05),
    command: POINT,
    message: /transform unit expects: colours 1, normals XYZ/,
  },
  {
    id: "normal-set-to-none",
    calls: (gx) => gx.GX_SetVtxDesc("GX_VA_NRM", "GX_NONE"),
    command: POINT,
    message: /normals XYZ.*until GX_ClearVtxDesc/,
  },
  {
    id: "channels-disagree",
    before: xfWrite(0x1009, 2),
    command: POINT,
    message: /makes 2 colour channels, but the rasteriser expects 1/,
  },
  {
    id: "texcoords-disagree",
    before: xfWrite(0x103f, 1),
    command: POINT,
    message: /makes 1 texture coordinates, but the rasteriser expects 0/,
  },
  {
    id: "three-channels",
    calls: (gx) => gx.GX_SetNumChans(3),
    command: POINT,
    message: /at most 2 colour channels, found 3/,
  },
  {
    id: "nine-texcoords",
    calls: (gx) => gx.GX_SetNumTexGens(9),
    command: POINT,
    message: /at most 8 texture coordinates, found 9/,
  },
  {
    id: "xf-past-the-lights",
    before: xfWrite(0x067f, 0),
    command: xfWrite(0x0680, 0),
    message: /nothing at 0x0680/,
  },
  {
    id: "xf-before-the-registers",
    before: xfWrite(0x1000, 0),
    command: xfWrite(0x0fff, 0),
    message: /nothing at 0x0fff/,
  },
  {
    id: "xf-past-the-registers",
    before: xfWrite(0x1057, 0x3d),
    command: xfWrite(0x1058, 0),
    message: /nothing at 0x1058/,
  },
  {
    id: "array-outside-ram",
    before: [...INDEXED_POSITION, ...cpWrite(0xa0, END - 35)],
    command: INDEXED_POINT,
    message: /position array needs 36 bytes at 0x017fffdd/,
  },
  {
    id: "matrix-outside-ram",
    before: [...cpWrite(0xac, SECOND_END - 48), ...cpWrite(0xbc, 1), 0x20, 0, 0, 0xb0, 0x0c],
    command: [0x20, 0, 1, 0xb0, 0x0c],
    message: /position matrix array needs 48 bytes at 0x13ffffd1/,
  },
  {
    id: "list-outside-ram",
    before: listCall(END - 32, 32),
    command: listCall(END - 32, 64),
    message: /a display list needs 64 bytes/,
  },
  {
    id: "texture-outside-ram",
    calls: showLandmarks,
    before: bpWrite(0x94, END / 32 - 1),
    command: POINT,
    message: /a texture needs 1024 bytes/,
  },
  {
    id: "palette-outside-ram",
    before: bpWrite(0x64, END / 32),
    command: bpWrite(0x65, 0x0600),
    message: /a palette needs 32 bytes/,
  },
  {
    id: "copy-outside-ram",
    before: bpWrite(0x4b, END / 32),
    command: bpWrite(0x52, 0x010063),
    message: /a copy needs 64 bytes/,
  },
  {
    id: "reserved-copy-format",
    command: bpWrite(0x52, 0x01005b),
    message: /copy has the reserved format 13/,
  },
  {
    id: "reserved-texture-format",
    calls: showLandmarks,
    before: bpWrite(0x88, 0x700000),
    command: POINT,
    message: /reserved format 7/,
  },
  {
    id: "reserved-palette-format",
    calls: showLandmarks,
    before: [...bpWrite(0x88, 0x800000), ...bpWrite(0x98, 0x0c00)],
    command: POINT,
    message: /reserved palette format 3/,
  },
  {
    id: "reserved-texgen-type",
    calls: showLandmarks,
    before: xfWrite(0x1040, 0x40),
    command: POINT,
    message: /reserved type 4/,
  },
  {
    id: "matrix-on-a-colour",
    calls: showLandmarks,
    before: xfWrite(0x1040, 0x100),
    command: POINT,
    message: /cannot multiply COLORS/,
  },
  {
    id: "bump-of-itself",
    calls: showLandmarks,
    before: xfWrite(0x1040, 0x10),
    command: POINT,
    message: /comes no earlier/,
  },
];

/** The first fault in the stream is laid to a command that starts with these bytes. */
function blames(command: Numbers): Expectation {
  return {
    what: "the offset is that of the command at fault",
    reads: ["diagnostics", "stream"],
    allows: "stream",
    check({ diagnostics = [], stream }) {
      const offset = diagnostics.find(({ kind }) => kind === "stream")?.offset;
      const found = stream?.port === "gx" && offset !== undefined
        ? stream.fifo.subarray(offset, offset + command.length)
        : [];
      return inHex(found) === inHex(command)
        ? undefined
        : { expected: inHex(command), actual: inHex(found) || "no offset", offset };
    },
  };
}

/** A quad, the fault, and another quad. */
function around(fault: (gx: SceneBuilder) => void) {
  return rawScene([5, 1], (gx) => {
    fill(gx, [0, 0, 2, 1], INK);
    fault(gx);
    showVertexColor(gx);
    fill(gx, [3, 0, 2, 1], INK);
  });
}

export default [
  ...table("gx/raw/stream/broken", BROKEN, FAULTS, ({ calls, before = [], command, message, halts }) => ({
    scene: around((gx) => {
      calls?.(gx);
      sendCommands(gx, [...before, ...command]);
    }),
    expect: [
      diagnosed("the fault is named", "stream", message),
      blames(command),
      halts
        ? inkedBoxes("only what came before is drawn", [0, 0, 2, 1])
        : inkedBoxes("only that command is dropped", [0, 0, 2, 1], [3, 0, 2, 1]),
    ],
  })),
  ...table("gx/raw/stream/broken/list", BROKEN, [
    {
      id: "calls-another",
      bytes: [0, 0, ...listCall(0, 32)],
      message: /cannot call another, at byte 2 of a display list/,
    },
    {
      id: "unknown-opcode",
      bytes: [0, 0x07, ...POINT],
      message: /unknown opcode 0x07, at byte 1 of a display list/,
    },
    {
      id: "register-cut-short",
      bytes: [...Array(28).fill(0), 0x61],
      message: /command 0x61 takes 5 bytes, but only 4 are left/,
    },
    {
      id: "load-cut-short",
      bytes: [...Array(27).fill(0), 0x10, 0, 0, 0, 0],
      message: /command 0x10 takes 9 bytes, but only 5 are left/,
    },
    {
      id: "draw-cut-short",
      bytes: [...Array(29).fill(0), 0xb8, 0, 1],
      message: /takes 19 bytes, but only 3 are left/,
    },
  ], ({ bytes, message }) => ({
    scene: around(withList(bytes)),
    expect: [
      diagnosed("the fault is named, with its place in the list", "stream", message),
      blames([0x40]),
      inkedBoxes("the stream goes on after the call", [0, 0, 2, 1], [3, 0, 2, 1]),
    ],
  })),
  ...table("gx/raw/stream/broken", BROKEN, [{ id: "two-faults" }], () => ({
    scene: around((gx) => sendCommands(gx, [...xfWrite(0x0700, 0), ...xfWrite(0x0701, 0)])),
    expect: [/nothing at 0x0700/, /nothing at 0x0701/].map((message) =>
      diagnosed("each fault is named", "stream", message)
    ),
  })),
  ...table("gx/raw/stream/broken/list", BROKEN, [
    { id: "256-mib-called", calls: 256, inked: [[0, 0, 2, 1], [3, 0, 2, 1]], message: /unknown opcode/ },
    { id: "257-mib-called", calls: 257, inked: [[0, 0, 2, 1]], message: /more than the limit of 256 MiB/ },
  ], ({ calls, inked, message }) => ({
    // Each call is for a mebibyte, and ends at once on a byte that is no command.
    scene: around((gx) => {
      const list = gx.data({ u8: [0x07] });
      for (let call = 0; call < calls; call++) gx.GX_CallDispList(list, 2 ** 20);
    }),
    expect: [
      diagnosed("the fault is named", "stream", message),
      inkedBoxes("reading stops only past the limit", ...inked),
    ],
  })),
];
