/** Probes for drawing, reading and converting rectangles of pixels. */
import { type Numeric, record } from "../../scene/builder.ts";
import { GREEN, image, quad, RED, texels, TEXTURING, uploaded } from "./drawing.ts";
import { between, type Probe, resultProbe, type Step, switchProbe, type Way } from "./probe.ts";

const nothing: Step = () => {};

const beforeUpload = (change: Step): Way =>
  uploaded((gl, on) => {
    if (on) change(gl);
    // There are bytes to spare for a longer row or a skip.
    gl.glTexImage2D("GL_TEXTURE_2D", 0, "GL_RGBA", 8, 8, 0, "GL_RGBA", "GL_UNSIGNED_BYTE", texels(256));
  });

const atRasterPosition = (draw: Step, before: Step = nothing): Way =>
  between(before, (gl) => {
    gl.glRasterPos3f(-0.5, -0.5, -0.5);
    draw(gl);
  }, nothing);

const drawPixels: Step = (gl) => gl.glDrawPixels(8, 8, "GL_RGBA", "GL_UNSIGNED_BYTE", texels(64));

const readAs = (format: Numeric, type: Numeric): Step => (gl) =>
  gl.glReadPixels(28, 28, 4, 4, format, type, record("pixels", 256));

const colorsRead = (format: Numeric): Way => (gl, on) => {
  quad(gl, { color: on ? RED : GREEN });
  readAs(format, "GL_UNSIGNED_BYTE")(gl);
};

/** The picture is the same at both depths, so only what is read can differ. */
const depthsRead = (type: Numeric): Way => (gl, on) => {
  gl.glEnable("GL_DEPTH_TEST");
  quad(gl, { z: on ? -0.75 : -0.25 });
  readAs("GL_DEPTH_COMPONENT", type)(gl);
};

/** A driver that reads wrong values still writes them. */
const overwrites = (format: Numeric): Way => (gl, on) => {
  const memory = gl.data(new Uint8Array(64).fill(0x55));
  if (on) gl.glReadPixels(28, 28, 4, 4, format, "GL_UNSIGNED_BYTE", memory);
  gl.call("record", memory, "u8", 16, record("memory"));
};

/** Covers the frame, so that only what was read can differ. */
const covered = (way: Way): Way => (gl, on) => {
  way(gl, on);
  quad(gl, { left: -1, right: 1 });
};

/** By capability. */
export const PIXEL_PROBES = {
  "pixel-store": switchProbe([
    beforeUpload((gl) => gl.glPixelStorei("GL_UNPACK_ROW_LENGTH", 16)),
    beforeUpload((gl) => gl.glPixelStorei("GL_UNPACK_SKIP_ROWS", 3)),
    beforeUpload((gl) => gl.glPixelStorei("GL_UNPACK_SKIP_PIXELS", 3)),
  ], TEXTURING),
  "pixel-transfer": switchProbe([
    beforeUpload((gl) => gl.glPixelTransferf("GL_RED_SCALE", 0.25)),
    between(nothing, (gl) => gl.glPixelTransferf("GL_GREEN_BIAS", 0.5), drawPixels),
    uploaded((gl, on) => {
      if (on) gl.glPixelMapfv("GL_PIXEL_MAP_R_TO_R", 2, [1, 0]);
      if (on) gl.glPixelTransferi("GL_MAP_COLOR", 1);
      image(gl, 8, 8);
    }),
  ], TEXTURING),
  "draw-pixels": switchProbe([
    atRasterPosition(drawPixels),
    atRasterPosition((gl) => gl.glBitmap(32, 8, 0, 0, 0, 0, Array(32).fill(0xaa))),
    atRasterPosition((gl) => gl.glCopyPixels(40, 28, 8, 8, "GL_COLOR"), (gl) => quad(gl, { left: 0 })),
  ]),
  "read-pixels": resultProbe([
    covered(colorsRead("GL_RGBA")),
    covered(colorsRead("GL_RGB")),
    overwrites("GL_RGBA"),
  ]),
  "read-depth": resultProbe([
    depthsRead("GL_FLOAT"),
    depthsRead("GL_UNSIGNED_INT"),
    overwrites("GL_DEPTH_COMPONENT"),
  ]),
  "stencil-bitmaps": resultProbe([(gl, on) => {
    gl.glRasterPos3f(-0.5, -0.5, -0.5);
    gl.glDrawPixels(32, 8, "GL_STENCIL_INDEX", "GL_BITMAP", Array(32).fill(on ? 0xff : 0));
    gl.glReadPixels(16, 16, 32, 1, "GL_STENCIL_INDEX", "GL_BITMAP", record("bits", 4));
  }]),
} satisfies Record<string, Probe>;
