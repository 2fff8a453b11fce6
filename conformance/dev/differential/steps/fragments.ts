/** Steps that set the fragment operations, or work on whole buffers. */
import { type Script, SIDE, type Step } from "../script.ts";

const COMPARISONS = "NEVER LESS LESS EQUAL LEQUAL LEQUAL GREATER GREATER NOTEQUAL GEQUAL GEQUAL ALWAYS";
const FACTORS = "ZERO ONE SRC_ALPHA ONE_MINUS_SRC_ALPHA DST_ALPHA ONE_MINUS_DST_ALPHA";

export function clear(s: Script): void {
  s.call("glClearColor", ...s.reals(4));
  s.call("glClearDepth", s.pick([1, 1, s.real(0.4, 1.2)]));
  s.call("glClearStencil", s.pick([0, 1, 2, 255]));
  s.call("glClearIndex", s.integer(0, 9));
  const buffers = ["GL_COLOR_BUFFER_BIT", "GL_DEPTH_BUFFER_BIT", "GL_STENCIL_BUFFER_BIT"];
  s.call("glClear", buffers.filter(() => s.chance(0.7)).join("|") || 0);
}

export const DEPTH: readonly Step[] = [
  (s) => s.toggle("DEPTH_TEST"),
  (s) => s.call("glEnable", "GL_DEPTH_TEST"),
  (s) => s.call("glDepthFunc", s.pickEnum(COMPARISONS)),
  (s) => s.call("glDepthMask", s.chance(0.7)),
];

export const STENCIL: readonly Step[] = [
  (s) => {
    s.toggle("STENCIL_TEST");
    s.call("glStencilOp", ...[0, 1, 2].map(() => s.pickEnum("KEEP ZERO REPLACE INCR DECR INVERT")));
  },
  (s) => s.call("glStencilFunc", s.pickEnum(COMPARISONS), s.integer(0, 3), s.pick([255, 255, 1, 6])),
  (s) => s.call("glStencilMask", s.pick([255, 255, 3, 0xf2])),
];

export const BLENDING: readonly Step[] = [(s) => {
  s.toggle("BLEND");
  s.call(
    "glBlendFunc",
    s.pickEnum(`${FACTORS} DST_COLOR ONE_MINUS_DST_COLOR SRC_ALPHA_SATURATE`),
    s.pickEnum(`${FACTORS} SRC_COLOR ONE_MINUS_SRC_COLOR`),
  );
}];

export const MASKING: readonly Step[] = [
  clear,
  (s) => {
    s.toggle("ALPHA_TEST");
    s.call("glAlphaFunc", s.pickEnum("NEVER LESS LEQUAL GREATER GREATER GEQUAL ALWAYS"), s.real());
  },
  (s) => {
    s.toggle("SCISSOR_TEST");
    s.call("glScissor", ...s.integers(2, -4, 14), ...s.integers(2, 20, SIDE));
  },
  (s) => s.call("glColorMask", ...[0, 1, 2, 3].map(() => s.chance(0.75))),
  (s) => s.call("glIndexMask", s.integer(0, 255)),
  (s) => s.toggle("DITHER"),
  (s) => s.call(s.pick(["glFlush", "glFinish"])),
  // Mesa's window has a front buffer alone.
  (s) => {
    s.call("glPushAttrib", "GL_COLOR_BUFFER_BIT|GL_PIXEL_MODE_BIT");
    s.call("glReadBuffer", "GL_FRONT");
    s.call("glDrawBuffer", "GL_NONE");
    s.call("glClear", "GL_COLOR_BUFFER_BIT");
    s.call("glPopAttrib");
  },
];

/** The sums stay between -1 and 1, outside which the buffer is undefined. */
export const ACCUMULATION: readonly Step[] = [(s) => {
  s.call("glClearAccum", ...s.reals(4, -0.2, 0.2));
  s.call("glClear", "GL_ACCUM_BUFFER_BIT");
  for (let n = s.integer(1, 2); n > 0; n--) {
    s.call("glAccum", s.pickEnum("ACCUM LOAD ADD MULT"), s.real(-0.1, 0.4));
  }
  s.call("glAccum", "GL_RETURN", s.real(0.5, 2));
}];
