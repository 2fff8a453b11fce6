/** The order of draws and clears in a frame, which the PVR's lists and its lack of a clear would lose. */
import { type Box, inBox, pictureIs, regionIs } from "../../../expect/mod.ts";
import { type Row, table } from "../../../table.ts";
import { canvas, type Draw, fillWith, setEnabled, WHOLE } from "../../support/canvas.ts";
import {
  AMBER,
  BACKGROUND,
  BLUE,
  GREEN,
  nthColor,
  PINK,
  RED,
  type Rgba,
  withAlpha,
} from "../../support/colors.ts";
import { BLENDED, over } from "../../support/fragments.ts";
import { carryAlpha } from "../../support/textures.ts";
import { headerIs } from "../support/sent.ts";
import { DEEP, sheet } from "../support/views.ts";
import { LISTS } from "../support/words.ts";

/** A draw or a clear over a box, with the model of it that gives the expected picture. */
interface Step {
  box: Box;
  play: Draw;
  apply(pixel: { color: Rgba; z: number }): void;
}

interface Style {
  /** With a depth test, at this z. */
  z?: number;
  keepsDepth?: boolean;
  kind?: "blended" | "alpha-tested" | "masked";
}

function draw(color: Rgba, box: Box, { z, keepsDepth, kind }: Style = {}): Step {
  return {
    box,
    play(gl) {
      const switches = (on: boolean): void => {
        if (z !== undefined) setEnabled(gl, "GL_DEPTH_TEST", on);
        if (keepsDepth) gl.glDepthMask(!on);
        if (kind === "blended") setEnabled(gl, "GL_BLEND", on);
        if (kind === "masked") gl.glColorMask(!on, !on, !on, !on);
        if (kind === "alpha-tested") setEnabled(gl, "GL_ALPHA_TEST", on);
      };
      switches(true);
      fillWith(gl, withAlpha(color, 0.6), box, z);
      switches(false);
    },
    apply(pixel) {
      if (z !== undefined && z >= pixel.z) return;
      if (z !== undefined && !keepsDepth) pixel.z = z;
      if (kind !== "masked") {
        pixel.color = kind === "blended" ? over(withAlpha(color, 0.6), pixel.color) : color;
      }
    },
  };
}

function clear(
  { color, z, box, masked }: { color?: Rgba; z?: number; box?: Box; masked?: "color" | "depth" },
): Step {
  return {
    box: box ?? WHOLE,
    play(gl) {
      const switches = (on: boolean): void => {
        if (box) setEnabled(gl, "GL_SCISSOR_TEST", on);
        if (masked === "color") gl.glColorMask(!on, !on, !on, !on);
        if (masked === "depth") gl.glDepthMask(!on);
      };
      if (box) gl.glScissor(...box);
      if (color) gl.glClearColor(...color);
      if (z !== undefined) gl.glClearDepth((z + 1) / 2);
      switches(true);
      gl.glClear((color ? 0x4000 : 0) | (z === undefined ? 0 : 0x100));
      switches(false);
    },
    apply(pixel) {
      if (color && masked !== "color") pixel.color = color;
      if (z !== undefined && masked !== "depth") pixel.z = z;
    },
  };
}

interface Sequence extends Row {
  steps: Step[];
}

const A: Box = [2, 3, 18, 16], B: Box = [10, 9, 20, 14], C: Box = [6, 14, 9, 16];
const blended = { kind: "blended" } as const, alphaTested = { kind: "alpha-tested" } as const;

/** A blended pixel in each of many places, more than a driver is likely to keep apart. */
const CONFETTI = Array.from(
  { length: 72 },
  (_, n) => draw(BLUE, [3 * (n % 9) + 2, 3 * Math.floor(n / 9) + 4, 1, 1], blended),
);

const ORDERS: Sequence[] = [
  { id: "opaque-over-blended", steps: [draw(RED, A, blended), draw(GREEN, B)] },
  {
    id: "opaque-over-opaque-over-blended",
    steps: [draw(RED, [0, 0, 12, 12], blended), draw(GREEN, B), draw(AMBER, [20, 16, 8, 12])],
  },
  {
    id: "opaque-behind-blended",
    steps: [draw(RED, A, { ...blended, z: -0.5, keepsDepth: true }), draw(GREEN, B, { z: 0.5 })],
  },
  {
    id: "opaque-over-alpha-tested",
    steps: [draw(RED, A, { ...alphaTested, z: -0.5 }), draw(GREEN, B)],
    needs: ["alpha-test"],
  },
  {
    id: "tested-over-untested",
    steps: [draw(RED, A, alphaTested), draw(GREEN, B, { z: 0.5 })],
    needs: ["alpha-test"],
  },
  {
    id: "over-one-that-wrote-no-depth",
    steps: [draw(RED, A, { ...alphaTested, z: -0.5, keepsDepth: true }), draw(GREEN, B, { z: 0.5 })],
    needs: ["alpha-test"],
  },
  {
    id: "depth-sorts-opaque-and-alpha-tested",
    steps: [
      draw(RED, A, { ...alphaTested, z: 0 }),
      draw(GREEN, B, { z: 0.5 }),
      draw(AMBER, C, { ...alphaTested, z: 0.25 }),
    ],
    needs: ["alpha-test"],
  },
  {
    id: "alpha-tested-without-a-depth-test",
    steps: [draw(RED, A, { z: -0.9 }), draw(GREEN, B, alphaTested)],
    needs: ["alpha-test"],
  },
  {
    id: "untested-leaves-the-depth-under-it",
    steps: [draw(BLUE, C, { z: 0 }), draw(RED, A, alphaTested), draw(GREEN, B, { z: 0.5 })],
    needs: ["alpha-test"],
  },
  {
    id: "blended-behind-one-that-wrote-no-depth",
    steps: [
      draw(BLUE, C, { z: 0 }),
      draw(RED, A, { ...alphaTested, z: -0.5, keepsDepth: true }),
      draw(GREEN, B, { ...blended, z: 0.5 }),
    ],
    needs: ["alpha-test"],
  },
  {
    id: "over-both-kinds",
    steps: [draw(AMBER, [24, 0, 8, 6], alphaTested), draw(RED, A, blended), draw(GREEN, B)],
    needs: ["alpha-test"],
  },
  {
    id: "depth-only-pass",
    steps: [draw(RED, A, { kind: "masked", z: 0 }), draw(GREEN, B, { z: 0.5 })],
    needs: ["color-mask"],
  },
  ...([["top-left", 2, 25], ["top-right", 26, 25]] as const).map(([name, x, y]) => (
    { id: `over-the-${name}-of-many`, steps: [...CONFETTI, draw(GREEN, [x, y, 1, 1])] }
  )),
];

const CLEARS: Sequence[] = [
  {
    id: "both-after-a-draw",
    steps: [draw(RED, A, { z: -0.5 }), clear({ color: PINK, z: 1 }), draw(GREEN, B, { z: 0.5 })],
  },
  {
    id: "colour-keeps-depth",
    steps: [draw(RED, A, { z: -0.5 }), clear({ color: PINK }), draw(GREEN, B, { z: 0.5 })],
  },
  {
    id: "colour-over-blended",
    steps: [draw(RED, A, blended), clear({ color: PINK }), draw(GREEN, B, blended)],
  },
  {
    id: "depth-keeps-colour",
    steps: [
      draw(RED, A, { z: -0.5 }),
      clear({ z: 0.4 }),
      draw(GREEN, B, { z: 0.3 }),
      draw(BLUE, C, { z: 0.5 }),
    ],
  },
  {
    id: "one-then-the-other",
    steps: [clear({ z: 0 }), clear({ color: PINK }), draw(GREEN, B, { z: 0.1 }), draw(RED, A, { z: -0.1 })],
  },
  {
    id: "the-other-then-one",
    steps: [clear({ color: PINK }), clear({ z: 0 }), draw(GREEN, B, { z: 0.1 }), draw(RED, A, { z: -0.1 })],
  },
  {
    id: "scissored",
    steps: [draw(RED, A, { z: -0.5 }), clear({ color: PINK, z: 0.6, box: C }), draw(GREEN, B, { z: 0.5 })],
    needs: ["scissor", "pixel-scissor"],
  },
  {
    id: "scissored-first",
    steps: [clear({ color: PINK, box: [0, 5, 32, 20] })],
    needs: ["scissor", "pixel-scissor"],
  },
  {
    id: "depth-masked",
    steps: [
      draw(RED, A, { z: -0.5 }),
      clear({ color: PINK, z: 1, masked: "depth" }),
      draw(GREEN, B, { z: 0.5 }),
    ],
  },
  {
    id: "colour-masked",
    steps: [
      draw(RED, A, { z: -0.5 }),
      clear({ color: PINK, z: 1, masked: "color" }),
      draw(GREEN, B, { z: 0.5 }),
    ],
    needs: ["color-mask"],
  },
];

const play = (steps: readonly Step[]): Draw => (gl) => {
  carryAlpha(gl, "pvr");
  gl.glBlendFunc("GL_SRC_ALPHA", "GL_ONE_MINUS_SRC_ALPHA");
  gl.glAlphaFunc("GL_GREATER", 0.5);
  for (const step of steps) step.play(gl);
};

const sequences =
  ([["order", "draw-order", "opaque-draw-order", ORDERS], ["clear", "clear", "depth-clear", CLEARS]] as const)
    .flatMap((
      [name, clause, capability, rows],
    ) =>
      table(
        `pvr/state/${name}`,
        { clauses: [`gldc/driver/${clause}`], needs: [capability] },
        rows,
        ({ steps }) => ({
          scene: canvas(play(steps)),
          expect: [pictureIs("the steps take effect in the order given", (x, y) => {
            const pixel = { color: BACKGROUND, z: 1 };
            for (const step of steps) if (inBox(step.box, x, y)) step.apply(pixel);
            return pixel.color;
          }, { tolerance: BLENDED })],
        }),
      )
    );

const oblongs = table("pvr/state/clear", { clauses: ["gldc/driver/clear"], needs: ["depth-clear"] }, [
  { id: "wide-frame", size: [40, 8] },
  { id: "tall-frame", size: [8, 40] },
], ({ size }) => ({
  scene: canvas(play([draw(RED, WHOLE), clear({ color: PINK })]), size),
  expect: [pictureIs("a clear after a draw reaches every pixel", PINK)],
}));

const BESIDE: Record<string, Box> = {
  left: [2, 12, 10, 8],
  right: [20, 12, 10, 8],
  below: [12, 2, 8, 10],
  above: [12, 20, 8, 10],
};

const apart = table(
  "pvr/state/list",
  { clauses: ["gldc/driver/lists"], level: "documented" },
  Object.entries(BESIDE).map(([side, box]) => ({ id: `opaque-${side}-of-blended`, box })),
  ({ box }) => ({
    scene: canvas(play([draw(RED, [12, 12, 8, 8], blended), draw(GREEN, box, { z: 0 })])),
    // The translucent list is sent last, so its last header is the blended draw's unless the other has joined it.
    expect: [
      headerIs("a later opaque draw that only touches a blended one stays out of its list", {
        list: LISTS.translucent,
        source: 4,
      }),
    ],
  }),
);

const farther = table(
  "pvr/state/order",
  { clauses: ["gldc/driver/draw-order"], needs: ["opaque-draw-order", "alpha-test"] },
  [{ id: "untested-and-ever-farther" }],
  () => ({
    scene: canvas((gl) => {
      gl.glEnable("GL_ALPHA_TEST");
      gl.glAlphaFunc("GL_GREATER", 0.5);
      [A, B, C].forEach((box, n) => sheet(gl, DEEP, nthColor(n), [0.3 * n, 0.3 * n + 0.2], box));
    }),
    expect: [
      pictureIs("without a depth test, each alpha-tested draw covers the nearer ones before it", (x, y) => {
        const top = [A, B, C].findLastIndex((box) => inBox(box, x, y));
        return top < 0 ? BACKGROUND : nthColor(top);
      }),
    ],
  }),
);

/** Games draw a held item or a crosshair this way, so no capability excuses a driver from it. */
const heldItems = table("pvr/state/order/held-item", { clauses: ["gldc/driver/held-item"] }, [
  { id: "over-opaque-scenery", kind: undefined },
  { id: "over-alpha-tested-scenery", kind: "alpha-tested", needs: ["alpha-test"] },
  { id: "over-blended-scenery", kind: "blended" },
], ({ kind }) => ({
  scene: canvas(play([draw(BLUE, A, { kind, z: -0.5 }), draw(RED, B, { keepsDepth: true })])),
  expect: [regionIs("the item covers what was drawn before it", B, RED, { tolerance: BLENDED })],
}));

export default [...sequences, ...heldItems, ...farther, ...oblongs, ...apart];
