/** Turning blending on and off, and the order in which blended draws land. */
import { PORTS } from "../../../../backends/backend.ts";
import { type Box, frameStep, gxSampleOffset, roundings } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { blendByAlpha, corners, fillWith, primitive, SIDE, WHOLE } from "../../support/canvas.ts";
import {
  AMBER,
  BACKGROUND,
  BLUE,
  GREEN,
  nthColor,
  RED,
  type Rgba,
  WHITE,
  withAlpha,
} from "../../support/colors.ts";
import { holds } from "../../support/depth_probe.ts";
import { BLENDED, blended, over } from "../../support/fragments.ts";
import { solid } from "../../support/images.ts";
import { range } from "../../support/names.ts";
import { lineShapes, pointShape } from "../../support/shapes.ts";
import { written, writtenAfter, type WrittenRow } from "../../support/sheet.ts";
import { carryAlpha, fillTextured, useTexture } from "../../support/textures.ts";

const OPTIONS = { clauses: ["gl/4.1.6/blending"] };
const GLASS = withAlpha(RED, 0.4);
const LAYERS = range(3).map((i) => withAlpha(nthColor(i), 0.6));
const LAYERED = [frameStep, roundings(4, "three blends")];

/** The three layers, with the first at the bottom. */
const STACKED = LAYERS.reduce((below, layer) => over(layer, below), BACKGROUND);

const withVertexAlpha = writtenAfter((gl, _, port) => carryAlpha(gl, port));

const state = glTable("blend/state", OPTIONS, [
  {
    id: "on-and-off",
    write(gl, sheet) {
      gl.glColor4f(...GLASS);
      gl.glBlendFunc("GL_SRC_ALPHA", "GL_ONE_MINUS_SRC_ALPHA");
      sheet.swatch("factors do nothing before blending is enabled", RED);
      gl.glEnable("GL_BLEND");
      sheet.swatch("enabling it picks up the factors", over(GLASS), BLENDED);
      gl.glDisable("GL_BLEND");
      sheet.swatch("with blending off again, alpha is ignored", RED);
      gl.glEnable("GL_BLEND");
      sheet.swatch("the factors outlast the switch", over(GLASS), BLENDED);
    },
  },
  {
    id: "initial-factors",
    write(gl, sheet) {
      gl.glEnable("GL_BLEND");
      gl.glColor4f(...GLASS);
      sheet.swatch("the factors are GL_ONE and GL_ZERO at first", RED, BLENDED);
    },
  },
  {
    id: "factors-changed",
    write(gl, sheet) {
      gl.glEnable("GL_BLEND");
      gl.glColor4f(...GLASS);
      const steps = [
        ["GL_SRC_ALPHA", "GL_ONE_MINUS_SRC_ALPHA"],
        ["GL_SRC_ALPHA", "GL_ONE"],
        ["GL_ONE", "GL_ONE"],
        ["GL_ONE", "GL_ZERO"],
        ["GL_SRC_ALPHA", "GL_ONE_MINUS_SRC_ALPHA"],
      ] as const;
      for (const [source, destination] of steps) {
        gl.glBlendFunc(source, destination);
        sheet.swatch(
          `changed to ${source}, ${destination}`,
          blended(source, destination, GLASS, BACKGROUND),
          BLENDED,
        );
      }
    },
  },
  {
    id: "sum-saturates",
    write(gl, sheet) {
      gl.glEnable("GL_BLEND");
      gl.glBlendFunc("GL_ONE", "GL_ONE");
      const colors: Rgba[] = [[1, 0.2, 0, 1], [0, 0.8, 0.2, 1], [0.4, 0, 0.6, 1], WHITE];
      for (const color of colors) {
        gl.glColor4f(...color);
        sheet.swatch(
          `adding (${color}) stops at 1, and carries into no other channel`,
          blended("GL_ONE", "GL_ONE", color, BACKGROUND),
        );
      }
    },
  },
  {
    id: "extreme-alphas-do-not-drift",
    write(gl, sheet) {
      const clear = sheet.cell(), white = sheet.cell();
      blendByAlpha(gl);
      for (const _ of range(24)) fillWith(gl, withAlpha(RED, 0), clear);
      gl.glDisable("GL_TEXTURE_2D");
      fillWith(gl, WHITE, white);
      gl.glBlendFunc("GL_DST_COLOR", "GL_ZERO");
      for (const _ of range(24)) fillWith(gl, WHITE, white);
      sheet.region("24 layers of alpha 0 leave the background", clear, BACKGROUND);
      sheet.region("white times white stays white, 24 times over", white, WHITE);
    },
  },
  {
    id: "alpha-ramp",
    write(gl, sheet) {
      blendByAlpha(gl);
      primitive(gl, "GL_QUADS", corners(WHOLE), (i) => gl.glColor4f(...withAlpha(RED, [0, 1, 1, 0][i])));
      sheet.picture(
        "each fragment is blended by its own alpha",
        (x) => over(withAlpha(RED, (x + 0.5) / SIDE)),
        [
          ...BLENDED,
          gxSampleOffset(1 / SIDE),
        ],
      );
    },
  },
  {
    id: "points-and-lines",
    write(gl, sheet) {
      const point = [5.5, 20.5], from = [3.5, 7.5], to = [28.5, 7.5];
      blendByAlpha(gl);
      gl.glColor4f(...GLASS);
      primitive(gl, "GL_POINTS", [point]);
      primitive(gl, "GL_LINES", [from, to]);
      sheet.shapes("both are blended, once", [
        pointShape(point, 1, over(GLASS)),
        ...lineShapes(from, to, 1, over(GLASS)),
      ], BLENDED);
    },
  },
], withVertexAlpha);

const order = glTable("blend/order", OPTIONS, [
  ...Object.entries({ "same-depth": [0, 0, 0], "near-to-far": [-0.5, 0, 0.5], "far-to-near": [0.5, 0, -0.5] })
    .map(([id, depths]): WrittenRow => ({
      id,
      write(gl, sheet) {
        const box = sheet.cell();
        blendByAlpha(gl);
        LAYERS.forEach((layer, i) => fillWith(gl, layer, box, depths[i]));
        sheet.region("layers are blended in the order of their draws", box, STACKED, LAYERED);
      },
    })),
  {
    id: "within-one-draw",
    write(gl, sheet) {
      const box = sheet.cell();
      blendByAlpha(gl);
      primitive(gl, "GL_QUADS", LAYERS.flatMap(() => corners(box)), (i) => gl.glColor4f(...LAYERS[i >> 2]));
      sheet.region("each quad is blended with the one before it", box, STACKED, LAYERED);
    },
  },
  {
    id: "depth-tested",
    clauses: ["gl/4.1.5/depth-test"],
    write(gl, sheet) {
      const behind = sheet.cell(), inFront = sheet.cell();
      gl.glEnable("GL_DEPTH_TEST");
      for (const box of [behind, inFront]) fillWith(gl, AMBER, box);
      blendByAlpha(gl);
      fillWith(gl, withAlpha(BLUE, 0.4), behind, 0.5);
      fillWith(gl, withAlpha(BLUE, 0.4), inFront, -0.5);
      sheet.region("a blended draw behind an opaque one is hidden", behind, AMBER);
      sheet.region("one in front is blended", inFront, over(withAlpha(BLUE, 0.4), AMBER), BLENDED);
    },
  },
  ...[0.4, 0].map((alpha): WrittenRow => ({
    id: alpha ? "writes-depth" : "alpha-0-writes-depth",
    clauses: ["gl/4.1.5/depth-test"],
    write(gl, sheet) {
      const box = sheet.cell(), color = withAlpha(RED, alpha);
      gl.glEnable("GL_DEPTH_TEST");
      blendByAlpha(gl);
      fillWith(gl, color, box, 0.25);
      holds(sheet, "after a blended draw", box, over(color), 0.25, BLENDED);
    },
  })),
], withVertexAlpha);

/** The PVR keeps this one order even though it does not keep them all. */
const opaqueLast = PORTS.flatMap((port) =>
  glTable("blend/order", { ...OPTIONS, ports: [port] }, [{
    id: "opaque-over-blended",
    needs: [port === "pvr" ? "opaque-draw-order" : "draw-order"],
    write(gl, sheet) {
      const lower: Box = [0, 0, 16, 8], upper: Box = [8, 0, 16, 8];
      blendByAlpha(gl);
      fillWith(gl, GLASS, lower);
      gl.glDisable("GL_BLEND");
      fillWith(gl, GREEN, upper);
      sheet.region("the later, opaque draw covers the blended one", upper, GREEN);
      sheet.region("the rest of the blended draw shows", [0, 0, 8, 8], over(GLASS), BLENDED);
    },
  }], written)
);

/** The other cases give the PVR a white texture, and these do not. */
const untextured = glTable("blend/untextured-alpha", OPTIONS, [
  {
    id: "one-color",
    write(gl, sheet) {
      blendByAlpha(gl);
      gl.glColor4f(...GLASS);
      sheet.swatch("the alpha of an untextured draw is blended by", over(GLASS), BLENDED);
    },
  },
  {
    id: "after-a-textured-draw",
    write(gl, sheet) {
      blendByAlpha(gl);
      useTexture(gl, solid(8, 8, WHITE));
      fillTextured(gl, sheet.cell());
      gl.glDisable("GL_TEXTURE_2D");
      gl.glColor4f(...GLASS);
      sheet.swatch("alpha is the colour's once texturing is off", over(GLASS), BLENDED);
    },
  },
], written);

export default [...untextured, ...state, ...order, ...opaqueLast];
