/** Each config keeps what Table 1 says it keeps, and nothing more. */
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Expectation } from "../../../case.ts";
import { errorIs, returned, returnedSatisfies } from "../../../expect/mod.ts";
import { ownBody, table } from "../../../table.ts";
import {
  boundScene,
  createContext,
  fillBox,
  INDEX_CONFIG,
  type Table1Row,
  TABLE_1,
  WINDOW,
} from "../support.ts";

const RGBA_CONFIGS = TABLE_1.filter(({ vid }) => vid !== INDEX_CONFIG);
const SHALLOW_CONFIGS = RGBA_CONFIGS.filter(({ color }) => color[0] < 8);
const BYTE = { within: 1, reason: "a channel read as a byte" };

/** The byte that a fraction reads back as, once it has been rounded to a config's bits. */
function stored({ color }: Table1Row, fractions: number[]): number[] {
  return fractions.map((fraction, channel) => {
    const top = 2 ** color[channel] - 1;
    return top === 0 ? 255 : 255 * Math.round(fraction * top) / top;
  });
}

function readColor(gl: SceneBuilder, label = "color"): void {
  gl.glReadPixels(2, 1, 1, 1, "GL_RGBA", "GL_UNSIGNED_BYTE", record(label, 4));
}

/** Each a little above a level of 3,3,2, so that rounding and truncating agree. */
const COLOR = [0.31, 0.75, 0.39, 0.6];

const PAINTERS: Record<string, (gl: SceneBuilder, color: number[]) => void> = {
  clear(gl, [red, green, blue, alpha]) {
    gl.glClearColor(red, green, blue, alpha);
    gl.glClear("GL_COLOR_BUFFER_BIT");
  },
  quad(gl, color) {
    gl.glColor4fv(color);
    fillBox(gl, WINDOW);
  },
};

const depths = Object.entries(PAINTERS).flatMap(([name, paint]) =>
  table(
    `pgl/configs/color-depth/${name}`,
    { clauses: ["pgl/4/color-depth"], needs: ["pgl-calls"] },
    RGBA_CONFIGS,
    (row) => ({
      scene: boundScene(row, (gl) => {
        gl.glDisable("GL_DITHER");
        paint(gl, COLOR);
        readColor(gl);
      }),
      expect: [returned("each channel keeps its own number of bits", "color", stored(row, COLOR), BYTE)],
    }),
  )
);

const SIDE = 16;

/** OpenGL fixes no pattern, only that a pixel takes one of the two nearest levels. */
function dithered(row: Table1Row, fractions: number[], channel: number): Expectation[] {
  const top = 2 ** row.color[channel] - 1;
  const exact = fractions[channel] * top;
  const levels = (bytes: unknown): number[] =>
    (bytes as number[]).filter((_, i) => i % 4 === channel).map((byte) => Math.round(byte * top / 255));
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
  const name = ["red", "green", "blue"][channel];
  return [
    returnedSatisfies(
      `${name} takes the two nearest levels only`,
      "pixels",
      `made of ${name} levels ${Math.floor(exact)} and ${Math.ceil(exact)} of ${top}`,
      (bytes) => levels(bytes).every((level) => Math.abs(level - exact) < 1),
    ),
    returnedSatisfies(
      `${name} is right on average`,
      "pixels",
      `within 1/8 level of ${exact.toFixed(2)}, which a 2x2 pattern achieves`,
      (bytes) => Math.abs(mean(levels(bytes)) - exact) <= 1 / 8,
    ),
  ];
}

/** Between levels: 2.3, 4.7 and 1.45. */
const BETWEEN = [2.3 / 7, 4.7 / 7, 1.45 / 3, 1];

const dithering = Object.entries(PAINTERS).flatMap(([name, paint]) =>
  table(
    `pgl/configs/dither/${name}`,
    { clauses: ["pgl/4/color-depth"], needs: ["pgl-calls"], level: "documented" },
    SHALLOW_CONFIGS,
    (row) => ({
      scene: boundScene({ ...row, size: [SIDE, SIDE] }, (gl) => {
        paint(gl, BETWEEN);
        gl.glReadPixels(0, 0, SIDE, SIDE, "GL_RGBA", "GL_UNSIGNED_BYTE", record("pixels", 4 * SIDE * SIDE));
      }),
      expect: [0, 1, 2].flatMap((channel) => dithered(row, BETWEEN, channel)),
    }),
  )
);

const blending = table(
  "pgl/configs/blend-reads-stored-color",
  { clauses: ["pgl/4/color-depth"], needs: ["pgl-calls"] },
  RGBA_CONFIGS,
  (row) => {
    // Doubling 1.4 levels gives 3 if the lost fraction comes back, and 2 if it does not.
    const color = [1.4 / 7, 2.4 / 7, 0.4 / 3, 0];
    return {
      scene: boundScene(row, (gl) => {
        gl.glDisable("GL_DITHER");
        PAINTERS.quad(gl, color);
        gl.glEnable("GL_BLEND");
        gl.glBlendFunc("GL_DST_COLOR", "GL_ONE");
        PAINTERS.quad(gl, [1, 1, 1, 1]);
        readColor(gl);
      }),
      expect: [
        returned("the stored colour is doubled", "color", [
          ...stored(row, color).slice(0, 3).map((byte) => 2 * byte),
          undefined,
        ], {
          within: 2,
          reason: "twice a byte's rounding",
        }),
      ],
    };
  },
);

/** Levels of each channel, in the config's own bits.  */
const STORED_BITS = [0xa5, 0x3c, 0xe2, 0x59], INCOMING_BITS = [0x66, 0x95, 0x4b, 0xc3];

const logicOps = table(
  "pgl/configs/logic-op",
  { clauses: ["pgl/4/color-depth"], needs: ["pgl-calls"] },
  RGBA_CONFIGS,
  (row) => {
    const fractions = (bits: number[]): number[] =>
      row.color.map((size, channel) => size === 0 ? 1 : bits[channel] % 2 ** size / (2 ** size - 1));
    const combined = fractions(STORED_BITS.map((bits, channel) => bits ^ INCOMING_BITS[channel]));
    return {
      scene: boundScene(row, (gl) => {
        gl.glDisable("GL_DITHER");
        PAINTERS.quad(gl, fractions(STORED_BITS));
        gl.glEnable("GL_COLOR_LOGIC_OP");
        gl.glLogicOp("GL_XOR");
        PAINTERS.quad(gl, fractions(INCOMING_BITS));
        readColor(gl);
      }),
      expect: [
        returned("the operation works on exactly the stored bits", "color", stored(row, combined), {
          within: 0.5,
          reason: "a byte's rounding",
        }),
      ],
    };
  },
);

const alpha = table(
  "pgl/configs/destination-alpha",
  { clauses: ["pgl/4/alpha"], needs: ["pgl-calls"] },
  RGBA_CONFIGS,
  (row) => ({
    scene: boundScene(row, (gl) => {
      gl.glDisable("GL_DITHER");
      PAINTERS.clear(gl, [0, 0, 0, 0]);
      gl.glEnable("GL_BLEND");
      gl.glBlendFunc("GL_ONE_MINUS_DST_ALPHA", "GL_ZERO");
      PAINTERS.quad(gl, [1, 0, 1, 0.4]);
      readColor(gl);
    }),
    expect: [
      row.color[3]
        ? returned("the cleared alpha of 0 lets the quad through", "color", [255, 0, 255, 102], BYTE)
        : returned("without alpha planes the destination's alpha is 1", "color", [0, 0, 0, 255]),
    ],
  }),
);

/** 32 loads of 1/32 lose nothing in 16 bits, and several levels in 8. */
const accumulation = table(
  "pgl/configs/accumulation",
  { clauses: ["pgl/4/accumulation"], needs: ["pgl-calls"] },
  TABLE_1,
  (row) => ({
    scene: boundScene(row, (gl) => {
      gl.glDisable("GL_DITHER");
      PAINTERS.clear(gl, COLOR);
      for (let i = 0; i < 32; i++) gl.glAccum(i === 0 ? "GL_LOAD" : "GL_ACCUM", 1 / 32);
      PAINTERS.clear(gl, [0, 0, 0, 0]);
      gl.glAccum("GL_RETURN", 1);
      gl.glGetError(record("error"));
      if (row.vid !== INDEX_CONFIG) readColor(gl);
    }),
    expect: row.accum
      ? [
        errorIs("GL_NO_ERROR"),
        returned("32 small parts add up to the colour", "color", stored(row, COLOR), BYTE),
      ]
      : [
        errorIs("GL_INVALID_OPERATION"),
        ...row.vid === INDEX_CONFIG
          ? []
          : [returned("nothing comes back", "color", stored(row, [0, 0, 0, 0]))],
      ],
  }),
);

const depthAndStencil = table(
  "pgl/configs/depth-and-stencil",
  { clauses: ["pgl/4/common-buffers"], needs: ["pgl-calls"] },
  TABLE_1,
  (row) => ({
    scene: boundScene(row, (gl) => {
      // The quad is at depth 0.5, which 16 bits could not tell from the cleared value.
      gl.glClearDepth(0.5 + 2 ** -21);
      gl.glClearStencil(0x1fe);
      gl.glClear("GL_DEPTH_BUFFER_BIT|GL_STENCIL_BUFFER_BIT");
      gl.glEnable("GL_DEPTH_TEST");
      gl.glEnable("GL_STENCIL_TEST");
      gl.glStencilOp("GL_ZERO", "GL_DECR", "GL_INCR");
      fillBox(gl, WINDOW);
      gl.glReadPixels(2, 1, 1, 1, "GL_STENCIL_INDEX", "GL_UNSIGNED_SHORT", record("stencil", 2));
    }),
    expect: [
      returned("the quad passes the depth test, and 8 bits of stencil count it", "stencil", [0xff, 0]),
    ],
  }),
);

const changing = table("pgl/configs/window", { clauses: ["pgl/5.3/create"], needs: ["pgl-calls"] }, [
  {
    id: "takes-another-config",
    level: "advisory",
    body: () => ({
      scene: boundScene({ vid: 3 }, (gl) => {
        createContext(gl, "deep", { vid: 5 });
        gl.pglMakeCurrent("hab", "deep", "window");
        PAINTERS.quad(gl, COLOR);
        readColor(gl);
      }),
      expect: [
        returned("the window gets the new context's buffers", "color", COLOR.map((c) => 255 * c), BYTE),
      ],
    }),
  },
], ownBody);

export default [
  ...depths,
  ...dithering,
  ...blending,
  ...logicOps,
  ...alpha,
  ...accumulation,
  ...depthAndStencil,
  ...changing,
];
