/** What the driver has to build out of triangles: points, lines and scissor boxes that do not lie on tiles. */
import { type Box, FRAME, inBox, pictureIs, samePicture } from "../../../expect/mod.ts";
import { table } from "../../../table.ts";
import {
  blendByAlpha,
  canvas,
  type Draw,
  fillWith,
  primitive,
  setProjection,
  SIDE,
  WHOLE,
} from "../../support/canvas.ts";
import { AMBER, BACKGROUND, SKY, withAlpha } from "../../support/colors.ts";
import { noise } from "../../support/images.ts";
import { setFilters, useTexture } from "../../support/textures.ts";
import { ribbon, STRIP, submit } from "../support/submission.ts";

const SHAPES = { clauses: ["gldc/driver/points-and-lines"] };

const points = table("pvr/state/point", SHAPES, [
  { id: "size-1", size: 1, at: [9.2, 20.7], covers: [9, 20, 1, 1] },
  { id: "even-size", size: 2, at: [9.2, 20.7], covers: [8, 20, 2, 2] },
  { id: "odd-size-rounded", size: 2.7, at: [9.8, 20.2], covers: [8, 19, 3, 3] },
  { id: "under-one", size: 0.3, at: [9.5, 20.5], covers: [9, 20, 1, 1] },
], ({ size, at, covers }) => ({
  scene: canvas((gl) => {
    gl.glPointSize(size);
    gl.glColor4f(...AMBER);
    primitive(gl, "GL_POINTS", [at]);
  }),
  expect: [pictureIs("the point covers OpenGL's square", (x, y) => inBox(covers, x, y) ? AMBER : BACKGROUND)],
}));

const lines = table("pvr/state/line", SHAPES, [
  { id: "across", width: 1, from: [3, 20.5], to: [27, 20.5], covers: [3, 20, 24, 1] },
  { id: "wide-and-backwards", width: 4, from: [27, 20], to: [3, 20], covers: [3, 18, 24, 4] },
  { id: "down", width: 3, from: [9.5, 28], to: [9.5, 5], covers: [8, 5, 3, 23] },
], ({ width, from, to, covers }) => ({
  scene: canvas((gl) => {
    gl.glEnable("GL_CULL_FACE");
    gl.glLineWidth(width);
    gl.glColor4f(...AMBER);
    primitive(gl, "GL_LINES", [from, to]);
  }),
  expect: [pictureIs("the line has its width along its length", (x, y) => {
    const along = from[1] === to[1] ? 0 : 1,
      nearAnEnd = [from, to].some((end) => Math.abs([x, y][along] + 0.5 - end[along]) < 1);
    return nearAnEnd ? undefined : inBox(covers, x, y) ? AMBER : BACKGROUND;
  })],
}));

const scissor = (box: Box): Draw => (gl) => {
  gl.glEnable("GL_SCISSOR_TEST");
  gl.glScissor(...box);
};

/** Texture, colour, alpha and vertex fog all vary across it, in perspective. */
const busyStrip: Draw = (gl) => {
  setProjection(gl, () => gl.glFrustum(-0.3, 0.3, -0.3, 0.3, 1, 9));
  gl.glTranslatef(0, 0, -2.5);
  gl.glRotatef(30, 1, 2, 0);
  useTexture(gl, noise(8, 8));
  setFilters(gl, "GL_LINEAR");
  blendByAlpha(gl);
  gl.glEnable("GL_FOG");
  gl.glFogfv("GL_FOG_COLOR", SKY);
  for (const density of [0.1, 0.2]) {
    gl.glFogf("GL_FOG_DENSITY", density);
    submit(
      gl,
      "arrays",
      STRIP,
      ribbon(5, 1).map((vertex, n) => ({ ...vertex, color: withAlpha(vertex.color, 1 - n / 5) })),
    );
  }
};

const BOX: Box = [5, 9, 19, 14];

const cut = table("pvr/state/scissor", {
  clauses: ["gldc/driver/scissor"],
  needs: ["scissor", "pixel-scissor", "fog"],
}, [
  { id: "cutting-keeps-every-value" },
], () => {
  const framed = canvas((gl) => {
    gl.glPushAttrib("GL_ENABLE_BIT");
    busyStrip(gl);
    gl.glPopAttrib();
    gl.glLoadIdentity();
    setProjection(gl, () => {});
    const [x, y, width, height] = BOX;
    const right = x + width, top = y + height;
    const margins: Box[] = [[0, 0, x, SIDE], [right, 0, SIDE, SIDE], [0, 0, SIDE, y], [0, top, SIDE, SIDE]];
    blendByAlpha(gl);
    for (const margin of margins) fillWith(gl, BACKGROUND, margin);
  });
  return {
    scene: canvas((gl) => [scissor(BOX), busyStrip].forEach((step) => step(gl))),
    expect: [
      samePicture("inside the box, the strip is as it is without one", framed, {
        tolerance: [...FRAME, ...FRAME],
      }),
    ],
  };
});

const boxes = table("pvr/state/scissor", {
  clauses: ["gldc/driver/scissor"],
  needs: ["scissor", "pixel-scissor"],
}, [
  { id: "left-edge-off-the-tiles", box: [7, 32, 57, 32] },
  { id: "right-edge-off-the-tiles", box: [32, 0, 9, 32] },
  { id: "top-edge-off-the-tiles", box: [0, 0, 64, 41] },
  { id: "bottom-edge-off-the-tiles", box: [0, 3, 32, 29] },
  { id: "no-width", box: [32, 0, 0, 64] },
  { id: "above-the-frame", box: [0, 70, 64, 9] },
  { id: "past-the-last-tile", box: [2016, 0, 64, 1], size: [2112, 1] },
], ({ box, size }) => ({
  scene: canvas((gl) => {
    scissor(box)(gl);
    fillWith(gl, AMBER, WHOLE);
  }, size ?? [64, 64]),
  expect: [pictureIs("only the box is drawn", (x, y) => inBox(box, x, y) ? AMBER : BACKGROUND)],
}));

export default [...points, ...lines, ...cut, ...boxes];
